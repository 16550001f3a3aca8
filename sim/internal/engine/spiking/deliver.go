package spiking

import (
	"striate/sim/internal/numeric/vec"
	"striate/sim/internal/numeric/workerpool"
)

// A volley is one spike's synapses in a block.
type volley struct {
	// entry is the sender's place in the block's starts.
	entry      uint32
	inhibitory bool
}

// findVolleys lists the last step's spikes that reach a block, in the order of their senders.
func (n *Network) findVolleys(b *block) {
	b.volleys = b.volleys[:0]
	for _, in := range b.inlets {
		for _, cell := range in.sender.fired[(n.Steps()+1)&1] {
			column, place := n.Locate(cell)
			if entry := int(in.entry[column-in.sender.firstColumn]); entry >= 0 {
				b.volleys = append(b.volleys, volley{uint32(entry + 2*place), place >= n.E})
			}
		}
	}
}

// prefetchVolleys asks for a share of the volleys' synapses before one of some batches of cells is integrated. Nearly all of
// them lie in main memory, and they arrive while the processor computes. Their starts must be fetched a batch earlier.
func (b *block) prefetchVolleys(batch, batches int) {
	share := func(i int) []volley {
		if i < 0 || i >= batches-1 {
			return nil
		}
		from, to := workerpool.Share(len(b.volleys), i, batches-1)
		return b.volleys[from:to]
	}
	for _, v := range share(batch - 1) {
		vec.Prefetch(b.targets[b.starts[v.entry]:b.starts[v.entry+2]])
	}
	for _, v := range share(batch) {
		vec.Prefetch(b.starts[v.entry:][:3])
	}
}

// deliver gives a block the conductances of its volleys.
func (n *Network) deliver(b *block) {
	conductances := [2]*[blockCells]float32{(*[blockCells]float32)(b.cells.Ge[:blockCells]), (*[blockCells]float32)(b.cells.Gi[:blockCells])}
	within := [2]float32{float32(n.Weights.WithinE), float32(n.Weights.WithinI)}
	between := [2]float32{float32(n.Weights.BetweenE), float32(n.Weights.BetweenI)}
	for _, v := range b.volleys {
		kind, starts := 0, b.starts[v.entry:][:3]
		if v.inhibitory {
			kind = 1
		}
		from := starts[0]
		if within[kind] != between[kind] {
			from = starts[1]
			scatter(conductances[kind], b.targets[starts[0]:from], within[kind])
		}
		scatter(conductances[kind], b.targets[from:starts[2]], between[kind])
	}
}

func scatter(g *[blockCells]float32, targets []uint16, weight float32) {
	i := 0
	for ; i < len(targets)-3; i += 4 {
		four := (*[4]uint16)(targets[i:])
		g[four[0]] += weight
		g[four[1]] += weight
		g[four[2]] += weight
		g[four[3]] += weight
	}
	for _, t := range targets[i:] {
		g[t] += weight
	}
}
