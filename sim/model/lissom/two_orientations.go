package lissom

import (
	"striate/sim"
	"striate/sim/measure"
)

var twoOrientationsMeasure = sim.Measure{
	Name: "two_orientation_share", Title: "Share of two orientations", Decimals: 2,
	Help: "Share of the units whose preferences lie in the two fullest ranges of 30°. It is 1/3 if all orientations are equally common.",
}

// twoOrientationShare is the largest share of a map that two separate ranges of 30° hold.
func twoOrientationShare(g measure.Grid, z []complex64) float64 {
	const bins, binsPerRange = 36, 6
	var ranges [bins]float64 // by the bin at which each starts
	for bin, share := range measure.OrientationHistogram(g, z, bins) {
		for back := range binsPerRange {
			ranges[(bin-back+bins)%bins] += share
		}
	}
	best := 0.0
	for first := range bins {
		for gap := binsPerRange; gap <= bins/2; gap++ {
			best = max(best, ranges[first]+ranges[(first+gap)%bins])
		}
	}
	return best
}
