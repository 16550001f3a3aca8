package desktop

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"fyne.io/fyne/v2/widget"

	"striate/app/internal/clipboard"
	"striate/app/internal/library"
	"striate/app/internal/safefile"
	"striate/app/internal/shell"
	"striate/app/internal/table"
	"striate/render"
	"striate/sim"
	"striate/sim/arrayfile"
)

// A still is one side of the window at one moment.
type still struct {
	frame   *sim.Frame
	history sim.History
	// scenario leads to the frame, and has the window's views, zoom and track.
	scenario *sim.Scenario
	// extra holds the phase diagram, if there is one.
	extra map[string]sim.Data
}

// dressed gives a frame's scenario the window's views, zoom and track.
func (l *lab) dressed(f *sim.Frame) *sim.Scenario {
	s := f.Scenario()
	s.Views, s.Zoom, s.Track, s.Sweep = l.stage.modelViews(), l.scenario.Zoom, l.scenario.Track, l.scenario.Sweep
	return s
}

// still takes what is on screen, or says that there is nothing yet.
func (l *lab) still(side int) (still, bool) {
	state, whole := l.current()
	if !whole {
		l.status.tell("There is nothing to save until the model has started.")
		return still{}, false
	}
	f := state.Frame(side)
	return still{f, l.feed.historyOf(state.Sides[side]), l.dressed(f), l.feed.extra(f)}, true
}

// extra gives a figure of a frame the phase diagram, if there is one.
func (f *feed) extra(frame *sim.Frame) map[string]sim.Data {
	if d := f.diagram.Load(); d != nil {
		return map[string]sim.Data{diagramView.Name: d.data(frame.Params)}
	}
	return nil
}

// write asks for a path and writes a file there.
func (l *lab) write(title, name string, content func(w io.Writer, folder string) error, done func(path string)) {
	l.askPath(title, name, func(path string) {
		l.save(path, func() error {
			return safefile.Write(path, func(w io.Writer) error { return content(w, filepath.Dir(path)) })
		}, done)
	})
}

// fromRun has a function take what it needs from the run, once every change so far has reached
// that. It returns a way to wait for it, off the UI thread.
func (l *lab) fromRun(look func(*sim.Run)) (wait func() error) {
	result := make(chan error, 1)
	l.changes = l.player.Inspect(l.side, func(run *sim.Run) {
		result <- guarded(func() error {
			if run == nil {
				return errors.New("the model has stopped, so its state is gone")
			}
			look(run)
			return nil
		})
	})
	return func() error {
		select {
		case err := <-result:
			return err
		case <-l.feed.ended:
			return errors.New("the window closed before the model's state was read")
		}
	}
}

// saveScenario saves the run so far, as a scenario that ends in what is on screen.
func (l *lab) saveScenario() {
	if s, ok := l.still(l.side); ok {
		var replay *sim.Scenario
		wait := l.fromRun(func(run *sim.Run) { replay = run.Frame().Scenario() })
		l.write("Save scenario", l.opened.Name+".toml", func(w io.Writer, folder string) error {
			if wait() == nil {
				s.scenario.Events, s.scenario.Until, s.scenario.Expect = replay.Events, replay.Until, replay.Expect
			}
			_, err := w.Write(s.scenario.RelativeTo(folder).TOML())
			return err
		}, l.savedWork)
	}
}

func (l *lab) saveSnapshot() {
	if s, ok := l.still(l.side); ok {
		var snapshot *sim.Snapshot
		wait := l.fromRun(func(run *sim.Run) { snapshot = run.Snapshot() })
		l.write("Save snapshot", l.opened.Name+".striate", func(w io.Writer, folder string) error {
			if err := wait(); err != nil {
				return err
			}
			snapshot.History, s.scenario.Until = s.history, snapshot.Time()
			return snapshot.Write(w, s.scenario.RelativeTo(folder))
		}, l.savedWork)
	}
}

func (l *lab) saveArrays() {
	if s, ok := l.still(l.side); ok {
		var arrays func(*sim.Frame, sim.History) ([]arrayfile.Array, string)
		var note string
		wait := l.fromRun(func(run *sim.Run) { s.frame, arrays = run.Frame(), run.Records() })
		l.write("Export arrays", l.opened.Name+".npz", func(w io.Writer, _ string) error {
			if err := wait(); err != nil {
				return err
			}
			var all []arrayfile.Array
			all, note = arrays(s.frame.Along(s.scenario.Track), s.history)
			return arrayfile.WriteNPZ(w, all)
		}, func(path string) {
			if note != "" {
				l.status.tell("Saved " + path + ": " + note + ".")
			}
		})
	}
}

