// Package measure turns cortical maps and spike trains into numbers. Its
// functions are pure, and serve simulated and imaged maps alike.
//
// A map is a slice with one value a site, row by row from the top. An
// orientation map holds z = selectivity·exp(2iθ); an eye map is positive for the
// right eye. A result that is undefined for the given data is NaN.
package measure

import (
	"math"
	"slices"
)

// hexRowPitch is the distance between rows of a hexagonal lattice of unit spacing.
const hexRowPitch = 0.8660254037844386

// A Grid says where the sites of a map lie. They fill a rectangle whose top left
// corner is the origin, with x to the right and y downward.
type Grid struct {
	Cols, Rows int
	// Spacing is the distance between neighbouring sites. Lengths are in its unit.
	Spacing float64
	// Hexagonal moves odd rows half a site to the right, and rows √3/2 apart.
	Hexagonal bool
	// Periodic joins opposite edges.
	Periodic bool
	// Mask, if not nil, says which sites hold cortex. No measure reads the others.
	Mask *Mask
}

// A Mask is a set of sites.
type Mask struct {
	inside []bool
	count  int
}

// NewMask keeps the sites, row by row, for which inside is true.
func NewMask(inside []bool) *Mask {
	m := &Mask{inside: slices.Clone(inside)}
	for _, held := range inside {
		if held {
			m.count++
		}
	}
	return m
}

// Holds tells whether a site is inside the mask. A nil mask holds all.
func (m *Mask) Holds(site int) bool { return m == nil || m.inside[site] }

// inside yields the sites that the mask holds.
func (g Grid) inside(yield func(site int) bool) {
	for i := range g.Sites() {
		if g.Mask.Holds(i) && !yield(i) {
			return
		}
	}
}

// Sites is the number of sites.
func (g Grid) Sites() int { return g.Cols * g.Rows }

// Extent is the size of the rectangle that the sites fill.
func (g Grid) Extent() (width, height float64) {
	return float64(g.Cols) * g.Spacing, float64(g.Rows) * g.rowPitch()
}

func (g Grid) rowPitch() float64 {
	if g.Hexagonal {
		return g.Spacing * hexRowPitch
	}
	return g.Spacing
}

// Position is the centre of a site, which may lie beyond the edges.
func (g Grid) Position(col, row int) (x, y float64) {
	x = float64(col) + 0.5
	if g.Hexagonal {
		x += 0.5*float64(row&1) - 0.25
	}
	return x * g.Spacing, (float64(row) + 0.5) * g.rowPitch()
}

// Index finds a site in a map's slice. Beyond an edge it wraps round if the grid
// is periodic. Otherwise, and outside the mask, it reports false. A hexagonal grid
// with an odd number of rows joins its top and bottom half a site apart, as its geometry demands.
func (g Grid) Index(col, row int) (int, bool) {
	if uint(col) < uint(g.Cols) && uint(row) < uint(g.Rows) {
		return row*g.Cols + col, g.Mask.Holds(row*g.Cols + col)
	}
	if !g.Periodic {
		return 0, false
	}
	inside := modulo(row, g.Rows)
	if g.Hexagonal {
		laps := (row - inside) / g.Rows
		col += inside>>1 - row>>1 + laps*(g.Rows/2)
	}
	site := inside*g.Cols + modulo(col, g.Cols)
	return site, g.Mask.Holds(site)
}

func modulo(i, n int) int { return (i%n + n) % n }

// A step leads from a site to a neighbour.
type step struct {
	cols, rows int
	x, y       float64 // its direction
}

// The steps to a site's neighbours, clockwise on screen from the right.
var (
	squareSteps = []step{{1, 0, 1, 0}, {0, 1, 0, 1}, {-1, 0, -1, 0}, {0, -1, 0, -1}}
	hexSteps    = [2][]step{hexagon(0), hexagon(1)}
)

func hexagon(odd int) []step {
	const h = hexRowPitch
	return []step{
		{1, 0, 1, 0}, {odd, 1, 0.5, h}, {odd - 1, 1, -0.5, h},
		{-1, 0, -1, 0}, {odd - 1, -1, -0.5, -h}, {odd, -1, 0.5, -h},
	}
}

func (g Grid) steps(row int) []step {
	if g.Hexagonal {
		return hexSteps[row&1]
	}
	return squareSteps
}

// A cell is an elementary triangle or square: the steps from its first corner
// to each of its corners, clockwise on screen.
type cell []step

var (
	squareCells = []cell{{{}, squareSteps[0], {1, 1, 1, 1}, squareSteps[1]}}
	hexCells    = [2][]cell{triangles(hexSteps[0]), triangles(hexSteps[1])}
)

func triangles(s []step) []cell {
	return []cell{{{}, s[0], s[1]}, {{}, s[1], s[2]}}
}

// eachCell visits every elementary cell with its first site and its corners' indices.
func (g Grid) eachCell(visit func(col, row int, shape cell, corners []int)) {
	var corners [4]int
	for row := range g.Rows {
		for col := range g.Cols {
			g.cellsAt(col, row, &corners, visit)
		}
	}
}

// cellsAt visits the cells whose first site is the one given. The corners are room for their indices.
func (g *Grid) cellsAt(col, row int, corners *[4]int, visit func(col, row int, shape cell, corners []int)) {
	shapes := squareCells
	if g.Hexagonal {
		shapes = hexCells[row&1]
	}
	awayFromEdges := col > 0 && col < g.Cols-1 && row < g.Rows-1
	for _, shape := range shapes {
		whole := true
		for k := 0; k < len(shape) && whole; k++ {
			if awayFromEdges {
				corners[k] = (row+shape[k].rows)*g.Cols + col + shape[k].cols
				whole = g.Mask.Holds(corners[k])
			} else {
				corners[k], whole = g.Index(col+shape[k].cols, row+shape[k].rows)
			}
		}
		if whole {
			visit(col, row, shape, corners[:len(shape)])
		}
	}
}

// area is the area in which pinwheels can be found: that of the whole cells.
func (g Grid) area() float64 {
	if g.Mask != nil && !g.Hexagonal && !g.Periodic {
		squares := 0
		for row := 1; row < g.Rows; row++ {
			above, below := g.Mask.inside[(row-1)*g.Cols:][:g.Cols], g.Mask.inside[row*g.Cols:][:g.Cols]
			for col := 1; col < len(above); col++ {
				if above[col-1] && above[col] && below[col-1] && below[col] {
					squares++
				}
			}
		}
		return float64(squares) * g.Spacing * g.Spacing
	}
	if g.Mask != nil {
		triangles := 0
		g.eachCell(func(_, _ int, shape cell, _ []int) { triangles += len(shape) - 2 })
		return float64(triangles) / 2 * g.Spacing * g.rowPitch()
	}
	cols, rows := g.Cols, g.Rows
	if !g.Periodic {
		cols, rows = cols-1, rows-1
	}
	return float64(cols*rows) * g.Spacing * g.rowPitch()
}

// mean accumulates an average, which is NaN while it is empty.
type mean struct{ sum, weight float64 }

func (m *mean) add(v float64) { m.weigh(v, 1) }

func (m *mean) weigh(v, weight float64) {
	m.sum += v * weight
	m.weight += weight
}

func (m *mean) count(hit bool) {
	if hit {
		m.sum++
	}
	m.weight++
}

func (m *mean) value() float64 {
	if m.weight == 0 {
		return math.NaN()
	}
	return m.sum / m.weight
}
