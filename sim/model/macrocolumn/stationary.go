package macrocolumn

import (
	"math"
	"slices"
)

// mostCounted is the largest column whose stationary points are counted, since up to 3ᵏ states are tried.
const mostCounted = 10

// A census counts the stationary points of a column without input or noise.
type census struct{ all, stable float64 }

// restingLevels lists the activities at which a unit can rest. The most active one solves
// p − ν·p − p² = 0 or is silent, and under its inhibition h the others solve p·(p − h − p²) = 0.
func restingLevels(nu float64) []float64 {
	const same = 1e-6
	inhibition := nu * (1 - nu)
	gap := math.Sqrt(max(1-4*inhibition, 0))
	return slices.CompactFunc([]float64{0, (1 - gap) / 2, (1 + gap) / 2}, func(a, b float64) bool { return math.Abs(a-b) < same })
}

// countStationary tries every way of putting the units at those levels in the equation.
func countStationary(units int, nu float64) (c census) {
	levels, p := restingLevels(nu), make([]float64, units)
	var place func(unit int)
	place = func(unit int) {
		if unit < units {
			for _, p[unit] = range levels {
				place(unit + 1)
			}
			return
		}
		if stationary, stable := classify(p, nu); stationary {
			c.all++
			if stable {
				c.stable++
			}
		}
	}
	place(0)
	return c
}

// classify tells whether activities rest, and whether they return after any small push. Only the
// leader acts on the others, so the Jacobian is triangular and its eigenvalues are on its diagonal.
func classify(p []float64, nu float64) (stationary, stable bool) {
	const rounding = 1e-13
	top := slices.Max(p)
	leader := slices.Index(p, top)
	stable = true
	for i, v := range p {
		if math.Abs(v*(v-nu*top-v*v)) > rounding {
			return false, false
		}
		slope := 2*v - nu*top - 3*v*v
		if i == leader {
			slope -= nu * v
		}
		stable = stable && slope < -rounding
	}
	return true, stable
}
