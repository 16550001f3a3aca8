package vec

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// requireAlike allows a tolerance relative to 1 + |want|, and needs NaN and infinities to match.
func requireAlike(t *testing.T, what string, got, want []float32, tolerance float64) {
	t.Helper()
	for i := range want {
		g, w := float64(got[i]), float64(want[i])
		near := !math.IsInf(w, 0) && math.Abs(g-w) <= tolerance*(1+math.Abs(w))
		if !near && g != w && (!math.IsNaN(g) || !math.IsNaN(w)) {
			t.Fatalf("%s[%d] of %d = %v, want %v", what, i, len(want), g, w)
		}
	}
}

func requireAlikeCells(t *testing.T, got, want *Cells, tolerance float64) {
	t.Helper()
	requireAlike(t, "V", got.V, want.V, tolerance)
	requireAlike(t, "W", got.W, want.W, tolerance)
	requireAlike(t, "Ge", got.Ge, want.Ge, tolerance)
	requireAlike(t, "Gi", got.Gi, want.Gi, tolerance)
	if !slices.Equal(got.Fired, want.Fired) {
		t.Fatalf("fired = %v, want %v", got.Fired, want.Fired)
	}
}

func oddValues() []float32 {
	return []float32{float32(math.NaN()), float32(math.Inf(1)), float32(math.Inf(-1)), 0, float32(math.Copysign(0, -1)), 1e-40, -1e-40}
}

// A hook that declined would leave the other tests comparing a plain twin with itself.
func TestNEONHooksTakeTheWorkWithoutAllocating(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 11))
	dst, values, reaction := make([]float32, 256), uniform(r, 256, -1, 1), randomReaction(r, 256)
	cells, membrane := randomCells(64)
	patch := &Patch{Rows: 3, Bands: 2, Stride: 20}
	var src, out [6]*Planes
	var stages [6]*Stage
	for radix := 2; radix <= 5; radix++ {
		src[radix], stages[radix] = randomStage(radix)
		out[radix], _ = randomStage(radix)
	}
	butterflies := func(radix int) func() bool {
		return func() bool { return butterfliesFast(out[radix], src[radix], stages[radix]) }
	}
	for name, hook := range map[string]func() bool{
		"sum":         func() bool { return sumFast(dst[:Lanes], []Term{{values, 1}}) },
		"react":       func() bool { _, ok := reactFast(dst[:Lanes], reaction); return ok },
		"integrate":   func() bool { return integrateFast(cells, membrane) },
		"radix 2":     butterflies(2),
		"radix 3":     butterflies(3),
		"radix 4":     butterflies(4),
		"radix 5":     butterflies(5),
		"unstrip":     func() bool { return unstripFast(dst, values, Lanes) },
		"sumProducts": func() bool { return sumProductsFast(dst[:63], []Product{{values, values, 1}}) == 32 },
		"dot":         func() bool { _, ok := dotFast(patch, dst, values); return ok },
		"spread":      func() bool { return spreadFast(patch, values, dst, values, 1) },
		"learn":       func() bool { return learnFast(patch, dst, values, values, 1) },
	} {
		if !hook() {
			t.Errorf("%s declined", name)
		}
		if n := testing.AllocsPerRun(5, func() { hook() }); n != 0 {
			t.Errorf("%s allocates %v times", name, n)
		}
	}
}

func TestNEONSumAndReactGiveTheSameBitsAtEveryCut(t *testing.T) {
	const n = 150
	reaction := randomReaction(rand.New(rand.NewPCG(12, 12)), n)
	sums, fields := make([]float32, n), make([]float32, n)
	Sum(sums, reaction.Saturation[:])
	peak := React(fields, reaction)
	for cut := Lanes; cut <= n-Lanes; cut++ {
		rest := *reaction
		rest.Field, rest.Drive, rest.Gain = rest.Field[cut:], rest.Drive[cut:], rest.Gain[cut:]
		for k := range rest.Saturation {
			rest.Saturation[k].Values = rest.Saturation[k].Values[cut:]
		}
		got := make([]float32, n)
		Sum(got[cut:], rest.Saturation[:])
		Sum(got[:cut], reaction.Saturation[:])
		requireClose(t, "sum", got, sums, 0)
		gotPeak := max(React(got[cut:], &rest), React(got[:cut], reaction))
		requireClose(t, "field and peak", append(got, gotPeak), append(fields, peak), 0)
	}
}

func TestNEONSumAndReactTreatOddValuesAsTheirTwinsDo(t *testing.T) {
	const n = 11
	for _, odd := range oddValues() {
		for i := range n {
			for _, step := range []float32{0, 0.05} {
				reaction := randomReaction(rand.New(rand.NewPCG(13, 13)), n)
				reaction.Field[i], reaction.Step = odd, step
				got, want := make([]float32, n+1), make([]float32, n+1)
				got[n], want[n] = React(got[:n], reaction), reactPlain(want[:n], reaction)
				requireAlike(t, "field and peak", got, want, 1e-6)
				requireAlike(t, "odd value", got[i:i+1], want[i:i+1], 0)

				terms := []Term{{reaction.Field, step}, {reaction.Drive, 1}}
				Sum(got[:n], terms)
				sumPlain(want[:n], terms)
				requireAlike(t, "sum", got[:n], want[:n], 1e-6)
			}
		}
	}
}

func TestNEONIntegrateTreatsOddValuesAsItsTwinDoes(t *testing.T) {
	for _, odd := range append(oddValues(), 0.5, 1, 1.5, -1e4) {
		// The steeper upswing overflows at 0 mV.
		for _, slope := range []float32{2.5, 0.25} {
			got, membrane := randomCells(32)
			want, _ := randomCells(32)
			membrane.Slope, membrane.PerSlope = slope, 1/slope
			for _, c := range []*Cells{got, want} {
				c.V[1], c.W[6], c.Ge[11], c.Gi[12], c.Ge[20] = odd, odd, odd, odd, odd
			}
			Integrate(got, membrane)
			integratePlain(want, membrane)
			requireAlikeCells(t, got, want, 1e-5)
		}
	}
}

// Each chance is at its draw or one above, so any wrong bit of a draw shows.
func TestNEONIntegrateDrawsEveryBit(t *testing.T) {
	const n = neonBatch + 3*Lanes
	for above := range int32(2) {
		cells, membrane := randomCells(n)
		clear(cells.Ge)
		for i := range cells.Chance {
			cells.Chance[i] = draw(membrane.Counter+uint32(i), membrane.Key) + above
		}
		Integrate(cells, membrane)
		requireClose(t, "Ge", cells.Ge, slices.Repeat([]float32{trace + float32(above)*membrane.Input}, n), 0)
	}
}

func TestNEONUpswingIsAnExponential(t *testing.T) {
	const n = 2048
	cells, _ := randomCells(n)
	clear(cells.W)
	clear(cells.Ge)
	clear(cells.Gi)
	// The potentials are so faint that the step leaves only exp((V − Threshold)·PerSlope).
	const unit = 0x1p-60
	for i := range cells.V {
		cells.V[i] = -unit * float32(i) / 256
	}
	Integrate(cells, &Membrane{Leak: 1, Threshold: -4 * unit, Slope: 1, PerSlope: 1 / unit, Inertia: 1})
	for i, v := range cells.V {
		if want := math.Exp(4 - float64(i)/256); !(math.Abs(float64(v)/want-1) < 6e-7) {
			t.Fatalf("upswing[%d] = %v, want %v", i, v, want)
		}
	}
}
