package imaging

import (
	"image"
	"iter"
	"math"
	"slices"

	"striate/sim/measure"
)

// This file has the plain image operations that the steps share.

func finite(v float32) bool { return v-v == 0 }

func countTrue(marks []bool) (count int) {
	for _, marked := range marks {
		if marked {
			count++
		}
	}
	return count
}

// samples yields every index below a length, or about as many as asked for. Each of those lies in its own
// stretch of the whole, at a place given by the golden ratio, so that they fall in step with no row or layer.
func samples(length, most int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for k := range min(length, most) {
			i := k
			if length > most {
				_, share := math.Modf(float64(k) * math.Phi)
				i = min(int((float64(k)+share)*float64(length)/float64(most)), length-1)
			}
			if !yield(i) {
				return
			}
		}
	}
}

// sortedSample gives some of the finite values inside a mask, which may be nil, in rising order.
func sortedSample(values []float32, inside []bool, most int) (sample []float32) {
	for i := range samples(len(values), most) {
		if finite(values[i]) && (inside == nil || inside[i]) {
			sample = append(sample, values[i])
		}
	}
	slices.Sort(sample)
	return sample
}

// quantile is NaN for an empty list.
func quantile(sorted []float32, share float64) float64 {
	if len(sorted) == 0 {
		return math.NaN()
	}
	return float64(sorted[int(share*float64(len(sorted)-1)+0.5)])
}

// span is the range of the finite values inside a mask, which may be nil.
func span(values []float32, inside []bool) (low, high float64) {
	least, most := float32(math.Inf(1)), float32(math.Inf(-1))
	for i, v := range values {
		if (v < least || v > most) && finite(v) && (inside == nil || inside[i]) {
			least, most = min(least, v), max(most, v)
		}
	}
	return float64(least), float64(most)
}

// levels lists the different finite values inside a mask in rising order, or nil if there are more than some.
func levels(values []float32, inside []bool, most int) (found []float32) {
	for i, v := range values {
		if !finite(v) || inside != nil && !inside[i] {
			continue
		}
		if at, known := slices.BinarySearch(found, v); !known {
			if found = slices.Insert(found, at, v); len(found) > most {
				return nil
			}
		}
	}
	return found
}

// neighbours yields the pixels above, below and beside one.
func neighbours(g measure.Grid, i int) iter.Seq[int] {
	return func(yield func(int) bool) {
		col := i % g.Cols
		_ = (col == 0 || yield(i-1)) && (col == g.Cols-1 || yield(i+1)) && (i < g.Cols || yield(i-g.Cols)) && (i+g.Cols >= g.Sites() || yield(i+g.Cols))
	}
}

// neighbourPairs yields each pair of neighbouring pixels inside a mask, once.
func neighbourPairs(g measure.Grid, inside []bool) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i, held := range inside {
			if held && (i+1)%g.Cols > 0 && inside[i+1] && !yield(i, i+1) {
				return
			}
			if held && i+g.Cols < len(inside) && inside[i+g.Cols] && !yield(i, i+g.Cols) {
				return
			}
		}
	}
}

// border lists the pixels along the picture's four edges.
func border(g measure.Grid) (pixels []int) {
	for col := range g.Cols {
		pixels = append(pixels, col, g.Sites()-1-col)
	}
	for row := 1; row < g.Rows-1; row++ {
		pixels = append(pixels, row*g.Cols, (row+1)*g.Cols-1)
	}
	return pixels
}

// A region is a connected set of pixels.
type region struct {
	pixels []int32
	bounds image.Rectangle
}

func (r region) touchesBorder(g measure.Grid) bool {
	return !r.bounds.In(image.Rect(1, 1, g.Cols-1, g.Rows-1))
}

func (r region) mark(marks []bool, value bool) {
	for _, i := range r.pixels {
		marks[i] = value
	}
}

// regions finds the connected sets of marked pixels, the largest first.
func regions(g measure.Grid, marks []bool) (found []region) {
	left := slices.Clone(marks)
	for start := range left {
		if !left[start] {
			continue
		}
		r := region{pixels: []int32{int32(start)}}
		left[start] = false
		for next := 0; next < len(r.pixels); next++ {
			i := int(r.pixels[next])
			r.bounds = r.bounds.Union(image.Rect(i%g.Cols, i/g.Cols, i%g.Cols+1, i/g.Cols+1))
			for j := range neighbours(g, i) {
				if left[j] {
					left[j], r.pixels = false, append(r.pixels, int32(j))
				}
			}
		}
		found = append(found, r)
	}
	slices.SortStableFunc(found, func(a, b region) int { return len(b.pixels) - len(a.pixels) })
	return found
}

// where marks the pixels for which a test holds.
func where(g measure.Grid, test func(i int) bool) []bool {
	marks := make([]bool, g.Sites())
	for i := range marks {
		marks[i] = test(i)
	}
	return marks
}

// boxSums adds up a value over the square within some pixels of each pixel, as far as the picture reaches.
func boxSums(g measure.Grid, radius int, value func(i int) float64) []float32 {
	width := g.Cols + 1
	table := make([]float64, width*(g.Rows+1))
	for row := range g.Rows {
		sum := 0.0
		for col := range g.Cols {
			sum += value(row*g.Cols + col)
			table[(row+1)*width+col+1] = table[row*width+col+1] + sum
		}
	}
	sums := make([]float32, g.Sites())
	for i := range sums {
		left, right := max(i%g.Cols-radius, 0), min(i%g.Cols+radius+1, g.Cols)
		top, bottom := max(i/g.Cols-radius, 0)*width, min(i/g.Cols+radius+1, g.Rows)*width
		sums[i] = float32(table[bottom+right] - table[bottom+left] - table[top+right] + table[top+left])
	}
	return sums
}

// grown marks the pixels that have a marked one within some pixels.
func grown(g measure.Grid, marks []bool, radius int) []bool {
	// Each pass carries along how many pixels the last mark still reaches: along the rows both ways, and then along the columns.
	wide, all, reach := make([]bool, len(marks)), make([]bool, len(marks)), make([]int, g.Cols)
	for first := 0; first < len(marks); first += g.Cols {
		row, to, rightward, leftward := marks[first:][:g.Cols], wide[first:][:g.Cols], 0, 0
		for col := range row {
			if rightward--; row[col] {
				rightward = radius + 1
			}
			if leftward--; row[len(row)-1-col] {
				leftward = radius + 1
			}
			to[col], to[len(row)-1-col] = to[col] || rightward > 0, to[len(row)-1-col] || leftward > 0
		}
	}
	for _, rowOf := range []func(int) int{func(k int) int { return k }, func(k int) int { return g.Rows - 1 - k }} {
		clear(reach)
		for k := range g.Rows {
			to := all[rowOf(k)*g.Cols:][:g.Cols]
			for col, marked := range wide[rowOf(k)*g.Cols:][:g.Cols] {
				if reach[col]--; marked {
					reach[col] = radius + 1
				}
				to[col] = to[col] || reach[col] > 0
			}
		}
	}
	return all
}

func inverse(marks []bool) []bool {
	other := make([]bool, len(marks))
	for i, marked := range marks {
		other[i] = !marked
	}
	return other
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
