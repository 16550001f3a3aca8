package imaging

import (
	"cmp"
	"math"
	"math/cmplx"
)

// This file has what a figure must know of a map, beyond its values.

// HasSelectivity tells whether the file gave each pixel a strength as well as an angle.
func (m *Map) HasSelectivity() bool {
	if m.Z == nil || m.Cells != nil {
		return false
	}
	// Resampling shortens z where the angle turns fast, so bare angles have one length only nearly everywhere.
	lengths := sortedSample(magnitudesOf(m.Z), m.cortex(), 20_000)
	return len(lengths) > 0 && quantile(lengths, 0.25) < 0.9*quantile(lengths, 0.75)
}

// RelativeSelectivity is |z| after the band-pass, over the value that 99% of the cortex stays under.
func (a *Analysis) RelativeSelectivity() []float32 {
	lengths := magnitudesOf(a.Filtered())
	top := float32(cmp.Or(quantile(sortedSample(lengths, a.cortex(), 20_000), 0.99), 1))
	for i := range lengths {
		lengths[i] /= top
	}
	return lengths
}

// ConditionReach is the change either way that 99.5% of the pixels of the [Analysis.Conditions] stay within.
// A grey scale that ends there is not flattened by a few pixels on a vessel.
func (a *Analysis) ConditionReach() (reach float64) {
	_, pictures := a.Conditions()
	cortex := a.cortex()
	for _, picture := range pictures {
		values := sortedSample(picture, cortex, 20_000)
		reach += math.Max(-quantile(values, 0.0025), quantile(values, 0.9975)) / float64(len(pictures))
	}
	return reach
}

// Darkens tells whether active cortex was taken to be darker in the pictures of a stack.
func (m *Map) Darkens() bool { return m.trials != nil && m.trials.sign < 0 }

// BarsOf is the orientation of the bars of the stimulus that has some angle, in degrees.
func (m *Map) BarsOf(angle float64) float64 {
	return angle + 90*indicator(m.Settled.AnglesOf == ofMotion)
}

func (m *Map) cortex() []bool { return where(m.Grid, m.Mask.Holds) }

func magnitudesOf(z []complex64) []float32 {
	lengths := make([]float32, len(z))
	for i, v := range z {
		lengths[i] = float32(cmplx.Abs(complex128(v)))
	}
	return lengths
}
