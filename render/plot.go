package render

import (
	"image"
	"image/color"
	"math"
	"slices"

	"striate/sim"
)

// tickLabelDrop is how far below an axis its labels are centred, in points.
const tickLabelDrop = 12

// A frame maps data to the pixels of a plot's area.
type frame struct {
	area image.Rectangle
	x, y sim.Range
	// logX and logY mean that a range is in powers of ten.
	logX, logY bool
	// names and xNames label the whole values of y and of x, if they have any.
	names, xNames []string
	square        bool
}

func decades(v float64) float64 { return math.Log10(max(v, 1)) }

func (f frame) point(x, y float64) point {
	if f.logX {
		x = decades(x)
	}
	if f.logY {
		y = decades(y)
	}
	return point{
		float64(f.area.Min.X) + (x-f.x.Min)/(f.x.Max-f.x.Min)*float64(f.area.Dx()),
		float64(f.area.Max.Y) - (y-f.y.Min)/(f.y.Max-f.y.Min)*float64(f.area.Dy()),
	}
}

// plotArea leaves room for the axes of a plot or a raster, and for a legend above.
func (c canvas) plotArea(labelWidth int, legend bool) image.Rectangle {
	area := c.Rect
	area.Min = area.Min.Add(image.Pt(c.px(32)+max(labelWidth, c.px(21)), c.px(8)))
	area.Max = area.Max.Sub(image.Pt(c.px(20), c.px(38)))
	if legend {
		area.Min.Y += c.px(12)
	}
	return area
}

// levelTicks are as many as fit side by side under an area.
func (c canvas) levelTicks(area image.Rectangle, r sim.Range) []tick {
	return ticks(r, area.Dx()/max(c.px(55), c.textWidth(Number(r.Max, 0), tickFace)+c.px(20)))
}

// bottomTicks marks the lower edge of an area, and returns where the last label ends.
func (c canvas) bottomTicks(area image.Rectangle, marks []tick) (end int) {
	for _, t := range marks {
		x := area.Min.X + int(t.share*float64(area.Dx()-1))
		c.rule(x, area.Max.Y, 1, c.px(3), c.theme.Muted)
		half := c.textWidth(t.label, tickFace) / 2
		end = min(x+half, c.Rect.Max.X-c.px(4))
		c.text(t.label, end-half, area.Max.Y+c.px(tickLabelDrop), alignCentre, tickFace, c.theme.Muted)
	}
	return end
}

func (c canvas) leftTick(area image.Rectangle, y int, label string) {
	c.rule(area.Min.X-c.px(3), y, c.px(3), 1, c.theme.Muted)
	c.text(label, area.Min.X-c.px(6), y, alignEnd, tickFace, c.theme.Muted)
}

