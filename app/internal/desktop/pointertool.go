package desktop

import (
	"math"
	"slices"

	"striate/app/internal/experiment"
	"striate/sim"
)

// A pointerTool is what the pointer does on the maps of the cortex: it probes or paints, zooms and pans.
type pointerTool struct {
	ui         *ui
	experiment *experiment.Experiment
	painter    *painter
	grid       *panelGrid

	// brush is nil for the probe.
	brush         *sim.Brush
	radius, angle float64
	// masks is in use in place of either, while it has a mask.
	masks maskTool
	// spans is the drag, if any, of a plot's spans.
	spans *spanDrag
	// pin is an electrode in a model that has no probe of its own.
	pin *sim.Point

	// A gesture is on one panel, and has gone from one place to another.
	dragging *panel
	from, to sim.Point
	moved    bool
}

func newPointerTool(ui *ui, e *experiment.Experiment, p *painter) *pointerTool {
	return &pointerTool{ui: ui, experiment: e, painter: p, radius: 0.05, angle: 90, masks: maskTool{action: sim.MaskDraw, radius: 0.025}}
}

func (t *pointerTool) zoom() sim.Zoom { return t.experiment.Scenario().Zoom }

// rounded keeps three places, which is finer than a pixel and short to write.
func rounded(p sim.Point, zoom sim.Zoom) sim.Point {
	parts := 1000 * math.Pow(10, math.Floor(math.Log10(zoom.Factor)+0.5))
	return sim.Point{X: math.Round(p.X*parts) / parts, Y: math.Round(p.Y*parts) / parts}
}

// press starts a gesture at a place on the cortex.
func (t *pointerTool) press(p *panel, at sim.Point) {
	t.dragging, t.from, t.to, t.moved = p, rounded(at, t.zoom()), rounded(at, t.zoom()), false
	if t.brush != nil {
		if t.experiment.BeginChange(); !t.brush.Ends {
			t.paint(t.from)
		}
	}
}

// drag carries it on.
func (t *pointerTool) drag(at sim.Point) {
	const leastTrack = 0.015
	at = rounded(at, t.zoom())
	if t.dragging == nil || at == t.to || !t.moved && math.Hypot(at.X-t.from.X, at.Y-t.from.Y)*t.zoom().Factor < leastTrack {
		return
	}
	switch track, ok := t.trackView(); {
	case t.brush != nil && !t.brush.Ends:
		t.paint(t.to, at)
	case t.brush == nil && ok:
		if t.experiment.SetTrack(sim.Track{t.from, at}); !t.moved {
			t.grid.showTemporarily(t.dragging, false, track)
		}
		t.updateOverlay()
	}
	t.to, t.moved = at, true
}

// release ends it.
func (t *pointerTool) release() {
	switch track, ok := t.trackView(); {
	case t.dragging == nil:
	case t.spans != nil:
		t.releaseSpan()
	case t.masks.path != nil:
		t.endMaskEdit()
	case t.brush != nil && t.brush.Ends:
		t.paint(t.from, t.to)
	case t.brush == nil && t.moved && ok:
		t.grid.showTemporarily(t.dragging, true, track)
		t.ui.status.tell("Esc takes the electrode out.")
	case t.brush == nil:
		t.placeElectrode(t.dragging, t.to)
	}
	t.dragging = nil
}

func (t *pointerTool) trackView() (sim.View, bool) {
	views := t.viewsThat(func(v sim.View) bool { return v.Kind == sim.KindTrack })
	return append(views, sim.View{})[0], views != nil
}

func (t *pointerTool) viewsThat(are func(sim.View) bool) (views []sim.View) {
	for _, v := range t.experiment.Declared().AvailableViews() {
		if are(v) {
			views = append(views, v)
		}
	}
	return views
}

func (t *pointerTool) paint(path ...sim.Point) {
	stroke := sim.Stroke{Brush: t.brush.Name, Path: path, Radius: t.radius}
	if t.brush.Angled {
		stroke.Angle = t.angle
	}
	if t.brush.Timed {
		stroke.Lasts = t.experiment.Scenario().Pace // a second on screen
	}
	t.experiment.Paint(t.dragging.side, stroke)
}

// placeElectrode moves the model's probe on every side, and shows its views in the other panels.
func (t *pointerTool) placeElectrode(on *panel, at sim.Point) {
	probed := t.viewsThat(func(v sim.View) bool { return v.Probed })
	if probed == nil {
		t.pin = &at
		t.updateOverlay()
	} else {
		t.experiment.MoveProbe(at)
		t.grid.showTemporarily(on, true, probed[:min(len(probed), 3)]...)
	}
	t.ui.status.tell("Esc takes the electrode out.")
}

// zoomAbout enlarges every map of the cortex by a factor, and keeps a place where it is on screen.
func (t *pointerTool) zoomAbout(at sim.Point, factor float64) {
	old := t.zoom()
	zoom := sim.Zoom{Factor: math.Round(100*old.Factor*factor) / 100}.Within()
	keep := old.Factor / zoom.Factor
	zoom.Middle = sim.Point{X: at.X + keep*(old.Middle.X-at.X), Y: at.Y + keep*(old.Middle.Y-at.Y)}
	t.setZoom(zoom)
}

// pan moves the maps by shares of what is on show.
func (t *pointerTool) pan(dx, dy float64) {
	zoom := t.zoom()
	zoom.Middle = sim.Point{X: zoom.Middle.X - dx/zoom.Factor, Y: zoom.Middle.Y - dy/zoom.Factor}
	t.setZoom(zoom)
}

func (t *pointerTool) setZoom(zoom sim.Zoom) {
	zoom = zoom.Within()
	zoom.Middle = rounded(zoom.Middle, zoom)
	if t.experiment.SetZoom(zoom); zoom.Factor == 1 {
		t.ui.status.clearNotice()
	} else {
		t.ui.status.tell("Zoomed in. Drag with the right button or with Shift to pan; 0 shows the whole sheet.")
	}
	t.updateOverlay()
}

// updateOverlay tells the painter of a new zoom, track or electrode.
func (t *pointerTool) updateOverlay() {
	t.painter.setOverlay(&overlay{sim.Scenario{Zoom: t.zoom(), Track: t.experiment.Scenario().Track}, slices.Clone(t.grid.views), t.pin})
}

// removeElectrode takes it out and brings back the earlier views. It tells whether there was one.
func (t *pointerTool) removeElectrode() bool {
	if t.grid.replaced == nil && t.pin == nil {
		return false
	}
	t.pin = nil
	t.grid.restoreViews()
	t.ui.status.clearNotice()
	return true
}
