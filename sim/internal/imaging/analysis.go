package imaging

import (
	"fmt"
	"math"
	"sync"

	"striate/sim"
	"striate/sim/internal/imaging/reliability"
	"striate/sim/measure"
)

// The usual band, in periods of the map.
const (
	Shortest = 1.0 / 3
	Longest  = 2.0
)

// Filters tells whether the map is band-passed by default. A simulated map has no noise to
// remove, and a high-pass would give each eye half of any eye map.
func (m *Map) Filters() bool { return !m.Simulated && m.Eyes == nil }

// SpectralPeriod is the spectral spacing of the map as it is, averaged over any frames.
func (m *Map) SpectralPeriod() float64 {
	switch {
	case m.Z != nil:
		return measure.PowerSpectrum(m.Grid, m.Z).Spacing()
	case m.Eyes != nil:
		return measure.PowerSpectrum(m.Grid, m.Eyes).Spacing()
	}
	return MeanOver(m.Frames, func(frame []float32) float64 { return measure.PowerSpectrum(m.Grid, frame).Spacing() })
}

// MeanOver averages a measure over the frames for which it is defined.
func MeanOver(frames [][]float32, of func([]float32) float64) float64 {
	sum, count := 0.0, 0.0
	for _, frame := range frames {
		if v := of(frame); !math.IsNaN(v) {
			sum, count = sum+v, count+1
		}
	}
	return sum / count
}

// An Analysis is a map with a band-pass. Its parts are worked out when first needed, on any goroutine.
type Analysis struct {
	*Map
	Band reliability.Band
	// Automatic says that the band is the default one.
	Automatic bool
	// Filtered and FilteredEyes are the maps after the band-pass, and Curve the count of pinwheels against its cut-off.
	Filtered     func() []complex64
	FilteredEyes func() []float32
	Curve        func() reliability.CutoffCurve
	// Certainty may be called only if the map has trials.
	Certainty func() Certainty

	conditions func() [][]float32
	resampler  func() *resampler
	resampled  func() *reliability.Resampled
}

// Analyse prepares the map with a band of the user's choice. An earlier analysis of it, which may be nil, saves work.
func (m *Map) Analyse(band reliability.Band, earlier *Analysis) *Analysis {
	a := &Analysis{
		Map: m, Band: band,
		Filtered:     sync.OnceValue(func() []complex64 { return measure.BandPass(m.Grid, m.Z, band.Shortest, band.Longest) }),
		FilteredEyes: sync.OnceValue(func() []float32 { return measure.BandPass(m.Grid, m.Eyes, band.Shortest, band.Longest) }),
		Curve: sync.OnceValue(func() reliability.CutoffCurve {
			return reliability.CountAgainstCutoff(m.Grid, m.Z, m.Pattern.Period, band.Longest)
		}),
	}
	a.Certainty, a.conditions = sync.OnceValue(a.resampleTrials), sync.OnceValue(a.filterConditions)
	a.resampler, a.resampled = sync.OnceValue(a.newResampler), sync.OnceValue(a.resampleMeasures)
	if earlier != nil && earlier.Band.Longest == band.Longest {
		a.Curve = earlier.Curve
	}
	return a
}

// AnalyseByDefault prepares the map with the band that suits it.
func (m *Map) AnalyseByDefault() *Analysis {
	var a *Analysis
	switch period := m.Pattern.Period; {
	case m.Z != nil:
		band, curve, highPassed := reliability.DefaultBand(m.Grid, m.Z, m.Pattern)
		if a = m.Analyse(band, nil); highPassed != nil {
			filtered := measure.BandPass(m.Grid, highPassed, band.Shortest, 0)
			a.Filtered = func() []complex64 { return filtered }
		}
		a.Curve = func() reliability.CutoffCurve { return curve }
	case period > 0:
		a = m.Analyse(reliability.Band{Shortest: Shortest * period, Longest: Longest * period}, nil)
	default:
		a = m.Analyse(reliability.Band{}, nil)
	}
	a.Automatic = true
	return a
}

