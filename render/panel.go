package render

import (
	"image"

	"striate/sim"
)

// A Panel draws one view, frame after frame. It remembers its axes so that they
// hold still, and reuses its scratch memory. The zero value is ready for use.
type Panel struct {
	x, y      scale
	resampler resampler
	sites     []float32
	pixels    [2][]float32
	mask      []uint8
	// below draws the lower plot of a stack.
	below *Panel
}

// Draw fills an image with a view, its key and its axes.
func (p *Panel) Draw(dst *image.RGBA, data sim.Data, style Style) {
	c := newCanvas(dst, style)
	c.fill(c.Rect, c.theme.Card)
	switch d := data.(type) {
	case *sim.OrientationMap:
		p.orientationPanel(c, d)
	case *sim.ScalarMap:
		p.scalarPanel(c, d)
	case *sim.Mosaic:
		p.mosaicPanel(c, d)
	case *sim.Raster:
		c.raster(d)
	case *sim.Plot:
		p.plot(c, d)
	case *sim.Stack:
		if p.below == nil {
			p.below = new(Panel)
		}
		upper, lower := c.Rect, c.Rect
		upper.Max.Y = c.Rect.Min.Y + c.Rect.Dy()/2
		lower.Min.Y = upper.Max.Y
		p.plot(c.within(upper), d[0])
		p.below.plot(c.within(lower), d[1])
	}
}

func (p *Panel) orientationPanel(c canvas, m *sim.OrientationMap) {
	area, key := c.mapLayout(m.Plane)
	if area.Empty() {
		return
	}
	p.orientation(c.within(area), m)
	if m.Brightness != nil {
		c.brightnessKey(key, m.Brightness.Key, p.y.Range)
	}
	c.orientationKey(key, len(m.Pinwheels) > 0 && c.within(area).marksPinwheels(m), m.Eyes != nil)
	p.overlay(c.within(area), m.Plane)
	c.mapAxes(area, m.Plane)
}

func (p *Panel) scalarPanel(c canvas, m *sim.ScalarMap) {
	area, key := c.mapLayout(m.Plane)
	if m.Axes != nil {
		room := c.Rect
		room.Max.X = max(room.Min.X, room.Max.X-c.px(keyWidth-keyGap))
		area = c.within(room).axes(frame{x: m.Axes.X.Range, y: m.Axes.Y.Range}, caption(m.Axes.X), caption(m.Axes.Y), nil, false).area
		key = c.keyBeside(area)
	}
	if area.Empty() {
		return
	}
	if c.scalarKey(key, m, p.scalar(c.within(area), m)); m.Axes == nil {
		p.overlay(c.within(area), m.Plane)
		c.mapAxes(area, m.Plane)
	}
}

// Sketch fills an image with a view alone, stretched to fit, as for a thumbnail.
func (p *Panel) Sketch(dst *image.RGBA, data sim.Data, style Style) {
	c := newCanvas(dst, style)
	if c.Rect.Empty() {
		return
	}
	c.fill(c.Rect, c.theme.Card)
	switch d := data.(type) {
	case *sim.OrientationMap:
		bare := *d
		bare.Pinwheels = nil
		p.orientation(c, &bare)
	case *sim.ScalarMap:
		p.scalar(c, d)
	case *sim.Mosaic:
		p.mosaic(c, d)
	case *sim.Raster:
		c.spikes(c.Rect, d)
	case *sim.Stack:
		p.Sketch(dst, d[1], style)
	case *sim.Plot:
		f := p.fitPlot(d)
		f.area = c.Rect.Inset(c.px(5))
		zero := int(f.point(0, 0).y)
		c.fill(image.Rect(f.area.Min.X, zero, f.area.Max.X, zero+max(1, c.px(1))), c.theme.Grid)
		p.series(c, f, d.Series)
	}
}
