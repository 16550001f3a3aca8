// Package reliability says how far the measures of an imaged map can be trusted.
//
// FindPattern tells whether an array holds a map and finds its period,
// DefaultBand chooses the band-pass, and MeasureIntervals puts 95% intervals on
// what was measured. The functions are pure, and draw no random numbers.
// Lengths are in the unit of the grid's spacing.
package reliability

import (
	"math"
	"sync/atomic"

	"striate/sim/measure"
)

// A Verdict says what an array holds.
type Verdict int

const (
	// IsMap is a pattern of columns that can be measured.
	IsMap Verdict = iota
	// Noise is an array whose neighbouring pixels agree no better than shuffled
	// ones would, apart from any slow gradient.
	Noise
	// NoRing is a smooth or uniform array that has no period.
	NoRing
	// TooSmall is a field that holds too few periods.
	TooSmall
	// TooFine is a pattern whose period spans too few pixels.
	TooFine
)

func (v Verdict) String() string {
	return [...]string{"map", "noise", "no ring", "too small", "too fine"}[v]
}

// A Pattern is what the spectrum of an array says about it.
type Pattern struct {
	Verdict Verdict
	// Period is that of the columns, or the best guess at it if the verdict is
	// not IsMap. It is NaN for a uniform array.
	Period float64
	// Periods is the size of the field in periods: √area/Period, or fewer for a narrow strip.
	Periods float64
	// SignalToNoise is the power of the ring over that of the background, between
	// half and one and a half times the ring's frequency.
	SignalToNoise float64
	// SlowToSignal is the power of the waves longer than two periods over that of the ring.
	SlowToSignal float64

	// shared is nil unless the pattern was found in one map.
	shared *sharedWork
}

// sharedWork is what several steps need of one map, and only the first of them works out.
type sharedWork struct {
	// gentle is the spectrum with the gentle trend taken off.
	gentle radialSpectrum
	// counter has the default band's high-pass.
	counter atomic.Pointer[pinwheelCounter]
}

// These values of SlowToSignal call for stronger means against slow waves.
const strongBackground, overwhelmingBackground = 1.5, 40

const (
	// fewestPeriods is the size of the smallest field that can be measured.
	fewestPeriods = 2.5
	// fewestPixels is the shortest period that can be measured. It is a little
	// under four, so that a period of four pixels passes.
	fewestPixels = 3.8
)

// FindPattern tells whether a real or complex array holds a map, and finds its
// period. If lengths are in millimetres, it prefers periods that columns can have.
func FindPattern[T measure.Value](g measure.Grid, values []T, inMillimetres bool) Pattern {
	w, frames := newWindow(g), [][]complex64{toComplex(values)}
	gentle := w.pooledSpectrum(frames, gentleTrend)
	p := w.findPattern(frames, gentle, inMillimetres)
	p.shared = &sharedWork{gentle: gentle}
	return p
}

// FindPatternInFrames is FindPattern for the frames of a movie, whose spectra it
// pools. Of a long movie it reads frames at even steps.
func FindPatternInFrames(g measure.Grid, frames [][]float32, inMillimetres bool) Pattern {
	const mostFrames, mostPixels = 48, 4 << 20
	read := make([][]complex64, min(len(frames), mostFrames, max(2, mostPixels/max(g.Sites(), 1))))
	for i := range read {
		read[i] = toComplex(frames[i*len(frames)/len(read)])
	}
	w := newWindow(g)
	return w.findPattern(read, w.pooledSpectrum(read, gentleTrend), inMillimetres)
}

func (w window) findPattern(frames [][]complex64, s radialSpectrum, inMillimetres bool) Pattern {
	if s.uniform() {
		return Pattern{Verdict: NoRing, Period: math.NaN(), Periods: math.NaN()}
	}
	// These are the shares of the variance that the trend must leave, and of what it leaves that noise must make up.
	const leastResidual, leastNoise = 1e-5, 0.03
	if s.residual < leastResidual*s.variance {
		return Pattern{Verdict: NoRing, Period: w.side, Periods: w.breadth / w.side}
	}
	peak, kind := s.findPeak(inMillimetres)
	isWhite := s.isWhite()
	if s.isMostlySlow() && (kind != ringPeak || peak < s.cycles(fewestPeriods)) {
		// A strong background leaks into the rest of the spectrum, where it may hide a ring or plain noise.
		rest := w.pooledSpectrum(frames, steepTrend)
		if rest.uniform() {
			rest = s
		}
		if ring, restKind := rest.findPeak(inMillimetres); restKind == ringPeak && ring > 1.6*rest.slowest {
			// What a close fit leaves of a smooth field lies at the finest scale, and is no pattern.
			if p := w.patternAt(rest, ring, IsMap); p.Verdict != TooFine {
				return p
			}
		}
		isWhite = isWhite || rest.isWhite()
	}
	if kind != ringPeak && isWhite && s.whiteShare() > leastNoise {
		return w.patternAt(s, s.mostAboveWhite(), Noise)
	}
	p := w.patternAt(s, peak, IsMap)
	if kind == ringPeak || p.Verdict == TooSmall && s.isMostlySlow() {
		return p
	}
	if p.Verdict == TooSmall || kind != shoulderPeak || !w.hasDistinctDomains(frames[len(frames)/2], p.Period) {
		p.Verdict = NoRing
	}
	return p
}

// patternAt describes the ring at a peak of a spectrum. A map may yet turn out too small or too fine.
func (w window) patternAt(s radialSpectrum, peak float64, v Verdict) Pattern {
	frequency, signalToNoise := s.ringCentre(peak)
	p := Pattern{Verdict: v, Period: 1 / frequency, Periods: w.breadth * frequency, SignalToNoise: signalToNoise}
	if ring := s.residual * s.between(frequency/2, 1.5*frequency).power; ring > 0 {
		p.SlowToSignal = max(s.variance-s.residual*s.between(frequency/2, math.Inf(1)).power, 0) / ring
	}
	switch {
	case v == IsMap && p.Periods < fewestPeriods:
		p.Verdict = TooSmall
	case v == IsMap && p.Period < fewestPixels*w.grid.Spacing:
		p.Verdict = TooFine
	}
	return p
}

func toComplex[T measure.Value](values []T) []complex64 {
	reals, isReal := any(values).([]float32)
	if !isReal {
		return any(values).([]complex64)
	}
	z := make([]complex64, len(reals))
	for i, v := range reals {
		z[i] = complex(v, 0)
	}
	return z
}

func square(v float64) float64 { return v * v }

func squaredSize(v complex64) float64 { return square(float64(real(v))) + square(float64(imag(v))) }
