package elasticnet

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"striate/sim"
)

func values(problem string, changes map[string]float64) sim.Values {
	v := Model().Defaults()
	v["problem"] = sim.Choice(problem)
	for name, value := range changes {
		v[name] = sim.Number(value)
	}
	return v
}

func advance(t *testing.T, s *state, steps int) {
	t.Helper()
	for range steps {
		if err := s.Step(); err != nil {
			t.Fatal(err)
		}
	}
}

// energy is −k·Σᵢ αᵢ·log Σⱼ exp(−|xᵢ − yⱼ|²/2k²) + (β/2)·Σ |link|², taken city by city.
func energy(s *state) float64 {
	c, total := s.cities, 0.0
	for _, index := range combin.Cartesian([]int{len(c.cols.bell), len(c.rows.bell), len(c.features.bell)}) {
		var city []float64
		for n, f := range []factor{c.cols, c.rows, c.features} {
			for _, values := range f.values {
				city = append(city, values[index[n]])
			}
		}
		sum := 0.0
		for j := range s.net[0] {
			squared := 0.0
			for d, x := range city {
				squared += (x - s.net[d][j]) * (x - s.net[d][j])
			}
			sum += math.Exp(-squared / (2 * s.k * s.k))
		}
		total -= s.k * c.alpha[index[2]] * math.Log(sum)
	}
	for _, l := range s.links {
		for _, y := range s.net {
			total += s.beta / 2 * (y[l.to] - y[l.from]) * (y[l.to] - y[l.from])
		}
	}
	return total
}

var problems = []string{"tour", "dominance", "orientation"}

func TestAnIterationIsMinusKTimesTheEnergysGradient(t *testing.T) {
	const nudge, tolerance = 1e-6, 1e-7
	for _, problem := range problems {
		s := newState(values(problem, map[string]float64{
			"size": 8, "retina": 4, "cities": 12, "alpha": 0.1, "left_eye": 0.5, "noise": 0, "k_start": 0.08, "height": 0.15, "radius": 0.2,
		}), 1, 1).(*state)
		advance(t, s, 30)
		want := s.net.clone()
		for d, y := range s.net {
			for j, at := range y {
				y[j] = at + nudge
				above := energy(s)
				y[j] = at - nudge
				want[d][j] -= s.k * (above - energy(s)) / (2 * nudge)
				y[j] = at
			}
		}
		advance(t, s, 1)
		for d := range want {
			if !slices.EqualFunc(s.net[d], want[d], func(a, b float64) bool { return math.Abs(a-b) < tolerance }) {
				t.Errorf("%s: coordinate %d is %v, want %v", problem, d, s.net[d], want[d])
			}
		}
	}
}

func TestEnergyFallsWhereAWholeIterationWouldOvershoot(t *testing.T) {
	for _, problem := range problems {
		s := newState(values(problem, map[string]float64{"size": 8, "retina": 8, "alpha": 2, "beta": 20, "noise": 0, "cooling": 0}), 1, 1).(*state)
		for n := range 20 {
			before := energy(s)
			if advance(t, s, 1); !(energy(s) <= before+1e-9) {
				t.Fatalf("%s: iteration %d takes the energy from %v to %v", problem, n, before, energy(s))
			}
		}
	}
}

func TestTwoOptFindsTheShortestTourOfEightCities(t *testing.T) {
	orders := combin.Permutations(8, 8)
	for seed := range uint64(5) {
		s := newState(values("tour", map[string]float64{"cities": 8}), seed, 1).(*state)
		towns, shortest := s.cities.features.values, math.Inf(1)
		for _, order := range orders {
			shortest = min(shortest, towns.length(order))
		}
		if got := towns.length(s.rival); math.Abs(got-shortest) > 1e-12 {
			t.Errorf("seed %d: two-opt gives %v, want %v", seed, got, shortest)
		}
	}
}

func TestCitiesThatShareAPointAreReadAlongTheRing(t *testing.T) {
	ring := points{{0, 1, 1, 0}, {0, 0, 1, 1}}
	towns := points{{1, 0.1, 0, 1, 0}, {1, 0, 0.2, 0, 1}}
	if order, miss := readTour(towns, ring); !slices.Equal(order, []int{2, 1, 3, 0, 4}) || math.Abs(miss-0.2) > 1e-12 {
		t.Errorf("the order is %v and the worst miss %v", order, miss)
	}
}

// The periods are those of an independent implementation.
func TestStripesWidenWithTheGapBetweenTheEyes(t *testing.T) {
	const tolerance = 0.2
	for height, want := range map[float64]float64{0.04: 3.9, 0.09: 8.3} {
		s := sim.NewScenario(Model())
		s.Params["height"] = sim.Number(height)
		run, err := sim.Start(s, 1)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(run.Close)
		if err := run.AdvanceTo(t.Context(), s.Until); err != nil {
			t.Fatal(err)
		}
		if got := run.Frame().Measure("od_period"); !(math.Abs(got/want-1) < tolerance) {
			t.Errorf("at l = %v the period is %.2f, want %v", height, got, want)
		}
	}
}
