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
)

func needSlurm(t *testing.T) {
	t.Helper()
	if os.Getenv("STRIATE_TEST_SLURM") == "" {
		t.Skip(`"make test-slurm" starts a Slurm for this`)
	}
}

func awaitEmptyQueue(t *testing.T) {
	t.Helper()
	(&display{TB: t}).await("the jobs", func() bool { return output(t, "squeue", "--noheader") == "" })
}

// submitted gives the numbers of the array and of the job that gathers.
func submitted(t *testing.T, said string) (array, gather string) {
	t.Helper()
	jobs := regexp.MustCompile(`job (\d+)`).FindAllStringSubmatch(said, 2)
	if len(jobs) != 2 {
		t.Fatal(said)
	}
	return jobs[0][1], jobs[1][1]
}

// echoingProgram prints its arguments, and so shows in a task's log how it was started.
func echoingProgram(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "echo.sh")
	must(t, os.WriteFile(path, []byte("#!/bin/sh\necho \"$@\"\n"), 0o700))
	return path
}

func TestRealSlurmGivesEachTaskItsThreadsAndKeepsItsLogs(t *testing.T) {
	needSlurm(t)
	binary, folder, echo := build(t, "CGO_ENABLED=0"), t.TempDir(), echoingProgram(t)
	for _, flags := range []string{"-- --exclusive", "-- -c 2", "--threads 3 -- --quiet", "-- -Q"} {
		said := output(t, binary, sweepInto(folder, append([]string{"--slurm", "--tasks", "1", "--binary", echo}, strings.Fields(flags)...)...)...)
		_, gather := submitted(t, said)
		awaitEmptyQueue(t)
		if shown := output(t, "scontrol", "show", "job", gather); !strings.Contains(shown, "NumCPUs=1 ") {
			t.Errorf("with %s the gathering job is %s", flags, shown)
		}
	}
	log, err := os.ReadFile(filepath.Join(folder, "slurm", "task-1.log"))
	must(t, err)
	if threads := strings.Join(regexp.MustCompile(`(?m)\d+$`).FindAllString(string(log), -1), " "); threads != "2 2 3 1" {
		t.Errorf("the log is %s", log)
	}
}

func TestRealSlurmIsNotGivenASweepTwice(t *testing.T) {
	needSlurm(t)
	binary, folder := build(t, "CGO_ENABLED=0"), filepath.Join(t.TempDir(), "two words")
	submit := sweepInto(folder, "--slurm", "--tasks", "4", "--throttle", "2", "--", "--hold")
	array, gather := submitted(t, output(t, binary, submit...))
	if said := output(t, binary, submit...); !strings.Contains(said, "already queued as job "+array) {
		t.Error(said)
	}
	if queue := output(t, "squeue", "--noheader", "--sort=i", "--format=%i"); queue != array+"_[1-4%2]\n"+gather+"\n" {
		t.Errorf("the queue is %q", queue)
	}
	output(t, "scancel", array, gather)
	awaitEmptyQueue(t)
}

func TestRealSlurmRefusalsNameTheirCause(t *testing.T) {
	needSlurm(t)
	binary := build(t, "CGO_ENABLED=0")
	for flags, want := range map[string]string{
		"--seeds 200 --tasks 1001":                             "give --tasks 1000 or fewer",
		"--binary /no/such/program":                            "names no program",
		"--set size=16000 -- --mem=8G":                         "8.6 GB is available; choose a smaller size, or ask sbatch for more",
		"--set size=16000 -- --mem-per-cpu 1024 -c2":           "2.1 GB is available",
		"--set size=16000 -- --mem=64G --hold --comment=large": "Submitted",
	} {
		said, _ := exec.Command(binary, sweepInto(t.TempDir(), append([]string{"--slurm"}, strings.Fields(flags)...)...)...).CombinedOutput()
		if queue := output(t, "squeue", "--noheader", "--format=%F"); !strings.Contains(string(said), want) || (queue != "") != (want == "Submitted") {
			t.Errorf("%s says %q, and the queue is %q", flags, said, queue)
		} else if queue != "" {
			output(t, "scancel", strings.Fields(queue)...)
			awaitEmptyQueue(t)
		}
	}
}

func TestRealSlurmFinishesASweepWhoseTaskWasCancelled(t *testing.T) {
	needSlurm(t)
	binary, local := build(t, "CGO_ENABLED=0"), t.TempDir()
	cluster := filepath.Join(t.TempDir(), `it's "a" $(touch x) 100%j; folder`)
	output(t, binary, sweepInto(local)...)

	submit := sweepInto(cluster, "--slurm", "--tasks", "4", "--", "--partition=short", "--comment=two words")
	array, gather := submitted(t, output(t, binary, submit...))
	output(t, "scancel", array+"_4")
	if shown := output(t, "scontrol", "show", "job", gather); !strings.Contains(shown, "Comment=two words") {
		t.Errorf("the user's options are not in %s", shown)
	}
	awaitEmptyQueue(t)
	log, err := os.ReadFile(filepath.Join(cluster, "slurm", "gather.log"))
	if must(t, err); !bytes.Contains(log, []byte("runs are missing")) {
		t.Fatalf("after a task was cancelled, the gathering job says %q", log)
	}

	before := stamps(t, cluster)
	output(t, binary, submit...)
	awaitEmptyQueue(t)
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
