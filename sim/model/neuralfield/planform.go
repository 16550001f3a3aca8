package neuralfield

import (
	"cmp"
	"math"
	"slices"

	"striate/sim/measure"
)

// A planform is the symmetry of a pattern. Scripts see its number.
type planform int

const (
	even planform = iota
	stripes
	squares
	rhombs
	hexagons
	mixed
)

var planformNames = [...]string{even: "even", stripes: "stripes", squares: "squares", rhombs: "rhombs", hexagons: "hexagons", mixed: "mixed"}

const (
	// ringRatio is the factor by which a wave's frequency may differ from the strongest's. It leaves out the harmonics of squares, at √2.
	ringRatio = 1.25
	// leadingShare is how much of the power of those waves the leading ones hold.
	leadingShare = 0.95
	// squareTolerance is how far from 90° the waves of squares may cross, in degrees.
	squareTolerance = 5
	// faintestPattern is the least power of a wave that makes a pattern: that of an amplitude of 0.002.
	faintestPattern = 1e-6
)

// A wave has p cycles across a square sheet and q down it.
type wave struct {
	p, q  int
	power float64
}

func (w wave) cycles() float64 { return math.Hypot(float64(w.p), float64(w.q)) }

// leadingWaves are the fewest that hold leadingShare of the power near the strongest wave's frequency, strongest first.
// Of each wave and its opposite, which a real map has alike, only one is counted.
func leadingWaves(g measure.Grid, activity []float32) []wave {
	spectrum := measure.PowerSpectrum(g, activity)
	var waves []wave
	for p := range g.Cols / 2 {
		for q := 1 - g.Rows/2; q < g.Rows/2; q++ {
			if p > 0 || q > 0 {
				waves = append(waves, wave{p, q, spectrum.At(p, q)})
			}
		}
	}
	if len(waves) == 0 {
		return nil
	}
	strongest := slices.MaxFunc(waves, func(a, b wave) int { return cmp.Compare(a.power, b.power) })
	if !(strongest.power > faintestPattern) {
		return nil
	}
	waves = slices.DeleteFunc(waves, func(w wave) bool {
		ratio := w.cycles() / strongest.cycles()
		return ratio > ringRatio || ratio < 1/ringRatio
	})
	slices.SortStableFunc(waves, func(a, b wave) int { return cmp.Compare(b.power, a.power) })
	total := 0.0
	for _, w := range waves {
		total += w.power
	}
	count := 0
	for held := 0.0; held < leadingShare*total; count++ {
		held += waves[count].power
	}
	return waves[:count]
}

// waveAngle is that between the two strongest waves, from 0° to 90°.
func waveAngle(waves []wave) float64 {
	if len(waves) < 2 {
		return math.NaN()
	}
	a, b := waves[0], waves[1]
	return math.Atan2(math.Abs(float64(a.p*b.q-a.q*b.p)), math.Abs(float64(a.p*b.p+a.q*b.q))) * 180 / math.Pi
}

// planformOf names the pattern that some leading waves make.
func planformOf(waves []wave) planform {
	// Two waves that are this close in direction are one set of stripes that bends.
	const leastAngle = 20
	switch angle := waveAngle(waves); {
	case len(waves) == 0:
		return even
	case len(waves) == 1:
		return stripes
	case len(waves) == 3 && closeTriangle(waves[0], waves[1], waves[2]):
		return hexagons
	case len(waves) > 2 || waves[1].power < waves[0].power/2 || angle < leastAngle:
		return mixed
	case angle < 90-squareTolerance:
		return rhombs
	}
	return squares
}

// closeTriangle tells whether a ± b ± c is zero for some choice of signs.
func closeTriangle(a, b, c wave) bool {
	for _, sign := range [][2]int{{1, 1}, {1, -1}, {-1, 1}, {-1, -1}} {
		if a.p+sign[0]*b.p+sign[1]*c.p == 0 && a.q+sign[0]*b.q+sign[1]*c.q == 0 {
			return true
		}
	}
	return false
}
