package learnt

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat"

	"striate/sim"
	"striate/sim/internal/engine/recording"
	"striate/sim/measure"
)

const (
	// Pairs are binned by whole columns up to furthest, and by six ranges of orientation difference.
	furthest, angleBins = 8, 6
	// fewestPairs is how many a bin needs to be drawn.
	fewestPairs = 3
)

// A bin sums over pairs of columns.
type bin struct{ pairs, distance, angle, correlation float64 }

func (b bin) plus(other bin) bin {
	return bin{b.pairs + other.pairs, b.distance + other.distance, b.angle + other.angle, b.correlation + other.correlation}
}

// A table is the correlation of two columns' cells by their distance and the difference of their preferences, in degrees.
type table [furthest + 1][angleBins]bin

func newTable(pairs []recording.Pair, z []complex64) *table {
	var t table
	for _, p := range pairs {
		if ring := int(p.Distance + 0.5); ring <= furthest {
			angle := math.Abs(math.Remainder(measure.Preference(complex128(z[p.A]))-measure.Preference(complex128(z[p.B])), math.Pi)) * 180 / math.Pi
			b := &t[ring][min(int(angle/90*angleBins), angleBins-1)]
			*b = b.plus(bin{1, p.Distance, angle, p.Correlation})
		}
	}
	return &t
}

// fit finds c0·exp(−d/λd − δφ/λφ) by least squares over the pairs. A negative λφ means
// that unlike columns are the more correlated.
func (t *table) fit() (distance, angle float64) {
	// For given rates the best c0 follows at once, and the misfit falls as this rises.
	explained := func(rates []float64) float64 {
		var product, square float64
		for _, ring := range t {
			for _, b := range ring {
				if b.pairs > 0 {
					shape := math.Exp(-(rates[0]*b.distance + rates[1]*b.angle/90) / b.pairs)
					product, square = product+shape*b.correlation, square+shape*shape*b.pairs
				}
			}
		}
		return product * math.Abs(product) / square
	}
	start := []float64{0.3, 0}
	scale := explained(start)
	if !(scale > 0) {
		return math.NaN(), math.NaN()
	}
	misfit := func(rates []float64) float64 {
		if math.Hypot(rates[0], rates[1]) > 20 {
			return 0 // steeper than any bin could show
		}
		return -explained(rates) / scale
	}
	result, err := optimize.Minimize(optimize.Problem{Func: misfit}, start, &optimize.Settings{FuncEvaluations: 400}, &optimize.NelderMead{})
	if err != nil {
		return math.NaN(), math.NaN()
	}
	return 1 / result.X[0], 90 / result.X[1]
}

// effect is the correlation of like columns (within 30°) less that of unlike ones (beyond
// 60°) at the same distance, averaged over the distances from 3 to 6 that have both.
func (t *table) effect() float64 {
	sum, rings := 0.0, 0.0
	for _, ring := range t[3:7] {
		if like, unlike := ring[0].plus(ring[1]), ring[4].plus(ring[5]); like.pairs > 0 && unlike.pairs > 0 {
			sum += like.correlation/like.pairs - unlike.correlation/unlike.pairs
			rings++
		}
	}
	return sum / rings
}

// effectScore is the effect of a square map in standard deviations of its null: the effects that the same
// correlations give when the map is turned, mirrored and slid, which keeps its patches and breaks their tie to the wiring.
func effectScore(pairs []recording.Pair, z []complex64, side int) float64 {
	const symmetries, slides = 8, 3 // of a square, and along each of its sides
	// Beyond an edge the map goes on as its mirror image, since a seam would break up patches and narrow the null.
	fold := func(at int) int { return min(at, 2*side-1-at) }
	var null []float64
	moved := make([]complex64, len(z))
	for move := 1; move < symmetries*slides*slides; move++ {
		symmetry, slide := move%symmetries, move/symmetries
		for column := range moved {
			x, y := fold(column%side+slide%slides*side/slides), fold(column/side+slide/slides*side/slides)
			for range symmetry / 2 {
				x, y = y, side-1-x
			}
			if symmetry%2 == 1 {
				x, y = y, x
			}
			moved[column] = z[y*side+x]
		}
		if effect := newTable(pairs, moved).effect(); !math.IsNaN(effect) {
			null = append(null, effect)
		}
	}
	mean, deviation := stat.MeanStdDev(null, nil)
	if !(deviation > 0) {
		return math.NaN()
	}
	return (newTable(pairs, z).effect() - mean) / deviation
}

func (t *table) plot() sim.Data {
	plot := &sim.Plot{
		X: sim.Axis{Label: "difference of preference", Unit: "°", Range: sim.Range{Max: 90}, Fixed: true},
		Y: sim.Axis{Label: "correlation", Range: sim.Range{Max: 0.01}},
	}
	for _, distance := range []int{2, 4, 6} {
		s := sim.Series{Name: fmt.Sprint(distance, " apart"), Mark: sim.MarkJoinedDots}
		for _, b := range t[distance] {
			if b.pairs >= fewestPairs {
				s.X, s.Y = append(s.X, b.angle/b.pairs), append(s.Y, b.correlation/b.pairs)
			}
		}
		plot.Series = append(plot.Series, s)
	}
	return plot
}
