package render

import "striate/sim"

// overlay draws a map's lines and rings on a canvas that the map fills.
func (p *Panel) overlay(c canvas, plane sim.Plane) {
	width, height := plane.Extent()
	place := func(at sim.Point) point {
		return point{float64(c.Rect.Min.X) + at.X/width*float64(c.Rect.Dx()), float64(c.Rect.Min.Y) + at.Y/height*float64(c.Rect.Dy())}
	}
	if len(plane.Lines) > 0 {
		lines := make([][]point, len(plane.Lines))
		for i, line := range plane.Lines {
			for _, at := range line {
				lines[i] = append(lines[i], place(at))
			}
		}
		p.mask = c.polylines(0.45*c.Scale, ink, p.mask, lines...)
	}
	for _, ring := range plane.Rings {
		centre, length := place(ring.Point), c.textWidth(ring.Label, tickFace)
		c.ring(centre, 5*c.Scale, 2.6*c.Scale, ink)
		c.ring(centre, 5*c.Scale, 1.2*c.Scale, white)
		if length == 0 {
			continue
		}
		x := int(centre.x) + c.px(13)
		if x+length > c.Rect.Max.X {
			x -= c.px(26) + length
		}
		c.bar(point{float64(x + c.px(3)), centre.y}, point{float64(x + length - c.px(3)), centre.y}, 14*c.Scale, ink)
		c.text(ring.Label, x, int(centre.y), alignStart, tickFace, white)
	}
}
