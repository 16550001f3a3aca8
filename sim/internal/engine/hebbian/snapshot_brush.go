package hebbian

import (
	"fmt"

	"gonum.org/v1/gonum/stat"

	"striate/sim/internal/core/brush"
	"striate/sim/internal/format/store"
	"striate/sim/internal/numeric/vec"
)

// Serialize lists the state. Weights are stored times their target's divisor, as square patches: the
// afferent ones by target and channel, and the lateral ones by source. The settings must be those
// of the iterations being loaded, which [Network.KeepIterations] gives first.
func (n *Network) Serialize(k *store.Store) {
	n.afferent.keep(k, "afferent", n.afferent.weights, n.afferent.divisors)
	n.excitatory.keep(k, "excitatory", n.excitatory.weights, n.excitatory.divisors)
	n.inhibitory.keep(k, "inhibitory", n.inhibitory.weights, n.inhibitory.divisors)
	store.Slice(k, "activity", n.activity, n.Size, n.Size)
	store.Slice(k, "held", n.held, n.Size, n.Size)
	store.Slice(k, "thresholds", n.thresholds, n.Size, n.Size)
	store.Slice(k, "average", n.average, n.Size, n.Size)
	if k.Lacks("slow_average") {
		n.slowAverage = stat.Mean(n.average, nil)
	} else {
		store.Value(k, "slow_average", &n.slowAverage)
	}
	for name, sheets := range map[string][]sheet{"retina": n.thalamus.retinas, "lgn": n.thalamus.channels} {
		var rows [][]float32
		for i := range len(sheets) * sheets[0].side {
			rows = append(rows, sheets[i/sheets[0].side].row(i%sheets[0].side))
		}
		store.Rows(k, name, rows)
	}
	streams := []*twister{n.stimulus.other}
	for _, b := range n.stimulus.bars {
		streams = append(streams, b.xs, b.ys, b.angles)
	}
	for i, t := range streams {
		name := fmt.Sprint("twister_", i)
		state, err := t.MarshalBinary()
		if store.Slice(k, name, state); k.Loading {
			k.Require(name, err == nil && t.UnmarshalBinary(state) == nil)
		}
	}
}

// KeepIterations lists the count of iterations.
func (n *Network) KeepIterations(k *store.Store) { store.Count(k, "iterations", &n.iterations) }

func (d *disc) keep(k *store.Store, name string, weights, divisors []float32) {
	patches := len(weights) / d.Len()
	squares := make([]float32, patches*d.Rows*d.Rows)
	each := func(move func(stored, own []float32)) {
		for row := range patches * d.Rows {
			patch, line := weights[row/d.Rows*d.Len():], squares[row*d.Rows:][:d.Rows]
			for col := 0; col < d.Rows; col += vec.Lanes {
				move(line[col:], patch[d.Index(col, row%d.Rows):][:min(vec.Lanes, d.Rows-col)])
			}
		}
	}
	each(func(stored, own []float32) { copy(stored, own) })
	if store.Slice(k, name, squares, patches, d.Rows, d.Rows); k.Loading {
		each(func(stored, own []float32) { copy(own, stored) })
	}
	store.Slice(k, name+"_divisors", divisors)
}

// The drive that a brush adds to a unit.
const stimulating, silencing = 0.6, -1e9

// Layers offers V1 to a brush.
func (n *Network) Layers() []brush.Layer {
	hold := func(drive float32) func([]int32) {
		return func(sites []int32) {
			brush.Fill(n.held, sites, drive)
			brush.Fill(n.activity, sites, max(drive, 0))
		}
	}
	return []brush.Layer{{Grid: n.v1().grid(), Stimulate: hold(stimulating), Silence: hold(silencing)}}
}

// Release ends the hold of the brushes, as a model must after each step.
func (n *Network) Release() { clear(n.held) }
