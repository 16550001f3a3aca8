package measure

import (
	"math"
	"slices"
)

// lowPass replaces a map by its waves longer than a wavelength, or takes those off it. Nothing is known
// beyond the mask and the edges, so the filtered map is divided by the equally filtered mask.
func (g Grid) lowPass(values []complex64, wavelength float64, takeOff bool) {
	// The filter reaches some wavelengths. Beyond the highest frequency, in units of its own, its gain is lost in rounding.
	const softness, reach, highest = 0.05, 4, 1.9
	onto := g.padded(reach * wavelength)
	waves := g.transform(onto, highest/wavelength, rowsOf(g, values, 0))
	gains := waves.gains(func(f float64) float64 {
		if f*wavelength > highest {
			return 0
		}
		return 1 / (1 + math.Exp((f*wavelength-1)/softness))
	})
	inverse := g.inverseWeights(onto, highest/wavelength, gains)
	waves.filter(gains, g, func(row int, re, im []float32) {
		to := values[row*g.Cols:][:len(re)]
		for i, weight := range inverse[row*g.Cols:][:len(re)] {
			if slow := complex(weight*re[i], weight*im[i]); takeOff {
				to[i] -= slow
			} else {
				to[i] = slow
			}
		}
	})
}

// inverseWeights are one over the filtered mask, and zero outside it.
func (g Grid) inverseWeights(onto Grid, highest float64, gains []float32) []float32 {
	inverse := slices.Repeat([]float32{1}, g.Sites())
	if g.Periodic && g.Mask == nil {
		return inverse
	}
	// A sharp filter rings, so the weight of a lone site can be nearly nothing.
	const leastWeight = 0.05
	// A whole rectangle's lower half mirrors its upper one.
	needed := g
	if g.Mask == nil && !g.Hexagonal {
		needed.Rows = (g.Rows + 1) / 2
	}
	g.transform(onto, highest, rowsOf(g, inverse, 0)).filter(gains, needed, func(row int, weights, _ []float32) {
		for i, weight := range weights {
			switch site := row*g.Cols + i; {
			case !g.Mask.Holds(site):
				inverse[site] = 0
			case weight > leastWeight:
				inverse[site] = 1 / weight
			default:
				inverse[site] = 1 / leastWeight
			}
		}
	})
	for row := needed.Rows; row < g.Rows; row++ {
		copy(inverse[row*g.Cols:][:g.Cols], inverse[(g.Rows-1-row)*g.Cols:])
	}
	return inverse
}

// BandPass keeps the wavelengths of a map between two lengths, by the Fermi filters
// 1/(1 + exp((f − fc)/(0.05·fc))) of Kaschube et al. The high-pass is the map less a
// low-pass. A length of zero leaves that end open. Sites outside the mask become zero.
func BandPass[T Value](g Grid, values []T, shortest, longest float64) []T {
	u, source := make([]complex64, len(values)), rowsOf(g, values, 0)
	for row := 0; row < g.Rows && len(values) > 0; row++ {
		source(row, u[row*g.Cols:][:g.Cols])
	}
	if longest > 0 {
		g.lowPass(u, longest, true)
	}
	if shortest > 0 {
		g.lowPass(u, shortest, false)
	}
	if same, ok := any(u).([]T); ok {
		return same
	}
	reals := make([]float32, len(u))
	for i, v := range u {
		reals[i] = real(v)
	}
	return any(reals).([]T)
}
