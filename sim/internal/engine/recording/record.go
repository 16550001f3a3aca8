// Package recording keeps what a sheet of spiking cells does, in fixed memory, and
// derives from it the views and measures that all spiking models share.
//
// In each step a model calls [Record.Begin], then [Record.Count] for every spike,
// [Record.Collect] for every run of cells in their order, and [Record.End].
package recording

import (
	"fmt"
	"math"
	"slices"

	"striate/sim/arrayfile"
)

const (
	binLength = 5.0 // ms; spikes are counted in bins of this length
	// LongestWindow is how far back, in ms, the counts and the sampled spikes reach.
	LongestWindow = 5000.0
	// keptBins covers the longest window even when rounding to steps shortens the bins.
	keptBins = 1100
	// keptSteps is how far back the log of all spikes reaches, if their number allows.
	keptSteps = 1<<19 - 1
	// highestRate, in Hz, is that up to which the sampled spikes cover the longest window.
	highestRate = 420
	// The sampled spikes start with the memory for a rate that is so many times lower.
	usualRateDivisor = 8
	// spikePeak is the potential in mV at which a spike is drawn.
	spikePeak = 0
)

// keptSpikes is the capacity of the log of all spikes.
func keptSpikes(l Layout) int { return powerOfTwo(max(1<<23, 64*l.Cells())) }

// Memory estimates the bytes of a record, with room to export its spikes.
func Memory(l Layout) float64 {
	const perBin, perSpike = 8, 10
	return float64(l.Sites())*perBin*keptBins + perSpike*float64(keptSpikes(l))
}

// A Record holds the newest spikes of all cells, counts and mean potentials for
// every column, the spikes of some watched cells over the longest window, and the
// potential of one cell.
type Record struct {
	Layout
	dt    float64
	steps int

	all, sample spikeLog
	binSteps    int
	bins        [keptBins]bin // a ring
	open        *bin
	// These hold the bins' slices, one bin after another.
	counts     []uint16
	totals     []int32
	potentials []float32
	// readBySteps is how far back in ms the model's steps read the bins, or 0 if it has not said.
	readBySteps float64

	watched []bool
	// The sampled cells and the raster's, E before I, never change.
	sampled, raster  []int32
	sampledPerColumn int

	// trace is a ring of the potential of the cell traced, since the step tracedFrom.
	trace              []float32
	traced, tracedFrom int
}

type bin struct {
	// counts has every column's E and I spikes side by side, and totals their sums.
	counts []uint16
	totals *[2]int32
	// potentials has every column's mean at the start of the bin.
	potentials []float32
}

// A Tally is what one thread adds to the record in one step.
type Tally struct {
	watched []int32
	spikes  [2]int32
}

// NewTally returns a tally for a number of cells.
func NewTally(cells int) Tally { return Tally{watched: make([]int32, 0, cells)} }

// New returns an empty record for steps of dt ms.
func New(l Layout, dt float64) *Record {
	r := &Record{
		Layout: l, dt: dt, binSteps: int(math.Round(binLength / dt)),
		watched: make([]bool, l.Cells()), trace: make([]float32, int(rasterLongest/dt)),
	}
	r.counts, r.totals, r.potentials = commit(make([]uint16, keptBins*2*l.Sites())), make([]int32, 2*keptBins), commit(make([]float32, keptBins*l.Sites()))
	for i := range r.bins {
		r.bins[i] = bin{r.counts[i*2*l.Sites():][:2*l.Sites()], (*[2]int32)(r.totals[2*i:]), r.potentials[i*l.Sites():][:l.Sites()]}
	}
	r.sampled, r.sampledPerColumn = l.sample()
	r.raster = slices.Concat(l.pick(0, l.E), l.pick(l.E, l.I))
	watched := slices.Concat(r.sampled, r.raster)
	for _, cell := range watched {
		r.watched[cell] = true
	}
	room := powerOfTwo(len(watched) * int(highestRate*LongestWindow/1000))
	r.sample = newSpikeLog(newCellRing(l.Cells(), room/usualRateDivisor, room), keptBins*r.binSteps)
	r.all = newSpikeLog(newCellRing(l.Cells(), keptSpikes(l), keptSpikes(l)), keptSteps)
	return r
}

// Steps is the number of steps recorded.
func (r *Record) Steps() int { return r.steps }

// Time is the time in ms at which the next step starts.
func (r *Record) Time() float64 { return float64(r.steps) * r.dt }

// Before tells whether the next step starts before a time, to the nearest step.
func (r *Record) Before(time float64) bool { return r.Time()+r.dt/2 < time }

