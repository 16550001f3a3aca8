package render

import (
	"fmt"
	"image"
	"image/color"
	"math"

	"striate/sim"
)

// The room round a map, in points.
const (
	mapLeft, mapTop, mapBottom = 34, 6, 21
	keyGap, keyWidth           = 10, 70
)

// mapLayout fits a map at its own aspect, with its key to the right. A chain is drawn as a strip.
func (c canvas) mapLayout(plane sim.Plane) (area, key image.Rectangle) {
	roomX, roomY := c.Rect.Dx()-c.px(mapLeft+keyGap+keyWidth), c.Rect.Dy()-c.px(mapTop+mapBottom)
	if roomX < 8 || roomY < 8 {
		return area, key
	}
	width, height := roomX, roomY/2
	if extentX, extentY := plane.Extent(); plane.Rows > 1 {
		zoom := min(float64(roomX)/extentX, float64(roomY)/extentY)
		width, height = max(1, int(extentX*zoom)), max(1, int(extentY*zoom))
	}
	corner := c.Rect.Min.Add(image.Pt(c.px(mapLeft)+(roomX-width)/2, c.px(mapTop)+(roomY-height)/2))
	area = image.Rectangle{corner, corner.Add(image.Pt(width, height))}
	return area, c.keyBeside(area)
}

func (c canvas) keyBeside(area image.Rectangle) image.Rectangle {
	return image.Rect(area.Max.X+c.px(keyGap), area.Min.Y, area.Max.X+c.px(keyGap+keyWidth), area.Max.Y)
}

func (c canvas) mapAxes(area image.Rectangle, plane sim.Plane, w window) {
	width, height := plane.Extent()
	plane.Left, plane.Top, width, height = plane.Left+w.left*width, plane.Top+w.top*height, w.span*width, w.span*height
	end := c.bottomTicks(area, c.levelTicks(area, sim.Range{Min: plane.Left, Max: plane.Left + width}))
	c.text(plane.Unit, max(end+c.px(6), area.Max.X+c.px(keyGap)), area.Max.Y+c.px(tickLabelDrop), alignStart, tickFace, c.theme.Muted)
	if plane.Rows == 1 {
		return
	}
	for _, t := range ticks(sim.Range{Min: plane.Top, Max: plane.Top + height}, area.Dy()/c.px(55)) {
		c.leftTick(area, area.Min.Y+int(t.share*float64(area.Dy()-1)), t.label)
	}
}

// orientationKey draws a bar at each of some orientations, in its colour.
func (c canvas) orientationKey(r image.Rectangle, pinwheels, borders bool) {
	const extraLines = 3
	bars := 8
	if r.Dy() < c.px(17*(8+extraLines)) {
		bars = 4
	}
	line := min(c.px(27), r.Dy()/(bars+extraLines))
	x, reach := float64(r.Min.X+c.px(9)), min(8*c.Scale, 0.36*float64(line))
	label := func(y int, text string) { c.text(text, r.Min.X+c.px(24), y, alignStart, tickFace, c.theme.Muted) }
	c.hueKey(r, bars, bars*line)
	line = min(line, c.px(18))
	y := r.Max.Y - line/2
	if borders {
		c.bar(point{x - reach, float64(y)}, point{x + reach, float64(y)}, c.Scale, c.theme.Muted)
		label(y, "border")
		y -= line
	}
	if pinwheels {
		c.pinwheel(point{x, float64(y)}, 3.2*c.Scale, -1)
		label(y, "−½")
		c.pinwheel(point{x, float64(y - line)}, 3.2*c.Scale, 1)
		label(y-line, "+½")
	}
}

// hueKey draws those bars from the top of a rectangle, within a height.
func (c canvas) hueKey(r image.Rectangle, bars, height int) {
	line := min(c.px(27), height/bars)
	x, reach := float64(r.Min.X+c.px(9)), min(8*c.Scale, 0.36*float64(line))
	for i := range bars {
		share := float64(i) / float64(bars)
		y := r.Min.Y + line*i + line/2
		sin, cos := math.Sincos(math.Pi * share)
		c.bar(point{x - reach*cos, float64(y) + reach*sin}, point{x + reach*cos, float64(y) - reach*sin}, 4*c.Scale, c.hues().at(float32(share)))
		c.text(Number(180*share, i*8/bars%2)+"°", r.Min.X+c.px(24), y, alignStart, tickFace, c.theme.Muted)
	}
}

// brightnessKey says, under the hues, what the brightest and darkest stand for.
func (c canvas) brightnessKey(r image.Rectangle, axis sim.Axis, key sim.Range) {
	line := min(c.px(18), r.Dy()/11)
	for i, value := range []float64{0, key.Max} {
		y := r.Max.Y - line/2 - i*line
		c.dot(point{float64(r.Min.X + c.px(5)), float64(y)}, 4*c.Scale, c.theme.Grid)
		c.dot(point{float64(r.Min.X + c.px(5)), float64(y)}, 3.2*c.Scale, mix(ink, c.hues().at(0), uint8(255*i)))
		c.text(fmt.Sprintf("%.3g %s", value, axis.Unit), r.Min.X+c.px(15), y, alignStart, tickFace, c.theme.Muted)
	}
}

// scalarKey draws a colour bar with its ticks, its caption and the names of its ends.
func (c canvas) scalarKey(r image.Rectangle, m *sim.ScalarMap, key sim.Range) {
	r.Min.Y = min(r.Min.Y, max(r.Max.Y-c.px(90), c.Rect.Min.Y)) // it may need more height than a flat map has
	bar := image.Rect(r.Min.X, r.Min.Y, r.Min.X+c.px(11), r.Max.Y)
	if m.Ends[0] != "" {
		bar.Min.Y, bar.Max.Y = bar.Min.Y+c.px(19), bar.Max.Y-c.px(19)
		c.text(m.Ends[1], r.Min.X, r.Min.Y+c.px(5), alignStart, tickFace, c.theme.Muted)
		c.text(m.Ends[0], r.Min.X, r.Max.Y-c.px(6), alignStart, tickFace, c.theme.Muted)
	}
	if bar.Dy() < 2 {
		return
	}
	c.fill(bar.Inset(-1), c.theme.Grid)
	for y := bar.Min.Y; y < bar.Max.Y; y++ {
		for x := bar.Min.X; x < bar.Max.X; x++ {
			c.SetRGBA(x, y, shades(m.Shading).at(float32(bar.Max.Y-1-y)/float32(bar.Dy()-1)))
		}
	}
	c.within(bar).stamp()
	for _, t := range ticks(key, bar.Dy()/c.px(45)) {
		y := bar.Max.Y - 1 - int(t.share*float64(bar.Dy()-1))
		c.rule(bar.Max.X, y, c.px(3), 1, c.theme.Muted)
		c.text(t.label, bar.Max.X+c.px(6), min(y, r.Max.Y-c.px(4)), alignStart, tickFace, c.theme.Muted)
	}
	c.textUp(c.shorten(caption(m.Key), tickFace, r.Dy()), r.Min.X+c.px(56), (r.Min.Y+r.Max.Y)/2, tickFace, c.theme.Muted)
}

// rule fills a thin rectangle, at least one point across.
func (c canvas) rule(x, y, width, height int, colour color.RGBA) {
	thin := max(1, int(c.Scale))
	c.fill(image.Rect(x, y, x+max(width, thin), y+max(height, thin)), colour)
}
