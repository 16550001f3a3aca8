// Package icecube is the hard-wired pinwheel of Colliaux's "Models of the formation of V1 and
// of its dynamics", section 3.2: spiking columns whose oriented receptive fields
// look at a bar on a Poisson retina.
package icecube

import (
	"math"
	"math/cmplx"

	"striate/sim"
	"striate/sim/internal/engine/spiking"
	"striate/sim/internal/numeric/random"
	"striate/sim/measure"
)

const (
	cellsE, cellsI = 40, 10
	unit           = "columns"
	// The conductances of the synapses from the retina, in nS.
	afferentE, afferentI = 6.0, 67.0
)

// retina is a grid of cells on [−1, 1]².
var retina = measure.Grid{Cols: 11, Rows: 11, Spacing: 1}

// seen is where a retinal cell looks, as x + iy with y upward.
func seen(cell int) complex128 {
	return complex(float64(cell%retina.Cols-retina.Cols/2), float64(retina.Rows/2-cell/retina.Cols)) / complex(float64(retina.Cols/2), 0)
}

// receptiveField is W = (1 − 2u²/σ²)·exp(−r²/σ²), where u runs across the preferred orientation.
func receptiveField(cell int, preferred, sigma float64) float64 {
	at := seen(cell) * cmplx.Rect(1/sigma, -preferred)
	along, across := real(at), imag(at)
	return (1 - 2*across*across) * math.Exp(-along*along-across*across)
}

// barRate is f0·exp(−(along/σL)² − (across/σW)²) in Hz, for a bar at an angle.
func barRate(cell int, angle float64, v sim.Values) float64 {
	at := seen(cell) * cmplx.Rect(1, -angle)
	along, across := real(at)/v.Float("bar_length"), imag(at)/v.Float("bar_width")
	return peakRate(v) * math.Exp(-along*along-across*across)
}

func peakRate(v sim.Values) float64 { return v.Float("bar_rate") * v.Float("contrast") }

type state struct {
	*spiking.Network
	values sim.Values
	seed   uint64
	spikes random.Key // of the retina

	// preferences is exp(2iφ) for each column, and zero at the pinwheel's very centre.
	// It is replaced, never changed, since frames share it.
	preferences []complex64
	// excited and inhibited list the cells that each retinal cell reaches.
	excited, inhibited [][]int32

	igniting bool
	// turned is how far the bar has turned from its set angle, in radians.
	turned  float64
	tuning  tuning
	locking locking
}

func newState(v sim.Values, seed uint64, threads int) sim.State {
	s := &state{
		Network: spiking.New(spiking.Layout(v, cellsE, cellsI), spiking.ChosenCell(v), v.Float("dt"), seed, threads),
		seed:    seed, spikes: random.New(seed, "retina"), locking: newLocking(v.Float("dt")),
	}
	s.Set(v)
	return s
}

func (s *state) Set(v sim.Values) {
	changed := func(name string) bool { return s.values == nil || v[name] != s.values[name] }
	if changed("lateral") {
		s.Wire(spiking.Neighbours(s.Layout, v.Float("lateral")))
	}
	moved := changed("centre_x") || changed("centre_y")
	if moved {
		s.placePinwheel(centre(v))
	}
	if moved || changed("field_width") {
		s.wireRetina(v.Float("field_width"))
	}
	if moved || changed("angle") || changed("rotation") || changed("dwell") {
		s.tuning.restart(s.preferences, v)
	}
	s.Adopt(v)
	s.values = v
	s.setInputs()
}

// centre is the pinwheel's place from the middle of the sheet, in columns and with y upward.
func centre(v sim.Values) complex128 { return complex(v.Float("centre_x"), v.Float("centre_y")) }

// fromCentre is a column's place from the pinwheel's centre.
func fromCentre(g measure.Grid, column int, centre complex128) complex128 {
	x, y := g.Position(column%g.Cols, column/g.Cols)
	return complex(x-float64(g.Cols)/2, float64(g.Rows)/2-y) - centre
}

// placePinwheel has each column prefer half its azimuth.
func (s *state) placePinwheel(centre complex128) {
	s.preferences = make([]complex64, s.Sites())
	for column := range s.preferences {
		if at := fromCentre(s.Grid, column, centre); at != 0 {
			s.preferences[column] = complex64(cmplx.Rect(1, cmplx.Phase(at)))
		}
	}
	s.locking.weigh(s.preferences)
}

// wireRetina joins a retinal cell to a cortical one with probability |W|. Each pair
// keeps its draw, so a column whose preference has not changed keeps its synapses.
func (s *state) wireRetina(sigma float64) {
	s.excited, s.inhibited = make([][]int32, retina.Sites()), make([][]int32, retina.Sites())
	for source := range retina.Sites() {
		key := random.New(s.seed, "afferents").At(source)
		for column, z := range s.preferences {
			w, targets := receptiveField(source, measure.Preference(complex128(z)), sigma), &s.excited[source]
			if w < 0 {
				targets = &s.inhibited[source]
			}
			for cell := column * s.PerColumn(); cell < (column+1)*s.PerColumn(); cell++ {
				if key.At(cell).Uniform() < math.Abs(w) {
					*targets = append(*targets, int32(cell))
				}
			}
		}
	}
}

func (s *state) setInputs() { s.ignite(s.Before(s.values.Float("ignition"))) }

func (s *state) ignite(igniting bool) {
	s.igniting = igniting
	for column := range s.Sites() {
		s.Stimulate(column, 0)
		if s.igniting {
			s.Stimulate(column, spiking.IgnitionRate)
		}
		s.Drive(column, s.values.Float("background"))
	}
}

// angle is the bar's orientation α in radians.
func (s *state) angle() float64 {
	return s.values.Float("angle")*math.Pi/180 + s.turned + s.tuning.offset()
}

func (s *state) Step() error {
	v := s.values
	if s.igniting && !s.Before(v.Float("ignition")) {
		s.setInputs()
	}
	step, angle, seconds := s.Steps(), s.angle(), v.Float("dt")/1000
	s.Network.Step()
	s.locking.add(s.Network, step, angle, !s.igniting)
	if s.igniting {
		return nil
	}
	key, most := s.spikes.At(step), peakRate(v)*seconds
	for source := range retina.Sites() {
		if draw := key.At(source).Uniform(); draw < most && draw < barRate(source, angle, v)*seconds {
			s.Excite(s.excited[source], afferentE)
			s.Inhibit(s.inhibited[source], afferentI)
		}
	}
	s.turned = math.Mod(s.turned+2*math.Pi*v.Float("rotation")*seconds, 2*math.Pi)
	s.tuning.advance(s.Record, v)
	return nil
}