// Meaningless tells whether the measures would only describe the band-pass, which the user has not chosen.
func (a *Analysis) Meaningless() bool { return a.Automatic && a.Pattern.Verdict == reliability.Noise }

// Assess gives the warnings and the intervals, for the measures of the filtered map.
func (a *Analysis) Assess(measured func(name string) float64) sim.Assessment {
	result := sim.Assessment{ReadAs: a.ReadAs(), Warnings: a.Warnings(), Incomparable: a.Incomparable(), Intervals: map[string]sim.Range{}}
	if a.Pattern.Verdict != reliability.IsMap {
		return result
	}
	if a.Z == nil {
		result.Warnings = append(result.Warnings, a.ringWarnings()...)
		return result
	}
	e := reliability.Estimates{
		Pinwheels: measured("pinwheels"), Spacing: measured("column_spacing"), WaveletSpacing: measured("wavelet_spacing"),
		Density: measured("pinwheel_density"), WaveletDensity: measured("wavelet_density"),
	}
	var resampled *reliability.Resampled
	if a.HasTrials() {
		resampled = a.resampled()
	}
	found := reliability.MeasureIntervals(a.Grid, a.Z, a.Pattern, e, resampled)
	for name, interval := range map[string]reliability.Interval{
		"pinwheels": found.Pinwheels, "column_spacing": found.Spacing, "wavelet_spacing": found.WaveletSpacing,
		"pinwheel_density": found.Density, "wavelet_density": found.WaveletDensity,
	} {
		if width := interval.High - interval.Low; width >= 0 && !math.IsInf(width, 0) {
			result.Intervals[name] = sim.Range{Min: interval.Low, Max: interval.High}
		}
	}
	if !a.Simulated {
		result.Warnings = append(result.Warnings, a.bandWarnings(e)...)
	}
	return result
}

func (a *Analysis) bandAlternatives() []sim.Alternative {
	if a.Automatic {
		return nil
	}
	return []sim.Alternative{chooseAlternative("Use the default band", "band", auto)}
}

// ringWarnings tells of a band that leaves out the map's own period.
func (a *Analysis) ringWarnings() []sim.Warning {
	if period := a.Pattern.Period; period < a.Band.Shortest || a.Band.Longest > 0 && period > a.Band.Longest {
		return []sim.Warning{{
			Text:         fmt.Sprintf("The map repeats about every %.3g %s, which the band leaves out. Give another --band, or --band auto.", period, a.lengthUnit()),
			Alternatives: a.bandAlternatives(),
		}}
	}
	return nil
}

// bandWarnings gives the weightiest doubt about the band of an orientation map, if there is one.
func (a *Analysis) bandWarnings(e reliability.Estimates) []sim.Warning {
	if outside := a.ringWarnings(); outside != nil {
		return outside
	}
	var text string
	switch level, ok := a.Curve().PlateauCount(); {
	case !ok:
		text = "The count of pinwheels has no plateau: noise runs into the map's own detail, so the count depends on the cut-off. Look at the view cutoff, and report the --band with the count."
	case !a.Curve().OnPlateau(e.Pinwheels):
		text = fmt.Sprintf("With this band the count of %.0f pinwheels lies off its plateau, which is at %.0f. Give another --band, or --band auto.", e.Pinwheels, level)
	case reliability.SpacingsDisagree(a.Pattern, e):
		text = fmt.Sprintf("The spectral spacing (%.3g %s) and the wavelet spacing (%.3g %[2]s) disagree, so neither density is firm. Slow gradients may be left in the map; try a narrower --band.",
			e.Spacing, a.lengthUnit(), e.WaveletSpacing)
	default:
		return nil
	}
	return []sim.Warning{{Text: text, Alternatives: a.bandAlternatives()}}
}
