package imaged

import (
	"striate/sim"
	"striate/sim/internal/imaging"
)

// This file chooses the panels of the figure for a paper, and supplies its maps of orientation.

// usualViews are the six panels of a file that has more than angles. Any other gets the model's first four.
func usualViews(v sim.Values) []string {
	switch {
	case hasStack(v):
		return []string{"conditions", "orientation", "polar", "raw", "cutoff", "against_animals"}
	case hasFile(v) && v.Is("kind", imaging.Orientation) && v.Is("strengths", "yes"):
		return []string{"raw", "orientation", "polar", "spectrum", "cutoff", "against_animals"}
	}
	return nil
}

// strengthsParam has no control, since opening a file sets it.
func strengthsParam() sim.Param {
	return sim.Param{
		Name: "strengths", Title: "Strengths", Group: fileGroup, Restart: true, When: func(sim.Values) bool { return false },
		Default: sim.Choice("no"), Choices: []string{"no", "yes"}, Help: "Whether a map gives each pixel's selectivity as well as its angle, which adds the polar map to its figure.",
	}
}

func polarView() sim.View {
	return sim.View{
		Name: "polar", Title: "Polar map", Kind: sim.KindResponse, When: hasOrientation,
		Help: "Orientation as hue, and selectivity as brightness, which is full for the most selective 1% of the cortex.",
	}
}

func observeOrientation(f *sim.Frame, a *imaging.Analysis, where sim.Plane) {
	f.SetView("orientation", func() sim.Data {
		m := &sim.OrientationMap{Plane: where, Z: a.Filtered()}
		if a.HasTrials() {
			m.FoundAgain = func() []float64 { return a.Certainty().FoundAgain }
		}
		return m
	})
	f.SetView("polar", func() sim.Data {
		key := sim.Axis{Label: "selectivity", Range: sim.Range{Max: 1}, Fixed: true}
		return &sim.OrientationMap{Plane: where, Z: a.Filtered(), Brightness: &sim.ScalarMap{Plane: where, Values: a.RelativeSelectivity(), Key: key}}
	})
}

// unfiltered is the map as the file has it, on the same plane as the filtered one.
func unfiltered(a *imaging.Analysis, where sim.Plane) sim.Data {
	picture := a.Picture()
	switch m := picture.(type) {
	case *sim.OrientationMap:
		m.Plane = where
	case *sim.ScalarMap:
		m.Plane = where
	}
	return picture
}
