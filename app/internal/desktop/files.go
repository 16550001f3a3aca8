package desktop

import (
	"io"
	"maps"
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/storage"

	"striate/app/internal/library"
	"striate/app/internal/safefile"
	"striate/render"
	"striate/sim"
)

// startFolder is where a file dialog opens.
func (l *lab) startFolder() string {
	if l.folder != "" {
		return l.folder
	}
	if folder, err := os.Getwd(); err == nil && folder != filepath.Dir(folder) {
		return folder
	}
	home, _ := os.UserHomeDir() // without one, names are relative to wherever we are
	return home
}

// browse shows a file dialog of Fyne's at a folder.
func (l *lab) browse(d *dialog.FileDialog, folder string) {
	if start, err := storage.ListerForURI(storage.NewFileURI(folder)); err == nil {
		d.SetLocation(start)
	}
	d.Show()
	d.Resize(fyne.NewSize(820, 540))
}

func (l *lab) chooseScenario() {
	d := dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		switch {
		case err != nil:
			l.showError(err)
		case file != nil:
			_ = file.Close() // it is read again by name
			l.openFile(file.URI().Path())
		}
	}, l.window)
	d.SetFilter(storage.NewExtensionFileFilter([]string{".toml"}))
	l.browse(d, l.startFolder())
}

func (l *lab) openFile(path string) {
	p, err := library.Read(path)
	if err != nil {
		l.showError(err)
		return
	}
	l.folder = filepath.Dir(path)
	l.open(p)
}

// saveScenario saves what Restart would run, with the panels' views.
func (l *lab) saveScenario() {
	l.keepViews()
	s := l.scenario.Clone()
	if !maps.Equal(s.Params, l.opened.Params) {
		s.Expect = nil // they were claims about other values
	}
	l.askPath("Save scenario", l.opened.Name+".toml", func(path string) {
		l.save(path, func() error {
			return safefile.Write(path, func(w io.Writer) error {
				_, err := w.Write(s.TOML())
				return err
			})
		})
	})
}

func (l *lab) saveAllPanels() { l.savePicture(viewsOf(l.stage.visible())) }

// savePicture saves some views as they are when it is called.
func (l *lab) savePicture(views []sim.View) {
	state, history := l.feed.latest()
	if state.Frame == nil || state.Scenario != l.loaded {
		l.status.tell("There is nothing to save until the model has started.")
		return
	}
	name, style := l.opened.Name, l.style
	if len(views) == 1 {
		name += "-" + views[0].Name
	}
	style.Scale = render.StillScale
	l.askPath("Save PNG", name+".png", func(path string) {
		l.save(path, func() error {
			return safefile.Write(path, func(w io.Writer) error {
				return render.NewFigure(state.Scenario, views, style).WritePNG(w, state.Frame, history)
			})
		})
	})
}

// save writes a file off the UI thread. The window does not close until it is done,
// and stays open to report a failure.
func (l *lab) save(path string, write func() error) {
	l.saving++
	l.writers.Add(1)
	go func() {
		err := guarded(write)
		l.writers.Done()
		l.feed.onUI(func() {
			l.saving--
			if err != nil {
				l.closing = false
				l.showError(err)
				return
			}
			l.status.tell("Saved " + path)
			if l.closing {
				l.quit()
			}
		})
	}()
}
