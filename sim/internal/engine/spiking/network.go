// Package spiking runs sheets of cortical columns made of adaptive exponential
// integrate-and-fire cells with conductance synapses, in ms, mV, nS, pF and pA:
//
//	C·dV/dt = −gL(V − EL) + gL·ΔT·exp((V − VT)/ΔT) − w − ge(V − Ee) − gi(V − Ei) + I
//	τw·dw/dt = a(V − EL) − w,   τe·dge/dt = −ge,   τi·dgi/dt = −gi
//
// The constants are those of a [Cell]. V steps semi-implicitly, which is stable
// at any conductance. A spike reaches its targets one step later.
//
// The cells are divided into blocks, each stepped by one thread. Every cell gets
// its inputs in the order of their senders, so the division changes no result.
package spiking

import (
	"encoding/binary"
	"math"
	"math/bits"

	"striate/sim/internal/engine/recording"
	"striate/sim/internal/numeric/random"
	"striate/sim/internal/numeric/vec"
	"striate/sim/internal/numeric/workerpool"
)

// InputWeight is the conductance of one input from outside the sheet, in nS.
const InputWeight = 6.0

const (
	// blockCells is the most cells in a block: a synapse names its target in 16 bits.
	blockCells = 1 << 16
	// batchCells is how many cells are integrated between two requests for synapses.
	batchCells = 6144
	// cellsPerThread is the least work for which another thread pays.
	cellsPerThread = 5000
)

// Weights are the conductances in nS that a spike adds to its targets, by the
// sender's type and whether the target is in the same column.
type Weights struct {
	WithinE, WithinI, BetweenE, BetweenI float64
}

// A Network is a sheet of cells and the record of their spikes.
type Network struct {
	*recording.Record
	// Weights may be changed between steps.
	Weights Weights
	// Adaptation is b, the current in pA that each spike of an E cell adds to its w.
	Adaptation float64

	cell          Cell
	dt            float64
	seed          uint64
	input, shared random.Key
	membrane      vec.Membrane
	cells         vec.Cells
	trains        []sharedTrain
	blocks        []*block
	pool          *workerpool.Pool
	// evenDrive tells that all cells have the same chance of an input, so that a few chances serve for all and stay
	// in the cache. It is found again in the step after driveChanged is set.
	evenDrive, driveChanged bool
	// stimulated is the number of shared trains that have a rate.
	stimulated int
	// means is where the step under way leaves the columns' mean potentials, or nil.
	means []float32
}

// A block is a run of whole columns, with the synapses that end in it.
type block struct {
	firstColumn, endColumn int
	first, end             int // cells
	cells                  vec.Cells
	synapses
	// fired holds the cells that spiked in even and in odd steps.
	fired [2][]int32
	tally recording.Tally
	_     [64]byte // keeps the blocks of different threads on separate cache lines
}

