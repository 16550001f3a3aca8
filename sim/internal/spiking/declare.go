package spiking

import "striate/sim"

// SynapseGroup is the group of the parameters of the synapses.
const SynapseGroup = "Synapses"

// SynapseParams declares gE, gI and lateral with a model's defaults.
func SynapseParams(gE, gI float64) []sim.Param {
	return []sim.Param{
		{
			Name: "gE", Title: "Excitation", Symbol: "gE", Unit: "nS", Group: SynapseGroup,
			Default: sim.Number(gE), Range: sim.Range{Max: 100}, Slider: sim.Range{Max: max(8, 2*gE)},
			Help: "Conductance that a spike of an excitatory cell adds to each of its targets.",
		},
		{
			Name: "gI", Title: "Inhibition", Symbol: "gI", Unit: "nS", Group: SynapseGroup,
			Default: sim.Number(gI), Range: sim.Range{Max: 400}, Slider: sim.Range{Max: max(50, 1.5*gI)},
			Help: "Conductance that a spike of an inhibitory cell adds to each of its targets.",
		},
		{
			Name: "lateral", Title: "Lateral coupling", Symbol: "l", Group: SynapseGroup,
			Default: sim.Number(1), Range: sim.Range{Max: 5}, Slider: sim.Range{Max: 3},
			Help: "Factor on every connection probability. Changing it rewires the sheet and keeps its state.",
		},
	}
}

// CellParams declares background and adaptation.
func CellParams() []sim.Param {
	return []sim.Param{
		{
			Name: "background", Title: "Background", Symbol: "ν₀", Unit: "Hz", Group: "Cells",
			Default: sim.Number(50), Range: sim.Range{Max: 2000}, Slider: sim.Range{Max: 300},
			Help: "Rate of the Poisson train of 6 nS inputs that every cell always gets.",
		},
		{
			Name: "adaptation", Title: "Adaptation", Symbol: "b", Unit: "pA", Group: "Cells",
			Default: sim.Number(5), Range: sim.Range{Max: 200}, Slider: sim.Range{Max: 40},
			Help: "Slow outward current that each spike adds to an excitatory cell.",
		},
	}
}

// RecordingParams declares the parameters that [Network.Observe] reads.
func RecordingParams(window float64) []sim.Param {
	const group = "Recording"
	return []sim.Param{
		{
			Name: "window", Title: "Window", Symbol: "T", Unit: "ms", Group: group, Log: true,
			Default: sim.Number(window), Range: sim.Range{Min: 2 * binLength, Max: longestWindow},
			Help: "How far back the rates and spike measures look, to the nearest 5 ms.",
		},
		{
			Name: "probe_x", Title: "Probe across", Symbol: "x", Group: group,
			Default: sim.Number(0.5), Range: sim.Range{Max: 1},
			Help: "Which column the one-column views show, from the left edge (0) to the right (1).",
		},
		{
			Name: "probe_y", Title: "Probe down", Symbol: "y", Group: group,
			Default: sim.Number(0.5), Range: sim.Range{Max: 1},
			Help: "Which column the one-column views show, from the top edge (0) to the bottom (1).",
		},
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

// Views declares the views that [Network.Observe] supplies.
func Views() []sim.View {
	return []sim.View{
		{
			Name: "raster", Title: "Spike raster", Kind: sim.KindRaster,
			Help: "Recent spikes of 250 cells from all over the sheet. The span shortens at high rates.",
		},
		{
			Name: "rate", Title: "Firing rate", Kind: sim.KindScalar,
			Help: "Mean rate of each column's excitatory cells over the window.",
		},
		{
			Name: "column_raster", Title: "Raster of one column", Kind: sim.KindRaster,
			Help: "Recent spikes of every cell of the probed column.",
		},
		{
			Name: "population_rate", Title: "Population rate", Kind: sim.KindPlot,
			Help: "Mean rate of all excitatory and all inhibitory cells, in bins of 5 ms.",
		},
	}
}

// Measures declares the measures that [Network.Observe] supplies.
func Measures() []sim.Measure {
	return []sim.Measure{
		{Name: "rate_e", Title: "Excitatory rate", Unit: "Hz", Decimals: 1, Help: "Mean rate of all excitatory cells over the window."},
		{Name: "rate_i", Title: "Inhibitory rate", Unit: "Hz", Decimals: 1, Help: "Mean rate of all inhibitory cells over the window."},
		{
			Name: "cv", Title: "Irregularity CV", Decimals: 2,
			Help: "Deviation over mean of a cell's intervals, averaged over sampled cells with at least 5 spikes in the window.",
		},
		{
			Name: "local_correlation", Title: "Local correlation", Decimals: 3,
			Help: "Correlation of 5 ms spike counts between such cells of one column, averaged over the sampled columns.",
		},
		{Name: "rate_contrast", Title: "Rate contrast", Decimals: 2, Help: "Deviation over mean of the columns' excitatory rates."},
		{Name: "synapses", Title: "Synapses", Help: "Synapses between the sheet's cells."},
	}
}
