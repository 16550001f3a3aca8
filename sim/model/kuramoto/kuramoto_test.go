package kuramoto

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"striate/sim"
	"striate/sim/measure"
)

// The figures are those of an independent implementation of the paper's network.
func TestNetworkOfFigure3a(t *testing.T) {
	n := newNetwork(60, design{10, 2.1, 100, 500}, 1)
	linked := map[[2]int]bool{}
	length, adjacent := 0.0, 0.0
	for site := range 3600 {
		for _, link := range n.of(site) {
			o := n.offsets[link]
			linked[[2]int{site, n.target(site, o)}] = true
			if length += math.Sqrt(float64(o.square)); o.square == 1 {
				adjacent++
			}
		}
	}
	for pair := range linked {
		if pair[0] == pair[1] || !linked[[2]int{pair[1], pair[0]}] {
			t.Fatalf("the link %v is a loop or runs one way", pair)
		}
	}
	length, adjacent = length/float64(len(n.links)), adjacent/(4*3600)
	if len(linked) != len(n.links) || math.Abs(length-7.4) > 0.25 || math.Abs(adjacent-0.86) > 0.015 {
		t.Errorf("%d links join %d pairs; their mean length is %.2f, and %.3f of neighbours are linked", len(n.links), len(linked), length, adjacent)
	}
}

func TestReachLimitsTheLinks(t *testing.T) {
	n := newNetwork(30, design{0.4, 2, 25, 25}, 1)
	if longest := n.offsets[slices.Max(n.links)].square; longest != 4 || len(n.links) != 12*900 {
		t.Errorf("%d links of squared length up to %d, want the 12 within 0.4·√25 of each site", len(n.links), longest)
	}
}

// Two equally strong waves whose directions are ψ apart have the alignment |cos ψ|.
func TestAlignmentOfTwoWaves(t *testing.T) {
	const side = 30
	for _, second := range [][2]int{{-3, -4}, {6, 8}, {-4, 3}, {5, 0}} {
		m := &sim.OrientationMap{Plane: sim.Plane{Grid: measure.Grid{Cols: side, Rows: side, Spacing: 1, Periodic: true}}}
		for i := range side * side {
			wave := func(p, q int) complex64 { return turn(2 * math.Pi * float32(p*(i%side)+q*(i/side)) / side) }
			m.Z = append(m.Z, 1+wave(3, 4)+wave(second[0], second[1]))
		}
		want := math.Abs(math.Cos(math.Atan2(4, 3) - math.Atan2(float64(second[1]), float64(second[0]))))
		if got := newStructure(m).alignment(); math.Abs(got-want) > 1e-4 {
			t.Errorf("with the wave %v the alignment is %v, want %v", second, got, want)
		}
	}
}

func TestStepMatchesTheSumOfSines(t *testing.T) {
	for _, side := range []int{20, 21} {
		values := Model().Defaults()
		values["size"] = sim.Number(float64(side))
		s := newState(values, 1, 1).(*state)
		phases := make([]float64, len(s.z))
		for i, z := range s.z {
			phases[i] = cmplx.Phase(complex128(z)) / 2
		}
		if err := s.Step(); err != nil {
			t.Fatal(err)
		}
		for i, phase := range phases {
			for _, link := range s.of(i) {
				square := float64(s.offsets[link].square)
				phase += 0.1 * 2 * 0.01 * (1 - square/6) * math.Exp(-square/12) * math.Sin(2*phases[s.target(i, s.offsets[link])]-2*phases[i])
			}
			if want := cmplx.Rect(1, 2*phase); cmplx.Abs(complex128(s.z[i])-want) > 1e-6 {
				t.Fatalf("side %d: site %d is %v, want %v", side, i, s.z[i], want)
			}
		}
	}
}
