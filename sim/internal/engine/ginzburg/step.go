package ginzburg

import (
	"fmt"
	"math"
	"slices"

	"striate/sim/internal/numeric/lattice"
	"striate/sim/internal/numeric/random"
	"striate/sim/internal/numeric/vec"
	"striate/sim/internal/numeric/workerpool"
)

// tileSites is roughly how many sites are worked on at once, to stay in cache.
const tileSites = 24000

// A worker is one thread's scratch memory and results.
type worker struct {
	space  lattice.Workspace
	drives [components][]float32
	zeros  []float32 // stands in for absent fields
	noise  *random.Stream
	peaks  [components]float32
	_      [64]byte // keeps the results of different threads on separate cache lines
}

// Advance moves the fields on by forward Euler, in one step if that is stable and
// otherwise in as many as it takes. With "substep" off it always takes one, and
// reports a blow-up without keeping its result.
func (f *Fields) Advance(dt float64) error {
	fixed := f.values.Is("substep", "off")
	for left := dt; left > 0; left -= f.stride {
		f.stride = left
		if !fixed {
			f.stride /= math.Ceil(left / f.stableStep(true))
		}
		f.pool.Run(f)
		if err := f.commit(dt); err != nil {
			return err
		}
	}
	return nil
}

// commit makes the fields that the workers have computed the current ones.
func (f *Fields) commit(dt float64) error {
	var peaks [components]float64
	ceiling := 100 * f.largestSquare()
	for _, c := range f.present {
		for i := range f.workers {
			peaks[c] = max(peaks[c], float64(f.workers[i].peaks[c]))
		}
		if !(peaks[c] <= ceiling) {
			name := [components]string{"eye field", "orientation field", "orientation field", "third field"}[c]
			return fmt.Errorf("the %s blew up, because dt = %v is too long for these couplings; use dt = %v or less, or substep = auto",
				name, dt, roundDown(f.stableStep(false)))
		}
	}
	for _, c := range f.present {
		u := &f.fields[c]
		u.now, u.next, u.peak = u.next, u.now, peaks[c]
	}
	f.substeps++
	return nil
}

// Do computes the next fields on one thread's share of the rows.
func (f *Fields) Do(part int) {
	w := &f.workers[part]
	w.peaks = [components]float32{}
	from, to := workerpool.Share(f.lattice.Rows, part, len(f.workers))
	tileRows := max(tileSites/f.lattice.Cols, 4*f.lattice.Halo())
	tiles := (to - from + tileRows - 1) / tileRows
	for tile := range tiles {
		first, end := workerpool.Share(to-from, tile, tiles)
		if f.isPlainlyCoupled() {
			f.stepCoupledRows(w, from+first, from+end)
			continue
		}
		for _, c := range f.present {
			f.stepRows(w, c, from+first, from+end)
		}
	}
}

// isPlainlyCoupled tells whether there are just m and z, with neither disorder nor noise.
func (f *Fields) isPlainlyCoupled() bool {
	return slices.Equal(f.present, []int{eye, zReal, zImag}) && f.temperature == 0 && f.disorder.gain == nil && len(f.disorder.bonds) == 0
}

// drive applies a component's stencil to some rows, in one of the worker's buffers. The result starts at the first row's first site.
func (f *Fields) drive(w *worker, buffer, c, from, to int) []float32 {
	l := f.lattice
	start := lattice.LineStart(l.Start(from))
	length := l.Start(to-1) + l.Cols - start
	if len(w.drives[buffer]) < length {
		w.drives[buffer] = make([]float32, length)
	}
	f.fields[c].stencil.Apply(w.drives[buffer][:length], f.fields[c].now, start, &w.space)
	return w.drives[buffer][l.Start(from)-start:]
}

// stepCoupledRows is stepRows for the three components of plainly coupled fields at once, with the same result.
func (f *Fields) stepCoupledRows(w *worker, from, to int) {
	l, r := f.lattice, vec.ThreeReactions{Zeros: w.zeros}
	var drives [len(r.Drive)][]float32
	for _, c := range f.present {
		u := &f.fields[c]
		drives[c] = f.drive(w, c, c, from, to)
		r.Bias[c], r.Step[c] = float32(u.bias), float32(f.stride/u.tau)
		r.Rivalry[c] = [3]float32{float32(u.rivalry[eye]), float32(u.rivalry[zReal]), float32(u.rivalry[zImag])}
	}
	for row := from; row < to; row++ {
		start := l.Start(row)
		for c := range r.Next {
			r.Next[c], r.Field[c], r.Drive[c] = f.fields[c].next[start:][:l.Cols], f.fields[c].now[start:], drives[c][start-l.Start(from):]
		}
		vec.ReactThree(&r)
		for c, peak := range r.Peaks {
			w.peaks[c] = max(w.peaks[c], peak)
		}
	}
	for _, c := range f.present {
		for row := from; row < to; row++ {
			l.WrapRow(f.fields[c].next, row)
		}
	}
}

func (f *Fields) stepRows(w *worker, c, from, to int) {
	l, u := f.lattice, &f.fields[c]
	start, drive := l.Start(from), f.drive(w, 0, c, from, to)

	reaction := vec.Reaction{Gain: w.zeros, Bias: float32(u.bias), Step: float32(f.stride / u.tau)}
	for k := range reaction.Saturation {
		reaction.Saturation[k] = vec.Term{Values: w.zeros, Weight: float32(u.rivalry[k])}
	}
	for row := from; row < to; row++ {
		reaction.Field = l.Row(u.now, row)
		reaction.Drive = drive[l.Start(row)-start:][:l.Cols]
		for _, k := range f.present {
			reaction.Saturation[k].Values = l.Row(f.fields[k].now, row)
		}
		if c == zReal || c == zImag {
			f.disorder.apply(&reaction, u.now, row)
		}
		if f.temperature > 0 && f.stride > 0 {
			// Over a step h, white noise of temperature T adds a kick of variance 2·T·h.
			w.noise.Open(f.noise.At(f.substeps).At(c).At(row))
			size := math.Sqrt(2 * f.temperature * u.tau / f.stride)
			for i := range reaction.Drive {
				reaction.Drive[i] += float32(size * w.noise.NormFloat64())
			}
		}
		w.peaks[c] = max(w.peaks[c], vec.React(l.Row(u.next, row), &reaction))
		l.WrapRow(u.next, row)
	}
}
