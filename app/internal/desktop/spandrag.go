package desktop

import (
	"image"
	"math"
	"slices"

	"striate/sim"
)

// A spanPart is where a span has been taken hold of.
type spanPart int

const (
	// spanAnew is a place outside every span, from which one is drawn anew.
	spanAnew spanPart = iota
	spanStart
	spanMiddle
	spanEnd
)

// A spanDrag moves, resizes or makes one of a plot's spans. They lie on the whole numbers from 1 to last, and never overlap.
type spanDrag struct {
	// before are the spans as they were when the pointer went down, at from.
	before []sim.Span
	from   float64
	last   int
	index  int
	part   spanPart
	now    sim.Span
}

// newSpanDrag takes hold of what lies at a place, or of an end within reach of it.
// Outside the spans it makes the first that is empty, or else the nearest anew.
func newSpanDrag(spans []sim.Span, last int, at, reach float64) *spanDrag {
	d, nearest := &spanDrag{before: spans, from: at, last: last}, math.Inf(1)
	for i, s := range spans {
		start, end := float64(s.First)-0.5, float64(s.Last)+0.5
		outside := max(start-at, at-end) // negative inside
		if s.Empty() || outside >= nearest {
			continue
		}
		switch d.index, nearest = i, outside; {
		case outside > reach:
			d.part = spanAnew
		case -outside > min(reach, (end-start)/4):
			d.part = spanMiddle
		case at-start < end-at:
			d.part = spanStart
		default:
			d.part = spanEnd
		}
	}
	if empty := slices.IndexFunc(spans, sim.Span.Empty); empty >= 0 && d.part == spanAnew {
		d.index = empty
	}
	d.now = spans[d.index]
	return d
}

// fits tells whether the span could lie from one number to another.
func (d *spanDrag) fits(first, last int) bool {
	for i, other := range d.before {
		if i != d.index && first <= other.Last && other.First <= last {
			return false
		}
	}
	return first >= 1 && last <= d.last
}

// moveTo follows the pointer as far as there is room. A span that is moved whole may pass over another.
func (d *spanDrag) moveTo(at float64) {
	old, shift := d.before[d.index], int(math.Round(at-d.from))
	switch d.part {
	case spanStart:
		d.stretch(old.Last, min(old.First+shift, old.Last))
	case spanEnd:
		d.stretch(old.First, max(old.Last+shift, old.First))
	case spanAnew:
		d.stretch(max(1, min(int(math.Round(d.from)), d.last)), int(math.Round(at)))
	case spanMiddle:
		wanted, length := old.First+shift, old.Last-old.First
		for first := 1; first <= d.last; first++ {
			if d.fits(first, first+length) && max(first-wanted, wanted-first) < max(d.now.First-wanted, wanted-d.now.First) {
				d.now.First, d.now.Last = first, first+length
			}
		}
	}
}

// stretch lays the span from a fixed number toward another.
func (d *spanDrag) stretch(fixed, toward int) {
	first, last := fixed, fixed
	for first > toward && d.fits(first-1, last) {
		first--
	}
	for last < toward && d.fits(first, last+1) {
		last++
	}
	if d.fits(first, last) {
		d.now.First, d.now.Last = first, last
	}
}

// spans lists those that can be dragged on a panel, as they are on screen.
func (p *panel) spans() []sim.Span {
	if plot, ok := p.preview.Load().withSpans(p.laidOut().Data()).(*sim.Plot); ok && len(plot.Spans) == len(p.view.Spans) {
		return plot.Spans
	}
	return nil
}

func spanHelp(spans []sim.Span) string {
	const help = "Drag a shaded window to move it, or one of its ends to resize it."
	if empty := slices.IndexFunc(spans, sim.Span.Empty); empty >= 0 {
		return "Drag across a clear part of the plot to mark the " + spans[empty].Name + ". " + help
	}
	return help
}

// grabSpan is the drag that would start at a pixel of a panel that has spans.
func grabSpan(p *panel, pixel image.Point) *spanDrag {
	const reach = 5 // points
	layout := p.laidOut()
	at, perPixel := layout.PlotX(pixel)
	last, _ := layout.PlotX(layout.Area.Max.Sub(image.Pt(1, 1)))
	return newSpanDrag(p.spans(), int(math.Round(last)), at, reach*p.input.pixels()*perPixel)
}

func (t *pointerTool) pressSpan(p *panel, pixel image.Point) {
	t.dragging, t.spans, t.moved = p, grabSpan(p, pixel), false
}

func (t *pointerTool) dragSpan(pixel image.Point) {
	const least = 3 // pixels, so that a click changes nothing
	at, perPixel := t.dragging.laidOut().PlotX(pixel)
	if t.moved = t.moved || math.Abs(at-t.spans.from) >= least*perPixel; t.moved {
		t.spans.moveTo(at)
		spans := slices.Clone(t.spans.before)
		spans[t.spans.index] = t.spans.now
		t.showPreview(t.dragging, &editPreview{spans: spans})
	}
}

func (t *pointerTool) releaseSpan() {
	if d := t.spans; d.now != d.before[d.index] && d.index < len(t.dragging.view.Spans) {
		t.editSide(t.dragging.side)
		t.experiment.SetSpan(t.dragging.view.Spans[d.index], d.now)
	}
	t.abandonGesture()
}
