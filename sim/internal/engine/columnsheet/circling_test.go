package columnsheet

import (
	"math"
	"testing"

	"striate/sim/measure"
)

// orbits draws Gaussian bumps, evenly spaced at first, that go round the middle of a sheet at some turns/s.
func orbits(g measure.Grid, speeds []float64) [][]float32 {
	const radius, width, peak = 11, 2, 200
	maps := make([][]float32, circlingMaps)
	for i := range maps {
		maps[i] = make([]float32, g.Sites())
		for k, speed := range speeds {
			sin, cos := math.Sincos(2 * math.Pi * (float64(k)/float64(len(speeds)) + speed*float64(i)*followEvery/1000))
			for site := range maps[i] {
				x, y := g.Position(site%g.Cols, site/g.Cols)
				d := math.Hypot(x-15-radius*cos, y-15-radius*sin) / width
				maps[i][site] += float32(peak * math.Exp(-d*d/2))
			}
		}
	}
	return maps
}

func TestCirclingIsTheSlowestBumpsRateOfTurning(t *testing.T) {
	const tolerance = 0.03 // turns/s: one column of the orbit in half a second
	g := measure.Grid{Cols: 30, Rows: 30, Spacing: 1}
	for _, c := range []struct {
		speeds []float64
		want   float64
	}{
		{[]float64{0.5, 0.5, 0.5}, 0.5},
		{[]float64{-1, -1, -1}, 1},
		{[]float64{0.3, 0.5}, 0.3},
		{[]float64{0.2, -0.2}, 0},
		{[]float64{0, 0, 0}, 0},
		{nil, 0},
	} {
		if got := circling(g, orbits(g, c.speeds)); !(math.Abs(got-c.want) <= tolerance) {
			t.Errorf("bumps at %v turns/s circle at %.3f, want %v", c.speeds, got, c.want)
		}
	}
}
