package render

import (
	"image"

	"striate/sim"
	"striate/sim/measure"
)

func mosaicRows(m *sim.Mosaic) int { return (len(m.Tiles) + m.Across - 1) / m.Across }

func (p *Panel) mosaicPanel(c canvas, m *sim.Mosaic) image.Rectangle {
	// Two rows at least, since a map of one would be stretched as a chain is.
	area, key := c.mapLayout(sim.Plane{Grid: measure.Grid{Cols: 2 * m.Across * m.Cols, Rows: 2 * mosaicRows(m) * m.Rows, Spacing: 1}})
	if area.Empty() {
		return area
	}
	c.scalarKey(key, &sim.ScalarMap{Shading: m.Shading, Key: m.Key}, p.mosaic(c.within(area), m))
	c.text(c.shorten(m.Caption, tickFace, c.Rect.Max.X-area.Min.X), area.Min.X, area.Max.Y+c.px(tickLabelDrop), alignStart, tickFace, c.theme.Muted)
	return area
}

// mosaic fills the canvas with tiles, and returns the range of their key. Their values
// are drawn as blocks, since each is one weight.
func (p *Panel) mosaic(c canvas, m *sim.Mosaic) sim.Range {
	data := noData
	for _, tile := range m.Tiles {
		data = widen(data, tile)
	}
	key, colours := p.fitKey(m.Key, m.Shading, data), shades(m.Shading)
	low, perSpan := float32(key.Min), float32(1/(key.Max-key.Min))
	gap, down := max(1, c.px(1.5)), mosaicRows(m)
	corner := func(col, row int) image.Point {
		return c.Rect.Min.Add(image.Pt(col*(c.Rect.Dx()+gap)/m.Across, row*(c.Rect.Dy()+gap)/down))
	}
	for i, tile := range m.Tiles {
		r := image.Rectangle{corner(i%m.Across, i/m.Across), corner(i%m.Across+1, i/m.Across+1).Sub(image.Pt(gap, gap))}
		for y := 0; y < r.Dy() && r.Dx() > 0; y++ {
			pixels, values := c.row(r, r.Min.Y+y), tile[y*m.Rows/r.Dy()*m.Cols:]
			for x := range r.Dx() {
				put(pixels, x, colours.at((values[x*m.Cols/r.Dx()]-low)*perSpan))
			}
		}
		c.within(r).stamp()
	}
	return key
}
