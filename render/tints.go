package render

import (
	"image"
	"image/color"
	"math"

	"striate/sim"
)

// tintColours are those of a map's tints in turn. They differ in lightness too, for eyes that confuse their hues.
var tintColours = [...]color.RGBA{rgb(0x2fd9c5), rgb(0xff3d6e)}

// tintOpacities are light for the first tint, which covers most of a picture.
var tintOpacities = [...]float64{0.28, 0.65}

// tints colours the marked sites of a map that fills the canvas, and draws a line round them.
func (p *Panel) tints(c canvas, m *sim.ScalarMap) {
	width, height := c.Rect.Dx(), c.Rect.Dy()
	for k, tint := range m.Tints {
		colour, strength := tintColours[k%len(tintColours)], tintOpacities[k%len(tintOpacities)]
		p.sites = resized(p.sites, len(tint.Marks))
		for i, marked := range tint.Marks {
			if p.sites[i] = 0; marked {
				p.sites[i] = 1
			}
		}
		p.pixels[0] = p.resampler.resample(p.pixels[0], p.sites)
		inside := func(x, y int) bool { return p.pixels[0][max(0, min(y, height-1))*width+max(0, min(x, width-1))] >= 0.5 }
		for y := range height {
			for x := range width {
				switch {
				case !inside(x, y):
				case inside(x-1, y) && inside(x+1, y) && inside(x, y-1) && inside(x, y+1):
					c.blend(c.Rect.Min.X+x, c.Rect.Min.Y+y, colour, opacity(strength))
				default:
					c.blend(c.Rect.Min.X+x, c.Rect.Min.Y+y, colour, opacity(0.75))
				}
			}
		}
	}
}

// mapHeading writes a map's caption and the names of its tints above it, and returns the canvas that is left for the map.
func (c canvas) mapHeading(m *sim.ScalarMap) canvas {
	if m.Caption == "" && m.Tints == nil {
		return c
	}
	rest := c.Rect
	rest.Min.Y = min(rest.Min.Y+c.px(14), rest.Max.Y)
	area, _ := c.within(rest).mapLayout(m.Plane)
	if area.Empty() {
		return c
	}
	x, y := area.Min.X, area.Min.Y-c.px(11)
	if m.Caption != "" {
		c.text(m.Caption, x, y, alignStart, tickFace, c.theme.Text)
		x += c.textWidth(m.Caption, tickFace) + c.px(12)
	}
	for k, tint := range m.Tints {
		c.dot(point{float64(x + c.px(4)), float64(y)}, 3.5*c.Scale, tintColours[k%len(tintColours)])
		c.text(tint.Name, x+c.px(12), y, alignStart, tickFace, c.theme.Muted)
		x += c.textWidth(tint.Name, tickFace) + c.px(24)
	}
	return c.within(rest)
}

// DrawMaskEdit shows a stroke or an outline that is not yet in its mask, in the colour of one of the map's tints.
func (l Layout) DrawMaskEdit(dst *image.RGBA, edit sim.MaskEdit, tint int, style Style) {
	plane, ok := sim.CortexOf(l.data)
	if !ok || l.Area.Empty() || len(edit.Path) == 0 {
		return
	}
	c, colour := newCanvas(dst, style).within(l.Area), tintColours[tint%len(tintColours)]
	path := make([]point, len(edit.Path))
	for i, at := range edit.Path {
		path[i] = l.window.place(l.Area, plane.Grid, sim.Point{X: at.X - plane.Left, Y: at.Y - plane.Top})
	}
	if edit.Action == sim.MaskOutline {
		mask := c.polylines(3.5*c.Scale, ink, nil, append(path, path[0]))
		c.polylines(1.8*c.Scale, colour, mask, append(path, path[0]))
		return
	}
	if edit.Action == sim.MaskErase {
		colour = ink
	}
	extent, _ := plane.Extent()
	width := math.Max(c.Scale, edit.Width/extent/l.window.span*float64(l.Area.Dx()))
	// The stroke is drawn apart and then laid thinly over the picture, which must show through it.
	apart := newCanvas(image.NewRGBA(c.Rect), style)
	for i, amount := range apart.polylines(width, colour, nil, path) {
		c.blend(c.Rect.Min.X+i%c.Rect.Dx(), c.Rect.Min.Y+i/c.Rect.Dx(), colour, amount/2)
	}
}

// Data is the view that was drawn.
func (l Layout) Data() sim.Data { return l.data }
