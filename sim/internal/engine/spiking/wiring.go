package spiking

import (
	"math"
	"slices"
	"sort"

	"striate/sim/internal/engine/recording"
	"striate/sim/internal/numeric/random"
	"striate/sim/internal/numeric/workerpool"
)

// A Link gives the probabilities with which each E cell and each I cell of one
// column connects to each cell of a target column.
type Link struct {
	Target int
	E, I   float64
}

// A Wiring appends the links that leave a column, at most one to each target.
// Several threads call it at once.
type Wiring func(links []Link, source int) []Link

// Memory estimates the bytes of a network whose cells each get this many
// synapses, with its record and room to rewire it.
func Memory(l recording.Layout, synapsesPerCell float64) float64 {
	const perCell, perSynapse = 70, 4.5
	return float64(l.Cells())*(perCell+perSynapse*synapsesPerCell) + recording.Memory(l)
}

// synapses lists, for every cell that reaches a block, its targets there.
type synapses struct {
	// inlets has the blocks that reach this one, in order.
	inlets []inlet
	// starts holds two positions in targets for each such cell: that of its
	// synapses in its own column, then that of the rest. One more ends the last.
	starts  []uint32
	targets []uint16
	// volleys has room for a spike from every such cell.
	volleys []volley
}

// An inlet leads the spikes of one block into another.
type inlet struct {
	sender *block
	// entry is where in starts the cells of each of the sender's columns begin, or −1 if none of them reach the block.
	entry []int32
}

// Wire replaces all synapses and keeps the cells' state. Each ordered pair of
// distinct cells is connected by its own draw; the same seed and wiring give the
// same synapses at any time.
func (n *Network) Wire(wiring Wiring) {
	n.pool.Run(wiringJob{n, wiring, n.survey(wiring)})
}

// Synapses is the number of synapses between the network's cells.
func (n *Network) Synapses() int {
	count := 0
	for _, b := range n.blocks {
		count += len(b.targets)
	}
	return count
}

// blockOf is the number of the block that holds a column.
func (n *Network) blockOf(column int) int {
	return sort.Search(len(n.blocks), func(i int) bool { return column < n.blocks[i].endColumn })
}

// A demand is the columns that reach a block, in order, and the synapses that they are expected to make there.
type demand struct {
	sources  []int
	expected float64
}

// survey finds each block's demand, so that no block has to go through the whole sheet.
func (n *Network) survey(wiring Wiring) []demand {
	demands := make([]demand, len(n.blocks))
	var links []Link
	for source := range n.Sites() {
		links = wiring(links[:0], source)
		for _, link := range links {
			if link.E+link.I > 0 {
				d := &demands[n.blockOf(link.Target)]
				if len(d.sources) == 0 || d.sources[len(d.sources)-1] != source {
					d.sources = append(d.sources, source)
				}
				d.expected += (min(link.E, 1)*float64(n.E) + min(link.I, 1)*float64(n.I)) * float64(n.PerColumn())
			}
		}
	}
	return demands
}

type wiringJob struct {
	*Network
	wiring  Wiring
	demands []demand
}

func (j wiringJob) Do(part int) {
	from, to := workerpool.Share(len(j.blocks), part, j.pool.Size())
	for i := from; i < to; i++ {
		j.wire(j.blocks[i], j.demands[i])
	}
}

// linksInto lists the links from a column that end in a block.
func (j wiringJob) linksInto(b *block, links []Link, source int) []Link {
	all, kept := j.wiring(links[:0], source), 0
	for _, link := range all {
		if link.Target >= b.firstColumn && link.Target < b.endColumn && link.E+link.I > 0 {
			all[kept] = link
			kept++
		}
	}
	return all[:kept]
}

func emptied[T uint32 | uint16 | volley](s []T, room int) []T {
	if cap(s) < room {
		return make([]T, 0, room)
	}
	return s[:0]
}

// enter notes that the synapses of a column come next.
func (j wiringJob) enter(b *block, source int) {
	sender := j.blocks[j.blockOf(source)]
	if len(b.inlets) == 0 || b.inlets[len(b.inlets)-1].sender != sender {
		b.inlets = append(b.inlets, inlet{sender, slices.Repeat([]int32{-1}, sender.endColumn-sender.firstColumn)})
	}
	b.inlets[len(b.inlets)-1].entry[source-sender.firstColumn] = int32(len(b.starts))
}

func (j wiringJob) wire(b *block, d demand) {
	b.inlets = b.inlets[:0]
	b.starts = emptied(b.starts, 2*len(d.sources)*j.PerColumn()+1)
	b.volleys = emptied(b.volleys, len(d.sources)*j.PerColumn())
	b.targets = emptied(b.targets, int(d.expected+6*math.Sqrt(d.expected))) // all but sure to be enough
	key := random.New(j.seed, "wiring")
	stream := key.Stream()
	within, between := make([][]uint16, j.PerColumn()), make([][]uint16, j.PerColumn())
	var links []Link
	for _, source := range d.sources {
		j.enter(b, source)
		links = j.linksInto(b, links, source)
		for _, link := range links {
			lists := between
			if link.Target == source {
				lists = within
			}
			stream.Open(key.At(source).At(link.Target))
			base := link.Target*j.PerColumn() - b.first
			j.connect(lists, 0, j.E, link.E, base, link.Target == source, stream)
			j.connect(lists, j.E, j.PerColumn(), link.I, base, link.Target == source, stream)
		}
		for cell := range within {
			b.starts = append(b.starts, uint32(len(b.targets)), uint32(len(b.targets)+len(within[cell])))
			b.targets = append(append(b.targets, within[cell]...), between[cell]...)
			within[cell], between[cell] = within[cell][:0], between[cell][:0]
		}
	}
	b.starts = append(b.starts, uint32(len(b.targets)))
}

// connect draws the synapses from some cells of one column to the column whose
// first cell is base. It jumps from one synapse to the next by geometric gaps, so
// its cost follows the synapses made, not the pairs tried.
func (j wiringJob) connect(lists [][]uint16, from, to int, p float64, base int, own bool, stream *random.Stream) {
	if p <= 0 {
		return
	}
	per := j.PerColumn()
	meanGap := -1 / math.Log1p(-min(p, 1))
	sender, target := from, -1
	for {
		target += 1 + int(min(stream.ExpFloat64()*meanGap, math.MaxInt16))
		for ; target >= per && sender < to; target -= per {
			sender++
		}
		if sender == to {
			return
		}
		if !own || sender != target {
			lists[sender] = append(lists[sender], uint16(base+target))
		}
	}
}
