package icecube

import (
	"slices"

	"striate/sim"
	"striate/sim/internal/engine/recording"
	"striate/sim/internal/engine/spiking"
)

// Model declares the model.
func Model() *sim.Model {
	return &sim.Model{
		Name:     "icecube",
		Title:    "Ice-cube pinwheel",
		Summary:  "Spiking columns with hard-wired oriented receptive fields answer a bar on the retina.",
		Source:   "Colliaux 2011, Models of the formation of V1 and of its dynamics, section 3.2",
		TimeUnit: "ms", Until: 3000, Pace: 250,
		Params: slices.Concat(
			spiking.SynapseParams(3, 24), barParams(), pinwheelParams(), spiking.CellParams(),
			[]sim.Param{spiking.IgnitionParam("Cells")}, recording.Params(2000), spiking.SheetParams(11, "open"),
		),
		Views:    slices.Concat(views(), recording.Views()),
		Measures: slices.Concat(measures(), recording.Measures(unit)),
		Shown:    []string{"retina", "response", "receptive_field", "raster"},
		Memory: func(v sim.Values) float64 {
			// An afferent takes twice the room of a lateral synapse.
			afferents := min(float64(retina.Sites()), 80*v.Float("field_width")*v.Float("field_width")+1)
			return spiking.Memory(spiking.Layout(v, cellsE, cellsI), (cellsE+cellsI)*v.Float("lateral")+2*afferents)
		},
		New: newState,
	}
}

func barParams() []sim.Param {
	const group = "Bar"
	return []sim.Param{
		{
			Name: "contrast", Title: "Contrast", Symbol: "c", Group: group, Default: sim.Number(1), Range: sim.Range{Max: 1},
			Help: "Strength of the bar, which appears when the ignition ends. At zero there is none.",
		},
		{
			Name: "angle", Title: "Angle", Symbol: "α", Unit: "°", Group: group, Default: sim.Number(0), Range: sim.Range{Max: 180},
			Help: "Orientation of the bar before it turns or steps, anticlockwise from horizontal.",
		},
		{
			Name: "rotation", Title: "Rotation", Symbol: "ω", Unit: "turns/s", Group: group,
			Default: sim.Number(0), Range: sim.Range{Min: -100, Max: 100}, Slider: sim.Range{Min: -10, Max: 10},
			Help: "How fast the bar turns. One turn is 360°, so it shows each orientation twice.",
		},
		{
			Name: "dwell", Title: "Dwell", Unit: "ms", Group: group,
			Default: sim.Number(0), Range: sim.Range{Max: recording.LongestWindow}, Slider: sim.Range{Max: 2000},
			Help: "Above zero, the bar steps on by 22.5° after this time. If it does not turn too, the tuning curve fills in.",
		},
		{
			Name: "bar_length", Title: "Length", Symbol: "σL", Group: group,
			Default: sim.Number(1.05), Range: sim.Range{Min: 0.01, Max: 10}, Slider: sim.Range{Min: 0.05, Max: 2},
			Help: "Where the bar has faded to 1/e along its length, on a retina from −1 to 1. The chapter prints 0.35.",
		},
		{
			Name: "bar_width", Title: "Width", Symbol: "σW", Group: group,
			Default: sim.Number(0.15), Range: sim.Range{Min: 0.01, Max: 10}, Slider: sim.Range{Min: 0.01, Max: 0.6},
			Help: "The same across it. The chapter prints 0.05, a quarter of the retinal cells' spacing.",
		},
		{
			Name: "bar_rate", Title: "Peak rate", Symbol: "f₀", Unit: "Hz", Group: group,
			Default: sim.Number(60), Range: sim.Range{Max: 1000}, Slider: sim.Range{Max: 200},
			Help: "Rate of a retinal cell under the middle of the bar at full contrast.",
		},
	}
}

func pinwheelParams() []sim.Param {
	const group = "Pinwheel"
	shift := func(name, title, symbol, way string) sim.Param {
		return sim.Param{
			Name: name, Title: title, Symbol: symbol, Unit: unit, Group: group,
			Default: sim.Number(0), Range: sim.Range{Min: -100, Max: 100}, Slider: sim.Range{Min: -6, Max: 6},
			Help: "How far the pinwheel's centre lies " + way + " the middle of the sheet. Moving it rewires the retina.",
		}
	}
	return []sim.Param{
		shift("centre_x", "Centre across", "X", "to the right of"),
		shift("centre_y", "Centre up", "Y", "above"),
		{
			Name: "field_width", Title: "Receptive field", Symbol: "σ", Group: group,
			Default: sim.Number(0.4), Range: sim.Range{Min: 0.05, Max: 2}, Slider: sim.Range{Min: 0.1, Max: 1},
			Help: "Size of the receptive fields, on a retina from −1 to 1.",
		},
	}
}
