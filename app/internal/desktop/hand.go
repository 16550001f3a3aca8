package desktop

import (
	"math"
	"slices"

	"striate/render"
	"striate/sim"
)

// A hand is the tool that the pointer holds over the maps, and the gesture under way.
type hand struct {
	// brush is nil for the probe.
	brush         *sim.Brush
	radius, angle float64
	// pin is an electrode in a model that has no probe of its own.
	pin *sim.Point

	// A gesture is on one panel, and has gone from one place to another.
	on       *panel
	from, to sim.Point
	moved    bool
}

var usualHand = hand{radius: 0.05, angle: 90}

// rounded keeps three places, which is finer than a pixel and short to write.
func rounded(p sim.Point, zoom sim.Zoom) sim.Point {
	grain := 1000 * math.Pow(10, math.Floor(math.Log10(zoom.Factor)+0.5))
	return sim.Point{X: math.Round(p.X*grain) / grain, Y: math.Round(p.Y*grain) / grain}
}

// press starts a gesture at a place on the cortex.
func (l *lab) press(p *panel, at sim.Point) {
	h := &l.hand
	h.on, h.from, h.to, h.moved = p, rounded(at, l.scenario.Zoom), rounded(at, l.scenario.Zoom), false
	if h.brush != nil {
		if l.mark(); !h.brush.Ends {
			l.paint(h.from)
		}
	}
}

// drag carries it on.
func (l *lab) drag(at sim.Point) {
	const leastTrack = 0.015
	h, at := &l.hand, rounded(at, l.scenario.Zoom)
	if h.on == nil || at == h.to || !h.moved && math.Hypot(at.X-h.from.X, at.Y-h.from.Y)*l.scenario.Zoom.Factor < leastTrack {
		return
	}
	switch track, ok := l.trackView(); {
	case h.brush != nil && !h.brush.Ends:
		l.paint(h.to, at)
	case h.brush == nil && ok:
		if l.scenario.Track = (sim.Track{h.from, at}); !h.moved {
			l.stage.borrow(h.on, false, track)
		}
		l.resight()
	}
	h.to, h.moved = at, true
}

// release ends it.
func (l *lab) release() {
	h := &l.hand
	switch track, ok := l.trackView(); {
	case h.on == nil:
	case h.brush != nil && h.brush.Ends:
		l.paint(h.from, h.to)
	case h.brush == nil && h.moved && ok:
		l.stage.borrow(h.on, true, track)
		l.status.tell("Esc takes the electrode out.")
	case h.brush == nil:
		l.placeElectrode(h.on, h.to)
	}
	h.on = nil
}

func (l *lab) trackView() (sim.View, bool) {
	views := l.viewsThat(func(v sim.View) bool { return v.Kind == sim.KindTrack })
	return append(views, sim.View{})[0], views != nil
}

func (l *lab) viewsThat(are func(sim.View) bool) (views []sim.View) {
	for _, v := range l.scenario.AvailableViews() {
		if are(v) {
			views = append(views, v)
		}
	}
	return views
}

func (l *lab) paint(path ...sim.Point) {
	h := l.hand
	stroke := sim.Stroke{Brush: h.brush.Name, Path: path, Radius: h.radius}
	if h.brush.Angled {
		stroke.Angle = h.angle
	}
	if h.brush.Timed {
		stroke.Lasts = l.scenario.Pace // a second on screen
	}
	if state, whole := l.current(); whole && slices.Contains(state.Frame(h.on.side).Brushes, stroke.Brush) {
		l.changes, l.takes.aim, l.unsaved.changed = l.player.Paint(h.on.side, stroke), nil, true
	}
}

// placeElectrode moves the model's probe on every side, and shows its views in the other panels.
func (l *lab) placeElectrode(on *panel, at sim.Point) {
	probed := l.viewsThat(func(v sim.View) bool { return v.Probed })
	if probed == nil {
		l.hand.pin = &at
		l.resight()
	} else {
		l.mark()
		for side := range l.sides() {
			for name, share := range map[string]float64{"probe_x": at.X, "probe_y": at.Y} {
				l.standing(side)[name] = sim.Number(share)
				l.changes, l.takes.aim = l.player.Set(side, name, sim.Number(share)), nil
			}
		}
		l.stage.borrow(on, true, probed[:min(len(probed), 3)]...)
	}
	l.status.tell("Esc takes the electrode out.")
}

// zoomAbout enlarges every map of the cortex by a factor, and keeps a place where it is on screen.
func (l *lab) zoomAbout(at sim.Point, factor float64) {
	old := l.scenario.Zoom
	zoom := sim.Zoom{Factor: math.Round(100*old.Factor*factor) / 100}.Within()
	keep := old.Factor / zoom.Factor
	zoom.Middle = sim.Point{X: at.X + keep*(old.Middle.X-at.X), Y: at.Y + keep*(old.Middle.Y-at.Y)}
	l.setZoom(zoom)
}

// pan moves the maps by shares of what is on show.
func (l *lab) pan(dx, dy float64) {
	zoom := l.scenario.Zoom
	zoom.Middle = sim.Point{X: zoom.Middle.X - dx/zoom.Factor, Y: zoom.Middle.Y - dy/zoom.Factor}
	l.setZoom(zoom)
}

func (l *lab) setZoom(zoom sim.Zoom) {
	zoom = zoom.Within()
	zoom.Middle = rounded(zoom.Middle, zoom)
	if l.scenario.Zoom = zoom; zoom.Factor == 1 {
		l.showSource()
	} else {
		l.status.tell("Zoomed in. Drag with the right button or with Shift to pan; 0 shows the whole sheet.")
	}
	l.resight()
}

// A sight is how the painter is to show the cortex.
type sight struct {
	// scenario holds only the zoom and the track.
	scenario sim.Scenario
	views    []sim.View
	pin      *sim.Point
}

func (s *sight) of(f *sim.Frame) render.Sight {
	seen := render.SightOf(&s.scenario, s.views, f)
	if s.pin != nil {
		seen.Electrode = s.pin
	}
	return seen
}

// resight tells the painter of a new zoom, track or electrode.
func (l *lab) resight() {
	l.feed.sight.Store(&sight{sim.Scenario{Zoom: l.scenario.Zoom, Track: l.scenario.Track}, slices.Clone(l.stage.views), l.hand.pin})
	signal(l.feed.paint)
}

// escape undoes one thing about how the run is looked at.
func (l *lab) escape() {
	switch {
	case l.stage.enlarged != none:
		l.stage.enlarge(none)
	case l.stage.own != nil || l.hand.pin != nil:
		l.hand.pin = nil
		l.stage.giveBack()
		l.showSource()
	case l.hand.brush != nil:
		l.tray.choose(nil)
	case l.presenting:
		l.togglePresenting()
	}
}
