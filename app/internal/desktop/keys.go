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

## Parameters and measures

- Click a value to type an exact one. ↺ puts the scenario's own back.
- Click a measure to follow it over time.

## Without a mouse

- Alt opens the menus, and Ctrl+F searches the presets. Tab goes from one control to the next, and F6 from one pane to the next.
- On a slider, ← and → move by one notch, Enter types a value, and Backspace puts the scenario's own back.
- On a panel, the arrows move a pointer, Enter clicks, and D starts and ends a drag. Z and X zoom; Home, End and the Page keys pan; V chooses the view.

Drop a scenario, a snapshot, a picture that Striate drew or an imaged map on the window to open it.`

func (l *lab) listenToKeys() {
	c := l.window.Canvas()
	c.SetOnTypedKey(l.typedKey)
	for shortcut, action := range map[fyne.Shortcut]func(){&fyne.ShortcutUndo{}: l.undo, &fyne.ShortcutRedo{}: l.redo, &fyne.ShortcutCopy{}: l.copyPicture} {
		c.AddShortcut(shortcut, func(fyne.Shortcut) {
			if c.Overlays().Top() == nil {
				action()
			}
		})
	}
}

// typedKey handles the keys that no control has taken.
func (l *lab) typedKey(e *fyne.KeyEvent) {
	if l.window.Canvas().Overlays().Top() != nil {
		return
	}
	faster := func() { l.setSpeed(l.speed + 1) }
	action, ok := map[fyne.KeyName]func(){
		fyne.KeySpace: l.togglePlay, fyne.KeyPeriod: l.step, fyne.KeyEscape: l.escape,
		fyne.KeyPlus: faster, fyne.KeyEqual: faster, fyne.KeyMinus: func() { l.setSpeed(l.speed - 1) },
		fyne.KeyLeftBracket: func() { l.tray.timeline.wind(-1) }, fyne.KeyRightBracket: func() { l.tray.timeline.wind(1) },
		fyne.KeyA: func() { l.chooseSide(0) }, fyne.KeyB: func() { l.chooseSide(1) },
		fyne.KeyT: l.tray.showTools, fyne.Key0: l.unzoom,
		fyne.KeyF1: l.showEquations, fyne.KeyF6: l.nextPane, fyne.KeyF11: l.togglePresenting,
	}[e.Name]
	if ok {
		action()
	} else if name := e.Name; len(name) == 1 && name >= fyne.Key1 && int(name[0]-'1') < len(l.stage.slots()) {
		l.stage.toggle(l.stage.slots()[name[0]-'1'])
	}
}

func (l *lab) unzoom() { l.setZoom(sim.WholeSheet()) }

func (l *lab) search() {
	if l.presenting {
		l.togglePresenting()
	}
	l.window.Canvas().Focus(l.list.search)
}

// nextPane gives the keyboard to the panels, the parameters and the measures in turn.
func (l *lab) nextPane() {
	c := l.window.Canvas()
	switch focused := c.Focused().(type) {
	case *surface:
		for _, g := range l.controls.groups {
			if g.header.Visible() {
				c.Focus(g.header)
				return
			}
		}
	case *slider, *keyPad:
		lines := l.controls.measures.Objects
		if pad, _ := focused.(*keyPad); len(lines) > 0 && (pad == nil || pad.within != l.controls.measureScroll) {
			c.Focus(lines[0].(*keyPad))
			return
		}
	}
	c.Focus(l.stage.visible()[0].surface)
}
