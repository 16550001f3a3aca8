package render

import (
	"math"
	"sync"

	"striate/sim"
	"striate/sim/measure"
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
	p.resampler.prepare(m.Grid, width, height, p.window)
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
	if m.Brightness != nil {
		p.dim(c, m.Brightness)
	}
	if m.Eyes != nil {
		p.pixels[0] = p.resampler.resample(p.pixels[0], m.Eyes)
		c.zeroLine(p.pixels[0])
	}
	p.blank(c, m.Grid)
	if c.stamp(); p.marksPinwheels(c, m) {
		radius := p.pinwheelRadius(c, m)
		for k, w := range m.Pinwheels {
			mark := c.pinwheel
			if m.FoundAgain != nil && m.FoundAgain()[k] < certainShare {
				mark = c.doubtfulPinwheel
			}
			mark(p.window.place(c.Rect, m.Grid, sim.Point{X: w.X, Y: w.Y}), radius, w.Sign)
		}
	}
}

// blank paints over what lies outside a map's mask.
func (p *Panel) blank(c canvas, g measure.Grid) {
	if g.Mask == nil {
		return
	}
	p.sites = resized(p.sites, g.Sites())
	for i := range p.sites {
		if p.sites[i] = 1; g.Mask.Holds(i) {
			p.sites[i] = 0
		}
	}
	p.pixels[0] = p.resampler.resample(p.pixels[0], p.sites)
	// The edge is as sharp as a pixel, however large a site is drawn.
	sharpness := max(1, float64(c.Rect.Dx())/float64(g.Cols)/p.window.span)
	for i, outside := range p.pixels[0] {
		if cover := opacity(0.5 + sharpness*(float64(outside)-0.5)); cover > 0 {
			c.blend(c.Rect.Min.X+i%c.Rect.Dx(), c.Rect.Min.Y+i/c.Rect.Dx(), c.theme.Card, cover)
		}
	}
}

// darkest is the least brightness of a dimmed map, at which its hues still show.
const darkest = 0.1

// dim darkens each pixel by how far a map falls short of the top of its key.
func (p *Panel) dim(c canvas, m *sim.ScalarMap) {
	top := float32(p.y.fit(m.Key, widen(noData, m.Values)).Max)
	p.pixels[0] = p.resampler.resample(p.pixels[0], m.Values)
	width := c.Rect.Dx()
	for y := range c.Rect.Dy() {
		row := c.row(c.Rect, c.Rect.Min.Y+y)
		for x, v := range p.pixels[0][y*width:][:width] {
			share := uint32(256 * (darkest + (1-darkest)*max(0, min(v/top, 1))))
			for i := 4 * x; i < 4*x+3; i++ {
				row[i] = uint8(uint32(row[i]) * share >> 8)
			}
		}
	}
}

// pinwheelRadius shrinks the marks as they crowd the canvas.
func (p *Panel) pinwheelRadius(c canvas, m *sim.OrientationMap) float64 {
	gap := math.Sqrt(float64(c.Rect.Dx()*c.Rect.Dy())/float64(max(len(m.Pinwheels), 1))) / p.window.span
	return min(3.2*c.Scale, gap/8)
}

// marksPinwheels is false while they are so many that their marks would hide the map.
func (p *Panel) marksPinwheels(c canvas, m *sim.OrientationMap) bool {
	return p.pinwheelRadius(c, m) >= 1.3*c.Scale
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
	if shading != sim.ShadeHeat {
		return greys()
	}
	return heat()
}

// fitKey returns the range of a colour key for some data.
func (p *Panel) fitKey(axis sim.Axis, shading sim.Shading, data sim.Range) sim.Range {
	if shading == sim.ShadeSigned && !axis.Fixed {
		axis.Range.Min, data = 0, sim.Range{Max: max(data.Max, -data.Min)}
	}
	key := p.y.fit(axis, data)
	if shading == sim.ShadeSigned {
		key.Min = -key.Max
	}
	return key
}

// scalar colours the whole canvas by a map's values, and returns the range of its key.
func (p *Panel) scalar(c canvas, m *sim.ScalarMap) sim.Range {
	key := p.fitKey(m.Key, m.Shading, widen(noData, m.Values))
	width, height := c.Rect.Dx(), c.Rect.Dy()
	p.resampler.prepare(m.Grid, width, height, p.window)
	p.pixels[0] = p.resampler.resample(p.pixels[0], m.Values)
	colours, low, perSpan := shades(m.Shading), float32(key.Min), float32(1/(key.Max-key.Min))
	for y := range height {
		row := c.row(c.Rect, c.Rect.Min.Y+y)
		for x, v := range p.pixels[0][y*width:][:width] {
			put(row, x, colours.at((v-low)*perSpan))
		}
	}
	p.tints(c, m)
	p.blank(c, m.Grid)
	c.stamp()
	return key
}
