package macrocolumn

import (
	"math"

	"striate/sim/internal/numeric/random"
)

// The choices of input.
const (
	inputBars    = "bars"
	inputClasses = "classes"
	inputNone    = "none"
)

const (
	side         = 16
	pixels       = side * side // N
	recentImages = 6

	// The first half of the bars are level, and the rest upright.
	bars     = 8
	barWidth = 2 * side / bars

	// A class is a stripe at one orientation, and its variants are that stripe moved sideways.
	classes     = 6
	variants    = 7
	usualShift  = 0.35 // pixels
	stripeWidth = 3.9  // pixels
)

// A field is an image or a receptive field, row by row from the top.
type field [pixels]float64

func (f *field) sum() (total float64) {
	for _, v := range f {
		total += v
	}
	return total
}

func (f *field) dot(other *field) (total float64) {
	for j, v := range f {
		total += v * other[j]
	}
	return total
}

// barsAt gives the two bars that cover a pixel.
func barsAt(pixel int) (level, upright int) {
	return pixel / side / barWidth, bars/2 + pixel%side/barWidth
}

// drawBars shows each bar with some chance. Where two cross, a pixel is still 1.
func (f *field) drawBars(key random.Key, chance float64) {
	var shown [bars]float64
	for bar := range shown {
		if key.At(bar).Uniform() < chance {
			shown[bar] = 1
		}
	}
	for j := range f {
		level, upright := barsAt(j)
		f[j] = max(shown[level], shown[upright])
	}
}

// drawPattern draws one of the classes·variants patterns, which are numbered class by class.
func (f *field) drawPattern(pattern int, variantShift float64) {
	const centre = (side - 1) / 2.0
	sin, cos := math.Sincos(math.Pi * float64(pattern/variants) / classes)
	shift := variantShift * float64(pattern%variants-variants/2)
	for j := range f {
		x, y := float64(j%side)-centre, centre-float64(j/side)
		f[j] = 0
		if math.Abs(y*cos-x*sin-shift) < stripeWidth/2 {
			f[j] = 1
		}
	}
}
