// Package desktop is Striate's window: presets on the left, live panels in the
// middle, parameters and measures on the right. It knows no model by name.
//
// What the user has open lives in an [experiment.Experiment]. The panes here show that and pass on
// what the user does. All of it runs on Fyne's UI thread, except the painter.
package desktop

import (
	"fmt"
	"io/fs"
	"runtime"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"

	"striate/app/internal/experiment"
	"striate/app/internal/library"
	"striate/app/internal/profile"
	"striate/presets"
	"striate/render"
	"striate/sim"
)

// A Config is what the window is given.
type Config struct {
	// Manual holds the project's docs folder.
	Manual  fs.FS
	Profile profile.Folder

	presets []presets.Preset
	// post queues a function for the UI thread.
	post func(func())
}

// A ui is what all panes share.
type ui struct {
	window fyne.Window
	style  render.Style
	theme  *windowTheme
	status *statusBar
	meter  rateMeter
	// typedKey takes the keys that a pane has no use for.
	typedKey func(*fyne.KeyEvent)
	// repaint is called when a picture has another size, side or view.
	repaint func()
	// touched is called with the parameter that the pointer or the keyboard is on, or with the zero one.
	touched func(sim.Param)
}

// panes are the parts of the window. They are made again when the theme changes.
type panes struct {
	presets   *presetList
	toolbar   *toolbar
	heading   *heading
	warnings  *warningList
	equations *equationPane
	grid      *panelGrid
	bottomBar *bottomBar
	sidebar   *sidebar
}

// mainWindow lays the panes out, and joins them to the experiment.
type mainWindow struct {
	*ui
	panes
	config     Config
	app        fyne.App
	settings   profile.Settings
	presenting bool
	// opened is the scenario that the panes were last made for.
	opened *sim.Scenario

	experiment *experiment.Experiment
	painter    *painter
	tool       *pointerTool
	dialogs    *dialogs
	files      *fileMenu
}

// newWindow builds the window on a scenario and starts it playing.
func newWindow(app fyne.App, config Config, first library.Entry) *mainWindow {
	w := &mainWindow{config: config, app: app, settings: config.Profile.Settings()}
	w.ui = &ui{window: app.NewWindow("Striate"), style: render.Style{Light: w.settings.Light, HSV: w.settings.HSV}, typedKey: w.handleKey, repaint: w.updatePaintJobs}
	w.touched = func(p sim.Param) { w.equations.light(p) }
	// One core is left to the painting and to Fyne.
	w.experiment = experiment.New(experiment.Config{Threads: max(1, runtime.GOMAXPROCS(0)-1), Profile: config.Profile, Post: config.post, Listener: listener{w}})
	w.painter = newPainter(w.experiment, w.showFrame, func(err error) { w.status.warn(err) })
	w.tool = newPointerTool(w.ui, w.experiment, w.painter)
	w.dialogs = &dialogs{ui: w.ui, post: w.experiment.Post}
	w.files = &fileMenu{ui: w.ui, experiment: w.experiment, dialogs: w.dialogs, visibleViews: func() []sim.View { return w.grid.visibleViews() }}
	w.build()
	w.experiment.Open(first)
	w.dialogs.folder = "" // dialogs start in the working folder, wherever the first scenario lies
	w.window.SetPadded(false)
	w.window.SetCloseIntercept(w.files.askToQuit)
	w.window.SetOnDropped(func(_ fyne.Position, files []fyne.URI) {
		if len(files) > 0 {
			w.experiment.OpenFile(files[0].Path())
		}
	})
	w.listenToKeys()
	return w
}

