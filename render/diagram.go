package render

import (
	"image"
	"image/color"
	"math"
	"slices"

	"striate/sim"
)

// nameTicks labels the middles of equal parts, as many of them as there is room for.
func nameTicks(names []string, room, each int) (marks []tick) {
	for i := 0; i < len(names); i += 1 + each*len(names)/max(room, 1) {
		marks = append(marks, tick{(float64(i) + 0.5) / float64(len(names)), names[i]})
	}
	return marks
}

func (c canvas) widest(texts []string) (width int) {
	for _, text := range texts {
		width = max(width, c.textWidth(text, tickFace))
	}
	return width
}

func cellRange(names []string) sim.Range { return sim.Range{Min: -0.5, Max: float64(len(names)) - 0.5} }

// classes colour the values of a measure that has names.
var classes = [...]color.RGBA{rgb(0x6b7280), rgb(0xe5484d), rgb(0x3d8bf2), rgb(0xf5a623), rgb(0x3fb57f), rgb(0xa974e0)}

func valuesOf(d *sim.Diagram) sim.Range {
	data := noData
	for _, cell := range d.Cells {
		if data = widen(data, []float64{cell.Value}); d.Y.Names == nil && !math.IsNaN(cell.Value) {
			data = widen(data, []float64{cell.Range.Min, cell.Range.Max})
		}
	}
	return data
}

// diagramKey is the range for a diagram's values. It starts at zero, unless that would hide their differences.
func (p *Panel) diagramKey(d *sim.Diagram) sim.Range {
	if d.Key.Names != nil {
		return cellRange(d.Key.Names)
	}
	key, data := d.Key, valuesOf(d)
	if data.Min > 0.4*data.Max && data.Min < data.Max {
		key.Range = data
	}
	return p.y.fit(key, data)
}

func (p *Panel) diagram(c canvas, d *sim.Diagram) Layout {
	f, key := frame{x: cellRange(d.X.Names), xNames: d.X.Names}, p.diagramKey(d)
	if d.Y.Names == nil {
		f.y, f.names = key, d.Key.Names
		if f = c.axes(f, caption(d.X), map[bool]string{true: caption(d.Key)}[f.names == nil], nil, true); !f.area.Empty() {
			p.curve(c, f, d)
		}
		return Layout{Area: f.area, data: d, frame: f}
	}
	room := c.Rect
	room.Max.X = max(room.Min.X, room.Max.X-max(c.px(keyWidth-keyGap), c.widest(d.Key.Names)+c.px(8)))
	f.y, f.names = cellRange(d.Y.Names), d.Y.Names
	if f = c.within(room).axes(f, caption(d.X), caption(d.Y), nil, false); f.area.Empty() {
		return Layout{}
	}
	c.cells(f, d, key)
	if beside := c.keyBeside(f.area); d.Key.Names == nil {
		c.scalarKey(beside, &sim.ScalarMap{Key: d.Key}, key)
	} else {
		for i, name := range d.Key.Names {
			y := beside.Min.Y + c.px(9+20*float64(i))
			c.dot(point{float64(beside.Min.X + c.px(2)), float64(y)}, 5*c.Scale, classes[i%len(classes)])
			c.text(name, beside.Min.X+c.px(12), y, alignStart, tickFace, c.theme.Muted)
		}
	}
	if d.Here != nil {
		c.marker(f.point(d.Here.X, d.Here.Y), "")
	}
	return Layout{Area: f.area, data: d, frame: f}
}

func (c canvas) cells(f frame, d *sim.Diagram, key sim.Range) {
	for i, cell := range d.Cells {
		col, row := float64(i%len(d.X.Names)), float64(i/len(d.X.Names))
		from, to := f.point(col-0.5, row+0.5), f.point(col+0.5, row-0.5)
		r, colour := image.Rect(int(from.x), int(from.y), int(to.x), int(to.y)), c.theme.Grid
		switch {
		case math.IsNaN(cell.Value):
		case d.Key.Names != nil:
			colour = classes[int(cell.Value)%len(classes)]
		default:
			colour = heat().at(float32((cell.Value - key.Min) / (key.Max - key.Min)))
		}
		if cell.Pending {
			colour = mix(colour, c.theme.Card, 110)
		}
		if c.fill(r, colour); cell.Failed {
			c.cross(f.point(col, row), min(5*c.Scale, float64(min(r.Dx(), r.Dy()))/3))
		}
	}
}

// cross marks a run that did not finish.
func (c canvas) cross(at point, reach float64) {
	for _, slope := range []float64{-reach, reach} {
		c.bar(point{at.x - reach, at.y - slope}, point{at.x + reach, at.y + slope}, 1.8*c.Scale, classes[1])
	}
}

// curve draws a diagram of one row, with the range at each point.
func (p *Panel) curve(c canvas, f frame, d *sim.Diagram) {
	mean := sim.Series{Mark: sim.MarkJoinedDots}
	for i, cell := range d.Cells {
		x := float64(i)
		if !math.IsNaN(cell.Value) {
			mean.X, mean.Y = append(mean.X, x), append(mean.Y, cell.Value)
			c.bar(f.point(x, cell.Range.Min), f.point(x, cell.Range.Max), c.Scale, c.theme.Series[0])
		}
		if cell.Failed {
			c.cross(point{f.point(x, 0).x, float64(f.area.Min.Y + c.px(6))}, 4*c.Scale)
		}
	}
	if d.Here != nil {
		c.rule(int(f.point(d.Here.X, 0).x), f.area.Min.Y, 1, f.area.Dy(), c.theme.Series[1])
	}
	p.series(c, f, []sim.Series{mean})
}

// Cell finds the column and row of a diagram under a pixel.
func (l Layout) Cell(at image.Point) (col, row int, ok bool) {
	d, ok := l.data.(*sim.Diagram)
	if !ok || !at.In(l.Area) {
		return 0, 0, false
	}
	x, y := l.frame.value(at)
	if d.Y.Names == nil {
		y = 0
	}
	return int(x + 0.5), int(y + 0.5), true
}

func (l Layout) readDiagram(d *sim.Diagram, at image.Point) []string {
	col, row, _ := l.Cell(at)
	named := func(axis sim.Axis, i int) string { return axis.Label + " = " + axis.Names[i] + " " + axis.Unit }
	lines, cell := []string{named(d.X, col)}, d.Cells[row*len(d.X.Names)+col]
	if d.Y.Names != nil {
		lines = append(lines, named(d.Y, row))
	}
	switch {
	case cell.Pending:
		return append(lines, "not run yet")
	case cell.Failed:
		lines = append(lines, "a run did not finish")
	}
	if math.IsNaN(cell.Value) {
		return append(lines, "undefined")
	}
	return slices.Insert(lines, 0, reading(d.Key, cell.Value))
}
