package measure

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Neighbours holds the distances from each pinwheel to the nearest other of any
// sign, of its own and of the opposite one. A pinwheel that has none such is left out.
type Neighbours struct{ Any, Same, Opposite []float64 }

// NearestNeighbours measures in units of a column spacing. Near an edge or a mask the
// true neighbour may be missing, so a small map reads a little high.
func NearestNeighbours(g Grid, pinwheels []Pinwheel, spacing float64) (n Neighbours) {
	sorted := slices.SortedFunc(slices.Values(pinwheels), func(a, b Pinwheel) int { return cmp.Compare(a.Y, b.Y) })
	for i := range sorted {
		same, opposite := g.nearest(sorted, i)
		for list, distance := range map[*[]float64]float64{&n.Any: min(same, opposite), &n.Same: same, &n.Opposite: opposite} {
			if !math.IsInf(distance, 0) {
				*list = append(*list, distance/spacing)
			}
		}
	}
	return n
}

// nearest looks up and down a list sorted by Y until nothing can be nearer.
func (g Grid) nearest(sorted []Pinwheel, i int) (same, opposite float64) {
	_, height := g.Extent()
	from := sorted[i]
	same, opposite = math.Inf(1), math.Inf(1)
	for _, way := range []int{1, -1} {
		for k := 1; k < len(sorted); k++ {
			j := modulo(i+way*k, len(sorted))
			laps := float64((i + way*k - j) / len(sorted))
			dx, dy := sorted[j].X+laps*g.twist()*g.Spacing-from.X, sorted[j].Y+laps*height-from.Y
			if laps != 0 && !g.Periodic || math.Abs(dy) >= max(same, opposite) {
				break
			}
			if d := math.Sqrt(square(g.across(dx)) + dy*dy); sorted[j].Sign == from.Sign {
				same = min(same, d)
			} else {
				opposite = min(opposite, d)
			}
		}
	}
	return same, opposite
}

// across is a horizontal distance, the shorter way round if the grid is periodic.
func (g Grid) across(dx float64) float64 {
	if width := float64(g.Cols) * g.Spacing; g.Periodic {
		return dx - width*math.Round(dx/width)
	}
	return dx
}

// DensityFluctuation is the standard deviation of the pinwheel density among square
// regions of an area, in squared spacings, that lie wholly inside the map and its
// mask. It is undefined unless the map has room for four such regions.
func DensityFluctuation(g Grid, pinwheels []Pinwheel, spacing, area float64) float64 {
	side := spacing * math.Sqrt(area)
	if !(4*side*side <= g.area() && side >= g.Spacing) {
		return math.NaN()
	}
	cols, rows := int(math.Round(side/g.Spacing)), int(math.Round(side/g.rowPitch()))
	// Each table is summed from the corner, so that any rectangle takes four readings.
	stride := g.Cols + 1
	counts, sites := make([]int32, stride*(g.Rows+1)), make([]int32, stride*(g.Rows+1))
	for _, w := range pinwheels {
		counts[(min(int(w.Y/g.rowPitch()), g.Rows-1)+1)*stride+min(int(w.X/g.Spacing), g.Cols-1)+1]++
	}
	for i := range g.inside {
		sites[(i/g.Cols+1)*stride+i%g.Cols+1] = 1
	}
	for _, table := range [][]int32{counts, sites} {
		for i := stride; i < len(table); i++ {
			if i%stride > 0 {
				table[i] += table[i-1] + table[i-stride] - table[i-stride-1]
			}
		}
	}
	within := func(table []int32, at int) int {
		return int(table[at] - table[at+cols] - table[at+rows*stride] + table[at+rows*stride+cols])
	}
	var densities []float64
	perPinwheel := spacing * spacing / (float64(cols*rows) * g.Spacing * g.rowPitch())
	for row := 0; row+rows <= g.Rows; row += max(1, rows/8) {
		for col := 0; col+cols <= g.Cols; col += max(1, cols/8) {
			if at := row*stride + col; within(sites, at) == cols*rows {
				densities = append(densities, perPinwheel*float64(within(counts, at)))
			}
		}
	}
	if len(densities) < 4 {
		return math.NaN()
	}
	return stat.PopStdDev(densities, nil)
}

// Quality is the score of Stevens et al., "Mechanisms for stable, robust, and adaptive
// development of orientation maps in the primary visual cortex". It is 1 at a
// pinwheel density of π, and falls to 0 on either side.
func Quality(density float64) float64 {
	return math.Pow(density/math.Pi, 0.8) * math.Exp(-0.8*(density/math.Pi-1))
}

// Stability is their likeness of two maps of preferences in radians from 0 to π: 1 if
// they are the same, 0 if unrelated, and −1 if orthogonal everywhere.
func Stability(a, b []float32) float64 {
	var sum float64
	for i, one := range a {
		apart := math.Abs(float64(one - b[i]))
		sum += math.Pi/2 - math.Abs(math.Pi/2-apart)
	}
	return 1 - 4/math.Pi*sum/float64(len(a))
}

// OrientationHistogram is the share of sites that prefer each of some equal ranges of
// orientation, the first of which starts at 0°.
func OrientationHistogram(g Grid, z []complex64, bins int) []float64 {
	shares, sites := make([]float64, bins), 0.0
	for i := range g.inside {
		shares[min(int(Preference(complex128(z[i]))/math.Pi*float64(bins)), bins-1)]++
		sites++
	}
	for bin := 0; bin < bins && sites > 0; bin++ {
		shares[bin] /= sites
	}
	return shares
}
