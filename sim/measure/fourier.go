package measure

import (
	"math"
	"math/cmplx"

	"striate/sim/internal/numeric/fft"
)

// modes is a map's Fourier transform at its grid's true geometry. Of the waves across it holds only
// some number of the slowest, in the usual order. The p-th of those with q cycles down is at index p·Rows + q.
type modes struct {
	grid   Grid
	across int
	fft.Planes
}

// twist is how far to the right the top edge joins the bottom one, in sites.
func (g Grid) twist() float64 {
	if g.Hexagonal {
		return 0.5 * float64(g.Rows&1)
	}
	return 0
}

// padded is a grid with room for a margin of zeros, unless it is periodic and so needs none.
func (g Grid) padded(margin float64) Grid {
	g.Mask = nil
	if !g.Periodic {
		g.Cols = fft.GoodSize(g.Cols + min(g.Cols, int(margin/g.Spacing)))
		if g.Rows > 1 {
			g.Rows = 2 * fft.GoodSize((g.Rows+min(g.Rows, int(margin/g.rowPitch()))+1)/2)
		}
	}
	return g
}

// A rowSource writes one row of a map, with zeros outside its mask.
type rowSource func(row int, values []complex64)

// rowsOf is the source of a map less a constant.
func rowsOf[T Value](g Grid, values []T, less complex128) rowSource {
	return func(row int, dst []complex64) {
		first := row * g.Cols
		switch from := any(values[first:][:len(dst)]).(type) {
		case []float32:
			for i, v := range from {
				dst[i] = complex(float32(float64(v)-real(less)), 0)
			}
		case []complex64:
			if copy(dst, from); less != 0 {
				for i, v := range from {
					dst[i] = complex64(complex128(v) - less)
				}
			}
		}
		if g.Mask != nil {
			for i, held := range g.Mask.inside[first:][:len(dst)] {
				if !held {
					dst[i] = 0
				}
			}
		}
	}
}

// transform takes a map onto a grid at least as large as its own. It may leave out waves above the highest
// frequency, so a finely sampled map costs little more than reading it.
func (g Grid) transform(onto Grid, highest float64, source rowSource) modes {
	width, _ := onto.Extent()
	m := modes{grid: onto, across: int(min(2*math.Ceil(highest*width)+1, float64(onto.Cols)))}
	rows := g.within(onto).ForwardRows(m.across, source)
	m.shiftRows(rows, m.across, 1, -1)
	m.Planes = fft.Columns(rows, onto.Rows, false)
	return m
}

func (g Grid) within(padded Grid) fft.Padding {
	return fft.Padding{Cols: g.Cols, Rows: g.Rows, PaddedCols: padded.Cols, PaddedRows: padded.Rows}
}

// shiftRows accounts for the shifted rows of a hexagonal lattice, in transforms of
// its rows that are stored with the given strides.
func (m modes) shiftRows(lines fft.Planes, rowStride, waveStride int, sign float64) {
	g := m.grid
	for p := 0; p < m.across && g.Hexagonal; p++ {
		perSite := sign * 2 * math.Pi * float64(fft.Frequency(p, m.across)) / float64(g.Cols)
		odd, perRow, twisted := cmplx.Rect(1, perSite/2), cmplx.Rect(1, -perSite*g.twist()/float64(g.Rows)), complex(1, 0)
		for row := range g.Rows {
			at := row*rowStride + p*waveStride
			v := complex(float64(lines.Re[at]), float64(lines.Im[at])) * twisted
			if row&1 == 1 {
				v *= odd
			}
			lines.Re[at], lines.Im[at], twisted = float32(real(v)), float32(imag(v)), twisted*perRow
		}
	}
}

// frequencies sets dst[q] to the frequency of the mode with some cycles across and q down, in cycles per unit length.
func (g Grid) frequencies(dst []float64, across int) {
	width, height := g.Extent()
	fx, shear, perCycle := float64(across)/width, float64(across)*g.twist()/float64(g.Cols), 1/height
	distinct := len(dst)
	if shear == 0 { // the waves that run up mirror those that run down
		distinct = min(distinct, g.Rows/2+1)
	}
	for q := range distinct {
		fy := (float64(fft.Frequency(q, g.Rows)) - shear) * perCycle
		dst[q] = math.Sqrt(fx*fx + fy*fy)
	}
	for q := distinct; q < len(dst); q++ {
		dst[q] = dst[g.Rows-q]
	}
}

// gains tabulates a filter for [modes.filter].
func (m modes) gains(gain func(frequency float64) float64) []float32 {
	gains, frequencies := make([]float32, len(m.Re)), make([]float64, m.grid.Rows)
	for p := range m.across {
		m.grid.frequencies(frequencies, fft.Frequency(p, m.across))
		for q, frequency := range frequencies {
			gains[p*len(frequencies)+q] = float32(gain(frequency) / float64(m.grid.Sites()))
		}
	}
	return gains
}

// filter multiplies each wave by its gain, and hands over the rows of a grid in the corner of the result.
func (m modes) filter(gains []float32, corner Grid, use func(row int, re, im []float32)) {
	g, waves := m.grid, fft.NewPlanes(len(gains))
	for p := range m.across {
		for q, gain := range gains[p*g.Rows:][:g.Rows] {
			if gain != 0 {
				waves.Re[q*m.across+p], waves.Im[q*m.across+p] = gain*m.Re[p*g.Rows+q], gain*m.Im[p*g.Rows+q]
			}
		}
	}
	columns := fft.Columns(waves, g.Rows, true)
	m.shiftRows(columns, 1, g.Rows, 1)
	corner.within(g).InverseRows(columns, use)
}
