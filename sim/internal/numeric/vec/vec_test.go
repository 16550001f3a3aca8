package vec

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

func uniform(r *rand.Rand, n int, low, high float32) []float32 {
	v := make([]float32, n)
	for i := range v {
		v[i] = low + (high-low)*r.Float32()
	}
	return v
}

func requireClose(t *testing.T, what string, got, want []float32, tolerance float64) {
	t.Helper()
	for i := range want {
		if !(math.Abs(float64(got[i]-want[i])) <= tolerance) {
			t.Fatalf("%s[%d] of %d = %v, want %v", what, i, len(want), got[i], want[i])
		}
	}
}

var lengths = []int{1, 7, 8, 9, 63, 64, 65, 200, 1001}

func TestSumMatchesItsTwinWhereverItIsCut(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, n := range lengths {
		terms := make([]Term, 1+r.IntN(40))
		for i := range terms {
			terms[i] = Term{uniform(r, n, -1, 1), r.Float32()}
		}
		got, want := make([]float32, n+1), make([]float32, n+1)
		Sum(got[:n], terms)
		sumPlain(want[:n], terms)
		requireClose(t, "sum", got, want, 1e-5)

		part := make([]float32, min(n, 11))
		Sum(part, terms)
		requireClose(t, "shorter sum", part, got[:len(part)], 0)
	}
}

func randomReaction(r *rand.Rand, n int) *Reaction {
	reaction := &Reaction{Field: uniform(r, n, -2, 2), Drive: uniform(r, n, -2, 2), Gain: uniform(r, n, -1, 1), Bias: 0.3, Step: 0.05}
	for k := range reaction.Saturation {
		reaction.Saturation[k] = Term{uniform(r, n, -2, 2), r.Float32()}
	}
	return reaction
}

func TestReactMatchesItsTwin(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, n := range lengths {
		reaction := randomReaction(r, n)
		got, want := make([]float32, n+1), make([]float32, n+1)
		got[n] = React(got[:n], reaction)
		want[n] = reactPlain(want[:n], reaction)
		requireClose(t, "field and peak", got, want, 1e-5)
	}
}

func TestReactReportsNaNAndKeepsFaintSigns(t *testing.T) {
	for name, react := range map[string]func([]float32, *Reaction) float32{"fast": React, "plain": reactPlain} {
		reaction := randomReaction(rand.New(rand.NewPCG(3, 3)), 20)
		reaction.Step = 0
		reaction.Field[3], reaction.Field[4] = 1e-30, -1e-30
		reaction.Field[17] = float32(math.NaN())
		dst := make([]float32, 20)
		if peak := react(dst, reaction); !math.IsNaN(float64(peak)) {
			t.Errorf("%s: peak = %v with a NaN in the field", name, peak)
		}
		requireClose(t, name, dst[3:5], []float32{faintest, -faintest}, 0)
	}
}

func randomCells(n int) (*Cells, *Membrane) {
	r := rand.New(rand.NewPCG(4, 4))
	c := &Cells{
		V: uniform(r, n, -80, -40), W: uniform(r, n, 0, 100), Ge: uniform(r, n, 0, 90), Gi: uniform(r, n, 0, 90),
		Chance: make([]int32, n), Fired: make([]byte, n/Lanes),
	}
	for i := range n {
		c.Chance[i] = r.Int32()
		if i%5 == 0 {
			c.V[i] = float32(1 + r.IntN(3))
		}
	}
	return c, &Membrane{
		Leak: 10, Rest: -60, Threshold: -50, Slope: 2.5, PerSlope: 0.4, Cut: -40, Reset: -61, ReversalE: -1, ReversalI: -80,
		Current: 20, Inertia: 2010, Coupling: 2, Adapt: 0.01, KeepE: 0.98, KeepI: 0.99, Input: 6, Counter: math.MaxUint32 - 99, Key: 77,
	}
}