// axes draws the ticks, grid and captions of a frame, and returns it with its area.
func (c canvas) axes(f frame, xCaption, yCaption string, legend []string, grid bool) frame {
	levels := ticks(f.y, c.plotArea(0, legend != nil).Dy()/c.px(42))
	if f.logY {
		levels = logTicks(f.y)
	}
	if f.names != nil {
		levels = nameTicks(f.names, c.plotArea(0, legend != nil).Dy(), c.px(map[bool]float64{true: 20, false: 9}[f.xNames != nil]))
		yCaption = map[bool]string{true: yCaption}[f.xNames != nil]
	}
	widest := 0
	for _, t := range levels {
		widest = max(widest, c.textWidth(t.label, tickFace))
	}
	if yCaption == "" {
		widest -= c.px(14)
	}
	f.area = c.plotArea(widest, legend != nil)
	if f.area.Empty() {
		return f
	}
	captionX := c.Rect.Min.X + c.px(15)
	if side := min(f.area.Dx(), f.area.Dy()); f.square {
		shift := f.area.Size().Sub(image.Pt(side, side)).Div(2)
		f.area, captionX = image.Rect(0, 0, side, side).Add(f.area.Min).Add(shift), captionX+shift.X
	}
	for _, t := range levels {
		y := f.area.Max.Y - int(t.share*float64(f.area.Dy()))
		if grid {
			c.rule(f.area.Min.X, y, f.area.Dx(), 1, c.theme.Grid)
		}
		c.leftTick(f.area, y, t.label)
	}
	c.rule(f.area.Min.X, f.area.Max.Y, f.area.Dx(), 1, c.theme.Grid)
	switch {
	case f.xNames != nil:
		c.bottomTicks(f.area, nameTicks(f.xNames, f.area.Dx(), c.widest(f.xNames)+c.px(8)))
	case f.logX:
		c.bottomTicks(f.area, logTicks(f.x))
	default:
		c.bottomTicks(f.area, c.levelTicks(f.area, f.x))
	}
	xCaption = c.shorten(xCaption, tickFace, c.Rect.Dx()-c.px(8))
	c.text(xCaption, min((f.area.Min.X+f.area.Max.X)/2, c.Rect.Max.X-c.px(4)-c.textWidth(xCaption, tickFace)/2), f.area.Max.Y+c.px(28), alignCentre, tickFace, c.theme.Muted)
	c.textUp(c.shorten(yCaption, tickFace, c.Rect.Dy()-c.px(20)), captionX, (f.area.Min.Y+f.area.Max.Y)/2, tickFace, c.theme.Muted)

	// A legend that is too long for the room beside the plot's edge moves out to the panel's.
	length := 0
	for _, name := range legend {
		length += c.textWidth(name, tickFace) + c.px(24)
	}
	x, y := max(f.area.Max.X, min(c.Rect.Min.X+length, c.Rect.Max.X-c.px(4))), c.Rect.Min.Y+c.px(7)
	for i := len(legend) - 1; i >= 0; i-- {
		c.text(legend[i], x, y, alignEnd, tickFace, c.theme.Muted)
		x -= c.textWidth(legend[i], tickFace) + c.px(8)
		c.dot(point{float64(x), float64(y)}, 3.5*c.Scale, c.theme.Series[i%len(c.theme.Series)])
		x -= c.px(16)
	}
	return f
}

func (p *Panel) fitPlot(plot *sim.Plot) frame {
	x, y := noData, noData
	for _, s := range plot.Series {
		x, y = widen(x, s.X), widen(y, s.Y)
		for _, r := range s.XIntervals {
			x = widen(x, []float64{r.Min, r.Max})
		}
	}
	f := frame{logX: plot.X.Log && x != noData, logY: plot.Y.Log && y != noData, names: plot.Y.Names, square: plot.Square}
	f.x, f.y = p.x.fit(plot.X, x), p.y.fit(plot.Y, y)
	if f.logX {
		f.x = wholeDecades(x)
	}
	if f.logY {
		f.y = wholeDecades(y)
	}
	if f.names != nil {
		f.y = sim.Range{Min: -0.5, Max: float64(len(f.names)) - 0.5}
	}
	return f
}

func wholeDecades(data sim.Range) sim.Range {
	low := math.Floor(decades(data.Min))
	return sim.Range{Min: low, Max: max(math.Ceil(decades(data.Max)), low+1)}
}

func (p *Panel) plot(c canvas, plot *sim.Plot) Layout {
	var legend []string
	for i := 0; i < len(plot.Series) && len(plot.Series) > 1; i++ {
		if !plot.Series[i].Reference {
			legend = append(legend, plot.Series[i].Name)
		}
	}
	if len(legend) == 1 {
		legend = nil
	}
	f := c.axes(p.fitPlot(plot), caption(plot.X), caption(plot.Y), legend, !plot.Square)
	if !f.area.Empty() {
		c.shadeSpans(f, plot.Spans)
		p.series(c, f, plot.Series)
	}
	return Layout{Area: f.area, data: plot, frame: f}
}

func (p *Panel) series(c canvas, f frame, all []sim.Series) {
	c = c.within(f.area.Inset(-c.px(4)))
	named := -1
	var thin [][]point
	for i, s := range all {
		if !s.Reference {
			named++
		}
		colour := c.theme.Series[max(named, 0)%len(c.theme.Series)]
		points := make([]point, len(s.X))
		for i := range points {
			points[i] = f.point(s.X[i], s.Y[i])
		}
		if c.errorBars(f, s, colour); !s.Reference {
			p.mark(c, s.Mark, points, int(f.point(0, 0).y), colour)
		} else if thin = append(thin, points); i+1 == len(all) || !all[i+1].Reference {
			p.mask, thin = c.polylines(0.8*c.Scale, colour, p.mask, thin...), nil
		}
	}
}

