package imaging

import (
	"fmt"
	"math"
	"slices"

	"striate/sim"
	"striate/sim/internal/imaging/reliability"
	"striate/sim/measure"
)

// findPattern asks whether a map is there, and raises the doubts that need its period.
func (r *reading) findPattern() error {
	if err := r.measurePattern(); err != nil {
		return err
	}
	if r.bridgeGaps() {
		if err := r.measurePattern(); err != nil {
			return err
		}
	}
	if r.leaveOutNoise() {
		if err := r.measurePattern(); err != nil {
			return err
		}
	}
	r.doubtEyeMap()
	if r.Pattern.Verdict == reliability.IsMap && !r.Simulated {
		r.doubtScale()
	}
	return nil
}

func (r *reading) measurePattern() error {
	if err := r.applyMask(); err != nil {
		return err
	}
	r.FindPattern()
	return nil
}

// FindPattern fills in the map's Pattern.
func (m *Map) FindPattern() {
	switch sized := m.Settled.PixelSize > 0; {
	case m.Z != nil:
		m.Pattern = reliability.FindPattern(m.Grid, m.Z, sized)
	case m.Eyes != nil:
		m.Pattern = reliability.FindPattern(m.Grid, m.Eyes, sized)
	default:
		m.Pattern = reliability.FindPatternInFrames(m.Grid, m.Frames, sized)
	}
}

// leaveOutNoise looks for a large part of the field in which no map shows, such as an unmasked surround of noise.
// It warns of one, or leaves it out if the user has asked for that.
func (r *reading) leaveOutNoise() (changed bool) {
	const leastShare = 0.1
	asked := slices.Contains(splitList(r.given.Mask), maskDetect)
	stated := r.masked && r.Z == nil || r.given.Mask != "" || r.given.MaskFiles != nil
	if period := r.Pattern.Period / r.Spacing; !(period >= 4) || r.Simulated || !asked && (stated || r.Frames != nil || r.Pattern.Verdict != reliability.IsMap) {
		return false
	}
	// A mask needs a finer outline than the share in a warning does.
	empty := r.withoutMap(map[bool]float64{true: 16, false: 8}[asked])
	share := float64(countTrue(empty)) / float64(countTrue(r.inside))
	if asked {
		r.inside = where(r.Grid, func(i int) bool { return r.inside[i] && !empty[i] })
		r.say("%.0f%% of the field shows no map, and is left out", 100*share)
		return share > 0
	}
	if share > leastShare {
		r.warn(fmt.Sprintf("About %.0f%% of the field shows no map, and was measured with the rest. Give --mask with the cortex, or --mask detect to leave that part out.", 100*share),
			textAlternative("Leave that part out", "mask", maskDetect))
	}
	return false
}

// withoutMap marks where the waves near the map's period are much weaker than in the best quarter of the field,
// either outright or as a share of all that varies there.
func (r *reading) withoutMap(squaresPerPeriod float64) []bool {
	const weakShare, weakPower = 0.25, 0.06
	period, b := r.Pattern.Period, r.binned(squaresPerPeriod)
	g, inside := b.Grid, where(b.Grid, b.Mask.Holds)
	fine := measure.BandPass(g, bin(b, r.field()), 0, 1.7*period)
	ring := measure.BandPass(g, fine, 0.6*period, 0)
	radius := int(0.5*period/g.Spacing + 0.5)
	power := boxSums(g, radius, func(i int) float64 { return dot(ring[i], ring[i]) })
	share := boxSums(g, radius, func(i int) float64 { return dot(fine[i], fine[i]) })
	area := boxSums(g, radius, func(i int) float64 { return indicator(inside[i]) })
	for i := range power {
		power[i], share[i] = power[i]/area[i], power[i]/share[i]
	}
	usualPower, usualShare := quantile(sortedSample(power, inside, 20_000), 0.75), quantile(sortedSample(share, inside, 20_000), 0.75)
	isWeak := func(factor float64) []bool {
		return where(g, func(i int) bool {
			holdsCortex := inside[i] || b.counts != nil && b.counts[i] > 0
			return holdsCortex && !(float64(share[i]) > factor*weakShare*usualShare && float64(power[i]) > factor*weakPower*usualPower)
		})
	}
	// A clearly empty part reaches as far as the signal stays under half. Any map has small weak spots, which are passed over.
	clearly, emptySquares := isWeak(1), make([]bool, g.Sites())
	for _, part := range regions(g, isWeak(2)) {
		count := 0.0
		for _, i := range part.pixels {
			count += indicator(clearly[i])
		}
		part.mark(emptySquares, math.Sqrt(count) > period/g.Spacing && 5*count > 2*float64(len(part.pixels)))
	}
	empty := make([]bool, r.Sites())
	b.eachPixel(func(pixel, square int) { empty[pixel] = emptySquares[square] })
	return empty
}

