package fft

import (
	"striate/sim/internal/numeric/vec"
	"striate/sim/internal/numeric/workerpool"
)

// A Real transforms real square arrays in half the time of a [Plan], for one goroutine.
//
// Two strips of columns go through one complex transform, and only the waves whose downward
// frequency is not negative are kept. Arrays and spectra are both stored strip by strip, as
// [Real.Site] and [Real.Wave] say, so that the butterflies read and write them where they lie.
type Real struct {
	// Size is the length of a side, and Strips the number of strips in a spectrum.
	Size, Strips int
	// SiteStride and WaveStride are the distances between the strips of an array and of a spectrum.
	SiteStride, WaveStride int
	// Pool has the threads, which the owner may use between transforms.
	Pool *workerpool.Pool

	pairs  int
	line   *line
	middle Planes
	spaces []realWorkspace
	pass   realPass
}

type realWorkspace struct {
	*workspace
	// halves holds the half spectra of the two strips of a pair.
	halves [2]Planes
}

// A StripSource supplies a spectrum to [Real.Inverse] a strip at a time, while that is in the cache.
type StripSource interface {
	// Strip returns a strip, which it may write into room. It is called on the thread of a part of the pool.
	Strip(part, strip int, room Planes) Planes
}

// NewReal prepares for arrays of size × size. Close it after use.
func NewReal(size, threads int) *Real {
	// The gap keeps the strips of a power of two from falling in the same cache sets.
	const gap = 6
	r := &Real{
		Size: size, Strips: size/2/vec.Strip + 1, pairs: (size + 2*vec.Strip - 1) / (2 * vec.Strip), line: newLine(size),
		Pool: workerpool.New(max(1, min(threads, size*size/sitesPerThread))),
	}
	r.SiteStride, r.WaveStride = (size+size%2+gap)*vec.Strip, (2*r.pairs*vec.Strip+gap)*vec.Strip
	r.middle = r.NewSpectrum()
	for range r.Pool.Size() {
		halves := newWorkspace(r.Strips * vec.Strip)
		r.spaces = append(r.spaces, realWorkspace{newWorkspace(r.line.length + 1), [2]Planes{halves.now, halves.next}})
	}
	r.pass.Real = r
	return r
}

// Close releases the threads.
func (r *Real) Close() { r.Pool.Close() }

// ArrayLen is the length of an array with its padding. It is a multiple of 32.
func (r *Real) ArrayLen() int { return 2 * r.pairs * r.SiteStride }

// NewSpectrum returns a spectrum of zeros.
func (r *Real) NewSpectrum() Planes {
	// The gap keeps the two parts from falling in the same cache sets.
	const gap = 19 * vec.Strip
	n := r.Strips * r.WaveStride
	all := make([]float32, 2*n+gap)
	return Planes{Re: all[:n], Im: all[n+gap:]}
}

// Site is the place of a site in an array.
func (r *Real) Site(col, row int) int {
	return col/vec.Strip*r.SiteStride + row*vec.Strip + col%vec.Strip
}

// Wave is the place in a spectrum of the wave with p cycles across, below Size, and q cycles down, up to Size/2.
func (r *Real) Wave(p, q int) int { return q/vec.Strip*r.WaveStride + p*vec.Strip + q%vec.Strip }

// ClearPadding zeroes the places of an array that are no site's.
func (r *Real) ClearPadding(array []float32) {
	for strip := range 2 * r.pairs {
		values, width := array[strip*r.SiteStride:][:r.SiteStride], max(r.Size-strip*vec.Strip, 0)
		clear(values[r.Size*vec.Strip:])
		for row := 0; row < r.Size && width < vec.Strip; row++ {
			clear(values[row*vec.Strip:][width:vec.Strip])
		}
	}
}

// Forward sets the first strips of a spectrum to the amplitudes of an array's waves, whose padding it clears.
func (r *Real) Forward(spectrum Planes, array []float32, strips int) {
	r.BeginForward(spectrum, array, strips)
	r.run((*realPass).forwardAcross, strips)
}

// BeginForward does the first half of Forward, and leaves the second to [Real.Inverse].
func (r *Real) BeginForward(spectrum Planes, array []float32, strips int) {
	r.ClearPadding(array)
	r.pass.spectrum, r.pass.array, r.pass.strips = spectrum, array, strips
	r.run((*realPass).forwardDown, r.pairs)
}

// Inverse sets an array to the sum of the waves of a spectrum that is zero beyond its first strips.
//
// Each strip of some begun spectra is finished just before the source is asked for
// that strip, so that it is still in the cache. Those spectra are then overwritten.
func (r *Real) Inverse(array []float32, source StripSource, strips int, begun []Planes) {
	r.pass.source, r.pass.array, r.pass.strips, r.pass.begun = source, array, strips, begun
	if r.pass.spectrum = r.middle; len(begun) > 0 {
		r.pass.spectrum = begun[0]
	}
	r.run((*realPass).inverseAcross, strips)
	r.run((*realPass).inverseDown, r.pairs)
}

