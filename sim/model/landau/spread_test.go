package landau

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestSpreadsOfGaussianNoiseAreHalfNormalAndRayleigh(t *testing.T) {
	const sites, tolerance = 100000, 0.01
	stream := rand.New(rand.NewPCG(1, 2))
	m, z := make([]float32, sites), make([]complex64, sites)
	for i := range m {
		m[i] = float32(3 * stream.NormFloat64())
		z[i] = complex(m[i], float32(3*stream.NormFloat64()))
	}
	if got, want := eyeSpread(m), math.Sqrt(math.Pi/2-1); math.Abs(got-want) > tolerance {
		t.Errorf("|m| has the spread %v, want %v", got, want)
	}
	if got, want := selectivitySpread(z), math.Sqrt(4/math.Pi-1); math.Abs(got-want) > tolerance {
		t.Errorf("|z| has the spread %v, want %v", got, want)
	}
}
