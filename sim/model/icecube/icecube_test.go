package icecube

import (
	"math"
	"slices"
	"testing"

	"striate/sim"
)

func newIcecube(t *testing.T, changes sim.Values) *state {
	t.Helper()
	values := Model().Defaults()
	for name, v := range changes {
		values[name] = v
	}
	s := newState(values, 1, 1).(*state)
	t.Cleanup(s.Close)
	return s
}

// The field integrates to zero, with π·σ²·√(2/πe) in each sign: 6.1 retinal cells.
func TestEachCellHasAsManyExcitatoryAfferentsAsInhibitory(t *testing.T) {
	s := newIcecube(t, nil)
	want := math.Pi * 0.4 * 0.4 * math.Sqrt(2/math.Pi/math.E) / (0.2 * 0.2)
	for _, lists := range [][][]int32{s.excited, s.inhibited} {
		if got := float64(len(slices.Concat(lists...))) / float64(s.Cells()); math.Abs(got-want) > 0.15 {
			t.Errorf("%.2f afferents a cell, want %.2f", got, want)
		}
	}
}

func TestAnglesRunAnticlockwiseOnScreen(t *testing.T) {
	const upRight, upLeft, topMiddle = 3*11 + 7, 3*11 + 3, 5
	s := newIcecube(t, nil)
	if along, across := barRate(upRight, math.Pi/4, s.values), barRate(upLeft, math.Pi/4, s.values); along < 40 || across > 0.01 {
		t.Errorf("a bar at 45° gives %.1f Hz up to the right, and %.1f Hz up to the left", along, across)
	}
	if along, across := receptiveField(upRight, math.Pi/4, 0.4), receptiveField(upLeft, math.Pi/4, 0.4); along <= 0 || across >= 0 {
		t.Errorf("a field at 45° is %v up to the right, and %v up to the left", along, across)
	}
	if z := s.preferences[topMiddle]; imag(z) < 0.999 {
		t.Errorf("the column above the centre has z = %v, want the i of 45°", z)
	}
}

func TestMovingTheCentreAlongALineKeepsThatLinesAfferents(t *testing.T) {
	const middle = 5*11 + 5
	afferents := func(x float64) []int32 {
		s := newIcecube(t, sim.Values{"centre_x": sim.Number(x)})
		return slices.DeleteFunc(slices.Concat(s.excited...), func(cell int32) bool { return int(cell)/s.PerColumn() != middle })
	}
	if near, far, across := afferents(-1), afferents(-5), afferents(1); !slices.Equal(near, far) || slices.Equal(near, across) {
		t.Error("the middle column's afferents must follow its preference and nothing else")
	}
}
