package recording

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"striate/sim"
	"striate/sim/measure"
)

// A puppet is a sheet whose cells fire with a chance that a test gives for each step.
type puppet struct {
	*Record
	tally  Tally
	random *rand.Rand
	chance func(column int, time float64) float64
}

func (p *puppet) Set(sim.Values)       {}
func (p *puppet) Close()               {}
func (p *puppet) Observe(f *sim.Frame) { p.Record.Observe(f, Sheet{Unit: "columns"}) }

func (p *puppet) Step() error {
	for column, means := 0, p.Begin(); column < len(means); column++ {
		means[column] = float32(-70 + 500*p.chance(column, p.Time()) + p.random.NormFloat64())
	}
	var fired []int32
	for column := range p.Sites() {
		chance := p.chance(column, p.Time())
		for place := range p.PerColumn() {
			if cell := column*p.PerColumn() + place; chance >= 1 || chance > 0 && p.random.Float64() < chance {
				fired = append(fired, int32(cell))
				p.Count(&p.tally, cell, column, place >= p.E)
			}
		}
	}
	p.Collect(fired, &p.tally)
	p.End(-60, false)
	return nil
}

// perform runs 12×12 columns of 10 cells in steps of 0.5 ms, with the longest window.
func perform(t *testing.T, until float64, chance func(column int, time float64) float64) *sim.Run {
	t.Helper()
	l := Layout{Grid: measure.Grid{Cols: 12, Rows: 12, Spacing: 1, Periodic: true}, E: 8, I: 2}
	run, err := sim.Start(sim.NewScenario(&sim.Model{
		Pace: 1, Views: Views(), Measures: Measures("columns"), Memory: func(sim.Values) float64 { return 0 },
		Params: append(Params(LongestWindow), sim.Param{Name: "dt", Default: sim.Number(0.5), Range: sim.Range{Max: 1}}),
		New: func(sim.Values, uint64, int) sim.State {
			return &puppet{New(l, 0.5), NewTally(l.Cells()), rand.New(rand.NewPCG(1, 1)), chance}
		},
	}), 1)
	if err == nil {
		err = run.AdvanceTo(t.Context(), until)
	}
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func TestMeasuresOfKnownActivity(t *testing.T) {
	type near struct{ want, tolerance float64 }
	when := func(holds bool, chance float64) float64 { return map[bool]float64{true: chance}[holds] }
	for name, c := range map[string]struct {
		chance   func(column int, time float64) float64
		measures map[string]near
	}{
		"silence": {func(int, float64) float64 { return 0 }, map[string]near{"regime": {silent, 0}, "rate_e": {0, 0}}},
		"Poisson": {func(int, float64) float64 { return 0.01 }, map[string]near{
			"regime": {asynchronous, 0}, "rate_e": {20, 0.2}, "rate_i": {20, 0.4}, "cv": {0.98, 0.02},
			"local_correlation": {0, 0.002}, "rate_persistence": {0, 0.25}, "mean_potential": {-65, 0.1}, "bimodality": {1.0 / 3, 0.05},
		}},
		"clocks": {func(column int, time float64) float64 { return when((int(2*time)+column)%8 == 0, 1) }, map[string]near{
			"regime": {saturated, 0}, "rate_e": {250, 0}, "cv": {0, 1e-9}, "rate_contrast": {0, 0},
		}},
		"half the sheet": {func(column int, _ float64) float64 { return when(column < 72, 0.02) }, map[string]near{
			"regime": {patterned, 0}, "rate_contrast": {1, 0.01}, "rate_persistence": {1, 0.01},
		}},
		// Counts with a mean of 0.5 half of the time share a variance of 1/16, beside their own 0.2375.
		"up and down": {func(_ int, time float64) float64 { return when(int(time/100)%2 == 0, 0.05) }, map[string]near{
			"regime": {bursty, 0}, "local_correlation": {0.208, 0.005}, "correlation_far": {0.208, 0.005}, "bimodality": {1, 0.04},
		}},
	} {
		f := perform(t, 6000, c.chance).Frame()
		for measured, near := range c.measures {
			if got := f.Measure(measured); !(math.Abs(got-near.want) <= near.tolerance) {
				t.Errorf("%s: %s = %v, want %v", name, measured, got, near.want)
			}
		}
	}
}

func TestCorrelationFallsWithDistanceWhenColumnsBurstAlone(t *testing.T) {
	f := perform(t, 5000, func(column int, time float64) float64 {
		return 0.05 * float64(rand.NewPCG(uint64(column), uint64(time/50)).Uint64()&1)
	}).Frame()
	if c0, length, far := f.Measure("correlation_c0"), f.Measure("correlation_length"), f.Measure("correlation_far"); math.Abs(c0-0.208) > 0.01 || !(length < 0.4) || math.Abs(far) > 0.005 {
		t.Errorf("c0 = %v, λ = %v, c∞ = %v", c0, length, far)
	}
}

func TestViewsShowOneColumnsSpikes(t *testing.T) {
	const probe = 6*12 + 6
	f := perform(t, 1500, func(column int, time float64) float64 {
		return map[bool]float64{true: 1}[column == probe && int(2*time)%200 == 0]
	}).Frame()
	raster := f.View("column_raster", sim.History{}).(*sim.Raster)
	if raster.Rows != 10 || raster.Excitatory != 8 || len(raster.Spikes) != 50 || raster.Spikes[0] != (sim.Spike{Time: 1000}) {
		t.Errorf("the raster is %+v", raster)
	}
	line := f.View("line_rate", sim.History{}).(*sim.ScalarMap)
	if first := slices.Index(line.Values, 100); first != 5*line.Cols || line.Axes.X.Range.Min != 500 {
		t.Errorf("the line starts at %v ms, and its first spikes are at index %d", line.Axes.X.Range.Min, first)
	}
	bars := f.View("intervals", sim.History{}).(*sim.Plot).Series[0]
	if at := bars.X[slices.Index(bars.Y, slices.Max(bars.Y))]; at < 100 || at > 121 || slices.Max(bars.Y) < 0.999 {
		t.Errorf("the intervals peak at %v ms", at)
	}
}

func TestDroppedSpikesAreDeclared(t *testing.T) {
	always := func(int, float64) float64 { return 1 }
	for until, want := range map[float64]string{5: "all 14400 spikes are kept", 3000: "the last 8388000 of 8640000 spikes are kept, which is every spike from t = 87.5 ms on"} {
		if _, note := perform(t, until, always).Arrays(sim.History{}); !strings.HasPrefix(note, want) {
			t.Errorf("got %q, want %q", note, want)
		}
	}
}

func TestLogKeepsWholeStepsWhenItWraps(t *testing.T) {
	l := newSpikeLog(newCellRing(30, 8, 8), 100)
	for step := range int32(10) {
		l.add([]int32{step, 10 + step, 20 + step})
		l.endStep()
	}
	if e := l.since(0); e.first != 8 || !slices.Equal(e.cells, []int32{8, 18, 28, 9, 19, 29}) {
		t.Errorf("kept %v from step %d, want the last two steps", e.cells, e.first)
	}
	if e := l.ofCells(0, 10, 20); !slices.Equal(e.cells, []int32{18, 19}) {
		t.Errorf("cells 10 to 19 gave %v", e.cells)
	}
}

// The plain twin is a list of all spikes.
func TestLogThatGrowsHoldsWhatAListDoes(t *testing.T) {
	const longest, steps = 256, 15
	for _, cells := range []int{1 << 16, 1<<16 + 1, 1 << 24} {
		r := rand.New(rand.NewPCG(uint64(cells), 1))
		l := newSpikeLog(newCellRing(cells, 32, longest), steps)
		var list [][]int32
		for step := range 300 {
			fired := []int32{int32(cells - 1)}
			for range r.IntN(1+step/6) * min(step/50, 1) {
				fired = append(fired, r.Int32N(int32(cells)))
			}
			l.add(fired)
			l.endStep()
			list = append(list, fired)
			first := max(0, len(list)-steps)
			for len(slices.Concat(list[first:]...)) > longest {
				first++
			}
			if e := l.since(0); e.first != first || !slices.Equal(e.cells, slices.Concat(list[first:]...)) {
				t.Fatalf("%d cells, step %d: kept %v from step %d, want %v from %d", cells, step, e.cells, e.first, list[first:], first)
			}
			if step < 50 && l.cells.length() > 32 {
				t.Fatalf("the ring grew at step %d, with one spike a step", step)
			}
		}
	}
}