// Begin starts a step. In some steps it returns a slice, for the model to fill with
// each column's mean potential.
func (r *Record) Begin() (potentials []float32) {
	if r.steps%r.binSteps != 0 {
		return nil
	}
	r.open = r.bin(r.steps / r.binSteps)
	clear(r.open.counts)
	*r.open.totals = [2]int32{}
	return r.open.potentials
}

func (r *Record) bin(number int) *bin { return &r.bins[number%keptBins] }

// Count notes a spike. Threads may call it at once for different columns.
func (r *Record) Count(t *Tally, cell, column int, inhibitory bool) {
	kind := 0
	if inhibitory {
		kind = 1
	}
	r.open.counts[2*column+kind]++
	t.spikes[kind]++
	if r.watched[cell] {
		t.watched = append(t.watched, int32(cell))
	}
}

// Collect takes the spikes that a tally has counted, in rising order, and empties it.
func (r *Record) Collect(fired []int32, t *Tally) {
	r.all.add(fired)
	r.sample.add(t.watched)
	r.open.totals[0] += t.spikes[0]
	r.open.totals[1] += t.spikes[1]
	*t = Tally{watched: t.watched[:0]}
}

// Trace chooses the column whose first cell's potential is kept from now on.
func (r *Record) Trace(column int) {
	if cell := column * r.PerColumn(); cell != r.traced {
		r.traced, r.tracedFrom = cell, r.steps
	}
}

// Traced is that cell.
func (r *Record) Traced() int { return r.traced }

// End finishes a step, given the potential of the traced cell and whether it has just fired.
func (r *Record) End(potential float32, fired bool) {
	if fired {
		potential = spikePeak
	}
	r.trace[r.steps%len(r.trace)] = potential
	r.all.endStep()
	r.sample.endStep()
	r.steps++
}

// firstBin is the bin that starts nearest to a time before now.
func (r *Record) firstBin(span float64) int {
	return max(0, int(math.Round((float64(r.steps)-span/r.dt)/float64(r.binSteps))))
}

// endBin follows the last bin that has begun.
func (r *Record) endBin() int { return (r.steps + r.binSteps - 1) / r.binSteps }

// seconds is how long some bins have been open.
func (r *Record) seconds(from, to int) float64 {
	return float64(min(to*r.binSteps, r.steps)-from*r.binSteps) * r.dt / 1000
}

// Rates sets dst to the mean rate of each column's E cells over the last span ms.
func (r *Record) Rates(dst []float32, span float64) []float32 {
	return r.ratesIn(dst, r.firstBin(span), r.endBin())
}

// RateMaps returns up to count such maps, of successive spans that end with the last whole bin. The oldest is first.
func (r *Record) RateMaps(count int, span float64) [][]float32 {
	bins, end := int(math.Round(span/r.binTime(1))), r.steps/r.binSteps
	maps := make([][]float32, min(count, end/bins))
	for i := range maps {
		from := end - (len(maps)-i)*bins
		maps[i] = r.ratesIn(make([]float32, r.Sites()), from, from+bins)
	}
	return maps
}

func (r *Record) ratesIn(dst []float32, from, to int) []float32 {
	clear(dst)
	for number := from; number < to; number++ {
		counts := r.bin(number).counts
		for column := range dst {
			dst[column] += float32(counts[2*column])
		}
	}
	for column, seconds := 0, r.seconds(from, to); column < len(dst) && seconds > 0; column++ {
		dst[column] /= float32(seconds * float64(r.E))
	}
	return dst
}

// Records returns every spike that the log still holds, and says how many that is.
func (r *Record) Records() (arrays []arrayfile.Array, note string) {
	kept := r.all.since(0)
	dt := r.dt
	times := func(yield func(float64) bool) {
		more := true
		kept.each(0, func(step int, _ int32) { more = more && yield(float64(step)*dt) })
	}
	total, from := r.all.total, float64(kept.first)*r.dt
	note = fmt.Sprintf("all %d spikes are kept", total)
	if int64(len(kept.cells)) < total {
		note = fmt.Sprintf("the last %d of %d spikes are kept, which is every spike from t = %.10g ms on; earlier ones are dropped",
			len(kept.cells), total, from)
	}
	return []arrayfile.Array{
		arrayfile.Stream("spike_times", len(kept.cells), times),
		arrayfile.New("spike_cells", kept.cells),
		arrayfile.Scalar("spikes_total", total),
		arrayfile.Scalar("spikes_kept", int64(len(kept.cells))),
		arrayfile.Scalar("spikes_from", from),
		arrayfile.New("cells_per_column", []int32{int32(r.E), int32(r.I)}),
	}, note
}
