//go:build cgo && !ci

package app

import (
	"bytes"
	"flag"
	"fmt"
	"image/gif"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"striate/presets"
)

var (
	endurance     = flag.Duration("endurance", 40*time.Second, "how long the real window is used at random")
	enduranceRace = flag.Bool("endurance-race", false, "build that window with the race detector")
)

// A monkey uses the window at random.
type monkey struct {
	*display
	*rand.Rand
	presets       []presets.Preset
	width, height int
	films         int
	counts        map[string]int
}

// settle waits for the UI thread to come round twice, and returns what it reports.
func (m *monkey) settle() (goroutines, heap float64) {
	m.Helper()
	lines := func() []string { return strings.Split(string(m.file("vitals")), "\n") }
	before := len(lines())
	m.await("the window to answer", func() bool { return len(lines()) >= before+2 })
	all := lines()
	_, err := fmt.Sscan(all[len(all)-2], &goroutines, &heap)
	must(m, err)
	return goroutines, heap / 1e6
}

// keys presses some, after closing any menu or message.
func (m *monkey) keys(keys string) {
	m.do("key Escape Escape")
	m.do("key " + keys)
	m.settle()
}

func (m *monkey) drag(x, y, spanX, spanY int) {
	command := ""
	for k := range 8 {
		command += fmt.Sprintf(" mousemove %d %d sleep 0.04", x+m.IntN(spanX), y+m.IntN(spanY)) + map[bool]string{true: " mousedown 1"}[k == 0]
	}
	m.do(command + " mouseup 1")
}

func (m *monkey) open(name string) {
	m.keys("ctrl+f")
	m.do("type " + name)
	m.do("key Return")
}

func (m *monkey) record() {
	m.films++
	m.keys("ctrl+g")
	m.do(fmt.Sprint("type film-", m.films))
	m.do("key Return sleep 1")
	m.drag(m.width-290, 70, 260, 110)
	m.keys("ctrl+g")
	m.do("key Escape")
}

func (m *monkey) act() {
	actions := []struct {
		name string
		do   func()
	}{
		{"presets", func() { m.open(m.presets[m.IntN(len(m.presets))].Name) }},
		{"sliders", func() { m.drag(m.width-290, 70+m.IntN(330), 260, 4) }},
		{"sliders", func() { m.drag(m.width-290, 80+43*m.IntN(3), 260, 4) }},
		{"resizes", func() {
			m.width, m.height = 1260+m.IntN(181), 700+m.IntN(201)
			m.do(fmt.Sprintf("search --name Striate windowsize %d %d", m.width, m.height))
		}},
		{"strokes", func() {
			m.keys("t")
			m.do("key" + strings.Repeat(" Down", 1+m.IntN(6)) + " Return")
			m.drag(320, 200, 160, 140)
		}},
		{"rewinds", func() { m.drag(520, m.height-56, 200, 4) }},
		{"keys", func() {
			m.keys([]string{"ctrl+z", "ctrl+y", "ctrl+t", "space", "ctrl+r", "ctrl+n", "2", "plus", "minus"}[m.IntN(9)])
		}},
		{"recordings", m.record},
	}
	action := actions[m.IntN(len(actions))]
	action.do()
	m.counts[action.name]++
	m.settle()
}

