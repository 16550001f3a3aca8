package kohonen

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
)

// threshold is the deviation ½·√e·M·σ of a feature above which it forms columns.
func threshold(sigma float64) float64 { return 0.5 * math.Sqrt(math.E) * sigma }

// feedback is T²k²·exp(−σ²k²/4): how much a faint wave of a feature adds to itself by
// drawing the winners aside, over how much it fades. With u = σ²k²/4 it peaks at u = 1.
func feedback(spread, u float64) float64 { return spread * spread * u * math.Exp(1-u) }

// fluctuation is a feature's deviation over the sheet, as a share of T, below threshold.
// Its square is the sum over all waves of
//
//	C(k) = (α/2)·π·T²σ²·exp(−σ²k²/4) / (exp(σ²k²/4) − T²k²)
func fluctuation(spread, alpha float64) float64 {
	const lastWave, nodes = 10, 200
	if spread >= 1 {
		return math.NaN()
	}
	power := func(u float64) float64 { return math.Exp(-2*u) / (1 - feedback(spread, u)) }
	// Nodes crowd at the ends of an interval, so one ends at the peak.
	return math.Sqrt(alpha / 2 * (quad.Fixed(power, 0, 1, nodes, nil, 0) + quad.Fixed(power, 1, lastWave, nodes, nil, 0)))
}
