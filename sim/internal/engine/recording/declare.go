package recording

import "striate/sim"

// SynapseGroup is the group of parameters beside which the regime is named.
const SynapseGroup = "Synapses"

// Params declares the parameters that [Record.Observe] reads, with a model's default window.
func Params(window float64) []sim.Param {
	const group = "Recording"
	return []sim.Param{
		{
			Name: "window", Title: "Window", Symbol: "T", Unit: "ms", Group: group, Log: true,
			Default: sim.Number(window), Range: sim.Range{Min: 2 * binLength, Max: LongestWindow},
			Help: "How far back the rates and spike measures look, to the nearest 5 ms.",
		},
		{
			Name: "probe_x", Title: "Probe across", Symbol: "x", Group: group,
			Default: sim.Number(0.5), Range: sim.Range{Max: 1},
			Help: "Which column the one-column views show, from the left edge (0) to the right (1). Maps of rates ring it.",
		},
		{
			Name: "probe_y", Title: "Probe down", Symbol: "y", Group: group,
			Default: sim.Number(0.5), Range: sim.Range{Max: 1},
			Help: "Which column the one-column views show, from the top edge (0) to the bottom (1).",
		},
	}
}

// Views declares the views that [Record.Observe] supplies.
func Views() []sim.View {
	return []sim.View{
		{
			Name: "raster", Title: "Spike raster", Kind: sim.KindRaster,
			Help: "Recent spikes of 250 cells from all over the sheet. The span shortens at high rates.",
		},
		{
			Name: "column_raster", Title: "Raster at the probe", Kind: sim.KindRaster, Probed: true,
			Help: "Recent spikes of every cell of the probed column, or of its row where a column is one cell.",
		},
		{
			Name: "rate", Title: "Firing rate", Kind: sim.KindScalar,
			Help: "Mean rate of each column's excitatory cells over the window.",
		},
		{
			Name: "recent_rate", Title: "Rate in the last 50 ms", Kind: sim.KindScalar,
			Help: "The same over the last 50 ms, which shows what moves.",
		},
		{
			Name: "line_rate", Title: "Rate along a line", Kind: sim.KindScalar,
			Help: "Rate of each column in the probe's row over the last second, in bins of 10 ms.",
		},
		{
			Name: "population_rate", Title: "Population rate", Kind: sim.KindPlot,
			Help: "Mean rate of all excitatory and all inhibitory cells, in bins of 5 ms.",
		},
		{
			Name: "potential", Title: "Membrane potential", Kind: sim.KindPlot, Probed: true,
			Help: "Potential of one excitatory cell of the probed column, with its spikes drawn up to 0 mV, and the column's mean.",
		},
		{
			Name: "potential_histogram", Title: "Distribution of the mean potential", Kind: sim.KindPlot,
			Help: "How the probed column's mean potential is distributed over the window. Up and down states give two peaks.",
		},
		{
			Name: "intervals", Title: "Interval histogram", Kind: sim.KindPlot,
			Help: "Intervals between the spikes of the sampled cells within the window, in bins of equal ratio.",
		},
		{
			Name: "correlation", Title: "Correlation against distance", Kind: sim.KindPlot,
			Help: "Mean correlation of two cells' 5 ms counts by the distance between their columns, with the fit c0·exp(−d/λ) + c∞.",
		},
	}
}

// Measures declares the measures that [Record.Observe] supplies, for a unit of length.
func Measures(unit string) []sim.Measure {
	return []sim.Measure{
		{Name: "rate_e", Title: "Excitatory rate", Unit: "Hz", Decimals: 1, Help: "Mean rate of all excitatory cells over the window."},
		{Name: "rate_i", Title: "Inhibitory rate", Unit: "Hz", Decimals: 1, Help: "Mean rate of all inhibitory cells over the window."},
		{
			Name: "cv", Title: "Irregularity CV", Decimals: 2,
			Help: "Deviation over mean of a cell's intervals, averaged over sampled cells with at least 5 spikes in the window.",
		},
		{
			Name: "local_correlation", Title: "Local correlation", Decimals: 3,
			Help: "Correlation of 5 ms spike counts between such cells of one column, or between neighbours where a column is one cell.",
		},
		{Name: "rate_contrast", Title: "Rate contrast", Decimals: 2, Help: "Deviation over mean of the columns' excitatory rates."},
		{Name: "synapses", Title: "Synapses", Help: "Synapses between the sheet's cells."},
		{
			Name: "regime", Title: "Regime", Names: regimes[:], Beside: SynapseGroup,
			Help: "Silent, saturated, asynchronous, bursty or patterned, by the rate, CV, local correlation and contrast.",
		},
		{
			Name: "rate_persistence", Title: "Persistence of the rates", Decimals: 2,
			Help: "Correlation between the maps of rates in the first and last quarters of the window. A still pattern has 1.",
		},
		{Name: "correlation_c0", Title: "Fitted synchrony c0", Decimals: 3, Help: "c0 of the fit c0·exp(−d/λ) + c∞ to correlation against distance."},
		{Name: "correlation_length", Title: "Correlation length λ", Unit: unit, Decimals: 1, Help: "λ of that fit. It is undefined if correlation does not fall with distance."},
		{Name: "correlation_far", Title: "Basal synchrony c∞", Decimals: 3, Help: "c∞ of that fit."},
		{Name: "mean_potential", Title: "Mean potential", Unit: "mV", Decimals: 1, Help: "Mean potential of the probed column over the window."},
		{
			Name: "bimodality", Title: "Its bimodality", Decimals: 2,
			Help: "Sarle's coefficient of the probed column's mean potential: 1/3 for a Gaussian, 5/9 if flat, 1 for two sharp peaks.",
		},
		{Name: "mean_bimodality", Title: "That of many columns", Decimals: 2, Help: "The mean of that coefficient over 16 columns spread across the sheet."},
	}
}
