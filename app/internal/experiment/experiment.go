// Package experiment holds what the user has open: a scenario with its changes, its twin, the steps of
// undoing, a phase diagram, and the work that is not yet saved. It knows nothing of the window.
//
// One goroutine, the owner, calls the methods of an [Experiment] and hears from it through a [Listener].
// Work that takes long runs elsewhere, and comes back to the owner through [Config.Post].
package experiment

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"striate/app/internal/compare"
	"striate/app/internal/library"
	"striate/app/internal/panics"
	"striate/app/internal/player"
	"striate/app/internal/profile"
	"striate/sim"
)

// A Config is what an experiment needs from its owner.
type Config struct {
	// Threads is how many a model may step on.
	Threads int
	// Profile keeps a copy of unsaved work.
	Profile profile.Folder
	// Post queues a function for the owner's goroutine.
	Post     func(func())
	Listener Listener
}

// A Listener hears of what happens, on the owner's goroutine.
type Listener interface {
	Changed(Change)
	// Measured gives a state whose measures, one list for each side, have been worked out.
	Measured(player.State, [][]sim.Measure)
	// Tell gives a passing notice, and Failed an error that the user must see.
	Tell(notice string)
	Failed(error)
	// Ask has the user choose how a file is to be read.
	Ask(question *sim.Ambiguity, answer func(param, value string))
	// Used names a file or folder that has been opened, or saved so that it can be.
	Used(path string)
}

// A Change says which part of an experiment is no longer as it was.
type Change int

// The changes.
const (
	// ScenarioOpened means another scenario, perhaps of another model.
	ScenarioOpened Change = iota
	// SetupChanged means other starting values, another number of sides, or a diagram that has come or gone.
	SetupChanged
	// RunLoaded means that a new run is starting, and RunStarted that it has its first frame.
	RunLoaded
	RunStarted
	// EquationsChanged means another text of typed equations, and so other sliders, views and measures.
	EquationsChanged
	// PlaybackChanged means another [Status] or speed, or a recording that has begun or ended.
	PlaybackChanged
	// WaitEnded means that a long start, a long seek or the reading of a file is over.
	WaitEnded
	// SideChosen means that the other twin is now the one that is changed.
	SideChosen
	// UndoChanged means that there are other steps to undo or to redo.
	UndoChanged
	// Closed means that [Experiment.Quit] has finished.
	Closed
)

// An Experiment is one scenario in the user's hands.
type Experiment struct {
	config  Config
	player  *player.Player
	monitor *Monitor
	// remeasure wakes the goroutine that measures.
	remeasure Signal

	// opened is the scenario as it was opened, and scenario the same with the user's changes as its starting values.
	opened   library.Entry
	scenario *sim.Scenario
	// declared is a frame with the typed equations that are on show, once there is one.
	declared *sim.Frame
	// openings counts what has been asked to open, so that a slow file does not replace a later choice.
	openings int
	// twin holds the starting values of the second side, while there is one. Changes go to one side.
	twin sim.Values
	side int

	// loaded is the copy of the scenario that the player runs, and requested the count of its last request.
	loaded    *sim.Scenario
	requested int
	playback  playback
	history   undoHistory
	edits     pendingEdits
	diagram   atomic.Pointer[Diagram]
	// comparison keeps the models' maps from one ranking to the next.
	comparison  *compare.Comparison
	stopRanking func()

	work      unsavedWork
	recording *recording
	life      lifeStage
	// saving counts the files that are being written for the user. Writers also holds the copy of unsaved work.
	saving  int
	writers sync.WaitGroup
}

// A lifeStage is how near an experiment is to its end.
type lifeStage int

const (
	active lifeStage = iota
	// quitting waits for the files that are being written.
	quitting
	closed
)

// New returns an experiment with nothing open. Open something before any other call, and close it after use.
func New(config Config) *Experiment {
	e := &Experiment{config: config, player: player.New(config.Threads), playback: playback{speed: 1}, stopRanking: func() {}}
	e.monitor = newMonitor(e.player.States())
	e.remeasure = e.monitor.Subscribe()
	go e.measureStates()
	return e
}

func (e *Experiment) notify(c Change) { e.config.Listener.Changed(c) }

// Monitor gives any goroutine the newest state of the run.
func (e *Experiment) Monitor() *Monitor { return e.monitor }

