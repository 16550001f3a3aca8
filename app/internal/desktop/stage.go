package desktop

import (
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
)

// stage is the grid of panels.
type stage struct {
	lab    *lab
	object *fyne.Container
	panels []*panel
	// enlarged is the panel that fills the stage, if one does.
	enlarged *panel
}

// A panel is a picture under a title, from which its view is chosen.
type panel struct {
	*picture
	object      *fyne.Container
	title, zoom *canvas.Text
	chooser     *pad
}

func newStage(lab *lab) *stage {
	s := &stage{lab: lab}
	s.object = arrange(420, 300, s.place)
	return s
}

func (s *stage) place(size fyne.Size) {
	panels := s.visible()
	columns := render.Columns(len(panels))
	rows := max(1, (len(panels)+columns-1)/columns)
	if len(panels) == 2 && size.Height > size.Width {
		columns, rows = 1, 2
	}
	width, height := (size.Width+stageGap)/float32(columns), (size.Height+stageGap)/float32(rows)
	for i, p := range panels {
		put(p.object, float32(i%columns)*width, float32(i/columns)*height, width-stageGap, height-stageGap)
	}
}

func (s *stage) visible() []*panel {
	if s.enlarged != nil {
		return []*panel{s.enlarged}
	}
	return s.panels
}

// showViews gives each view a panel.
func (s *stage) showViews(views []sim.View) {
	if views = views[:min(len(views), mostStagePanels)]; len(views) != len(s.panels) {
		s.panels, s.object.Objects, s.enlarged = nil, nil, nil
		for range views {
			p := s.newPanel()
			s.panels, s.object.Objects = append(s.panels, p), append(s.object.Objects, p.object)
		}
	}
	for i, v := range views {
		s.panels[i].choose(v)
	}
	s.object.Refresh()
}

// showInLast puts a view into the last panel on screen.
func (s *stage) showInLast(v sim.View) {
	panels := s.visible()
	panels[len(panels)-1].choose(v)
}

func viewsOf(panels []*panel) []sim.View {
	views := make([]sim.View, len(panels))
	for i, p := range panels {
		views[i] = p.view
	}
	return views
}

// enlarge lets one panel fill the stage, or with nil brings them all back.
func (s *stage) enlarge(chosen *panel) {
	s.enlarged = chosen
	for _, p := range s.panels {
		show(p.object, chosen == nil || p == chosen)
		setText(p.zoom, map[bool]string{true: "↙", false: "↗"}[p == chosen])
	}
	s.object.Refresh()
	s.lab.repaint()
}

func (s *stage) toggle(p *panel) {
	if s.enlarged == p {
		p = nil
	}
	s.enlarge(p)
}

func (s *stage) newPanel() *panel {
	l, status := s.lab.look, s.lab.status
	p := &panel{picture: newPicture(s.lab, false), title: newText("", titleText, l.Text), zoom: newText("↗", 16, l.Muted)}
	p.zoom.Alignment = fyne.TextAlignCenter
	// Without a graphics card, a whole card under the picture would cost more than the picture.
	head, foot := newBox(l.Card, cardRadius), newBox(l.Card, cardRadius)
	p.chooser = newPad(p.title, func() { dropDown(s.lab.window.Canvas(), p.chooser, s.menu(p)) },
		status.helpOn(func() string { return p.view.Help + " Click to choose another view, or to save this one." }))
	zoom := newPad(p.zoom, func() { s.toggle(p) },
		status.helpOn(func() string { return "Enlarge this panel, or go back to all of them (Esc)." }))
	p.object = arrange(0, 0, func(size fyne.Size) {
		put(head, 0, 0, size.Width, panelTitle+cardRadius)
		put(foot, 0, size.Height-2*cardRadius, size.Width, 2*cardRadius)
		put(p.chooser, 12, 2, size.Width-56, panelTitle-2)
		put(zoom, size.Width-36, 2, 32, panelTitle-2)
		put(p.raster, 0, panelTitle, size.Width, size.Height-panelTitle-cardRadius)
	}, head, foot, p.chooser, zoom, p.raster)
	return p
}

func (p *panel) choose(v sim.View) {
	p.showView(v)
	setText(p.title, v.Title+"  ▾")
}

// menu lists the views that a panel can show, and what can be done with it.
func (s *stage) menu(p *panel) []*fyne.MenuItem {
	var items, overTime []*fyne.MenuItem
	for _, v := range s.lab.scenario.AvailableViews() {
		item := checkedItem(v.Title, v.Name == p.view.Name, func() { p.choose(v) })
		if v.Kind == sim.KindHistory {
			overTime = append(overTime, item)
		} else {
			items = append(items, item)
		}
	}
	return append(items,
		&fyne.MenuItem{Label: "A measure over time", ChildMenu: fyne.NewMenu("", overTime...)},
		fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem("Save this panel as PNG…", func() { s.lab.savePicture([]sim.View{p.view}) }),
	)
}
