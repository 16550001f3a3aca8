package measure

import (
	"iter"
	"math"

	"striate/sim/internal/numeric/fft"

	"gonum.org/v1/gonum/floats"
)

// uniformVariance is the variance below which a map counts as having no pattern,
// as a share of its mean square, or outright for a map that has died away.
const uniformVariance = 1e-10

// A Spectrum is the power of a map, less its mean, at each spatial frequency.
// The powers sum to the map's variance. Frequencies are in cycles per unit length.
type Spectrum struct {
	grid    Grid
	power   []float64 // in the transform's order
	uniform bool
}

// PowerSpectrum transforms a real or complex map, at its grid's true geometry.
func PowerSpectrum[T Value](g Grid, values []T) Spectrum {
	centre, sites := average(g, values)
	m := g.transform(g, math.Inf(1), rowsOf(g, values, centre))
	s, scale := Spectrum{grid: g, power: make([]float64, g.Sites())}, 1/(sites*float64(g.Sites()))
	for i := 1; i < len(s.power) && sites > 0; i++ {
		s.power[i] = (square(float64(m.Re[i])) + square(float64(m.Im[i]))) * scale
	}
	s.uniform = !(floats.Sum(s.power) > uniformVariance*max(squared(centre), uniformVariance))
	return s
}

func squared(v complex128) float64 { return real(v)*real(v) + imag(v)*imag(v) }

// At is the power of the wave with p cycles across the map and q cycles down it.
func (s Spectrum) At(p, q int) float64 {
	return s.power[modulo(p, s.grid.Cols)*s.grid.Rows+modulo(q, s.grid.Rows)]
}

// Waves yields the frequency and power of every wave but the constant one.
func (s Spectrum) Waves(yield func(frequency, power float64) bool) {
	for frequencies, powers := range s.columns(math.Inf(1)) {
		for q, frequency := range frequencies {
			if !yield(frequency, powers[q]) {
				return
			}
		}
	}
}

// columns yields those waves in groups, each with one number of cycles across. It may leave out waves above the highest frequency.
func (s Spectrum) columns(highest float64) iter.Seq2[[]float64, []float64] {
	return func(yield func(frequencies, powers []float64) bool) {
		g := s.grid
		frequencies := make([]float64, g.Rows)
		for p := range g.Cols {
			across := fft.Frequency(p, g.Cols)
			if math.Abs(float64(across)) > highest*float64(g.Cols)*g.Spacing+1 {
				continue
			}
			g.frequencies(frequencies, across)
			if first := max(1-p, 0); !yield(frequencies[first:], s.power[p*g.Rows:][first:g.Rows]) {
				return
			}
		}
	}
}

// MeanSpacing is the map's period by the mean estimator: the inverse of the
// power-weighted mean frequency of all its waves. It suits filtered noise, whose peak is
// ill defined, and reads short for a saturated map, which has harmonics.
func (s Spectrum) MeanSpacing() float64 {
	if s.uniform {
		return math.NaN()
	}
	var m mean
	for frequency, power := range s.Waves {
		m.weigh(frequency, power)
	}
	return 1 / m.value()
}

// Radial is the power averaged over rings one frequency step wide, from zero up
// to half a cycle a site.
func (s Spectrum) Radial() (frequency, power []float64) {
	length := max(s.grid.Extent())
	rings := make([]mean, int(length/s.grid.Spacing/2)+1)
	for frequencies, powers := range s.columns(math.Inf(1)) {
		for q, f := range frequencies {
			if ring := int(f*length + 0.5); ring < len(rings) {
				rings[ring].add(powers[q])
			}
		}
	}
	frequency, power = make([]float64, len(rings)), make([]float64, len(rings))
	for i := range rings {
		frequency[i] = float64(i) / length
		if rings[i].weight > 0 {
			power[i] = rings[i].value()
		}
	}
	return frequency, power
}

// Spacing is the map's period by the spectral estimator: the inverse of the
// power-weighted mean frequency between 0.5 and 1.5 times the radial peak. The
// window keeps out the harmonics of a saturated map. A uniform map has none.
//
// A map that coarsens has no period: its power does not fall toward zero
// frequency. The window is then put round the ring with the most power in all,
// which gives the map's typical length.
func (s Spectrum) Spacing() float64 {
	if s.uniform {
		return math.NaN()
	}
	frequency, power := s.Radial()
	top := floats.MaxIdx(power)
	if inner := power[1 : top/2+1]; s.grid.Rows > 1 && 4*floats.Sum(inner) >= power[top]*float64(len(inner)) {
		floats.Mul(power, frequency)
		top = floats.MaxIdx(power)
	}
	peak := frequency[top]
	if top > 0 && top < len(power)-1 {
		left, middle, right := power[top-1], power[top], power[top+1]
		peak += frequency[1] * (left - right) / (2 * (left - 2*middle + right))
	}
	var m mean
	for frequencies, powers := range s.columns(1.5 * peak) {
		for q, f := range frequencies {
			if f >= 0.5*peak && f <= 1.5*peak {
				m.weigh(f, powers[q])
			}
		}
	}
	return 1 / m.value()
}
