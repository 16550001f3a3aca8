package imaging

import (
	"image"
	"math"
	"slices"

	"striate/sim"
)

// A RawPicture is what the camera saw, in its own pixels and before any mask.
type RawPicture struct {
	// Part is where it lies in the uncropped picture.
	Part image.Rectangle
	// Values are finite, row by row.
	Values []float32
	// Cortex marks the pixels that are used, and Excluded those that an exclusion or a drawn vessel leaves out.
	Cortex, Excluded []bool
}

// UsualRange holds all but the extremes of its values, so that a hot pixel does not darken the rest.
func (p RawPicture) UsualRange() sim.Range {
	sample := sortedSample(p.Values, nil, 50_000)
	return sim.Range{Min: quantile(sample, 0.002), Max: quantile(sample, 0.998)}
}

// keepRawPicture takes the mean of the layers, unless that of the camera's frames is known already.
// A complex map has only its strength to show.
func (r *reading) keepRawPicture() error {
	a := r.array
	values := slices.Clone(a.light)
	switch {
	case values != nil:
	case a.im != nil:
		values = make([]float32, len(a.re[0]))
		for i := range values {
			values[i] = float32(math.Sqrt(dot(complex(a.re[0][i], a.im[0][i]), complex(a.re[0][i], a.im[0][i]))))
		}
	case len(a.re) == 1:
		values = slices.Clone(a.re[0])
	default:
		values = toSingle(meanFrame(a.re))
	}
	low, _ := span(values, nil)
	if math.IsInf(low, 0) {
		low = 0
	}
	for i, v := range values {
		if !finite(v) {
			values[i] = float32(low)
		}
	}
	r.RawPicture = RawPicture{Part: a.cropped, Values: values}
	return nil
}

func toSingle(values []float64) []float32 {
	single := make([]float32, len(values))
	for i, v := range values {
		single[i] = float32(v)
	}
	return single
}

// meanFrame leaves out the frames that a camera has dropped, which are empty or constant. With no others it is NaN.
func meanFrame(frames [][]float32) []float64 {
	sums, counts := make([]float64, len(frames[0])), make([]float64, len(frames[0]))
	for _, frame := range frames {
		if low, high := span(frame, nil); !(low < high) {
			continue
		}
		for i, v := range frame {
			if finite(v) {
				sums[i], counts[i] = sums[i]+float64(v), counts[i]+1
			}
		}
	}
	for i := range sums {
		sums[i] /= counts[i]
	}
	return sums
}
