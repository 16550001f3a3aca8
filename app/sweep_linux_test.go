//go:build cgo && !ci

package app

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

func output(t *testing.T, program string, args ...string) string {
	t.Helper()
	text, err := exec.Command(program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s %q: %v: %s", program, args, err, text)
	}
	return string(text)
}

func sameResults(t *testing.T, a, b string) {
	t.Helper()
	for _, name := range []string{"results.csv", "od_period.png", "contact-sheet.png"} {
		first, err := os.ReadFile(filepath.Join(a, name))
		must(t, err)
		second, err := os.ReadFile(filepath.Join(b, name))
		if must(t, err); !bytes.Equal(first, second) {
			t.Errorf("%s differs", name)
		}
	}
}

func sweepInto(folder string, more ...string) []string {
	return append([]string{"sweep", "ocular-bands", "--vary", "bias=0:2:4", "--vary", "range=6,10", "--seeds", "2", "--until", "150", "--out", folder}, more...)
}

func stamps(t *testing.T, folder string) map[string]time.Time {
	t.Helper()
	times := map[string]time.Time{}
	entries, _ := os.ReadDir(filepath.Join(folder, "runs", "000")) // there may be none yet
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && strings.HasSuffix(entry.Name(), ".json") {
			times[entry.Name()] = info.ModTime()
		}
	}
	return times
}

func TestAKilledSweepLosesAndRepeatsNothing(t *testing.T) {
	binary, whole, broken := build(t, "CGO_ENABLED=0"), t.TempDir(), t.TempDir()
	output(t, binary, sweepInto(whole)...)
	kept := map[string]time.Time{}
	for _, least := range []int{1, 6, 16} { // the last falls while it gathers
		program := exec.Command(binary, sweepInto(broken)...)
		must(t, program.Start())
		(&display{TB: t}).await("results", func() bool { return len(stamps(t, broken)) >= least })
		_ = program.Process.Kill() // it may have ended already
		_ = program.Wait()
		for name, stamp := range stamps(t, broken) {
			if earlier, ok := kept[name]; ok && !earlier.Equal(stamp) {
				t.Errorf("%s was run again", name)
			}
			kept[name] = stamp
		}
	}
	if said := output(t, binary, sweepInto(broken)...); !strings.Contains(said, "0 of them now") {
		t.Error(said)
	}
	sameResults(t, whole, broken)
}

func TestRealSlurm(t *testing.T) {
	if os.Getenv("STRIATE_TEST_SLURM") == "" {
		t.Skip(`"make test-slurm" starts a Slurm for this`)
	}
	binary, local := build(t, "CGO_ENABLED=0"), t.TempDir()
	cluster := filepath.Join(t.TempDir(), `it's "a" $(touch x) 100%j; folder`)
	drain := func() {
		(&display{TB: t}).await("the jobs", func() bool { return output(t, "squeue", "--noheader") == "" })
	}
	output(t, binary, sweepInto(local)...)

	submit := sweepInto(cluster, "--slurm", "--tasks", "4", "--", "--partition=short", "--comment=two words")
	jobs := regexp.MustCompile(`job (\d+)`).FindAllStringSubmatch(output(t, binary, submit...), 2)
	output(t, "scancel", jobs[0][1]+"_4")
	if shown := output(t, "scontrol", "show", "job", jobs[1][1]); !strings.Contains(shown, "Comment=two words") {
		t.Errorf("the user's options are not in %s", shown)
	}
	drain()
	log, err := os.ReadFile(filepath.Join(cluster, "slurm", "gather.log"))
	if must(t, err); !bytes.Contains(log, []byte("runs are missing")) {
		t.Fatalf("after a task was cancelled, the gathering job says %q", log)
	}

	before := stamps(t, cluster)
	output(t, binary, submit...)
	drain()
	script, err := os.ReadFile(filepath.Join(cluster, "slurm", "array.sh"))
	if must(t, err); !bytes.Contains(script, []byte("--array=4\n")) {
		t.Errorf("more than the cancelled task is submitted again: %s", script)
	}
	for name, stamp := range before {
		if !stamps(t, cluster)[name].Equal(stamp) {
			t.Errorf("%s was run again", name)
		}
	}
	sameResults(t, local, cluster)
}
