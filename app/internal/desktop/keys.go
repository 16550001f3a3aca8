package desktop

import (
	"fyne.io/fyne/v2"

	"striate/sim"
)

const keysHelp = `## Running

- Space plays and pauses, the full stop steps, and + and − change the speed.
- The timeline, or [ and ], wind the run back and on. Ctrl+Z undoes a change, and Ctrl+Y does it again.
- Ctrl+T splits the run into twins. A and B choose the one that the sliders change.
- Ctrl+D draws a phase diagram of two parameters. Click a cell to restart the model there.

## On a map

- Hover to read a value. Click to place an electrode, and drag to lay a track for it. Esc takes it out.
- T chooses a brush. The wheel zooms; dragging with the right button or with Shift pans; 0 shows the whole sheet.
- 1 to 9 enlarge a panel. Its title chooses its view, or saves it.

## On an imaged map

- M draws the cortex mask over the raw picture, and then the vessel mask. P and N step through the conditions.
- Drag the baseline and the response on the time course, by their middles or their ends.

## Parameters and measures

- Click a value to type an exact one. ↺ puts the scenario's own back.
- Click a measure to follow it over time.
- F1 shows the equations beside the run, with the symbol of a slider lit while you touch it. Ctrl+Enter applies typed equations.

## Without a mouse

- Alt opens the menus, and Ctrl+F searches the presets. Tab goes from one control to the next, and F6 from one pane to the next.
- On a slider, ← and → move by one notch, Enter types a value, and Backspace puts the scenario's own back.
- On a panel, the arrows move a pointer, Enter clicks, and D starts and ends a drag. Z and X zoom; Home, End and the Page keys pan; V chooses the view.

Drop a scenario, a snapshot, a picture that Striate drew or an imaged map on the window to open it.`

func (w *mainWindow) listenToKeys() {
	c := w.window.Canvas()
	c.SetOnTypedKey(w.handleKey)
	for shortcut, action := range map[fyne.Shortcut]func(){&fyne.ShortcutUndo{}: w.experiment.Undo, &fyne.ShortcutRedo{}: w.experiment.Redo, &fyne.ShortcutCopy{}: w.files.copyPicture} {
		c.AddShortcut(shortcut, func(fyne.Shortcut) {
			if c.Overlays().Top() == nil {
				action()
			}
		})
	}
}

// handleKey handles the keys that no control has taken.
func (w *mainWindow) handleKey(e *fyne.KeyEvent) {
	if w.window.Canvas().Overlays().Top() != nil {
		return
	}
	faster := func() { w.toolbar.changeSpeed(1) }
	action, ok := map[fyne.KeyName]func(){
		fyne.KeySpace: w.toolbar.togglePlay, fyne.KeyPeriod: w.experiment.Step, fyne.KeyEscape: w.escape,
		fyne.KeyPlus: faster, fyne.KeyEqual: faster, fyne.KeyMinus: func() { w.toolbar.changeSpeed(-1) },
		fyne.KeyLeftBracket: func() { w.bottomBar.timeline.wind(-1) }, fyne.KeyRightBracket: func() { w.bottomBar.timeline.wind(1) },
		fyne.KeyA: func() { w.experiment.ChooseSide(0) }, fyne.KeyB: func() { w.experiment.ChooseSide(1) },
		fyne.KeyT: w.bottomBar.showTools, fyne.Key0: w.unzoom, fyne.KeyM: w.bottomBar.nextMask,
		fyne.KeyP: func() { w.grid.stepShown(-1) }, fyne.KeyN: func() { w.grid.stepShown(1) },
		fyne.KeyF1: w.toggleEquations, fyne.KeyF6: w.nextPane, fyne.KeyF11: w.togglePresenting,
	}[e.Name]
	if ok {
		action()
	} else if name := e.Name; len(name) == 1 && name >= fyne.Key1 && int(name[0]-'1') < len(w.grid.slots()) {
		w.grid.toggle(w.grid.slots()[name[0]-'1'])
	}
}

func (w *mainWindow) unzoom() { w.tool.setZoom(sim.WholeSheet()) }

func (w *mainWindow) search() {
	if w.presenting {
		w.togglePresenting()
	}
	if !w.presets.object.Visible() {
		w.toggleEquations()
	}
	w.window.Canvas().Focus(w.presets.search)
}

// nextPane gives the keyboard to the panels, the parameters and the measures in turn.
func (w *mainWindow) nextPane() {
	c := w.window.Canvas()
	switch focused := c.Focused().(type) {
	case *panelInput:
		for _, g := range w.sidebar.params.groups {
			if g.header.Visible() {
				c.Focus(g.header)
				return
			}
		}
	case *slider, *focusArea:
		lines := w.sidebar.measures.list.Objects
		if area, _ := focused.(*focusArea); len(lines) > 0 && (area == nil || area.within != w.sidebar.measures.scroll) {
			c.Focus(lines[0].(*focusArea))
			return
		}
	}
	c.Focus(w.grid.visible()[0].input)
}

// escape undoes one thing about how the run is looked at.
func (w *mainWindow) escape() {
	switch {
	case w.grid.enlarged != noSlot:
		w.grid.enlarge(noSlot)
	case w.tool.removeElectrode():
	case w.tool.brush != nil, w.tool.masks.chosen != nil:
		w.bottomBar.choose(nil)
	case w.equations.object.Visible() && !w.equations.editor.Visible():
		w.toggleEquations()
	case w.presenting:
		w.togglePresenting()
	}
}
