package measure

import (
	"math"

	"striate/sim/internal/numeric/fft"
)

const (
	waveletAngles = 16
	// The wavelets' periods run from 2^(−6/8) to 2^(9/8) times a first guess.
	scalesPerOctave, scalesBelow, waveletScales = 8, 6, 16
	// morletWidth is a wavelet's standard deviation, in periods.
	morletWidth = 7 / (2 * math.Pi)
	// shortestGuess, in sites, leaves the shortest wavelet over two sites a period.
	shortestGuess = 4
	// highestPassed is the frequency, over that of the guess, beyond which no wavelet passes anything.
	highestPassed = 2.75
)

// WaveletSpacing is a map's period by the method of Kaschube et al., "Universality
// in the evolution of orientation columns in the visual cortex". At each site it
// takes the period at which complex Morlet wavelets, averaged over 16 directions,
// answer most. The real and imaginary parts are done apart, and weighted by their
// answers. It returns the mean over the mask, and the value at each site.
//
// The guess, such as the spectral spacing, sets the periods that are tried: from 0.6
// to 2.2 times it. If that is under four sites, or over half the map, the mean is
// NaN and the sites are nil.
func WaveletSpacing[T Value](g Grid, values []T, guess float64) (spacing float64, local []float32) {
	if !(guess >= shortestGuess*g.Spacing && guess <= min(g.Extent())/2) {
		return math.NaN(), nil
	}
	w := newWavelets(g.padded(6*guess), guess)
	centre, _ := average(g, values)
	whole := g.transform(w.fine, highestPassed/guess, rowsOf(g, values, centre))
	periods, weights := make([]float64, w.coarse.Sites()), make([]float64, w.coarse.Sites())
	for _, imaginary := range []bool{false, true} {
		answers := w.answers(whole.part(imaginary))
		for point := range periods {
			scale, height := peak(answers, point)
			periods[point] += height * w.period(scale)
			weights[point] += height
		}
		if _, isReal := any(values).([]float32); isReal {
			break
		}
	}
	for point, weight := range weights {
		periods[point] /= weight
	}
	var all mean
	local = make([]float32, g.Sites())
	w.interpolate(periods, g, func(row int, periods []float64) {
		for col, period := range periods {
			if site := row*g.Cols + col; g.Mask.Holds(site) {
				local[site] = float32(period)
				all.add(period)
			}
		}
	})
	if math.IsNaN(all.value()) {
		return math.NaN(), nil
	}
	return all.value(), local
}

// part is the transform of the map's real or imaginary part alone, but for a phase. Each wave gives it with its opposite.
func (m modes) part(imaginary bool) modes {
	g, part, sign := m.grid, m, float32(0.5)
	if part.Planes = fft.NewPlanes(len(m.Re)); imaginary {
		sign = -0.5
	}
	for p := range m.across {
		for q := range g.Rows {
			at, opposite := p*g.Rows+q, (m.across-p)%m.across*g.Rows+g.Rows-q
			if q == 0 {
				opposite -= g.Rows
			}
			part.Re[at], part.Im[at] = 0.5*m.Re[at]+sign*m.Re[opposite], 0.5*m.Im[at]-sign*m.Im[opposite]
		}
	}
	return part
}

// wavelets transforms maps on a fine grid. A wavelet passes only the waves near its
// own, and the size of its answer varies slowly, so that is computed from those
// waves alone on a coarse grid over the same area.
type wavelets struct {
	fine, coarse Grid
	guess        float64
	plan         *fft.Plan
}

func newWavelets(fine Grid, guess float64) *wavelets {
	const pointsPerPeriod = 2.2 // holds the shortest wavelet's waves out to 4.5 deviations
	width, height := fine.Extent()
	coarse := Grid{
		Cols: fft.GoodSize(int(pointsPerPeriod*width/guess) + 2), Rows: fft.GoodSize(int(pointsPerPeriod*height/guess) + 2),
		Periodic: true,
	}
	return &wavelets{fine, coarse, guess, fft.New(coarse.Cols, coarse.Rows, 1)}
}

