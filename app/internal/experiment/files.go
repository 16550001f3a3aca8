package experiment

import (
	"bytes"
	"errors"
	"io"
	"runtime"

	"striate/app/internal/export"
	"striate/app/internal/library"
	"striate/app/internal/panics"
	"striate/app/internal/safefile"
	"striate/render"
	"striate/sim"
	"striate/sim/arrayfile"
)

// A File is something that can be saved. It holds the moment at which it was asked for,
// however long the user then takes to name it.
type File struct {
	// Name is the one to suggest.
	Name  string
	write func(w io.Writer, path string) (note string, err error)
	// holdsWork marks a file from which the user's changes come back.
	holdsWork bool
}

// Save writes a file on another goroutine. If that succeeds it calls done, unless that is nil.
func (e *Experiment) Save(file File, path string, done func()) {
	var note string
	e.save(path, func() error {
		return safefile.Write(path, func(w io.Writer) (err error) { note, err = file.write(w, path); return err })
	}, func() {
		if note != "" {
			e.config.Listener.Tell("Saved " + path + ": " + note + ".")
		}
		if file.holdsWork {
			e.config.Listener.Used(path)
			e.work.changed = false
			e.Remeasure()
		}
		if done != nil {
			done()
		}
	})
}

// save runs a write on another goroutine. The experiment does not quit until that has ended, nor at all if it fails.
func (e *Experiment) save(path string, write func() error, done func()) {
	e.saving++
	e.writers.Add(1)
	go func() {
		err := panics.AsError(write)
		e.writers.Done()
		e.PostAndWait(func() {
			if e.saving--; err != nil {
				e.life = active
				e.config.Listener.Failed(err)
				return
			}
			e.config.Listener.Tell("Saved " + path)
			if done(); e.life == quitting {
				e.Quit()
			}
		})
	}()
}

// replayOf is the scenario that leads to a frame, with the present views, zoom and track.
func (e *Experiment) replayOf(f *sim.Frame) *sim.Scenario {
	s := f.Scenario()
	s.Views, s.Zoom, s.Track, s.Sweep = e.scenario.Views, e.scenario.Zoom, e.scenario.Track, e.scenario.Sweep
	return s
}

// A Capture is one side of the experiment at one moment, from which files are made.
type Capture struct {
	e       *Experiment
	name    string
	side    int
	frame   *sim.Frame
	history sim.History
	// scenario leads to the frame.
	scenario *sim.Scenario
	extra    map[string]sim.Data
}

// Capture takes the newest frame of a side. There is none until the model has started.
func (e *Experiment) Capture(side int) (Capture, bool) {
	state, ok := e.Current()
	if !ok {
		return Capture{}, false
	}
	f := state.Frame(side)
	return Capture{e, e.opened.Name, side, f, e.monitor.HistoryOf(state.Sides[side]), e.replayOf(f), e.diagramViews(f)}, true
}

// inspect has a function take what it needs from the run itself, once every change so far has reached
// that. It returns a way to wait for that, on another goroutine.
func (c Capture) inspect(take func(*sim.Run)) (wait func() error) {
	result := make(chan error, 1)
	c.e.requested = c.e.player.Inspect(c.side, func(run *sim.Run) {
		result <- panics.AsError(func() error {
			if run == nil {
				return errors.New("the model has stopped, so its state is gone")
			}
			take(run)
			return nil
		})
	})
	return func() error {
		select {
		case err := <-result:
			return err
		case <-c.e.monitor.ended:
			return errors.New("the window closed before the model's state was read")
		}
	}
}

// Scenario is the run so far, as a scenario file that ends in this moment.
func (c Capture) Scenario() File {
	var replay *sim.Scenario
	wait := c.inspect(func(run *sim.Run) { replay = run.Frame().Scenario() })
	return File{Name: c.name + ".toml", holdsWork: true, write: func(w io.Writer, path string) (string, error) {
		if wait() == nil {
			c.scenario.Events, c.scenario.Until, c.scenario.Expect = replay.Events, replay.Until, replay.Expect
		}
		return "", export.WriteScenario(w, path, c.scenario)
	}}
}

// Snapshot is the whole state of the run.
func (c Capture) Snapshot() File {
	var snapshot *sim.Snapshot
	wait := c.inspect(func(run *sim.Run) { snapshot = run.Snapshot() })
	return File{Name: c.name + ".striate", holdsWork: true, write: func(w io.Writer, path string) (string, error) {
		if err := wait(); err != nil {
			return "", err
		}
		c.scenario.Until = snapshot.Time()
		return "", export.WriteSnapshot(w, path, snapshot, c.scenario, c.history)
	}}
}

// Arrays are the views and the model's records, for NumPy or, under a name that ends in .mat, for MATLAB.
func (c Capture) Arrays() File {
	var arrays func(*sim.Frame, sim.History) ([]arrayfile.Array, string)
	wait := c.inspect(func(run *sim.Run) { c.frame, arrays = run.Frame(), run.Records() })
	return File{Name: c.name + ".npz", write: func(w io.Writer, path string) (string, error) {
		if err := wait(); err != nil {
			return "", err
		}
		all, note := arrays(c.frame.Along(c.scenario.Track), c.history)
		return note, export.WriteArrays(w, path, all)
	}}
}

// Measures is the table of the measures over time.
func (c Capture) Measures() File {
	return File{Name: c.name + ".csv", write: func(w io.Writer, _ string) (string, error) {
		names := export.MeasureNames(c.scenario)
		earlier := c.history.Table(c.frame.Time-c.frame.Params.Float("dt")/2, names)
		return "", export.WriteMeasures(w, names, append(earlier, export.MeasureRow(c.frame, names)))
	}}
}

// Figure is a picture of some views. The name that it suggests is that of a PNG.
func (c Capture) Figure(views []sim.View, style render.Style, format export.Format) File {
	name := c.name
	if len(views) == 1 {
		name += "-" + views[0].Name
	}
	drawing := export.Drawing{Scenario: c.scenario, Views: views, Style: style, Extra: c.extra}
	return File{Name: name + ".png", write: func(w io.Writer, path string) (string, error) {
		return drawing.FontWarning(format), drawing.Write(w, format, path, c.frame, c.history)
	}}
}

// Command is the command line that runs to this moment and draws it.
func (c Capture) Command() string {
	return "striate " + export.TerminalLine(runtime.GOOS, append(library.Command(c.scenario, c.name), "--png", c.name+".png")...)
}

// Methods is the paragraph for a paper on how a file was measured. It is empty for a model's run.
func (c Capture) Methods(version string) string {
	if write := c.frame.Assessment().Methods; write != nil {
		return write(version)
	}
	return ""
}

// CopyPicture puts a PNG on the clipboard, from another goroutine.
func (e *Experiment) CopyPicture(picture File) {
	go func() {
		var png bytes.Buffer
		err := panics.AsError(func() error {
			_, err := picture.write(&png, "")
			return errors.Join(err, export.CopyPNG(png.Bytes()))
		})
		e.Post(func() {
			if e.config.Listener.Tell("The picture is on the clipboard."); err != nil {
				e.config.Listener.Failed(err)
			}
		})
	}()
}
