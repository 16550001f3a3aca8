// Package macrocolumn is Lücke and Bouecke's column of k competing units, whose
// receptive fields R learn from one image x in each cycle of the inhibition ν:
//
//	dp/dt = a·p·(p − ν·max p − p²) + κ·R·x + σ·η
//	dR/dt = (ε/N)·p·(x − R·Σx)    while Σp < χ
//
// Within a cycle x is fixed, so a field moves along a line, R + G·(x/Σx − R), with
// dG/dt = (ε/N)·Σx·p·(1 − G). Only G is stepped, and R is written once a cycle.
package macrocolumn

import (
	"math"

	"striate/sim"
	"striate/sim/internal/numeric/random"
)

const (
	// phases is the number of equal parts of a cycle. The activities are recorded
	// after each, and a step may end there.
	phases = 250
	// startSpread is how far a weight may start from the mean, as a share of it.
	startSpread = 0.1
	// negligible is where an activity that dies away is cut off, before it is subnormal and slow.
	negligible = 1e-100
)

// A schedule is the course of ν through a cycle. Times are in ms.
type schedule struct{ period, reset, low, slope float64 }

func scheduleOf(v sim.Values) schedule {
	c := schedule{period: v.Float("period"), reset: v.Float("reset"), low: v.Float("nu_min")}
	c.slope = (v.Float("nu_max") - c.low) / (c.period - c.reset)
	return c
}

// at gives ν at a time within the cycle.
func (c schedule) at(t float64) float64 {
	if t < c.reset {
		return 0
	}
	return c.low + c.slope*(t-c.reset)
}

// A unit is one minicolumn.
type unit struct {
	activity float64 // p
	drive    float64 // κ·R·x times the length of a substep
	match    float64 // R·x when the cycle began
	moved    float64 // G
}

// A sample is what held for the whole column at the end of a phase.
type sample struct {
	nu float64
	// learning is the share of the phase in which Σp < χ.
	learning float64
}

// settings holds the parameters.
type settings struct {
	schedule
	dt                      float64 // cycles
	a, kappa, epsilon, chi  float64
	sigma, resetSigma       float64
	barChance, variantShift float64
	input                   string
	// A phase is cut into so many substeps, each h ms long.
	substeps int
	h        float64
}

type state struct {
	settings
	imageKey, noiseKey random.Key

	// steps and elapsed count the steps and the phases since the start.
	steps, elapsed int
	units          []unit
	fields         []field
	// images holds the present image, then those before it; ink is the present Σx.
	images [recentImages]field
	ink    float64
	// trace holds each unit's activity, and course the rest, through the latest cycle.
	trace  [][phases]float64
	course [phases]sample
	// solvedAt is the number of cycles after which every bar first had a unit, or 0.
	solvedAt int

	kicks []float64
}

func newState(v sim.Values, seed uint64, _ int) sim.State {
	k := v.Int("size")
	s := &state{
		imageKey: random.New(seed, "images"), noiseKey: random.New(seed, "noise"),
		units: make([]unit, k), fields: make([]field, k), trace: make([][phases]float64, k), kicks: newKicks(k),
	}
	for i := range s.units {
		s.units[i].activity = 1
		stream, weights := random.New(seed, "fields").At(i).Stream(), &s.fields[i]
		for j := range weights {
			weights[j] = 1 + stream.Within(startSpread)
		}
		total := weights.sum()
		for j := range weights {
			weights[j] /= total
		}
	}
	s.Set(v)
	return s
}

func (s *state) Set(v sim.Values) {
	s.settings = settings{
		schedule: scheduleOf(v), dt: v.Float("dt"),
		a: v.Float("a"), kappa: v.Float("kappa"), epsilon: v.Float("epsilon"), chi: v.Float("chi"),
		sigma: v.Float("sigma"), resetSigma: math.Hypot(v.Float("sigma"), v.Float("reset_noise")),
		barChance: v.Float("bar_chance"), variantShift: v.Float("variant_shift"), input: v["input"].String(),
	}
	// At ν = 0 the state p = 1 relaxes at the rate a, so Euler's method fails at h = 2/a.
	longest := min(v.Float("substep"), 1/s.a)
	s.substeps = int(math.Ceil(s.period/phases/longest - 1e-9))
	s.h = s.period / phases / float64(s.substeps)
}

