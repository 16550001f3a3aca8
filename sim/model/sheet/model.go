package sheet

import (
	"slices"

	"striate/sim"
	"striate/sim/internal/recording"
	"striate/sim/internal/spiking"
)

const kernelGroup = "Kernel"

// Model declares the model.
func Model() *sim.Model {
	return &sim.Model{
		Name:     "sheet",
		Title:    "A sheet of 90,000 spiking cells",
		Summary:  "Near excitation and wider inhibition give irregular firing, still patterns or moving bumps.",
		Source:   "Models of the formation of V1 and of its dynamics, section 3.5.3",
		TimeUnit: "ms", Until: 3000, Pace: 250,
		Params: slices.Concat(
			spiking.SynapseParams(6, 66), balanceParams(), kernelParams(), spiking.CellParams(), stimulusParams(),
			recording.Params(2000), spiking.SheetParams(30, "periodic"),
		),
		Views: append(recording.Views(), sim.View{
			Name: "kernel", Title: "Kernel", Kind: sim.KindPlot, Beside: kernelGroup,
			Help: "The probability that an excitatory or an inhibitory cell reaches another cell, against distance.",
		}),
		Measures: append(recording.Measures(unit),
			sim.Measure{Name: "rate_period", Title: "Period of the rates", Unit: unit, Decimals: 1, Help: "Spectral spacing of the map of rates."},
			sim.Measure{Name: "bumps", Title: "Bumps", Help: "Connected regions of the last 50 ms that fire above both 60 Hz and half the highest rate."},
			sim.Measure{
				Name: "bump_distance", Title: "Bump from the stimulus", Unit: unit, Decimals: 1,
				Help: "How far the highest bump lies from the centre of the stimulus.",
			},
			sim.Measure{
				Name: "bump_reach", Title: "Furthest so far", Unit: unit, Decimals: 1,
				Help: "The furthest from the stimulus that the busiest column has been, of those above 60 Hz, looking every 50 ms.",
			},
		),
		Shown: []string{"recent_rate", "raster", "intervals", "correlation"},
		Memory: func(v sim.Values) float64 {
			return spiking.Memory(spiking.Layout(v, cellsE, cellsI), (cellsE+cellsI)*v.Float("lateral"))
		},
		New: newState,
	}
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
		balance("balance_within", "Balance within", "gint", "Shifts the synapses inside a column toward inhibition."),
		balance("balance_between", "Balance between", "gext", "Shifts the synapses between columns toward inhibition."),
	}
}

func kernelParams() []sim.Param {
	width := func(name, title, symbol string, columns float64) sim.Param {
		return sim.Param{
			Name: name, Title: title + " width", Symbol: symbol, Unit: unit, Group: kernelGroup,
			Default: sim.Number(columns), Range: sim.Range{Min: 0.5, Max: 40}, Slider: sim.Range{Min: 0.5, Max: 15},
			Help: "Standard deviation of the Gaussian kernel, which is also where it is cut. Changing it rewires the sheet.",
		}
	}
	return []sim.Param{width("sigma_e", "Excitatory", "σE", 5.83352), width("sigma_i", "Inhibitory", "σI", 12.83352)}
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
			Name: "stimulus_radius", Title: "Radius", Symbol: "r", Unit: unit, Group: group,
			Default: sim.Number(1), Range: sim.Range{Min: 0.75, Max: 1000}, Slider: sim.Range{Min: 0.75, Max: 10},
			Help: "Reach of the stimulus. At the centre of the sheet, 1 covers four columns.",
		},
		spiking.IgnitionParam(group),
	}
}
