package desktop

import (
	"image"

	"striate/render"
	"striate/sim"
)

// An editPreview is what has been drawn or dragged on a panel, and the run does not yet show.
// The painter reads it, so it is replaced and never changed. It may be nil.
type editPreview struct {
	maskEdits []tintedEdit
	// spans, if not nil, take the place of a plot's own.
	spans []sim.Span
}

// A tintedEdit is a stroke or an outline, with the place of its mask among the view's.
type tintedEdit struct {
	sim.MaskEdit
	tint int
}

func (p *editPreview) withSpans(data sim.Data) sim.Data {
	plot, ok := data.(*sim.Plot)
	if !ok || p == nil || p.spans == nil {
		return data
	}
	dragged := *plot
	dragged.Spans = p.spans
	return &dragged
}

func (p *editPreview) drawMaskEdits(dst *image.RGBA, layout render.Layout, style render.Style) {
	if p == nil {
		return
	}
	for _, edit := range p.maskEdits {
		layout.DrawMaskEdit(dst, edit.MaskEdit, edit.tint, style)
	}
}

func (t *pointerTool) showPreview(on *panel, preview *editPreview) {
	on.preview.Store(preview)
	t.painter.wakeEdited.Raise()
}

// dropPreviews takes them away once the run shows every edit, except from a panel that the pointer is down on.
func (t *pointerTool) dropPreviews() {
	if t.experiment.Editing() {
		return
	}
	t.masks.released = nil
	for _, p := range t.grid.panels {
		if p != t.dragging && p.preview.Load() != nil {
			t.showPreview(p, nil)
		}
	}
}

// isEditing tells whether the pointer is down on a mask or a span.
func (t *pointerTool) isEditing() bool { return t.spans != nil || t.masks.path != nil }

// abandonGesture ends one without applying it.
func (t *pointerTool) abandonGesture() {
	if t.isEditing() {
		t.experiment.Remeasure() // for any warnings that were held back
	}
	t.dragging, t.spans, t.masks.path = nil, nil, nil
	t.dropPreviews()
}
