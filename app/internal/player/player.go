// Package player runs a scenario against the wall clock, on a goroutine of its own.
//
// That goroutine alone touches the model. Requests wait in a mailbox and apply
// between steps; states leave through a channel that holds only the newest. So
// neither side ever waits for the other.
package player

import (
	"context"
	"fmt"
	"math"
	"runtime/debug"
	"sync"
	"time"

	"striate/sim"
)

// FlatOut is the speed at which the model runs as fast as it can.
const FlatOut = math.MaxFloat64

const (
	// tick is the time between frames.
	tick = time.Second / 40
	// nudge is the time on screen that one press of Step stands for, in seconds.
	nudge = 0.05
)

// A State is what the player shows at one moment.
type State struct {
	// Scenario is the one that was loaded. It tells one run from another.
	Scenario *sim.Scenario
	// Frame is nil until the scenario has started.
	Frame *sim.Frame
	// Doing is what a long start is busy with, and Done the share of that which is complete.
	Doing string
	Done  float64
	// Notes are what the start had to say.
	Notes []string
	// Changes counts the calls of Set that the frame reflects.
	Changes int
	// Err is why the run has stopped for good, if it has.
	Err error
}

// requests is what has been asked for since the goroutine last looked.
type requests struct {
	load *sim.Scenario
	// loading ends, and cancel ends it, when the start of load is no longer wanted.
	loading context.Context
	cancel  context.CancelFunc
	set     sim.Values
	changes int
	nudges  int
	playing bool
	speed   float64
	closed  bool
}

// A Player plays one scenario at a time. Its methods never block on the model.
type Player struct {
	mu      sync.Mutex
	mailbox requests
	wake    chan struct{}
	states  chan State

	// The rest belongs to the goroutine.
	threads int
	run     *sim.Run
	state   State
	// owed is the model time by which the run lags the wall clock.
	owed    float64
	nudging bool
	last    time.Time     // when the last tick began
	copying time.Duration // how long the last frame took to copy
}

// New starts a player that has nothing loaded. Close it after use.
func New(threads int) *Player {
	p := &Player{
		mailbox: requests{speed: 1, cancel: func() {}}, threads: threads,
		wake: make(chan struct{}, 1), states: make(chan State, 1),
	}
	go p.loop()
	return p
}

// States delivers the newest state whenever it changes. It closes after Close.
func (p *Player) States() <-chan State { return p.states }

// Load starts a scenario from its beginning. The player keeps it: pass a copy.
func (p *Player) Load(s *sim.Scenario) {
	p.post(func(r *requests) {
		r.cancel()
		r.load, r.set, r.nudges = s, nil, 0
		r.loading, r.cancel = context.WithCancel(context.Background())
	})
}

// Cancel abandons a start that is still under way, whose state then has the error [context.Canceled].
func (p *Player) Cancel() { p.post(func(r *requests) { r.cancel() }) }

// Set changes a live parameter, and returns the count by which states will tell
// that they reflect it. Only the last of several waiting values is applied.
func (p *Player) Set(name string, value sim.Value) (changes int) {
	p.post(func(r *requests) {
		if r.set == nil {
			r.set = sim.Values{}
		}
		r.set[name] = value
		r.changes++
		changes = r.changes
	})
	return changes
}

// Play starts or pauses the run. Paused, the player uses no processor time.
func (p *Player) Play(playing bool) { p.post(func(r *requests) { r.playing = playing }) }

// SetSpeed multiplies the scenario's pace.
func (p *Player) SetSpeed(speed float64) { p.post(func(r *requests) { r.speed = speed }) }

// Nudge pauses, and advances by what one frame would show, or by one step if that is more.
func (p *Player) Nudge() {
	p.post(func(r *requests) {
		r.playing = false
		r.nudges++
	})
}

// Close ends the run.
func (p *Player) Close() {
	p.post(func(r *requests) {
		r.cancel()
		r.closed = true
	})
}

func (p *Player) post(change func(*requests)) {
	p.mu.Lock()
	change(&p.mailbox)
	p.mu.Unlock()
	select {
	case p.wake <- struct{}{}:
	default:
	}
}

