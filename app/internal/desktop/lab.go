// Package desktop is Striate's window: presets on the left, live panels in the
// middle, parameters and measures on the right. It knows no model by name.
//
// Everything here runs on Fyne's UI thread, except the goroutines of the feed and
// of a recording, which hand their results back through the feed.
package desktop

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"sync"

	"fyne.io/fyne/v2"

	"striate/app/internal/player"
	"striate/presets"
	"striate/render"
	"striate/sim"
)

// lab is the window and the scenario in it.
type lab struct {
	app     fyne.App
	window  fyne.Window
	presets []presets.Preset
	player  *player.Player
	feed    *feed

	// opened is the scenario as it was opened, and scenario the same with the user's changes.
	opened   presets.Preset
	scenario *sim.Scenario
	// loaded is the copy that the player runs, and changes the count of its last Set.
	loaded  *sim.Scenario
	changes int
	// stopped is why that run cannot go on, if it cannot.
	stopped error
	// preparing is set while its start is taking long, and started once it has a frame.
	preparing, started bool

	playing   bool
	speed     int // the place in speeds
	recording *recording
	folder    string // where files were last opened or saved
	// requests counts what has been asked to open, so that a slow file does not replace a later choice.
	requests int
	closed   bool
	// saving counts the files that are still being written.
	saving  int
	writers sync.WaitGroup
	closing bool

	style    render.Style
	look     *look
	meter    meter
	list     *presetList
	toolbar  *toolbar
	heading  *heading
	stage    *stage
	status   *status
	controls *controls
}

// newLab builds the window on a scenario and starts it playing.
func newLab(app fyne.App, all []presets.Preset, first presets.Preset, post func(func())) *lab {
	l := &lab{app: app, window: app.NewWindow("Striate"), presets: all, speed: usualSpeed}
	// One core is left to the painting and to Fyne.
	l.player = player.New(max(1, runtime.GOMAXPROCS(0)-1))
	l.feed = newFeed(l, post)
	l.build()
	l.open(first)
	l.window.SetPadded(false)
	l.window.SetCloseIntercept(l.quit)
	l.window.SetOnDropped(func(_ fyne.Position, files []fyne.URI) {
		if len(files) > 0 {
			l.openFile(files[0].Path())
		}
	})
	l.window.Canvas().SetOnTypedKey(l.typedKey)
	l.feed.start(l.player.States())
	return l
}

// build makes the panes in the current style.
func (l *lab) build() {
	l.look = newLook(l.style)
	l.app.Settings().SetTheme(l.look)
	l.status = newStatus(l.look)
	l.list, l.toolbar, l.heading = newPresetList(l, l.presets), newToolbar(l), newHeading(l.look)
	l.stage, l.controls = newStage(l), newControls(l)
	l.window.SetMainMenu(l.menu())
	l.window.SetContent(arrange(presetsWidth+controlsWidth+620, 560, func(size fyne.Size) {
		const margin, top = 13, 10
		x, width := float32(presetsWidth+margin), size.Width-presetsWidth-controlsWidth-2*margin
		stageTop, statusTop := float32(top+toolbarHeight+6+headingHeight), size.Height-2*lineHeight-5
		put(l.list.object, 0, 0, presetsWidth, size.Height)
		put(l.toolbar.object, x, top, width, toolbarHeight)
		put(l.heading.object, x, top+toolbarHeight+6, width, headingHeight)
		put(l.stage.object, x, stageTop, width, statusTop-stageTop-5)
		put(l.status.object, x, statusTop, width, 2*lineHeight)
		put(l.controls.object, size.Width-controlsWidth, 0, controlsWidth, size.Height)
	}, l.list.object, l.toolbar.object, l.heading.object, l.stage.object, l.status.object, l.controls.object))
}

// fill puts the scenario into the panes.
func (l *lab) fill() {
	l.window.SetTitle(l.scenario.Title + " – Striate")
	l.list.highlight()
	l.heading.describe(l.scenario)
	l.controls.build(l.scenario)
	l.controls.show(l.scenario.Params)
	l.controls.listMeasures(l.scenario)
	l.stage.showViews(l.scenario.ShownViews())
	l.stage.enlarge(nil)
	l.showSource()
}

func (l *lab) showSource() {
	text := fmt.Sprintf("Model %s, seed %d.", l.scenario.Model.Name, l.scenario.Seed)
	if l.scenario.Source != "" {
		text += " Source: " + l.scenario.Source + "."
	}
	l.status.rest(text)
}

// restyle changes the theme or the colours of orientation, and keeps the run going.
func (l *lab) restyle(style render.Style) {
	l.keepViews()
	l.style = style
	l.build()
	l.fill()
	signal(l.feed.review)
}

// keepViews notes in the scenario what the panels show.
func (l *lab) keepViews() {
	l.scenario.Views = nil
	for _, p := range l.stage.panels {
		l.scenario.Views = append(l.scenario.Views, p.view.Name)
	}
}

// open shows a scenario and plays it from the start.
func (l *lab) open(p presets.Preset) {
	if err := p.Check(); err != nil {
		l.showError(err)
		return
	}
	l.stopRecording()
	l.requests++
	l.opened, l.scenario, l.loaded = p, p.Clone(), nil
	l.fill()
	l.load()
	l.setPlaying(!p.Model.Still)
}

