package desktop

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"striate/app/internal/library"
	"striate/sim"
)

// openRawExperiment shows some views of the preset.
func openRawExperiment(t *testing.T, views ...string) *testWindow {
	t.Helper()
	b := openSmall(t, "coupled-maps", "20")
	entry, err := library.Find("raw-experiment")
	must(t, err)
	entry.Views = views
	b.experiment.Open(entry)
	b.now()
	return b
}

func (b *testWindow) edited() *sim.Frame {
	b.t.Helper()
	return b.until("the edits are applied", func(*sim.Frame) bool { return !b.experiment.Editing() })
}

// drawn waits until the first panel has drawn data that meets a condition.
func (b *testWindow) drawn(what string, met func(sim.Data) bool) {
	b.t.Helper()
	p := b.grid.panels[0]
	p.pixels(int(p.input.Size().Width), int(p.input.Size().Height))
	b.until(what, func(*sim.Frame) bool { return p.laidOut().Data() != nil && met(p.laidOut().Data()) })
}

func TestAMaskIsDrawnOnTheRawPicture(t *testing.T) {
	b := openRawExperiment(t, "orientation")
	b.key(fyne.KeyM)
	b.key(fyne.KeyM)
	if got := b.grid.panels[0].view.Name; got != "raw_picture" || b.tool.masks.chosen.Param != "draw_vessels" || !b.bottomBar.masks.object.Visible() {
		t.Fatalf("the panel shows %s, and the tool is %v", got, b.tool.masks.chosen)
	}
	b.drawn("the raw picture is drawn", func(d sim.Data) bool { _, ok := d.(*sim.ScalarMap); return ok })
	p, loaded := b.grid.panels[0], b.experiment.Loaded()
	p.input.MouseDown(b.over(0, 0.25, 0.5))
	for _, x := range []float32{0.4, 0.6, 0.75} {
		p.input.Dragged(&fyne.DragEvent{PointEvent: b.over(0, x, 0.5).PointEvent})
	}
	under := b.over(0, 0.5, 0.5).Position
	b.until("the stroke shows while the pointer is down", func(*sim.Frame) bool {
		red, green, _, _ := p.pixels(p.size.X, p.size.Y).At(int(under.X), int(under.Y)).RGBA()
		return red > green+0x2000
	})
	if b.experiment.Loaded() != loaded {
		t.Error("the stroke was applied before its release")
	}
	p.input.DragEnd()
	f := b.edited()
	edits, err := sim.ParseMaskEdits(f.Params["draw_vessels"].String())
	must(t, err)
	m := f.View("raw_picture", sim.History{}).(*sim.ScalarMap)
	if len(edits) != 1 || len(edits[0].Path) != 2 || math.Abs(edits[0].Path[1].X-m.Left-0.75*float64(m.Cols)) > 0.5 {
		t.Errorf("a straight stroke to three quarters of %d pixels is %q", m.Cols, edits)
	}
	if middle, _ := m.SiteAt(sim.Point{X: 0.5, Y: 0.5}); m.Tints[0].Marks[middle] || !m.Tints[1].Marks[middle] {
		t.Error("the middle of the stroke is not tinted as a vessel")
	}
	b.until("the preview is gone", func(*sim.Frame) bool { return p.preview.Load() == nil })
	if b.key(fyne.KeyEscape); b.tool.masks.chosen != nil || !b.bottomBar.timeline.Visible() {
		t.Error("Esc does not go back to the probe")
	}
}

func TestTheButtonsOfAMask(t *testing.T) {
	b := openRawExperiment(t, "raw_picture")
	test.Tap(b.grid.panels[0].controls.masks)
	bar := b.bottomBar.masks
	test.Tap(bar.invert)
	if b.edited(); b.window.Canvas().Overlays().Top() == nil || b.experiment.Unsaved() || b.tool.masks.chosen == nil {
		t.Error("an empty mask must be reported and taken back, and leave the tool in hand")
	}
	b.dialogs.closeAll()
	test.Tap(bar.actions[sim.MaskOutline])
	b.stroke(0.5, 0.5) // encloses nothing
	b.stroke(0.1, 0.1, 0.9, 0.1, 0.9, 0.9, 0.1, 0.9)
	bar.thresholdItems()[0].Action()
	test.Tap(bar.actions[sim.MaskErase])
	b.stroke(0.5, 0.5)
	bar.thresholdItems()[1].Action()
	edits, err := sim.ParseMaskEdits(b.edited().Params["draw_cortex"].String())
	must(t, err)
	if len(edits) != 3 || len(edits[0].Path) != 4 || edits[1].Percent != 90 || edits[2].Action != sim.MaskErase || !bar.thresholdItems()[1].Checked {
		t.Errorf("the mask is %q", edits)
	}
	if test.Tap(bar.clear); b.edited().Params["draw_cortex"] != sim.Text("") {
		t.Error("the mask is not cleared")
	}
}

