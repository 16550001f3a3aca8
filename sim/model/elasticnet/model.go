package elasticnet

import (
	"slices"

	"striate/sim"
	"striate/sim/internal/engine/plane"
)

func isTour(v sim.Values) bool         { return v.Is("problem", "tour") }
func isSheet(v sim.Values) bool        { return !isTour(v) }
func hasEyes(v sim.Values) bool        { return v.Is("problem", "dominance") }
func hasOrientation(v sim.Values) bool { return v.Is("problem", "orientation") }

// Model declares the model.
func Model() *sim.Model {
	return &sim.Model{
		Name:     "elasticnet",
		Title:    "The elastic net",
		Summary:  "A ring or sheet is pulled toward every city or stimulus while its tension keeps it short, so it finds a tour or a map.",
		Source:   "Colliaux 2011, Models of the formation of V1 and of its dynamics, section 3.3.1",
		TimeUnit: "iterations", Until: 440, Pace: 40,
		Params: slices.Concat(forceParams(), stimulusParams(), startParams()),
		Views:  views(), Measures: measures(),
		Shown:  []string{"ring", "two_opt", "ocular_dominance", "orientation", "retinotopy", "section", "k_over_time"},
		Memory: memory,
		New:    newState,
	}
}

// memory counts a bell for each value of each factor, and about 80 more numbers a point for the net and its frames.
func memory(v sim.Values) float64 {
	if isTour(v) {
		return 8 * float64(ringPoints(v)) * (v.Float("cities") + 80)
	}
	return 8 * v.Float("size") * v.Float("size") * (2*v.Float("retina") + v.Float("orientations") + 80)
}

func forceParams() []sim.Param {
	return []sim.Param{
		{
			Name: "alpha", Title: "Attraction", Symbol: "α", Group: "Forces",
			Default: sim.Number(0.5), Range: sim.Range{Min: 0.01, Max: 2}, Slider: sim.Range{Min: 0.05, Max: 1},
			Help: "How hard each city pulls, shared among the points within its reach.",
		},
		{
			Name: "beta", Title: "Tension", Symbol: "β", Group: "Forces", Log: true,
			Default: sim.Number(1.5), Range: sim.Range{Max: 50}, Slider: sim.Range{Min: 0.2, Max: 20},
			Help: "How hard neighbours of the net pull on each other, for each unit of k.",
		},
		{
			Name: "noise", Title: "Noise", Group: "Forces",
			Default: sim.Number(1e-4), Range: sim.Range{Max: 0.01}, Slider: sim.Range{Max: 0.002},
			Help: "Deviation of the random move of each coordinate in an iteration. A flat sheet needs some to buckle.",
		},
		{
			Name: "k_start", Title: "First reach", Symbol: "k₀", Group: "Annealing", Restart: true, Log: true,
			Default: sim.Number(0.12), Range: sim.Range{Min: 0.005, Max: 0.5},
			Help: "The cities' reach k at the start, as a share of the side of their square.",
		},
		{
			Name: "k_end", Title: "Last reach", Symbol: "k₁", Group: "Annealing", Log: true,
			Default: sim.Number(0.015), Range: sim.Range{Min: 0.005, Max: 0.5}, Slider: sim.Range{Min: 0.01, Max: 0.2},
			Help: "The reach at which k stops falling. Raising it above k lifts k at once, which melts the pattern.",
		},
		{
			Name: "cooling", Title: "Cooling", Unit: "%", Group: "Annealing",
			Default: sim.Number(0.5), Range: sim.Range{Max: 20}, Slider: sim.Range{Max: 5},
			Help: "How much k falls in an iteration.",
		},
	}
}

func stimulusParams() []sim.Param {
	eye := func(side, title string) sim.Param {
		return sim.Param{
			Name: side + "_eye", Title: title, Group: "Stimuli", When: hasEyes, Default: sim.Number(1), Range: sim.Range{Max: 1},
			Help: "Factor on α for the " + side + " eye's cities. Below 1 the eye is deprived.",
		}
	}
	return []sim.Param{
		{
			Name: "height", Title: "Eyes' height", Symbol: "l", Group: "Stimuli", When: hasEyes,
			Default: sim.Number(0.06), Range: sim.Range{Min: 0.005, Max: 0.3}, Slider: sim.Range{Min: 0.02, Max: 0.12},
			Help: "Half the gap between the two eyes' planes, as a share of the retina's side.",
		},
		eye("left", "Left eye"), eye("right", "Right eye"),
		{
			Name: "radius", Title: "Orientations' radius", Symbol: "q", Group: "Stimuli", When: hasOrientation,
			Default: sim.Number(0.1), Range: sim.Range{Min: 0.005, Max: 0.3}, Slider: sim.Range{Min: 0.04, Max: 0.2},
			Help: "Radius of the circle on which the orientations lie, as a share of the retina's side.",
		},
	}
}

func startParams() []sim.Param {
	count := func(name, title, unit string, value float64, allowed, slider sim.Range, when sim.Condition, help string) sim.Param {
		return sim.Param{
			Name: name, Title: title, Unit: unit, Group: plane.LatticeGroup, Restart: true, Whole: true, When: when,
			Default: sim.Number(value), Range: allowed, Slider: slider, Help: help,
		}
	}
	return []sim.Param{
		{
			Name: "problem", Title: "Problem", Group: plane.LatticeGroup, Restart: true,
			Default: sim.Choice("dominance"), Choices: []string{"tour", "dominance", "orientation"},
			Help: "A ring among random cities, or a sheet among the stimuli of two eyes or of several orientations.",
		},
		count("cities", "Cities", "", 50, sim.Range{Min: 4, Max: 500}, sim.Range{Min: 10, Max: 200}, isTour,
			"Cities strewn at random over the unit square."),
		{
			Name: "ring_points", Title: "Points a city", Group: plane.LatticeGroup, Restart: true, When: isTour,
			Default: sim.Number(2.5), Range: sim.Range{Min: 1, Max: 5},
			Help: "Points of the ring for each city.",
		},
		count("retina", "Retina", "places", 16, sim.Range{Min: 2, Max: 128}, sim.Range{Min: 6, Max: 20}, isSheet,
			"Places along each side of the retina. Each has a city for each eye or orientation."),
		count("orientations", "Orientations", "", 6, sim.Range{Min: 3, Max: 24}, sim.Range{Min: 3, Max: 8}, hasOrientation,
			"Evenly spaced orientations at each place."),
		count("size", "Size", plane.Unit, 32, sim.Range{Min: 8, Max: 512}, sim.Range{Min: 16, Max: 48}, isSheet,
			"Points along each side of the sheet. An iteration costs in proportion to points times cities."),
		count("dt", "Time step", "iterations", 1, sim.Range{Min: 1, Max: 5}, sim.Range{}, nil,
			"Iterations in a step. It does not change the result."),
	}
}