func (w *wavelets) period(scale float64) float64 {
	return w.guess * math.Exp2((scale-scalesBelow)/scalesPerOctave)
}

// A band is a wavelet's gain along one axis, for the waves of the fine grid that it passes.
type band []struct {
	fine, coarse int
	gain         float32
}

// newBand is for an axis of some length, on which the wavelet has a frequency and a width.
func newBand(fine, coarse int, length, frequency, deviation float64) (b band) {
	middle := int(math.Round(frequency * length))
	for i := range coarse {
		wave := middle + fft.Frequency(i, coarse)
		gain := math.Exp(-2 * square(math.Pi*deviation*(float64(wave)/length-frequency)))
		if gain > 1e-4 && 2*wave < fine && 2*wave >= -fine {
			b = append(b, band{{modulo(wave, fine), i, float32(gain)}}...)
		}
	}
	return b
}

// answers gives, for each scale, the size of the answer at each coarse point, summed over directions.
func (w *wavelets) answers(m modes) (answers [waveletScales][]float32) {
	width, height := w.fine.Extent()
	passed := fft.NewPlanes(w.coarse.Sites())
	for scale := range answers {
		answers[scale] = make([]float32, w.coarse.Sites())
		period := w.period(float64(scale))
		for angle := range waveletAngles {
			sin, cos := math.Sincos(math.Pi * float64(angle) / waveletAngles)
			down := newBand(w.fine.Rows, w.coarse.Rows, height, sin/period, morletWidth*period)
			clear(passed.Re)
			clear(passed.Im)
			for _, x := range newBand(m.across, w.coarse.Cols, width, cos/period, morletWidth*period) {
				for _, y := range down {
					// An amplitude of 1/σ in space is one of σ here.
					gain := x.gain * y.gain * float32(period/w.guess)
					from, to := x.fine*w.fine.Rows+y.fine, y.coarse*w.coarse.Cols+x.coarse
					passed.Re[to], passed.Im[to] = gain*m.Re[from], gain*m.Im[from]
				}
			}
			w.plan.Inverse(passed, passed)
			for point, re := range passed.Re {
				answers[scale][point] += float32(math.Sqrt(float64(re*re + passed.Im[point]*passed.Im[point])))
			}
		}
	}
	return answers
}

// peak finds the scale with the largest answer at a point, between the scales by a parabola.
func peak(answers [waveletScales][]float32, point int) (scale, height float64) {
	top := 0
	for s := range answers {
		if answers[s][point] > answers[top][point] {
			top = s
		}
	}
	scale, height = float64(top), float64(answers[top][point])
	if top > 0 && top < waveletScales-1 {
		left, right := float64(answers[top-1][point]), float64(answers[top+1][point])
		scale += (left - right) / (2 * (left - 2*height + right))
	}
	return scale, height
}

// interpolate reads values at the coarse points at the sites of a grid in the corner of the fine one, row by row.
func (w *wavelets) interpolate(values []float64, corner Grid, use func(row int, values []float64)) {
	lefts, shares := make([]int, corner.Cols), make([]float64, corner.Cols)
	for col := range lefts {
		x, dx := math.Modf(float64(col*w.coarse.Cols) / float64(w.fine.Cols))
		lefts[col], shares[col] = int(x), dx
	}
	between, fine := make([]float64, w.coarse.Cols+1), make([]float64, corner.Cols)
	for row := range corner.Rows {
		y, dy := math.Modf(float64(row*w.coarse.Rows) / float64(w.fine.Rows))
		for col := range between {
			above, _ := w.coarse.Index(col, int(y))
			below, _ := w.coarse.Index(col, int(y)+1)
			between[col] = (1-dy)*values[above] + dy*values[below]
		}
		for col, left := range lefts {
			fine[col] = (1-shares[col])*between[left] + shares[col]*between[left+1]
		}
		use(row, fine)
	}
}
