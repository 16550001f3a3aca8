package macrocolumn

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"striate/sim"
	"striate/sim/internal/numeric/random"
)

// start builds the defaults with some changes, given as name and value in turn.
func start(tb testing.TB, seed uint64, changes ...string) *state {
	tb.Helper()
	scenario := sim.NewScenario(Model())
	for change := range slices.Chunk(changes, 2) {
		if err := scenario.Set(change[0], change[1]); err != nil {
			tb.Fatal(err)
		}
	}
	return newState(scenario.Params, seed, 1).(*state)
}

func (s *state) run(tb testing.TB, steps int) {
	tb.Helper()
	for range steps {
		if err := s.Step(); err != nil {
			tb.Fatal(err)
		}
	}
}

// plainCycle is equations 3 to 5 of the paper with its values, every weight in every substep.
func plainCycle(p []float64, fields []field, x *field, noise random.Key, cycle int) {
	const h, perPhase = 0.005, 20
	kicks, ink := newKicks(len(p)), x.sum()
	for n := range phases * perPhase {
		nu := 0.0
		if t := float64(n) * h; t >= 2 {
			nu = 0.3 + (0.55-0.3)*(t-2)/(25-2)
		}
		drawKicks(kicks, noise.At(cycle*phases+n/perPhase), n%perPhase)
		top, total := slices.Max(p), floats.Sum(p)
		for i, was := range p {
			p[i] += h*(200*was*(was-nu*top-was*was)+fields[i].dot(x)) + 0.12*math.Sqrt(h)*kicks[i]
			for j := 0; j < pixels && total < 0.55; j++ {
				fields[i][j] += h * 0.2 / pixels * was * (x[j] - fields[i][j]*ink)
			}
		}
	}
}

func TestItAgreesWithThePrintedEquations(t *testing.T) {
	const tolerance = 1e-9
	s := start(t, 1, "size", "7")
	first, fields, p := s.fields[0], slices.Clone(s.fields), slices.Repeat([]float64{1}, 7)
	for cycle := range 6 {
		s.run(t, 1)
		plainCycle(p, fields, &s.images[0], s.noiseKey, cycle)
		for i := range p {
			if math.Abs(p[i]-s.units[i].activity) > tolerance || !floats.EqualApprox(fields[i][:], s.fields[i][:], tolerance) {
				t.Fatalf("unit %d differs after cycle %d: p = %v, not %v", i, cycle, s.units[i].activity, p[i])
			}
		}
	}
	if floats.EqualApprox(first[:], s.fields[0][:], 1000*tolerance) {
		t.Error("nothing was learned, so the fields were not compared")
	}
}

func TestTheStepDoesNotChangeTheRun(t *testing.T) {
	whole, parts := start(t, 1), start(t, 1, "dt", "0.03")
	whole.run(t, 3)
	parts.run(t, 100)
	if !slices.Equal(whole.fields, parts.fields) || !slices.Equal(whole.units, parts.units) {
		t.Error("3 steps of a cycle differ from 100 of 0.03")
	}
}

func TestKicksAreIndependentGaussians(t *testing.T) {
	const draws = 50000
	kicks, series := newKicks(10), make([][]float64, 10)
	for n := range draws {
		drawKicks(kicks, random.New(1, "test"), n)
		for i, kick := range kicks {
			series[i] = append(series[i], kick)
		}
	}
	tolerance := 4.5 / math.Sqrt(draws)
	for i, x := range series {
		mean, sd := stat.MeanStdDev(x, nil)
		if math.Abs(mean) > tolerance || math.Abs(sd-1) > tolerance || math.Abs(stat.ExKurtosis(x, nil)) > 5*tolerance {
			t.Errorf("unit %d has mean %v, deviation %v and excess kurtosis %v", i, mean, sd, stat.ExKurtosis(x, nil))
		}
		for j, y := range series {
			together, later := stat.Correlation(x, y, nil), stat.Correlation(x[1:], y[:draws-1], nil)
			if i != j && math.Abs(together) > tolerance || math.Abs(later) > tolerance {
				t.Errorf("units %d and %d correlate by %v, and by %v a substep apart", i, j, together, later)
			}
		}
	}
}

func TestSymmetryBreaksAtOneHalf(t *testing.T) {
	for nu, want := range map[string]int{"0.3": 10, "0.499": 10, "0.501": 1, "0.55": 1} {
		s := start(t, 1, "input", "none", "sigma", "0", "reset", "0", "nu_min", nu, "nu_max", nu)
		for i := range s.units {
			s.units[i].activity = 1 - s.low + 1e-6*float64(i)
		}
		s.run(t, 8)
		top, active := record{trace: s.trace}.at(phases - 1)
		if active != want || math.Abs(top-(1-s.low)) > 1e-6 {
			t.Errorf("at ν = %s, %d units are active at %v; want %d at 1 − ν", nu, active, top, want)
		}
	}
}

func TestABarCountsOnceAndOnlyAboveHalf(t *testing.T) {
	// A field spread evenly but for an extra share on one bar has share + (1 − share)/4 there.
	on := func(bar int, share float64) (f field) {
		for j := range f {
			f[j] = (1 - share) / pixels
			if level, upright := barsAt(j); bar == level || bar == upright {
				f[j] += share / (side * barWidth)
			}
		}
		return f
	}
	if got := barsFound([]field{on(0, 1), on(0, 0.9), on(7, 0.34), on(3, 0.33), on(5, 0)}); got != 2 {
		t.Errorf("found %d bars, want the first and the last", got)
	}
}

// An independent implementation has a median of 620 cycles, and the paper 600.
func TestTheBarsAreFoundAsFastAsInThePaper(t *testing.T) {
	var cycles []int
	for seed := range uint64(25) {
		s := start(t, seed)
		for s.solvedAt == 0 && s.steps < 1000 {
			s.run(t, 1)
		}
		cycles = append(cycles, s.steps)
	}
	slices.Sort(cycles)
	if median := cycles[len(cycles)/2]; median < 450 || median > 900 {
		t.Errorf("the median of %v is %d", cycles, median)
	}
}

func TestThreeUnitsShareTheSixClasses(t *testing.T) {
	s := start(t, 1, "input", "classes", "size", "3")
	s.run(t, 250)
	if used, shared, _ := sortPatterns(s.fields, usualShift).tally(); used != 3 || shared < 2 {
		t.Errorf("%v units are used and %v shared", used, shared)
	}
}

func TestTheHarshestValuesStayBounded(t *testing.T) {
	for _, a := range []string{"50", "200", "400"} {
		for _, nu := range []string{"0", "0.9"} {
			s := start(t, 1, "a", a, "nu_min", nu, "nu_max", "0.9", "sigma", "0.5", "reset_noise", "0.5", "kappa", "10", "epsilon", "2", "chi", "100")
			s.run(t, 100)
			for i, u := range s.units {
				if !(math.Abs(u.activity) < 2 && math.Abs(s.fields[i].sum()-1) < 1e-9) {
					t.Fatalf("with a = %s and ν from %s, p = %v and ΣR = %v", a, nu, u.activity, s.fields[i].sum())
				}
			}
		}
	}
}

// BenchmarkBarsTest times a whole run of the usual length, which must stay under a second.
func BenchmarkBarsTest(b *testing.B) {
	for b.Loop() {
		start(b, 1).run(b, int(Model().Until))
	}
}
