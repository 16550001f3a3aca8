package experiment

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"

	"striate/app/internal/player"
	"striate/sim"
)

// A Status is what the run is doing.
type Status int

// The statuses.
const (
	Paused Status = iota
	Playing
	// Stopped is a run that cannot go on, as after a blow-up, until it is restarted or wound back.
	Stopped
	// Busy is a start or a seek that is taking long. It can be cancelled.
	Busy
)

// playback is how the run goes against the clock.
type playback struct {
	// status is never Busy. A busy run goes back to it afterward.
	status Status
	// cause is why a run has stopped.
	cause error
	// speed is a factor on the scenario's pace.
	speed float64
	// seen is the newest state that Update has taken in.
	seen player.State
}

// Status says what the run is doing.
func (e *Experiment) Status() Status {
	if e.playback.seen.Doing != "" {
		return Busy
	}
	return e.playback.status
}

// Speed is the factor on the scenario's pace.
func (e *Experiment) Speed() float64 { return e.playback.speed }

// SetSpeed sets it, to [player.FlatOut] at most.
func (e *Experiment) SetSpeed(speed float64) {
	e.playback.speed = speed
	e.player.SetSpeed(speed)
	e.notify(PlaybackChanged)
}

func (e *Experiment) setPlaying(playing bool) {
	e.playback.status, e.playback.cause = Paused, nil
	if playing {
		e.playback.status = Playing
	}
	e.player.Play(playing)
	e.notify(PlaybackChanged)
}

// TogglePlay plays or pauses, or cancels what the run is busy with. The error says why a stopped run cannot play.
func (e *Experiment) TogglePlay() error {
	switch status := e.Status(); status {
	case Busy:
		e.player.Cancel()
	case Stopped:
		return fmt.Errorf("%w. Restart or wind back to go on", e.playback.cause)
	default:
		e.setPlaying(status == Paused)
	}
	return nil
}

// Step pauses, and advances by what one frame would show.
func (e *Experiment) Step() {
	if e.playback.status != Stopped {
		e.setPlaying(false)
		e.player.Nudge()
	}
}

// Seek pauses, and goes to a time of the present branch.
func (e *Experiment) Seek(time float64) { e.seek(time, nil) }

// seek goes to the branch of some events, one list for each side, unless that is nil.
func (e *Experiment) seek(time float64, events [][]sim.Event) {
	e.setPlaying(false)
	e.requested = e.player.Seek(max(time, 0), events...)
	e.history.awaitRun()
}

// Restart runs the scenario from the start, with the values as they stand.
func (e *Experiment) Restart() {
	e.BeginChange()
	e.restart(e.playback.status != Paused)
}

// Reseed restarts with another seed.
func (e *Experiment) Reseed() {
	const seeds = 1_000_000 // short enough to note down
	e.BeginChange()
	e.scenario.Seed = (e.scenario.Seed + 1 + rand.Uint64N(seeds-1)) % seeds
	e.restart(e.playback.status != Paused)
}

func (e *Experiment) restart(play bool) {
	e.notify(SetupChanged)
	var scenarios []*sim.Scenario
	for side := range e.Sides() {
		scenarios = append(scenarios, e.fromStart(side))
	}
	e.load(scenarios...)
	e.setPlaying(play && !e.scenario.Model.Still)
}

func (e *Experiment) load(scenarios ...*sim.Scenario) {
	if e.playback.status == Stopped {
		e.playback.status, e.playback.cause = Paused, nil
	}
	e.loaded, e.playback.seen.Sides = scenarios[0], nil
	e.edits.follow(e.loaded)
	e.requested = e.player.Load(scenarios...)
	e.history.awaitRun()
	e.notify(RunLoaded)
}

// Update takes in the player's newest state and returns it. The owner calls it whenever the monitor signals.
// The state is of no use unless it is of the loaded scenario, and it is settled once it has every change made so far.
func (e *Experiment) Update() (state player.State, loaded, settled bool) {
	state, current := e.Current()
	if state.Scenario != e.loaded {
		return state, false, false
	}
	if settled = current && state.Changes == e.requested; settled {
		e.adoptValues(state)
		e.followEquations(state.Frame(e.side))
	}
	before := e.playback.seen
	e.playback.seen = state
	if busy := state.Doing != ""; busy != (before.Doing != "") {
		if e.notify(PlaybackChanged); !busy {
			e.notify(WaitEnded)
		}
	}
	if before.Sides == nil && state.Sides != nil {
		if e.notify(RunStarted); state.Notes != nil {
			e.config.Listener.Tell("Note: " + strings.Join(state.Notes, "; ") + ".")
		}
	}
	failed := state.Err != nil && state.Changes == e.requested
	switch {
	case failed && e.edits.trying != nil:
		e.takeBackEdit(state.Err)
	case failed && e.playback.status != Stopped:
		e.edits = pendingEdits{}
		e.stop(state.Err)
	case settled && !state.Seeking:
		e.startNextEdit()
	}
	loaded = state.Scenario == e.loaded
	return state, loaded, settled && loaded
}

// stop pauses a run that cannot go on, and says why.
func (e *Experiment) stop(err error) {
	e.player.Play(false)
	e.playback.status, e.playback.cause = Stopped, err
	e.notify(PlaybackChanged)
	switch question := new(sim.Ambiguity); {
	case errors.Is(err, context.Canceled):
		e.playback.cause = errors.New("the start was cancelled")
		e.config.Listener.Tell("Cancelled. Restart begins again.")
	case errors.As(err, &question):
		e.playback.cause = errors.New(question.Question)
		e.config.Listener.Ask(question, e.answer)
	default:
		e.config.Listener.Failed(err)
	}
}

// answer sets the parameter that settles how a model's file is read.
func (e *Experiment) answer(param, text string) {
	p, err := e.scenario.Model.Param(param)
	if err == nil {
		value, _ := p.Parse(text) // it is one of those offered
		err = e.SetParam(p, value)
	}
	if err != nil {
		e.config.Listener.Failed(err)
	}
}
