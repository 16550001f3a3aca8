package imaged

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"striate/sim"
	"striate/sim/internal/imaging"
	"striate/sim/internal/imaging/reliability"
	"striate/sim/measure"
)

func (s *state) Observe(f *sim.Frame) {
	a, clean := s.analysis, s.clean
	where := sim.Plane{Grid: a.Grid, Unit: lengthUnit(f.Params), Imaged: hasFile(f.Params)}
	f.SetAssessment(func() sim.Assessment { return assess(f, a) })
	f.SetMeasure("band_low", func() float64 { return cmp.Or(a.Band.Shortest, math.NaN()) })
	f.SetMeasure("band_high", func() float64 { return cmp.Or(a.Band.Longest, math.NaN()) })
	f.SetView("raw", func() sim.Data { return unfiltered(a, where) })
	if a.Z != nil {
		observeOrientation(f, a, where)
		f.SetView("cutoff", func() sim.Data { return cutoffPlot(f, a, where.Unit) })
	}
	if hasTruth(f.Params) && clean != nil {
		observeTruth(f, a, clean)
	}
	if observeResponses(f, a, where); hasStack(f.Params) {
		observeConditions(f, a, where)
	}
	if a.Eyes != nil {
		f.SetView("ocular_dominance", func() sim.Data {
			return &sim.ScalarMap{Plane: where, Values: a.FilteredEyes(), Shading: sim.ShadeSigned, Key: sim.Axis{Label: "eye preference"}, Ends: [2]string{"left", "right"}}
		})
		f.SetMeasure("od_wavelet_period", func() float64 { return waveletSpacing(a.Grid, a.FilteredEyes()) })
	}
	if a.Frames != nil {
		observeActivity(f, where, a.Frames, a.Band)
	}
	if a.Meaningless() {
		for _, m := range f.Model.AllMeasures() {
			if m.When.Holds(f.Params) && !slices.Contains([]string{"band_low", "band_high", "selectivity", "true_pinwheels"}, m.Name) {
				f.SetMeasure(m.Name, math.NaN)
			}
		}
	}
	if hasTrials(f.Params) {
		observeTrials(f, a, where)
	}
	if a.Cells != nil {
		observeCells(f, a.Cells, where.Unit)
	}
}

// assess adds the methods paragraph to the assessment of a file.
func assess(f *sim.Frame, a *imaging.Analysis) sim.Assessment {
	assessment := a.Assess(f.Measure)
	if hasFile(f.Params) {
		assessment.Methods = func(version string) string {
			return a.Methods(imaging.Report{Version: version, Frame: f.Params.Int("frame"), Measured: f.Measure, Intervals: assessment.Intervals})
		}
	}
	return assessment
}

func waveletSpacing[T measure.Value](g measure.Grid, values []T) float64 {
	spacing, _ := measure.WaveletSpacing(g, values, measure.PowerSpectrum(g, values).Spacing())
	return spacing
}

func observeActivity(f *sim.Frame, where sim.Plane, frames [][]float32, band reliability.Band) {
	if chosen := min(f.Params.Int("frame"), len(frames)); chosen > 0 {
		frames = frames[chosen-1:][:1]
	}
	passed := func(frame []float32) []float32 {
		return measure.BandPass(where.Grid, frame, band.Shortest, band.Longest)
	}
	first := sync.OnceValue(func() []float32 { return passed(frames[0]) })
	f.SetView("raw", func() sim.Data {
		return &sim.ScalarMap{Plane: where, Values: frames[0], Key: sim.Axis{Label: "activity"}}
	})
	f.SetView("activity", func() sim.Data {
		return &sim.ScalarMap{Plane: where, Values: first(), Key: sim.Axis{Label: "activity"}}
	})
	f.SetView("activity_spectrum", func() sim.Data { return sim.SpectrumMap(where, measure.PowerSpectrum(where.Grid, first())) })
	f.SetMeasure("activity_spacing", func() float64 {
		return imaging.MeanOver(frames, func(frame []float32) float64 { return measure.PowerSpectrum(where.Grid, passed(frame)).Spacing() })
	})
	f.SetMeasure("activity_wavelet_spacing", func() float64 {
		return imaging.MeanOver(frames, func(frame []float32) float64 { return waveletSpacing(where.Grid, passed(frame)) })
	})
}

func cutoffPlot(f *sim.Frame, a *imaging.Analysis, unit string) sim.Data {
	curve := a.Curve()
	plot := &sim.Plot{X: sim.Axis{Label: "shortest wavelength kept", Unit: unit}, Y: sim.Axis{Label: "pinwheels", Range: sim.Range{Max: 10}}}
	plateau, now := sim.Series{Name: "no plateau"}, sim.Series{Name: "band used", Mark: sim.MarkDots}
	if level, ok := curve.PlateauCount(); ok {
		from, to := curve.PlateauFrom, curve.PlateauTo
		plateau = sim.Series{Name: fmt.Sprintf("plateau at %.0f", level), X: curve.Cutoffs[from:to], Y: curve.Counts[from:to]}
		plot.Y.Range.Max, plot.Y.Fixed = max(10, 2.5*level), true
	}
	if count := f.Measure("pinwheels"); !math.IsNaN(count) {
		now.X, now.Y = []float64{a.Band.Shortest}, []float64{count}
		if interval, ok := f.Assessment().Intervals["pinwheels"]; ok {
			now.Name, now.YIntervals = "band used, 95%", []sim.Range{interval}
		}
	}
	plot.Series = []sim.Series{{Name: "count", X: curve.Cutoffs, Y: curve.Counts}, plateau, now}
	return plot
}