func (s *state) Close() {}

func (s *state) Step() error {
	s.steps++
	for due := int(math.Round(float64(s.steps) * s.dt * phases)); s.elapsed < due; s.elapsed++ {
		cycle, phase := s.elapsed/phases, s.elapsed%phases
		if phase == 0 {
			s.present(cycle)
		}
		s.compete(phase)
		if phase == phases-1 {
			s.consolidate(cycle)
		}
	}
	return nil
}

// present starts a cycle with a new image.
func (s *state) present(cycle int) {
	copy(s.images[1:], s.images[:])
	image := &s.images[0]
	switch key := s.imageKey.At(cycle); s.input {
	case inputBars:
		image.drawBars(key, s.barChance)
	case inputClasses:
		image.drawPattern(int(key.Uniform()*classes*variants), s.variantShift)
	}
	s.ink = image.sum()
	for i := range s.units {
		s.units[i].match, s.units[i].moved = s.fields[i].dot(image), 0
	}
}

// compete runs one phase of a cycle by the Euler-Maruyama method.
func (s *state) compete(phase int) {
	key, start := s.noiseKey.At(s.elapsed), float64(phase)*s.period/phases
	coupling, growth := s.h*s.kappa, s.h*s.epsilon*s.ink/pixels
	noise, resetNoise := s.sigma*math.Sqrt(s.h), s.resetSigma*math.Sqrt(s.h)

	var top, total float64
	for i := range s.units {
		u := &s.units[i]
		u.feed(coupling)
		top, total = max(top, u.activity), total+u.activity
	}
	learned := 0
	for n := range s.substeps {
		t, spread := start+float64(n)*s.h, noise
		if t < s.reset {
			spread = resetNoise
		}
		learning := total < s.chi
		if learning {
			learned++
			for i := range s.units {
				u := &s.units[i]
				u.moved += growth * u.activity * (1 - u.moved)
			}
		}
		drawKicks(s.kicks, key, n)
		top, total = advance(s.units, s.kicks, s.h*s.a, s.at(t)*top, spread)
		if learning {
			for i := range s.units {
				s.units[i].feed(coupling)
			}
		}
	}

	for i := range s.units {
		if math.Abs(s.units[i].activity) < negligible {
			s.units[i].activity = 0
		}
		s.trace[i][phase] = s.units[i].activity
	}
	s.course[phase] = sample{nu: s.at(start + float64(s.substeps-1)*s.h), learning: float64(learned) / float64(s.substeps)}
}

// feed works out the drive from the field as it now stands. Pixels are 0 or 1, so the
// field x/Σx that it moves toward has R·x = 1.
func (u *unit) feed(coupling float64) { u.drive = coupling * (u.match + u.moved*(1-u.match)) }

// advance takes one substep of the activities, and returns their largest, or 0 if
// that is more, and their sum. Nearly all of a run is spent here.
func advance(units []unit, kicks []float64, rate, inhibition, spread float64) (top, total float64) {
	// Positive floats are ordered as their bits are, and a maximum of integers needs no branch.
	var topBits int64
	kicks = kicks[:len(units)]
	keep := 1 - rate*inhibition
	for i := range units {
		u := &units[i]
		p := u.activity
		p = p*keep + (p*p*(rate-rate*p) + (u.drive + spread*kicks[i]))
		u.activity = p
		topBits = max(topBits, int64(math.Float64bits(p)))
		total += p
	}
	return math.Float64frombits(uint64(topBits)), total
}

// consolidate ends a cycle by writing what was learned into the fields.
func (s *state) consolidate(cycle int) {
	if s.ink == 0 {
		return
	}
	for i, u := range s.units {
		weights, keep, gain := &s.fields[i], 1-u.moved, u.moved/s.ink
		for j, x := range &s.images[0] {
			weights[j] = keep*weights[j] + gain*x
		}
	}
	if s.input == inputBars && s.solvedAt == 0 && barsFound(s.fields) == bars {
		s.solvedAt = cycle + 1
	}
}
