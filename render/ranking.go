package render

import (
	"image"
	"image/png"
	"io"
	"math"
	"slices"

	"striate/sim"
)

// A Ranking is a table of orientation maps, each with some values and their intervals.
type Ranking struct {
	Title, Note string
	Columns     []RankingColumn
	Rows        []RankingRow
}

// A RankingColumn draws its values along an axis, over a shaded band and a dashed line unless those are zero.
type RankingColumn struct {
	Title      string
	Axis, Band sim.Range
	Line       float64
}

// A RankingRow has a cell for each column, which is blank if it is pending. Rows without cells are set side by side under the table.
type RankingRow struct {
	Name, Note string
	Map        *sim.OrientationMap
	Cells      []sim.Cell
}

// The layout of a ranking, in points.
const (
	rankingRow, rankingMap      = 62, 56
	rankingLabel, rankingColumn = 240, 150
	rankingTop                  = figureHeading + 44
)

// WritePNG draws it.
func (r Ranking) WritePNG(w io.Writer, style Style) error {
	table := slices.DeleteFunc(slices.Clone(r.Rows), func(row RankingRow) bool { return row.Cells == nil })
	rest := slices.DeleteFunc(slices.Clone(r.Rows), func(row RankingRow) bool { return row.Cells != nil })
	width := 2*figureGap + rankingLabel + len(r.Columns)*rankingColumn
	across, restTop := (width-2*figureGap)/(rankingLabel-10), rankingTop+len(table)*rankingRow
	if len(rest) > 0 {
		restTop += 36
	}
	c := newCanvas(nil, style)
	px := func(points int) int { return c.px(float64(points)) }
	c.RGBA = image.NewRGBA(image.Rect(0, 0, px(width), px(restTop+(len(rest)+across-1)/across*rankingRow+figureGap)))
	c.fill(c.Rect, c.theme.Card)
	c.text(c.shorten(r.Title, headingFace, px(width-2*figureGap)), px(figureGap), px(21), alignStart, headingFace, c.theme.Text)
	c.text(c.shorten(r.Note, captionFace, px(width-2*figureGap)), px(figureGap), px(44), alignStart, captionFace, c.theme.Muted)
	for i, column := range r.Columns {
		left := figureGap + rankingLabel + i*rankingColumn
		area := image.Rect(px(left+12), px(rankingTop), px(left+rankingColumn-12), px(rankingTop+len(table)*rankingRow))
		c.rankingColumn(area, column)
		for k, row := range table {
			c.rankingCell(area, px(rankingTop+k*rankingRow+rankingRow*3/5), column.Axis, row.Cells[i])
		}
	}
	for k, row := range table {
		c.rule(px(figureGap), px(rankingTop+(k+1)*rankingRow), px(width-2*figureGap), 1, c.theme.Grid)
		c.rankingLabel(image.Pt(px(figureGap), px(rankingTop+k*rankingRow)), rankingLabel, row)
	}
	if len(rest) > 0 {
		c.text("Not ranked", px(figureGap), px(restTop-14), alignStart, titleFace, c.theme.Text)
	}
	for k, row := range rest {
		step := (width - 2*figureGap) / across
		c.rankingLabel(image.Pt(px(figureGap+k%across*step), px(restTop+k/across*rankingRow)), step, row)
	}
	return png.Encode(w, c.RGBA)
}

// rankingLabel draws a row's map with its name and note, from a corner and within a width in points.
func (c canvas) rankingLabel(corner image.Point, width int, row RankingRow) {
	if row.Map != nil {
		across, down := row.Map.Extent()
		scale := rankingMap / max(across, down)
		size := image.Pt(max(1, c.px(across*scale)), max(1, c.px(down*scale)))
		place := image.Rectangle{Max: size}.Add(corner).Add(image.Pt(c.px(rankingMap), c.px(rankingRow)).Sub(size).Div(2))
		new(Panel).Sketch(c.within(place).RGBA, row.Map, c.Style)
	}
	x, room := corner.X+c.px(rankingMap+10), c.px(float64(width-rankingMap-12))
	c.text(c.shorten(row.Name, captionFace, room), x, corner.Y+c.px(22), alignStart, captionFace, c.theme.Text)
	c.text(c.shorten(row.Note, tickFace, room), x, corner.Y+c.px(40), alignStart, tickFace, c.theme.Muted)
}

// alongAxis is the place of a value in an area, or the nearer edge if it lies beyond.
func alongAxis(area image.Rectangle, axis sim.Range, value float64) float64 {
	return float64(area.Min.X) + float64(area.Dx())*max(0, min((value-axis.Min)/(axis.Max-axis.Min), 1))
}

func (c canvas) rankingColumn(area image.Rectangle, column RankingColumn) {
	at := func(value float64) int { return int(alongAxis(area, column.Axis, value)) }
	c.text(column.Title, (area.Min.X+area.Max.X)/2, area.Min.Y-c.px(30), alignCentre, captionFace, c.theme.Text)
	c.tint(image.Rect(at(column.Band.Min), area.Min.Y, at(column.Band.Max), area.Max.Y), c.theme.Series[1], 50)
	c.rule(area.Min.X, area.Min.Y, area.Dx()+1, c.px(1), c.theme.Muted)
	for _, t := range ticks(column.Axis, 4) {
		x := area.Min.X + int(t.share*float64(area.Dx()))
		c.rule(x, area.Min.Y-c.px(3), 1, c.px(3), c.theme.Muted)
		c.text(t.label, x, area.Min.Y-c.px(11), alignCentre, tickFace, c.theme.Muted)
	}
	for y := area.Min.Y; y < area.Max.Y && column.Line > 0; y += c.px(8) {
		c.rule(at(column.Line), y, c.px(1), c.px(4), c.theme.Series[1])
	}
}

// rankingCell draws a value as a dot on its interval, or as a ring at the edge if it lies off the axis.
func (c canvas) rankingCell(area image.Rectangle, y int, axis sim.Range, cell sim.Cell) {
	if cell.Pending {
		return
	}
	if math.IsNaN(cell.Value) {
		c.text("none", (area.Min.X+area.Max.X)/2, y, alignCentre, tickFace, c.theme.Muted)
		return
	}
	at, colour := func(value float64) point { return point{alongAxis(area, axis, value), float64(y)} }, c.theme.Series[0]
	c.bar(at(cell.Range.Min), at(cell.Range.Max), 1.5*c.Scale, colour)
	if cell.Value >= axis.Min && cell.Value <= axis.Max {
		c.dot(at(cell.Value), 3.5*c.Scale, colour)
	} else {
		c.ring(at(cell.Value), 3*c.Scale, c.Scale, colour)
	}
	text := Number(cell.Value, 2)
	half := c.textWidth(text, tickFace) / 2
	c.text(text, max(area.Min.X+half, min(int(at(cell.Value).x), area.Max.X-half)), y-c.px(14), alignCentre, tickFace, c.theme.Text)
}