// Opened is the scenario as it was opened.
func (e *Experiment) Opened() library.Entry { return e.opened }

// Scenario has the user's changes as its starting values. It must not be changed.
func (e *Experiment) Scenario() *sim.Scenario { return e.scenario }

// Loaded is the scenario that the states of the present run name.
func (e *Experiment) Loaded() *sim.Scenario { return e.loaded }

// Current returns the newest state, and tells whether that is of the present run with all of its sides.
func (e *Experiment) Current() (player.State, bool) {
	state := e.monitor.Latest()
	return state, e.isCurrent(state)
}

func (e *Experiment) isCurrent(state player.State) bool {
	return state.Scenario == e.loaded && len(state.Sides) == e.Sides()
}

// Open replaces the scenario. It plays from the start, unless it comes from a snapshot or a picture.
func (e *Experiment) Open(entry library.Entry) (ok bool) {
	if err := entry.Check(); err != nil {
		e.config.Listener.Failed(err)
		return false
	}
	e.StopRecording()
	e.stopRanking()
	e.BeginChange()
	e.openings++
	e.opened, e.scenario, e.twin, e.side = entry, entry.Clone(), nil, 0
	e.scenario.From, e.declared, e.work.changed = nil, nil, false
	if e.stopDiagram(); !entry.Sweep.Empty() {
		e.startDiagram(entry.Scenario, entry.Results)
	}
	if e.notify(ScenarioOpened); entry.Path != "" {
		e.config.Listener.Used(entry.Path)
	}
	e.load(entry.Clone())
	if entry.Pictured {
		e.Seek(entry.Until)
	}
	e.setPlaying(!entry.Model.Still && !entry.Pictured && entry.From == nil)
	return true
}

// OpenFile opens a scenario, a map or a sweep's folder. It reads on another goroutine, since a map may be large.
func (e *Experiment) OpenFile(path string) { e.readFile(path, map[string]string{}) }

// readFile asks for whatever the file leaves unsettled, and tries again.
func (e *Experiment) readFile(path string, choices map[string]string) {
	e.config.Listener.Tell("Reading " + path + "…")
	e.openings++
	opening := e.openings
	go func() {
		var entry library.Entry
		var told atomic.Int32
		progress := func(done float64) {
			if percent := int32(100 * done); told.Swap(percent) != percent {
				e.Post(func() {
					if opening == e.openings {
						e.config.Listener.Tell(fmt.Sprintf("Reading %s… %d%%", path, percent))
					}
				})
			}
		}
		err := panics.AsError(func() (err error) { entry, err = library.ReadWithProgress(path, choices, progress); return err })
		e.Post(func() {
			question := new(sim.Ambiguity)
			e.notify(WaitEnded)
			switch {
			case opening != e.openings: // something else has been opened since
			case errors.As(err, &question):
				e.config.Listener.Ask(question, func(param, value string) {
					choices[param] = value
					e.readFile(path, choices)
				})
			case err != nil:
				e.config.Listener.Failed(err)
			default:
				e.Open(entry)
			}
		})
	}()
}

// Quit closes the experiment once every file has been written. If one fails, it stays open to report that.
func (e *Experiment) Quit() {
	if e.life == closed {
		return
	}
	e.life = quitting
	if e.StopRecording(); e.saving == 0 {
		e.Close()
		e.notify(Closed)
	}
}

// Close stops the run and waits for the files that are being written. The listener hears no more,
// so it also serves when a window has gone without asking.
func (e *Experiment) Close() {
	if e.life == closed {
		return
	}
	e.life = closed
	if e.recording != nil {
		close(e.recording.stop)
	}
	e.stopDiagram()
	e.stopRanking()
	e.player.Close()
	close(e.monitor.closing)
	e.writers.Wait()
	e.keepWorkAtExit()
}

// Post has a function run on the owner's goroutine, unless the experiment closes first. Any goroutine may call it.
func (e *Experiment) Post(work func()) {
	select {
	case <-e.monitor.closing:
	default:
		e.config.Post(func() {
			if e.life != closed {
				work()
			}
		})
	}
}

// PostAndWait is Post that returns when the function has run, or the experiment has closed.
func (e *Experiment) PostAndWait(work func()) {
	done := make(chan struct{})
	e.Post(func() {
		defer close(done)
		work()
	})
	select {
	case <-done:
	case <-e.monitor.closing:
	}
}
