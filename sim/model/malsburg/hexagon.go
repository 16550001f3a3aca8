package malsburg

import (
	"cmp"
	"math"
	"slices"

	"striate/sim/measure"
)

const (
	// retinaSide makes a hexagon of fibres.
	retinaSide, fibres = 3, 19
	// There are bars of so many orientations, each lighting barFibres.
	bars, barFibres = 9, 7
)

// A hexagon is a patch of cells on a masked grid. It never changes.
type hexagon struct {
	grid measure.Grid
	// sites holds each cell's place in the grid.
	sites []int
	// near and far list the cells one and two steps from each.
	near, far [][]int32
}

func newHexagon(side int) hexagon {
	across := 2*side - 1
	h := hexagon{grid: measure.Grid{Cols: across, Rows: across, Spacing: 1, Hexagonal: true}}
	inside, cellAt := make([]bool, h.grid.Sites()), make([]int32, h.grid.Sites())
	for site := range inside {
		if inside[site] = steps(site%across, site/across, side-1, side-1) < side; inside[site] {
			cellAt[site] = int32(len(h.sites))
			h.sites = append(h.sites, site)
		}
	}
	h.grid.Mask = measure.NewMask(inside)
	ring := func(col, row, radius int) (cells []int32) {
		for r := row - radius; r <= row+radius; r++ {
			for c := col - radius; c <= col+radius; c++ {
				if site, ok := h.grid.Index(c, r); ok && steps(c, r, col, row) == radius {
					cells = append(cells, cellAt[site])
				}
			}
		}
		return cells
	}
	for _, site := range h.sites {
		h.near, h.far = append(h.near, ring(site%across, site/across, 1)), append(h.far, ring(site%across, site/across, 2))
	}
	return h
}

// steps counts those between two sites of a grid whose odd rows are moved to the right.
func steps(col, row, otherCol, otherRow int) int {
	down := row - otherRow
	along := col - row>>1 - (otherCol - otherRow>>1)
	return max(down, -down, along, -along, along+down, -along-down)
}

// barAngle is a bar's orientation in radians: 10°, 30° and so on.
func barAngle(bar int) float64 { return math.Pi * (float64(bar) + 0.5) / bars }

// barsOn lists the fibres that each bar lights: those nearest to its line through the centre.
func barsOn(retina hexagon) (lit [bars][barFibres]int) {
	g := retina.grid
	centreX, centreY := g.Position(g.Cols/2, g.Rows/2)
	for bar := range lit {
		sin, cos := math.Sincos(barAngle(bar))
		var order []int
		var offLine []float64
		for fibre, site := range retina.sites {
			x, y := g.Position(site%g.Cols, site/g.Cols)
			order, offLine = append(order, fibre), append(offLine, math.Abs((x-centreX)*sin-(centreY-y)*cos))
		}
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(offLine[a], offLine[b]) })
		copy(lit[bar][:], order)
	}
	return lit
}
