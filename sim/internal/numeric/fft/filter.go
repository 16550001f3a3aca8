package fft

import (
	"slices"

	"striate/sim/internal/numeric/vec"
)

// A Filter holds a real gain for each wave, as strips of rows of the spectrum. A strip that is all zeros is nil.
type Filter [][]float32

// NewFilter takes gains in the order of [Plan.Forward].
func (p *Plan) NewFilter(gains []float32) (f Filter) {
	for rows := range slices.Chunk(gains, vec.Strip*p.Cols) {
		var strip []float32
		if vec.Largest(rows) != 0 {
			strip = make([]float32, p.Cols*vec.Strip)
			for i, gain := range rows {
				strip[i%p.Cols*vec.Strip+i/p.Cols] = gain
			}
		}
		f = append(f, strip)
	}
	return f
}

// Convolve is Forward, a product with a filter, and Inverse. It takes three passes for their four,
// and less for a wide kernel, whose filter is mostly zeros. A nil dst.Im is left out.
func (p *Plan) Convolve(dst, src Planes, f Filter) {
	p.pass = pass{dst: dst, src: src, filter: f}
	p.run((*pass).forwardDown, p.Cols)
	p.run((*pass).filterAcross, p.Rows)
	p.run((*pass).inverseDown, p.Cols)
}

// filterAcross transforms a strip of the middle, multiplies it by its gains, and transforms it back.
func (p *pass) filterAcross(w *workspace, first, _ int) {
	if !p.needs(first) {
		return
	}
	strip, gains := p.middleStrip(first), p.filter[first/vec.Strip]
	waves := p.across.transformFrom(strip, w)
	for _, part := range [...][]float32{waves.Re, waves.Im} {
		vec.SumProducts(part[:len(gains)], vec.Product{A: part, B: gains, Weight: 1})
	}
	p.across.transformInto(swapped(strip), swapped(waves), w)
}

func (p *pass) inverseDown(w *workspace, first, count int) {
	for frequency := 0; frequency < p.Rows; frequency += vec.Strip {
		if p.needs(frequency) {
			transposeBlock(&w.now, frequency*vec.Strip, &p.middle, p.middleAt(frequency, first))
		} else {
			clear(w.now.Re[frequency*vec.Strip:][:block])
			clear(w.now.Im[frequency*vec.Strip:][:block])
		}
	}
	w.now = swapped(w.now)
	p.down.transform(w)
	for _, part := range [...][2][]float32{{p.dst.Re, w.now.Im}, {p.dst.Im, w.now.Re}} {
		if part[0] != nil {
			vec.CopyStrip(part[0][first:], part[1], p.Rows, count, p.Cols, vec.Strip)
		}
	}
}
