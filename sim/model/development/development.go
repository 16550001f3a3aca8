// Package development grows orientation and eye maps that learn from the spikes of the
// sheet of columns that they drive. No paper prints this model; it is Striate's own.
//
// What the eyes see (stimulus.go) passes through the maps to become each column's input.
// The column's spikes store the stimulus in a trace (learning.go), and the traces push on
// the maps (maps.go).
package development

import (
	"math"

	"striate/sim"
	"striate/sim/internal/engine/plane"
	"striate/sim/internal/engine/recording"
	"striate/sim/internal/engine/spiking"
	"striate/sim/internal/numeric/random"
)

const (
	cellsE, cellsI = 4, 1
	// denserWiring makes up for the small columns: a cell reaches all of its own, and half of each neighbour.
	denserWiring = 5
	// updateEvery is how often the traces, the maps and the input are updated, in seconds.
	updateEvery = 0.05
	// msPerSecond converts the model's time to that of the spiking engine.
	msPerSecond = 1000
	// silencing is the inhibition in nS a second that a fully silenced cell gets. It settles at 150 nS.
	silencing = 15000
	// fullSelectivity is the |z| from which on a column's input is fully tuned.
	fullSelectivity = 0.5
	// monocular is the |o| at which one eye gives 88% of a column's input.
	monocular = 0.7
)

func layout(v sim.Values) recording.Layout {
	return recording.Layout{Grid: plane.Square(v), E: cellsE, I: cellsI}
}

type state struct {
	*spiking.Network
	values sim.Values
	maps   *fields
	traces *traces

	stepsPerUpdate int
	// firstAngle is that of the first grating, in radians.
	firstAngle float64
	// shown is a ring of the stimulus at each update.
	shown   [keptStimuli]stimulus
	closure closure

	rates    []float32
	allCells []int32
}

func newState(v sim.Values, seed uint64, threads int) sim.State {
	l := layout(v)
	s := &state{
		Network: spiking.New(l, spiking.ChosenCell(v), v.Float("dt")*msPerSecond, seed, threads),
		maps:    newFields(l.Grid, seed), traces: newTraces(l.Sites()),
		stepsPerUpdate: int(math.Round(updateEvery / v.Float("dt"))),
		firstAngle:     math.Pi * random.New(seed, "first grating").Uniform(),
		rates:          make([]float32, l.Sites()), allCells: make([]int32, l.Cells()),
	}
	for cell := range s.allCells {
		s.allCells[cell] = int32(cell)
	}
	s.Set(v)
	s.AllowLeanCheckpoints(s.updateLength() * msPerSecond)
	return s
}

func (s *state) Set(v sim.Values) {
	if lateral := v.Float("lateral"); s.values == nil || lateral != s.values.Float("lateral") {
		s.Wire(spiking.Neighbours(s.Layout, denserWiring*lateral))
	}
	s.Adopt(v)
	s.maps.set(v)
	s.values = v
}

func (s *state) Step() error {
	if s.Steps()%s.stepsPerUpdate == 0 {
		s.present()
	}
	if silence := s.values.Float("silence"); silence > 0 {
		s.Inhibit(s.allCells, silence*silencing*s.values.Float("dt"))
	}
	s.Network.Step()
	if s.Steps()%s.stepsPerUpdate == 0 {
		s.develop()
	}
	return nil
}

// updateLength is updateEvery, rounded to whole steps.
func (s *state) updateLength() float64 { return float64(s.stepsPerUpdate) * s.values.Float("dt") }

// age is the time in the middle of the update that holds a step. Dates are compared
// with that, so that rounding cannot move them to another update.
func (s *state) age(step int) float64 {
	return (float64(step/s.stepsPerUpdate) + 0.5) * s.updateLength()
}

// shownAt is the stimulus during a recent step.
func (s *state) shownAt(step int) *stimulus { return &s.shown[step/s.stepsPerUpdate%keptStimuli] }

// present shows the eyes the next stimulus, and sets each column's input from the maps as they stand.
func (s *state) present() {
	seen := stimulusAt(s.values, s.firstAngle, s.age(s.Steps()))
	*s.shownAt(s.Steps()) = seen
	background, drive, grating := s.values.Float("background"), s.values.Float("drive"), seen.orientation()
	for column, o := range s.maps.o {
		s.Drive(column, background+drive*tuning(at(s.maps.z, column), grating)*seen.through(float64(o)))
	}
}

// tuning is the share of the peak input that a column gets from a grating exp(2iα):
//
//	(1 + q·cos(2θ − 2α))²/4,   q = min(|z|/fullSelectivity, 1)
func tuning(z, grating complex128) float64 {
	match := 1 + (real(z)*real(grating)+imag(z)*imag(grating))/max(math.Sqrt(power(z)), fullSelectivity)
	return match * match / 4
}

// develop lets the traces learn from the spikes of the update that has just ended, and grows the maps.
func (s *state) develop() {
	last, seconds := s.Steps()-1, s.updateLength()
	age := s.age(last)
	if age >= s.values.Float("opens") && age < s.values.Float("closes") {
		s.traces.learn(*s.shownAt(last), s.Rates(s.rates, seconds*msPerSecond), seconds)
	}
	s.maps.advance(s.traces)
	s.closure.follow(shutByDate(s.values, age), s.maps)
}

func (s *state) Close() {
	s.Network.Close()
	s.maps.Close()
}
