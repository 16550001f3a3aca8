package lattice

import (
	"math"
	"slices"

	"striate/sim/internal/numeric/vec"
)

// A Kernel gives the coupling k to each site of a shell, by the shell's distance
// in steps; its element 0 is unused. It acts as Σ k·(u_j − u_i).
type Kernel []float64

// Reach is the distance of the outermost shell.
func (k Kernel) Reach() int { return len(k) - 1 }

// A Stencil computes linear·u_i + Σ k·(u_j − u_i) on one lattice.
//
// A kernel that is constant over many shells is a sum of a few filled hexagons, and a hexagon is made
// of lines and of lines of lines. So a radius R takes 4R + 6 additions a site where its shells take
// 3R² + 3R, and a second hexagon of radius 2R only twelve more. Unlike running sums or a Fourier
// transform, this is exact to rounding at any size and edge.
type Stencil struct {
	// The stencil maps fields within ±1 to values within Centre ± Spread.
	Centre, Spread float64

	taps     []tap
	hexagons []hexagon
	axes     [3]int
}

type tap struct {
	offset int
	weight float32
}

// NewStencil prepares a kernel, whose reach may not exceed the lattice's halo.
func (l *Lattice) NewStencil(linear float64, kernel Kernel) *Stencil {
	s := &Stencil{Centre: linear}
	copy(s.axes[:], l.Axes())
	cost := 0
	for n := 1; n < len(kernel); n++ {
		if k := kernel[n]; k != 0 {
			for _, offset := range l.shell(n) {
				s.taps = append(s.taps, tap{offset, float32(k)})
				s.Centre -= k
				s.Spread += math.Abs(k)
			}
		}
		drop := kernel[n]
		if n < kernel.Reach() {
			drop -= kernel[n+1]
		}
		switch half := slices.IndexFunc(s.hexagons, func(h hexagon) bool { return 2*h.radius == n }); {
		case drop == 0:
		case half >= 0:
			s.hexagons[half].twice, cost = float32(drop), cost+12
		default:
			s.hexagons, cost = append(s.hexagons, hexagon{radius: n, weight: float32(drop)}), cost+4*n+6
		}
	}
	if l.isChain() || len(s.taps) <= cost {
		s.hexagons = nil
	} else {
		s.taps = nil
	}
	s.taps = append(s.taps, tap{0, float32(s.Centre)})
	return s
}

// A Workspace is the scratch memory of one thread. It grows to its needs on
// first use, after which applying a stencil allocates nothing.
type Workspace struct {
	terms, inner []vec.Term
	sums         [][]float32
	used         int // of the sums
}

// Apply sets dst to the stencil's value at the positions of u from start on, which is quickest from a [LineStart].
// Positions between the end of one row and the start of the next get garbage.
func (s *Stencil) Apply(dst []float32, u Field, start int, w *Workspace) {
	w.terms = w.terms[:0]
	for _, t := range s.taps {
		w.terms = append(w.terms, vec.Term{Values: u[start+t.offset:], Weight: t.weight})
	}
	w.used = 0
	for _, h := range s.hexagons {
		w.addHexagon(operand{u, start}, len(dst), h, s.axes)
	}
	vec.Sum(dst, w.terms)
}
