package columnsheet

import (
	"slices"

	"striate/sim"
	"striate/sim/internal/engine/recording"
	"striate/sim/internal/engine/spiking"
)

// Params declares the sheet's parameters with a model's defaults, and those of its wiring.
func Params(gE, gI, lateral float64, wiring []sim.Param) []sim.Param {
	synapses := spiking.SynapseParams(gE, gI)
	synapses[len(synapses)-1].Default = sim.Number(lateral)
	return slices.Concat(
		synapses, balanceParams(), wiring, spiking.CellParams(), stimulusParams(),
		recording.Params(2000), spiking.SheetParams(30, "periodic"),
	)
}

// Memory estimates the bytes of a sheet whose probabilities to each cell sum to lateral.
func Memory(v sim.Values) float64 {
	return spiking.Memory(Layout(v), (cellsE+cellsI)*v.Float("lateral"))
}

// Measures declares the measures that [Sheet.Show] supplies.
func Measures() []sim.Measure {
	return append(recording.Measures(Unit),
		sim.Measure{Name: "rate_period", Title: "Period of the rates", Unit: Unit, Decimals: 1, Help: "Spectral spacing of the map of rates."},
		sim.Measure{Name: "bumps", Title: "Bumps", Help: "Connected regions of the last 50 ms that fire above both 60 Hz and half the highest rate."},
		sim.Measure{
			Name: "bump_distance", Title: "Bump from the stimulus", Unit: Unit, Decimals: 1,
			Help: "How far the highest bump lies from the centre of the stimulus.",
		},
		sim.Measure{
			Name: "bump_reach", Title: "Furthest so far", Unit: Unit, Decimals: 1,
			Help: "The furthest from the stimulus that the busiest column has been, of those above 60 Hz, looking every 50 ms.",
		},
		sim.Measure{
			Name: "bump_circling", Title: "Circling of the bumps", Unit: "turns/s", Decimals: 2,
			Help: "How fast the slowest bump has gone round the middle of the sheet in the last 500 ms. It is 0 unless all go the same way.",
		},
		sim.Measure{
			Name: "recent_contrast", Title: "Contrast in the last 50 ms", Decimals: 2,
			Help: "Deviation over mean of the columns' rates in the last 50 ms. A pattern that travels keeps it, and blurs that of the window.",
		},
	)
}

func balanceParams() []sim.Param {
	balance := func(name, title, symbol, help string) sim.Param {
		return sim.Param{
			Name: name, Title: title, Symbol: symbol, Group: recording.SynapseGroup, Log: true,
			Default: sim.Number(1), Range: sim.Range{Min: 0.001, Max: 1000}, Slider: sim.Range{Min: 0.04, Max: 25},
			Help: help + " It multiplies gI/gE there and keeps gE + gI.",
		}
	}
	return []sim.Param{
		balance("balance", "Balance", "g", "Shifts all synapses toward inhibition."),
		balance("balance_within", "Balance within", "gint", "Shifts the synapses inside a column toward inhibition."),
		balance("balance_between", "Balance between", "gext", "Shifts the synapses between columns toward inhibition."),
	}
}

func stimulusParams() []sim.Param {
	const group = "Stimulus"
	return []sim.Param{
		{
			Name: "stimulus", Title: "Local stimulus", Symbol: "ν", Unit: "Hz", Group: group,
			Default: sim.Number(0), Range: sim.Range{Max: 50000}, Slider: sim.Range{Max: 10000},
			Help: "Rate of a train to each column under the stimulus, which excites a fifth of its cells.",
		},
		{
			Name: "stimulus_x", Title: "Across", Symbol: "x", Group: group, Default: sim.Number(0.5), Range: sim.Range{Max: 1},
			Help: "Centre of the stimulus, from the left edge (0) to the right (1).",
		},
		{
			Name: "stimulus_y", Title: "Down", Symbol: "y", Group: group, Default: sim.Number(0.5), Range: sim.Range{Max: 1},
			Help: "Centre of the stimulus, from the top edge (0) to the bottom (1).",
		},
		{
			Name: "stimulus_radius", Title: "Radius", Symbol: "r", Unit: Unit, Group: group,
			Default: sim.Number(1), Range: sim.Range{Min: 0.75, Max: 1000}, Slider: sim.Range{Min: 0.75, Max: 10},
			Help: "Reach of the stimulus. At the centre of the sheet, 1 covers four columns.",
		},
		spiking.IgnitionParam(group),
	}
}