func (l *lab) saveMeasures() {
	if s, ok := l.still(l.side); ok {
		l.write("Export measures", l.opened.Name+".csv", func(w io.Writer, _ string) error {
			rows, last := [][]string{{"time"}}, []float64{s.frame.Time}
			for _, m := range s.scenario.Measures() {
				rows[0], last = append(rows[0], m.Name), append(last, s.frame.Measure(m.Name))
			}
			earlier := s.history.Table(s.frame.Time-s.frame.Params.Float("dt")/2, rows[0][1:])
			for _, numbers := range append(earlier, last) {
				row := make([]string, len(numbers))
				for i, v := range numbers {
					row[i] = table.Number(v)
				}
				rows = append(rows, row)
			}
			return csv.NewWriter(w).WriteAll(rows)
		}, nil)
	}
}

func (s still) figure(views []sim.View, style render.Style, folder string) *render.Figure {
	figure := render.NewFigure(s.scenario, views, style)
	figure.Folder, figure.Extra = folder, s.extra
	return figure
}

func (l *lab) figureName(views []sim.View) string {
	return l.opened.Name + map[bool]string{true: "-" + views[0].Name}[len(views) == 1]
}

func (l *lab) stillStyle() render.Style {
	style := l.style
	style.Scale = render.StillScale
	return style
}

func (l *lab) saveAllPanels() { l.savePicture(l.side, l.stage.visibleViews()) }

// savePicture saves some views as they are when it is called.
func (l *lab) savePicture(side int, views []sim.View) {
	if s, ok := l.still(side); ok {
		style := l.stillStyle()
		l.write("Save PNG", l.figureName(views)+".png", func(w io.Writer, folder string) error {
			return s.figure(views, style, folder).WritePNG(w, s.frame, s.history)
		}, nil)
	}
}

// exportFigure is savePicture with a choice of format, width and background.
func (l *lab) exportFigure(side int, views []sim.View) {
	s, ok := l.still(side)
	if !ok {
		return
	}
	style, width, paper := l.style, newField(), &widget.Check{Text: "On white, for print", Checked: true}
	width.SetText(fmt.Sprint(3 * render.FigureWidth(len(views))))
	format := &widget.RadioGroup{Options: []string{"PNG", "SVG", "PDF"}, Selected: "PNG", Horizontal: true, Required: true}
	d := l.askPath("Export a figure", l.figureName(views)+".png", func(path string) {
		figure := s.figure(views, style, filepath.Dir(path))
		write := map[string]func(io.Writer, *sim.Frame, sim.History) error{"PNG": figure.WritePNG, "SVG": figure.WriteSVG, "PDF": figure.WritePDF}[format.Selected]
		l.save(path, func() error {
			return safefile.Write(path, func(w io.Writer) error { return write(w, s.frame, s.history) })
		}, nil)
	}, widget.NewFormItem("Format", format), widget.NewFormItem("Pixels wide", width), widget.NewFormItem("", paper))
	width.OnSubmitted, width.onEscape = d.name.OnSubmitted, d.name.onEscape
	format.OnChanged = func(chosen string) {
		if d.retype("." + strings.ToLower(chosen)); chosen == "PNG" {
			width.Enable()
		} else {
			width.Disable()
		}
	}
	d.check = func() error {
		if typed := strings.ToUpper(strings.TrimPrefix(filepath.Ext(d.name.Text), ".")); typed == "PNG" || typed == "SVG" || typed == "PDF" {
			format.SetSelected(typed)
		}
		pixels, err := strconv.Atoi(strings.TrimSpace(width.Text))
		if style.Paper, style.Scale = paper.Checked, 1; format.Selected != "PNG" {
			return nil
		}
		if err != nil || pixels < render.NarrowestFigure || pixels > render.WidestFigure {
			return fmt.Errorf("the width must be a whole number of pixels from %d to %d", render.NarrowestFigure, render.WidestFigure)
		}
		style.Scale = float64(pixels) / render.FigureWidth(len(views))
		return nil
	}
}

func (l *lab) copyPicture() {
	s, ok := l.still(l.side)
	if !ok {
		return
	}
	figure := s.figure(l.stage.visibleViews(), l.stillStyle(), "")
	go func() {
		var file bytes.Buffer
		err := guarded(func() error {
			return errors.Join(figure.WritePNG(&file, s.frame, s.history), clipboard.CopyPNG(file.Bytes()))
		})
		l.feed.queue(func() {
			if l.status.tell("The picture is on the clipboard."); err != nil {
				l.showError(err)
			}
		})
	}()
}

func (l *lab) copyCommand() {
	if s, ok := l.still(l.side); ok {
		line := "striate " + shell.Line(append(library.Command(s.scenario, l.opened.Name), "--png", l.opened.Name+".png")...)
		l.app.Clipboard().SetContent(line)
		l.status.tell("Copied: " + line[:min(len(line), 400)])
	}
}
