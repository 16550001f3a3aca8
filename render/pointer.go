package render

import (
	"image"

	"striate/sim"
)

// A Pointer is drawn over a view.
type Pointer struct {
	At image.Point
	// Radius, as a share of the sheet's width, is that of a brush. On a map of the cortex it is drawn in place of the reading.
	Radius float64
	// From, if not nil, is where on the sheet a line to the pointer starts.
	From *sim.Point
	// Marked draws a ring where there is no pointer of the system's to see.
	Marked bool
}

// Draw marks the pointer on an image whose view has a layout, and writes beside it what lies there.
func (p Pointer) Draw(dst *image.RGBA, l Layout, style Style) {
	c, at := newCanvas(dst, style), point{float64(p.At.X) + 0.5, float64(p.At.Y) + 0.5}
	if p.From != nil && l.IsCortex() {
		from := l.window.pixel(l.Area, *p.From)
		c.within(l.Area).polylines(1.8*c.Scale, white, nil, []point{from, at})
		c.within(l.Area).pinwheel(from, 4*c.Scale, 1)
	}
	if p.Radius > 0 && l.IsCortex() {
		radius := p.Radius / l.window.span * float64(l.Area.Dx())
		c.within(l.Area).ring(at, radius, 3*c.Scale, ink)
		c.within(l.Area).ring(at, radius, 1.2*c.Scale, white)
		return
	}
	if p.Marked {
		c.marker(at, "")
	}
	lines, width := l.Read(p.At), 0
	for _, line := range lines {
		width = max(width, c.textWidth(line, tickFace))
	}
	if lines == nil {
		return
	}
	// The note lies below and to the right, unless it would leave the image there.
	size := image.Pt(width+c.px(14), c.px(15*float64(len(lines))+8))
	corner := p.At.Add(image.Pt(c.px(14), c.px(14)))
	if corner.X+size.X > c.Rect.Max.X {
		corner.X = max(0, p.At.X-c.px(10)-size.X)
	}
	if corner.Y+size.Y > c.Rect.Max.Y {
		corner.Y = max(0, p.At.Y-c.px(10)-size.Y)
	}
	c.card(image.Rectangle{corner, corner.Add(size)}, c.px(4), ink)
	for i, line := range lines {
		c.text(line, corner.X+c.px(7), corner.Y+c.px(11.5+15*float64(i)), alignStart, tickFace, white)
	}
}
