//go:build cgo

package desktop

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"
	"fyne.io/fyne/v2/theme"

	_ "striate/app/internal/desktop/locale" // see its comment
	"striate/app/internal/experiment"
	"striate/app/internal/heap"
	"striate/app/internal/library"
	"striate/assets"
	"striate/presets"
)

// An Identity is what FyneApp.toml says of the program.
type Identity struct {
	Name, ID, Version string
	Build             int
	Migrations        map[string]bool
}

const withoutWindow = `without one, use "striate run SCENARIO --png FILE"`

// Open shows a scenario, and then any file, until the window is closed or the context
// ends. It must be called from the main goroutine.
func Open(ctx context.Context, id Identity, config Config, first library.Entry, file string) (err error) {
	if err := checkDisplay(); err != nil {
		return err
	}
	if config.presets, err = presets.All(); err != nil {
		return err
	}
	var w *mainWindow
	defer func() {
		switch cause := recover(); {
		case cause != nil && w == nil:
			err = fmt.Errorf("the window cannot open (%v); check the display and its OpenGL driver, or, %s", cause, withoutWindow)
		case cause != nil:
			err = fmt.Errorf("an internal error closed the window (%v); please report it", cause)
		}
		if w != nil {
			w.experiment.Close()
		}
	}()
	heap.CollectOften(8 << 20)
	config.post = fyne.Do
	abandoned := config.Profile.Abandoned()
	room, limited := roomOnScreen()
	omitEmojiFont()
	w = newWindow(newApp(id), config, first)
	defer context.AfterFunc(ctx, func() { w.experiment.PostAndWait(w.experiment.Quit) })()
	size := fyne.NewSize(w.settings.Width, w.settings.Height)
	if limited {
		size = size.Min(room)
		w.window.CenterOnScreen()
	}
	w.window.Resize(size)
	w.window.SetMaster()
	w.refreshBeforeEachFrame()
	if path := os.Getenv("STRIATE_VITALS"); path != "" {
		w.logHealth(path)
	}
	if file != "" {
		w.experiment.OpenFile(file)
	} else {
		w.experiment.Post(func() { w.files.offerAbandoned(experiment.ReadAbandoned(abandoned)) })
	}
	omitDepthBuffer()
	w.window.ShowAndRun()
	return nil
}

// newApp names the app only once it is made, so that Fyne keeps its preferences in memory. The
// profile holds all that is remembered, and Fyne's watch on its own file races with its save at exit.
func newApp(id Identity) fyne.App {
	about := fyne.AppMetadata{
		Name: id.Name, Version: id.Version, Build: id.Build, Migrations: id.Migrations,
		Icon: fyne.NewStaticResource("icon.png", assets.Icon()),
	}
	fyneapp.SetMetadata(about)
	app := fyneapp.NewWithID("")
	about.ID = id.ID
	fyneapp.SetMetadata(about)
	return app
}

// omitEmojiFont puts a tiny font in the place of Fyne's emoji, of which it would keep a copy of 5 MB for each style of
// text. DejaVu and the system's fonts then supply the emoji that they have.
func omitEmojiFont() {
	if emoji, ok := theme.DefaultEmojiFont().(*fyne.StaticResource); ok && emoji != nil {
		emoji.StaticContent = theme.DefaultSymbolFont().Content()
	}
}

// checkDisplay comes first because GLFW panics where there is no display.
func checkDisplay() error {
	if runtime.GOOS != "windows" && runtime.GOOS != "darwin" && os.Getenv("DISPLAY") == "" {
		return errors.New("there is no display to open a window on (DISPLAY is not set); " + withoutWindow)
	}
	return nil
}
