package neuralfield

import (
	"math"
	"testing"

	"striate/sim/measure"
)

func TestPlanformsOfSumsOfCosines(t *testing.T) {
	g := measure.Grid{Cols: 48, Rows: 48, Spacing: 1, Periodic: true}
	for _, c := range []struct {
		waves []wave
		want  planform
		angle float64
	}{
		{nil, even, 0},
		{[]wave{{3, 4, 1}, {6, 8, 0.3}}, stripes, 0},
		{[]wave{{5, 0, 1}, {0, 5, 1}, {5, 5, 0.3}, {5, -5, 0.3}}, squares, 90},
		{[]wave{{3, 4, 1}, {-4, 3, 1}}, squares, 90},
		{[]wave{{3, 4, 1}, {3, -4, 1}}, rhombs, 73.74},
		{[]wave{{2, 1, 1}, {1, 2, 1}}, rhombs, 36.87},
		{[]wave{{8, 0, 1}, {4, 7, 0.9}, {-4, 7, 0.8}}, hexagons, 60.26},
		{[]wave{{5, 0, 1}, {0, 5, 0.9}, {3, 4, 0.8}}, mixed, 90},
		{[]wave{{5, 0, 1}, {0, 5, 0.2}}, mixed, 90},
		{[]wave{{7, 0, 1}, {7, 1, 1}}, mixed, 8.13},
	} {
		activity := make([]float32, g.Sites())
		for i := range activity {
			for _, w := range c.waves {
				phase := 2 * math.Pi * float64(w.p*(i%g.Cols)+w.q*(i/g.Cols)) / float64(g.Cols)
				activity[i] += float32(math.Sqrt(w.power) * math.Cos(phase+1))
			}
		}
		waves := leadingWaves(g, activity)
		if got := planformOf(waves); got != c.want || len(waves) > 1 && math.Abs(waveAngle(waves)-c.angle) > 0.01 {
			t.Errorf("%v make %s at %.2f°, want %s at %v°", c.waves, planformNames[got], waveAngle(waves), planformNames[c.want], c.angle)
		}
	}
}
