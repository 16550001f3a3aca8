package reliability

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"striate/sim/internal/numeric/fft"
	"striate/sim/measure"
)

// binsPerCycle is the number of a spectrum's bins to one cycle across the field.
const binsPerCycle = 4

// A radialSpectrum is the power of a detrended, tapered map in thin rings of frequency.
type radialSpectrum struct {
	// side is the window's, and pixel is the distance between sites.
	side, pixel float64
	// slowest and fastest bound the frequencies that can be the map's own.
	slowest, fastest float64
	// power and waves are running sums over the bins, from zero frequency up: of
	// the share of the residual, and of the number of independent waves.
	power, waves []float64
	// variance is the map's, and residual is what the trend leaves of it.
	variance, residual float64
}

func (s radialSpectrum) uniform() bool { return s.power == nil }

func (w window) spectrum(z []complex64, t trend) radialSpectrum {
	const fewestSites, uniformVariance = 8, 1e-10
	if len(w.sample) < fewestSites {
		return radialSpectrum{}
	}
	variance, meanSquare := w.moments(z)
	if !(variance > uniformVariance*meanSquare) || math.IsInf(variance, 0) {
		return radialSpectrum{}
	}
	g, values := w.grid, w.detrended(z, t)
	s := radialSpectrum{side: w.side, pixel: g.Spacing, slowest: t.cycles / w.side, variance: variance}
	// Repeated pixels add side lobes, which look like rings, beyond one cycle to a block.
	s.fastest = min(s.nyquist(), 0.8/(w.enlargement(z)*g.Spacing))
	s.residual, _ = w.moments(values)
	w.clipOutliers(values)

	padded := paddedForSpectrum(g)
	tapered, scale := values, 1/math.Sqrt(variance)
	if padded.Sites() != g.Sites() {
		tapered = make([]complex64, padded.Sites())
	}
	var second, fourth float64
	for row := range g.Rows {
		for col, t := range w.taper()[row*g.Cols:][:g.Cols] {
			weight, v := float64(t), values[row*g.Cols+col]
			tapered[row*padded.Cols+col] = complex(float32(float64(real(v))*weight*scale), float32(float64(imag(v))*weight*scale))
			second, fourth = second+square(weight), fourth+square(square(weight))
		}
	}
	// A taper leaves (Σt²)²/Σt⁴ independent values, and a real map's waves come in conjugate pairs.
	independence := second * second / fourth / float64(padded.Sites())
	if w.isReal(z) {
		independence /= 2
	}
	bins := int(binsPerCycle*w.side/g.Spacing) + 2
	s.power, s.waves = make([]float64, bins+1), make([]float64, bins+1)
	for frequency, power := range measure.PowerSpectrum(padded, tapered).Waves {
		bin := min(int(frequency*w.side*binsPerCycle)+1, bins)
		s.power[bin] += power
		s.waves[bin] += independence
	}
	total := floats.Sum(s.power)
	if math.IsNaN(total) || math.IsInf(total, 0) {
		return radialSpectrum{}
	}
	if total > 0 {
		floats.Scale(1/total, s.power)
	} else {
		s.residual = 0
	}
	floats.CumSum(s.power, s.power)
	floats.CumSum(s.waves, s.waves)
	return s
}

// paddedForSpectrum is a grid that transforms quickly. A small one is doubled, which samples its spectrum finely.
func paddedForSpectrum(g measure.Grid) measure.Grid {
	if wraps(g) {
		return g
	}
	const enough = 256
	size := func(n int) int { return 2 * fft.GoodSize((max(n, min(2*n, enough))+1)/2) }
	return measure.Grid{Cols: size(g.Cols), Rows: size(g.Rows), Spacing: g.Spacing, Hexagonal: g.Hexagonal}
}

// pooledSpectrum averages the spectra of some frames. A movie's frames resemble each other,
// so n of them count as √n independent ones.
func (w window) pooledSpectrum(frames [][]complex64, t trend) radialSpectrum {
	var spectra []radialSpectrum
	for _, z := range frames {
		if s := w.spectrum(z, t); !s.uniform() {
			spectra = append(spectra, s)
		}
	}
	if len(spectra) == 0 {
		return radialSpectrum{}
	}
	first, n := spectra[0], float64(len(spectra))
	all := radialSpectrum{
		side: first.side, pixel: first.pixel, slowest: first.slowest, fastest: first.fastest,
		power: make([]float64, len(first.power)), waves: make([]float64, len(first.waves)),
	}
	for _, s := range spectra {
		all.variance += s.variance / n
		all.residual += s.residual / n
		floats.AddScaled(all.power, 1/n, s.power)
	}
	floats.AddScaled(all.waves, math.Sqrt(n), first.waves)
	return all
}

// An annulus is the part of a spectrum between two frequencies.
type annulus struct{ power, waves float64 }

// level is the power of one wave, or NaN if there is none.
func (a annulus) level() float64 { return a.power / a.waves }

func (s radialSpectrum) between(low, high float64) annulus {
	if !(high > low) {
		return annulus{}
	}
	upTo := func(sums []float64, frequency float64) float64 {
		bin, part := math.Modf(min(frequency*s.side*binsPerCycle, float64(len(sums)-1)))
		below := sums[int(bin)]
		return below + part*(sums[min(int(bin)+1, len(sums)-1)]-below)
	}
	return annulus{max(upTo(s.power, high)-upTo(s.power, low), 0), upTo(s.waves, high) - upTo(s.waves, low)}
}

// cycles is the frequency of a wave that fits the field n times.
func (s radialSpectrum) cycles(n float64) float64 { return n / s.side }

// nyquist is the highest frequency that the pixels resolve in every direction.
func (s radialSpectrum) nyquist() float64 { return 0.5 / s.pixel }

// excess tells by how many standard deviations the level of a lies above that of
// b. It is the signed root of twice the log likelihood ratio for powers that
// are exponentially distributed, and zero if either annulus is empty.
func excess(a, b annulus) float64 {
	if !(a.waves > 0 && b.waves > 0 && a.power+b.power > 0) {
		return 0
	}
	common := (a.power + b.power) / (a.waves + b.waves)
	deviance := 2 * (a.waves*math.Log(common/a.level()) + b.waves*math.Log(common/b.level()))
	return math.Copysign(math.Sqrt(max(deviance, 0)), a.level()-b.level())
}
