package plasticity

import (
	"math"

	"striate/sim"
)

// path joins some points.
func path(name string, mark sim.Mark, points ...sim.Point) sim.Series {
	s := sim.Series{Name: name, Mark: mark}
	for _, p := range points {
		s.X, s.Y = append(s.X, p.X), append(s.Y, p.Y)
	}
	return s
}

// arrow is a line with a head, drawn in one stroke.
func arrow(name string, from, to sim.Point) sim.Series {
	const long, wide = 0.16, 0.07
	dx, dy := to.X-from.X, to.Y-from.Y
	barb := func(side float64) sim.Point {
		return sim.Point{X: to.X - long*dx - side*dy, Y: to.Y - long*dy + side*dx}
	}
	return path(name, sim.MarkLine, from, to, barb(wide), to, barb(-wide))
}

// arc is part of the unit circle, from the x axis through an angle in radians.
func arc(name string, angle float64) sim.Series {
	const pieces = 90
	points := make([]sim.Point, pieces+1)
	for i := range points {
		points[i].Y, points[i].X = math.Sincos(angle * float64(i) / pieces)
	}
	return path(name, sim.MarkLine, points...)
}

func thin(s sim.Series) sim.Series {
	s.Reference = true
	return s
}

// square plots series in a plane with one range for both axes.
func square(x, y string, over sim.Range, series ...sim.Series) *sim.Plot {
	return &sim.Plot{
		X: sim.Axis{Label: x, Range: over, Fixed: true}, Y: sim.Axis{Label: y, Range: over, Fixed: true},
		Series: series, Square: true,
	}
}

// weightBars draws weights whose inputs are numbered from first + 1.
func weightBars(name string, weights []float64, first int) sim.Series {
	s := sim.Series{Name: name, Y: weights, Mark: sim.MarkBars}
	for i := range weights {
		s.X = append(s.X, float64(first+i+1))
	}
	if len(weights) == 1 {
		s.Mark = sim.MarkDots // a bar takes its width from its neighbours
	}
	return s
}

func weightPlot(inputs int, atLeast sim.Range, series ...sim.Series) *sim.Plot {
	return &sim.Plot{
		X: sim.Axis{Label: "input", Range: sim.Range{Min: 0.5, Max: float64(inputs) + 0.5}, Fixed: true},
		Y: sim.Axis{Label: "weight", Range: atLeast}, Series: series,
	}
}

// distribution draws the share of the outputs in bins of a width.
func distribution(outputs []float64, width float64, atLeast sim.Range) *sim.Plot {
	shares := sim.Histogram(outputs, width, atLeast)
	shares.Name = "outputs"
	return &sim.Plot{
		X: sim.Axis{Label: "output y", Range: atLeast}, Y: sim.Axis{Label: "share", Range: sim.Range{Max: 0.1}},
		Series: []sim.Series{shares},
	}
}
