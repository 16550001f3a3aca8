package render

import (
	"image"
	"image/color"
	"math"
	"sync"

	"striate/sim"
)

// borderOpacity is the strength of the lines between the eyes' territories.
const borderOpacity = 0.7

// hueTurns gives arg z as a share of a turn, by z's place round the square
// |Re z| + |Im z| = 1. That place takes one division, where an arctangent takes many.
var hueTurns = sync.OnceValue(func() *[4097]float32 {
	var turns [4097]float32
	for i := range turns {
		place := float64(i) / 1024 // 0 to 4, anticlockwise from the real axis
		re := math.Abs(place-2) - 1
		im := math.Copysign(1-math.Abs(re), 2-place)
		turns[i] = float32(math.Mod(math.Atan2(im, re)/(2*math.Pi)+1, 1))
	}
	return &turns
})

func abs(v float32) float32 { return math.Float32frombits(math.Float32bits(v) &^ (1 << 31)) }

// orientation colours the whole canvas by the angle of the interpolated z.
func (p *Panel) orientation(c canvas, m *sim.OrientationMap) {
	width, height := c.Rect.Dx(), c.Rect.Dy()
	p.resampler.prepare(m.Grid, width, height)
	p.sites = resized(p.sites, 2*len(m.Z))
	for i, z := range m.Z {
		p.sites[i], p.sites[len(m.Z)+i] = real(z), imag(z)
	}
	p.pixels[0] = p.resampler.resample(p.pixels[0], p.sites)
	p.pixels[1] = p.resampler.resample(p.pixels[1], p.sites[len(m.Z):])
	hues, turns := c.hues(), hueTurns()
	for y := range height {
		row, ims := c.row(c.Rect, c.Rect.Min.Y+y), p.pixels[1][y*width:][:width]
		for x, re := range p.pixels[0][y*width:][:width] {
			place := 1 - re/(abs(re)+abs(ims[x])+1e-30)
			if ims[x] < 0 {
				place = 4 - place
			}
			put(row, x, hues.at(turns[min(uint(place*1024+0.5), 4096)]))
		}
	}
	if m.Eyes != nil {
		p.pixels[0] = p.resampler.resample(p.pixels[0], m.Eyes)
		c.zeroLine(p.pixels[0])
	}
	if c.marksPinwheels(m) {
		extentX, extentY := m.Extent()
		radius := c.pinwheelRadius(len(m.Pinwheels))
		for _, w := range m.Pinwheels {
			c.pinwheel(point{float64(c.Rect.Min.X) + w.X/extentX*float64(width), float64(c.Rect.Min.Y) + w.Y/extentY*float64(height)}, radius, w.Sign)
		}
	}
}

// pinwheelRadius shrinks the marks as they crowd the canvas.
func (c canvas) pinwheelRadius(count int) float64 {
	gap := math.Sqrt(float64(c.Rect.Dx()*c.Rect.Dy()) / float64(max(count, 1)))
	return min(3.2*c.Scale, gap/8)
}

// marksPinwheels is false while they are so many that their marks would hide the map.
func (c canvas) marksPinwheels(m *sim.OrientationMap) bool {
	return c.pinwheelRadius(len(m.Pinwheels)) >= 1.3*c.Scale
}

func (c canvas) pinwheel(at point, radius float64, sign int) {
	inner, outer := white, ink
	if sign < 0 {
		inner, outer = ink, white
	}
	c.dot(at, radius*1.25, outer)
	c.dot(at, radius, inner)
}

// zeroLine draws where a value given at every pixel changes sign. A pixel's
// distance from that line is about the value over its slope.
func (c canvas) zeroLine(values []float32) {
	width, height := c.Rect.Dx(), c.Rect.Dy()
	reach := 0.5*c.Scale + 0.5
	for y := range height {
		above, here, below := values[max(y-1, 0)*width:], values[y*width:][:width], values[min(y+1, height-1)*width:]
		for x, v := range here {
			dx, dy := here[min(x+1, width-1)]-here[max(x-1, 0)], below[x]-above[x]
			if slope2, v2 := float64(dx*dx+dy*dy)/4, float64(v*v); v2 < reach*reach*slope2 {
				c.blend(c.Rect.Min.X+x, c.Rect.Min.Y+y, ink, opacity(borderOpacity*min(1, reach-math.Sqrt(v2/slope2))))
			}
		}
	}
}

func shades(shading sim.Shading) *ramp {
	if shading == sim.ShadeSigned {
		return greys()
	}
	return heat()
}

// scalar colours the whole canvas by a map's values, and returns the range of its key.
func (p *Panel) scalar(c canvas, m *sim.ScalarMap) sim.Range {
	axis, data := m.Key, widen(noData, m.Values)
	if m.Shading == sim.ShadeSigned && !axis.Fixed {
		axis.Range.Min, data = 0, sim.Range{Max: max(data.Max, -data.Min)}
	}
	key := p.y.fit(axis, data)
	if m.Shading == sim.ShadeSigned {
		key.Min = -key.Max
	}
	width, height := c.Rect.Dx(), c.Rect.Dy()
	p.resampler.prepare(m.Grid, width, height)
	p.pixels[0] = p.resampler.resample(p.pixels[0], m.Values)
	colours, low, perSpan := shades(m.Shading), float32(key.Min), float32(1/(key.Max-key.Min))
	for y := range height {
		row := c.row(c.Rect, c.Rect.Min.Y+y)
		for x, v := range p.pixels[0][y*width:][:width] {
			put(row, x, colours.at((v-low)*perSpan))
		}
	}
	return key
}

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
	return area, image.Rect(area.Max.X+c.px(keyGap), area.Min.Y, area.Max.X+c.px(keyGap+keyWidth), area.Max.Y)
}

func (c canvas) mapAxes(area image.Rectangle, plane sim.Plane) {
	width, height := plane.Extent()
	end := c.bottomTicks(area, sim.Range{Min: plane.Left, Max: plane.Left + width})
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
	for i := range bars {
		share := float64(i) / float64(bars)
		y := r.Min.Y + line*i + line/2
		sin, cos := math.Sincos(math.Pi * share)
		c.bar(point{x - reach*cos, float64(y) + reach*sin}, point{x + reach*cos, float64(y) - reach*sin}, 4*c.Scale, c.hues().at(float32(share)))
		label(y, Number(180*share, i*8/bars%2)+"°")
	}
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

// scalarKey draws a colour bar with its ticks, its caption and the names of its ends.
func (c canvas) scalarKey(r image.Rectangle, m *sim.ScalarMap, key sim.Range) {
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
		c.fill(image.Rect(bar.Min.X, y, bar.Max.X, y+1), shades(m.Shading).at(float32(bar.Max.Y-1-y)/float32(bar.Dy()-1)))
	}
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
