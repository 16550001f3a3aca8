package imaging

import (
	"image"
	"math"
)

// A RawPicture is what the camera saw, in its own pixels and before any mask.
type RawPicture struct {
	// Part is where it lies in the uncropped picture.
	Part image.Rectangle
	// Values are finite, row by row.
	Values []float32
}

// keepRawPicture takes the mean of the layers, unless that of the camera's frames is known already.
// A complex map has only its strength to show.
func (r *reading) keepRawPicture() error {
	a := r.array
	values := a.light
	switch {
	case values != nil:
	case a.im != nil:
		values = make([]float32, len(a.re[0]))
		for i := range values {
			values[i] = float32(math.Sqrt(dot(complex(a.re[0][i], a.im[0][i]), complex(a.re[0][i], a.im[0][i]))))
		}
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
	r.RawPicture = RawPicture{a.cropped, values}
	return nil
}

func toSingle(values []float64) []float32 {
	single := make([]float32, len(values))
	for i, v := range values {
		single[i] = float32(v)
	}
	return single
}
