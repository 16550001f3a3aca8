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
}

// Draw fills an image with a view, its key and its axes.
func (p *Panel) Draw(dst *image.RGBA, data sim.Data, style Style) {
	c := newCanvas(dst, style)
	c.fill(c.Rect, c.theme.Card)
	switch d := data.(type) {
	case *sim.OrientationMap:
		if area, key := c.mapLayout(d.Plane); !area.Empty() {
			p.orientation(c.within(area), d)
			c.orientationKey(key, c.within(area).marksPinwheels(d), d.Eyes != nil)
			c.mapAxes(area, d.Plane)
		}
	case *sim.ScalarMap:
		if area, key := c.mapLayout(d.Plane); !area.Empty() {
			c.scalarKey(key, d, p.scalar(c.within(area), d))
			c.mapAxes(area, d.Plane)
		}
	case *sim.Raster:
		c.raster(d)
	case *sim.Plot:
		p.plot(c, d)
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
	case *sim.Raster:
		c.spikes(c.Rect, d)
	case *sim.Plot:
		f := p.fitPlot(d)
		f.area = c.Rect.Inset(c.px(5))
		zero := int(f.point(0, 0).y)
		c.fill(image.Rect(f.area.Min.X, zero, f.area.Max.X, zero+max(1, c.px(1))), c.theme.Grid)
		p.series(c, f, d.Series)
	}
}
