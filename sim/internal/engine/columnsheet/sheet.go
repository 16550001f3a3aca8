// Package columnsheet is the sheet of 80 E and 20 I cells a column of Colliaux's "Models of the
// formation of V1 and of its dynamics", section 3.5, with its inputs and its measures.
// How its columns are wired is left to the model.
package columnsheet

import (
	"math"
	"slices"

	"striate/sim"
	"striate/sim/internal/engine/recording"
	"striate/sim/internal/engine/spiking"
	"striate/sim/measure"
)

const (
	cellsE, cellsI = 80, 20
	// Unit is the unit of length.
	Unit = "columns"
	// bumpFloor is the least rate of a bump, in Hz.
	bumpFloor = 60
	// followEvery is how often the busiest column is looked for, in ms.
	followEvery = 50
)

// A Sheet is a running sheet.
type Sheet struct {
	*spiking.Network
	values   sim.Values
	igniting bool
	// reach is the furthest that a bump has been from the stimulus, and rates is scratch memory for it.
	reach float64
	rates []float32
}

// Layout is that which the values ask for.
func Layout(v sim.Values) recording.Layout { return spiking.Layout(v, cellsE, cellsI) }

// New returns an unwired sheet. Call Set before it steps, and Close after use.
func New(v sim.Values, seed uint64, threads int) *Sheet {
	s := &Sheet{Network: spiking.New(Layout(v), spiking.ChosenCell(v), v.Float("dt"), seed, threads)}
	s.rates = make([]float32, s.Sites())
	return s
}

// Changes tells whether any of some parameters differs from when Set was last called.
func (s *Sheet) Changes(v sim.Values, names ...string) bool {
	return s.values == nil || slices.ContainsFunc(names, func(name string) bool { return v[name] != s.values[name] })
}

// Set takes every live value but those of the wiring.
func (s *Sheet) Set(v sim.Values) {
	s.Adopt(v)
	w := &s.Weights
	w.WithinE, w.WithinI = rebalanced(w.WithinE, w.WithinI, v.Float("balance")*v.Float("balance_within"))
	w.BetweenE, w.BetweenI = rebalanced(w.BetweenE, w.BetweenI, v.Float("balance")*v.Float("balance_between"))
	s.values = v
	s.setInputs()
}

// rebalanced multiplies the ratio gI/gE by a factor and keeps their sum.
func rebalanced(gE, gI, factor float64) (e, i float64) {
	if gE+gI == 0 {
		return 0, 0
	}
	scale := (gE + gI) / (gE + factor*gI)
	return scale * gE, scale * factor * gI
}

// stimulusCentre is measured from the sheet's corner.
func stimulusCentre(v sim.Values) sim.Point {
	return sim.Point{X: v.Float("stimulus_x") * v.Float("size"), Y: v.Float("stimulus_y") * v.Float("size")}
}

// fromStimulus is how far a place lies from the stimulus's centre.
func fromStimulus(v sim.Values, x, y float64) float64 {
	centre := stimulusCentre(v)
	dx, dy := x-centre.X, y-centre.Y
	if v.Is("boundary", "periodic") {
		dx, dy = math.Remainder(dx, v.Float("size")), math.Remainder(dy, v.Float("size"))
	}
	return math.Hypot(dx, dy)
}

func (s *Sheet) setInputs() {
	v := s.values
	s.igniting = s.Before(v.Float("ignition"))
	for column := range s.Sites() {
		hertz := 0.0
		if s.igniting {
			hertz = spiking.IgnitionRate
		}
		if x, y := s.Position(column%s.Cols, column/s.Cols); fromStimulus(v, x, y) <= v.Float("stimulus_radius") {
			hertz += v.Float("stimulus")
		}
		s.Stimulate(column, hertz)
		s.Drive(column, v.Float("background"))
	}
}

// Step advances by dt.
func (s *Sheet) Step() error {
	if s.igniting && !s.Before(s.values.Float("ignition")) {
		s.setInputs()
	}
	s.Network.Step()
	if s.Steps()%int(followEvery/s.values.Float("dt")) == 0 {
		s.followBump()
	}
	return nil
}

func (s *Sheet) followBump() {
	if peak := slices.Max(s.Rates(s.rates, followEvery)); peak > bumpFloor {
		column := slices.Index(s.rates, peak)
		x, y := s.Position(column%s.Cols, column/s.Cols)
		s.reach = max(s.reach, fromStimulus(s.values, x, y))
	}
}

// Show supplies the views of package recording, and the measures that [Measures] declares.
func (s *Sheet) Show(f *sim.Frame) *recording.Activity {
	v, reach, maps := f.Params, s.reach, s.RateMaps(circlingMaps, followEvery)
	a := s.Observe(f, recording.Sheet{Unit: Unit, Synapses: s.Synapses()})
	bumps := func() []measure.Bump { return measure.Bumps(a.Recent.Grid, a.Recent.Values, bumpFloor) }
	f.SetMeasure("rate_period", func() float64 { return measure.PowerSpectrum(a.Rates.Grid, a.Rates.Values).Spacing() })
	f.SetMeasure("recent_contrast", func() float64 { return measure.Contrast(a.Recent.Values) })
	f.SetMeasure("bump_circling", func() float64 { return circling(a.Recent.Grid, maps) })
	f.SetMeasure("bumps", func() float64 { return float64(len(bumps())) })
	f.SetMeasure("bump_reach", func() float64 { return reach })
	f.SetMeasure("bump_distance", func() float64 {
		if found := bumps(); len(found) > 0 {
			return fromStimulus(v, found[0].X, found[0].Y)
		}
		return math.NaN()
	})
	return a
}
