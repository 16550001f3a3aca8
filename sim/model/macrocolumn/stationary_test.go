package macrocolumn

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// drift is dp/dt over a, taken from the model's own substep under the inhibition ν·top.
func drift(p []float64, nu, top float64) []float64 {
	units, change := make([]unit, len(p)), make([]float64, len(p))
	for i := range p {
		units[i].activity = p[i]
	}
	advance(units, make([]float64, len(p)), 1, nu*top, 0)
	for i := range p {
		change[i] = units[i].activity - p[i]
	}
	return change
}

// newton moves p to a root of the drift, if it can, knowing nothing of its form.
func newton(p []float64, nu float64) (found bool) {
	const nudge = 1e-8
	k := len(p)
	for range 60 {
		leader := floats.MaxIdx(p) // held through the nudges, since the maximum has a kink at a tie
		here, jacobian := drift(p, nu, p[leader]), mat.NewDense(k, k, nil)
		if floats.Norm(here, 2) < 1e-12 {
			return true
		}
		for j := range p {
			moved := slices.Clone(p)
			moved[j] += nudge
			jacobian.SetCol(j, floats.SubTo(moved, drift(moved, nu, moved[leader]), here))
		}
		var step mat.VecDense
		if step.SolveVec(jacobian, mat.NewVecDense(k, here)) != nil {
			return false
		}
		floats.AddScaled(p, -nudge, step.RawVector().Data)
	}
	return false
}

// returns tells whether a point is reached again after some small random pushes.
func returns(point []float64, nu float64, stream *rand.Rand) bool {
	for range 8 {
		p := slices.Clone(point)
		for i := range p {
			p[i] = math.Abs(p[i] + 0.005*stream.NormFloat64())
		}
		for range 2000 {
			floats.AddScaled(p, 0.5, drift(p, nu, slices.Max(p)))
		}
		if floats.Distance(p, point, 2) > 1e-4 {
			return false
		}
	}
	return true
}

func TestCensusMatchesABlindSearch(t *testing.T) {
	stream := rand.New(rand.NewPCG(1, 2))
	for k := 2; k <= 4; k++ {
		for _, nu := range []float64{0.2, 0.4, 0.55, 0.8} {
			var points [][]float64
			var want census
			for range 4000 {
				p := make([]float64, k)
				for i := range p {
					p[i] = 1.2*stream.Float64() - 0.2
				}
				if !newton(p, nu) || slices.ContainsFunc(points, func(q []float64) bool { return floats.Distance(p, q, 2) < 1e-3 }) {
					continue
				}
				points = append(points, p)
				want.all++
				if returns(p, nu, stream) {
					want.stable++
				}
			}
			if got := countStationary(k, nu); got != want {
				t.Errorf("k = %d, ν = %v: counted %+v, but the search finds %+v", k, nu, got, want)
			}
		}
	}
}

// Without inhibition, and at the critical ν, two of the three levels are one.
func TestCensusWhereLevelsMerge(t *testing.T) {
	for _, nu := range []float64{0, criticalNu} {
		if got := countStationary(3, nu).all; got != 8 {
			t.Errorf("ν = %v has %v points, want 8", nu, got)
		}
	}
}
