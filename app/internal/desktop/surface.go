package desktop

import (
	"image"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"striate/render"
	"striate/sim"
)

// A surface lets the pointer and the keyboard work on a panel's picture.
type surface struct {
	widget.BaseWidget
	lab   *lab
	panel *panel
	// at is the pointer's place, which the arrow keys move too.
	at             fyne.Position
	panning, keyed bool
}

func newSurface(lab *lab, p *panel) *surface {
	s := &surface{lab: lab, panel: p}
	s.ExtendBaseWidget(s)
	return s
}

func (s *surface) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(s.panel.raster)
}

// pixels is the number of them to a point.
func (s *surface) pixels() float64 { return float64(s.panel.size.X) / float64(max(s.Size().Width, 1)) }

// place gives the pointer's pixel and its place on the cortex, and tells whether it is over that.
func (s *surface) place() (pixel image.Point, share sim.Point, over bool) {
	x, y, layout := float64(s.at.X)*s.pixels(), float64(s.at.Y)*s.pixels(), s.panel.laidOut()
	pixel = image.Pt(int(x), int(y))
	return pixel, layout.Share(x, y), layout.IsCortex() && pixel.In(layout.Area)
}

// moveTo carries on any gesture, and has the pointer drawn.
func (s *surface) moveTo(at fyne.Position) {
	if area := s.panel.laidOut().Area; s.panning && !area.Empty() {
		s.lab.pan(float64(at.X-s.at.X)*s.pixels()/float64(area.Dx()), float64(at.Y-s.at.Y)*s.pixels()/float64(area.Dy()))
	}
	s.at = at
	pixel, share, _ := s.place()
	h, pointer := &s.lab.hand, &render.Pointer{At: pixel, Marked: s.keyed}
	if h.on == s.panel {
		s.lab.drag(share)
	}
	if h.brush != nil {
		if pointer.Radius = h.radius; h.brush.Ends && h.on == s.panel {
			pointer.From, pointer.Radius = new(h.from), 0.01
		}
	}
	s.point(pointer)
}

func (s *surface) point(p *render.Pointer) {
	s.panel.pointer.Store(p)
	signal(s.lab.feed.paint)
}

func (s *surface) press() {
	if pixel, share, over := s.place(); !s.lab.goToCell(s.panel, pixel) && over {
		s.lab.press(s.panel, share)
	}
}

func (s *surface) release() {
	if s.panning = false; s.lab.hand.on == s.panel {
		s.lab.release()
		s.moveTo(s.at)
	}
}

func (s *surface) help() string {
	switch b := s.lab.hand.brush; {
	case s.keyed:
		return "Arrows move the pointer, Enter clicks, and D starts and ends a drag. Z and X zoom, Page keys and Home/End pan, and V chooses the view."
	case !s.panel.laidOut().IsCortex():
		return s.panel.view.Help
	case b != nil:
		return b.Help + " Esc goes back to the probe."
	}
	return "Click to place an electrode, or drag a track for it. The wheel zooms. " + s.panel.view.Help
}

func (s *surface) MouseIn(e *desktop.MouseEvent) {
	s.MouseMoved(e)
	s.lab.status.helpOn(s.help)(true)
}

func (s *surface) MouseMoved(e *desktop.MouseEvent) {
	s.keyed = false
	s.moveTo(e.Position)
}

func (s *surface) MouseOut() {
	s.panning = false
	s.point(nil)
	s.lab.status.helpOn(s.help)(false)
}

func (s *surface) MouseDown(e *desktop.MouseEvent) {
	s.lab.window.Canvas().Unfocus()
	s.at, s.panning = e.Position, e.Button != desktop.MouseButtonPrimary || e.Modifier&fyne.KeyModifierShift != 0
	if !s.panning {
		s.press()
	}
}

func (s *surface) MouseUp(*desktop.MouseEvent) { s.release() }
func (s *surface) Dragged(e *fyne.DragEvent)   { s.moveTo(e.Position) }
func (s *surface) DragEnd()                    { s.release() }

func (s *surface) Scrolled(e *fyne.ScrollEvent) {
	const perNotch = 25 // of Fyne's, about
	s.at = e.Position
	s.zoom(math.Pow(1.25, max(-2, min(float64(e.Scrolled.DY)/perNotch, 2))))
}

func (s *surface) zoom(factor float64) {
	if _, share, over := s.place(); over {
		s.lab.zoomAbout(share, factor)
	}
}

func (s *surface) Cursor() desktop.Cursor { return desktop.CrosshairCursor }

func (s *surface) FocusGained() {
	area := s.panel.laidOut().Area
	middle := area.Min.Add(area.Max).Div(2)
	s.keyed = true
	s.moveTo(fyne.NewPos(float32(float64(middle.X)/s.pixels()), float32(float64(middle.Y)/s.pixels())))
	s.lab.status.helpOn(s.help)(true)
}

func (s *surface) FocusLost() {
	s.release()
	s.keyed = false
	s.MouseOut()
}

func (s *surface) TypedRune(rune) {}

func (s *surface) TypedKey(e *fyne.KeyEvent) {
	const stride, panStride = 6, 0.15
	moves := map[fyne.KeyName]fyne.Delta{fyne.KeyLeft: {DX: -stride}, fyne.KeyRight: {DX: stride}, fyne.KeyUp: {DY: -stride}, fyne.KeyDown: {DY: stride}}
	pans := map[fyne.KeyName][2]float64{fyne.KeyHome: {panStride, 0}, fyne.KeyEnd: {-panStride, 0}, fyne.KeyPageUp: {0, panStride}, fyne.KeyPageDown: {0, -panStride}}
	switch name := e.Name; name {
	case fyne.KeyLeft, fyne.KeyRight, fyne.KeyUp, fyne.KeyDown:
		to := s.at.Add(moves[name])
		s.keyed = true
		s.moveTo(fyne.NewPos(max(0, min(to.X, s.Size().Width)), max(0, min(to.Y, s.Size().Height))))
	case fyne.KeyHome, fyne.KeyEnd, fyne.KeyPageUp, fyne.KeyPageDown:
		s.lab.pan(pans[name][0], pans[name][1])
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeyD:
		held := s.lab.hand.on == s.panel
		if !held {
			s.press()
		}
		if held || name != fyne.KeyD {
			s.release()
		}
	case fyne.KeyZ, fyne.KeyX:
		s.zoom(map[bool]float64{true: 1.25, false: 0.8}[name == fyne.KeyZ])
	case fyne.KeyV:
		s.panel.chooser.onTap()
	default:
		s.lab.typedKey(e)
	}
}