// Symmetrise makes a strip of a spectrum exactly that of a real array. A spectrum that is stepped in time
// needs this, since rounding leaves a part that the array does not show, and that nothing else would bound.
func (r *Real) Symmetrise(values Planes, strip int) {
	for _, q := range [...]int{0, r.Size / 2} {
		if q/vec.Strip != strip || 2*q%r.Size != 0 {
			continue
		}
		lane := q % vec.Strip
		values.Im[lane] = 0
		for a, b := vec.Strip+lane, (r.Size-1)*vec.Strip+lane; a <= b; a, b = a+vec.Strip, b-vec.Strip {
			re, im := (values.Re[a]+values.Re[b])/2, (values.Im[a]-values.Im[b])/2
			values.Re[a], values.Im[a], values.Re[b], values.Im[b] = re, im, re, -im
		}
	}
}

// A realPass shares some strips, or pairs of them, between the threads.
type realPass struct {
	*Real
	array         []float32
	spectrum      Planes
	source        StripSource
	begun         []Planes
	strips, count int
	do            func(p *realPass, part, item int)
}

func (r *Real) run(do func(p *realPass, part, item int), count int) {
	r.pass.do, r.pass.count = do, count
	r.Pool.Run(&r.pass)
}

func (p *realPass) Do(part int) {
	from, to := workerpool.Share(p.count, part, len(p.spaces))
	for item := from; item < to; item++ {
		p.do(p, part, item)
	}
}

// pair is two strips of the array as the parts of one complex strip.
func (p *realPass) pair(i int) Planes {
	return Planes{Re: p.array[2*i*p.SiteStride:], Im: p.array[(2*i+1)*p.SiteStride:]}
}

func (p *realPass) strip(of Planes, i int) Planes {
	return Planes{Re: of.Re[i*p.WaveStride:], Im: of.Im[i*p.WaveStride:]}
}

// kept is the number of downward frequencies in the strips that are wanted.
func (p *realPass) kept() int { return min(p.strips*vec.Strip, p.Size/2+1) }

func ascending(values []float32) vec.Rows { return vec.Rows{Values: values, Direction: 1} }

// descending runs through the negative frequencies, from a row past the end that stands for zero.
func (p *realPass) descending(values []float32) vec.Rows {
	return vec.Rows{Values: values, First: p.Size, Direction: -1}
}

func (p *realPass) forwardDown(part, pair int) {
	w, kept := &p.spaces[part], p.kept()
	z, a, b := p.line.transformFrom(p.pair(pair), w.workspace), w.halves[0], w.halves[1]
	copy(z.Re[p.Size*vec.Strip:], z.Re[:vec.Strip])
	copy(z.Im[p.Size*vec.Strip:], z.Im[:vec.Strip])
	f := vec.Fold{Count: kept, Scale: float32(0.5 / float64(p.Size*p.Size))}
	f.Sum, f.Difference, f.A, f.B = ascending(a.Re), ascending(b.Im), p.descending(z.Re), ascending(z.Re)
	f.Do()
	f.Sum, f.Difference, f.A, f.B = ascending(b.Re), ascending(a.Im), ascending(z.Im), p.descending(z.Im)
	f.Do()
	for side, half := range w.halves {
		clear(half.Re[kept*vec.Strip : p.strips*block])
		clear(half.Im[kept*vec.Strip : p.strips*block])
		for strip := range p.strips {
			transposeBlock(&p.spectrum, strip*p.WaveStride+(2*pair+side)*block, &half, strip*block)
		}
	}
}

func (p *realPass) forwardAcross(part, strip int) {
	values := p.strip(p.spectrum, strip)
	p.line.transformInto(values, values, p.spaces[part].workspace)
}

func (p *realPass) inverseAcross(part, strip int) {
	w := p.spaces[part].workspace
	for _, spectrum := range p.begun {
		p.line.transformInto(p.strip(spectrum, strip), p.strip(spectrum, strip), w)
	}
	p.line.transformInto(swapped(p.strip(p.spectrum, strip)), swapped(p.source.Strip(part, strip, w.now)), w)
}

func (p *realPass) inverseDown(part, pair int) {
	w, kept := &p.spaces[part], p.kept()
	for side, half := range w.halves {
		for strip := range p.strips {
			transposeBlock(&half, strip*block, &p.spectrum, strip*p.WaveStride+(2*pair+side)*block)
		}
		// The frequencies that are their own negatives have no imaginary part.
		clear(half.Im[:vec.Strip])
		if 2*(kept-1) == p.Size {
			clear(half.Im[(kept-1)*vec.Strip:][:vec.Strip])
		}
	}
	z, a, b := w.now, w.halves[0], w.halves[1]
	if from, to := kept*vec.Strip, (p.Size-kept+1)*vec.Strip; from < to {
		clear(z.Re[from:to])
		clear(z.Im[from:to])
	}
	f := vec.Fold{Count: kept, Scale: 1}
	f.Sum, f.Difference, f.A, f.B = p.descending(z.Re), ascending(z.Re), ascending(a.Re), ascending(b.Im)
	f.Do()
	f.Sum, f.Difference, f.A, f.B = ascending(z.Im), p.descending(z.Im), ascending(b.Re), ascending(a.Im)
	f.Do()
	p.line.transformInto(swapped(p.pair(pair)), swapped(z), w.workspace)
}
