package measure

import (
	"math"
	"math/cmplx"
)

// A Pinwheel is a point round which every orientation occurs once.
type Pinwheel struct {
	X, Y float64
	// Sign is +1 if the orientation turns anticlockwise along an anticlockwise
	// loop as seen on screen, and −1 otherwise.
	Sign int
}

// Pinwheels finds the cells of the grid round which arg z winds, and places a
// pinwheel in each where the interpolated z vanishes.
func Pinwheels(g Grid, z []complex64) []Pinwheel {
	var found []Pinwheel
	width, height := g.Extent()
	visit := func(col, row int, shape cell, corners []int) {
		sign := winding(z, corners)
		if sign == 0 {
			return
		}
		x, y := g.Position(col, row)
		dx, dy := zero(z, shape, corners)
		x, y = x+dx*g.Spacing, y+dy*g.Spacing
		if g.Periodic {
			x, y = math.Mod(x+width, width), math.Mod(y, height)
		}
		found = append(found, Pinwheel{X: x, Y: y, Sign: sign})
	}
	// Away from the edges, a cell is passed over if either part of z has one sign all round it.
	var corners [4]int
	above, below := make([]uint8, g.Cols), make([]uint8, g.Cols)
	for row := range g.Rows {
		if above, below = below, above; row == 0 {
			markSigns(above, z)
		}
		markSigns(below, z[min(row+1, g.Rows-1)*g.Cols:])
		for col := range above {
			if col == 0 || col == len(above)-1 || row == g.Rows-1 || above[col]|above[col+1]|below[col-1]|below[col]|below[col+1] == allSigns {
				g.cellsAt(col, row, &corners, visit)
			}
		}
	}
	return found
}

const allSigns = 0b1111

// markSigns gives each value a bit for the side of the real axis on which it lies, and another for the imaginary axis, or two if it is on that.
func markSigns(marks []uint8, z []complex64) {
	bit := func(holds bool) uint8 {
		if holds {
			return 1
		}
		return 0
	}
	for i, v := range z[:len(marks)] {
		marks[i] = 1 + bit(imag(v) > 0) | bit(real(v) <= 0)<<2 | bit(real(v) >= 0)<<3
	}
}

// PinwheelDensity is the number of pinwheels per squared column spacing.
func PinwheelDensity(g Grid, pinwheels int, spacing float64) float64 {
	return float64(pinwheels) * spacing * spacing / g.area()
}

// Preference is the orientation θ that z stands for, in radians from 0 up to π.
func Preference(z complex128) float64 { return math.Mod(cmplx.Phase(z)/2+math.Pi, math.Pi) }

// Selectivity is the mean of |z|.
func Selectivity(g Grid, z []complex64) float64 {
	var m mean
	for i := range g.inside {
		m.add(math.Sqrt(squared(complex128(z[i]))))
	}
	return m.value()
}

// winding is the sum of the wrapped differences of arg z round a cell, in turns,
// found by counting the signed crossings of the positive real axis.
func winding(z []complex64, corners []int) int {
	turns := 0
	a := complex128(z[corners[len(corners)-1]])
	for _, i := range corners {
		b := complex128(z[i])
		switch {
		case imag(a) <= 0 && imag(b) > 0 && cross(a, b) > 0:
			turns++
		case imag(a) > 0 && imag(b) <= 0 && cross(a, b) < 0:
			turns--
		}
		a = b
	}
	return -turns // the corners run clockwise
}

func cross(a, b complex128) float64 {
	return real(a)*imag(b) - imag(a)*real(b)
}

// zero returns where z vanishes in a cell, relative to its first corner and in
// grid spacings, with z linear on each triangle of the cell.
func zero(z []complex64, shape cell, corners []int) (x, y float64) {
	a := complex128(z[corners[0]])
	for k := 2; k < len(corners); k++ {
		b, c := complex128(z[corners[k-1]]), complex128(z[corners[k]])
		total := cross(a, b) + cross(b, c) + cross(c, a)
		towardB, towardC := cross(c, a)/total, cross(a, b)/total
		if towardB >= 0 && towardC >= 0 && towardB+towardC <= 1 {
			return towardB*shape[k-1].x + towardC*shape[k].x, towardB*shape[k-1].y + towardC*shape[k].y
		}
	}
	for _, corner := range shape {
		x += corner.x / float64(len(shape))
		y += corner.y / float64(len(shape))
	}
	return x, y
}