// The column spacings, in mm, beyond which no animal's lie.
const finestColumns, coarsestColumns = 0.2, 3

// doubtScale warns of a map whose size or shape no cortex has.
func (r *reading) doubtScale() {
	if period := r.Pattern.Period; r.Settled.PixelSize > 0 && (period < finestColumns || period > coarsestColumns) {
		r.warn(fmt.Sprintf("The spacing comes out at %.2g mm, and animals have %v to %v mm. The pixels' size may be the camera's own, from before binning and optics. Give --pixel-size with their size on the cortex.",
			period, finestColumns, coarsestColumns), pixelSize{}.alternative("Measure in pixels"))
	}
	if r.Z == nil {
		return // eye bands often do run one way
	}
	// The limit falls as the field holds more periods, and chance explains less. Under heavy noise nothing can be told.
	if stretch, noise := r.stretch(); math.Abs(math.Log(stretch)) > max(0.25+1/r.Pattern.Periods, 5*noise) && noise < 0.15 {
		r.warn(fmt.Sprintf("The domains are %.1f times as %s. If the pixels are not square, give --pixel-size across by down, as in 20x50um.",
			max(stretch, 1/stretch), map[bool]string{true: "wide as they are high", false: "high as they are wide"}[stretch > 1]))
	}
}

// Incomparable says why the map cannot be held against those of animals, or is empty.
func (m *Map) Incomparable() string {
	return map[reliability.Verdict]string{
		reliability.Noise: "it looks like noise", reliability.NoRing: "it has no period",
		reliability.TooSmall: "the field is too small", reliability.TooFine: "the pixels are too coarse",
	}[m.Pattern.Verdict]
}

func (m *Map) patternWarnings() []sim.Warning {
	var text string
	switch m.Pattern.Verdict {
	case reliability.IsMap:
		return nil
	case reliability.Noise:
		text = "No map stands out from what shuffled pixels give: this is noise, or salt and pepper. If a map lies in a part of the field, choose that with --mask or --crop. A --band of your own measures it all the same."
		if m.Cells != nil {
			text = "No map stands out from what shuffled cells give: this is salt and pepper, or the cells are too few to show their map. A --band of your own measures the smoothed cells all the same."
		}
	case reliability.NoRing:
		if m.Z == nil || m.Simulated {
			return nil // irregular eye bands, patches of activity and coarsening models have a typical length all the same
		}
		text = "No one period stands out. This is smoothed noise, a slow gradient or a map too noisy to measure, so the numbers depend wholly on the band. Check --var and --kind, and give --band if you know the columns' spacing."
	case reliability.TooSmall:
		text = "The field is too small: it is under 2.5 periods of the map wide, too few for a spacing or a density. Check --mask and --crop."
	case reliability.TooFine:
		text = "The pattern repeats in fewer than four pixels, too few to find pinwheels or a spacing. It may be noise, or binned too coarsely. Check --var and --axes."
	}
	return []sim.Warning{{Text: text}}
}
