package desktop

import (
	"path/filepath"

	"striate/app/internal/experiment"
	"striate/app/internal/player"
	"striate/render"
	"striate/sim"
)

// A listener brings the panes of a window up to date with what its experiment reports.
type listener struct{ w *mainWindow }

func (l listener) Changed(change experiment.Change) {
	switch w := l.w; change {
	case experiment.ScenarioOpened:
		w.tool.pin = nil
		w.showScenario()
	case experiment.SetupChanged:
		w.showSetup()
	case experiment.EquationsChanged:
		w.showModel()
		w.bottomBar.offerBrushes()
	case experiment.RunLoaded:
		w.heading.showClock("starting…")
		if !w.experiment.Editing() { // or the panels would move under the pointer at every stroke
			l.showWarnings(nil)
		}
		w.repaint()
	case experiment.RunStarted:
		w.bottomBar.offerBrushes()
		w.repaint()
	case experiment.PlaybackChanged:
		w.toolbar.update()
		w.meter = rateMeter{}
		w.sidebar.showSpeed("")
	case experiment.WaitEnded:
		w.status.clearNotice()
	case experiment.SideChosen:
		w.sidebar.showSide()
		w.showFrame()
	case experiment.UndoChanged:
		w.bottomBar.update()
	case experiment.Closed:
		w.saveSettings()
		w.app.Quit()
	}
}

func (l listener) Measured(state player.State, measures [][]sim.Measure) {
	w := l.w
	w.heading.showClock(render.Clock(state.Frame(0)))
	w.heading.follow(state)
	if !w.tool.isEditing() { // or a new warning would move the picture in the middle of a stroke
		l.showWarnings(state.Frame(w.experiment.Side()).Assessment().Warnings)
	}
	w.grid.updateTitles()
	for side := range state.Sides {
		w.sidebar.showMeasures(side, measures[side], state.Frame(side))
	}
	w.bottomBar.timeline.show(state)
	if w.experiment.Status() != experiment.Playing {
		w.repaint() // for the last point of a measure over time, and any view that was left out
	} else if text, ok := w.meter.read(state.Frame(0).Steps); ok {
		w.sidebar.showSpeed(text)
	}
}

func (l listener) showWarnings(warnings []sim.Warning) {
	if l.w.warnings.show(warnings) {
		l.w.window.Content().Refresh()
	}
}

func (l listener) Tell(notice string) { l.w.status.tell(notice) }

func (l listener) Failed(err error) { l.w.dialogs.showError(err) }

func (l listener) Ask(question *sim.Ambiguity, answer func(param, value string)) {
	l.w.dialogs.askReading(question, answer)
}

func (l listener) Used(path string) {
	w := l.w
	w.dialogs.folder = filepath.Dir(path)
	w.settings.Note(path)
	w.window.SetMainMenu(w.menu())
	w.saveSettings()
}
