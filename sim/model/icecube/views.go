package icecube

import (
	"math"
	"math/cmplx"

	"striate/sim"
	"striate/sim/internal/engine/recording"
	"striate/sim/measure"
)

func views() []sim.View {
	return []sim.View{
		recording.TuningView(),
		{
			Name: "response", Title: "Response", Kind: sim.KindResponse,
			Help: "Each column's preferred orientation as hue, and its rate over the last 50 ms as brightness.",
		},
		{Name: "retina", Title: "Retina", Kind: sim.KindScalar, Help: "The rate at which each of the 11×11 retinal cells fires."},
		{
			Name: "receptive_field", Title: "Receptive field", Kind: sim.KindScalar,
			Help: "The probability W that a retinal cell reaches a cell of the probed column; below zero it inhibits.",
		},
		{
			Name: "tuning", Title: "Tuning curve", Kind: sim.KindPlot,
			Help: "The probed column's rate at each angle, filled in while the bar steps (dwell above 0). After a move of the centre, the last curve stays for comparison.",
		},
		{Name: "orientation", Title: "Orientation", Kind: sim.KindOrientation, Unit: unit, Help: "The orientation that each column is wired to prefer."},
	}
}

func measures() []sim.Measure {
	return []sim.Measure{
		{Name: "bar_angle", Title: "Bar", Unit: "°", Help: "Present orientation α of the bar."},
		{
			Name: "lock", Title: "Locking to the bar", Decimals: 2,
			Help: "Length of the mean over the window's spikes of exp(2i(φ − α)), φ being the column's preference. Even firing gives 0.",
		},
		{Name: "lag", Title: "Lag behind the bar", Unit: "°", Decimals: 1, Help: "By how much the orientation of those spikes trails the bar's."},
		{
			Name: "osi", Title: "Selectivity index", Decimals: 2,
			Help: "|Σ r·exp(2iα)| / Σ r over the probed column's tuning curve, once all eight angles are in.",
		},
		{Name: "tuning_error", Title: "Measured − wired", Unit: "°", Decimals: 1, Help: "The preference that this curve shows, less the wired one."},
		{Name: "ring_osi", Title: "Selectivity, whole ring", Decimals: 2, Help: "The mean of osi over the columns that lie as far from the centre as the probe."},
		{Name: "ring_tuning_error", Title: "Error, whole ring", Unit: "°", Decimals: 1, Help: "The mean size of tuning_error over those columns."},
	}
}

func (s *state) Observe(f *sim.Frame) {
	v, probe, angle, lit := f.Params, s.Probe(f.Params), s.angle(), !s.igniting
	preferred := make([]float64, s.Sites())
	for column, z := range s.preferences {
		preferred[column] = measure.Preference(complex128(z))
	}
	a := s.Record.Observe(f, recording.Sheet{Unit: unit, Synapses: s.Synapses(), Keys: preferred, Order: "preferred orientation"})
	s.ShowTuning(f, s.locking.shown)
	s.tuning.observe(f, s.Grid, probe)
	s.locking.observe(f, int(math.Round(a.Window.Min/v.Float("dt"))), s.Steps())

	plane, z := a.Recent.Plane, s.preferences
	plane.Periodic = false // whatever the lateral wiring, the map does not repeat
	f.SetView("orientation", func() sim.Data { return &sim.OrientationMap{Plane: plane, Z: z} })
	f.SetView("response", func() sim.Data { return &sim.OrientationMap{Plane: plane, Z: z, Brightness: a.Recent} })
	f.SetView("retina", func() sim.Data {
		key := sim.Axis{Label: "rate", Unit: "Hz", Range: sim.Range{Max: max(v.Float("bar_rate"), 1)}, Fixed: true}
		return retinalMap(key, sim.ShadeHeat, func(cell int) float64 {
			if !lit {
				return 0
			}
			return barRate(cell, angle, v)
		})
	})
	f.SetView("receptive_field", func() sim.Data {
		key := sim.Axis{Label: "W", Range: sim.Range{Min: -1, Max: 1}, Fixed: true}
		m := retinalMap(key, sim.ShadeSigned, func(cell int) float64 { return receptiveField(cell, preferred[probe], v.Float("field_width")) })
		m.Ends = [2]string{"inhibits", "excites"}
		return m
	})
	f.SetMeasure("bar_angle", func() float64 { return measure.Preference(cmplx.Rect(1, 2*angle)) * 180 / math.Pi })
}

func retinalMap(key sim.Axis, shading sim.Shading, value func(cell int) float64) *sim.ScalarMap {
	m := &sim.ScalarMap{Plane: sim.Plane{Grid: retina, Unit: "cells", Elsewhere: true}, Key: key, Shading: shading}
	for cell := range retina.Sites() {
		m.Values = append(m.Values, float32(value(cell)))
	}
	return m
}
