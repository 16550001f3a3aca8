package reliability

import (
	"math"
	"slices"

	"striate/sim/measure"
)

// A Band is the range of wavelengths that measure.BandPass keeps. Zero leaves that end open.
type Band struct{ Shortest, Longest float64 }

// The usual band, in periods.
const usualShortest, usualLongest = 1.0 / 3, 2

// A CutoffCurve is the count of pinwheels against the shortest wavelength kept.
// Noise adds pinwheels at short cut-offs and smoothing removes them at long
// ones. Between the two a map has a plateau.
type CutoffCurve struct {
	Cutoffs, Counts []float64
	// Counts[PlateauFrom:PlateauTo] is the plateau, which is empty if there is none.
	PlateauFrom, PlateauTo int
}

// CountAgainstCutoff counts the pinwheels with cut-offs from a ninth of the
// period to nearly all of it, but none under two pixels: these filter next to
// nothing, and would give noise a plateau. Only a map with fractures and no noise
// gets them, since its plateau is its unfiltered count. The curve is empty if the
// period is undefined.
func CountAgainstCutoff(g measure.Grid, z []complex64, period, longest float64) CutoffCurve {
	if !(period > 0) || math.IsInf(period, 0) {
		return CutoffCurve{}
	}
	w := newWindow(g)
	return w.countAgainstCutoff(z, period, w.newCounter(z, measure.BandPass(g, z, 0, longest), period))
}

const stepsPerPeriod = 18

// newCounter prepares for all the cut-offs of a map's curve, given the map before and after its high-pass.
func (w window) newCounter(z, highPassed []complex64, period float64) *pinwheelCounter {
	shortest := 2 * period / stepsPerPeriod
	if w.hasFractures(z, period) {
		shortest = w.grid.Spacing
	}
	return newPinwheelCounter(w.grid, highPassed, shortest, period)
}

func (w window) countAgainstCutoff(z []complex64, period float64, counter *pinwheelCounter) (c CutoffCurve) {
	g := w.grid
	for step := 2; step < stepsPerPeriod; step++ {
		if cutoff := period * float64(step) / stepsPerPeriod; cutoff >= 2*g.Spacing {
			c.Cutoffs = append(c.Cutoffs, cutoff)
		}
	}
	c.Counts = counter.countEach(c.Cutoffs)
	c.findPlateau(period)
	if c.PlateauTo == 0 && len(c.Cutoffs) > 0 && w.hasDetailWithoutNoise(z, period, counter) {
		for _, pixels := range []float64{1.75, 1.5, 1.25, 1} {
			cutoff := pixels * g.Spacing
			c.Cutoffs, c.Counts = slices.Insert(c.Cutoffs, 0, cutoff), slices.Insert(c.Counts, 0, counter.count(cutoff))
		}
		c.findPlateau(period)
	}
	return c
}

// plateauSpread is how far apart the counts of a plateau may lie: a tenth, or three pinwheels if that is more.
func plateauSpread(count float64) float64 { return max(0.1*count, 3) }

// findPlateau finds the longest run of at least four counts that lie within the
// spread of each other. Cut-offs near the period take some of the map itself, so
// they add nothing to a run's length. Of equal runs it takes the one with more
// cut-offs in all, and then the flattest.
func (c *CutoffCurve) findPlateau(period float64) {
	const fewest, longestHarmless = 4, 0.8
	harmless, _ := slices.BinarySearch(c.Cutoffs, longestHarmless*period)
	best := []float64{0}
	for from := range c.Counts {
		for to := from + fewest; to <= len(c.Counts); to++ {
			low, high := slices.Min(c.Counts[from:to]), slices.Max(c.Counts[from:to])
			merit := []float64{float64(min(to, harmless) - from), float64(to - from), (low - high) / plateauSpread(low)}
			if high-low <= plateauSpread(low) && slices.Compare(merit, best) > 0 {
				c.PlateauFrom, c.PlateauTo, best = from, to, merit
			}
		}
	}
	c.preferEarlierPlateau()
}

