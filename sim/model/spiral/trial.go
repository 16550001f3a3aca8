package spiral

import (
	"math"
	"math/cmplx"

	"striate/sim/measure"
)

// The sizes of the inputs, in cells.
const (
	spotRadius = 5.0
	barWidth   = 5.0
	stripWidth = 5.0
)

// A role is what the outside input does to a cell.
type role int

const (
	inhibited role = iota - 1
	untouched
	excited
)

// A trial is one stimulus.
type trial struct {
	number, start int // the latter a step
	// orientation is φ in radians, and target the z that stands for it.
	orientation float64
	target      complex128
	doubled     bool

	shape string
	// winner is measured from the middle of the sheet, and heading is its direction.
	winner, heading complex128
}

// place is where a cell lies from the middle of the sheet, as x + iy with y downward.
func place(g measure.Grid, cell int) complex128 {
	return complex(float64(cell%g.Cols)-float64(g.Cols-1)/2, float64(cell/g.Cols)-float64(g.Rows-1)/2)
}

// nearest is the cell at such a place.
func nearest(g measure.Grid, at complex128) int {
	return int(math.Floor(imag(at)+float64(g.Rows)/2))*g.Cols + int(math.Floor(real(at)+float64(g.Cols)/2))
}

func (t *trial) aim(g measure.Grid, winner int) {
	t.winner = place(g, winner)
	t.heading = cmplx.Rect(1, cmplx.Phase(t.winner))
}

// role follows section 2.2. The spiral's inhibited strip always lies on the
// anticlockwise side of the bar, so its wave turns clockwise.
func (t *trial) role(g measure.Grid, cell int) role {
	at := place(g, cell)
	if t.shape == "spot" {
		if d := at - t.winner; real(d)*real(d)+imag(d)*imag(d) <= spotRadius*spotRadius {
			return excited
		}
		return untouched
	}
	at *= cmplx.Conj(t.heading)
	switch along, across := real(at), imag(at); {
	case along < 0 || across > barWidth/2:
		return untouched
	case across > -barWidth/2:
		return excited
	case t.shape == "spiral" && across > -barWidth/2-stripWidth:
		return inhibited
	}
	return untouched
}
