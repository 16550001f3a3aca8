package cortex

import (
	"slices"

	"striate/sim"
	"striate/sim/internal/engine/ginzburg"
	"striate/sim/internal/engine/grating"
	"striate/sim/internal/engine/recording"
	"striate/sim/internal/engine/spiking"
	"striate/sim/internal/imaging"
)

// Model declares the model.
func Model() *sim.Model {
	return &sim.Model{
		Name:     "cortex",
		Title:    "Growing maps under a spiking sheet",
		Summary:  "Orientation and eye maps grow while a sheet of spiking columns answers a turning grating.",
		Source:   "Striate's own construction, from Pierre 1997 (eq. 3.36) and the ice cube of Colliaux 2011, Models of the formation of V1 and of its dynamics",
		TimeUnit: "ms", Until: 3000, Pace: 400,
		Params: slices.Concat(
			spiking.SynapseParams(1.5, 12), mapParams(), stimulusParams(),
			spiking.CellParams(), recording.Params(300), spiking.SheetParams(32, "open"), imaging.StartParams(),
		),
		Views:    slices.Concat(ginzburg.Views(), recording.Views(), grating.Views()),
		Measures: slices.Concat(grating.Measures(), recording.Measures(ginzburg.LengthUnit)),
		Shown:    []string{"orientation", "ocular_dominance", "raster", "rate"},
		Memory: func(v sim.Values) float64 {
			grid, layout := lattices(v)
			return ginzburg.Memory(float64(grid.Sites())) + spiking.Memory(layout, (cellsE+cellsI)*v.Float("lateral"))
		},
		Open: imaging.Starting(newState),
	}
}

// mapParams takes the parameters of eq. 3.36 from the fields, and adds their clock.
func mapParams() []sim.Param {
	const group = "Maps"
	var kernel, rest []sim.Param
	for _, p := range ginzburg.Params() {
		switch p.Name {
		case "ks", "kl", "range":
			kernel = append(kernel, p)
		case "gamma", "ks_z", "bias":
			p.Group = group
			rest = append(rest, p)
		}
	}
	// At the landau model's 0.2, selectivity halves, and the cells' tuning with it.
	rest[0].Default = sim.Number(0.1)
	development := sim.Param{
		Name: "development", Title: "Development", Symbol: "v", Unit: "τ/s", Group: group,
		Default: sim.Number(25), Range: sim.Range{Max: 1000}, Slider: sim.Range{Max: 100},
		Help: "How fast the maps grow, in their own time per second of spiking. Zero freezes them.",
	}
	own := sim.Param{
		Name: "own_map", Title: "Your own map", Group: group, When: imaging.HasStart, Default: sim.Choice("fixed"), Choices: []string{"fixed", "develops"},
		Help: "Whether a map from a file stays as it is, or develops as the model's own would.",
	}
	return slices.Concat(kernel, rest, []sim.Param{development, own})
}

func stimulusParams() []sim.Param {
	const group = "Stimulus"
	share := sim.Range{Max: 1}
	return []sim.Param{
		{
			Name: "angle", Title: "Angle", Symbol: "α", Unit: "°", Group: group,
			Default: sim.Number(0), Range: sim.Range{Max: 180},
			Help: "Orientation of the grating before it turns, anticlockwise from horizontal.",
		},
		{
			Name: "rotation", Title: "Rotation", Symbol: "ω", Unit: "turns/s", Group: group,
			Default: sim.Number(0.25), Range: sim.Range{Min: -60, Max: 60}, Slider: sim.Range{Min: -2, Max: 2},
			Help: "How fast the grating turns. One turn is 360°, so it shows each orientation twice.",
		},
		{
			Name: "contrast", Title: "Contrast", Symbol: "c", Group: group, Default: sim.Number(1), Range: share,
			Help: "Strength of the grating; at zero only the background is left.",
		},
		{
			Name: "left_eye", Title: "Left eye", Symbol: "eL", Group: group, Default: sim.Number(1), Range: share,
			Help: "How much of the grating the left eye sees. It acts on the input; the eye bias acts on the maps.",
		},
		{
			Name: "right_eye", Title: "Right eye", Symbol: "eR", Group: group, Default: sim.Number(1), Range: share,
			Help: "How much of the grating the right eye sees.",
		},
		{
			Name: "drive", Title: "Peak input", Symbol: "ν", Unit: "Hz", Group: group,
			Default: sim.Number(1000), Range: sim.Range{Max: 5000}, Slider: sim.Range{Max: 2000},
			Help: "Rate of 6 nS inputs to a fully selective cell at its preferred orientation.",
		},
	}
}
