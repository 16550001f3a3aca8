package render

import (
	"image"

	"striate/sim"
)

// A Panel draws one view, frame after frame. It remembers its axes so that they
// hold still, and reuses its scratch memory. The zero value is ready for use.
type Panel struct {
	// Sight may be changed between frames.
	Sight Sight

	window    window
	x, y      scale
	resampler resampler
	sites     []float32
	pixels    [2][]float32
	mask      []uint8
	// below draws the lower plot of a stack.
	below *Panel
}

// Draw fills an image with a view, its key and its axes, and says where it has put the view.
func (p *Panel) Draw(dst *image.RGBA, data sim.Data, style Style) Layout {
	return p.draw(newCanvas(dst, style), data)
}

func (p *Panel) draw(c canvas, data sim.Data) Layout {
	c.fill(c.Rect, c.theme.Card)
	p.window = wholeMap
	if _, ok := sim.CortexOf(data); ok {
		p.window = windowOf(p.Sight.Zoom)
	}
	l := Layout{data: data, window: p.window}
	switch d := data.(type) {
	case *sim.OrientationMap:
		l.Area = p.orientationPanel(c, d)
	case *sim.ScalarMap:
		l.frame = p.scalarPanel(c.mapHeading(d), d)
		l.Area = l.frame.area
	case *sim.Mosaic:
		if d.Stimuli != nil {
			l.Area, l.tiles = p.conditionsPanel(c, d)
		} else {
			l.Area = p.mosaicPanel(c, d)
		}
	case *sim.Raster:
		l.frame = c.raster(d)
		l.Area = l.frame.area
	case *sim.Plot:
		return p.plot(c, d)
	case *sim.Diagram:
		return p.diagram(c, d)
	case *sim.Stack:
		if p.below == nil {
			p.below = new(Panel)
		}
		upper, lower := c.Rect, c.Rect
		upper.Max.Y = c.Rect.Min.Y + c.Rect.Dy()/2
		lower.Min.Y = upper.Max.Y
		l = p.plot(c.within(upper), d[0])
		l.below = new(p.below.plot(c.within(lower), d[1]))
	}
	return l
}

func (p *Panel) orientationPanel(c canvas, m *sim.OrientationMap) image.Rectangle {
	area, key := c.mapLayout(m.Plane)
	if area.Empty() {
		return area
	}
	p.orientation(c.within(area), m)
	if marked := len(m.Pinwheels) > 0 && p.marksPinwheels(c.within(area), m); m.Imaged {
		c.imagedKey(key, m, marked)
	} else {
		if m.Brightness != nil {
			c.brightnessKey(key, m.Brightness.Key, p.y.Range)
		}
		c.orientationKey(key, marked, m.Eyes != nil)
	}
	p.overlay(c.within(area), m.Plane, func(site int) string { return preference(m.Z[site]) })
	c.mapScale(area, m.Plane, p.window)
	return area
}

func (p *Panel) scalarPanel(c canvas, m *sim.ScalarMap) (f frame) {
	var key image.Rectangle
	if f.area, key = c.mapLayout(m.Plane); m.Axes != nil {
		room := c.Rect
		room.Max.X = max(room.Min.X, room.Max.X-c.px(keyWidth-keyGap))
		f = c.within(room).axes(frame{x: m.Axes.X.Range, y: m.Axes.Y.Range}, caption(m.Axes.X), caption(m.Axes.Y), nil, false)
		key = c.keyBeside(f.area)
	}
	if f.area.Empty() {
		return f
	}
	if c.scalarKey(key, m, p.scalar(c.within(f.area), m)); m.Axes == nil {
		p.overlay(c.within(f.area), m.Plane, func(site int) string { return brief(float64(m.Values[site]), m.Key.Unit) })
		c.mapScale(f.area, m.Plane, p.window)
	}
	return f
}

// Sketch fills an image with a view alone, stretched to fit, as for a thumbnail.
func (p *Panel) Sketch(dst *image.RGBA, data sim.Data, style Style) {
	c := newCanvas(dst, style)
	if c.Rect.Empty() {
		return
	}
	c.fill(c.Rect, c.theme.Card)
	p.window = wholeMap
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
	case *sim.Diagram:
		if f := (frame{area: c.Rect, x: cellRange(d.X.Names), y: cellRange(d.Y.Names)}); d.Y.Names != nil {
			c.cells(f, d, p.diagramKey(d))
		} else {
			p.curve(c, frame{area: c.Rect.Inset(c.px(5)), x: f.x, y: p.diagramKey(d)}, d)
		}
	case *sim.Plot:
		f := p.fitPlot(d)
		f.area = c.Rect.Inset(c.px(5))
		zero := int(f.point(0, 0).y)
		c.fill(image.Rect(f.area.Min.X, zero, f.area.Max.X, zero+max(1, c.px(1))), c.theme.Grid)
		p.series(c, f, d.Series)
	}
}
