package reliability

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Smoothed noise is a Gaussian field. Some real maps have a typical size but no
// ring, as smoothed noise has, and are told from it by being far from Gaussian.

// hasDistinctDomains tells whether a map is made of domains that a Gaussian field would not have.
func (w window) hasDistinctDomains(z []complex64, period float64) bool {
	if !w.isReal(z) {
		return w.hasFractures(z, period)
	}
	values := make([]float64, len(w.sample))
	for k, site := range w.sample {
		values[k] = float64(real(z[site]))
	}
	// Kurtosis less squared skewness is 1 for two values, as in an eye map, and 3
	// for a Gaussian. Patches of activity on a quiet ground are skewed.
	skew := stat.Skew(values, nil)
	return stat.ExKurtosis(values, nil)+3-skew*skew < 1.3 || math.Abs(skew) > 1
}

// hasFractures tells whether a map of angles has even domains with sharp borders.
// In any isotropic complex Gaussian field the squared gradient of the phase exceeds
// s with probability 1/(1 + s/median), so the gradient's quartiles are as 1 to 3.
// A part that is constant, or pure noise, gives a far higher ratio than fractures do.
func (w window) hasFractures(z []complex64, period float64) bool {
	const leastRatio, greatestRatio, fewestSites = 4.3, 8, 500
	if !w.holdsAnglesOnly(z) {
		return false
	}
	g := w.grid
	lag := max(int(w.enlargement(z)+0.9), int(period/g.Spacing/16))
	var gradients []float64
	for _, site := range w.sample {
		right, rightInside := g.Index(site%g.Cols+lag, site/g.Cols)
		below, belowInside := g.Index(site%g.Cols, site/g.Cols+lag)
		if rightInside && belowInside {
			here := cmplx.Conj(complex128(z[site]))
			gradients = append(gradients, math.Hypot(cmplx.Phase(complex128(z[right])*here), cmplx.Phase(complex128(z[below])*here)))
		}
	}
	if len(gradients) < fewestSites {
		return false
	}
	slices.Sort(gradients)
	ratio := gradients[3*len(gradients)/4] / gradients[len(gradients)/4]
	return ratio > leastRatio && ratio < greatestRatio
}

// hasDetailWithoutNoise tells whether a map has fractures but no pixel noise, as
// some models' maps do. Any low-pass then removes pinwheels that are the map's
// own. Pixel noise would more than double the count that the usual cut-off leaves.
func (w window) hasDetailWithoutNoise(z []complex64, period float64, counter *pinwheelCounter) bool {
	return w.hasFractures(z, period) && counter.count(w.grid.Spacing) <= 2*counter.count(usualShortest*period)
}
