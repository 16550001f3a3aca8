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
		requireNear(t, "correlation", PairCorrelation(cells, 0, duration, 5), share, 0.02)
	}
}

func TestContrast(t *testing.T) {
	requireNear(t, "half silent", Contrast([]float32{0, 8, 0, 8}), 1, 1e-12)
	if c := Contrast([]float32{0, 0}); !math.IsNaN(c) {
		t.Errorf("a silent sheet has contrast %v, want NaN", c)
	}
}
