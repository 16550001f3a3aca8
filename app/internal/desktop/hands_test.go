package desktop

import (
	"bytes"
	"encoding/csv"
	"image/png"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"striate/render"
	"striate/sim"
	"striate/sim/model"
)

// now waits until the window has caught up with all that has been asked.
func (b *bench) now() *sim.Frame {
	b.t.Helper()
	return b.until("the requests are done", func(*sim.Frame) bool { return !b.takes.adopting })
}

func (b *bench) windTo(time float64) *sim.Frame {
	b.t.Helper()
	b.seek(time)
	return b.now()
}

func (b *bench) key(name fyne.KeyName) {
	if focused := b.window.Canvas().Focused(); focused != nil {
		focused.TypedKey(&fyne.KeyEvent{Name: name})
	} else {
		b.typedKey(&fyne.KeyEvent{Name: name})
	}
}

// over waits for a panel's map, and returns the pointer's event at shares of that.
func (b *bench) over(panel int, x, y float32) *desktop.MouseEvent {
	b.t.Helper()
	p := b.stage.panels[panel]
	p.pixels(int(p.surface.Size().Width), int(p.surface.Size().Height))
	b.until("the map is drawn", func(*sim.Frame) bool { return p.laidOut().IsCortex() })
	area := p.laidOut().Area
	at := fyne.NewPos(float32(area.Min.X)+x*float32(area.Dx()), float32(area.Min.Y)+y*float32(area.Dy()))
	return &desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: at}, Button: desktop.MouseButtonPrimary}
}

// stroke presses on the first panel at one x and y, drags through any others, and lets go.
func (b *bench) stroke(xy ...float32) {
	b.t.Helper()
	s := b.stage.panels[0].surface
	s.MouseDown(b.over(0, xy[0], xy[1]))
	for pair := range slices.Chunk(xy[2:], 2) {
		s.Dragged(&fyne.DragEvent{PointEvent: b.over(0, pair[0], pair[1]).PointEvent})
	}
	s.DragEnd()
}

func (b *bench) takeBrush(name string) {
	b.until("the brushes are offered", func(*sim.Frame) bool { return len(b.tray.brushes) > 0 })
	b.tray.choose(&b.tray.brushes[slices.IndexFunc(b.tray.brushes, func(brush sim.Brush) bool { return brush.Name == name })])
}

func eyesOf(f *sim.Frame) []float32 {
	return f.View("ocular_dominance", sim.History{}).(*sim.ScalarMap).Values
}

func TestAnElectrodeBorrowsPanelsAndGivesThemBack(t *testing.T) {
	b := openSmall(t, "living-cortex", "5")
	own := namesOf(b.stage.views)
	b.stroke(0.25, 0.75)
	if f := b.now(); math.Abs(f.Params.Float("probe_x")-0.25) > 0.01 || math.Abs(f.Params.Float("probe_y")-0.75) > 0.01 {
		t.Errorf("the probe is at %v, %v", f.Params["probe_x"], f.Params["probe_y"])
	}
	if got := slices.Sorted(slices.Values(namesOf(b.stage.views))); !slices.Equal(got, []string{"column_raster", "column_tuning", "orientation", "potential"}) {
		t.Errorf("the panels show %v", got)
	}
	b.key(fyne.KeyEscape)
	b.stroke(0.1, 0.1, 0.5, 0.5, 0.9, 0.1)
	if track := b.scenario.Track; !slices.Contains(namesOf(b.stage.views), "track") || math.Abs(track[1].X-0.9) > 0.01 {
		t.Errorf("the track is %v, and the panels show %v", track, namesOf(b.stage.views))
	}
	if b.key(fyne.KeyEscape); !slices.Equal(namesOf(b.stage.views), own) {
		t.Errorf("the panels are left with %v", namesOf(b.stage.views))
	}
}

