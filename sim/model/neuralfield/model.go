package neuralfield

import (
	"slices"

	"striate/sim"
	"striate/sim/internal/engine/plane"
)

func isLine(v sim.Values) bool { return v.Is("space", "line") }

// Model declares the model.
func Model() *sim.Model {
	return &sim.Model{
		Name:     "neuralfield",
		Title:    "Neural field",
		Summary:  "One population with lateral weights makes stripes, hexagons, a lone bump or a travelling front.",
		Source:   "Colliaux 2011, Models of the formation of V1 and of its dynamics, section 3.5.2, after Amari and others",
		TimeUnit: "τ", Until: 1000, Pace: 50,
		Params: slices.Concat(firingParams(), kernelParams(), startParams(), plane.LatticeParams(96, 0.5)),
		Views:  views(), Measures: measures(),
		Shown:  []string{"profile", "activity", "dispersion", "activity_spectrum", "amplitude_over_time", "kernel"},
		Memory: func(v sim.Values) float64 { return plane.Memory(grid(v), 4) + 1024*v.Float("size") },
		New:    newState,

		AsEquations: asEquations,
	}
}

func firingParams() []sim.Param {
	const group = "Firing"
	return []sim.Param{
		{
			Name: "firing", Title: "Shape", Group: group, Default: sim.Choice("centred"), Choices: []string{"centred", "logistic", "step"},
			Help: "A logistic curve moved and scaled so that f(0) = 0 and f′(0) = μ; a plain one from 0 to 1; or a step.",
		},
		{
			Name: "mu", Title: "Slope at rest", Symbol: "μ", Group: group, When: func(v sim.Values) bool { return v.Is("firing", "centred") },
			Default: sim.Number(2.33), Range: sim.Range{Max: 10}, Slider: sim.Range{Min: 1.5, Max: 3.5},
			Help: "Slope of f at zero. With the default kernel, a pattern forms above 2.117.",
		},
		{
			Name: "gain", Title: "Gain", Symbol: "β", Group: group, When: func(v sim.Values) bool { return v.Is("firing", "logistic") }, Log: true,
			Default: sim.Number(20), Range: sim.Range{Min: 1, Max: 100},
			Help: "Steepness of the plain logistic curve.",
		},
		{
			Name: "threshold", Title: "Threshold", Symbol: "θ", Group: group,
			Default: sim.Number(0), Range: sim.Range{Min: -3, Max: 3}, Slider: sim.Range{Min: -1.2, Max: 1.2},
			Help: "Where f is steepest. Away from zero, a centred f is lopsided and favours hexagons.",
		},
		{
			Name: "h", Title: "Input", Symbol: "h", Group: group, Default: sim.Number(0), Range: sim.Range{Min: -10, Max: 10}, Slider: sim.Range{Min: -0.5, Max: 0.5},
			Help: "Steady input to every site.",
		},
	}
}

func kernelParams() []sim.Param {
	mass := func(name, title, symbol, help string) sim.Param {
		return sim.Param{
			Name: name, Title: title, Symbol: symbol, Group: plane.KernelGroup, Help: help,
			Default: sim.Number(1), Range: sim.Range{Max: 5}, Slider: sim.Range{Max: 2.5},
		}
	}
	width := func(name, title, symbol string, value float64) sim.Param {
		return sim.Param{
			Name: name, Title: title, Symbol: symbol, Unit: unit, Group: plane.KernelGroup, Log: true,
			Default: sim.Number(value), Range: sim.Range{Min: 0.01, Max: 100}, Slider: sim.Range{Min: 0.5, Max: 10},
			Help: "Its standard deviation, or for an exponential the distance in which it falls to 1/e.",
		}
	}
	return []sim.Param{
		{
			Name: "kernel", Title: "Shape", Group: plane.KernelGroup, Default: sim.Choice("gaussian"), Choices: []string{"gaussian", "exponential"},
			Help: "The shape of both lobes of the kernel.",
		},
		mass("excitation", "Excitation", "Ae", "Integral of the excitatory lobe."), width("sigma_e", "Its width", "σe", 2),
		mass("inhibition", "Inhibition", "Ai", "Integral of the inhibitory lobe."), width("sigma_i", "Its width", "σi", 4),
	}
}

func startParams() []sim.Param {
	const group = plane.LatticeGroup
	return []sim.Param{
		{
			Name: "space", Title: "Space", Group: group, Restart: true, Default: sim.Choice("plane"), Choices: []string{"plane", "line"},
			Help: "Whether the field has two dimensions or one.",
		},
		{
			Name: "start", Title: "Start", Group: group, Restart: true, Default: sim.Choice("noise"), Choices: []string{"noise", "bump", "front"},
			Help: "Faint noise; a patch just above the threshold in the middle; or a = 1 on the right half.",
		},
		{
			Name: "start_width", Title: "Its width", Unit: unit, Group: group, Restart: true, When: func(v sim.Values) bool { return v.Is("start", "bump") },
			Default: sim.Number(1), Range: sim.Range{Max: 1e6}, Slider: sim.Range{Max: 6},
			Help: "Width of that patch.",
		},
		plane.BoundaryParam("the field runs on level beyond them"),
		{
			Name: "dx", Title: "Site spacing", Symbol: "Δx", Unit: unit, Group: group, Restart: true, Log: true,
			Default: sim.Number(1), Range: sim.Range{Min: 0.001, Max: 10}, Slider: sim.Range{Min: 0.005, Max: 2},
			Help: "Distance between sites, in the unit of the kernel's widths.",
		},
	}
}
