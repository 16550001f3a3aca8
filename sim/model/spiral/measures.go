package spiral

import (
	"math"
	"math/cmplx"

	"striate/sim/measure"
)

// radii are those of the circles on which the map is read, as shares of the sheet's side.
var radii = [...]float64{0.1, 0.2, 0.3, 0.4}

// pinwheelOrder is the larger, over both signs, of |mean exp(i(2θ ± azimuth))| between the circles.
func pinwheelOrder(g measure.Grid, z []complex64) float64 {
	var with, against complex128
	cells := 0.0
	for cell, one := range z {
		radius, azimuth := cmplx.Polar(place(g, cell))
		if radius /= float64(g.Cols); radius >= radii[0] && radius <= radii[len(radii)-1] {
			angle := cmplx.Phase(complex128(one))
			with += cmplx.Rect(1, angle+azimuth)
			against += cmplx.Rect(1, angle-azimuth)
			cells++
		}
	}
	return max(cmplx.Abs(with), cmplx.Abs(against)) / cells
}

// windingCircles counts the circles round which arg z makes one turn, in the commoner sense.
func windingCircles(g measure.Grid, z []complex64) float64 {
	byTurns := map[float64]float64{}
	for _, share := range radii {
		radius := share * float64(g.Cols)
		points := math.Ceil(16 * radius)
		at := func(k float64) complex128 {
			return complex128(z[nearest(g, cmplx.Rect(radius, 2*math.Pi*math.Mod(k, points)/points))])
		}
		turned := 0.0
		for k := 0.0; k < points; k++ {
			turned += cmplx.Phase(at(k+1) * cmplx.Conj(at(k)))
		}
		byTurns[math.Round(turned/(2*math.Pi))]++
	}
	return max(byTurns[1], byTurns[-1])
}

// A wave is when each cell first fired in a whole trial. Before there is one, it has no heading.
type wave struct {
	grid    measure.Grid
	first   []float32
	heading complex128
}

func (w wave) cover() float64 {
	if w.heading == 0 {
		return math.NaN()
	}
	fired := 0.0
	for _, time := range w.first {
		if time != never {
			fired++
		}
	}
	return fired / float64(len(w.first))
}

// arrival is the time at 0.3 of the sheet from its middle, some degrees clockwise of the heading.
func (w wave) arrival(degrees float64) float64 {
	return float64(w.first[nearest(w.grid, w.heading*cmplx.Rect(0.3*float64(w.grid.Cols), degrees*math.Pi/180))])
}

func (w wave) twist() float64 { return w.arrival(315) - w.arrival(45) }
