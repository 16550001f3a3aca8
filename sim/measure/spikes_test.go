package measure

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

const duration = 1e5 // ms

func poisson(r *rand.Rand, hertz float64) Train {
	var train Train
	for t := r.ExpFloat64() * 1000 / hertz; t < duration; t += r.ExpFloat64() * 1000 / hertz {
		train = append(train, t)
	}
	return train
}

func TestCV(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	requireNear(t, "Poisson", CV([]Train{poisson(r, 50), poisson(r, 20)}), 1, 0.05)
	requireNear(t, "clock", CV([]Train{{0, 2, 4, 6, 8}, {0, 1, 9}}), 0, 0)
	if cv := CV([]Train{{1, 2, 4}}); !math.IsNaN(cv) {
		t.Errorf("three spikes have CV %v, want NaN", cv)
	}
}

func TestPairCorrelationIsTheSharedPartOfPoissonTrains(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, share := range []float64{0, 0.3} {
		common := poisson(r, 40*share)
		cells := make([]Train, 10)
		for i := range cells {
			cells[i] = append(poisson(r, 40*(1-share)), common...)
			slices.Sort(cells[i])
		}
		some, others := NewEnsemble(cells[:6], 0, duration, 5), NewEnsemble(cells[6:], 0, duration, 5)
		requireNear(t, "within", some.Within(), share, 0.02)
		requireNear(t, "between", some.With(others), share, 0.02)
	}
}

func TestBimodality(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for name, c := range map[string]struct {
		draw func() float64
		want float64
	}{
		"Gaussian":  {r.NormFloat64, 1.0 / 3},
		"flat":      {r.Float64, 5.0 / 9},
		"two peaks": {func() float64 { return float64(r.IntN(3) / 2) }, 1},
	} {
		samples := make([]float64, 50000)
		for i := range samples {
			samples[i] = 7*c.draw() - 60
		}
		requireNear(t, name, Bimodality(samples), c.want, 0.01)
	}
}

func TestFitDecayRecoversItsCurve(t *testing.T) {
	want := Decay{Amplitude: 0.4, Length: 2.7, Floor: -0.02}
	var x, falling, rising []float64
	for d := range 16 {
		x, falling, rising = append(x, float64(d)), append(falling, want.At(float64(d))), append(rising, float64(d))
	}
	got := FitDecay(x, falling)
	requireNear(t, "amplitude", got.Amplitude, want.Amplitude, 1e-4)
	requireNear(t, "length", got.Length, want.Length, 1e-3)
	requireNear(t, "floor", got.Floor, want.Floor, 1e-4)
	if got := FitDecay(x, rising); got.Amplitude != 0 || !math.IsNaN(got.Length) || got.At(3) != 7.5 {
		t.Errorf("a rising line gave %+v", got)
	}
}

func TestBumpsAreJoinedAcrossPeriodicEdges(t *testing.T) {
	g := Grid{Cols: 20, Rows: 20, Spacing: 1}
	rates := make([]float32, g.Sites())
	for i := range rates {
		x, y := g.Position(i%20, i/20)
		bump := func(atX, atY, height float64) float64 {
			return height * math.Exp(-squared(complex(x-atX, y-atY))/12)
		}
		rates[i] = float32(bump(0, 4.5, 200) + bump(20, 4.5, 200) + bump(10.5, 14.5, 300) + bump(10.5, 3.5, 80))
	}
	open := Bumps(g, rates, 60)
	g.Periodic = true
	if len(open) != 3 || open[0].X != 10.5 || open[0].Y != 14.5 || len(Bumps(g, rates, 60)) != 2 || Bumps(g, rates, 400) != nil {
		t.Errorf("open edges gave %+v, and periodic ones %+v", open, Bumps(g, rates, 60))
	}
}

func TestContrast(t *testing.T) {
	requireNear(t, "half silent", Contrast([]float32{0, 8, 0, 8}), 1, 1e-12)
	if c := Contrast([]float32{0, 0}); !math.IsNaN(c) {
		t.Errorf("a silent sheet has contrast %v, want NaN", c)
	}
}
