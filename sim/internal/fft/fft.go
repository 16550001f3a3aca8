// Package fft does two-dimensional Fourier transforms of any size in single precision.
//
// It is our own because gonum's is scalar and in double precision, which makes it
// some fifty times slower than the stepping loops need. Sixteen columns are
// transformed side by side, so every butterfly fills whole vectors, and are then
// written out as rows. Two such passes make a transform. None is scaled, and none
// allocates.
package fft

import (
	"striate/sim/internal/team"
	"striate/sim/internal/vec"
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
	middle       Planes
	team         *team.Team
	spaces       []*workspace
	pass         pass
}

// New prepares for arrays of rows × cols, stored row by row. Close it if it has more than one thread.
func New(cols, rows, threads int) *Plan {
	p := &Plan{
		Cols: cols, Rows: rows, down: newLine(rows), across: newLine(cols), middle: NewPlanes(cols * rows),
		team: team.New(max(1, min(threads, cols*rows/sitesPerThread))),
	}
	for range p.team.Size() {
		p.spaces = append(p.spaces, newWorkspace(max(p.down.length, p.across.length)))
	}
	return p
}

// Close releases the threads.
func (p *Plan) Close() { p.team.Close() }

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
	p.pass = pass{dst, src, p.down, p.Cols, p.spaces}
	if height != p.Rows {
		p.pass.line, p.pass.width = p.across, p.Rows
	}
	p.team.Run(&p.pass)
}

type pass struct {
	dst, src Planes
	line     *line
	width    int
	spaces   []*workspace
}

func (p *pass) Do(part int) {
	w, n := p.spaces[part], p.line.n
	from, to := team.Share((p.width+vec.Strip-1)/vec.Strip, part, len(p.spaces))
	for first := from * vec.Strip; first < to*vec.Strip; first += vec.Strip {
		count := min(vec.Strip, p.width-first)
		p.gather(w.now.Re, p.src.Re, first, count)
		p.gather(w.now.Im, p.src.Im, first, count)
		p.line.transform(w)
		vec.Unstrip(p.dst.Re[first*n:], w.now.Re, n, count)
		vec.Unstrip(p.dst.Im[first*n:], w.now.Im, n, count)
	}
}

// gather copies some columns into a strip.
func (p *pass) gather(strip, src []float32, first, count int) {
	if count == vec.Strip && src != nil {
		for e := range p.line.n {
			// By way of a variable, the copy is a few vector moves and not a call.
			row := [vec.Strip]float32(src[e*p.width+first:])
			*(*[vec.Strip]float32)(strip[e*vec.Strip:]) = row
		}
		return
	}
	clear(strip[:p.line.n*vec.Strip])
	for e := 0; e < p.line.n && src != nil; e++ {
		copy(strip[e*vec.Strip:][:count], src[e*p.width+first:])
	}
}

// Frequency is that of a place in a transform of length n, in cycles over the whole length.
func Frequency(i, n int) int {
	if 2*i >= n && n > 1 {
		return i - n
	}
	return i
}
