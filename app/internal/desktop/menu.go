package desktop

import (
	"fmt"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"striate/sim"
)

// shortcutItem has Ctrl, or Cmd on a Mac, with a key and any other modifier.
func (l *lab) shortcutItem(label string, key fyne.KeyName, with fyne.KeyModifier, action func()) *fyne.MenuItem {
	shortcut := &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | with}
	return &fyne.MenuItem{Label: label, Shortcut: shortcut, Action: func() {
		// A shortcut does not reach past an open dialog, except to quit.
		if key == fyne.KeyQ || l.window.Canvas().Overlays().Top() == nil {
			action()
		}
	}}
}

func (l *lab) menu() *fyne.MainMenu {
	item := func(label string, key fyne.KeyName, action func()) *fyne.MenuItem {
		return l.shortcutItem(label, key, 0, action)
	}
	shifted := func(label string, key fyne.KeyName, action func()) *fyne.MenuItem {
		return l.shortcutItem(label, key, fyne.KeyModifierShift, action)
	}
	quit := item("Quit", fyne.KeyQ, l.askToQuit)
	quit.IsQuit = true
	otherTheme, otherHues := l.style, l.style
	otherTheme.Light, otherHues.HSV = !l.style.Light, !l.style.HSV
	line := fyne.NewMenuItemSeparator
	return fyne.NewMainMenu(
		fyne.NewMenu("File",
			item("Open…", fyne.KeyO, l.chooseFile),
			fyne.NewMenuItem("Open a sweep's folder…", func() { l.choosePath(sim.FolderPath, l.openFile) }),
			l.recentItem(),
			line(),
			item("Save scenario…", fyne.KeyS, l.saveScenario),
			shifted("Save snapshot…", fyne.KeyS, l.saveSnapshot),
			line(),
			item("Save PNG…", fyne.KeyE, l.saveAllPanels),
			item("Export for print…", fyne.KeyP, func() { l.exportFigure(l.side, l.stage.visibleViews()) }),
			item("Record GIF… / stop", fyne.KeyG, l.toggleRecording),
			fyne.NewMenuItem("Export arrays…", l.saveArrays),
			fyne.NewMenuItem("Export measures…", l.saveMeasures),
			line(),
			quit,
		),
		// The usual shortcuts are the canvas's, so that a text being typed keeps its own.
		fyne.NewMenu("Edit",
			fyne.NewMenuItem("Undo (Ctrl+Z)", l.undo),
			shifted("Redo", fyne.KeyZ, l.redo),
			fyne.NewMenuItem("Undo all changes", func() { l.open(l.opened) }),
			line(),
			fyne.NewMenuItem("Copy the picture (Ctrl+C)", l.copyPicture),
			shifted("Copy the command line", fyne.KeyC, l.copyCommand),
		),
		fyne.NewMenu("Run",
			fyne.NewMenuItem("Play or pause (Space)", l.togglePlay),
			fyne.NewMenuItem("Step (.)", l.step),
			item("Restart", fyne.KeyR, l.restart),
			item("New seed", fyne.KeyN, l.reseed),
			line(),
			fyne.NewMenuItem("Wind back ([)", func() { l.tray.timeline.wind(-1) }),
			fyne.NewMenuItem("Wind on (])", func() { l.tray.timeline.wind(1) }),
			fyne.NewMenuItem("Faster (+)", func() { l.setSpeed(l.speed + 1) }),
			fyne.NewMenuItem("Slower (−)", func() { l.setSpeed(l.speed - 1) }),
			line(),
			item("Compare twins / stop", fyne.KeyT, l.toggleTwins),
			item("Phase diagram…", fyne.KeyD, l.askSweep),
		),
		fyne.NewMenu("View",
			item("Search presets", fyne.KeyF, l.search),
			fyne.NewMenuItem("Show the whole sheet (0)", l.unzoom),
			fyne.NewMenuItem("Presentation (F11)", l.togglePresenting),
			line(),
			checkedItem("Light theme", l.style.Light, func() { l.restyle(otherTheme) }),
			checkedItem("Classic HSV orientation colours", l.style.HSV, func() { l.restyle(otherHues) }),
		),
		fyne.NewMenu("Help",
			fyne.NewMenuItem("This model's equations (F1)", l.showEquations),
			fyne.NewMenuItem("Keys and clicks", func() { l.showPage("Keys and clicks", keysHelp) }),
			fyne.NewMenuItem("About Striate", func() {
				about := "Striate %s, a laboratory for the primary visual cortex.\nFree software under the BSD 3-clause licence."
				l.showMessage("About Striate", fmt.Sprintf(about, l.app.Metadata().Version))
			}),
		),
	)
}

func (l *lab) recentItem() *fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, path := range l.settings.Recent {
		label := filepath.Base(path) + "  (" + filepath.Base(filepath.Dir(path)) + ")"
		items = append(items, fyne.NewMenuItem(label, func() { l.openFile(path) }))
	}
	if items == nil {
		return &fyne.MenuItem{Label: "Open recent", Disabled: true}
	}
	return &fyne.MenuItem{Label: "Open recent", ChildMenu: fyne.NewMenu("", items...)}
}

func (l *lab) noteRecent(path string) {
	l.settings.Note(path)
	l.window.SetMainMenu(l.menu())
	l.remember()
}

func (l *lab) showError(err error) { l.showMessage("That did not work", sentence(err)) }

func (l *lab) showMessage(title, text string) { l.choose(title, text, []string{"OK"}, nil) }
