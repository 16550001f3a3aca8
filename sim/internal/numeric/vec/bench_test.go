package vec

import (
	"math/rand/v2"
	"testing"
)

// A job is a kernel at work on as much data as it has in a model.
type job struct {
	name  string
	items int
	// For an item: the bytes of its arrays, those that must be read or written, and
	// the operations of the plain twin, in which exp and a division count as one each.
	held, moved, flops float64
	run                func()
}

func jobs() []job {
	const (
		cellCount = 90000
		tile, row = 20000, 200 // of a landau field
		side      = 256        // of a longrange field
		units     = 48 * 48    // of a LISSOM sheet
	)
	r := rand.New(rand.NewPCG(1, 1))
	array := func(n int) []float32 { return uniform(r, n, -1, 1) }
	a, b, c, d, dst := array(side*side), array(side*side), array(side*side), array(side*side), array(side*side)
	cells, membrane := randomCells(cellCount)
	clear(cells.Chance)
	shell := []Term{{a, 1}, {a[1:], 1}, {a[row:], 1}, {a[row+2:], 1}, {a[2*row+1:], 1}, {a[2*row+2:], 1}}
	reaction := &Reaction{Field: a, Drive: d, Gain: a, Saturation: [4]Term{{a, 1}, {b, 1}, {c, 1}, {a, 0}}, Step: 0.05}
	stage := &Stage{Twiddles: make([]complex64, 3*side/16), Groups: side / 16, Stride: 4, Radix: 4}
	patch := &Patch{Rows: 23, Bands: 3, Stride: 72}
	weights := array(units * patch.Len())
	each := func(count, stride int, do func(at int)) func() {
		return func() {
			for i := range count {
				do(i * stride)
			}
		}
	}
	return []job{
		{"Integrate", cellCount, 20, 36, 28, func() { Integrate(cells, membrane) }},
		{"Sum", tile, 8, 8, 12, func() { Sum(dst[:tile], shell) }},
		{"React", tile, 20, 20, 18, func() { React(dst[:tile], reaction) }},
		{"Butterflies", side * Strip, 16, 16, 8.5, func() { Butterflies(&Planes{dst, c}, &Planes{a, b}, stage) }},
		{"CopyStrip", side * side, 4, 8, 0, each(side/Strip, Strip, func(at int) { CopyStrip(dst, a[at:], side, Strip, Strip, side) })},
		{"Unstrip", side * side, 4, 8, 0, each(side/Strip, Strip*side, func(at int) { Unstrip(dst[at:], a, side, Strip) })},
		{"SumProducts", side * side, 20, 20, 6, func() { SumProducts(dst, Product{a, b, 1}, Product{c, d, -1}) }},
		{"Dot", len(weights), 4, 4, 2, each(units, patch.Len(), func(at int) { patch.Dot(weights[at:], a) })},
		{"Spread", len(weights), 4, 4, 2, each(units, patch.Len(), func(at int) { patch.Spread(weights[at:], dst, weights[min(at+6*patch.Len(), len(weights)-1):], 1e-3) })},
		{"Learn", len(weights), 4, 8, 3, each(units, patch.Len(), func(at int) { patch.Learn(weights[at:], b, a, 1e-3) })},
	}
}

// BenchmarkKernels gives the figures that "make bench" sets against the limits of the machine.
func BenchmarkKernels(b *testing.B) {
	for _, j := range jobs() {
		b.Run(j.name, func(b *testing.B) {
			for b.Loop() {
				j.run()
			}
			b.ReportMetric(j.held*float64(j.items), "held")
			b.ReportMetric(j.moved*float64(j.items), "moved")
			b.ReportMetric(j.flops*float64(j.items), "flops")
		})
	}
}
