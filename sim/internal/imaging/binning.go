package imaging

import (
	"striate/sim/measure"
)

// A binning averages a map over squares of pixels, for work that needs far fewer samples than the map has.
type binning struct {
	// Grid is that of the squares. One is inside its mask if half of its pixels are inside the map's.
	measure.Grid
	fine   measure.Grid
	factor int
	// counts has the number of each square's pixels that are inside.
	counts []float32
}

// binned chooses the largest squares of which the map's period still has some number.
func (m *Map) binned(perPeriod float64) binning {
	if factor := m.Pattern.Period / m.Spacing / perPeriod; factor >= 2 && !m.Hexagonal && !m.Periodic {
		return newBinning(m.Grid, min(int(factor), max(min(m.Cols, m.Rows)/leastSide, 1)))
	}
	return newBinning(m.Grid, 1)
}

func newBinning(g measure.Grid, factor int) binning {
	b := binning{Grid: g, fine: g, factor: factor}
	if factor == 1 {
		return b
	}
	b.Grid = measure.Grid{Cols: (g.Cols + factor - 1) / factor, Rows: (g.Rows + factor - 1) / factor, Spacing: g.Spacing * float64(factor)}
	b.counts = make([]float32, b.Sites())
	b.eachPixel(func(_, square int) { b.counts[square]++ })
	b.Mask = measure.NewMask(where(b.Grid, func(i int) bool { return 2*int(b.counts[i]) >= b.factor*b.factor }))
	return b
}

// eachPixel visits the pixels inside the map's mask, each with its square.
func (b binning) eachPixel(visit func(pixel, square int)) {
	for row := range b.fine.Rows {
		square, left := row/b.factor*b.Cols, b.factor
		for pixel := row * b.fine.Cols; pixel < (row+1)*b.fine.Cols; pixel++ {
			if b.fine.Mask.Holds(pixel) {
				visit(pixel, square)
			}
			if left--; left == 0 {
				square, left = square+1, b.factor
			}
		}
	}
}

// bin gives the mean of each square. Without binning it gives the values themselves.
func bin[T measure.Value](b binning, values []T) []T {
	if b.factor == 1 {
		return values
	}
	means := make([]T, b.Sites())
	for row := range b.fine.Rows {
		first, sums := row*b.fine.Cols, means[row/b.factor*b.Cols:][:b.Cols]
		for square := range sums {
			var sum T
			for pixel := first + square*b.factor; pixel < first+min((square+1)*b.factor, b.fine.Cols); pixel++ {
				if b.fine.Mask.Holds(pixel) {
					sum += values[pixel]
				}
			}
			sums[square] += sum
		}
	}
	for i, count := range b.counts {
		means[i] = times(means[i], 1/float64(max(count, 1)))
	}
	return means
}
