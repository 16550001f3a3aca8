//go:build unix

package vec

import (
	"math/rand/v2"
	"os"
	"slices"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A fence puts slices against memory that faults when it is touched.
type fence struct {
	t      *testing.T
	random *rand.Rand
	// before is whether that memory lies before each slice or after it.
	before bool
}

func eitherSide(t *testing.T, test func(t *testing.T, f fence)) {
	for name, before := range map[string]bool{"start": true, "end": false} {
		t.Run(name, func(t *testing.T) { test(t, fence{t, rand.New(rand.NewPCG(21, 21)), before}) })
	}
}

// fenced returns a copy of some values that touches the fence.
func fenced[T float32 | int32 | byte | complex64 | Term | Product](f fence, values []T) []T {
	page, size := os.Getpagesize(), len(values)*int(unsafe.Sizeof(values[0]))
	room := (size + page - 1) / page * page
	memory, err := unix.Mmap(-1, 0, room+2*page, unix.PROT_NONE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err != nil {
		f.t.Fatal(err)
	}
	f.t.Cleanup(func() { _ = unix.Munmap(memory) })
	open := memory[page:][:room]
	if err := unix.Mprotect(open, unix.PROT_READ|unix.PROT_WRITE); err != nil {
		f.t.Fatal(err)
	}
	if !f.before {
		open = open[room-size:]
	}
	placed := unsafe.Slice((*T)(unsafe.Pointer(&open[0])), len(values))
	copy(placed, values)
	return placed
}

func (f fence) values(n int) []float32 { return fenced(f, uniform(f.random, n, -1, 1)) }

func TestNEONFieldKernelsKeepToSlicesOfEveryLength(t *testing.T) {
	eitherSide(t, func(t *testing.T, f fence) {
		for n := 1; n <= 150; n++ {
			a, b, c, got, want := f.values(n), f.values(n), f.values(n), f.values(n), make([]float32, n)
			terms := []Term{{a, 0.5}, {b, -2}, {c, 0.3}, {a, 1}}
			Sum(got, fenced(f, terms[:1+n%4]))
			sumPlain(want, terms[:1+n%4])
			requireClose(t, "sum", got, want, 1e-6)

			reaction := &Reaction{Field: a, Drive: b, Gain: c, Saturation: [4]Term(terms), Bias: 0.3, Step: 0.05}
			requireClose(t, "peak", []float32{React(got, reaction)}, []float32{reactPlain(want, reaction)}, 1e-6)
			requireClose(t, "field", got, want, 1e-6)

			SumProducts(got, fenced(f, []Product{{a, b, 0.7}, {got, c, -1}})...)
			sumProductsPlain(want, []Product{{a, b, 0.7}, {want, c, -1}}, 0)
			requireClose(t, "products", got, want, 1e-6)
		}
	})
}

func TestNEONIntegrateKeepsToItsCells(t *testing.T) {
	eitherSide(t, func(t *testing.T, f fence) {
		for _, n := range []int{Lanes, 2 * Lanes, 3 * Lanes, neonBatch - Lanes, neonBatch, neonBatch + Lanes} {
			want, membrane := randomCells(n)
			got := &Cells{
				V: fenced(f, want.V), W: fenced(f, want.W), Ge: fenced(f, want.Ge), Gi: fenced(f, want.Gi),
				Chance: fenced(f, want.Chance), Fired: fenced(f, slices.Repeat([]byte{0xff}, n/Lanes)),
			}
			Integrate(got, membrane)
			integratePlain(want, membrane)
			requireAlikeCells(t, got, want, 2e-6)
		}
	})
}

func TestNEONButterfliesKeepToTheirPlanes(t *testing.T) {
	eitherSide(t, func(t *testing.T, f fence) {
		for radix := 2; radix <= 5; radix++ {
			for _, shape := range [][2]int{{1, 1}, {1, 5}, {7, 1}, {4, 3}} {
				s := &Stage{Groups: shape[0], Stride: shape[1], Radix: radix}
				for range s.Groups * (radix - 1) {
					s.Twiddles = append(s.Twiddles, complex(f.random.Float32(), f.random.Float32()))
				}
				s.Twiddles = fenced(f, s.Twiddles)
				n := s.Groups * s.Stride * radix * Strip
				planes := func() *Planes { return &Planes{f.values(n), f.values(n)} }
				src, got, want := planes(), planes(), planes()
				Butterflies(got, src, s)
				butterfliesPlain(want, src, s)
				requireClose(t, "real parts", got.Re, want.Re, 2e-6)
				requireClose(t, "imaginary parts", got.Im, want.Im, 2e-6)
			}
		}
	})
}

func TestNEONUnstripKeepsToItsRows(t *testing.T) {
	eitherSide(t, func(t *testing.T, f fence) {
		for n := 1; n <= 21; n++ {
			strip, got, want := f.values(n*Strip), f.values(n*Strip), make([]float32, n*Strip)
			Unstrip(got, strip, n, Strip)
			unstripPlain(want, strip, n, Strip)
			requireClose(t, "rows", got, want, 0)
		}
	})
}

func TestNEONPatchKernelsKeepToTheirPatch(t *testing.T) {
	eitherSide(t, func(t *testing.T, f fence) {
		for _, p := range []*Patch{{1, 1, 8}, {1, 3, 24}, {2, 1, 9}, {3, 1, 8}, {5, 2, 17}, {9, 4, 45}} {
			weights, mask, sheet := f.values(p.Len()), f.values(p.Len()), f.values((p.Rows-1)*p.Stride+p.Bands*Lanes)
			plainWeights, plainSheet := slices.Clone(weights), slices.Clone(sheet)
			requireClose(t, "dot", []float32{p.Dot(weights, sheet)}, []float32{p.dotPlain(weights, sheet)}, 2e-5)
			p.Spread(weights, sheet, weights, 0.7)
			p.spreadPlain(weights, plainSheet, 0.7)
			requireClose(t, "sheet", sheet, plainSheet, 1e-6)
			p.Learn(weights, mask, sheet, 0.3)
			p.learnPlain(plainWeights, mask, sheet, 0.3)
			requireClose(t, "weights", weights, plainWeights, 1e-6)
		}
	})
}
