package desktop

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"striate/render"
	"striate/sim"
)

const (
	stageGap        = 8
	panelTitle      = 30
	cardRadius      = 6
	mostStagePanels = 9
	// none is the slot of no panel.
	none = -1
)

// stage is the grid of panels.
type stage struct {
	lab    *lab
	object *fyne.Container
	// views has one for each slot. While an electrode's have taken the place of some, own holds the earlier ones.
	views, own []sim.View
	panels     []*panel
	// displaced is the view, if any, whose slot the phase diagram has.
	displaced []sim.View
	// enlarged is the slot that fills the stage.
	enlarged int
}

// A panel is a picture under a title, from which its view is chosen.
type panel struct {
	*picture
	slot        int
	object      *fyne.Container
	title, zoom *canvas.Text
	chooser     *pad
	surface     *surface
}

func newStage(lab *lab) *stage {
	s := &stage{lab: lab, enlarged: none}
	s.object = arrange(420, 300, s.place)
	return s
}

func (s *stage) place(size fyne.Size) {
	panels := s.visible()
	columns := render.Columns(len(panels))
	rows := max(1, (len(panels)+columns-1)/columns)
	if len(panels) == 2 && size.Height > size.Width && s.lab.twin == nil {
		columns, rows = 1, 2
	}
	width, height := (size.Width+stageGap)/float32(columns), (size.Height+stageGap)/float32(rows)
	for i, p := range panels {
		put(p.object, float32(i%columns)*width, float32(i/columns)*height, width-stageGap, height-stageGap)
	}
}

func (s *stage) visible() []*panel {
	return slices.DeleteFunc(slices.Clone(s.panels), func(p *panel) bool { return s.enlarged != none && p.slot != s.enlarged })
}

// visibleViews lists those on screen, once for twins.
func (s *stage) visibleViews() (views []sim.View) {
	for _, p := range s.visible() {
		if p.side == 0 {
			views = append(views, p.view)
		}
	}
	return views
}

// slots lists those that have panels. Twins show the first view and the last.
func (s *stage) slots() (slots []int) {
	for slot := range s.views {
		if s.lab.twin == nil || slot == 0 || slot == len(s.views)-1 {
			slots = append(slots, slot)
		}
	}
	return slots
}

// showViews gives each view a slot.
func (s *stage) showViews(views []sim.View) {
	const usual = 4
	s.views, s.own, s.displaced = slices.Clone(views[:min(len(views), mostStagePanels)]), nil, nil
	if last := len(s.views) - 1; s.lab.feed.diagram.Load() != nil && len(s.views) < usual {
		s.views = append(s.views, diagramView)
	} else if s.lab.feed.diagram.Load() != nil {
		s.displaced, s.views[last] = []sim.View{s.views[last]}, diagramView
	}
	s.update()
}

func isDiagram(v sim.View) bool { return v.Name == diagramView.Name }

// modelViews names the views as they would be without the phase diagram.
func (s *stage) modelViews() []string {
	return namesOf(append(slices.DeleteFunc(slices.Clone(s.views), isDiagram), s.displaced...))
}

// entitle writes the panels' titles, of which the diagram's counts its runs.
func (s *stage) entitle() {
	for _, p := range s.panels {
		if d := s.lab.feed.diagram.Load(); d != nil && isDiagram(p.view) {
			p.view.Title = d.title()
		}
		setText(p.title, map[bool]string{true: sideNames[p.side] + "  ·  "}[s.lab.twin != nil]+p.view.Title+"  ▾")
	}
}

// update makes the panels show the views. It keeps those that are as they should be.
func (s *stage) update() {
	sides, slots := s.lab.sides(), s.slots()
	if count := len(slots) * sides; count != len(s.panels) || s.panels[count-1].side != sides-1 || s.panels[count-1].slot != len(s.views)-1 {
		s.panels, s.object.Objects, s.enlarged = nil, nil, none
		for i := range count {
			p := s.newPanel(slots[i/sides], i%sides)
			s.panels, s.object.Objects = append(s.panels, p), append(s.object.Objects, p.object)
		}
	}
	for _, p := range s.panels {
		v := s.views[p.slot]
		if v.Name != p.view.Name || p.run != s.lab.scenario {
			p.view, p.panel, p.run = v, new(render.Panel), s.lab.scenario
		}
		show(p.object, s.enlarged == none || p.slot == s.enlarged)
		setText(p.zoom, map[bool]string{true: "↙", false: "↗"}[p.slot == s.enlarged])
	}
	s.entitle()
	s.object.Refresh()
	s.lab.resight()
	s.lab.repaint()
}

