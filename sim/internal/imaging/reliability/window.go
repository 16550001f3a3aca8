package reliability

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat"

	"striate/sim/internal/numeric/vec"
	"striate/sim/measure"
)

// A window is the part of a grid that holds cortex, with the taper that keeps
// strong slow waves from leaking into the rest of the spectrum.
type window struct {
	grid measure.Grid
	// sites is the number of sites inside the mask, and sample lists some thousands of them.
	sites  int
	sample []int
	// side is √area. breadth is the same, or twice the width of a strip if that is less.
	side, breadth float64
	taper         func() []float32
}

func newWindow(g measure.Grid) window {
	const sampleSize = 8000
	w := window{grid: g}
	for i := range g.Sites() {
		if g.Mask.Holds(i) {
			w.sites++
		}
	}
	if w.sites == 0 {
		return w
	}
	// Steps of the golden ratio fall evenly, and in step with no row or stripe.
	step := max(1, float64(w.sites)/sampleSize/math.Phi)
	for at := 0.0; int(at) < g.Sites(); at += step {
		if g.Mask.Holds(int(at)) {
			w.sample = append(w.sample, int(at))
		}
	}
	width, height := g.Extent()
	w.side = math.Sqrt(width * height * float64(w.sites) / float64(g.Sites()))
	narrowest := w.narrowestWidth()
	w.breadth = min(w.side, 2*narrowest)
	const taperShare = 0.2
	radius := int(taperShare*min(w.side, narrowest)/g.Spacing/2 + 0.5)
	w.taper = sync.OnceValue(func() []float32 { return newTaper(g, radius) })
	return w
}

func (w window) position(site int) (x, y float64) {
	return w.grid.Position(site%w.grid.Cols, site/w.grid.Cols)
}

// wraps tells whether the window has no edge.
func wraps(g measure.Grid) bool { return g.Periodic && g.Mask == nil }

// narrowestWidth is the shorter side of the rectangle that has the window's second moments.
func (w window) narrowestWidth() float64 {
	if len(w.sample) < 2 {
		return w.grid.Spacing
	}
	xs, ys := make([]float64, len(w.sample)), make([]float64, len(w.sample))
	for k, site := range w.sample {
		xs[k], ys[k] = w.position(site)
	}
	xx, yy, xy := stat.Variance(xs, nil), stat.Variance(ys, nil), stat.Covariance(xs, ys, nil)
	least := (xx+yy)/2 - math.Hypot((xx-yy)/2, xy)
	return math.Sqrt(12*max(least, 0) + square(w.grid.Spacing))
}

// newTaper is one deep inside the mask, and falls to zero over about twice the radius at its edge.
func newTaper(g measure.Grid, radius int) []float32 {
	taper := make([]float32, g.Sites())
	for i := range taper {
		if g.Mask.Holds(i) {
			taper[i] = 1
		}
	}
	if wraps(g) {
		return taper
	}
	spare := make([]float32, len(taper))
	for range 2 {
		blurRows(spare, taper, g.Cols, radius)
		blurColumns(taper, spare, g.Cols, radius)
	}
	// The blurred mask is half its greatest value at a straight edge.
	top := vec.Largest(taper)
	for i, blurred := range taper {
		taper[i] = 0
		if t := 2*blurred/top - 1; t > 0 && g.Mask.Holds(i) {
			taper[i] = t * t * (3 - 2*t)
		}
	}
	return taper
}

// blurRows averages each row over a radius, with zeros beyond its ends.
func blurRows(dst, values []float32, cols, radius int) {
	sums, scale := make([]float64, cols+2*radius+1), 1/float64(2*radius+1)
	for first := 0; first < len(values); first += cols {
		sum := 0.0
		for col, v := range values[first:][:cols] {
			sum += float64(v)
			sums[radius+col+1] = sum
		}
		for col := radius + cols + 1; col < len(sums); col++ {
			sums[col] = sum
		}
		for col, upTo := range sums[2*radius+1:] {
			dst[first+col] = float32(scale * (upTo - sums[col]))
		}
	}
}

// blurColumns does the same down the columns.
func blurColumns(dst, values []float32, cols, radius int) {
	rows, sums, zeros, scale := len(values)/cols, make([]float64, cols), make([]float32, cols), 1/float64(2*radius+1)
	rowAt := func(row int) []float32 {
		if row < 0 || row >= rows {
			return zeros
		}
		return values[row*cols:][:cols]
	}
	for row := -radius; row < rows; row++ {
		entering, leaving, blurred := rowAt(row+radius), rowAt(row-radius-1), dst[max(row, 0)*cols:][:cols]
		for col := range sums {
			sums[col] += float64(entering[col]) - float64(leaving[col])
			blurred[col] = float32(scale * sums[col])
		}
	}
}

// clipOutliers limits values to twice the 99th percentile of their size, so that a few hot pixels do not fill the spectrum.
func (w window) clipOutliers(z []complex64) {
	sizes := make([]float64, len(w.sample))
	for k, site := range w.sample {
		sizes[k] = squaredSize(z[site])
	}
	slices.Sort(sizes)
	limit := 4 * stat.Quantile(0.99, stat.Empirical, sizes, nil)
	for i, v := range z {
		if size := squaredSize(v); size > limit {
			z[i] *= complex(float32(math.Sqrt(limit/size)), 0)
		}
	}
}

// moments gives a map's variance and mean square.
func (w window) moments(z []complex64) (variance, meanSquare float64) {
	var mean complex128
	n := float64(len(w.sample))
	for _, site := range w.sample {
		mean += complex128(z[site])
		meanSquare += squaredSize(z[site]) / n
	}
	mean /= complex(n, 0)
	for _, site := range w.sample {
		variance += squaredSize(complex64(complex128(z[site])-mean)) / n
	}
	return variance, meanSquare
}

func (w window) isReal(z []complex64) bool {
	return !slices.ContainsFunc(w.sample, func(site int) bool { return imag(z[site]) != 0 })
}

// holdsAnglesOnly tells whether nearly all of a map's values are of one size.
func (w window) holdsAnglesOnly(z []complex64) bool {
	sizes := make([]float64, len(w.sample))
	for k, site := range w.sample {
		sizes[k] = squaredSize(z[site])
	}
	mean, deviation := stat.MeanStdDev(sizes, nil)
	return deviation < 0.3*mean
}

// enlargement is the factor by which a picture was enlarged by repeating its pixels, or one.
func (w window) enlargement(z []complex64) float64 {
	g := w.grid
	// A line is new if it differs anywhere from the one before it.
	factor := func(lines, lineStride, length, stride int) float64 {
		var fresh, compared float64
		for line := 1; line < lines; line++ {
			overlaps, differs := false, false
			for k := 0; k < length && !differs; k++ {
				if site := line*lineStride + k*stride; g.Mask.Holds(site) && g.Mask.Holds(site-lineStride) {
					overlaps, differs = true, z[site] != z[site-lineStride]
				}
			}
			if overlaps {
				compared++
			}
			if differs {
				fresh++
			}
		}
		return max(1, compared/max(fresh, 1))
	}
	return min(factor(g.Cols, 1, g.Rows, g.Cols), factor(g.Rows, g.Cols, g.Cols, 1))
}