// preferEarlierPlateau moves the plateau to a run at shorter cut-offs that is only a little higher. Noise
// raises the count steeply, so such a gentle fall is the merging of true pairs, as in a map of bare angles.
func (c *CutoffCurve) preferEarlierPlateau() {
	const fewest, mostHigher = 5, 1.2
	level, _ := c.PlateauCount()
	for from := range c.PlateauFrom {
		to := from
		for to < len(c.Counts) && slices.Max(c.Counts[from:to+1]) <= mostHigher*level &&
			slices.Max(c.Counts[from:to+1])-slices.Min(c.Counts[from:to+1]) <= plateauSpread(slices.Min(c.Counts[from:to+1])) {
			to++
		}
		if to-from >= fewest {
			c.PlateauFrom, c.PlateauTo = from, to
			return
		}
	}
}

// PlateauCount is the median count of the plateau, if there is one.
func (c CutoffCurve) PlateauCount() (count float64, ok bool) {
	if c.PlateauTo <= c.PlateauFrom {
		return math.NaN(), false
	}
	counts := slices.Sorted(slices.Values(c.Counts[c.PlateauFrom:c.PlateauTo]))
	return counts[len(counts)/2], true
}

// OnPlateau tells whether there is a plateau, and a count lies within a tenth or three pinwheels of its median.
func (c CutoffCurve) OnPlateau(count float64) bool {
	level, ok := c.PlateauCount()
	return ok && math.Abs(count-level) <= plateauSpread(level)
}

// longestInPeriods is shorter the stronger the background, since the high-pass
// leaves a share of a gradient along the edges that grows with its wavelength.
func (p Pattern) longestInPeriods() float64 {
	switch {
	case p.Verdict != IsMap || p.SlowToSignal <= strongBackground:
		return usualLongest
	case p.SlowToSignal <= overwhelmingBackground:
		return 1.7
	}
	return 1.5
}

// DefaultBand keeps wavelengths up to two periods, or somewhat less under a strong
// background. Its short cut-off is the one nearest to a third of the period that
// gives the plateau's count, or where the curve is flattest if it has no plateau.
// Both ends are open if there is no period.
// It returns the map after the high-pass too, which is then nil.
func DefaultBand(g measure.Grid, z []complex64, p Pattern) (b Band, c CutoffCurve, highPassed []complex64) {
	if !(p.Period > 0) {
		return b, c, nil
	}
	b = Band{usualShortest * p.Period, p.longestInPeriods() * p.Period}
	highPassed, w := measure.BandPass(g, z, 0, b.Longest), newWindow(g)
	counter := w.newCounter(z, highPassed, p.Period)
	if c = w.countAgainstCutoff(z, p.Period, counter); p.shared != nil {
		p.shared.counter.Store(counter)
	}
	if level, ok := c.PlateauCount(); ok {
		b.Shortest = c.nearestWithCount(b.Shortest, level)
	} else if p.Verdict == IsMap {
		b.Shortest = c.flattestFrom(b.Shortest, 0.75*p.Period)
	}
	return b, c, highPassed
}

// nearestWithCount is the cut-off of the plateau nearest to a given one, among
// those whose count is within 3% or one pinwheel of a level. A cut-off that has two
// shorter ones on the plateau lets no noise through, so a higher count there will do too.
func (c CutoffCurve) nearestWithCount(cutoff, level float64) float64 {
	nearest := math.Inf(1)
	for i := c.PlateauFrom; i < c.PlateauTo; i++ {
		clean := i >= c.PlateauFrom+2 && c.Counts[i] > level
		if (clean || math.Abs(c.Counts[i]-level) <= max(0.03*level, 1)) && math.Abs(c.Cutoffs[i]-cutoff) < math.Abs(nearest-cutoff) {
			nearest = c.Cutoffs[i]
		}
	}
	return nearest
}

// flattestFrom is the cut-off in a range whose two neighbours' counts have the least ratio.
func (c CutoffCurve) flattestFrom(shortest, longest float64) float64 {
	cutoff, flattest := shortest, math.Inf(1)
	for i := 1; i < len(c.Counts)-1; i++ {
		slope := math.Abs(math.Log(c.Counts[i-1] / c.Counts[i+1]))
		if c.Cutoffs[i+1] > shortest && c.Cutoffs[i] <= longest && slope < flattest {
			cutoff, flattest = c.Cutoffs[i], slope
		}
	}
	return cutoff
}
