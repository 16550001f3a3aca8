package render

import (
	"image"

	"striate/sim"
)

// This file has the key of an imaged orientation map, and the marks of pinwheels whose certainty is known.

// certainShare is the share of resampled maps that must have a pinwheel for it to get a filled mark.
const certainShare = 0.95

// doubtfulPinwheel is an open mark, in the colour of its sign.
func (c canvas) doubtfulPinwheel(at point, radius float64, sign int) {
	if radius *= 1.2; sign < 0 {
		c.ring(at, radius, 0.62*radius, white)
		c.ring(at, radius, 0.4*radius, ink)
		return
	}
	c.ring(at, radius, 0.66*radius, ink)
	c.ring(at, radius, 0.4*radius, white)
}

// imagedKey draws the hues, and under them the brightness or the marks of pinwheels. Beside a flat map it is higher than the map.
func (c canvas) imagedKey(r image.Rectangle, m *sim.OrientationMap, pinwheels bool) {
	const lowest, lines = 300, 6
	if short := min(c.px(lowest), c.Rect.Dy()-c.px(mapTop+mapBottom)) - r.Dy(); short > 0 {
		r.Min.Y, r.Max.Y = r.Min.Y-short/2, r.Max.Y+short/2
	}
	line := min(c.px(16), r.Dy()/(4+lines))
	hues := r
	hues.Max.Y -= line * lines
	c.hueKey(hues, map[bool]int{true: 8, false: 4}[hues.Dy() >= c.px(8*19)], hues.Dy())
	x, y := r.Min.X, r.Max.Y-line/2
	label := func(text string, indent float64) {
		c.text(text, x+c.px(indent), y, alignStart, tickFace, c.theme.Muted)
		y -= line
	}
	// A mark stands on a hue as on the map. On white, a white dot would look like an open ring.
	mark := func(draw func(point, float64, int), sign int, text string) {
		c.fill(image.Rect(x+c.px(2), y-line/2+1, x+c.px(16), y+line/2-1), c.hues().at(0.15))
		draw(point{float64(x + c.px(9)), float64(y)}, 3.2*c.Scale, sign)
		label(text, 24)
	}
	if m.Brightness != nil {
		c.brightnessRamp(image.Rect(x+c.px(4), r.Max.Y-line*(lines-1), x+c.px(15), r.Max.Y), m.Brightness.Key)
	}
	if m.Eyes != nil {
		c.rule(x+c.px(2), y, c.px(14), 1, c.theme.Muted)
		label("border", 24)
	}
	if !pinwheels {
		return
	}
	if m.FoundAgain != nil {
		mark(c.doubtfulPinwheel, -1, "< "+Number(100*certainShare, 0)+"%")
		mark(c.pinwheel, -1, "≥ "+Number(100*certainShare, 0)+"%")
		label("found again", 0)
		y -= line / 3
	}
	mark(c.pinwheel, -1, "−½")
	mark(c.pinwheel, 1, "+½")
}

// brightnessRamp shows how a hue dims over the range of an axis.
func (c canvas) brightnessRamp(bar image.Rectangle, axis sim.Axis) {
	if bar.Dy() < 2 {
		return
	}
	for y := bar.Min.Y; y < bar.Max.Y; y++ {
		share := darkest + (1-darkest)*float64(bar.Max.Y-1-y)/float64(bar.Dy()-1)
		for x := bar.Min.X; x < bar.Max.X; x++ {
			c.SetRGBA(x, y, mix(rgb(0), c.hues().at(0), opacity(share)))
		}
	}
	c.within(bar).stamp()
	c.text(Number(axis.Range.Max, 0), bar.Max.X+c.px(5), bar.Min.Y+c.px(4), alignStart, tickFace, c.theme.Muted)
	c.text(Number(axis.Range.Min, 0), bar.Max.X+c.px(5), bar.Max.Y-c.px(5), alignStart, tickFace, c.theme.Muted)
	c.textUp(axis.Label, bar.Max.X+c.px(24), (bar.Min.Y+bar.Max.Y)/2, tickFace, c.theme.Muted)
}