func TestZoomIsLinkedAndTheKeyboardPaints(t *testing.T) {
	b := openSmall(t, "coupled-maps", "20")
	b.windTo(1)
	b.over(0, 0, 0)
	b.stage.panels[1].surface.Scrolled(&fyne.ScrollEvent{PointEvent: b.over(1, 0.01, 0.01).PointEvent, Scrolled: fyne.Delta{DY: 50}})
	b.until("the other panel follows", func(*sim.Frame) bool { return b.stage.panels[0].laidOut().Share(1e4, 1e4).X < 0.7 })
	b.takeBrush("right_eye")
	b.key(fyne.KeyF6)
	b.key(fyne.KeyReturn)
	f := b.now()
	m := f.View("ocular_dominance", sim.History{}).(*sim.ScalarMap)
	if site, _ := m.SiteAt(b.scenario.Zoom.Middle); m.Values[site] != 1 || len(f.Events) != 1 {
		t.Errorf("m is %v in the middle of the zoom, after %v", m.Values[site], f.Events)
	}
}

func TestUndoAndRedoComeBackToTheSameBits(t *testing.T) {
	b := openSmall(t, "coupled-maps", "20")
	before := b.windTo(3)
	b.takeBrush("left_eye")
	b.stroke(0.2, 0.2, 0.8, 0.8)
	painted := b.windTo(5)
	b.change(b.row("gamma").param, sim.Number(0.05))
	changed := b.windTo(8)
	b.reseed()
	b.now()
	for i, step := range []struct {
		do   func()
		want *sim.Frame
	}{{b.undo, changed}, {b.undo, painted}, {b.undo, before}, {b.redo, painted}, {b.redo, changed}} {
		step.do()
		if got := b.now(); got.Time != step.want.Time || !slices.Equal(eyesOf(got), eyesOf(step.want)) || b.scenario.Params["gamma"] != step.want.Params["gamma"] {
			t.Fatalf("step %d ends at t = %v with γ = %v", i, got.Time, b.scenario.Params["gamma"])
		}
	}
	b.windTo(4)
	b.change(b.row("bias").param, sim.Number(0.2))
	if f := b.windTo(8); f.Params["gamma"] != before.Params["gamma"] || len(b.takes.redo) > 0 {
		t.Errorf("the new branch has kept the old one's γ = %v", f.Params["gamma"])
	}
}

func TestTwinsDifferOnlyInWhatIsChanged(t *testing.T) {
	b := openSmall(t, "coupled-maps", "20")
	b.windTo(2)
	b.toggleTwins()
	b.windTo(4)
	if state, _ := b.current(); !slices.Equal(eyesOf(state.Frame(0)), eyesOf(state.Frame(1))) {
		t.Fatal("the twins part for no reason")
	}
	b.change(b.row("bias").param, sim.Number(3))
	changed := b.windTo(20).Measure("od_right_share")
	b.until("both are read", func(*sim.Frame) bool {
		share := b.controls.readings["od_right_share"]
		return share[1].Text == render.Number(changed, 3) && share[0].Text < share[1].Text && share[0].Text != "" && strings.Contains(b.heading.twins, "B: bias = 3")
	})
	if b.keepSide(1); b.now().Params.Float("bias") != 3 || len(b.stage.panels) != 4 {
		t.Error("B does not go on alone")
	}
}

func TestSavedFilesOpenOnTheSameState(t *testing.T) {
	b := openSmall(t, "coupled-maps", "20")
	b.takeBrush("pinwheels")
	b.stroke(0.3, 0.5, 0.6, 0.5)
	want := b.windTo(6)
	for name, save := range map[string]func(){"a.png": b.saveAllPanels, "a.striate": b.saveSnapshot} {
		save()
		b.enter(name)
		path, loaded := b.saved(name).Name(), b.loaded
		b.openFile(path)
		got := b.until("it opens", func(*sim.Frame) bool { return b.loaded != loaded && !b.takes.adopting })
		if !slices.Equal(eyesOf(got), eyesOf(want)) || b.playing || b.Profile.Settings().Recent[0] != path {
			t.Errorf("%s opens at t = %v, and the recent files are %v", name, got.Time, b.Profile.Settings().Recent)
		}
	}
}

