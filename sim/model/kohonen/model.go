package kohonen

import (
	"striate/sim"
	"striate/sim/internal/engine/plane"
)

// Model declares the model.
func Model() *sim.Model {
	return &sim.Model{
		Name:     "kohonen",
		Title:    "Kohonen's feature map",
		Summary:  "The unit most like each input, and its neighbours, become more like it. Varied enough inputs fold the map into columns.",
		Source:   "Colliaux 2011, Models of the formation of V1 and of its dynamics, section 3.4.3",
		TimeUnit: "inputs", Until: 150000, Pace: 10000,
		Params: params(), Views: views(), Measures: measures(),
		Shown: []string{"orientation", "ocular_dominance", "retinotopy", "eye_amplitude_over_time"},
		// A unit's five numbers take the room of five complex fields, and a frame's copy as much again.
		Memory: func(v sim.Values) float64 { return plane.Memory(plane.Square(v), 10) },
		New:    newState,
	}
}

func params() []sim.Param {
	return []sim.Param{
		{
			Name: "spread", Title: "Spread of features", Symbol: "T/Tc", Group: "Inputs",
			Default: sim.Number(1.5), Range: sim.Range{Min: 0.05, Max: 10}, Slider: sim.Range{Min: 0.2, Max: 3},
			Help: "Deviation of the inputs' orientation and eye features, as a multiple of the threshold. Columns form above 1.",
		},
		{
			Name: "sigma", Title: "Neighbourhood", Symbol: "σ", Unit: plane.Unit, Group: plane.KernelGroup,
			Default: sim.Number(3), Range: sim.Range{Min: 0.5, Max: 20}, Slider: sim.Range{Min: 1.5, Max: 6},
			Help: "Distance from the winner at which learning falls to 1/e. The threshold, and so T, is in proportion to it.",
		},
		{
			Name: "alpha", Title: "Learning rate", Symbol: "α", Group: plane.KernelGroup, Log: true,
			Default: sim.Number(0.02), Range: sim.Range{Min: 0.0001, Max: 1}, Slider: sim.Range{Min: 0.002, Max: 0.2},
			Help: "Share of the way to the input that the winner moves.",
		},
		{
			Name: "size", Title: "Size", Symbol: "N", Unit: plane.Unit, Group: plane.LatticeGroup, Restart: true, Whole: true, Log: true,
			Default: sim.Number(64), Range: sim.Range{Min: 8, Max: 1e6}, Slider: sim.Range{Min: 32, Max: 256},
			Help: "Units along each side. Twice as many need four times the inputs.",
		},
		{
			Name: "dt", Title: "Time step", Symbol: "Δt", Unit: "inputs", Group: plane.LatticeGroup, Restart: true, Whole: true, Log: true,
			Default: sim.Number(200), Range: sim.Range{Min: 1, Max: 1000},
			Help: "Inputs shown in a step, one after another. It does not change the result.",
		},
	}
}
