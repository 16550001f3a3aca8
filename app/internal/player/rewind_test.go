package player

import (
	"fmt"
	"io"
	"slices"
	"testing"
	"time"

	"striate/sim"
	"striate/sim/model"
)

func scenario(t *testing.T, name, size string) *sim.Scenario {
	t.Helper()
	m, err := sim.FindModel(model.All(), name)
	if err != nil {
		t.Fatal(err)
	}
	s := sim.NewScenario(m)
	if err := s.Set("size", size); err != nil {
		t.Fatal(err)
	}
	return s
}

// settled waits for the state that reflects a request.
func settled(t *testing.T, p *Player, changes int) State {
	t.Helper()
	for {
		select {
		case s := <-p.States():
			if s.Err != nil {
				t.Fatal(s.Err)
			}
			if s.Changes >= changes && !s.Seeking && s.Sides != nil {
				return s
			}
		case <-time.After(time.Minute):
			t.Fatal("no state came")
		}
	}
}

func eyes(f *sim.Frame) []float32 {
	return f.View("ocular_dominance", sim.History{}).(*sim.ScalarMap).Values
}

func TestRewindBranchAndTwins(t *testing.T) {
	p := New(1)
	defer p.Close()
	p.Load(scenario(t, "landau", "24"))
	settled(t, p, p.Seek(10))
	p.Set(0, "bias", sim.Number(0.5))
	p.Paint(0, sim.Stroke{Brush: "lesion", Path: []sim.Point{{X: 0.5, Y: 0.5}}, Radius: 0.1})
	first := settled(t, p, p.Seek(20)).Frame(0)

	if early := settled(t, p, p.Seek(5)); early.Frame(0).Params.Float("bias") != 0 || early.Furthest != 20 || len(early.Frame(0).Events) != 2 {
		t.Errorf("wound back, it is %+v", early.Frame(0))
	}
	if again := settled(t, p, p.Seek(20)).Frame(0); !slices.Equal(eyes(again), eyes(first)) {
		t.Error("the same events give another run")
	}

	settled(t, p, p.Seek(5))
	p.Split()
	p.Set(1, "gamma", sim.Number(0.1))
	twins := settled(t, p, p.Seek(20))
	if branch := twins.Frame(1); !slices.Equal(eyes(twins.Frame(0)), eyes(first)) || len(branch.Events) != 1 || branch.Time != 20 || slices.Equal(eyes(branch), eyes(first)) {
		t.Errorf("the twin that was changed is %+v, or the other has changed too", branch)
	}
	p.Keep(1)
	if back := settled(t, p, p.Seek(20, first.Events)); len(back.Sides) != 1 || !slices.Equal(eyes(back.Frame(0)), eyes(first)) {
		t.Error("the first branch does not come back")
	}
}

func TestCheckpointsKeepToTheirBudget(t *testing.T) {
	if testing.Short() {
		t.Skip("it starts no goroutines")
	}
	r := &rewindable{start: scenario(t, "landau", "300")}
	var err error
	if r.run, err = sim.Start(r.start, 1); err != nil {
		t.Fatal(err)
	}
	defer r.close()
	const steps = 300
	for range steps {
		r.worked = time.Hour
		if r.checkpoint(); r.run.Step() != nil || r.bytes() > RewindBudget {
			t.Fatalf("%d bytes at step %d", r.bytes(), r.run.Steps())
		}
	}
	// Three fields of 300² floats are about a megabyte, so some forty-four fit.
	n := len(r.checkpoints)
	oldest, newest := r.checkpoints[1].Steps(), steps-r.checkpoints[n-2].Steps()
	if n < 40 || r.checkpoints[0].Steps() != 0 || oldest < newest || oldest > steps/10 {
		t.Errorf("%d checkpoints, %d steps apart at first and %d at last", n, oldest, newest)
	}
}

// printed has all the measures of a frame, and the views that look furthest back.
func printed(f *sim.Frame) (lines []string) {
	for _, m := range f.Scenario().Measures() {
		lines = append(lines, fmt.Sprint(m.Name, f.Measure(m.Name)))
	}
	for _, name := range []string{"raster", "column_raster", "column_tuning", "population_rate", "potential", "intervals"} {
		lines = append(lines, fmt.Sprint(name, f.View(name, sim.History{})))
	}
	return lines
}

func TestLeanCheckpointsGiveTheSameFrames(t *testing.T) {
	if testing.Short() {
		t.Skip("it starts no goroutines")
	}
	must := func(err error) {
		if t.Helper(); err != nil {
			t.Fatal(err)
		}
	}
	start := func(s *sim.Scenario) (*sim.Run, error) { return sim.Start(s, 1) }
	r := &rewindable{start: scenario(t, "development", "12")}
	must(r.start.Set("window", "5000"))
	must(r.start.Set("opens", "1"))
	r.start.Events = []sim.Event{{At: 14.2, Set: sim.Values{"gI": sim.Number(3), "probe_x": sim.Number(0.1)}}}
	must(r.rewind(r.start.Events, 0, start))
	defer r.close()
	const every = 1.37 // seconds, which end within the updates of the maps
	var frames [][]string
	for i := range 160 {
		must(r.run.AdvanceTo(t.Context(), every*float64(i)))
		r.worked = time.Hour
		if r.checkpoint(); i < 16 {
			frames = append(frames, printed(r.run.Frame()))
		}
	}
	last := r.checkpoints[len(r.checkpoints)-1]
	if whole := r.run.Checkpoint(nil).Bytes(nil); len(r.checkpoints) != mostLeanCheckpoints || 10*last.Bytes(nil) > whole {
		t.Errorf("there are %d checkpoints of %d bytes, and a whole one has %d", len(r.checkpoints), last.Bytes(nil), whole)
	}
	if last.Write(io.Discard, r.start) == nil {
		t.Error("a lean checkpoint was written as a snapshot")
	}
	for i, want := range slices.Backward(frames) {
		if i%2 == 1 {
			r.close() // as after a failure
		}
		to := every * float64(i)
		must(r.rewind(r.start.Events, to, start))
		if now := r.run.Time(); now > to || i == len(frames)-1 && now == 0 {
			t.Errorf("on the way to %v s it went back to %v s", to, now)
		}
		must(r.run.AdvanceTo(t.Context(), to))
		for k, line := range printed(r.run.Frame()) {
			if line != want[k] {
				t.Errorf("at %v s it has %.80s, and had %.80s", to, line, want[k])
			}
		}
	}
}
