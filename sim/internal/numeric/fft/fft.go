// Package fft does two-dimensional Fourier transforms of any size in single precision.
//
// It is our own because gonum's is scalar and in double precision, which makes it
// some fifty times slower than the stepping loops need. Sixteen columns are
// transformed side by side, so every butterfly fills whole vectors, and are then
// written out as rows. Two such passes make a transform. None is scaled, and none
// allocates.
package fft

import (
	"striate/sim/internal/numeric/vec"
	"striate/sim/internal/numeric/workerpool"
)

// sitesPerThread is the least work for which another thread pays. Below it, the arrays
// fit one core's cache, and passing them between cores costs more than it gains.
const sitesPerThread = 100000

// Planes holds complex numbers with their parts apart.
type Planes = vec.Planes

// NewPlanes returns n zeros.
func NewPlanes(n int) Planes { return Planes{Re: make([]float32, n), Im: make([]float32, n)} }

// A Plan transforms arrays of one shape, for one goroutine.
type Plan struct {
	Cols, Rows   int
	down, across *line
	// middle holds the transforms of the columns between two passes. It has a strip for every sixteen downward
	// frequencies, so that the pass across finds each in one piece.
	middle Planes
	pool   *workerpool.Pool
	spaces []*workspace
	pass   pass
}

// New prepares for arrays of rows × cols, stored row by row. Close it if it has more than one thread.
func New(cols, rows, threads int) *Plan {
	p := newForPasses(cols, rows, threads)
	p.middle = NewPlanes(strips(rows) * strips(cols) * block)
	return p
}

// newForPasses is [New] for a caller who needs only [Plan.Pass], and so no room between two passes.
func newForPasses(cols, rows, threads int) *Plan {
	p := &Plan{
		Cols: cols, Rows: rows, down: newLine(rows), across: newLine(cols),
		pool: workerpool.New(max(1, min(threads, cols*rows/sitesPerThread))),
	}
	for range p.pool.Size() {
		p.spaces = append(p.spaces, newWorkspace(strips(max(p.down.length, p.across.length))*vec.Strip))
	}
	return p
}

// Close releases the threads.
func (p *Plan) Close() { p.pool.Close() }

// Forward sets dst[q·Cols + p] to Σ src[y·Cols + x]·exp(−2πi·(px/Cols + qy/Rows)).
// Dst may be src. A nil src.Im stands for zeros.
func (p *Plan) Forward(dst, src Planes) {
	p.pass = pass{dst: dst, src: src}
	p.run((*pass).forwardDown, p.Cols)
	p.run((*pass).forwardAcross, p.Rows)
}

// Inverse undoes Forward, but for a factor of Rows·Cols.
func (p *Plan) Inverse(dst, src Planes) {
	p.Forward(swapped(dst), swapped(src))
}

// Pass transforms each column of src, whose height is Rows or Cols, into a row of dst.
func (p *Plan) Pass(dst, src Planes, height int, inverse bool) {
	if inverse {
		dst, src = swapped(dst), swapped(src)
	}
	line, width := p.down, p.Cols
	if height != p.Rows {
		line, width = p.across, p.Rows
	}
	p.pass = pass{dst: dst, src: src, line: line}
	p.run((*pass).columnsToRows, width)
}

// Frequency is that of a place in a transform of length n, in cycles over the whole length.
func Frequency(i, n int) int {
	if 2*i >= n && n > 1 {
		return i - n
	}
	return i
}
