package reliability

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"striate/sim/internal/numeric/fft"
	"striate/sim/internal/numeric/workerpool"
	"striate/sim/measure"
)

// fermiSoftness is that of measure.BandPass, as a share of the cut-off frequency.
const fermiSoftness = 0.05

// lowPassGain is the gain of measure.BandPass at a frequency, given in units of the cut-off's.
func lowPassGain(relative float64) float64 { return 1 / (1 + math.Exp((relative-1)/fermiSoftness)) }

// A pinwheelCounter counts a map's pinwheels after each of many low-passes.
//
// measure.BandPass divides the filtered map by the filtered mask, which is
// positive and so moves no pinwheel. The counter therefore transforms the map
// once, and takes each filtered map on a grid that is no finer than its waves need.
type pinwheelCounter struct {
	grid measure.Grid
	// values is the map after its high-pass. Only a hexagonal or periodic grid needs them.
	values []complex64
	// waves is otherwise the transform on cols × rows sites, column by column, with only some number of the slowest waves across.
	waves              fft.Planes
	cols, rows, across int
}

// The low-pass's gain is below 10⁻⁵ beyond this frequency, which is in units of the cut-off's.
const highestPassed = 1.6

// newPinwheelCounter prepares for the cut-offs between two wavelengths, given the map after its high-pass.
func newPinwheelCounter(g measure.Grid, z []complex64, shortest, widest float64) *pinwheelCounter {
	c := &pinwheelCounter{grid: g}
	if g.Hexagonal || g.Periodic {
		c.values = z
		return c
	}
	const reach = 4 // in wavelengths
	size := func(n int) int { return fft.GoodSize(n + int(min(float64(n), reach*widest/g.Spacing))) }
	c.cols, c.rows = size(g.Cols), size(g.Rows)
	c.across = int(min(2*math.Ceil(highestPassed*float64(c.cols)*g.Spacing/shortest)+1, float64(c.cols)))
	variance := 0.0
	for _, v := range z {
		variance += squaredSize(v)
	}
	scale := 1 / math.Sqrt(max(variance/float64(len(z)), math.SmallestNonzeroFloat32))
	rows := fft.Padding{Cols: g.Cols, Rows: g.Rows, PaddedCols: c.cols, PaddedRows: c.rows}.ForwardRows(c.across, func(row int, values []complex64) {
		for col, v := range z[row*g.Cols:][:g.Cols] {
			values[col] = complex(float32(scale*float64(real(v))), float32(scale*float64(imag(v))))
		}
	})
	c.waves = fft.Columns(rows, c.rows, false)
	return c
}

// countEach gives the count at each of some rising cut-offs. The first is the dearest, and takes as long as many of the rest.
func (c *pinwheelCounter) countEach(cutoffs []float64) []float64 {
	const mostThreads = 2 // each holds a map
	counts := slices.Clone(cutoffs)
	var taken atomic.Int32
	workerpool.Split(len(cutoffs), mostThreads, func(int, int) {
		for i := taken.Add(1) - 1; int(i) < len(cutoffs); i = taken.Add(1) - 1 {
			counts[i] = c.count(cutoffs[i])
		}
	})
	return counts
}

// count is the number of pinwheels that are left when waves shorter than a cut-off have gone.
func (c *pinwheelCounter) count(cutoff float64) float64 {
	g := c.grid
	if c.values != nil {
		return float64(len(measure.Pinwheels(g, measure.BandPass(g, c.values, cutoff, 0))))
	}
	const pointsPerCutoff = 6
	size := func(n int) int { return min(n, fft.GoodSize(int(pointsPerCutoff*float64(n)/(cutoff/g.Spacing))+16)) }
	cols, rows := size(c.cols), size(c.rows)
	stepX, stepY := float64(c.cols)/float64(cols), float64(c.rows)/float64(rows)
	// The coarse grid reaches just past the last site of the fine one.
	coarse := measure.Grid{
		Cols: min(cols, int(math.Ceil(float64(g.Cols-1)/stepX))+1), Rows: min(rows, int(math.Ceil(float64(g.Rows-1)/stepY))+1), Spacing: 1,
	}
	z, columns := make([]complex64, coarse.Sites()), fft.Columns(c.lowPass(cutoff/g.Spacing, cols, rows), rows, true)
	fft.Padding{Cols: coarse.Cols, Rows: coarse.Rows, PaddedCols: cols, PaddedRows: rows}.InverseRows(columns, func(row int, re, im []float32) {
		for col := range re {
			z[row*len(re)+col] = complex(re[col], im[col])
		}
	})
	count := 0.0
	for _, p := range measure.Pinwheels(coarse, z) {
		if holdsCell(g, int((p.X-0.5)*stepX), int((p.Y-0.5)*stepY)) {
			count++
		}
	}
	return count
}

// lowPassGains are tabulated against the squared frequency, up to the highest that is passed.
var lowPassGains = sync.OnceValue(func() []float32 {
	gains := make([]float32, 2048)
	for i := range gains {
		gains[i] = float32(lowPassGain(highestPassed * math.Sqrt((float64(i)+0.5)/float64(len(gains)))))
	}
	return gains
})

// lowPass gives, row by row, the slowest waves across of a coarser grid over the same area, after a cut-off in sites.
func (c *pinwheelCounter) lowPass(cutoff float64, cols, rows int) fft.Planes {
	kept, gains := min(cols, c.across, 2*int(highestPassed*float64(c.cols)/cutoff)+3), lowPassGains()
	filtered, entries := fft.NewPlanes(kept*rows), float64(len(gains))/(highestPassed*highestPassed)
	for p := range kept {
		across := fft.Frequency(p, kept)
		columnEntry, column := square(float64(across)*cutoff/float64(c.cols))*entries, (across+c.across)%c.across*c.rows
		perWave := square(cutoff/float64(c.rows)) * entries
		for q := range rows {
			down := fft.Frequency(q, rows)
			if entry := columnEntry + float64(down*down)*perWave; entry < float64(len(gains)) {
				from, gain := column+down, gains[int(entry)]
				if down < 0 {
					from += c.rows
				}
				filtered.Re[q*kept+p], filtered.Im[q*kept+p] = gain*c.waves.Re[from], gain*c.waves.Im[from]
			}
		}
	}
	return filtered
}

// holdsCell tells whether all four corners of the square whose top left site is given lie inside the mask.
func holdsCell(g measure.Grid, col, row int) bool {
	for corner := range 4 {
		if _, inside := g.Index(col+corner%2, row+corner/2); !inside {
			return false
		}
	}
	return true
}