func middle(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// Every so often the window is brought to the same preset, and its use of memory and goroutines is read.
func TestEndurance(t *testing.T) {
	all, err := presets.All()
	must(t, err)
	t.Setenv("STRIATE_VITALS", "vitals")
	binary := build(t, map[bool]string{true: "GOFLAGS=-race", false: "CGO_ENABLED=1"}[*enduranceRace])
	m := &monkey{display: openDisplay(t, binary), Rand: rand.New(rand.NewPCG(1, 2)), presets: all, width: 1440, height: 900, counts: map[string]int{}}
	var readings [3][]float64
	for began := time.Now(); time.Since(began) < *endurance; {
		for range 12 {
			m.act()
		}
		m.open("ocular-bands")
		m.do("sleep 2")
		m.awaitFrame()
		goroutines, heap := m.settle()
		for i, v := range []float64{goroutines, heap, m.megabytes("VmRSS:")} {
			readings[i] = append(readings[i], v)
		}
	}
	t.Log(m.counts)
	for i, name := range []string{"goroutines", "live heap, MB", "resident memory, MB"} {
		// Fyne keeps what it has drawn for a minute, so the start is left out, and a short run says little of memory.
		n := len(readings[i])
		early, late := middle(readings[i][n/5:n*2/5+1]), middle(readings[i][n*4/5:])
		if t.Logf("%s: %.0f early and %.0f late, of %.0f", name, early, late, readings[i]); late > 1.2*early+3 && (i == 0 || *endurance >= 10*time.Minute) {
			t.Errorf("the %s grow", name)
		}
	}
	must(t, m.program.Process.Signal(syscall.SIGTERM))
	if err := m.program.Wait(); err != nil || m.stderr.Len() > 0 {
		t.Errorf("the program ended with %v and wrote %s", err, &m.stderr)
	}
	films, err := filepath.Glob(filepath.Join(m.folder, "*.gif"))
	must(t, err)
	for _, film := range films {
		if _, err := gif.DecodeAll(bytes.NewReader(m.file(filepath.Base(film)))); err != nil {
			t.Errorf("%s: %v", film, err)
		}
	}
}

// The disk is a small one in a namespace of the test's own.
func TestAFullOrReadOnlyDiskLeavesTheEarlierFile(t *testing.T) {
	if err := exec.Command("unshare", "--map-root-user", "--mount", "mount", "-t", "tmpfs", "none", t.TempDir()).Run(); err != nil {
		t.Skip("no disk can be made here:", err)
	}
	const script = `mount -t tmpfs -o size=32k none "$1" && cd "$1" || exit
for flag in png gif pdf data save; do
	echo earlier >kept
	"$2" run coupled-maps --until 1 --$flag kept
	echo "status $? leaves $(ls -A) with $(cat kept)"
done
mount -o remount,ro "$1"
"$2" run coupled-maps --until 1 --png kept
echo "status $? leaves $(ls -A) with $(cat kept)"`
	said := output(t, "unshare", "--map-root-user", "--mount", "sh", "-c", script, "sh", t.TempDir(), build(t, "CGO_ENABLED=0"))
	for text, count := range map[string]int{"the disk is full": 5, "status 1 leaves kept with earlier": 5, "the disk is read-only": 1, "status 2 leaves kept with earlier": 1} {
		if strings.Count(said, text) != count {
			t.Errorf("%q is not said %d times in:\n%s", text, count, said)
		}
	}
}

func TestAKillDuringASaveLeavesTheEarlierFile(t *testing.T) {
	binary, folder := build(t, "CGO_ENABLED=0"), t.TempDir()
	path := filepath.Join(folder, "run.striate")
	run := []string{"run", "landau", "--set", "lattice=chain", "--set", "size=1000000", "--until", "0.05", "--save", path}
	parts := func() []string {
		names, _ := filepath.Glob(filepath.Join(folder, ".*.part")) // the pattern is sound
		return names
	}
	for tries := 0; parts() == nil; tries++ { // a kill may come too late
		if must(t, os.WriteFile(path, []byte("earlier"), 0o600)); tries == 20 {
			t.Fatal("no kill fell within a save")
		}
		program := exec.Command(binary, run...)
		must(t, program.Start())
		(&display{TB: t}).await("the save to begin", func() bool {
			info, err := os.Stat(append(parts(), path)[0])
			return err == nil && info.Size() > 100
		})
		_ = program.Process.Kill() // it may have ended already
		_ = program.Wait()
	}
	if now, err := os.ReadFile(path); err != nil || string(now) != "earlier" {
		t.Errorf("the earlier file has changed (%v)", err)
	}
}
