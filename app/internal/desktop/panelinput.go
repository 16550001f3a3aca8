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

// A panelInput lets the pointer and the keyboard work on a panel's picture.
type panelInput struct {
	widget.BaseWidget
	ui    *ui
	tool  *pointerTool
	panel *panel
	// at is the pointer's place, which the arrow keys move too.
	at                  fyne.Position
	panning, byKeyboard bool
}

func newPanelInput(ui *ui, tool *pointerTool, p *panel) *panelInput {
	in := &panelInput{ui: ui, tool: tool, panel: p}
	in.ExtendBaseWidget(in)
	return in
}

func (in *panelInput) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(in.panel.raster)
}

// pixels is the number of them to a point.
func (in *panelInput) pixels() float64 {
	return float64(in.panel.size.X) / float64(max(in.Size().Width, 1))
}

// place gives the pointer's pixel and its place on the cortex, and tells whether it is over that.
func (in *panelInput) place() (pixel image.Point, share sim.Point, over bool) {
	x, y, layout := float64(in.at.X)*in.pixels(), float64(in.at.Y)*in.pixels(), in.panel.laidOut()
	pixel = image.Pt(int(x), int(y))
	return pixel, layout.Share(x, y), layout.IsCortex() && pixel.In(layout.Area)
}

// moveTo carries on any gesture, and has the pointer drawn.
func (in *panelInput) moveTo(at fyne.Position) {
	if area := in.panel.laidOut().Area; in.panning && !area.Empty() {
		in.tool.pan(float64(at.X-in.at.X)*in.pixels()/float64(area.Dx()), float64(at.Y-in.at.Y)*in.pixels()/float64(area.Dy()))
	}
	in.at = at
	pixel, share, _ := in.place()
	pointer := &render.Pointer{At: pixel, Marked: in.byKeyboard}
	switch held := in.tool.dragging == in.panel; {
	case held && in.tool.spans != nil:
		in.tool.dragSpan(pixel)
		pointer = nil // its reading would hide the spans
	case held && in.tool.masks.path != nil:
		in.tool.extendMaskEdit(share)
	case held:
		in.tool.drag(share)
	}
	if in.tool.drawsOn(in.panel) && in.tool.masks.action != sim.MaskOutline {
		pointer.Radius = in.tool.masks.radius
	} else if in.tool.brush != nil && pointer != nil {
		if pointer.Radius = in.tool.radius; in.tool.brush.Ends && in.tool.dragging == in.panel {
			pointer.From, pointer.Radius = new(in.tool.from), 0.01
		}
	}
	in.point(pointer)
}

func (in *panelInput) point(p *render.Pointer) {
	in.panel.pointer.Store(p)
	if in.panel.isEdited() {
		in.tool.painter.wakeEdited.Raise()
	} else {
		in.tool.painter.wakeOthers.Raise()
	}
}

func (in *panelInput) press() {
	pixel, share, over := in.place()
	layout := in.panel.laidOut()
	switch col, row, onDiagram := layout.Cell(pixel); {
	case onDiagram:
		in.tool.experiment.GoToCell(col, row)
	case in.panel.spans() != nil && pixel.In(layout.Area):
		in.tool.pressSpan(in.panel, pixel)
	case in.tool.drawsOn(in.panel) && layout.IsCortex():
		in.tool.beginMaskEdit(in.panel, share, over)
	case over:
		in.tool.press(in.panel, share)
	}
}

func (in *panelInput) release() {
	if in.panning = false; in.tool.dragging == in.panel {
		in.tool.release()
		in.moveTo(in.at)
	}
}

func (in *panelInput) help() string {
	switch b := in.tool.brush; {
	case in.byKeyboard:
		return "Arrows move the pointer, Enter clicks, and D starts and ends a drag. Z and X zoom, Page keys and Home/End pan, and V chooses the view."
	case in.panel.spans() != nil:
		return spanHelp(in.panel.spans()) + " " + in.panel.view.Help
	case in.tool.drawsOn(in.panel):
		return in.tool.masks.help()
	case in.panel.view.Masks != nil:
		return "To draw a mask here, click Masks or press M. " + in.panel.view.Help
	case in.panel.view.Stepped != "":
		return "P and N step to the previous and the next. " + in.panel.view.Help
	case !in.panel.laidOut().IsCortex():
		return in.panel.view.Help
	case b != nil:
		return b.Help + " Esc goes back to the probe."
	}
	return "Click to place an electrode, or drag a track for it. The wheel zooms. " + in.panel.view.Help
}

