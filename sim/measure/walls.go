package measure

import (
	"math"
	"math/cmplx"
)

// RightShare is the share of an eye map's sites that prefer the right eye.
func RightShare(g Grid, m []float32) float64 {
	var share mean
	for i := range g.inside {
		share.count(m[i] > 0)
	}
	return share.value()
}

// WallShare is the share of neighbouring pairs of sites that prefer different eyes.
func WallShare(g Grid, m []float32) float64 {
	var share mean
	for i, v := range m {
		g.eachNeighbour(i, func(j int, _ step) {
			share.count((v > 0) != (m[j] > 0))
		})
	}
	return share.value()
}

// PinwheelsOffWall is the share of pinwheels that lie away from the borders
// between the eyes: no corner of their cell has a neighbour of the other eye.
// Chance is the share of all cells that do.
func PinwheelsOffWall(g Grid, z []complex64, m []float32) (share, chance float64) {
	wall := wallSites(g, m)
	var pinwheels, cells mean
	g.eachCell(func(_, _ int, _ cell, corners []int) {
		away := true
		for _, i := range corners {
			away = away && !wall[i]
		}
		cells.count(away)
		if winding(z, corners) != 0 {
			pinwheels.count(away)
		}
	})
	return pinwheels.value(), cells.value()
}

// CrossingAngle is the mean acute angle, in degrees, at which lines of equal
// orientation cross the borders between the eyes. Chance is 45°. Both the eye
// map and z/|z| are first smoothed by two passes of the mean over neighbours.
func CrossingAngle(g Grid, z []complex64, m []float32) float64 {
	phase := make([]complex128, len(z))
	for i, v := range z {
		if v != 0 {
			phase[i] = complex128(v) / complex(cmplx.Abs(complex128(v)), 0)
		}
	}
	phase = smooth(g, smooth(g, phase))
	eye := smooth(g, smooth(g, widen(m)))

	var angle mean
	for i, isWall := range wallSites(g, m) {
		if !isWall {
			continue
		}
		mx, my := gradient(g, eye, i)
		zx, zy := gradient(g, phase, i)
		angle.addAngle(complex(real(mx), real(my)), complex(cross(phase[i], zx), cross(phase[i], zy)))
	}
	return angle.value()
}

// EdgeAngle is the mean acute angle, in degrees, at which the borders between
// the eyes meet the edges of the map. Chance is 45°. It is read in the third to
// fifth rows from each edge, after one smoothing pass, leaving out the corners.
func EdgeAngle(g Grid, m []float32) float64 {
	const corner = 10 // sites
	eye := smooth(g, widen(m))
	var angle mean
	for i, isWall := range wallSites(g, m) {
		col, row := i%g.Cols, i/g.Cols
		fromSide, fromTop := min(col, g.Cols-1-col), min(row, g.Rows-1-row)
		depth := min(fromSide, fromTop)
		if !isWall || depth < 2 || depth > 4 || max(fromSide, fromTop) < corner {
			continue
		}
		normal := complex(1, 0)
		if fromTop < fromSide {
			normal = complex(0, 1)
		}
		mx, my := gradient(g, eye, i)
		angle.addAngle(complex(real(mx), real(my)), normal)
	}
	return angle.value()
}

// addAngle adds the acute angle in degrees between two vectors, if both have a direction.
func (m *mean) addAngle(a, b complex128) {
	if between := a * cmplx.Conj(b); between != 0 {
		m.add(math.Atan2(math.Abs(imag(between)), math.Abs(real(between))) * 180 / math.Pi)
	}
}

func (g Grid) eachNeighbour(i int, visit func(j int, s step)) {
	if !g.Mask.Holds(i) {
		return
	}
	col, row := i%g.Cols, i/g.Cols
	for _, s := range g.steps(row) {
		if j, ok := g.Index(col+s.cols, row+s.rows); ok && j != i {
			visit(j, s)
		}
	}
}

// wallSites marks the sites that have a neighbour of the other eye.
func wallSites(g Grid, m []float32) []bool {
	wall := make([]bool, len(m))
	for i, v := range m {
		g.eachNeighbour(i, func(j int, _ step) {
			wall[i] = wall[i] || (v > 0) != (m[j] > 0)
		})
	}
	return wall
}

func widen(m []float32) []complex128 {
	wide := make([]complex128, len(m))
	for i, v := range m {
		wide[i] = complex(float64(v), 0)
	}
	return wide
}

// smooth replaces each site by the mean of itself and its neighbours.
func smooth(g Grid, u []complex128) []complex128 {
	out := make([]complex128, len(u))
	for i, sum := range u {
		count := 1.0
		g.eachNeighbour(i, func(j int, _ step) {
			sum += u[j]
			count++
		})
		out[i] = sum * complex(1/count, 0)
	}
	return out
}

// gradient is the slope of u at a site, up to a positive factor.
func gradient(g Grid, u []complex128, i int) (x, y complex128) {
	g.eachNeighbour(i, func(j int, s step) {
		x += (u[j] - u[i]) * complex(s.x, 0)
		y += (u[j] - u[i]) * complex(s.y, 0)
	})
	return x, y
}

// WallDistance is how far a place lies from the nearest border between the eyes, where
// m interpolated along a bond is zero. It looks no further than reach, and then returns that.
func WallDistance(g Grid, m []float32, x, y, reach float64) float64 {
	col, row, span := int(x/g.Spacing), int(y/g.rowPitch()), int(reach/g.rowPitch())+2
	for r := row - span; r <= row+span; r++ {
		for c := col - span; c <= col+span; c++ {
			i, ok := g.Index(c, r)
			steps := g.steps(r)
			for k := 0; ok && k < len(steps)/2; k++ {
				if j, ok := g.Index(c+steps[k].cols, r+steps[k].rows); ok && (m[i] > 0) != (m[j] > 0) {
					siteX, siteY := g.Position(c, r)
					along := g.Spacing * float64(m[i]/(m[i]-m[j]))
					reach = min(reach, math.Hypot(siteX+along*steps[k].x-x, siteY+along*steps[k].y-y))
				}
			}
		}
	}
	return reach
}
