package desktop

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

const keysHelp = `Space plays and pauses; the full stop steps; + and − change the speed.
1 to 9 enlarge a panel, and Esc brings the others back.

Click a panel's title to choose its view or to save it.
Click a value to type an exact one; ↺ puts the scenario's own back.
On a slider, ← and → move by one notch and Enter types a value.
Click a measure to follow it over time.
Drop a scenario or an imaged map on the window to open it.`

func (l *lab) menu() *fyne.MainMenu {
	item := func(label string, key fyne.KeyName, action func()) *fyne.MenuItem {
		shortcut := &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}
		return &fyne.MenuItem{Label: label, Shortcut: shortcut, Action: func() {
			// A shortcut does not reach past an open dialog, except to quit.
			if key == fyne.KeyQ || l.window.Canvas().Overlays().Top() == nil {
				action()
			}
		}}
	}
	quit := item("Quit", fyne.KeyQ, l.quit)
	quit.IsQuit = true
	otherTheme, otherHues := l.style, l.style
	otherTheme.Light, otherHues.HSV = !l.style.Light, !l.style.HSV
	return fyne.NewMainMenu(
		fyne.NewMenu("File",
			item("Open a scenario or a map…", fyne.KeyO, l.chooseFile),
			item("Save scenario…", fyne.KeyS, l.saveScenario),
			fyne.NewMenuItemSeparator(),
			item("Save PNG…", fyne.KeyE, l.saveAllPanels),
			item("Record GIF… / stop", fyne.KeyG, l.toggleRecording),
			fyne.NewMenuItemSeparator(),
			quit,
		),
		fyne.NewMenu("Run",
			fyne.NewMenuItem("Play or pause (Space)", l.togglePlay),
			fyne.NewMenuItem("Step (.)", l.step),
			item("Restart", fyne.KeyR, l.restart),
			item("New seed", fyne.KeyN, l.reseed),
			fyne.NewMenuItem("Undo all changes", func() { l.open(l.opened) }),
			fyne.NewMenuItemSeparator(),
			fyne.NewMenuItem("Faster (+)", func() { l.setSpeed(l.speed + 1) }),
			fyne.NewMenuItem("Slower (−)", func() { l.setSpeed(l.speed - 1) }),
		),
		fyne.NewMenu("View",
			item("Search presets", fyne.KeyF, func() { l.window.Canvas().Focus(l.list.search) }),
			fyne.NewMenuItemSeparator(),
			checkedItem("Light theme", l.style.Light, func() { l.restyle(otherTheme) }),
			checkedItem("Classic HSV orientation colours", l.style.HSV, func() { l.restyle(otherHues) }),
		),
		fyne.NewMenu("Help",
			fyne.NewMenuItem("Keys and clicks", func() { l.showMessage("Keys and clicks", keysHelp) }),
			fyne.NewMenuItem("About Striate", func() {
				about := "Striate %s, a laboratory for the primary visual cortex.\nFree software under the BSD 3-clause licence."
				l.showMessage("About Striate", fmt.Sprintf(about, l.app.Metadata().Version))
			}),
		),
	)
}

// typedKey handles the keys that no control has taken.
func (l *lab) typedKey(e *fyne.KeyEvent) {
	if l.window.Canvas().Overlays().Top() != nil {
		return
	}
	switch name := e.Name; name {
	case fyne.KeySpace:
		l.togglePlay()
	case fyne.KeyPeriod:
		l.step()
	case fyne.KeyPlus, fyne.KeyEqual:
		l.setSpeed(l.speed + 1)
	case fyne.KeyMinus:
		l.setSpeed(l.speed - 1)
	case fyne.KeyEscape:
		l.stage.enlarge(nil)
	default:
		if len(name) == 1 && name >= fyne.Key1 && int(name[0]-'1') < len(l.stage.panels) {
			l.stage.toggle(l.stage.panels[name[0]-'1'])
		}
	}
}

func (l *lab) showError(err error) { l.showMessage("That did not work", sentence(err)) }

func (l *lab) showMessage(title, text string) {
	label := &widget.Label{Text: text, Wrapping: fyne.TextWrapWord}
	label.Resize(fyne.NewSize(dialogWidth-40, 0))
	d := dialog.NewCustom(title, "OK", label, l.window)
	d.Resize(fyne.NewSize(dialogWidth, 0))
	d.Show()
}
