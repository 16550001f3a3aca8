package malsburg

import (
	"striate/sim"
	"striate/sim/internal/engine/plane"
)

// Model declares the model.
func Model() *sim.Model {
	return &sim.Model{
		Name:     "malsburg",
		Title:    "Von der Malsburg's columns",
		Summary:  "Cells fire in clusters, and Hebb's rule tunes each cluster to the bars that make it fire.",
		Source:   "Von der Malsburg 1973, in Colliaux 2011, Models of the formation of V1 and of its dynamics, section 3.4.1",
		TimeUnit: "bars", Until: 900, Pace: 40,
		Params: append(params(), plane.ProbeParams("weights and tuning")...), Views: views(), Measures: measures(),
		Shown:  []string{"orientation", "responses", "receptive_fields", "unimodal_over_time"},
		Memory: func(v sim.Values) float64 { return 1500 * 4 * v.Float("size") * v.Float("size") },
		New:    newState,
	}
}

func params() []sim.Param {
	strength := func(name, title string, value float64, help string) sim.Param {
		return sim.Param{
			Name: name, Title: title, Symbol: name, Group: "Cortex",
			Default: sim.Number(value), Range: sim.Range{Max: 2}, Slider: sim.Range{Max: 0.6}, Help: help,
		}
	}
	return []sim.Param{
		{
			Name: "h", Title: "Learning rate", Symbol: "h", Group: "Learning",
			Default: sim.Number(0.05), Range: sim.Range{Max: 1}, Slider: sim.Range{Max: 0.2},
			Help: "Growth of a lit fibre's weight for each unit of its cell's signal.",
		},
		{
			Name: "bars", Title: "Bars in training", Group: "Learning", Whole: true,
			Default: sim.Number(bars), Range: sim.Range{Min: 1, Max: bars},
			Help: "How many of the orientations 10°, 30° … 170° are trained, from the first. All nine are always tested.",
		},
		strength("p", "E to E", 0.4, "Strength with which an E cell excites the six E cells next to it."),
		strength("r", "E to I", 0.286, "Strength with which an E cell excites the I cells at its site and the six next to it."),
		strength("q", "I to E", 0.3, "Strength with which an I cell inhibits the twelve E cells two steps away."),
		{
			Name: "threshold", Title: "Threshold", Symbol: "θ", Group: "Cortex",
			Default: sim.Number(1), Range: sim.Range{Max: 3}, Slider: sim.Range{Min: 0.5, Max: 1.5},
			Help: "Excitation above which a cell fires. A bar gives an untrained cell 0.875 on average.",
		},
		{
			Name: "settling", Title: "Settling", Unit: "iterations", Group: "Cortex", Whole: true,
			Default: sim.Number(20), Range: sim.Range{Min: 1, Max: 100}, Slider: sim.Range{Min: 5, Max: 50},
			Help: "How long the cells have to answer a bar before the weights change.",
		},
		{
			Name: "size", Title: "Size", Symbol: "N", Unit: plane.Unit, Group: plane.LatticeGroup, Restart: true, Whole: true,
			Default: sim.Number(8), Range: sim.Range{Min: 4, Max: 200}, Slider: sim.Range{Min: 4, Max: 24},
			Help: "Sites along each side of the hexagon, each with an E and an I cell. A side of 8 makes 169.",
		},
		{
			Name: "dt", Title: "Time step", Symbol: "Δt", Unit: "bars", Group: plane.LatticeGroup, Restart: true, Whole: true,
			Default: sim.Number(1), Range: sim.Range{Min: 1, Max: bars},
			Help: "Bars shown in a step, one after another. It does not change the result.",
		},
	}
}
