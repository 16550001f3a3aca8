//go:build cgo && !ci

package app

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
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