func TestConditionsAreSteppedThrough(t *testing.T) {
	b := openRawExperiment(t, "condition", "tuning")
	shows := func(caption string) {
		b.drawn("it shows "+caption, func(d sim.Data) bool { return d.(*sim.ScalarMap).Caption == caption })
	}
	shows("0°, 1 of 8")
	b.key(fyne.KeyP)
	shows("157.5°, 8 of 8")
	test.Tap(b.grid.panels[0].controls.next)
	b.key(fyne.KeyN)
	shows("22.5°, 2 of 8")

	tuning := func() sim.Series { return b.now().View("tuning", sim.History{}).(*sim.Plot).Series[0] }
	before := tuning()
	b.stroke(0.3, 0.6)
	if after := tuning(); slices.Equal(after.Y, before.Y) || len(after.YIntervals) != len(after.Y) {
		t.Errorf("after a click the tuning is %v", after)
	}
}

// dragFrames drags across the time course in the first panel, from one frame to another.
func (b *testWindow) dragFrames(from, to float64) {
	b.t.Helper()
	p := b.grid.panels[0]
	want := b.edited().View("time_course", sim.History{}).(*sim.Plot)
	b.drawn("the windows are drawn", func(d sim.Data) bool { return slices.Equal(d.(*sim.Plot).Spans, want.Spans) })
	at := func(frame float64) fyne.PointEvent {
		area, r := p.laidOut().Area, want.X.Range
		return fyne.PointEvent{Position: fyne.NewPos(float32(float64(area.Min.X)+(frame-r.Min)/(r.Max-r.Min)*float64(area.Dx())), float32(area.Min.Y+20))}
	}
	p.input.MouseDown(&desktop.MouseEvent{PointEvent: at(from), Button: desktop.MouseButtonPrimary})
	p.input.Dragged(&fyne.DragEvent{PointEvent: at(to)})
	p.input.DragEnd()
}

func TestWindowsAreMadeAndDraggedOnTheTimeCourse(t *testing.T) {
	b := openRawExperiment(t, "time_course")
	b.experiment.RestartWith(sim.Values{"baseline": sim.Text(""), "response": sim.Text("1:10")})
	for _, c := range []struct {
		from, to float64
		want     string
	}{{10.45, 9.5, " 1:9"}, {0.55, 5.5, " 6:9"}, {1, 8, "1:5 6:9"}, {5.5 - 0.02, 3.5, "1:3 6:9"}, {7, 6, "1:3 5:8"}} {
		b.dragFrames(c.from, c.to)
		if v := b.edited().Params; v["baseline"].String()+" "+v["response"].String() != c.want {
			t.Fatalf("a drag from %v to %v gives %s and %s, want %s", c.from, c.to, v["baseline"], v["response"], c.want)
		}
	}
}

func TestSpansStayApartAndWithinThePlot(t *testing.T) {
	for _, c := range []struct {
		from, to float64
		want     string
	}{
		{7, 99, "10:12 2:3"}, {7, 4, "4:6 2:3"}, {2.5, 10.5, "6:8 10:11"}, {2.5, -5, "6:8 1:2"}, // moved
		{5.5, 0, "4:8 2:3"}, {8.5, 99, "6:12 2:3"}, {8.5, 0, "6:6 2:3"}, {3.5, 9, "6:8 2:5"}, // resized
		{11, 1, "4:11 2:3"}, {1, 1.2, "6:8 1:1"}, // drawn anew
	} {
		spans := []sim.Span{{First: 6, Last: 8}, {First: 2, Last: 3}}
		d := newSpanDrag(slices.Clone(spans), 12, c.from, 0.2)
		d.moveTo(c.to)
		spans[d.index] = d.now
		var got []string
		for _, s := range spans {
			got = append(got, fmt.Sprintf("%d:%d", s.First, s.Last))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("a drag from %v to %v gives %v, want %s", c.from, c.to, got, c.want)
		}
	}
}

func TestWithNoSpansADragMakesTheFirst(t *testing.T) {
	d := newSpanDrag([]sim.Span{{Name: "response"}, {Name: "baseline"}}, 12, 9.2, 0.2)
	if d.moveTo(5.9); d.index != 0 || d.now != (sim.Span{Name: "response", First: 6, Last: 9}) {
		t.Errorf("it makes %v", d.now)
	}
}

func TestTheMethodsParagraphIsCopiedForAMeasuredFileAlone(t *testing.T) {
	b := openRawExperiment(t, "orientation")
	if b.files.copyMethods(); !strings.Contains(b.app.Clipboard().Content(), "frames 6 to 10") {
		t.Errorf("the clipboard has %q", b.app.Clipboard().Content())
	}
	b = openSmall(t, "coupled-maps", "20")
	b.app.Clipboard().SetContent("as it was")
	if b.files.copyMethods(); b.app.Clipboard().Content() != "as it was" {
		t.Errorf("a model's run put %q on the clipboard", b.app.Clipboard().Content())
	}
}
