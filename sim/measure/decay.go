package measure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// A Decay is the curve Amplitude·exp(−x/Length) + Floor.
type Decay struct{ Amplitude, Length, Floor float64 }

// At evaluates the curve.
func (d Decay) At(x float64) float64 {
	if d.Amplitude == 0 {
		return d.Floor
	}
	return d.Amplitude*math.Exp(-x/d.Length) + d.Floor
}

// FitDecay fits a decay to at least four points by least squares. The length is sought
// between a hundredth of the largest x and all of it. If no falling curve fits
// better than a level line, the amplitude is zero and the length undefined.
func FitDecay(x, y []float64) Decay {
	const fewestPoints, trials, passes = 4, 40, 4
	if len(x) < fewestPoints {
		return Decay{math.NaN(), math.NaN(), math.NaN()}
	}
	misfit := func(d Decay) (sum float64) {
		for i := range x {
			sum += (y[i] - d.At(x[i])) * (y[i] - d.At(x[i]))
		}
		return sum
	}
	best := Decay{0, math.NaN(), stat.Mean(y, nil)}
	longest := slices.Max(x)
	low, high := longest/100, longest
	shape := make([]float64, len(x))
	// For a given length the other two are linear, so only the length is searched, ever more finely.
	for pass := 0; pass < passes && !math.IsNaN(low); pass++ {
		ratio := math.Pow(high/low, 1.0/trials)
		for k := range trials + 1 {
			d := Decay{Length: low * math.Pow(ratio, float64(k))}
			for i := range x {
				shape[i] = math.Exp(-x[i] / d.Length)
			}
			if d.Floor, d.Amplitude = stat.LinearRegression(shape, y, nil, false); d.Amplitude > 0 && misfit(d) < misfit(best) {
				best = d
			}
		}
		low, high = max(best.Length/ratio, longest/100), min(best.Length*ratio, longest)
	}
	return best
}
