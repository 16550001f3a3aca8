package player

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime/debug"
	"slices"
	"time"

	"striate/sim"
)

const (
	// tick is the time between frames. It is that of the window, which stands idle for a turn when no new frame is there.
	tick = time.Second / 60
	// nudge is the time on screen that one press of Step stands for, in seconds.
	nudge = 0.05
	// seekUnseen is how long a seek goes on unseen.
	seekUnseen = 250 * time.Millisecond
)

// An engine is the part of a player that belongs to its goroutine.
type engine struct {
	threads  int
	states   chan State
	starting context.Context
	runs     []*rewindable
	made     int // runs so far
	state    State

	// A seek runs from one time to another, and began at sought.
	from, to float64
	sought   time.Time
	// lag is the model time by which the run lags the wall clock.
	lag     float64
	nudging bool
	last    time.Time     // when the last turn began
	copying time.Duration // how long the last frames took to copy
}

func (e *engine) running() bool {
	return e.runs != nil && e.state.Err == nil && !slices.ContainsFunc(e.runs, func(r *rewindable) bool { return r.run == nil })
}

// turn carries out some requests, steps, and publishes what is new. A panic in a model stops the run, not the program.
func (e *engine) turn(m mailbox, began time.Time) {
	defer func() {
		e.last = began
		if cause := recover(); cause != nil {
			for _, r := range e.runs {
				r.close()
			}
			e.endSeek()
			e.state.Err = fmt.Errorf("an internal error stopped the model (%v); please report it", cause)
			e.publish()
		}
	}()
	for _, r := range m.last {
		e.apply(r)
	}
	if e.starting = m.starting; m.load != nil {
		e.load(m.load)
	}
	for _, r := range m.requests {
		e.apply(r)
	}
	e.state.Changes = m.changes
	changed := m.load != nil || m.requests != nil
	switch {
	case e.state.Seeking:
		e.stepTowardSeek()
		changed = !e.state.Seeking || e.state.Doing != ""
	case m.load == nil:
		changed = e.advance(m, began) || changed
	}
	if changed {
		e.publish()
	}
}

func (e *engine) unload() {
	for _, r := range e.runs {
		r.close()
	}
	e.runs = nil
}

func (e *engine) start(s *sim.Scenario) (*sim.Run, error) {
	defer func() { e.state.Doing = "" }()
	return sim.StartWith(e.starting, s, e.threads, (*listener)(e))
}

// add starts a run of a scenario.
func (e *engine) add(s *sim.Scenario) (r *rewindable) {
	e.made++
	r = &rewindable{id: e.made, start: s}
	if r.run, e.state.Err = e.start(s); r.run != nil {
		e.runs = append(e.runs, r)
		r.checkpoint()
	}
	return r
}

func (e *engine) load(scenarios []*sim.Scenario) {
	e.unload()
	e.state, e.lag, e.nudging = State{Scenario: scenarios[0]}, 0, false
	debug.FreeOSMemory() // so that two large models are never held at once
	for _, s := range scenarios {
		if e.add(s); e.state.Err != nil {
			e.unload()
			return
		}
	}
}

func (e *engine) split() {
	if e.running() && len(e.runs) == 1 {
		first := e.runs[0]
		s := first.start.Clone()
		s.From, s.Events = first.run.Snapshot(), first.run.Events()
		twin := e.add(s)
		twin.parent, twin.start, twin.checkpoints = first.id, first.start, slices.Clone(first.checkpoints)
	}
}

func (e *engine) keep(side int) {
	if len(e.runs) == 2 {
		e.runs[1-side].close()
		e.runs = []*rewindable{e.runs[side]}
	}
}

func (e *engine) apply(r request) {
	switch {
	case r.other != nil:
		r.other(e)
	case r.seek != nil:
		e.seek(*r.seek)
	case e.running() && r.side < len(e.runs):
		target := e.runs[r.side]
		if e.endSeek(); r.stroke != nil {
			e.state.Err = target.run.Paint(*r.stroke)
		} else {
			e.state.Err = target.run.Set(r.set)
		}
		target.prune(target.run.Events())
		e.state.Furthest = 0
	}
}

