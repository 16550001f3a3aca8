package desktop

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"striate/app/internal/experiment"
	"striate/app/internal/export"
	"striate/render"
	"striate/sim"
)

// A fileMenu carries out the commands that open, save, copy and quit. It asks for what they need, and the experiment does the rest.
type fileMenu struct {
	ui           *ui
	experiment   *experiment.Experiment
	dialogs      *dialogs
	visibleViews func() []sim.View
}

func (m *fileMenu) open()      { m.dialogs.choosePath(sim.FilePath, m.experiment.OpenFile) }
func (m *fileMenu) openSweep() { m.dialogs.choosePath(sim.FolderPath, m.experiment.OpenFile) }

// capture takes what is on screen, or says that there is nothing yet.
func (m *fileMenu) capture(side int) (experiment.Capture, bool) {
	c, ok := m.experiment.Capture(side)
	if m.experiment.Editing() {
		m.ui.status.tell("The last change is still being applied. Save again in a moment.")
		return c, false
	}
	if !ok {
		m.ui.status.tell("There is nothing to save until the model has started.")
	}
	return c, ok
}

// saveAs makes a file of the present moment and asks where to write it. Then it calls done, unless that is nil.
func (m *fileMenu) saveAs(title string, side int, fileOf func(experiment.Capture) experiment.File, done func()) {
	if c, ok := m.capture(side); ok {
		file := fileOf(c)
		m.dialogs.askPath(title, file.Name, func(path string) { m.experiment.Save(file, path, done) })
	}
}

func (m *fileMenu) saveScenario() {
	m.saveAs("Save scenario", m.experiment.Side(), experiment.Capture.Scenario, nil)
}

func (m *fileMenu) saveSnapshot() {
	m.saveAs("Save snapshot", m.experiment.Side(), experiment.Capture.Snapshot, nil)
}

func (m *fileMenu) saveArrays() {
	c, ok := m.capture(m.experiment.Side())
	if !ok {
		return
	}
	const numpy, matlab = "NumPy (.npz)", "MATLAB (.mat)"
	file, format := c.Arrays(), &widget.RadioGroup{Options: []string{numpy, matlab}, Selected: numpy, Horizontal: true, Required: true}
	d := m.dialogs.askPath("Export arrays", file.Name, func(path string) { m.experiment.Save(file, path, nil) }, widget.NewFormItem("Format", format))
	format.OnChanged = func(chosen string) { d.setExtension(map[string]string{numpy: ".npz", matlab: ".mat"}[chosen]) }
	d.check = func() error {
		if typed, ok := map[string]string{".npz": numpy, ".mat": matlab}[strings.ToLower(filepath.Ext(d.name.Text))]; ok {
			format.SetSelected(typed)
		}
		return nil
	}
}

func (m *fileMenu) saveMeasures() {
	m.saveAs("Export measures", m.experiment.Side(), experiment.Capture.Measures, nil)
}

func (m *fileMenu) saveAllPanels()   { m.savePicture(m.experiment.Side(), m.visibleViews()) }
func (m *fileMenu) exportAllPanels() { m.exportFigure(m.experiment.Side(), m.visibleViews()) }

func (m *fileMenu) picture(c experiment.Capture, views []sim.View) experiment.File {
	style := m.ui.style
	style.Scale = render.StillScale
	return c.Figure(views, style, export.PNG)
}

// savePicture saves some views as they are when it is called.
func (m *fileMenu) savePicture(side int, views []sim.View) {
	m.saveAs("Save PNG", side, func(c experiment.Capture) experiment.File { return m.picture(c, views) }, nil)
}

// exportFigure is savePicture with a choice of format, width and background.
func (m *fileMenu) exportFigure(side int, views []sim.View) {
	c, ok := m.capture(side)
	if !ok {
		return
	}
	style, width, paper := m.ui.style, newField(), &widget.Check{Text: "On white, for print", Checked: true}
	width.SetText(fmt.Sprint(3 * render.FigureWidth(len(views))))
	format := &widget.RadioGroup{Options: []string{"PNG", "SVG", "PDF"}, Selected: "PNG", Horizontal: true, Required: true}
	d := m.dialogs.askPath("Export a figure", m.picture(c, views).Name, func(path string) {
		m.experiment.Save(c.Figure(views, style, export.Format(format.Selected)), path, nil)
	}, widget.NewFormItem("Format", format), widget.NewFormItem("Pixels wide", width), widget.NewFormItem("", paper))
	width.OnSubmitted, width.onEscape = d.name.OnSubmitted, d.name.onEscape
	format.OnChanged = func(chosen string) {
		if d.setExtension("." + strings.ToLower(chosen)); chosen == "PNG" {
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

func (m *fileMenu) toggleRecording() {
	if m.experiment.Recording() {
		m.experiment.StopRecording()
		return
	}
	m.dialogs.askPath("Record GIF", m.experiment.Opened().Name+".gif", func(path string) {
		m.experiment.Record(path, m.visibleViews(), m.ui.style)
		m.ui.status.tell("Recording to " + path + ". Stop, another scenario or closing the window saves it.")
	})
}

func (m *fileMenu) saveDiagram(d *experiment.Diagram) {
	dialog := m.dialogs.askPath("Save the results", m.experiment.Opened().Name+"-sweep", func(path string) { m.experiment.SaveDiagram(d, path, m.ui.style) })
	dialog.extension = "" // it names a folder
}

func (m *fileMenu) copyPicture() {
	if c, ok := m.capture(m.experiment.Side()); ok {
		m.experiment.CopyPicture(m.picture(c, m.visibleViews()))
	}
}

func (m *fileMenu) copyCommand() {
	if c, ok := m.capture(m.experiment.Side()); ok {
		line := c.Command()
		fyne.CurrentApp().Clipboard().SetContent(line)
		m.ui.status.tell("Copied: " + line[:min(len(line), 400)])
	}
}

func (m *fileMenu) copyMethods() {
	c, ok := m.capture(m.experiment.Side())
	if !ok {
		return
	}
	app := fyne.CurrentApp()
	paragraph := c.Methods(app.Metadata().Version)
	if paragraph == "" {
		m.ui.status.tell("Only a measured file has a methods paragraph. Open one with Ctrl+O.")
		return
	}
	app.Clipboard().SetContent(paragraph)
	m.dialogs.showPlainPage("The methods paragraph is on the clipboard", paragraph)
}

func (m *fileMenu) askToQuit() {
	e := m.experiment
	if !e.Unsaved() {
		e.Quit()
		return
	}
	e.StopRecording()
	m.dialogs.closeAll()
	m.dialogs.choose("Save your changes?", "Your changes to this run are in no scenario file or snapshot yet.", []string{"Cancel", "Don't save", "Save…"},
		nil,
		func() { e.Discard(); e.Quit() },
		func() { m.saveAs("Save scenario", e.Side(), experiment.Capture.Scenario, e.Quit) },
	)
}

// offerAbandoned asks in turn about the work that earlier windows left unsaved.
func (m *fileMenu) offerAbandoned(all []experiment.Abandoned) {
	if len(all) == 0 {
		return
	}
	question := "Striate closed while “" + all[0].Title + "” had changes that were not saved. They can be played back."
	m.dialogs.choose("Take up your work again?", question, []string{"Not now", "Discard", "Restore"},
		nil,
		func() {
			all[0].Remove()
			m.offerAbandoned(all[1:])
		},
		func() { m.experiment.Restore(all[0]) },
	)
}