func TestExports(t *testing.T) {
	b := openSmall(t, "domain-wall", "20")
	b.windTo(2)
	figure := func() { b.exportFigure(0, b.stage.views[:1]) }
	export := map[string]func(){"a.png": figure, "a.svg": figure, "a.pdf": figure, "a.npz": b.saveArrays, "a.csv": b.saveMeasures}
	for name, start := range map[string]string{"a.png": "\x89PNG", "a.svg": "<?xml", "a.pdf": "%PDF", "a.npz": "PK", "a.csv": "time,"} {
		export[name]()
		b.enter(name)
		if content, err := io.ReadAll(b.saved(name)); err != nil || !bytes.HasPrefix(content, []byte(start)) {
			t.Errorf("%s is not of its kind (%v)", name, err)
		}
	}
	picture, err := png.Decode(b.saved("a.png"))
	must(t, err)
	rows, err := csv.NewReader(b.saved("a.csv")).ReadAll()
	must(t, err)
	if red, _, _, _ := picture.At(0, 0).RGBA(); picture.Bounds().Dx() != 1380 || red != 0xffff || rows[len(rows)-1][0] != "2" {
		t.Errorf("the picture is %v, and the table ends with %v", picture.Bounds(), rows[len(rows)-1])
	}
	if b.copyCommand(); !strings.HasPrefix(b.app.Clipboard().Content(), "striate run domain-wall --set size=20 --until 2 ") {
		t.Errorf("the command is %s", b.app.Clipboard().Content())
	}
}

func (b *bench) answer(text string) {
	b.t.Helper()
	for _, o := range test.LaidOutObjects(b.window.Canvas().Overlays().Top()) {
		if button, ok := o.(*answer); ok && button.Text == text {
			test.Tap(button)
			return
		}
	}
	b.t.Fatal("there is no answer", text)
}

func TestUnsavedWorkIsAskedAboutAndSurvivesACrash(t *testing.T) {
	b := openSmall(t, "coupled-maps", "20")
	b.windTo(2)
	b.change(b.row("bias").param, sim.Number(0.4))
	want := b.windTo(3)
	b.askToQuit()
	if b.answer("Cancel"); b.closed {
		t.Fatal("it has closed")
	}
	b.until("the work is kept", func(f *sim.Frame) bool { return b.unsaved.kept == f && !b.unsaved.writing })

	// The next window finds the file as a crash would leave it.
	next := openSmall(t, "rainbows", "20")
	next.offerAbandoned(b.Profile.Abandoned())
	next.answer("Restore")
	if got := next.now(); !slices.Equal(eyesOf(got), eyesOf(want)) {
		t.Errorf("it comes back at t = %v", got.Time)
	}
	next.askToQuit()
	next.answer("Save…")
	next.enter("mine")
	for !next.closed {
		(<-next.queue)()
	}
	if _, err := os.Stat(filepath.Join(next.folder, "mine.toml")); err != nil || next.Profile.Abandoned() != nil || b.Profile.Abandoned() != nil {
		t.Errorf("after saving: %v, and %v is left", err, next.Profile.Abandoned())
	}
}

func TestEveryModelHasItsEquations(t *testing.T) {
	l := &lab{Surroundings: Surroundings{Manual: os.DirFS("../../..")}}
	for _, m := range model.All() {
		l.scenario = sim.NewScenario(m)
		if page := l.equations(); len(page) < 400 || !strings.Contains(page, m.Source) || strings.Contains(page, "](") || strings.Contains(page, "\n|") {
			t.Errorf("the page of %s is %s", m.Name, page)
		}
	}
}
