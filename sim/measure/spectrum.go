package measure

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"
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
func PowerSpectrum[T float32 | complex64](g Grid, values []T) Spectrum {
	modes := make([]complex128, len(values))
	switch values := any(values).(type) {
	case []float32:
		for i, v := range values {
			modes[i] = complex(float64(v), 0)
		}
	case []complex64:
		for i, v := range values {
			modes[i] = complex128(v)
		}
	}
	var average complex128
	for _, v := range modes {
		average += v
	}
	n := float64(len(modes))
	average /= complex(n, 0)
	for i := range modes {
		modes[i] -= average
	}
	g.transform(modes)

	s := Spectrum{grid: g, power: make([]float64, len(modes))}
	variance := 0.0
	for i, v := range modes {
		s.power[i] = squared(v) / (n * n)
		variance += s.power[i]
	}
	s.uniform = variance <= uniformVariance*max(squared(average), uniformVariance)
	return s
}

func squared(v complex128) float64 { return real(v)*real(v) + imag(v)*imag(v) }

// signed turns a position in a transform of length n into its frequency.
func signed(i, n int) int {
	if 2*i >= n && n > 1 {
		return i - n
	}
	return i
}

// twist is how far to the right the top edge joins the bottom one, in sites.
func (g Grid) twist() float64 {
	if g.Hexagonal {
		return 0.5 * float64(g.Rows&1)
	}
	return 0
}

func (g Grid) transform(modes []complex128) {
	across := fourier.NewCmplxFFT(g.Cols)
	for row := range g.Rows {
		line := modes[row*g.Cols:][:g.Cols]
		across.Coefficients(line, line)
		if !g.Hexagonal {
			continue
		}
		shift := 0.5*float64(row&1) - g.twist()*float64(row)/float64(g.Rows)
		for p := 0; p < g.Cols && shift != 0; p++ {
			line[p] *= cmplx.Rect(1, -2*math.Pi*shift*float64(signed(p, g.Cols))/float64(g.Cols))
		}
	}
	down := fourier.NewCmplxFFT(g.Rows)
	line := make([]complex128, g.Rows)
	for col := 0; col < g.Cols && g.Rows > 1; col++ {
		for row := range line {
			line[row] = modes[row*g.Cols+col]
		}
		down.Coefficients(line, line)
		for row, v := range line {
			modes[row*g.Cols+col] = v
		}
	}
}

// At is the power of the wave with p cycles across the map and q cycles down it.
func (s Spectrum) At(p, q int) float64 {
	return s.power[modulo(q, s.grid.Rows)*s.grid.Cols+modulo(p, s.grid.Cols)]
}

// eachMode visits every wave but the constant one.
func (s Spectrum) eachMode(visit func(frequency, power float64)) {
	g := s.grid
	width, height := g.Extent()
	for i := 1; i < len(s.power); i++ {
		p, q := float64(signed(i%g.Cols, g.Cols)), float64(signed(i/g.Cols, g.Rows))
		fx, fy := p/width, (q-p*g.twist()/float64(g.Cols))/height
		visit(math.Sqrt(fx*fx+fy*fy), s.power[i])
	}
}

// Radial is the power averaged over rings one frequency step wide, from zero up
// to half a cycle a site.
func (s Spectrum) Radial() (frequency, power []float64) {
	length := max(s.grid.Extent())
	rings := make([]mean, int(length/s.grid.Spacing/2)+1)
	s.eachMode(func(f, p float64) {
		if ring := int(f*length + 0.5); ring < len(rings) {
			rings[ring].add(p)
		}
	})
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
	s.eachMode(func(f, p float64) {
		if f >= 0.5*peak && f <= 1.5*peak {
			m.weigh(f, p)
		}
	})
	return 1 / m.value()
}
