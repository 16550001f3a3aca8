package reliability

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"striate/sim/measure"
)

// Estimate measures a filtered map.
func Estimate(g measure.Grid, z []complex64) Estimates {
	count, spacing := len(measure.Pinwheels(g, z)), measure.PowerSpectrum(g, z).Spacing()
	wavelet, _ := measure.WaveletSpacing(g, z, spacing)
	return Estimates{float64(count), spacing, wavelet, measure.PinwheelDensity(g, count, spacing), measure.PinwheelDensity(g, count, wavelet)}
}

// Resampled has the measures of a map, and those of maps made by drawing its trials again at random.
//
// One map shows only the noise that lies beside its ring. The trials show all of it, also that which
// looks like columns, as spontaneous activity does.
type Resampled struct {
	Measured Estimates
	Draws    []Estimates
	// NoiseShare is the noise's share in the power of the filtered map.
	NoiseShare float64
}

// noiseIn is the relative error that the noise gives one measure. A drawn map has the noise once more, so it
// differs from the measured one as that does from the truth: by a scatter, and by a shift that all draws share.
func (r *Resampled) noiseIn(of func(Estimates) float64) (shift, scatter float64) {
	var changes []float64
	for _, draw := range r.Draws {
		if change := math.Log(of(draw) / of(r.Measured)); change-change == 0 {
			changes = append(changes, change)
		}
	}
	if len(changes) < 2 {
		return 0, 0
	}
	// If noise with a share s moves a measure by s·Δ, that of a drawn map has the share 2s/(1 + s), and adds only s·Δ·(1 − s)/(1 + s).
	const mostShare = 0.6
	share := min(r.NoiseShare, mostShare)
	shift, scatter = stat.MeanStdDev(changes, nil)
	return shift * (1 + share) / (1 - share), scatter
}

// widen adds that error to an estimate's.
func (r *Resampled) widen(e estimate, of func(Estimates) float64) estimate {
	if r == nil {
		return e
	}
	return e.widened(math.Hypot(r.noiseIn(of)))
}
