package spiking

import (
	"math"

	"striate/sim/internal/random"
	"striate/sim/internal/recording"
	"striate/sim/internal/team"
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
	// entry is where in starts each column's cells begin, or −1 if none reach the block.
	entry []int32
	// starts holds two positions in targets for each such cell: that of its
	// synapses in its own column, then that of the rest. One more ends the last.
	starts  []uint32
	targets []uint16
	// warmed keeps the compiler from dropping the reads that fetch targets early.
	warmed uint16
}

// Wire replaces all synapses and keeps the cells' state. Each ordered pair of
// distinct cells is connected by its own draw; the same seed and wiring give the
// same synapses at any time.
func (n *Network) Wire(wiring Wiring) {
	n.team.Run(wiringJob{n, wiring})
}

// Synapses is the number of synapses between the network's cells.
func (n *Network) Synapses() int {
	count := 0
	for _, b := range n.blocks {
		count += len(b.targets)
	}
	return count
}

type wiringJob struct {
	*Network
	wiring Wiring
}

func (j wiringJob) Do(part int) {
	from, to := team.Share(len(j.blocks), part, j.team.Size())
	for _, b := range j.blocks[from:to] {
		j.wire(b)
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

// reserve makes room for the synapses that a block is all but sure not to exceed.
func (j wiringJob) reserve(b *block) {
	var links []Link
	expected, sources := 0.0, 0
	for source := range j.Sites() {
		links = j.linksInto(b, links, source)
		sources += min(len(links), 1)
		for _, link := range links {
			expected += (min(link.E, 1)*float64(j.E) + min(link.I, 1)*float64(j.I)) * float64(j.PerColumn())
		}
	}
	b.entry = emptied(b.entry, j.Sites())
	b.starts = emptied(b.starts, 2*sources*j.PerColumn()+1)
	b.targets = emptied(b.targets, int(expected+6*math.Sqrt(expected)))
}

func emptied[T int32 | uint32 | uint16](s []T, room int) []T {
	if cap(s) < room {
		return make([]T, 0, room)
	}
	return s[:0]
}

func (j wiringJob) wire(b *block) {
	j.reserve(b)
	key := random.New(j.seed, "wiring")
	stream := key.Stream()
	within, between := make([][]uint16, j.PerColumn()), make([][]uint16, j.PerColumn())
	var links []Link
	for source := range j.Sites() {
		if links = j.linksInto(b, links, source); len(links) == 0 {
			b.entry = append(b.entry, -1)
			continue
		}
		b.entry = append(b.entry, int32(len(b.starts)))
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

// A volley is one spike's synapses in a block.
type volley struct {
	start, split, end uint32
	inhibitory        bool
}

// deliver adds the conductances of some spikes to their targets in a block.
// Nearly every spike's synapses miss the cache, so it finds and touches those of
// a batch first, which lets the processor wait for many at once.
func (n *Network) deliver(b *block, fired []int32) {
	const cacheLine = 32 // targets
	if len(b.targets) == 0 {
		return
	}
	conductances := [2]*[blockCells]float32{(*[blockCells]float32)(b.cells.Ge[:blockCells]), (*[blockCells]float32)(b.cells.Gi[:blockCells])}
	within := [2]float32{float32(n.Weights.WithinE), float32(n.Weights.WithinI)}
	between := [2]float32{float32(n.Weights.BetweenE), float32(n.Weights.BetweenI)}
	var batch [64]volley
	for len(fired) > 0 {
		volleys := batch[:0]
		for ; len(fired) > 0 && len(volleys) < len(batch); fired = fired[1:] {
			column, place := n.Locate(fired[0])
			if entry := int(b.entry[column]); entry >= 0 {
				s := b.starts[entry+2*place:][:3]
				volleys = append(volleys, volley{s[0], s[1], s[2], place >= n.E})
			}
		}
		warmed, last := b.warmed, uint32(len(b.targets)-1)
		for _, v := range volleys {
			warmed += b.targets[min(v.start, last)] + b.targets[min(v.start+cacheLine, v.end, last)] +
				b.targets[min(v.start+2*cacheLine, v.end, last)] + b.targets[min(v.end, last)]
		}
		b.warmed = warmed
		for _, v := range volleys {
			kind := 0
			if v.inhibitory {
				kind = 1
			}
			scatter(conductances[kind], b.targets[v.start:v.split], within[kind])
			scatter(conductances[kind], b.targets[v.split:v.end], between[kind])
		}
	}
}

func scatter(g *[blockCells]float32, targets []uint16, weight float32) {
	for ; len(targets) >= 4; targets = targets[4:] {
		g[targets[0]] += weight
		g[targets[1]] += weight
		g[targets[2]] += weight
		g[targets[3]] += weight
	}
	for _, t := range targets {
		g[t] += weight
	}
}
