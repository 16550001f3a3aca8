package render

import (
	"image"
	"math"

	"striate/sim"
)

// A scaleBar is a round length on a map, as it is drawn.
type scaleBar struct {
	pixels int
	label  string
}

// scaleBarOf gives the longest of 1, 2 or 5 times a power of ten that is at most a share of an area's width.
// The area shows a span of the plane's width.
func scaleBarOf(plane sim.Plane, area image.Rectangle, span, share float64) scaleBar {
	width, _ := plane.Extent()
	width *= span
	power := math.Pow(10, math.Floor(math.Log10(share*width)+1e-9))
	length := power
	for _, digit := range []float64{2, 5} {
		if digit*power <= share*width*(1+1e-9) {
			length = digit * power
		}
	}
	decimals := max(0, -int(math.Round(math.Log10(power))))
	return scaleBar{int(math.Round(length / width * float64(area.Dx()))), Number(length, decimals) + " " + plane.Unit}
}

// scaleBarBelow draws the bar under the right end of an area, and returns where its label starts.
func (c canvas) scaleBarBelow(area image.Rectangle, bar scaleBar) (left int) {
	x, y := area.Max.X-bar.pixels, area.Max.Y+c.px(tickLabelDrop)
	c.fill(image.Rect(x, y-c.px(1.5), area.Max.X, y+c.px(1.5)), c.theme.Text)
	c.text(bar.label, x-c.px(6), y, alignEnd, tickFace, c.theme.Text)
	return x - c.px(6) - c.textWidth(bar.label, tickFace)
}

// mapScale shows how large a map is. An imaged one has a scale bar: on paper in place of the axes, and otherwise
// in its corner if that hides little.
func (c canvas) mapScale(area image.Rectangle, plane sim.Plane, w window) {
	const longestShare = 0.35
	if !plane.Imaged || plane.Elsewhere {
		c.mapAxes(area, plane, w)
		return
	}
	bar := scaleBarOf(plane, area, w.span, longestShare)
	if c.Paper {
		c.scaleBarBelow(area, bar)
		return
	}
	right, y := area.Max.X-c.px(5), area.Max.Y-c.px(6)
	left := right - max(bar.pixels, c.textWidth(bar.label, tickFace))
	plane.Unit = "" // the bar has it, and the key may reach down to its place
	c.mapAxes(area, plane, w)
	if backing := image.Rect(left-c.px(5), y-c.px(18), area.Max.X, area.Max.Y); 2*backing.Dx() < area.Dx() && 2*backing.Dy() < area.Dy() {
		c.tint(backing, c.theme.Card, 190)
		c.fill(image.Rect(right-bar.pixels, y-c.px(1), right, y+c.px(2)), c.theme.Text)
		c.text(bar.label, right, y-c.px(9), alignEnd, tickFace, c.theme.Text)
	}
}
