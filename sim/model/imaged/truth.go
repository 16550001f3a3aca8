package imaged

import (
	"math"
	"math/cmplx"

	"striate/sim"
	"striate/sim/internal/imaging"
	"striate/sim/measure"
)

// observeTruth holds the measures against those of a simulation's map without its noise, within the same mask.
func observeTruth(f *sim.Frame, a *imaging.Analysis, truth []complex64) {
	f.SetMeasure("true_pinwheels", func() float64 { return float64(len(measure.Pinwheels(a.Grid, truth))) })
	f.SetMeasure("count_error", func() float64 { return f.Measure("pinwheels") / f.Measure("true_pinwheels") })
	f.SetMeasure("spacing_error", func() float64 { return f.Measure("wavelet_spacing") / waveletSpacing(a.Grid, truth) })
	f.SetMeasure("angle_error", func() float64 {
		sum, count := 0.0, 0.0
		for i, z := range a.Filtered() {
			if a.Mask.Holds(i) && truth[i] != 0 {
				sum, count = sum+math.Abs(cmplx.Phase(complex128(z)/complex128(truth[i]))), count+1
			}
		}
		return sum / count * 90 / math.Pi
	})
}