func (in *panelInput) MouseIn(e *desktop.MouseEvent) {
	in.MouseMoved(e)
	in.ui.status.helpOn(in.help)(true)
}

func (in *panelInput) MouseMoved(e *desktop.MouseEvent) {
	in.byKeyboard = false
	in.moveTo(e.Position)
}

func (in *panelInput) MouseOut() {
	in.panning = false
	in.point(nil)
	in.ui.status.helpOn(in.help)(false)
}

func (in *panelInput) MouseDown(e *desktop.MouseEvent) {
	in.ui.window.Canvas().Unfocus()
	in.at, in.panning = e.Position, e.Button != desktop.MouseButtonPrimary || e.Modifier&fyne.KeyModifierShift != 0
	if !in.panning {
		in.press()
	}
}

func (in *panelInput) MouseUp(*desktop.MouseEvent) { in.release() }
func (in *panelInput) Dragged(e *fyne.DragEvent)   { in.moveTo(e.Position) }
func (in *panelInput) DragEnd()                    { in.release() }

func (in *panelInput) Scrolled(e *fyne.ScrollEvent) {
	const perNotch = 25 // of Fyne's, about
	in.at = e.Position
	in.zoom(math.Pow(1.25, max(-2, min(float64(e.Scrolled.DY)/perNotch, 2))))
}

func (in *panelInput) zoom(factor float64) {
	if _, share, over := in.place(); over {
		in.tool.zoomAbout(share, factor)
	}
}

func (in *panelInput) Cursor() desktop.Cursor {
	if pixel, _, _ := in.place(); in.panel.spans() != nil && pixel.In(in.panel.laidOut().Area) {
		switch grabSpan(in.panel, pixel).part {
		case spanStart, spanEnd:
			return desktop.HResizeCursor
		case spanMiddle:
			return desktop.PointerCursor
		}
	}
	return desktop.CrosshairCursor
}

func (in *panelInput) FocusGained() {
	area := in.panel.laidOut().Area
	middle := area.Min.Add(area.Max).Div(2)
	in.byKeyboard = true
	in.moveTo(fyne.NewPos(float32(float64(middle.X)/in.pixels()), float32(float64(middle.Y)/in.pixels())))
	in.ui.status.helpOn(in.help)(true)
}

func (in *panelInput) FocusLost() {
	in.release()
	in.byKeyboard = false
	in.MouseOut()
}

func (in *panelInput) TypedRune(rune) {}

func (in *panelInput) TypedKey(e *fyne.KeyEvent) {
	const stride, panStride = 6, 0.15
	moves := map[fyne.KeyName]fyne.Delta{fyne.KeyLeft: {DX: -stride}, fyne.KeyRight: {DX: stride}, fyne.KeyUp: {DY: -stride}, fyne.KeyDown: {DY: stride}}
	pans := map[fyne.KeyName][2]float64{fyne.KeyHome: {panStride, 0}, fyne.KeyEnd: {-panStride, 0}, fyne.KeyPageUp: {0, panStride}, fyne.KeyPageDown: {0, -panStride}}
	switch name := e.Name; name {
	case fyne.KeyLeft, fyne.KeyRight, fyne.KeyUp, fyne.KeyDown:
		to := in.at.Add(moves[name])
		in.byKeyboard = true
		in.moveTo(fyne.NewPos(max(0, min(to.X, in.Size().Width)), max(0, min(to.Y, in.Size().Height))))
	case fyne.KeyHome, fyne.KeyEnd, fyne.KeyPageUp, fyne.KeyPageDown:
		in.tool.pan(pans[name][0], pans[name][1])
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeyD:
		held := in.tool.dragging == in.panel
		if !held {
			in.press()
		}
		if held || name != fyne.KeyD {
			in.release()
		}
	case fyne.KeyZ, fyne.KeyX:
		in.zoom(map[bool]float64{true: 1.25, false: 0.8}[name == fyne.KeyZ])
	case fyne.KeyV:
		in.panel.chooser.onTap()
	default:
		in.ui.typedKey(e)
	}
}
