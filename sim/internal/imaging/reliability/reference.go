package reliability

import (
	"math"
	"sort"

	"striate/sim/measure"
)

// A reference is the best estimate of the noise-free map, whatever band the user has chosen.
type reference struct {
	fit ringFit
	// spacing is the spectral spacing of the fitted ring, and periods is √area over it.
	spacing, periods float64
	// count is the number of pinwheels in the window, corrected for noise and filtering.
	count float64
	// noiseShare is the background's share of the squared gradient of the map that was counted.
	noiseShare float64
	// noiseToPeak is the background's level at the ring over the ring's height.
	noiseToPeak float64
	// cutoff is the highest frequency of the map that was counted, in cycles per period.
	cutoff float64
}

func newReference(g measure.Grid, raw []complex64, p Pattern) (r reference, ok bool) {
	if !(p.Period > 0) || math.IsInf(p.Period, 0) {
		return r, false
	}
	w := newWindow(g)
	background := gentleTrend
	if p.SlowToSignal > strongBackground && w.side/p.Period > 1.6*steepTrend.cycles {
		background = steepTrend
	}
	var s radialSpectrum
	if p.shared != nil && background == gentleTrend {
		s = p.shared.gentle
	} else {
		s = w.spectrum(raw, background)
	}
	if s.uniform() {
		return r, false
	}
	bins := s.binsRound(p.Period)
	if r.fit, ok = fitRing(bins, w.side/p.Period, w.holdsAnglesOnly(raw)); !ok {
		return r, false
	}
	fit := r.fit
	core := integrate(0.5*fit.centre, 1.5*fit.centre, fit.ring)
	r.spacing = p.Period * core.power / core.first
	r.periods = w.side / r.spacing
	r.noiseToPeak = fit.background(fit.centre) / fit.height

	// The high-pass alone leaves some of a steep gradient along the edges. The steep
	// trend takes some of the map with it, which only the strongest backgrounds justify.
	var counter *pinwheelCounter
	switch {
	case p.SlowToSignal > overwhelmingBackground:
		raw = w.detrended(raw, background)
	case p.SlowToSignal > strongBackground:
		raw = w.detrended(raw, gentleTrend)
	case p.shared != nil:
		counter = p.shared.counter.Load()
	}
	longest := p.longestInPeriods()
	if counter == nil {
		counter = w.newCounter(raw, measure.BandPass(g, raw, 0, longest*p.Period), p.Period)
	}
	if w.hasDetailWithoutNoise(raw, p.Period, counter) {
		r.count, r.cutoff = counter.count(g.Spacing), p.Period/g.Spacing
		return r, true
	}
	r.cutoff = fit.gentlestCutoff(bins, r.periods)
	gain := func(x float64) float64 { return square(lowPassGain(x/r.cutoff) * (1 - lowPassGain(x*longest))) }
	ring := integrate(0, highestFrequency, fit.ring)
	passedRing := integrate(0, highestFrequency, func(x float64) float64 { return gain(x) * fit.ring(x) })
	passedNoise := integrate(0, highestFrequency, func(x float64) float64 { return gain(x) * fit.noiseAt(bins, x) })
	r.noiseShare = passedNoise.second / (passedNoise.second + passedRing.second)
	// By the formula of Kac and Rice, a Gaussian field has π·⟨f²⟩ pinwheels to a unit of area.
	correction := ring.second / ring.power * (passedRing.power + passedNoise.power) / (passedRing.second + passedNoise.second)
	r.count = counter.count(p.Period/r.cutoff) * correction
	return r, !math.IsNaN(r.count + r.spacing + r.noiseToPeak)
}

// highestFrequency is where no band of the reference passes anything, in cycles per period.
const highestFrequency = 4

// noiseAt is the level of the background. Beyond the ring it is read from the
// spectrum, which shows faint noise better than the fit does.
func (r ringFit) noiseAt(bins []spectrumBin, x float64) float64 {
	if x > max(clearOfRing, r.centre+3*r.width) {
		return r.observedNoise(bins, x)
	}
	// The fit takes the ring's own tails for noise, but noise would go on beyond them.
	const steepest = 0.9
	limit := r.observedNoise(bins, clearOfRing) * math.Exp(steepest*(clearOfRing*clearOfRing-x*x))
	return min(r.background(x), limit+r.slow/square(x*x))
}

// clearOfRing is a frequency, in cycles per period, that the tails of a ring do not reach.
const clearOfRing = 1.9

// observedNoise is the mean level round a frequency, less the harmonics.
func (r ringFit) observedNoise(bins []spectrumBin, x float64) float64 {
	beyond := sort.Search(len(bins)-1, func(i int) bool { return bins[i].x >= x })
	var power, waves float64
	for _, b := range bins[max(beyond-1, 0):min(beyond+2, len(bins))] {
		power, waves = power+(b.level-r.harmonics(b.x))*b.waves, waves+b.waves
	}
	return max(power/waves, 0)
}

// gentlestCutoff is the highest frequency, up to the usual cut-off's, below which
// the noise outside the ring adds little to the squared gradient. It never cuts into the ring.
func (r ringFit) gentlestCutoff(bins []spectrumBin, periods float64) float64 {
	// The share that may be added falls with the field's size, as the count's own error does.
	const step, shareInOnePeriod = 0.02, 0.2
	allowed := shareInOnePeriod / periods * integrate(0, highestFrequency, r.ring).second
	x := 1.12 * (r.centre + 2*r.width)
	for ; x < 1/usualShortest; x += step {
		if allowed -= r.observedNoise(bins, max(x, clearOfRing)) * x * x * 2 * math.Pi * x * step; allowed < 0 {
			break
		}
	}
	return x
}
