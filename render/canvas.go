package render

import (
	"encoding/binary"
	"image"
	"image/color"
	"math"
)

// A point is a place in an image, in pixels.
type point struct{ x, y float64 }

// A canvas draws smooth shapes on an image, within its bounds.
type canvas struct {
	*image.RGBA
	Style
	theme Theme
	// pen, if not nil, gets the shapes in place of the image.
	pen pen
}

func newCanvas(dst *image.RGBA, style Style) canvas {
	if style.Scale <= 0 {
		style.Scale = 1
	}
	return canvas{RGBA: dst, Style: style, theme: style.Theme()}
}

// within returns a canvas that draws only inside a rectangle.
func (c canvas) within(r image.Rectangle) canvas {
	c.RGBA = c.SubImage(r).(*image.RGBA)
	return c
}

// px converts points to whole pixels.
func (c canvas) px(points float64) int { return int(math.Round(points * c.Scale)) }

func (c canvas) row(r image.Rectangle, y int) []uint8 {
	return c.Pix[c.PixOffset(r.Min.X, y):][:4*r.Dx()]
}

func put(row []uint8, x int, colour color.RGBA) {
	binary.LittleEndian.PutUint32(row[4*x:], uint32(colour.R)|uint32(colour.G)<<8|uint32(colour.B)<<16|0xff<<24)
}

func (c canvas) fill(r image.Rectangle, colour color.RGBA) {
	if r = r.Intersect(c.Rect); r.Empty() {
		return
	}
	if c.pen != nil {
		c.inked().rect(r, colour, 1)
		return
	}
	first := c.row(r, r.Min.Y)
	for x := range r.Dx() {
		put(first, x, colour)
	}
	for y := r.Min.Y + 1; y < r.Max.Y; y++ {
		copy(c.row(r, y), first)
	}
}

// tint lays a colour thinly over a rectangle.
func (c canvas) tint(r image.Rectangle, colour color.RGBA, opacity uint8) {
	if r = r.Intersect(c.Rect); c.pen != nil && !r.Empty() {
		c.inked().rect(r, colour, float64(opacity)/255)
		return
	}
	for n := range r.Dx() * r.Dy() {
		c.blend(r.Min.X+n%r.Dx(), r.Min.Y+n/r.Dx(), colour, opacity)
	}
}

func (c canvas) blend(x, y int, colour color.RGBA, opacity uint8) {
	if opacity != 0 && image.Pt(x, y).In(c.Rect) {
		pixel := c.Pix[c.PixOffset(x, y):][:4]
		put(pixel, 0, mix(color.RGBA{pixel[0], pixel[1], pixel[2], pixel[3]}, colour, opacity))
	}
}

// opacity converts a coverage, which may overshoot 0 and 1.
func opacity(coverage float64) uint8 {
	switch {
	case coverage >= 1:
		return 255
	case coverage > 0:
		return uint8(255*coverage + 0.5)
	}
	return 0
}

// card fills a rectangle with rounded corners.
func (c canvas) card(r image.Rectangle, radius int, colour color.RGBA) {
	c.fill(image.Rect(r.Min.X+radius, r.Min.Y, r.Max.X-radius, r.Max.Y), colour)
	c.fill(image.Rect(r.Min.X, r.Min.Y+radius, r.Max.X, r.Max.Y-radius), colour)
	for _, x := range []int{r.Min.X + radius, r.Max.X - radius} {
		for _, y := range []int{r.Min.Y + radius, r.Max.Y - radius} {
			c.dot(point{float64(x), float64(y)}, float64(radius), colour)
		}
	}
}

func (c canvas) dot(centre point, radius float64, colour color.RGBA) {
	c.bar(centre, centre, 2*radius, colour)
}

func (c canvas) ring(centre point, radius, width float64, colour color.RGBA) {
	if c.pen != nil {
		c.inked().ring(centre, radius, width, colour)
		return
	}
	cover(c.Rect, centre, centre, 2*radius+width+1, func(x, y int, _ uint8) {
		off := math.Abs(math.Hypot(float64(x)+0.5-centre.x, float64(y)+0.5-centre.y) - radius)
		c.blend(x, y, colour, opacity(width/2+0.5-off))
	})
}

// bar draws one short segment with round ends.
func (c canvas) bar(a, b point, width float64, colour color.RGBA) {
	if c.pen != nil {
		c.inked().line([]point{a, b}, width, colour)
		return
	}
	cover(c.Rect, a, b, width, func(x, y int, amount uint8) { c.blend(x, y, colour, amount) })
}

// cover reports how much of each pixel a round-ended segment covers.
func cover(clip image.Rectangle, a, b point, width float64, visit func(x, y int, amount uint8)) {
	reach := width/2 + 0.5
	box := image.Rect(int(min(a.x, b.x)-reach), int(min(a.y, b.y)-reach), int(max(a.x, b.x)+reach)+1, int(max(a.y, b.y)+reach)+1).Intersect(clip)
	dx, dy := b.x-a.x, b.y-a.y
	perLength := 1 / (dx*dx + dy*dy + 1e-12)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			px, py := float64(x)+0.5-a.x, float64(y)+0.5-a.y
			if along := (px*dx + py*dy) * perLength; along >= 1 {
				px, py = px-dx, py-dy
			} else if along > 0 {
				px, py = px-along*dx, py-along*dy
			}
			if d2 := px*px + py*py; d2 < reach*reach {
				visit(x, y, opacity(reach-math.Sqrt(d2)))
			}
		}
	}
}

// polylines joins the points of each line. The segments' coverage is gathered in mask, which it
// returns for reuse, so that pixels at the joints are not painted twice.
func (c canvas) polylines(width float64, colour color.RGBA, mask []uint8, lines ...[]point) []uint8 {
	const longestPiece = 12 // pixels; keeps each piece's bounding box small
	if c.pen != nil {
		for _, points := range lines {
			if len(points) > 0 {
				c.inked().line(points, width, colour)
			}
		}
		return mask
	}
	r := c.Rect
	mask = resized(mask, r.Dx()*r.Dy())
	clear(mask)
	gather := func(x, y int, amount uint8) {
		i := (y-r.Min.Y)*r.Dx() + x - r.Min.X
		mask[i] = max(mask[i], amount)
	}
	for _, points := range lines {
		for i, b := range points {
			a := points[max(i-1, 0)]
			pieces := min(1+math.Floor(math.Hypot(b.x-a.x, b.y-a.y)/longestPiece), 1000)
			at := func(k float64) point { return point{a.x + (b.x-a.x)*k/pieces, a.y + (b.y-a.y)*k/pieces} }
			for k := 0.0; k < pieces; k++ {
				cover(r, at(k), at(k+1), width, gather)
			}
		}
	}
	for i, amount := range mask {
		if amount != 0 {
			c.blend(r.Min.X+i%r.Dx(), r.Min.Y+i/r.Dx(), colour, amount)
		}
	}
	return mask
}

// resized returns a slice of length n, reusing the old one's memory if it can.
func resized[T uint8 | float32](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	return s[:n]
}