func (s *stage) choose(slot int, v sim.View) {
	if s.views[slot] = v; slot < len(s.own) {
		s.own[slot] = v
	}
	s.update()
}

// showInLast puts a view into the last panel on screen.
func (s *stage) showInLast(v sim.View) {
	if panels := slices.DeleteFunc(s.visible(), func(p *panel) bool { return isDiagram(p.view) }); len(panels) > 0 {
		s.choose(panels[len(panels)-1].slot, v)
	}
}

// borrow shows some views in place of others for a while, and leaves one panel as it is. It takes
// the panels that are not maps first. Only if it may rearrange the stage does it add panels.
func (s *stage) borrow(keep *panel, rearrange bool, wanted ...sim.View) {
	if s.own == nil {
		s.own = slices.Clone(s.views)
	}
	isWanted := func(v sim.View) bool { return slices.Contains(namesOf(wanted), v.Name) }
	var free []int
	for _, maps := range []bool{false, true} {
		for _, p := range slices.Backward(s.panels) {
			if p.side == 0 && p.slot != keep.slot && !isWanted(p.view) && !isDiagram(p.view) && p.laidOut().IsCortex() == maps {
				free = append(free, p.slot)
			}
		}
	}
	for _, v := range wanted {
		switch {
		case slices.ContainsFunc(s.slots(), func(slot int) bool { return s.views[slot].Name == v.Name }):
		case len(free) > 0:
			s.views[free[0]], free = v, free[1:]
		case rearrange && len(s.slots())*s.lab.sides() < 4:
			s.views = append(s.views, v)
		}
	}
	if rearrange {
		s.enlarged = none
	}
	s.update()
}

// giveBack ends that.
func (s *stage) giveBack() {
	if s.own != nil {
		s.views, s.own = s.own, nil
	}
	s.update()
}

// enlarge lets one slot fill the stage, or with none brings them all back.
func (s *stage) enlarge(slot int) {
	s.enlarged = slot
	s.update()
}

func (s *stage) toggle(slot int) {
	if s.enlarged == slot {
		slot = none
	}
	s.enlarge(slot)
}

func (s *stage) newPanel(slot, side int) *panel {
	l, status := s.lab.look, s.lab.status
	p := &panel{picture: newPicture(s.lab, false), slot: slot, title: newText("", titleText, l.Text), zoom: newText("↗", 16, l.Muted)}
	p.side, p.surface, p.zoom.Alignment = side, newSurface(s.lab, p), fyne.TextAlignCenter
	// Without a graphics card, a whole card under the picture would cost more than the picture.
	head, foot := newBox(l.Card, cardRadius), newBox(l.Card, cardRadius)
	p.chooser = newPad(p.title, func() { dropDown(s.lab.window.Canvas(), p.chooser, s.menu(p)) },
		status.helpOn(func() string { return p.view.Help + " Click to choose another view, or to save this one." }))
	zoom := newPad(p.zoom, func() { s.toggle(slot) },
		status.helpOn(func() string { return "Enlarge this panel, or go back to all of them (Esc)." }))
	p.object = arrange(0, 0, func(size fyne.Size) {
		put(head, 0, 0, size.Width, panelTitle+cardRadius)
		put(foot, 0, size.Height-2*cardRadius, size.Width, 2*cardRadius)
		put(p.chooser, 12, 2, size.Width-56, panelTitle-2)
		put(zoom, size.Width-36, 2, 32, panelTitle-2)
		put(p.surface, 0, panelTitle, size.Width, size.Height-panelTitle-cardRadius)
	}, head, foot, p.chooser, zoom, p.surface)
	return p
}

// menu lists the views that a panel can show, and what can be done with it.
func (s *stage) menu(p *panel) []*fyne.MenuItem {
	if isDiagram(p.view) {
		return s.lab.diagramMenu(p)
	}
	var items, overTime []*fyne.MenuItem
	for _, v := range s.lab.scenario.AvailableViews() {
		item := checkedItem(v.Title, v.Name == p.view.Name, func() { s.choose(p.slot, v) })
		if v.Kind == sim.KindHistory {
			overTime = append(overTime, item)
		} else {
			items = append(items, item)
		}
	}
	return append(items,
		&fyne.MenuItem{Label: "A measure over time", ChildMenu: fyne.NewMenu("", overTime...)},
		fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem("Save this panel as PNG…", func() { s.lab.savePicture(p.side, []sim.View{p.view}) }),
		fyne.NewMenuItem("Export it for print…", func() { s.lab.exportFigure(p.side, []sim.View{p.view}) }),
	)
}