// build makes the panes in the current style.
func (w *mainWindow) build() {
	e := w.experiment
	w.theme = newWindowTheme(w.style)
	w.app.Settings().SetTheme(w.theme)
	w.status = newStatusBar(w.theme)
	w.presets = newPresetList(w.ui, w.config.presets, func(p presets.Preset) { e.Open(library.Entry{Preset: p}) })
	w.toolbar = newToolbar(w.ui, e, w.files, w.dialogs.showError)
	w.heading = newHeading(w.ui, w.toggleEquations, w.showRanking)
	w.equations = newEquationPane(w.ui, e, w.config.Manual, w.toggleEquations)
	w.warnings = newWarningList(w.theme, e.RestartWith)
	w.grid = newPanelGrid(w.ui, e, w.tool, w.panelActions)
	w.tool.grid = w.grid
	w.bottomBar = newBottomBar(w.ui, e, w.tool)
	w.grid.nextMask = w.bottomBar.nextMask
	w.sidebar = newSidebar(w.ui, e, w.dialogs.choosePath, w.grid.showInLast)
	w.window.SetMainMenu(w.menu())
	w.window.SetContent(arrange(presetsWidth+sidebarWidth+710, 600, w.place,
		w.presets.object, w.toolbar.object, w.heading.object, w.warnings.object, w.equations.object, w.grid.object, w.bottomBar.object, w.status.object, w.sidebar.object))
}

func (w *mainWindow) showRanking() { w.dialogs.showRanking(w.experiment) }

func (w *mainWindow) place(size fyne.Size) {
	const margin, top = 13, 10
	// The equations take the place of the presets, unless there is room for both.
	const leastGrid = 800
	beside := map[bool]float32{true: w.equations.preferredWidth() + panelGap}[w.equations.object.Visible()]
	listed := !w.presenting && (beside == 0 || size.Width-presetsWidth-beside-sidebarWidth > leastGrid)
	left := map[bool]float32{true: presetsWidth}[listed]
	x, width := left+margin, size.Width-left-sidebarWidth-2*margin
	warningsTop, statusTop := float32(top+toolbarHeight+6+headingHeight), size.Height-2*lineHeight-3
	gridTop, barTop := warningsTop+w.warnings.height(), statusTop-bottomBarHeight-3
	show(w.presets.object, listed)
	put(w.presets.object, 0, 0, presetsWidth, size.Height)
	put(w.toolbar.object, x, top, width, toolbarHeight)
	put(w.heading.object, x, top+toolbarHeight+6, width, headingHeight)
	put(w.warnings.object, x, warningsTop, width, w.warnings.height())
	beside = min(beside, width/2)
	put(w.equations.object, x, gridTop, beside-panelGap, barTop-gridTop-6)
	put(w.grid.object, x+beside, gridTop, width-beside, barTop-gridTop-6)
	put(w.bottomBar.object, x, barTop, width, bottomBarHeight)
	put(w.status.object, x, statusTop, width, 2*lineHeight)
	put(w.sidebar.object, size.Width-sidebarWidth, 0, sidebarWidth, size.Height)
}

// showScenario puts the open scenario into the panes.
func (w *mainWindow) showScenario() {
	w.window.SetTitle(w.experiment.Scenario().Title + " – Striate")
	w.presets.showOpened(w.experiment.Opened().Preset)
	if opened := w.experiment.Opened().Scenario; opened != w.opened { // undoing a stroke leaves its panel large
		w.opened, w.grid.enlarged = opened, noSlot
	}
	show(w.equations.object, w.equations.object.Visible() && !w.equations.editor.Visible() || w.experiment.Scenario().Model.Declare != nil)
	w.showModel()
}

// showModel puts the model that is in force into the panes.
func (w *mainWindow) showModel() {
	s := w.experiment.Declared()
	w.sidebar.params.build(s.Model)
	w.equations.show(s.Model, s.Params)
	w.showSetup()
	w.window.Content().Refresh()
}

// toggleEquations opens or closes their pane.
func (w *mainWindow) toggleEquations() {
	show(w.equations.object, !w.equations.object.Visible())
	w.window.Canvas().Unfocus()
	w.window.Content().Refresh()
	w.equations.draw()
}

