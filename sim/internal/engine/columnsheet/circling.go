package columnsheet

import (
	"math"

	"striate/sim/measure"
)

const (
	// circlingMaps is how many maps of rates, each of followEvery ms, the bumps are followed through.
	circlingMaps = 11
	// longestStride is the furthest in columns that a bump is taken to move from one map to the next.
	longestStride = 6
)

// circling is the rate in turns/s at which the slowest bump of the last map has gone round the middle of
// the sheet, or 0 unless all have gone the same way. The maps are in order of time.
func circling(g measure.Grid, maps [][]float32) float64 {
	if len(maps) < 2 {
		return math.NaN()
	}
	bumps := make([][]measure.Bump, len(maps))
	for i, rates := range maps {
		bumps[i] = measure.Bumps(g, rates, bumpFloor)
	}
	last := len(maps) - 1
	if len(bumps[last]) == 0 {
		return 0
	}
	least, most := math.Inf(1), math.Inf(-1)
	for _, b := range bumps[last] {
		angle := sweptAngle(g, b, bumps[:last])
		least, most = min(least, angle), max(most, angle)
	}
	seconds := float64(last) * followEvery / 1000
	return max(0, least, -most) / (2 * math.Pi * seconds)
}

// sweptAngle follows a bump back through earlier maps, and sums its turning about the middle of the sheet.
// A map with no bump near it is passed over.
func sweptAngle(g measure.Grid, b measure.Bump, earlier [][]measure.Bump) (radians float64) {
	width, height := g.Extent()
	azimuth := func(b measure.Bump) float64 { return math.Atan2(b.Y-height/2, b.X-width/2) }
	for i := len(earlier) - 1; i >= 0; i-- {
		nearest, stride := b, float64(longestStride)
		for _, other := range earlier[i] {
			if d := math.Hypot(other.X-b.X, other.Y-b.Y); d <= stride {
				nearest, stride = other, d
			}
		}
		radians += math.Remainder(azimuth(b)-azimuth(nearest), 2*math.Pi)
		b = nearest
	}
	return radians
}
