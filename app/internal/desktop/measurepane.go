package desktop

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"striate/render"
	"striate/sim"
)

const readingHeight = 19

// A measurePane lists the measures, with a column for each side.
type measurePane struct {
	ui     *ui
	list   *fyne.Container
	scroll *container.Scroll
	// showView follows a measure over time, and resized tells of a new height.
	showView func(sim.View)
	resized  func()

	rows  map[string]*measureRow
	twins bool
}

// A measureRow has a line for the values and one for their intervals, which is hidden until there are any.
type measureRow struct {
	values, intervals [2]*canvas.Text
	intervalLine      *fyne.Container
	// area holds line, which is hidden while it is scrolled out of sight.
	area, line fyne.CanvasObject
}

func newMeasurePane(ui *ui, showView func(sim.View), resized func()) *measurePane {
	p := &measurePane{ui: ui, showView: showView, resized: resized}
	p.list, p.scroll = newScrollingList()
	p.scroll.OnScrolled = func(fyne.Position) { p.hideUnseen() }
	return p
}

// build makes a row for each of a scenario's measures.
func (p *measurePane) build(s *sim.Scenario, twins bool) {
	p.rows, p.list.Objects, p.twins = map[string]*measureRow{}, nil, twins
	views, theme := s.AvailableViews(), p.ui.theme
	place := func(m sim.Measure) uint { return uint(slices.Index(s.Model.Headline, m.Name)) } // any other comes last
	for _, m := range slices.SortedStableFunc(slices.Values(s.Measures()), func(a, b sim.Measure) int { return cmp.Compare(place(a), place(b)) }) {
		row, title := new(measureRow), newText(m.Title, bodyText, theme.Muted)
		for side := range row.values {
			row.values[side], row.intervals[side] = newText("", bodyText, theme.Text), newText("", smallText, theme.Muted)
		}
		overTime := views[slices.IndexFunc(views, func(v sim.View) bool {
			name, ok := v.Measured()
			return ok && name == m.Name
		})]
		help := p.ui.status.helpOn(func() string { return fmt.Sprintf("%s: %s Click to follow it over time.", m.Name, m.Help) })
		row.intervalLine = p.newLine(newText("   95% interval", smallText, theme.Muted), row.intervals, twinColumn+20)
		row.intervalLine.Hide()
		p.rows[m.Name] = row
		line := p.newLine(title, row.values, twinColumn)
		row.line, row.area = line, newFocusArea(p.ui, p.scroll, arrange(0, line.MinSize().Height, line.Resize, line), func() { p.showView(overTime) }, help)
		p.list.Objects = append(p.list.Objects, row.area, row.intervalLine)
	}
}

// hideUnseen spares Fyne the rows that are out of sight, which it would draw in every frame.
func (p *measurePane) hideUnseen() {
	const margin = 4 * readingHeight // for a step of the keyboard
	for _, row := range p.rows {
		top := row.area.Position().Y - p.scroll.Offset.Y
		show(row.line, top > -margin && top < p.scroll.Size().Height+margin)
	}
}

// newLine sets a title at the left, and a text for each side at the right in columns of some width.
func (p *measurePane) newLine(title *canvas.Text, sides [2]*canvas.Text, column float32) *fyne.Container {
	sides[0].Alignment, sides[1].Alignment = fyne.TextAlignTrailing, fyne.TextAlignTrailing
	if !p.twins {
		column = 0
	}
	// A title that leaves too little room for two columns gets a line of its own.
	drop := float32(0)
	if p.twins && title.MinSize().Width > sidebarWidth-2*paneMargin-column-twinColumn+14 {
		drop = readingHeight
	}
	return arrange(0, readingHeight+drop, func(size fyne.Size) {
		put(title, 0, 0, 0, readingHeight)
		put(sides[0], 0, drop, size.Width-column, readingHeight)
		put(sides[1], 0, drop, size.Width, readingHeight)
	}, title, sides[0], sides[1])
}

// show displays one measure of a frame, and returns its text.
func (p *measurePane) show(side int, m sim.Measure, f *sim.Frame) string {
	value := f.Measure(m.Name)
	text := render.Number(value, m.Decimals)
	if !math.IsNaN(value) {
		// Two columns leave room only for the shortest units.
		text = cmp.Or(m.Label(value), withUnit(text, map[bool]string{true: m.Unit}[!p.twins || len(m.Unit) <= 2]))
	}
	row := p.rows[m.Name]
	if row == nil {
		return text
	}
	interval := ""
	if ends, ok := f.Assessment().Intervals[m.Name]; ok {
		interval = render.Interval(ends, m.Decimals)
	}
	setText(row.values[side], text)
	setText(row.intervals[side], interval)
	if wanted := row.intervals[0].Text+row.intervals[1].Text != ""; wanted != row.intervalLine.Visible() {
		show(row.intervalLine, wanted)
		p.resized()
	}
	return text
}