func (p *Player) collect() requests {
	p.mu.Lock()
	defer p.mu.Unlock()
	r := p.mailbox
	p.mailbox.load, p.mailbox.set, p.mailbox.nudges = nil, nil, 0
	return r
}

// loop makes a frame at every tick and at every request: it takes the requests,
// steps for as long as the pace asks or the tick allows, and publishes the result.
func (p *Player) loop() {
	defer close(p.states)
	defer p.unload()
	for {
		began := time.Now()
		r := p.collect()
		if r.closed {
			return
		}
		p.guard(func() {
			changed := p.apply(r)
			if r.load == nil {
				changed = p.advance(r, began) || changed
			}
			if changed {
				p.publish()
			}
		})
		var next <-chan time.Time
		if p.running() && (r.playing || p.nudging) {
			next = time.After(tick - time.Since(began))
		}
		select {
		case <-next:
		case <-p.wake:
		}
		p.last = began
	}
}

func (p *Player) running() bool { return p.run != nil && p.state.Err == nil }

// guard stops the run, not the program, if a model panics.
func (p *Player) guard(work func()) {
	defer func() {
		if cause := recover(); cause != nil {
			p.unload()
			p.state.Err = fmt.Errorf("an internal error stopped the model (%v); please report it", cause)
			p.publish()
		}
	}()
	work()
}

func (p *Player) unload() {
	if p.run != nil {
		p.run.Close()
		p.run = nil
	}
}

// apply carries out the requests, and tells whether there is something new to show.
func (p *Player) apply(r requests) bool {
	if r.load != nil {
		p.unload()
		p.state, p.owed, p.nudging = State{Scenario: r.load}, 0, false
		debug.FreeOSMemory() // so that two large models are never held at once
		p.run, p.state.Err = sim.StartWith(r.loading, r.load, p.threads, (*listener)(p))
		p.state.Doing = ""
	}
	p.state.Changes = r.changes
	if !p.running() {
		return r.load != nil
	}
	if r.set != nil {
		p.state.Err = p.run.Set(r.set)
	}
	return r.load != nil || r.set != nil
}

// advance steps until nothing is owed or a tick has passed, and tells whether it stepped.
func (p *Player) advance(r requests, began time.Time) (stepped bool) {
	if !p.running() {
		return false
	}
	dt, pace := p.state.Scenario.Params.Float("dt"), p.state.Scenario.Pace
	if r.playing || !p.nudging {
		// Time that the model could not keep up with is forgiven, but slow motion
		// saves up its parts of a step.
		p.owed = min(p.owed, dt/2)
		p.nudging = false
	}
	if r.playing {
		p.owed += min(r.speed*pace, math.MaxFloat32) * min(began.Sub(p.last), 2*tick).Seconds()
	} else if r.nudges > 0 {
		if !p.nudging {
			p.owed = 0
		}
		p.owed += float64(r.nudges) * max(dt, pace*nudge*min(r.speed, 1))
		p.nudging = true
	}
	// Copying a very large state takes a while; the model gets at least four times that.
	deadline := time.Now().Add(max(tick-p.copying, 4*p.copying))
	for p.running() && p.owed > dt/2 && time.Now().Before(deadline) {
		p.state.Err = p.run.Step()
		p.owed -= dt
		stepped = true
	}
	p.nudging = p.nudging && p.owed > dt/2
	return stepped
}

func (p *Player) publish() {
	if p.run != nil {
		began := time.Now()
		p.state.Frame = p.run.Frame()
		p.copying = min(time.Since(began), time.Second/4)
	}
	select {
	case <-p.states:
	default:
	}
	p.states <- p.state
}

// A listener is a player that hears of a start.
type listener Player

func (l *listener) Progress(doing string, share float64) {
	const step = 0.01
	if doing != l.state.Doing || share >= l.state.Done+step {
		l.state.Doing, l.state.Done = doing, share
		(*Player)(l).publish()
	}
}

func (l *listener) Note(text string) { l.state.Notes = append(l.state.Notes, text) }
