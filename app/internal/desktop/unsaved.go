package desktop

import (
	"os"
	"time"

	"striate/app/internal/library"
	"striate/sim"
)

// keepEvery is how often the kept scenario follows the clock of a run that is not being changed.
const keepEvery = 5 * time.Second

// unsaved looks after the user's changes until they are in a file of the user's own.
type unsaved struct {
	changed bool
	// A copy is kept in the profile, as of one frame.
	kept    *sim.Frame
	changes int
	when    time.Time
	writing bool
	// leaving is set while a save stands between the user and quitting.
	leaving bool
}

// keep brings the copy up to date, off the UI thread.
func (u *unsaved) keep(l *lab, f *sim.Frame) {
	fresh := f == u.kept || u.changes == l.changes && l.playing && time.Since(u.when) < keepEvery
	if u.writing || u.changed && fresh && u.kept != nil || !u.changed && u.kept == nil {
		return
	}
	var s *sim.Scenario
	if u.kept = nil; u.changed {
		s, u.kept = l.dressed(f), f
	}
	u.changes, u.when, u.writing = l.changes, time.Now(), true
	l.writers.Go(func() {
		_ = l.Profile.Keep(textOf(s)) // the user is still asked before closing
		l.feed.queue(func() {
			if u.writing = false; !l.playing {
				signal(l.feed.review) // in case it has fallen behind
			}
		})
	})
}

func textOf(s *sim.Scenario) []byte {
	if s == nil {
		return nil
	}
	return s.TOML()
}

// leave takes the copy away as the window closes, unless there are changes that the user was not asked about.
func (u *unsaved) leave(l *lab) {
	var s *sim.Scenario
	if state, whole := l.current(); u.changed && whole {
		s = l.dressed(state.Frame(l.side))
	} else if u.changed {
		return
	}
	_ = l.Profile.Keep(textOf(s)) // there is nobody left to tell
}

func (l *lab) savedWork(path string) {
	l.noteRecent(path)
	if l.unsaved.changed = false; l.unsaved.leaving {
		l.closing = true
	}
	signal(l.feed.review)
}

func (l *lab) askToQuit() {
	if !l.unsaved.changed {
		l.quit()
		return
	}
	l.stopRecording()
	for overlays := l.window.Canvas().Overlays(); overlays.Top() != nil; {
		overlays.Remove(overlays.Top())
	}
	l.choose("Save your changes?", "Your changes to this run are in no scenario file or snapshot yet.", []string{"Cancel", "Don't save", "Save…"},
		nil,
		func() { l.unsaved.changed = false; l.quit() },
		func() { l.saveScenario(); l.unsaved.leaving = true },
	)
}

// offerAbandoned asks in turn about the work that earlier windows left unsaved.
func (l *lab) offerAbandoned(paths []string) {
	if len(paths) == 0 {
		return
	}
	e, err := library.Read(paths[0], nil)
	if err != nil {
		l.offerAbandoned(paths[1:])
		return
	}
	question := "Striate closed while “" + e.Title + "” had changes that were not saved. They can be played back."
	l.choose("Take up your work again?", question, []string{"Not now", "Discard", "Restore"},
		nil,
		func() {
			_ = os.Remove(paths[0]) // if it stays, it is offered again
			l.offerAbandoned(paths[1:])
		},
		func() {
			e.Name, e.Path, e.Pictured = e.Model.Name, "", true
			if l.open(e); l.opened.Scenario == e.Scenario && l.Profile.Keep(e.TOML()) == nil {
				l.unsaved.changed = true
				_ = os.Remove(paths[0]) // this window now keeps it
			}
		},
	)
}
