package spiking

import (
	"fmt"
	"math"
	"slices"

	"striate/sim/arrayfile"
)

const (
	binLength     = 5.0    // ms; spikes are counted in bins of this length
	longestWindow = 5000.0 // ms
	// keptBins covers the longest window even when rounding to steps shortens the bins.
	keptBins = 1100
	// keptSteps is how far back the log of all spikes reaches, if their number allows.
	keptSteps = 1<<19 - 1

	sampledCells = 1700 // in the whole columns from which spike statistics are taken
	rasterRows   = 250
)

// keptSpikes is the capacity of the log of all spikes.
func keptSpikes(l Layout) int { return powerOfTwo(max(1<<23, 64*l.Cells())) }

// A record holds, in fixed memory, all that the views and measures need: the
// newest spikes of all cells, counts for every column, and the spikes of some
// watched cells over the longest window at the highest rate.
type record struct {
	all, sample spikeLog
	binSteps    int
	// counts is a ring of bins, each with every column's E and I spikes side by side.
	counts [keptBins][]uint16
	totals [keptBins][2]int32
	bin    int // the place in the rings of the open bin

	watched []bool
	// The sampled columns and the raster's cells, E before I, never change.
	columns []int
	raster  []int32
}

// A tally is what one block adds to the record in one step.
type tally struct {
	watched []int32
	spikes  [2]int32
}

func (t *tally) clear() { *t = tally{watched: t.watched[:0]} }

func newRecord(l Layout, dt float64) *record {
	r := &record{binSteps: int(math.Round(binLength / dt)), watched: make([]bool, l.Cells())}
	counts := make([]uint16, keptBins*2*l.Sites())
	clear(counts)
	for i := range r.counts {
		r.counts[i] = counts[i*2*l.Sites():][:2*l.Sites()]
	}
	r.columns = spread(l, min(l.Sites(), max(1, sampledCells/l.perColumn())))
	for _, column := range r.columns {
		for place := range l.perColumn() {
			r.watched[column*l.perColumn()+place] = true
		}
	}
	r.raster = slices.Concat(pick(l, 0, l.E), pick(l, l.E, l.I))
	for _, cell := range r.raster {
		r.watched[cell] = true
	}
	watched := len(r.columns)*l.perColumn() + len(r.raster)
	steps := keptBins * r.binSteps
	r.sample = newSpikeLog(watched*(1+int((longestWindow+2*binLength)/(refractory-dt/2))), steps)
	r.all = newSpikeLog(keptSpikes(l), keptSteps)
	return r
}

// spread picks distinct columns evenly over the sheet, in rising order. Its
// irrational steps keep the sample from lining up with any pattern of activity.
func spread(l Layout, count int) []int {
	const stepX, stepY = 0.7548776662466927, 0.5698402909980532
	taken := make(map[int]bool, count)
	columns := make([]int, 0, count)
	for k := 0.0; len(columns) < count; k++ {
		_, x := math.Modf(0.5 + k*stepX)
		_, y := math.Modf(0.5 + k*stepY)
		if column := int(y*float64(l.Rows))*l.Cols + int(x*float64(l.Cols)); !taken[column] {
			taken[column] = true
			columns = append(columns, column)
		}
	}
	slices.Sort(columns)
	return columns
}

// pick chooses one type's share of the raster's cells: those from a place on in each column.
func pick(l Layout, place, perColumn int) []int32 {
	count := min(rasterRows, l.Cells()) * perColumn / l.perColumn()
	columns := spread(l, min(count, l.Sites()))
	cells := make([]int32, count)
	for i := range cells {
		cells[i] = int32(columns[i%len(columns)]*l.perColumn() + place + i/len(columns))
	}
	slices.Sort(cells)
	return cells
}

func (r *record) open(step int) {
	if step%r.binSteps == 0 {
		r.bin = step / r.binSteps % keptBins
		clear(r.counts[r.bin])
		r.totals[r.bin] = [2]int32{}
	}
}

// count notes a spike. Threads may call it at once for different columns.
func (r *record) count(t *tally, cell, column int, inhibitory bool) {
	kind := 0
	if inhibitory {
		kind = 1
	}
	r.counts[r.bin][2*column+kind]++
	t.spikes[kind]++
	if r.watched[cell] {
		t.watched = append(t.watched, int32(cell))
	}
}

func (r *record) collect(fired []int32, t *tally) {
	r.all.add(fired)
	r.sample.add(t.watched)
	r.totals[r.bin][0] += t.spikes[0]
	r.totals[r.bin][1] += t.spikes[1]
}

func (r *record) close() {
	r.all.endStep()
	r.sample.endStep()
}

// Records returns every spike that the log still holds, and says how many that is.
func (n *Network) Records() (arrays []arrayfile.Array, note string) {
	kept := n.record.all.since(0)
	times := make([]float64, 0, len(kept.cells))
	kept.each(0, func(step int, _ int32) { times = append(times, float64(step)*n.dt) })
	total, from := n.record.all.total, float64(kept.first)*n.dt
	note = fmt.Sprintf("all %d spikes are kept", total)
	if int64(len(times)) < total {
		note = fmt.Sprintf("the last %d of %d spikes are kept, which is every spike from t = %.10g ms on; earlier ones are dropped",
			len(times), total, from)
	}
	return []arrayfile.Array{
		arrayfile.New("spike_times", times),
		arrayfile.New("spike_cells", kept.cells),
		arrayfile.Scalar("spikes_total", total),
		arrayfile.Scalar("spikes_kept", int64(len(times))),
		arrayfile.Scalar("spikes_from", from),
		arrayfile.New("cells_per_column", []int32{int32(n.E), int32(n.I)}),
	}, note
}
