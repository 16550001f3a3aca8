package imaged

import (
	"fmt"
	"math"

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
		all[i].Group, all[i].When, all[i].Symbol = "Responses", hasStack, "" // they stand in no equation
	}
	return all
}

func responseViews() []sim.View {
	hasPictures := func(v sim.Values) bool { return hasFile(v) && !hasCells(v) }
	return []sim.View{
		{
			Name: "raw_picture", Title: "Raw picture", Kind: sim.KindScalar, When: hasPictures, Masks: drawnMasks(),
			Help: "The mean of the file's pictures, with the cortex and the vessels tinted. For a complex map it is the strength.",
		},
		{
			Name: "condition", Title: "Condition", Kind: sim.KindScalar, When: hasStack, Stepped: "condition",
			Help: "The mean picture of the chosen stimulus less the mean of all stimuli, after the band-pass.",
		},
		{
			Name: "tuning", Title: "Tuning at the probe", Kind: sim.KindPlot, When: hasStack, Probed: true,
			Help: "The response to each stimulus within a twelfth of a period of the probe, less the mean of all stimuli. Its bars are standard errors over the trials.",
		},
		{
			Name: "time_course", Title: "Time course of a trial", Kind: sim.KindPlot, When: hasStack, Spans: frameWindows(),
			Help: "The mean of each frame over the whole picture and all trials, as a change from the first. It is empty unless the file has the trials' frames.",
		},
	}
}

func drawnMasks() []sim.DrawnMask {
	return []sim.DrawnMask{
		{
			Param: "draw_cortex", Title: "Cortex mask", Threshold: "Keep the brightest %g%%", Percentages: []float64{95, 90, 85, 80, 75, 70, 65, 60, 50, 40, 30},
			Help: "Only the cortex is measured. It is the whole picture until a first stroke or outline says where it is.",
		},
		{
			Param: "draw_vessels", Title: "Vessel mask", Threshold: "Add the darkest %g%%", Percentages: []float64{1, 2, 3, 4, 6, 8, 10, 12, 15, 20, 25},
			Help: "Vessels are left out of the cortex. A threshold finds what is darkest beside its surround.",
		},
	}
}

// frameWindows has the response first, since there can be no baseline without it.
func frameWindows() []string { return []string{"response", "baseline"} }

func observeResponses(f *sim.Frame, a *imaging.Analysis, where sim.Plane) {
	if raw := a.RawPicture; raw.Values != nil {
		f.SetView("raw_picture", func() sim.Data {
			camera := sim.Plane{Grid: measure.Grid{Cols: raw.Part.Dx(), Rows: raw.Part.Dy(), Spacing: 1}, Unit: "px", Left: float64(raw.Part.Min.X), Top: float64(raw.Part.Min.Y)}
			return &sim.ScalarMap{
				Plane: camera, Values: raw.Values, Shading: sim.ShadeGrey, Key: sim.Axis{Label: "light", Range: raw.UsualRange(), Fixed: true},
				Tints: []sim.Tint{{Name: "cortex", Marks: raw.Cortex}, {Name: "vessels", Marks: raw.Excluded}},
			}
		})
	}
	if !hasStack(f.Params) {
		return
	}
	f.SetView("condition", func() sim.Data {
		angles, pictures := a.Conditions()
		chosen := min(f.Params.Int("condition"), len(angles)) - 1
		return &sim.ScalarMap{
			Plane: where, Values: pictures[chosen], Shading: sim.ShadeSigned, Key: sim.Axis{Label: "change", Unit: a.ResponseUnit()},
			Caption: fmt.Sprintf("%.4g°, %d of %d", angles[chosen], chosen+1, len(angles)), Steps: len(angles),
		}
	})
	f.SetView("tuning", func() sim.Data {
		tuning := a.TuningAt(plane.Probe(a.Grid, f.Params))
		curve := sim.Series{X: tuning.Angles, Y: tuning.Means, Mark: sim.MarkJoinedDots}
		var bars sim.Range
		for i, e := range tuning.Errors {
			curve.YIntervals = append(curve.YIntervals, sim.Range{Min: tuning.Means[i] - e, Max: tuning.Means[i] + e})
			bars = sim.Range{Min: min(bars.Min, tuning.Means[i]-e), Max: max(bars.Max, tuning.Means[i]+e)}
		}
		stimuli := sim.Range{Max: 180}
		for _, angle := range tuning.Angles {
			stimuli = sim.Range{Min: min(stimuli.Min, 180*math.Floor(angle/180)), Max: max(stimuli.Max, 180*math.Ceil(angle/180))}
		}
		label, unit := "stimulus", "°"
		if len(tuning.Means) == 0 {
			label, unit = "no cortex at the probe", ""
		}
		return &sim.Plot{X: sim.Axis{Label: label, Unit: unit, Range: stimuli, Fixed: true}, Y: sim.Axis{Label: "response", Unit: a.ResponseUnit(), Range: bars}, Series: []sim.Series{curve}}
	})
	f.SetView("time_course", func() sim.Data {
		plot := &sim.Plot{X: sim.Axis{Label: "frame", Range: sim.Range{Min: 1, Max: 2}}, Y: sim.Axis{Label: "change"}}
		if course := a.TimeCourse; course != nil {
			curve := sim.Series{Y: course.Values, Mark: sim.MarkJoinedDots}
			for k := range course.Values {
				curve.X = append(curve.X, float64(k+1))
			}
			plot.Y.Unit, plot.Series = course.Unit, []sim.Series{curve}
			plot.X.Range, plot.X.Fixed = sim.Range{Min: 0.5, Max: float64(len(course.Values)) + 0.5}, true
			for _, name := range frameWindows() {
				plot.Spans = append(plot.Spans, imaging.FrameSpan(name, f.Params[name].String()))
			}
		}
		return plot
	})
}
