package sim_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"striate/sim"
)

// ramp is a model whose one measure rises at the rate of its one live parameter.
type ramp struct{ level, slope, dt float64 }

func (r *ramp) Step() error      { r.level += r.slope * r.dt; return nil }
func (r *ramp) Set(v sim.Values) { r.slope = v.Float("slope") }
func (r *ramp) Close()           {}

func (r *ramp) Observe(f *sim.Frame) {
	level := r.level
	f.SetMeasure("level", func() float64 { return level })
}

func rampScenario() *sim.Scenario {
	return sim.NewScenario(&sim.Model{
		Name: "ramp", Until: 1, Pace: 1, Measures: []sim.Measure{{Name: "level"}},
		Params: []sim.Param{
			{Name: "slope", Default: sim.Number(1), Range: sim.Range{Max: 10}},
			{Name: "dt", Default: sim.Number(0.1), Range: sim.Range{Max: 1}, Restart: true},
		},
		Memory: func(sim.Values) float64 { return 0 },
		New: func(v sim.Values, _ uint64, _ int) sim.State {
			return &ramp{slope: v.Float("slope"), dt: v.Float("dt")}
		},
	})
}

func start(t *testing.T, s *sim.Scenario) *sim.Run {
	t.Helper()
	run, err := sim.Start(s, 1)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(run.Close)
	return run
}

func slopeAt(time, slope float64) sim.Event {
	return sim.Event{At: time, Set: sim.Values{"slope": sim.Number(slope)}}
}

func TestEventsApplyInOrderOfTime(t *testing.T) {
	s := rampScenario()
	s.Events = []sim.Event{slopeAt(0.55, 0), slopeAt(0, 2), slopeAt(0.3, 10)}
	run := start(t, s)
	if err := run.AdvanceTo(t.Context(), 0.7); err != nil {
		t.Fatal(err)
	}
	if f := run.Frame(); f.Steps != 7 || f.Time != 0.7 || math.Abs(f.Measure("level")-(0.3*2+0.3*10)) > 1e-9 {
		t.Errorf("level %v after %d steps at t = %v", f.Measure("level"), f.Steps, f.Time)
	}
}

func TestRefusedChangeChangesNothing(t *testing.T) {
	run := start(t, rampScenario())
	for _, bad := range []sim.Values{
		{"slope": sim.Number(2), "dt": sim.Number(0.2)}, {"slope": sim.Number(11)}, {"slope": sim.Number(math.NaN())}, {"tilt": sim.Number(1)},
	} {
		if err := run.Set(bad); err == nil || run.Frame().Params.Float("slope") != 1 {
			t.Errorf("%v gave %v and left %v", bad, err, run.Frame().Params)
		}
	}
}

func TestAdvanceStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := start(t, rampScenario()).AdvanceTo(ctx, 1e300); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestVerifyReadsEachExpectationAtItsTime(t *testing.T) {
	s := rampScenario()
	within := sim.Range{Min: 0.9, Max: 4.1}
	for _, times := range [][2]float64{{-1, -1}, {0.5, -1}, {2, 0.5}, {1, 0}} {
		s.Expect = append(s.Expect, sim.Expectation{Measure: "level", Range: within, At: times[0], RelativeTo: times[1]})
	}
	outcomes, err := s.Verify(t.Context(), start(t, s))
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []struct {
		value float64
		met   bool
	}{{1, true}, {0.5, false}, {4, true}, {math.NaN(), false}} {
		if o := outcomes[i]; o.Met() != want.met || math.Abs(o.Value-want.value) > 1e-9 || math.IsNaN(o.Value) != math.IsNaN(want.value) {
			t.Errorf("%v: measured %v, met %v", o.Expectation, o.Value, o.Met())
		}
	}
}

func TestHistoryStaysBoundedAndSpansTheRun(t *testing.T) {
	run := start(t, rampScenario())
	var history sim.History
	for range 20000 {
		history = history.Add(run.Frame(), []string{"level"})
		if err := run.Step(); err != nil {
			t.Fatal(err)
		}
	}
	times := run.Frame().View("level_over_time", history).(*sim.Plot).Series[0].X
	if n := len(times); n < 500 || n > 1000 || times[0] != 0 || times[n-1] < 0.99*run.Time() {
		t.Errorf("%d samples from %v to %v", n, times[0], times[n-1])
	}
}