func (e *engine) seek(s seek) {
	if e.runs == nil {
		return
	}
	for side, r := range e.runs {
		events := r.start.Events
		switch {
		case side < len(s.events):
			events, e.state.Furthest = s.events[side], 0
		case r.run != nil:
			events = r.run.Events()
		case side < len(e.state.Sides):
			events = e.state.Sides[side].Frame.Events
		}
		if e.state.Err = r.rewind(events, s.time, e.start); e.state.Err != nil {
			e.endSeek()
			return
		}
	}
	if !e.state.Seeking {
		e.sought = time.Now()
	}
	e.from, e.to, e.state.Seeking, e.lag, e.nudging = e.runs[0].run.Time(), s.time, true, 0, false
}

func (e *engine) endSeek() { e.state.Seeking, e.state.Doing = false, "" }

// stepTowardSeek steps toward the end of a seek for one tick.
func (e *engine) stepTowardSeek() {
	deadline := time.Now().Add(max(tick, 4*e.copying))
	behind := func(r *rewindable) bool { return !r.run.Reached(e.to) }
	for e.running() && slices.ContainsFunc(e.runs, behind) && time.Now().Before(deadline) {
		// Twins may have been wound back to different times.
		e.step(slices.MinFunc(e.runs, func(a, b *rewindable) int { return cmp.Compare(a.run.Time(), b.run.Time()) }))
	}
	switch {
	case !e.running() || !slices.ContainsFunc(e.runs, behind):
		e.endSeek()
	case time.Since(e.sought) > seekUnseen:
		e.state.Doing, e.state.Done = "Replaying", (e.runs[0].run.Time()-e.from)/max(e.to-e.from, math.SmallestNonzeroFloat64)
	}
}

func (e *engine) step(r *rewindable) {
	began := time.Now()
	if e.state.Err = r.run.Step(); e.state.Err == nil {
		r.worked += time.Since(began)
		r.checkpoint()
	}
}

// stepAll takes one step of the first run, and has any twin keep up with its clock.
func (e *engine) stepAll() {
	e.step(e.runs[0])
	for _, twin := range e.runs[1:] {
		for e.state.Err == nil && !twin.run.Reached(e.runs[0].run.Time()) {
			e.step(twin)
		}
	}
}

// advance steps until the run no longer lags or a tick has passed, and tells whether it stepped.
func (e *engine) advance(m mailbox, began time.Time) (stepped bool) {
	if !e.running() {
		return false
	}
	dt, pace := e.runs[0].start.Params.Float("dt"), e.runs[0].start.Pace
	if m.playing || !e.nudging {
		// Time that the model could not keep up with is forgiven, but slow motion
		// saves up its parts of a step.
		e.lag = min(e.lag, dt/2)
		e.nudging = false
	}
	if m.playing {
		e.lag += min(m.speed*pace, math.MaxFloat32) * min(began.Sub(e.last), 2*tick).Seconds()
	} else if m.nudges > 0 {
		if !e.nudging {
			e.lag = 0
		}
		e.lag += float64(m.nudges) * max(dt, pace*nudge*min(m.speed, 1))
		e.nudging = true
	}
	// Copying a very large state takes a while; the model gets at least four times that.
	deadline := time.Now().Add(max(tick-e.copying, 4*e.copying))
	for e.state.Err == nil && e.lag > dt/2 && time.Now().Before(deadline) {
		e.stepAll()
		e.lag -= dt
		stepped = true
	}
	e.nudging = e.nudging && e.lag > dt/2
	return stepped
}

func (e *engine) publish() {
	if began := time.Now(); e.runs != nil && !slices.ContainsFunc(e.runs, func(r *rewindable) bool { return r.run == nil }) {
		e.state.Sides = nil
		for _, r := range e.runs {
			e.state.Sides = append(e.state.Sides, Side{r.id, r.parent, r.start, r.run.Frame()})
		}
		e.state.Furthest = max(e.state.Furthest, e.runs[0].run.Time())
		e.copying = min(time.Since(began), time.Second/4)
	}
	e.send()
}

func (e *engine) send() {
	select {
	case <-e.states:
	default:
	}
	e.states <- e.state
}

// A listener is an engine that hears of a start.
type listener engine

func (l *listener) Progress(doing string, share float64) {
	const step = 0.01
	if doing != l.state.Doing || share >= l.state.Done+step {
		l.state.Doing, l.state.Done = doing, share
		(*engine)(l).send()
	}
}

func (l *listener) Note(text string) {
	if !slices.Contains(l.state.Notes, text) {
		l.state.Notes = append(l.state.Notes, text)
	}
}