func (l *lab) load() {
	l.loaded, l.stopped, l.started = l.scenario.Clone(), nil, false
	l.player.Load(l.loaded)
	l.controls.show(l.scenario.Params)
	l.heading.showClock("starting…")
	l.repaint()
}

// restart runs the scenario from the start, with the user's changes.
func (l *lab) restart() {
	wasStopped := l.stopped != nil
	l.keepViews()
	l.stage.showViews(l.scenario.ShownViews())
	l.controls.listMeasures(l.scenario)
	l.showSource()
	l.load()
	l.setPlaying((l.playing || wasStopped) && !l.scenario.Model.Still)
}

func (l *lab) reseed() {
	const seeds = 1_000_000 // short enough to note down
	l.scenario.Seed = (l.scenario.Seed + 1 + rand.Uint64N(seeds-1)) % seeds
	l.restart()
}

// setParam changes a parameter in the running model, and in the scenario for
// later restarts. A value that cannot run, or that the machine has no room for, is refused.
func (l *lab) setParam(p sim.Param, v sim.Value) {
	old := l.scenario.Params[p.Name]
	l.scenario.Params[p.Name] = v
	if model := l.scenario.Model; model.Check != nil || model.Memory(l.scenario.Params) > model.Memory(l.loaded.Params) {
		if err := l.scenario.Check(); err != nil {
			l.scenario.Params[p.Name], v = old, old
			defer l.status.warn(err)
		}
	}
	l.controls.showOne(p.Name, v)
	switch {
	case !p.Restart:
		l.changes = l.player.Set(p.Name, v)
	case v != old:
		l.restart()
	}
}

func (l *lab) setPlaying(playing bool) {
	l.playing = playing
	l.player.Play(playing)
	l.toolbar.update()
	l.meter = meter{}
	setText(l.controls.speed, "")
}

func (l *lab) togglePlay() {
	if l.preparing {
		l.player.Cancel()
		return
	}
	if l.stopped != nil {
		l.status.warn(fmt.Errorf("%w. Restart to go on", l.stopped))
		return
	}
	l.setPlaying(!l.playing)
}

func (l *lab) step() {
	l.setPlaying(false)
	l.player.Nudge()
}

func (l *lab) setSpeed(place int) {
	l.speed = max(0, min(place, len(speeds)-1))
	l.player.SetSpeed(speeds[l.speed].factor)
	l.toolbar.update()
}

// present shows the newest state, with whatever has been painted.
func (l *lab) present() {
	state, _ := l.feed.latest()
	if state.Scenario != l.loaded {
		return
	}
	if state.Frame != nil && state.Changes == l.changes {
		l.controls.show(state.Frame.Params) // events move the sliders too
	}
	l.showStart(state)
	if state.Err != nil && l.stopped == nil {
		l.stop(state.Err)
	}
	for _, p := range l.pictures() {
		p.raster.Refresh()
	}
}

// stop pauses a run that cannot go on, and says why.
func (l *lab) stop(err error) {
	l.stopped = err
	l.setPlaying(false)
	switch unsettled := new(sim.Ambiguity); {
	case errors.Is(err, context.Canceled):
		l.stopped = errors.New("the start was cancelled")
		l.status.tell("Cancelled. Restart begins again.")
	case errors.As(err, &unsettled):
		l.stopped = errors.New(unsettled.Question)
		l.ask(unsettled, func(value string) {
			if err := l.scenario.Set(unsettled.Param, value); err != nil {
				l.showError(err)
			}
			l.restart()
		})
	default:
		l.showError(err)
	}
}

// showStart follows a start to its end, and passes on what it had to say.
func (l *lab) showStart(state player.State) {
	if preparing := state.Doing != ""; preparing != l.preparing {
		l.preparing = preparing
		l.toolbar.update()
		l.showSource()
	}
	switch {
	case l.preparing:
		l.heading.showClock(fmt.Sprintf("%.0f%%", 100*state.Done))
		l.status.tell(fmt.Sprintf("%s: %.0f%%", state.Doing, 100*state.Done))
	case state.Frame == nil:
		l.heading.showClock("")
	case !l.started && state.Notes != nil:
		l.status.tell("Note: " + strings.Join(state.Notes, "; ") + ".")
	}
	l.started = state.Frame != nil
	l.heading.showProgress(l.preparing, state.Done)
}

func (l *lab) showReadings(state player.State, measures []sim.Measure) {
	if state.Scenario != l.loaded {
		return
	}
	l.heading.showClock(render.Clock(state.Frame))
	l.controls.showMeasures(measures, state.Frame)
	if !l.playing {
		l.repaint() // for the last point of a measure over time, and any view that was left out
	} else if text, ok := l.meter.read(state.Frame.Steps); ok {
		setText(l.controls.speed, text)
	}
}

// quit closes the window once every file has been written.
func (l *lab) quit() {
	l.closing = true
	l.stopRecording()
	if l.saving == 0 {
		l.shutDown()
		l.app.Quit()
	}
}

// shutDown stops the run and waits for the files being written. It is also the
// last resort when the window has gone without asking, so it draws nothing.
func (l *lab) shutDown() {
	if l.closed {
		return
	}
	l.closed = true
	if l.recording != nil {
		close(l.recording.stop)
	}
	l.player.Close()
	l.feed.close()
	l.writers.Wait()
}
