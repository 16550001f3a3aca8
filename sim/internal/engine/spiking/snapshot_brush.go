package spiking

import (
	"slices"

	"striate/sim/internal/core/brush"
	"striate/sim/internal/format/store"
)

// Serialize lists the state. The synapses follow from the seed and the parameters.
func (n *Network) Serialize(k *store.Store) {
	n.Record.Serialize(k)
	for name, values := range map[string][]float32{"v": n.cells.V, "w": n.cells.W, "g_e": n.cells.Ge, "g_i": n.cells.Gi} {
		store.Slice(k, name, values[:n.Cells()], n.Sites(), n.PerColumn())
	}
	// The last step's spikes have yet to reach their targets.
	inFlight := slices.Collect(n.Fired)
	store.List(k, "spikes_in_flight", &inFlight)
	if !k.Loading || !k.Require("spikes_in_flight", slices.IsSorted(inFlight) && (len(inFlight) == 0 || inFlight[0] >= 0 && int(slices.Max(inFlight)) < n.Cells())) {
		return
	}
	for _, b := range n.blocks {
		count, _ := slices.BinarySearch(inFlight, int32(b.end))
		fired := &b.fired[(n.Steps()+1)&1]
		*fired, inFlight = append((*fired)[:0], inFlight[:count]...), inFlight[count:]
	}
}

// KeepDrive lists the rates of [Network.Drive], for a model in which they do not follow from the parameters.
func (n *Network) KeepDrive(k *store.Store) {
	store.Slice(k, "input_chance", n.cells.Chance[:n.Cells()], n.Sites(), n.PerColumn())
	n.driveChanged = true
}

// Layers offers the columns to a brush.
func (n *Network) Layers() []brush.Layer {
	return []brush.Layer{{Grid: n.Grid, Stimulate: n.drive, Silence: n.hold}}
}

// drive gives the E cells of some columns enough excitation to fire, whatever their inhibition.
func (n *Network) drive(columns []int32) {
	for _, column := range columns {
		first := int(column) * n.PerColumn()
		for cell := first; cell < first+n.E; cell++ {
			n.cells.Ge[cell] = max(n.cells.Ge[cell], InputWeight+0.75*n.cells.Gi[cell])
		}
	}
}

// hold keeps the cells of some columns refractory for one more step.
func (n *Network) hold(columns []int32) {
	for _, column := range columns {
		cells := n.cells.V[int(column)*n.PerColumn():][:n.PerColumn()]
		for i := range cells {
			cells[i] = 1
		}
	}
}
