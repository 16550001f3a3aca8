package desktop

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"striate/sim"
)

const (
	sidebarWidth = 312
	paneMargin   = 14
	headerHeight = 26
	// twinColumn is the width of one twin's readings.
	twinColumn = 72
)

// A twinEditor is an experiment as the sidebar needs it.
type twinEditor interface {
	paramEditor
	Sides() int
	Side() int
	ChooseSide(side int)
}

// A sidebar is the right pane: the model's parameters above its measures.
type sidebar struct {
	ui       *ui
	editor   twinEditor
	object   *fyne.Container
	params   *paramPane
	measures *measurePane
	speed    *canvas.Text
	// sides chooses the twin that the parameters change.
	sides                  [2]*widget.Button
	sidesRow, sidesHeading *fyne.Container
}

func newSidebar(ui *ui, editor twinEditor, choosePath pathChooser, showView func(sim.View)) *sidebar {
	s := &sidebar{ui: ui, editor: editor, speed: newText("", smallText, ui.theme.Muted)}
	resized := func() { s.object.Refresh() }
	s.params, s.measures = newParamPane(ui, editor, choosePath, resized), newMeasurePane(ui, showView, resized)
	s.speed.Alignment = fyne.TextAlignTrailing
	s.buildSides()
	edge, rule, heading := newBox(ui.theme.Grid, 0), newBox(ui.theme.Grid, 0), newText("MEASURES", smallText, ui.theme.Muted)
	s.object = arrange(sidebarWidth, 300, func(size fyne.Size) {
		// The measures stay on screen, and take what room the parameters leave. If that is only a few lines, they take nearly a third.
		const fewestLines = 6
		room := size.Height - headerHeight - 10
		left := room - s.params.list.MinSize().Height - 12
		if editor.Sides() == 2 {
			left -= toolbarHeight + 8
		}
		if left < fewestLines*readingHeight {
			left = 0.3 * room
		}
		lines := min(int(s.measures.list.MinSize().Height/readingHeight), int(left/readingHeight))
		height := float32(lines)*readingHeight + 4
		top := room - height + 6
		put(edge, 0, 0, 1, size.Height)
		above := map[bool]float32{true: toolbarHeight + 14, false: 6}[editor.Sides() == 2]
		put(s.sidesRow, paneMargin, 10, size.Width-2*paneMargin, toolbarHeight)
		put(s.sidesHeading, paneMargin, top+2, size.Width-2*paneMargin, headerHeight)
		put(s.params.scroll, 0, above, size.Width, top-above)
		put(rule, 0, top, size.Width, 1)
		put(heading, paneMargin, top+2, 0, headerHeight)
		put(s.speed, 0, top+2, size.Width-paneMargin, headerHeight)
		put(s.measures.scroll, 0, top+headerHeight, size.Width, height)
		s.measures.hideUnseen()
	}, edge, s.sidesRow, s.params.scroll, rule, heading, s.speed, s.sidesHeading, s.measures.scroll)
	return s
}

// newScrollingList returns a column of rows, and the area in which it scrolls.
func newScrollingList() (*fyne.Container, *container.Scroll) {
	list := container.New(layout.NewCustomPaddedVBoxLayout(0))
	return list, container.NewVScroll(container.New(layout.NewCustomPaddedLayout(0, 4, paneMargin, paneMargin), list))
}

func (s *sidebar) buildSides() {
	label, names := newText("The sliders change", bodyText, s.ui.theme.Text), [2]*canvas.Text{}
	for side, name := range sideNames {
		s.sides[side], names[side] = widget.NewButton(name, func() { s.editor.ChooseSide(side) }), newText(name, bodyText, s.ui.theme.Text)
		names[side].Alignment = fyne.TextAlignTrailing
	}
	s.sidesRow = arrange(0, 0, func(size fyne.Size) {
		put(label, 0, 0, 0, size.Height)
		for side, button := range s.sides {
			put(button, size.Width-float32(2-side)*twinColumn+6, 0, twinColumn-6, size.Height)
		}
	}, label, s.sides[0], s.sides[1])
	s.sidesHeading = arrange(0, 0, func(size fyne.Size) {
		put(names[0], 0, 0, size.Width-twinColumn, size.Height)
		put(names[1], 0, 0, size.Width, size.Height)
	}, names[0], names[1])
}

// showSetup suits the sidebar to a scenario's starting values and to the number of sides.
func (s *sidebar) showSetup(scenario *sim.Scenario) {
	s.measures.build(scenario, s.editor.Sides() == 2)
	s.showSide()
	s.params.revealRows()
}

// showSide shows the values of the side that is chosen.
func (s *sidebar) showSide() {
	twins := s.editor.Sides() == 2
	s.params.show(s.editor.Values())
	show(s.sidesRow, twins)
	show(s.sidesHeading, twins)
	show(s.speed, !twins)
	for side, button := range s.sides {
		button.Importance = map[bool]widget.Importance{true: widget.HighImportance}[side == s.editor.Side()]
		button.Refresh()
	}
	s.ui.repaint()
}

func (s *sidebar) showSpeed(text string) { setText(s.speed, text) }

// showMeasures displays the measures of a frame, which have been worked out already.
func (s *sidebar) showMeasures(side int, measures []sim.Measure, f *sim.Frame) {
	for _, m := range measures {
		if text := s.measures.show(side, m, f); m.Beside != "" && side == s.editor.Side() {
			s.params.showBadge(m.Beside, text)
		}
	}
	s.measures.hideUnseen()
}
