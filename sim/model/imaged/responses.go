package imaged

import (
	"fmt"

	"striate/sim"
	"striate/sim/internal/engine/plane"
	"striate/sim/internal/imaging"
	"striate/sim/measure"
)

// This file has the views with which one looks into an experiment before trusting its map.

func responseParams() []sim.Param {
	all := append([]sim.Param{{
		Name: "condition", Title: "Condition", Whole: true, Default: sim.Number(1), Range: sim.Range{Min: 1, Max: 1e6}, Slider: sim.Range{Min: 1, Max: 16},
		Help: "Which stimulus the single-condition map shows, from 1 in the order of their angles.",
	}}, plane.ProbeParams("responses to each stimulus")...)
	for i := range all {
		all[i].Group, all[i].When = "Responses", hasStack
	}
	return all
}

func responseViews() []sim.View {
	hasPictures := func(v sim.Values) bool { return hasFile(v) && !hasCells(v) }
	return []sim.View{
		{Name: "raw_picture", Title: "Raw picture", Kind: sim.KindScalar, When: hasPictures, Help: "The mean of the file's pictures, before any mask. For a complex map it is the strength."},
		{Name: "condition", Title: "Single condition", Kind: sim.KindScalar, When: hasStack, Help: "The mean picture of the chosen stimulus less the mean of all stimuli, after the band-pass."},
		{
			Name: "tuning", Title: "Tuning at the probe", Kind: sim.KindPlot, When: hasStack, Probed: true,
			Help: "The response to each stimulus within a twelfth of a period of the probe, less the mean of all stimuli. Its bars are standard errors over the trials.",
		},
		{Name: "time_course", Title: "Time course of a trial", Kind: sim.KindPlot, When: hasStack, Help: "The mean of each frame over the whole picture and all trials. It is empty unless the file has the trials' frames."},
	}
}

func observeResponses(f *sim.Frame, a *imaging.Analysis, where sim.Plane) {
	if raw := a.RawPicture; raw.Values != nil {
		f.SetView("raw_picture", func() sim.Data {
			camera := sim.Plane{Grid: measure.Grid{Cols: raw.Part.Dx(), Rows: raw.Part.Dy(), Spacing: 1}, Unit: "px", Left: float64(raw.Part.Min.X), Top: float64(raw.Part.Min.Y)}
			return &sim.ScalarMap{Plane: camera, Values: raw.Values, Key: sim.Axis{Label: "light"}}
		})
	}
	if !hasStack(f.Params) {
		return
	}
	f.SetView("condition", func() sim.Data {
		angles, pictures := a.Conditions()
		chosen := min(f.Params.Int("condition"), len(angles)) - 1
		return &sim.ScalarMap{Plane: where, Values: pictures[chosen], Shading: sim.ShadeSigned, Key: sim.Axis{Label: fmt.Sprintf("change at %.4g°", angles[chosen]), Unit: a.ResponseUnit()}}
	})
	f.SetView("tuning", func() sim.Data {
		tuning := a.TuningAt(plane.Probe(a.Grid, f.Params))
		curve := sim.Series{X: tuning.Angles, Y: tuning.Means, Mark: sim.MarkJoinedDots}
		for i, e := range tuning.Errors {
			curve.YIntervals = append(curve.YIntervals, sim.Range{Min: tuning.Means[i] - e, Max: tuning.Means[i] + e})
		}
		return &sim.Plot{X: sim.Axis{Label: "stimulus", Unit: "°", Range: sim.Range{Max: 180}}, Y: sim.Axis{Label: "response", Unit: a.ResponseUnit()}, Series: []sim.Series{curve}}
	})
	f.SetView("time_course", func() sim.Data {
		plot := &sim.Plot{X: sim.Axis{Label: "frame", Range: sim.Range{Min: 1, Max: 2}}, Y: sim.Axis{Label: "change from the first frame"}}
		if course := a.TimeCourse; course != nil {
			curve := sim.Series{Y: course.Values, Mark: sim.MarkJoinedDots}
			for k := range course.Values {
				curve.X = append(curve.X, float64(k+1))
			}
			plot.Y.Unit, plot.Series = course.Unit, []sim.Series{curve}
		}
		return plot
	})
}
