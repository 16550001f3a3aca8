// Package lattice stores fields on a hexagonal lattice or a chain, and applies
// kernels to them.
//
// A field is a flat array with a halo of extra sites round the real ones, which
// holds whatever lies beyond the edges. Each row of a hexagonal lattice is stored
// half a site further left than the one above, so a given neighbour is the same
// distance away in memory for every site, and a kernel is a sum of shifted arrays.
package lattice

import "striate/sim/measure"

// lineSites is the number of values in a line of the cache. A vector that lies across two lines takes twice as long to
// read, so rows lie a whole number of lines apart, and sums begin where a line does.
const lineSites = 16

// LineStart is the start of the line of the cache that holds a position.
func LineStart(position int) int { return position &^ (lineSites - 1) }

// A Lattice is the layout that some fields share. A grid of one row is a chain.
type Lattice struct {
	measure.Grid
	halo   int
	stride int
	origin int
	length int
	wraps  [][]span // by the row that they repeat
}

// A span is a run of halo sites and the real sites that they repeat.
type span struct{ to, from, count int }

// A Field holds one value a site.
type Field []float32

// New lays out a grid for kernels that reach as far as halo sites.
func New(grid measure.Grid, halo int) *Lattice {
	l := &Lattice{Grid: grid, halo: halo, stride: LineStart(grid.Cols + 2*halo + lineSites), wraps: make([][]span, grid.Rows)}
	above := halo
	if l.isChain() {
		above = 0
	}
	// A stencil is applied from the start of a line, and each of the three sums in its hexagons may begin a line earlier.
	l.origin = above*l.stride + halo + 5*lineSites
	l.length = l.origin + (grid.Rows+above)*l.stride + halo
	for row := -above; row < grid.Rows+above && grid.Periodic; row++ {
		for col := -halo; col < grid.Cols+halo; col++ {
			if col == 0 && row >= 0 && row < grid.Rows {
				col = grid.Cols
			}
			site, _ := grid.Index(col, row)
			source := site / grid.Cols
			l.wraps[source] = extend(l.wraps[source], l.Start(row)+col, l.Start(source)+site%grid.Cols)
		}
	}
	return l
}

func extend(spans []span, to, from int) []span {
	if n := len(spans); n > 0 {
		if last := &spans[n-1]; to == last.to+last.count && from == last.from+last.count {
			last.count++
			return spans
		}
	}
	return append(spans, span{to, from, 1})
}

func (l *Lattice) isChain() bool { return l.Rows == 1 }

// Halo is the furthest that a kernel may reach.
func (l *Lattice) Halo() int { return l.halo }

// Start is the position in a field of a row's first site.
func (l *Lattice) Start(row int) int { return l.origin + row*l.stride - row>>1 }

// NewField returns a field of zeros. Beyond open edges it stays zero.
func (l *Lattice) NewField() Field { return make(Field, l.length) }

// Row is one row of a field's sites.
func (l *Lattice) Row(f Field, row int) []float32 { return f[l.Start(row):][:l.Cols] }

// Wrap brings the halo of a periodic field up to date with its sites.
func (l *Lattice) Wrap(f Field) {
	for row := range l.Rows {
		l.WrapRow(f, row)
	}
}

// WrapRow is Wrap for one row. The thread that wrote the row should do it: another would have
// to fetch both ends from that one's cache.
func (l *Lattice) WrapRow(f Field, row int) {
	for _, s := range l.wraps[row] {
		copy(f[s.to:s.to+s.count], f[s.from:])
	}
}

// Hold fixes the values beyond the left and right ends of every row.
func (l *Lattice) Hold(f Field, left, right float32) {
	for row := range l.Rows {
		start := l.Start(row)
		for n := 1; n <= l.halo; n++ {
			f[start-n] = left
			f[start+l.Cols-1+n] = right
		}
	}
}

// Load returns a field with the given values, row by row.
func (l *Lattice) Load(values []float32) Field {
	f := l.NewField()
	for row := range l.Rows {
		copy(l.Row(f, row), values[row*l.Cols:])
	}
	l.Wrap(f)
	return f
}

// Values copies a field's sites, row by row.
func (l *Lattice) Values(f Field) []float32 {
	values := make([]float32, 0, l.Sites())
	for row := range l.Rows {
		values = append(values, l.Row(f, row)...)
	}
	return values
}

// Axes are the distances in memory to the neighbours along each of the lattice's
// axes. The three of a hexagonal lattice are 120° apart.
func (l *Lattice) Axes() []int {
	if l.isChain() {
		return []int{1}
	}
	return []int{1, l.stride - 1, -l.stride}
}

// shell lists the distances in memory to the sites exactly n steps away.
func (l *Lattice) shell(n int) []int {
	if l.isChain() {
		return []int{-n, n}
	}
	axes := l.Axes()
	offsets := make([]int, 0, 6*n)
	for k, a := range axes {
		b := axes[(k+1)%3]
		for i := range n {
			offsets = append(offsets, n*a+i*b, (n-i)*a+n*b)
		}
	}
	return offsets
}
