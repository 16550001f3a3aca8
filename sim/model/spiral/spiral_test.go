package spiral

import (
	"math"
	"math/cmplx"
	"testing"

	"striate/sim"
)

// oneWave runs a trial whose winner is a given cell.
func oneWave(t *testing.T, input string, winner int) wave {
	t.Helper()
	values := Model().Defaults()
	values["input"] = sim.Choice(input)
	s := newState(values, 1, 1).(*state)
	clear(s.current)
	s.trial.aim(s.Grid, winner)
	s.trial.heading = 1
	s.inject(excited, 30)
	for s.trial.number == 0 {
		if err := s.Step(); err != nil {
			t.Fatal(err)
		}
	}
	return wave{s.Grid, s.earlierFirst, 1}
}

// The times, in ms, are those of an independent implementation at the same dt.
func TestWavesArriveOnTime(t *testing.T) {
	const tolerance, middle = 0.1, 25*50 + 25
	check := func(what string, got, want float64) {
		if !(math.Abs(got/want-1) <= tolerance) {
			t.Errorf("%s: %v ms, want %v", what, got, want)
		}
	}
	for input, times := range map[string][]float64{
		"bar":    {15.5, 25.5, 29, 30.2, 30, 25.5, 17},
		"spiral": {15.5, 25.5, 29, 30.5, 32, 34.8, 42.2},
	} {
		w := oneWave(t, input, middle)
		for i, want := range times {
			check(input, w.arrival(45*float64(i+1)), want)
		}
	}
	ring := oneWave(t, "spot", middle)
	for distance, want := range map[int]float64{10: 12.8, 15: 21.5, 20: 30} {
		check("ring", float64(ring.first[middle+distance]), want)
	}
}

func TestPinwheelMeasuresOnKnownMaps(t *testing.T) {
	grid := layout(Model().Defaults()).Grid
	for turns, want := range map[float64][2]float64{1: {1, 4}, -1: {1, 4}, 0: {0, 0}, 2: {0, 0}} {
		z := make([]complex64, grid.Sites())
		for cell := range z {
			z[cell] = complex64(cmplx.Rect(0.3, 1+turns*cmplx.Phase(place(grid, cell))))
		}
		if order, circles := pinwheelOrder(grid, z), windingCircles(grid, z); math.Abs(order-want[0]) > 1e-6 || circles != want[1] {
			t.Errorf("%v turns gave Q = %v and %v circles, want %v", turns, order, circles, want)
		}
	}
}

func TestMatchIsTheSquaredCosine(t *testing.T) {
	const phi, theta = 0.4, 2.1
	for _, factor := range []float64{1, 2} {
		s := state{trial: trial{target: cmplx.Rect(1, factor*phi), doubled: factor == 2}}
		if got, want := s.match(cmplx.Rect(0.2, factor*theta)), math.Pow(math.Cos(phi-theta), 2); math.Abs(got-want) > 1e-12 {
			t.Errorf("factor %v: %v, want %v", factor, got, want)
		}
	}
}