// showSetup suits the panes to the scenario's values and to the number of sides.
func (w *mainWindow) showSetup() {
	s := w.experiment.Declared()
	w.heading.describe(w.experiment.Scenario(), w.experiment.CanRank())
	w.sidebar.showSetup(s)
	w.grid.showViews(s.ShownViews())
	w.toolbar.update()
	source := fmt.Sprintf("Model %s, seed %d.", s.Model.Name, s.Seed)
	if s.Source != "" {
		source += " Source: " + strings.TrimSuffix(s.Source, ".") + "."
	}
	w.status.setDefault(source)
}

// restyle changes the theme or the colours of orientation, and keeps the run going.
func (w *mainWindow) restyle(style render.Style) {
	before := w.equations
	w.style = style
	w.build()
	w.showScenario()
	w.equations.editor.SetText(before.editor.Text) // it may hold a draft
	if before.object.Visible() != w.equations.object.Visible() {
		w.toggleEquations()
	}
	w.saveSettings()
	w.experiment.Remeasure()
}

// togglePresenting fills the screen, hides the presets, and enlarges the panels' type.
func (w *mainWindow) togglePresenting() {
	w.saveSettings()
	w.presenting = !w.presenting
	w.window.SetFullScreen(w.presenting)
	w.window.Content().Refresh()
	w.repaint()
	w.status.tell(map[bool]string{true: "F11 ends the presentation."}[w.presenting])
}

// saveSettings stores them for next time. Until a model has started, the window may not have its real size.
func (w *mainWindow) saveSettings() {
	if _, started := w.experiment.Current(); started && !w.presenting {
		size := w.window.Canvas().Size()
		w.settings.Width, w.settings.Height = size.Width, size.Height
	}
	w.settings.Light, w.settings.HSV = w.style.Light, w.style.HSV
	_ = w.config.Profile.Save(w.settings) // a window that cannot remember works all the same
}

// pictures lists those that are on screen.
func (w *mainWindow) pictures() []*picture {
	pictures := slices.Clone(w.sidebar.params.insets)
	for _, p := range w.grid.visible() {
		pictures = append(pictures, p.picture)
	}
	return pictures
}

// updatePaintJobs tells the painter what to draw from now on.
func (w *mainWindow) updatePaintJobs() {
	var jobs []paintJob
	for _, p := range w.pictures() {
		if p.size.X > 0 && p.size.Y > 0 {
			job := p.job(w.style, w.experiment.Side(), w.presenting)
			job.drawnOn = w.tool.masks.indexIn(p.view.Masks) >= 0
			jobs = append(jobs, job)
		}
	}
	w.painter.setWork(&paintWork{jobs, w.experiment.Loaded(), w.experiment.Editing()})
}

// showFrame shows the newest state, with whatever has been painted.
func (w *mainWindow) showFrame() {
	state, loaded, settled := w.experiment.Update()
	if !loaded {
		return
	}
	if settled {
		w.tool.dropPreviews()
		w.sidebar.params.show(state.Frame(w.experiment.Side()).Params) // events move the sliders too
		w.bottomBar.timeline.follow(state)
	}
	if state.Doing != "" {
		w.status.tell(fmt.Sprintf("%s: %.0f%%", state.Doing, 100*state.Done))
	} else if state.Sides == nil {
		w.heading.showClock("")
	}
	w.heading.showProgress(state.Doing != "", state.Done)
	w.refreshPictures()
}

// refreshBeforeEachFrame has Fyne take the newest images just before it draws. A call that waits in its queue
// often comes just after that, and the window then stands idle until its next turn.
func (w *mainWindow) refreshBeforeEachFrame() {
	tick := func(float32) {
		if w.painter.showing.Load() { // half a painting is not worth a frame
			w.refreshPictures()
		}
	}
	(&fyne.Animation{Duration: time.Hour, RepeatCount: fyne.AnimationRepeatForever, Tick: tick}).Start()
}

// refreshPictures marks those that have a new image.
func (w *mainWindow) refreshPictures() {
	for _, p := range w.pictures() {
		if p.ready.Load() != nil { // a refresh makes its texture anew
			p.raster.Refresh()
		}
	}
}
