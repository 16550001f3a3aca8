package kohonen

import (
	"math"
	"slices"
	"testing"

	"striate/sim"
)

func values(changes map[string]float64) sim.Values {
	v := Model().Defaults()
	for name, value := range changes {
		v[name] = sim.Number(value)
	}
	return v
}

// plainMap is the model as printed: it holds places, and visits every unit.
type plainMap struct {
	size  int
	units [][5]float64
}

func (m plainMap) difference(a [5]float64, unit int) (d [5]float64, squared float64) {
	for i := range d {
		if d[i] = a[i] - m.units[unit][i]; i < 2 {
			d[i] = math.Remainder(d[i], float64(m.size))
		}
		squared += d[i] * d[i]
	}
	return d, squared
}

func (m plainMap) show(a [5]float64, alpha, sigma float64) (winner int) {
	least := math.Inf(1)
	for unit := range m.units {
		if _, squared := m.difference(a, unit); squared < least {
			winner, least = unit, squared
		}
	}
	for unit := range m.units {
		dx := math.Remainder(float64(unit%m.size-winner%m.size), float64(m.size))
		dy := math.Remainder(float64(unit/m.size-winner/m.size), float64(m.size))
		if squared := dx*dx + dy*dy; squared <= 9*sigma*sigma {
			d, _ := m.difference(a, unit)
			for i := range d {
				m.units[unit][i] += alpha * math.Exp(-squared/(sigma*sigma)) * d[i]
			}
		}
	}
	return winner
}

func TestAgreesWithAFullScan(t *testing.T) {
	const tolerance = 1e-9
	for name, changes := range map[string]map[string]float64{
		"columns":             {"size": 24, "sigma": 1.7, "alpha": 0.2},
		"below threshold":     {"size": 21, "sigma": 1.7, "spread": 0.3},
		"torn apart":          {"size": 17, "sigma": 1.2, "alpha": 0.9, "spread": 10},
		"wider than the ring": {"size": 8, "sigma": 5.5, "alpha": 0.3},
	} {
		s := newState(values(changes), 1, 1).(*state)
		s.perStep = 1
		place := func(unit int) [5]float64 {
			w := s.units[unit]
			return [5]float64{float64(unit%s.size) + w.x, float64(unit/s.size) + w.y, w.re, w.im, w.eye}
		}
		plain := plainMap{size: s.size}
		for unit := range s.units {
			plain.units = append(plain.units, place(unit))
		}
		for n := range 2000 {
			a := s.input(n)
			if got, want := s.winner(a), plain.show([5]float64{a.x, a.y, a.re, a.im, a.eye}, s.alpha, s.sigma); got != want {
				t.Fatalf("%s: input %d goes to unit %d, want %d", name, n, got, want)
			}
			if err := s.Step(); err != nil {
				t.Fatal(err)
			}
		}
		for unit := range s.units {
			if _, squared := plain.difference(place(unit), unit); math.Sqrt(squared) > tolerance {
				t.Fatalf("%s: unit %d is %v, want %v", name, unit, place(unit), plain.units[unit])
			}
		}
	}
}

func TestTheLengthOfAStepChangesNothing(t *testing.T) {
	var ends [][]vector
	for _, dt := range []float64{1, 1000} {
		s := newState(values(map[string]float64{"size": 32, "alpha": 0.3, "sigma": 1.5, "dt": dt}), 1, 1).(*state)
		for s.shown < 3000 {
			if err := s.Step(); err != nil {
				t.Fatal(err)
			}
		}
		ends = append(ends, s.units)
	}
	if !slices.Equal(ends[0], ends[1]) {
		t.Error("steps of 1 and of 1000 inputs give different maps")
	}
}

// settled is the amplitude of all three features, averaged over the second half of a run, and its prediction.
func settled(t *testing.T, spread, alpha float64) (measured, predicted float64) {
	t.Helper()
	const samples = 30
	inputs := 2000 / alpha // every rate is in proportion to α
	s := sim.NewScenario(Model())
	s.Params = values(map[string]float64{"size": 32, "sigma": 2.5, "spread": spread, "alpha": alpha})
	run, err := sim.Start(s, 1)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	for n := range samples {
		if err := run.AdvanceTo(t.Context(), inputs/2*(1+float64(n+1)/samples)); err != nil {
			t.Fatal(err)
		}
		f := run.Frame()
		measured += (2*f.Measure("orientation_amplitude") + f.Measure("eye_amplitude")) / (3 * samples)
	}
	return measured, run.Frame().Measure("predicted_amplitude")
}

func TestNoiseBelowThresholdFollowsTheory(t *testing.T) {
	const tolerance = 0.06
	for _, c := range []struct{ spread, alpha float64 }{{0.3, 0.02}, {0.85, 0.02}, {0.85, 0.005}} {
		if got, want := settled(t, c.spread, c.alpha); !(math.Abs(got/want-1) < tolerance) {
			t.Errorf("%+v: the amplitude is %.4f, want %.4f", c, got, want)
		}
	}
}

// Noise halves when α is quartered, and columns do not.
func TestColumnsFormJustAboveThreshold(t *testing.T) {
	fast, _ := settled(t, 1.15, 0.02)
	slow, _ := settled(t, 1.15, 0.005)
	if slow < 0.25 || slow < 0.85*fast {
		t.Errorf("the amplitude is %.3f at α = 0.02 and %.3f at 0.005", fast, slow)
	}
}