// New returns unwired cells with potentials between rest and threshold. Close it after use.
func New(layout recording.Layout, cell Cell, dt float64, seed uint64, threads int) *Network {
	n := &Network{
		Record: recording.New(layout, dt), dt: dt, seed: seed,
		input: random.New(seed, "input"), shared: random.New(seed, "shared events"),
		pool: workerpool.New(max(1, min(threads, layout.Cells()/cellsPerThread))),
		cell: cell, membrane: cell.membrane(dt),
	}
	padded := roundUp(layout.Cells(), vec.Lanes)
	n.cells = vec.Cells{
		V: make([]float32, padded), W: make([]float32, padded),
		// The spare capacity lets any 16-bit target be added to without a bounds check.
		Ge: make([]float32, padded, padded+blockCells), Gi: make([]float32, padded, padded+blockCells),
		Chance: make([]int32, padded), Fired: make([]byte, padded/vec.Lanes),
	}
	stream := random.New(seed, "potentials").Stream()
	for i := range n.cells.V {
		n.cells.V[i] = n.membrane.Rest
		if i < layout.Cells() {
			n.cells.V[i] += float32((cell.threshold - cell.rest) * stream.Float64())
		}
	}
	n.attachTrains()
	n.divide()
	return n
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

// divide makes the same number of blocks for each thread. They start at multiples
// of Lanes columns, and so on whole vectors.
func (n *Network) divide() {
	groups := roundUp(n.Sites(), vec.Lanes) / vec.Lanes
	most := blockCells / (vec.Lanes * n.PerColumn())
	count := roundUp(roundUp(groups, most)/most, n.pool.Size())
	for i := range count {
		from, to := workerpool.Share(groups, i, count)
		b := &block{firstColumn: from * vec.Lanes, endColumn: min(to*vec.Lanes, n.Sites())}
		b.first, b.end = b.firstColumn*n.PerColumn(), b.endColumn*n.PerColumn()
		b.cells = n.cells.Slice(b.first, roundUp(b.end, vec.Lanes))
		for parity := range b.fired {
			b.fired[parity] = make([]int32, 0, b.end-b.first)
		}
		b.tally = recording.NewTally(b.end - b.first)
		n.blocks = append(n.blocks, b)
	}
}

// Close releases the threads.
func (n *Network) Close() { n.pool.Close() }

// Step advances every cell by dt.
func (n *Network) Step() {
	key := n.input.At(n.Steps())
	n.membrane.Counter, n.membrane.Key = uint32(key), uint32(key>>32)
	n.checkDrive()
	n.means = n.Begin()
	n.pool.Run((*stepping)(n))
	for _, b := range n.blocks {
		n.Collect(b.fired[n.Steps()&1], &b.tally)
	}
	cell := n.Traced()
	n.End(n.potential(n.cells.V[cell]), n.cells.Fired[cell/vec.Lanes]>>(cell%vec.Lanes)&1 != 0)
}

// Fired yields the cells that spiked in the last step.
func (n *Network) Fired(yield func(cell int32) bool) {
	for _, b := range n.blocks {
		for _, cell := range b.fired[(n.Steps()+1)&1] {
			if !yield(cell) {
				return
			}
		}
	}
}

// potential reads V, in whose place a refractory cell keeps its count.
func (n *Network) potential(stored float32) float32 {
	value, rest := math.Float32bits(stored), math.Float32bits(n.membrane.Rest)
	if int32(value) > 0 { // a choice between integers needs no jump, which could not be predicted
		value = rest
	}
	return math.Float32frombits(value)
}

// averagePotentials gives the record the mean of each column of a block.
func (n *Network) averagePotentials(b *block) {
	for column := b.firstColumn; column < b.endColumn; column++ {
		var sum float32
		for _, stored := range n.cells.V[column*n.PerColumn():][:n.PerColumn()] {
			sum += n.potential(stored)
		}
		n.means[column] = sum / float32(n.PerColumn())
	}
}

// stepping is a network as the job of one step.
type stepping Network

func (s *stepping) Do(part int) {
	n := (*Network)(s)
	from, to := workerpool.Share(len(n.blocks), part, n.pool.Size())
	for i := from; i < to; i++ {
		// Each step begins with the block that ended the last, which is still in the cache.
		b := n.blocks[i]
		if n.Steps()&1 == 1 {
			b = n.blocks[from+to-1-i]
		}
		if n.means != nil {
			n.averagePotentials(b)
		}
		n.findVolleys(b)
		n.integrate(b)
		n.deliver(b)
		n.stimulate(b)
	}
}

// integrate advances the cells of a block, and lists those that fire.
func (n *Network) integrate(b *block) {
	b.fired[n.Steps()&1] = b.fired[n.Steps()&1][:0]
	batches := roundUp(len(b.cells.V), batchCells) / batchCells
	for batch := range batches {
		b.prefetchVolleys(batch, batches)
		from := batch * batchCells
		cells, membrane := b.cells.Slice(from, min(from+batchCells, len(b.cells.V))), n.membrane
		if n.evenDrive && batch < batches-1 { // the last one may end in padding, which has no drive
			cells.Chance = b.cells.Chance[:batchCells]
		}
		membrane.Counter += uint32(b.first + from)
		vec.Integrate(&cells, &membrane)
		n.reset(b, b.first+from, cells.Fired)
	}
}

// reset lists the cells that have just fired, given a bit for each from some cell on, and makes them refractory.
func (n *Network) reset(b *block, first int, firedBits []byte) {
	wait := float32(math.Round(n.cell.refractory/n.dt) - 1)
	fired := b.fired[n.Steps()&1]
	for at := 0; at < len(firedBits); at += 8 {
		for word := loadWord(firedBits[at:]); word != 0; word &= word - 1 {
			cell := first + at*vec.Lanes + bits.TrailingZeros64(word)
			if cell >= b.end {
				break
			}
			column, place := n.Locate(int32(cell))
			n.cells.V[cell] = wait
			if place < n.E {
				n.cells.W[cell] += float32(n.Adaptation)
			}
			fired = append(fired, int32(cell))
			n.Count(&b.tally, cell, column, place >= n.E)
		}
	}
	b.fired[n.Steps()&1] = fired
}

// loadWord reads up to eight bytes, lowest first.
func loadWord(b []byte) uint64 {
	if len(b) >= 8 {
		return binary.LittleEndian.Uint64(b)
	}
	var word [8]byte
	copy(word[:], b)
	return binary.LittleEndian.Uint64(word[:])
}
