package reliability

import (
	"math"

	"striate/sim/measure"
)

// Estimates are what was measured with a band. They are NaN where undefined.
type Estimates struct{ Pinwheels, Spacing, WaveletSpacing, Density, WaveletDensity float64 }

// An Interval holds the true value about 95 times in 100. Its ends are NaN where it is undefined.
type Interval struct{ Low, High float64 }

// Intervals holds an interval for each of the Estimates.
type Intervals struct{ Pinwheels, Spacing, WaveletSpacing, Density, WaveletDensity Interval }

// MeasureIntervals says how far each measure could be from that of the same
// cortex without noise. The true count is that of the unfiltered, noise-free map
// in the same window. The true spacings and densities are those of the whole
// cortex, of which the window is a sample.
//
// Each interval is put round an estimate that is made afresh from the raw map, and
// is then stretched to hold the measured value. The band therefore acts only through
// what was measured with it: a poor one gives a wide interval, not a wrong one.
//
// If the map has trials, their resampling gives the part of each error that is due to noise. Otherwise it is nil.
func MeasureIntervals(g measure.Grid, raw []complex64, p Pattern, measured Estimates, trials *Resampled) Intervals {
	r, ok := newReference(g, raw, p)
	if !ok {
		return Intervals{undefined, undefined, undefined, undefined, undefined}
	}
	if trials != nil {
		r.noiseShare, r.noiseToPeak = 0, 0
	}
	count, spacing, wavelet := r.trueCount(), r.trueSpacing(), r.trueWaveletSpacing()
	if p.Verdict != IsMap && p.Verdict != TooFine {
		// The period is a guess, so nothing that was calibrated on rings holds.
		const doubt = 0.7
		count, spacing, wavelet = count.widened(2*doubt), spacing.widened(doubt), wavelet.widened(doubt)
	}
	perSquaredLength := count.value * measure.PinwheelDensity(g, 1, 1)
	density := func(spacing estimate) estimate {
		return estimate{perSquaredLength * square(spacing.value), r.densityError()}.widened(2 * spacing.relativeError)
	}
	return Intervals{
		Pinwheels:      trials.widen(count, func(e Estimates) float64 { return e.Pinwheels }).wholeInterval(measured.Pinwheels),
		Spacing:        trials.widen(spacing, func(e Estimates) float64 { return e.Spacing }).interval(measured.Spacing),
		WaveletSpacing: trials.widen(wavelet, func(e Estimates) float64 { return e.WaveletSpacing }).interval(measured.WaveletSpacing),
		Density:        trials.widen(density(spacing), func(e Estimates) float64 { return e.Density }).interval(measured.Density),
		WaveletDensity: trials.widen(density(wavelet), func(e Estimates) float64 { return e.WaveletDensity }).interval(measured.WaveletDensity),
	}
}

var undefined = Interval{math.NaN(), math.NaN()}

// An estimate is a positive value with the standard error of its logarithm.
type estimate struct{ value, relativeError float64 }

func (e estimate) widened(relativeError float64) estimate {
	return estimate{e.value, math.Hypot(e.relativeError, relativeError)}
}

// interval reaches some standard errors from the estimate, and a little way beyond the measured value.
func (e estimate) interval(measured float64) Interval {
	const fromEstimate, fromMeasured = 2.0, 0.5
	if math.IsNaN(measured) {
		return undefined
	}
	reach, margin := math.Exp(fromEstimate*e.relativeError), math.Exp(fromMeasured*e.relativeError)
	return Interval{min(e.value/reach, measured/margin), max(e.value*reach, measured*margin)}
}

// wholeInterval is the interval of a count.
func (e estimate) wholeInterval(measured float64) Interval {
	i := e.interval(measured)
	return Interval{min(math.Round(i.Low), math.Floor(measured)), max(math.Round(i.High), math.Ceil(measured))}
}

// SpacingsDisagree tells whether the spectral and wavelet spacings differ by more than healthy maps and sampling explain.
func SpacingsDisagree(p Pattern, measured Estimates) bool {
	// The wavelet spacing of a healthy map is never much the shorter, and on real maps up to a fifth longer.
	const shortest, longest, samplingInOnePeriod = 0.94, 1.2, 0.15
	sampling := 0.0
	if p.Periods > 0 {
		sampling = samplingInOnePeriod / p.Periods
	}
	ratio := measured.WaveletSpacing / measured.Spacing
	return ratio < shortest-sampling || ratio > longest+sampling
}
