package lattice

import (
	"math"

	"striate/sim/internal/vec"
)

// A Kernel gives the coupling k to each site of a shell, by the shell's distance
// in steps; its element 0 is unused. It acts as Σ k·(u_j − u_i).
type Kernel []float64

// Reach is the distance of the outermost shell.
func (k Kernel) Reach() int { return len(k) - 1 }

// A Stencil computes linear·u_i + Σ k·(u_j − u_i) on one lattice.
//
// A kernel that is constant over many shells is a sum of a few filled hexagons.
// A hexagon of radius R is three rhombi, and a rhombus is a line of lines, so it
// takes 5R + 3 additions a site where its shells take 3R² + 3R. Unlike running
// sums or a Fourier transform, this is exact to rounding at any size and edge.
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

type hexagon struct {
	radius int
	weight float32
}

// NewStencil prepares a kernel, whose reach may not exceed the lattice's halo.
func (l *Lattice) NewStencil(linear float64, kernel Kernel) *Stencil {
	s := &Stencil{Centre: linear}
	copy(s.axes[:], l.Axes())
	cost, overCentre := 0, 0.0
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
		if drop != 0 {
			s.hexagons = append(s.hexagons, hexagon{n, float32(drop)})
			cost += 5*n + 3
			overCentre += drop
		}
	}
	if l.isChain() || len(s.taps) <= cost {
		s.hexagons, overCentre = nil, 0
	} else {
		s.taps = nil
	}
	s.taps = append(s.taps, tap{0, float32(s.Centre - overCentre)})
	return s
}

// A Workspace is the scratch memory of one thread. It grows to its needs on
// first use, after which applying a stencil allocates nothing.
type Workspace struct {
	terms, line []vec.Term
	lines       []float32
}

// Apply sets dst to the stencil's value at the positions of u from start on.
// Positions between the end of one row and the start of the next get garbage.
func (s *Stencil) Apply(dst []float32, u Field, start int, w *Workspace) {
	w.terms = w.terms[:0]
	for _, t := range s.taps {
		w.terms = append(w.terms, vec.Term{Values: u[start+t.offset:], Weight: t.weight})
	}
	right, down, up := s.axes[0], s.axes[1], s.axes[2]
	need := 0
	for _, h := range s.hexagons {
		need += 2*len(dst) + h.radius*(2*down-up)
	}
	if len(w.lines) < need {
		w.lines = make([]float32, need)
	}
	free := w.lines
	for _, h := range s.hexagons {
		above, below := -h.radius*up, h.radius*down
		// The right part of the hexagon is a stack of level lines, and the left
		// rhombus, with the centre, a row of rising ones.
		level := w.sumLine(free[:above+len(dst)+below], u, start-above+right, right, h.radius)
		rising := w.sumLine(free[len(level):][:len(dst)+below], u, start, up, h.radius+1)
		free = free[len(level)+len(rising):]
		for i := range h.radius + 1 {
			w.terms = append(w.terms,
				vec.Term{Values: level[above+i*down:], Weight: h.weight},
				vec.Term{Values: rising[i*down:], Weight: h.weight})
			if i > 0 {
				w.terms = append(w.terms, vec.Term{Values: level[above+i*up:], Weight: h.weight})
			}
		}
	}
	vec.Sum(dst, w.terms)
}

// sumLine sets each element of dst to the sum of count sites along an axis.
func (w *Workspace) sumLine(dst []float32, u Field, start, axis, count int) []float32 {
	w.line = w.line[:0]
	for i := range count {
		w.line = append(w.line, vec.Term{Values: u[start+i*axis:], Weight: 1})
	}
	vec.Sum(dst, w.line)
	return dst
}
