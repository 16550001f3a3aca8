package spiking

import (
	"striate/sim"
	"striate/sim/internal/engine/recording"
	"striate/sim/measure"
)

// SynapseParams declares gE, gI and lateral with a model's defaults.
func SynapseParams(gE, gI float64) []sim.Param {
	return []sim.Param{
		{
			Name: "gE", Title: "Excitation", Symbol: "gE", Unit: "nS", Group: recording.SynapseGroup,
			Default: sim.Number(gE), Range: sim.Range{Max: 100}, Slider: sim.Range{Max: max(8, 2*gE)},
			Help: "Conductance that a spike of an excitatory cell adds to each of its targets.",
		},
		{
			Name: "gI", Title: "Inhibition", Symbol: "gI", Unit: "nS", Group: recording.SynapseGroup,
			Default: sim.Number(gI), Range: sim.Range{Max: 400}, Slider: sim.Range{Max: max(50, 1.5*gI)},
			Help: "Conductance that a spike of an inhibitory cell adds to each of its targets.",
		},
		{
			Name: "lateral", Title: "Lateral coupling", Symbol: "l", Group: recording.SynapseGroup,
			Default: sim.Number(1), Range: sim.Range{Max: 5}, Slider: sim.Range{Max: 3},
			Help: "Factor on every connection probability. Changing it rewires the sheet and keeps its state.",
		},
	}
}

// CellParams declares background, adaptation and cell.
func CellParams() []sim.Param {
	return []sim.Param{
		{
			Name: "background", Title: "Background", Symbol: "ν₀", Unit: "Hz", Group: "Cells",
			Default: sim.Number(50), Range: sim.Range{Max: 2000}, Slider: sim.Range{Max: 300},
			Help: "Rate of the Poisson train of 6 nS inputs that every cell always gets.",
		},
		{
			Name: "adaptation", Title: "Adaptation", Symbol: "b", Unit: "pA", Group: "Cells", When: adapts,
			Default: sim.Number(5), Range: sim.Range{Max: 200}, Slider: sim.Range{Max: 40},
			Help: "Slow outward current that each spike adds to an excitatory cell.",
		},
		{
			Name: "cell", Title: "Constants", Group: "Cells", Restart: true,
			Default: sim.Choice("destexhe"), Choices: []string{"destexhe", "colliaux"},
			Help: "Destexhe's cell, or that of Colliaux's code, which is leakier, has briefer synapses and does not adapt.",
		},
	}
}

// IgnitionParam declares ignition, in a model's group.
func IgnitionParam(group string) sim.Param {
	return sim.Param{
		Name: "ignition", Title: "Ignition", Unit: "ms", Group: group,
		Default: sim.Number(500), Range: sim.Range{Max: 1e6}, Slider: sim.Range{Max: 1000},
		Help: "Until this time, a 5000 Hz train to each column excites a fifth of its cells.",
	}
}

// SheetParams declares size, boundary and dt with a model's defaults.
func SheetParams(size int, boundary string) []sim.Param {
	const group = "Sheet"
	return []sim.Param{
		{
			Name: "size", Title: "Size", Symbol: "N", Unit: "columns", Group: group, Restart: true, Whole: true,
			Default: sim.Number(float64(size)), Range: sim.Range{Min: 3, Max: 4000}, Slider: sim.Range{Min: 5, Max: float64(2 * size)},
			Help: "Columns along each side of the sheet.",
		},
		{
			Name: "boundary", Title: "Edges", Group: group, Restart: true,
			Default: sim.Choice(boundary), Choices: []string{"periodic", "open"},
			Help: "Whether the wiring wraps round the edges of the sheet.",
		},
		{
			Name: "dt", Title: "Time step", Symbol: "Δt", Unit: "ms", Group: group, Restart: true, Log: true,
			Default: sim.Number(0.1), Range: sim.Range{Min: 0.01, Max: 0.5},
			Help: "Length of a step, and the delay of every synapse.",
		},
	}
}

// Adopt takes the live values of the parameters that this package and recording
// declare, all but lateral and background.
func (n *Network) Adopt(v sim.Values) {
	gE, gI := v.Float("gE"), v.Float("gI")
	n.Weights = Weights{WithinE: gE, WithinI: gI, BetweenE: gE, BetweenI: gI}
	if adapts(v) {
		n.Adaptation = v.Float("adaptation")
	}
	n.Trace(n.Probe(v))
}

// Layout is the sheet that size and boundary ask for, with some cells to a column.
func Layout(v sim.Values, e, i int) recording.Layout {
	size := v.Int("size")
	return recording.Layout{Grid: measure.Grid{Cols: size, Rows: size, Spacing: 1, Periodic: v.Is("boundary", "periodic")}, E: e, I: i}
}
