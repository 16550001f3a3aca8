package imaging

import (
	"slices"
	"sync"
)

// trials are the pictures of a stack. The map is linear in them, so a resampled map is the
// measured one plus a weighted sum of pictures.
type trials struct {
	// Each stimulus has its angle, its pictures, their mean after any division, and its share in the map.
	angles   []float64
	pictures [][][]float32
	means    [][]float32
	weights  []complex128
	// reference is the picture by which they are divided, or nil. They hold numbers only inside.
	reference []float32
	inside    []bool
	// scale turns a ratio into percent, and is otherwise 1. sign is −1 if active cortex darkens, and otherwise 1.
	scale, sign float64
	levels      func() [][]float64
}

// keepTrials notes the trials, and prepares the test of their labels.
func (r *reading) keepTrials(angles []float64, all responses, darker bool) {
	t := &trials{
		angles: all.angles, means: all.pictures, weights: cosineWeights(all), reference: all.reference, inside: slices.Clone(r.inside),
		scale: 1 + 99*indicator(all.reference != nil || r.given.Baseline != ""), sign: 1 - 2*indicator(darker),
	}
	t.levels = sync.OnceValue(t.findLevels)
	for _, angle := range all.angles {
		var pictures [][]float32
		for k, layer := range r.array.re {
			if angles[k] == angle && !r.isLost(k) {
				pictures = append(pictures, layer)
			}
		}
		t.pictures = append(t.pictures, pictures)
	}
	r.trials = t
	r.prepareLabelShuffle(angles)
}

// resample gives the trials the pixels that the map has been given.
func (t *trials) resample(to resampling) {
	for stimulus, pictures := range t.pictures {
		for k, picture := range pictures {
			pictures[k] = resample(to, picture)
		}
		t.means[stimulus] = resample(to, t.means[stimulus])
	}
	t.reference, t.inside = resample(to, t.reference), to.marks(t.inside)
}

// HasTrials tells whether every stimulus was shown more than once, so that the map has a [Certainty].
func (m *Map) HasTrials() bool {
	return m.trials != nil && !slices.ContainsFunc(m.trials.pictures, func(pictures [][]float32) bool { return len(pictures) < 2 })
}