func TestIntegrateMatchesItsTwin(t *testing.T) {
	got, membrane := randomCells(4000)
	want, _ := randomCells(4000)
	Integrate(got, membrane)
	integratePlain(want, membrane)
	requireClose(t, "V", got.V, want.V, 2e-5)
	requireClose(t, "W", got.W, want.W, 2e-5)
	requireClose(t, "Ge", got.Ge, want.Ge, 2e-5)
	requireClose(t, "Gi", got.Gi, want.Gi, 2e-5)
	if !slices.Equal(got.Fired, want.Fired) || slices.Max(want.Fired) == 0 {
		t.Errorf("fired = %v, want %v with some spikes", got.Fired, want.Fired)
	}
}

// Eight cells at a time take the narrow kernel, where all at once may take the wide one.
func TestIntegrateGivesTheSameBitsHoweverItIsCut(t *testing.T) {
	whole, membrane := randomCells(4000)
	pieces, _ := randomCells(4000)
	Integrate(whole, membrane)
	for from := 0; from < 4000; from += Lanes {
		piece := pieces.Slice(from, from+Lanes)
		Integrate(&piece, membrane)
		membrane.Counter += Lanes
	}
	if !reflect.DeepEqual(whole, pieces) {
		t.Error("the cells differ")
	}
}

func randomStage(radix int) (src *Planes, s *Stage) {
	r := rand.New(rand.NewPCG(5, 5))
	s = &Stage{Groups: 3, Stride: 2, Radix: radix}
	for range s.Groups * (radix - 1) {
		s.Twiddles = append(s.Twiddles, complex(r.Float32(), r.Float32()))
	}
	return &Planes{uniform(r, 6*radix*Strip, -1, 1), uniform(r, 6*radix*Strip, -1, 1)}, s
}

func TestButterfliesMatchTheirTwin(t *testing.T) {
	for radix := 2; radix <= 5; radix++ {
		src, stage := randomStage(radix)
		got, _ := randomStage(radix)
		want, _ := randomStage(radix)
		Butterflies(got, src, stage)
		butterfliesPlain(want, src, stage)
		requireClose(t, "real parts", got.Re, want.Re, 2e-6)
		requireClose(t, "imaginary parts", got.Im, want.Im, 2e-6)
	}
}

func TestUnstripAndSumProductsMatchTheirTwins(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	for _, n := range lengths {
		strip, got, want := uniform(r, n*Strip, -1, 1), make([]float32, n*Strip+1), make([]float32, n*Strip+1)
		Unstrip(got, strip, n, Strip)
		unstripPlain(want, strip, n, Strip)
		requireClose(t, "rows", got, want, 0)

		SumProducts(got[:n], Product{got, strip, 2}, Product{strip[n:], strip[2*n:], -0.5})
		sumProductsPlain(want[:n], []Product{{want, strip, 2}, {strip[n:], strip[2*n:], -0.5}}, 0)
		requireClose(t, "sums", got, want, 1e-6)
	}
}

func TestPatchKernelsMatchTheirTwins(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	for _, p := range []*Patch{{1, 1, 8}, {3, 1, 11}, {13, 2, 40}, {23, 3, 61}} {
		weights, mask, sheet := uniform(r, p.Len()+1, -1, 1), uniform(r, p.Len(), 0, 1), uniform(r, p.Rows*p.Stride, -1, 1)
		requireClose(t, "dot", []float32{p.Dot(weights, sheet)}, []float32{p.dotPlain(weights, sheet)}, 2e-5)
		plainSheet, plainWeights := slices.Clone(sheet), slices.Clone(weights)
		p.Spread(weights, sheet, weights, 0.7)
		p.spreadPlain(weights, plainSheet, 0.7)
		requireClose(t, "sheet", sheet, plainSheet, 1e-6)
		p.Learn(weights, mask, sheet, 0.3)
		p.learnPlain(plainWeights, mask, sheet, 0.3)
		requireClose(t, "weights", weights, plainWeights, 1e-6)
	}
}
