//go:build cgo && !ci

package app

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// shell runs a script in a folder, where "$0" is the program. It returns what that printed, whether or not it failed.
func shell(binary, folder, script string) string {
	command := exec.Command("sh", "-c", script, binary)
	command.Dir = folder
	said, _ := command.CombinedOutput()
	return string(said)
}

func TestResultsSurviveTheShell(t *testing.T) {
	const run = `"$0" run ocular-bands --set size=32 --until 1 `
	binary := build(t, "CGO_ENABLED=0")
	for script, want := range map[string]string{
		`echo kept > log; ` + run + `--csv /dev/stdout >> log; head -c 10 log; tail -n 1 log`:             "kept\ntime,  branch_density",
		`{ echo kept; ` + run + `--csv /dev/stdout; } > log; head -c 10 log; tail -n 1 log`:               "kept\ntime,  branch_density",
		`echo kept > log; ` + run + `--csv /dev/fd/3 3>> log > /dev/null; head -c 10 log`:                 "kept\ntime,",
		`echo kept > log; ` + run + `--csv log >> log; head -c 10 log`:                                    "kept\ntime,",
		run + `--csv /dev/stdout --data a.npz | true; ls -A`:                                              "a.npz\n",
		run + `--data a.npz > /dev/null; "$0" measure a.npz --csv b.csv 2> /dev/null | true; ls -A`:       "a.npz\nb.csv\n",
		run + `--csv /dev/full --data a.npz > /dev/null; ls -A`:                                           "Its content is in full-rescued\nwritten as asked: a.npz\na.npz\nfull-rescued\n",
		`ulimit -v 3000000; "$0" run ocular-bands --set size=6000 --until 0.1`:                            "needs about 7.2 GB",
		`ulimit -d 1000000; "$0" run ocular-bands --set size=6000 --until 0.1`:                            "needs about 7.2 GB",
		`ulimit -v 3000000; "$0" run ocular-bands --set size=400 --until 0.1 --data a.npz >/dev/null; ls`: "a.npz\n",
		// The header of a NumPy array, and a hole for its values.
		`printf "\223NUMPY\001\000v\000%-117s\n" "{'descr': '|u1', 'fortran_order': False, 'shape': (11000, 11000), }" > a.npy; truncate -s 121000128 a.npy
		ulimit -v 3000000; "$0" measure a.npy`: "needs about 13.3 GB",
	} {
		if said := shell(binary, t.TempDir(), script); !strings.Contains(said, want) {
			t.Errorf("%s\nsays %q, want %q", script, said, want)
		}
	}
}

func TestADroppedConnectionSavesTheRunUnlessUnderNohup(t *testing.T) {
	binary := build(t, "CGO_ENABLED=0")
	for _, c := range []struct {
		script, until string
		status        int
	}{{"trap - HUP; exec ", "1e9", 130}, {"exec nohup ", "600", 0}} {
		folder := t.TempDir()
		program := exec.Command("env", "--default-signal=HUP", "sh", "-c", c.script+`"$0" run ocular-bands --set size=64 --width 300 --gif a.gif --save a.striate --until `+c.until, binary)
		program.Dir = folder
		must(t, program.Start())
		(&display{TB: t}).await("the first frame", func() bool {
			parts, _ := filepath.Glob(filepath.Join(folder, ".striate-*.part"))
			info, err := os.Stat(strings.Join(parts, " "))
			return err == nil && info.Size() > 0
		})
		must(t, program.Process.Signal(syscall.SIGHUP))
		_ = program.Wait() // its status is read below
		if left := shell(binary, folder, `ls -A; "$0" show a.striate --json`); program.ProcessState.ExitCode() != c.status || !strings.Contains(left, "saved_at") || strings.Contains(left, ".part") {
			t.Errorf("%s ends with %v, and leaves %.200s", c.script, program.ProcessState, left)
		}
	}
}
