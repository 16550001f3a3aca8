// Package sheet is the spiking sheet of "Models of the formation of V1 and of its
// dynamics", section 3.5.3: columns joined by near excitation and wider inhibition.
package sheet

import (
	"math"
	"slices"

	"striate/sim"
	"striate/sim/internal/recording"
	"striate/sim/internal/spiking"
	"striate/sim/measure"
)

const (
	cellsE, cellsI = 80, 20
	unit           = "columns"
	// bumpFloor is the least rate of a bump, in Hz.
	bumpFloor = 60
	// followEvery is how often the busiest column is looked for, in ms.
	followEvery = 50
)

type state struct {
	*spiking.Network
	values sim.Values
	// wired holds the values from which the synapses were drawn.
	wired    [3]float64
	igniting bool
	// reach is the furthest that a bump has been from the stimulus, and rates is scratch memory for it.
	reach float64
	rates []float32
}

func newState(v sim.Values, seed uint64, threads int) sim.State {
	s := &state{Network: spiking.New(spiking.Layout(v, cellsE, cellsI), v.Float("dt"), seed, threads)}
	s.rates = make([]float32, s.Sites())
	s.Set(v)
	return s
}

func kernels(v sim.Values) (e, i spiking.Gaussian) {
	return spiking.NewGaussian(v.Float("sigma_e"), v.Float("lateral")), spiking.NewGaussian(v.Float("sigma_i"), v.Float("lateral"))
}

func (s *state) Set(v sim.Values) {
	if wired := [3]float64{v.Float("lateral"), v.Float("sigma_e"), v.Float("sigma_i")}; wired != s.wired {
		e, i := kernels(v)
		s.Wire(spiking.Radial(s.Layout, e, i))
		s.wired = wired
	}
	s.Adopt(v)
	w := &s.Weights
	w.WithinE, w.WithinI = rebalanced(w.WithinE, w.WithinI, v.Float("balance_within"))
	w.BetweenE, w.BetweenI = rebalanced(w.BetweenE, w.BetweenI, v.Float("balance_between"))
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

func (s *state) setInputs() {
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

func (s *state) Step() error {
	if s.igniting && !s.Before(s.values.Float("ignition")) {
		s.setInputs()
	}
	s.Network.Step()
	if s.Steps()%int(followEvery/s.values.Float("dt")) == 0 {
		s.followBump()
	}
	return nil
}

func (s *state) followBump() {
	if peak := slices.Max(s.Rates(s.rates, followEvery)); peak > bumpFloor {
		column := slices.Index(s.rates, peak)
		x, y := s.Position(column%s.Cols, column/s.Cols)
		s.reach = max(s.reach, fromStimulus(s.values, x, y))
	}
}

func (s *state) Observe(f *sim.Frame) {
	v, reach := f.Params, s.reach
	a := s.Record.Observe(f, recording.Sheet{Unit: unit, Synapses: s.Synapses()})
	bumps := func() []measure.Bump { return measure.Bumps(a.Recent.Grid, a.Recent.Values, bumpFloor) }
	f.SetView("kernel", func() sim.Data { return kernelPlot(v) })
	f.SetMeasure("rate_period", func() float64 { return measure.PowerSpectrum(a.Rates.Grid, a.Rates.Values).Spacing() })
	f.SetMeasure("bumps", func() float64 { return float64(len(bumps())) })
	f.SetMeasure("bump_reach", func() float64 { return reach })
	f.SetMeasure("bump_distance", func() float64 {
		if found := bumps(); len(found) > 0 {
			return fromStimulus(v, found[0].X, found[0].Y)
		}
		return math.NaN()
	})
}

func kernelPlot(v sim.Values) sim.Data {
	e, i := kernels(v)
	reach := math.Ceil(max(v.Float("sigma_e"), v.Float("sigma_i"), 14)) + 1
	series := []sim.Series{{Name: "excitatory", Mark: sim.MarkSteps}, {Name: "inhibitory", Mark: sim.MarkSteps}}
	for k, kernel := range []spiking.Gaussian{e, i} {
		for d := -reach; d <= reach; d++ {
			series[k].X, series[k].Y = append(series[k].X, d), append(series[k].Y, kernel.At(math.Abs(d)))
		}
	}
	return &sim.Plot{X: sim.Axis{Label: "distance", Unit: unit}, Y: sim.Axis{Label: "probability of a synapse"}, Series: series}
}
