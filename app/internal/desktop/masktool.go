package desktop

import (
	"math"
	"slices"

	"striate/sim"
)

// A maskTool is how the pointer draws a mask.
type maskTool struct {
	// chosen is nil while the pointer does something else.
	chosen *sim.DrawnMask
	// action is to draw, to erase or to outline, and radius that of a stroke as a share of the picture's width.
	action sim.MaskAction
	radius float64
	// path is the way of the pointer since it went down, in the coordinates of the picture's axes.
	path []sim.Point
	// released are the edits that are finished, and that the run does not yet show.
	released []tintedEdit
}

// indexIn is the place of the chosen mask among some, or −1.
func (m *maskTool) indexIn(masks []sim.DrawnMask) int {
	return slices.IndexFunc(masks, func(other sim.DrawnMask) bool { return m.chosen != nil && other.Param == m.chosen.Param })
}

func (m *maskTool) help() string {
	return maskActionHelp[m.action] + " " + m.chosen.Help + " Esc goes back to the probe."
}

var maskActionHelp = map[sim.MaskAction]string{
	sim.MaskDraw:    "Drag over the picture to add to the mask.",
	sim.MaskErase:   "Drag over the picture to take from the mask.",
	sim.MaskOutline: "Drag round an area of the picture to add all of it to the mask.",
}

// maskView is the view over which masks are drawn, with those. There may be none.
func (t *pointerTool) maskView() (sim.View, []sim.DrawnMask) {
	v := append(t.viewsThat(func(v sim.View) bool { return v.Masks != nil }), sim.View{})[0]
	return v, v.Masks
}

// showMaskView brings that view on screen, if it is not there.
func (t *pointerTool) showMaskView() {
	if v, _ := t.maskView(); !slices.Contains(namesOf(t.grid.visibleViews()), v.Name) {
		t.grid.showInLast(v)
	}
}

// drawsOn tells whether the pointer would draw a mask on a panel.
func (t *pointerTool) drawsOn(p *panel) bool { return t.masks.indexIn(p.view.Masks) >= 0 }

// beginMaskEdit starts a stroke or an outline. Only an outline may start beside the picture, from which it takes the edge.
func (t *pointerTool) beginMaskEdit(p *panel, at sim.Point, over bool) {
	if over || t.masks.action == sim.MaskOutline {
		t.dragging = p
		t.extendMaskEdit(at)
	}
}

// extendMaskEdit carries it on to a place, in shares of the picture.
func (t *pointerTool) extendMaskEdit(at sim.Point) {
	plane, _ := sim.CortexOf(t.dragging.laidOut().Data())
	width, height := plane.Extent()
	t.masks.path = append(t.masks.path, sim.Point{X: tenths(plane.Left + at.X*width), Y: tenths(plane.Top + at.Y*height)})
	t.showPreview(t.dragging, &editPreview{maskEdits: append(slices.Clip(t.masks.released), t.maskEditSoFar())})
}

func tenths(v float64) float64 { return math.Round(10*v) / 10 }

func (t *pointerTool) maskEditSoFar() tintedEdit {
	const tolerance = 0.3 // of the picture's pixels
	m := &t.masks
	edit := sim.MaskEdit{Action: m.action, Path: slices.Compact(simplified(m.path, tolerance))}
	if plane, _ := sim.CortexOf(t.dragging.laidOut().Data()); m.action != sim.MaskOutline {
		width, _ := plane.Extent()
		edit.Width = max(1, tenths(2*m.radius*width))
	}
	return tintedEdit{edit, max(0, m.indexIn(t.dragging.view.Masks))}
}

// endMaskEdit applies it.
func (t *pointerTool) endMaskEdit() {
	edit, side := t.maskEditSoFar(), t.dragging.side
	if edit.Action == sim.MaskOutline && len(edit.Path) < 3 {
		t.ui.status.tell(maskActionHelp[sim.MaskOutline])
	} else {
		t.masks.released = append(t.masks.released, edit)
		t.editSide(side)
		t.experiment.EditMask(*t.masks.chosen, edit.MaskEdit)
	}
	t.abandonGesture()
}

// editSide chooses the twin that was drawn or dragged on.
func (t *pointerTool) editSide(side int) {
	if side != t.experiment.Side() {
		t.experiment.ChooseSide(side)
	}
}

// simplified copies a path without the points that lie within a tolerance of the rest, by the method of Douglas and Peucker.
func simplified(path []sim.Point, tolerance float64) []sim.Point {
	if len(path) < 3 {
		return slices.Clone(path)
	}
	first, last, furthest, distance := path[0], path[len(path)-1], 0, tolerance
	for i, at := range path {
		if d := at.DistanceTo(first, last); d > distance {
			furthest, distance = i, d
		}
	}
	if furthest == 0 {
		return []sim.Point{first, last}
	}
	return append(simplified(path[:furthest+1], tolerance), simplified(path[furthest:], tolerance)[1:]...)
}
