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
	// middle is room between two passes, and filtered between two more.
	middle, filtered Planes
	pool             *workerpool.Pool
	spaces           []*workspace
	pass             pass
}

// New prepares for arrays of rows × cols, stored row by row. Close it if it has more than one thread.
func New(cols, rows, threads int) *Plan {
	p := newForPasses(cols, rows, threads)
	p.middle = NewPlanes(cols * rows)
	return p
}

// newForPasses is [New] for a caller who needs only [Plan.Pass], and so no room between two passes.
func newForPasses(cols, rows, threads int) *Plan {
	p := &Plan{
		Cols: cols, Rows: rows, down: newLine(rows), across: newLine(cols),
		pool: workerpool.New(max(1, min(threads, cols*rows/sitesPerThread))),
	}
	for range p.pool.Size() {
		p.spaces = append(p.spaces, newWorkspace(max(p.down.length, p.across.length)))
	}
	return p
}

// Close releases the threads.
func (p *Plan) Close() { p.pool.Close() }

// Forward sets dst[q·Cols + p] to Σ src[y·Cols + x]·exp(−2πi·(px/Cols + qy/Rows)).
// Dst may be src. A nil src.Im stands for zeros.
func (p *Plan) Forward(dst, src Planes) {
	p.Pass(p.middle, src, p.Rows, false)
	p.Pass(dst, p.middle, p.Cols, false)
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
	p.pass = pass{dst: dst, src: src, line: p.down, width: p.Cols, spaces: p.spaces}
	if height != p.Rows {
		p.pass.line, p.pass.width = p.across, p.Rows
	}
	p.pool.Run(&p.pass)
}

type pass struct {
	dst, src Planes
	line     *line
	width    int
	spaces   []*workspace
	// filter, if not nil, multiplies each strip, which is then transformed back.
	filter Filter
	// upright writes the columns as columns.
	upright bool
}

func (p *pass) Do(part int) {
	w, n := p.spaces[part], p.line.n
	from, to := workerpool.Share((p.width+vec.Strip-1)/vec.Strip, part, len(p.spaces))
	for first := from * vec.Strip; first < to*vec.Strip; first += vec.Strip {
		count := min(vec.Strip, p.width-first)
		if p.filter != nil && p.filter[first/vec.Strip] == nil {
			clear(p.dst.Re[first*n:][:count*n])
			clear(p.dst.Im[first*n:][:count*n])
			continue
		}
		p.gather(w.now.Re, p.src.Re, first, count)
		p.gather(w.now.Im, p.src.Im, first, count)
		if p.line.transform(w); p.filter != nil {
			p.line.filter(w, p.filter[first/vec.Strip])
		}
		for _, part := range [...][2][]float32{{p.dst.Re, w.now.Re}, {p.dst.Im, w.now.Im}} {
			switch {
			case part[0] == nil:
			case p.upright:
				vec.CopyStrip(part[0][first:], part[1], n, count, p.width, vec.Strip)
			default:
				vec.Unstrip(part[0][first*n:], part[1], n, count)
			}
		}
	}
}

// gather copies some columns into a strip.
func (p *pass) gather(strip, src []float32, first, count int) {
	if count < vec.Strip || src == nil {
		clear(strip[:p.line.n*vec.Strip])
	}
	if src != nil {
		vec.CopyStrip(strip, src[first:], p.line.n, count, vec.Strip, p.width)
	}
}

// Frequency is that of a place in a transform of length n, in cycles over the whole length.
func Frequency(i, n int) int {
	if 2*i >= n && n > 1 {
		return i - n
	}
	return i
}
