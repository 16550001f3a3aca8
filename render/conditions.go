package render

import (
	"image"
	"math"
	"strconv"

	"striate/sim"
)

// This file draws a mosaic whose tiles are the cortex's responses to some stimuli.

// The room round those tiles, in points.
const conditionMargin, conditionGap, conditionLabel, conditionKey = 12, 4, 17, 80

// longestTileBar bounds their scale bar, in points, so that a caption fits beside it.
const longestTileBar = 70

// conditionTiles lays the tiles out in as many columns as make them largest. Each has a strip for its label
// above it, unless they are too small for that.
func (c canvas) conditionTiles(m *sim.Mosaic) (tiles []image.Rectangle, labelled bool) {
	const narrowestLabelled = 36
	room := image.Rect(c.Rect.Min.X+c.px(conditionMargin), c.Rect.Min.Y, c.Rect.Max.X-c.px(conditionKey), c.Rect.Max.Y-c.px(mapBottom))
	count, aspect := len(m.Tiles), float64(m.Rows)/float64(m.Cols)
	fit := func(gap, strip int) (across, width int) {
		best := 0.0
		for columns := 1; columns <= count; columns++ {
			rows := (count + columns - 1) / columns
			fits := min(float64((room.Dx()+gap)/columns-gap), float64((room.Dy()+gap)/rows-gap-strip)/aspect)
			// A full grid is worth slightly smaller tiles.
			if merit := fits * (1 - 0.05*float64(min(rows*columns-count, 1))); merit > best {
				best, across, width = merit, columns, int(fits)
			}
		}
		return across, width
	}
	gap, strip := c.px(conditionGap), c.px(conditionLabel)
	across, width := fit(gap, strip)
	if width < c.px(narrowestLabelled) {
		gap, strip = max(1, c.px(1)), 0
		across, width = fit(gap, strip)
	}
	size := image.Pt(width, int(float64(width)*aspect))
	if size.X < 1 || size.Y < 1 || c.Rect.Dx() < c.px(conditionMargin+conditionKey) {
		return nil, false
	}
	pitch := size.Add(image.Pt(gap, gap+strip))
	whole := image.Pt(across*pitch.X-gap, (count+across-1)/across*pitch.Y-gap)
	first := room.Min.Add(room.Size().Sub(whole).Div(2)).Add(image.Pt(0, strip))
	for i := range count {
		tiles = append(tiles, image.Rectangle{Max: size}.Add(first).Add(image.Pt(i%across*pitch.X, i/across*pitch.Y)))
	}
	return tiles, strip > 0
}

// conditionsPanel draws all tiles on one grey scale, and returns where each lies.
func (p *Panel) conditionsPanel(c canvas, m *sim.Mosaic) (area image.Rectangle, tiles []image.Rectangle) {
	tiles, labelled := c.conditionTiles(m)
	if tiles == nil {
		return area, nil
	}
	var key sim.Range
	for i, tile := range tiles {
		key = p.scalar(c.within(tile), &sim.ScalarMap{Plane: m.Cortex, Values: m.Tiles[i], Shading: m.Shading, Key: m.Key})
		area = area.Union(tile)
	}
	if labelled {
		c.stimulusLabels(tiles, m.Stimuli)
	}
	bar := c.keyBeside(area)
	if short := min(c.px(150), c.Rect.Dy()-c.px(mapTop+mapBottom)) - bar.Dy(); short > 0 {
		bar.Min.Y, bar.Max.Y = bar.Min.Y-short/2, bar.Max.Y+short/2
	}
	c.scalarKey(bar, &sim.ScalarMap{Shading: m.Shading}, key)
	c.textUp(c.shorten(caption(m.Key), tickFace, c.Rect.Dy()), bar.Min.X+c.px(63), (bar.Min.Y+bar.Max.Y)/2, tickFace, c.theme.Muted)
	end := c.scaleBarBelow(area, scaleBarOf(m.Cortex, tiles[0], 1, min(0.6, longestTileBar*c.Scale/float64(tiles[0].Dx()))))
	note := m.Caption
	if !labelled {
		note = degrees(m.Stimuli[0].Angle) + " to " + degrees(m.Stimuli[len(tiles)-1].Angle) + "; " + note
	}
	start := max(c.Rect.Min.X+c.px(conditionMargin), min(area.Min.X, end-c.px(12)-c.textWidth(note, tickFace)))
	c.text(c.shorten(note, tickFace, end-c.px(10)-start), start, area.Max.Y+c.px(tickLabelDrop), alignStart, tickFace, c.theme.Muted)
	return area, tiles
}

func degrees(angle float64) string {
	return strconv.FormatFloat(math.Round(100*angle)/100, 'f', -1, 64) + "°"
}

// stimulusLabels writes each angle over its tile, after a bar that lies as the stimulus's did.
// Narrow tiles get whole degrees, and the narrowest no bar.
func (c canvas) stimulusLabels(tiles []image.Rectangle, stimuli []sim.Stimulus) {
	const barRoom = 15
	var exact, whole []string
	for _, s := range stimuli {
		exact, whole = append(exact, degrees(s.Angle)), append(whole, degrees(math.Round(s.Angle)))
	}
	texts, room := exact, tiles[0].Dx()+c.px(conditionGap)
	if c.widest(exact)+c.px(barRoom) > room {
		texts = whole
	}
	withBars := c.widest(texts)+c.px(barRoom) <= room
	for i, tile := range tiles {
		x, y := (tile.Min.X+tile.Max.X-c.textWidth(texts[i], tickFace))/2, tile.Min.Y-c.px(conditionLabel/2.0)
		if withBars {
			x += c.px(barRoom / 2.0)
			sin, cos := math.Sincos(stimuli[i].Bars * math.Pi / 180)
			middle, reach := point{float64(x - c.px(9)), float64(y)}, 5*c.Scale
			c.bar(point{middle.x - reach*cos, middle.y + reach*sin}, point{middle.x + reach*cos, middle.y - reach*sin}, 2*c.Scale, c.theme.Text)
		}
		c.text(texts[i], x, y, alignStart, tickFace, c.theme.Text)
	}
}

// readCondition says what lies under a pixel of those tiles.
func (l Layout) readCondition(m *sim.Mosaic, at image.Point) []string {
	for i, tile := range l.tiles {
		if at.In(tile) {
			share := Layout{Area: tile, window: wholeMap}.Share(float64(at.X)+0.5, float64(at.Y)+0.5)
			return readMap(m.Cortex, share, func(site int) []string {
				return []string{"stimulus " + degrees(m.Stimuli[i].Angle), reading(m.Key, float64(m.Tiles[i][site]))}
			})
		}
	}
	return nil
}
