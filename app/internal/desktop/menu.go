package desktop

import (
	"fmt"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// shortcutItem has Ctrl, or Cmd on a Mac, with a key and any other modifier.
func (w *mainWindow) shortcutItem(label string, key fyne.KeyName, with fyne.KeyModifier, action func()) *fyne.MenuItem {
	shortcut := &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | with}
	return &fyne.MenuItem{Label: label, Shortcut: shortcut, Action: func() {
		// A shortcut does not reach past an open dialog, except to quit.
		if key == fyne.KeyQ || w.window.Canvas().Overlays().Top() == nil {
			action()
		}
	}}
}

func (w *mainWindow) menu() *fyne.MainMenu {
	item := func(label string, key fyne.KeyName, action func()) *fyne.MenuItem {
		return w.shortcutItem(label, key, 0, action)
	}
	shifted := func(label string, key fyne.KeyName, action func()) *fyne.MenuItem {
		return w.shortcutItem(label, key, fyne.KeyModifierShift, action)
	}
	quit := item("Quit", fyne.KeyQ, w.files.askToQuit)
	quit.IsQuit = true
	otherTheme, otherHues := w.style, w.style
	otherTheme.Light, otherHues.HSV = !w.style.Light, !w.style.HSV
	line := fyne.NewMenuItemSeparator
	return fyne.NewMainMenu(
		fyne.NewMenu("File",
			item("Open…", fyne.KeyO, w.files.open),
			fyne.NewMenuItem("Open a sweep's folder…", w.files.openSweep),
			w.recentItem(),
			line(),
			item("Save scenario…", fyne.KeyS, w.files.saveScenario),
			shifted("Save snapshot…", fyne.KeyS, w.files.saveSnapshot),
			line(),
			item("Save PNG…", fyne.KeyE, w.files.saveAllPanels),
			item("Export for print…", fyne.KeyP, w.files.exportAllPanels),
			item("Record GIF… / stop", fyne.KeyG, w.files.toggleRecording),
			fyne.NewMenuItem("Export arrays…", w.files.saveArrays),
			fyne.NewMenuItem("Export measures…", w.files.saveMeasures),
			line(),
			quit,
		),
		// The usual shortcuts are the canvas's, so that a text being typed keeps its own.
		fyne.NewMenu("Edit",
			fyne.NewMenuItem("Undo (Ctrl+Z)", w.experiment.Undo),
			shifted("Redo", fyne.KeyZ, w.experiment.Redo),
			fyne.NewMenuItem("Undo all changes", func() { w.experiment.Open(w.experiment.Opened()) }),
			line(),
			fyne.NewMenuItem("Copy the picture (Ctrl+C)", w.files.copyPicture),
			shifted("Copy the command line", fyne.KeyC, w.files.copyCommand),
			fyne.NewMenuItem("Copy the methods paragraph", w.files.copyMethods),
		),
		fyne.NewMenu("Run",
			fyne.NewMenuItem("Play or pause (Space)", w.toolbar.togglePlay),
			fyne.NewMenuItem("Step (.)", w.experiment.Step),
			item("Restart", fyne.KeyR, w.experiment.Restart),
			item("New seed", fyne.KeyN, w.experiment.Reseed),
			line(),
			fyne.NewMenuItem("Wind back ([)", func() { w.bottomBar.timeline.wind(-1) }),
			fyne.NewMenuItem("Wind on (])", func() { w.bottomBar.timeline.wind(1) }),
			fyne.NewMenuItem("Faster (+)", func() { w.toolbar.changeSpeed(1) }),
			fyne.NewMenuItem("Slower (−)", func() { w.toolbar.changeSpeed(-1) }),
			line(),
			item("Compare twins / stop", fyne.KeyT, w.toolbar.toggleTwins),
			item("Phase diagram…", fyne.KeyD, w.askSweep),
			fyne.NewMenuItem(rankingQuestion, w.showRanking),
		),
		fyne.NewMenu("View",
			item("Search presets", fyne.KeyF, w.search),
			fyne.NewMenuItem("Show the whole sheet (0)", w.unzoom),
			fyne.NewMenuItem("Presentation (F11)", w.togglePresenting),
			line(),
			checkedItem("Light theme", w.style.Light, func() { w.restyle(otherTheme) }),
			checkedItem("Classic HSV orientation colours", w.style.HSV, func() { w.restyle(otherHues) }),
		),
		fyne.NewMenu("Help",
			fyne.NewMenuItem("This model's equations (F1)", w.toggleEquations),
			fyne.NewMenuItem("Keys and clicks", func() { w.dialogs.showPage("Keys and clicks", keysHelp) }),
			fyne.NewMenuItem("About Striate", func() {
				about := "Striate %s, a laboratory for the primary visual cortex.\nFree software under the BSD 3-clause licence."
				w.dialogs.showMessage("About Striate", fmt.Sprintf(about, w.app.Metadata().Version))
			}),
		),
	)
}

func (w *mainWindow) recentItem() *fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, path := range w.settings.Recent {
		label := filepath.Base(path) + "  (" + filepath.Base(filepath.Dir(path)) + ")"
		items = append(items, fyne.NewMenuItem(label, func() { w.experiment.OpenFile(path) }))
	}
	if items == nil {
		return &fyne.MenuItem{Label: "Open recent", Disabled: true}
	}
	return &fyne.MenuItem{Label: "Open recent", ChildMenu: fyne.NewMenu("", items...)}
}
