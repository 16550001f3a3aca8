package render

import (
	"image"

	"striate/sim"
)

// shadeSpans shades the spans of a plot, each with a firm line at its ends and its name along it.
func (c canvas) shadeSpans(f frame, spans []sim.Span) {
	c = c.within(f.area)
	for k, s := range spans {
		if s.Empty() {
			continue
		}
		colour := c.theme.Series[(k+1)%len(c.theme.Series)]
		left, right := int(f.point(float64(s.First)-0.5, 0).x), int(f.point(float64(s.Last)+0.5, 0).x)
		c.tint(image.Rect(left, f.area.Min.Y, right, f.area.Max.Y), colour, 45)
		for _, x := range []int{left, right - max(1, int(c.Scale))} {
			c.rule(x, f.area.Min.Y, 1, f.area.Dy(), colour)
		}
		if length := c.textWidth(s.Name, tickFace); length+c.px(4) < right-left {
			c.text(s.Name, (left+right)/2, f.area.Min.Y+c.px(9), alignCentre, tickFace, colour)
		} else {
			c.textUp(s.Name, (left+right)/2, f.area.Min.Y+c.px(5)+length/2, tickFace, colour)
		}
	}
}

// PlotX is the value of a plot's level axis at a pixel, and how much of that one pixel spans.
func (l Layout) PlotX(at image.Point) (x, perPixel float64) {
	x, _ = l.frame.value(at)
	return x, (l.frame.x.Max - l.frame.x.Min) / float64(l.Area.Dx())
}