func (p *Panel) mark(c canvas, mark sim.Mark, points []point, baseline int, colour color.RGBA) {
	switch mark {
	case sim.MarkSpans:
		c.spans(points, colour)
		return
	case sim.MarkDots, sim.MarkJoinedDots:
		for _, at := range points {
			c.dot(at, max(2.2, min(4, 40/float64(len(points))))*c.Scale, colour)
		}
	case sim.MarkSteps:
		points = stairs(points)
	case sim.MarkBars:
		points = stairs(points)
		c.fillBars(points, baseline, colour)
	}
	if mark != sim.MarkDots {
		p.mask = c.polylines(1.8*c.Scale, colour, p.mask, points)
	}
}

func (c canvas) errorBars(f frame, s sim.Series, colour color.RGBA) {
	bar := func(from, to, tick point) {
		c.bar(from, to, 1.2*c.Scale, colour)
		for _, end := range []point{from, to} {
			c.bar(point{end.x - tick.x, end.y - tick.y}, point{end.x + tick.x, end.y + tick.y}, 1.2*c.Scale, colour)
		}
	}
	for i, r := range s.XIntervals {
		bar(f.point(r.Min, s.Y[i]), f.point(r.Max, s.Y[i]), point{0, 4 * c.Scale})
	}
	for i, r := range s.YIntervals {
		bar(f.point(s.X[i], r.Min), f.point(s.X[i], r.Max), point{4 * c.Scale, 0})
	}
}

func (c canvas) spans(points []point, colour color.RGBA) {
	for span := range slices.Chunk(points, 5) {
		c.bar(span[0], span[4], 1.2*c.Scale, colour)
		c.bar(span[1], span[3], 5*c.Scale, colour)
		c.dot(span[2], 1.6*c.Scale, c.theme.Card)
	}
}

// fillBars tints the area from each level stretch to a baseline.
func (c canvas) fillBars(steps []point, baseline int, colour color.RGBA) {
	for step := range slices.Chunk(steps, 2) {
		c.tint(image.Rect(int(math.Round(step[0].x)), int(step[0].y), int(math.Round(step[1].x)), baseline), colour, 80)
	}
}

// stairs turns each point into a level stretch that reaches halfway to its neighbours.
func stairs(points []point) []point {
	steps := make([]point, 0, 2*len(points))
	for i, at := range points {
		before, after := at.x-points[max(i-1, 0)].x, points[min(i+1, len(points)-1)].x-at.x
		if i == 0 {
			before = after
		}
		if i == len(points)-1 {
			after = before
		}
		steps = append(steps, point{at.x - before/2, at.y}, point{at.x + after/2, at.y})
	}
	return steps
}

func (c canvas) raster(r *sim.Raster) frame {
	f := frame{x: r.Time, y: sim.Range{Max: float64(r.Rows)}}
	if f = c.axes(f, "time (ms)", r.Label, []string{"excitatory", "inhibitory"}[:legendLength(r)], false); !f.area.Empty() {
		c.within(f.area).spikes(f.area, r)
	}
	return f
}

func legendLength(r *sim.Raster) int {
	if r.Excitatory < r.Rows {
		return 2
	}
	return 1
}

func (c canvas) spikes(area image.Rectangle, r *sim.Raster) {
	f := frame{area: area, x: r.Time, y: sim.Range{Max: float64(r.Rows)}}
	pitch := float64(area.Dy()) / float64(r.Rows)
	width, height := max(1, c.px(1.3)), max(1, c.px(1.5), int(0.8*pitch))
	for _, s := range r.Spikes {
		colour := c.theme.Series[0]
		if s.Row >= r.Excitatory {
			colour = c.theme.Series[1]
		}
		at := f.point(s.Time, float64(s.Row)+0.5)
		x, y := int(at.x), int(at.y-float64(height)/2+0.5)
		c.fill(image.Rect(x, y, x+width, y+height), colour)
	}
}
