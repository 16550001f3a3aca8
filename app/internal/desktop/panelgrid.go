package desktop

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"striate/app/internal/experiment"
	"striate/render"
	"striate/sim"
)

const (
	panelGap   = 8
	panelTitle = 30
	cardRadius = 6
	mostPanels = 9
	// noSlot is the slot of no panel.
	noSlot = -1
)

// A panelGrid is the middle of the window: a panel for each view and side.
type panelGrid struct {
	ui         *ui
	experiment *experiment.Experiment
	tool       *pointerTool
	// actions lists what a panel's menu offers besides other views.
	actions func(*panel) []*fyne.MenuItem

	// nextMask has the pointer draw the next of the masks.
	nextMask func()

	object *fyne.Container
	// views has one for each slot. While an electrode's have taken the place of some, replaced holds the earlier ones.
	views, replaced []sim.View
	panels          []*panel
	// displaced is the view, if any, whose slot the phase diagram has.
	displaced []sim.View
	// enlarged is the slot that fills the grid.
	enlarged int
}

// A panel is a picture under a title, from which its view is chosen.
type panel struct {
	*picture
	slot        int
	object      *fyne.Container
	title, zoom *canvas.Text
	chooser     *clickArea
	controls    *panelControls
	input       *panelInput
}

func newPanelGrid(ui *ui, e *experiment.Experiment, tool *pointerTool, actions func(*panel) []*fyne.MenuItem) *panelGrid {
	g := &panelGrid{ui: ui, experiment: e, tool: tool, actions: actions, enlarged: noSlot}
	g.object = arrange(420, 300, g.place)
	return g
}

func (g *panelGrid) place(size fyne.Size) {
	panels := g.visible()
	columns := render.Columns(len(panels))
	rows := max(1, (len(panels)+columns-1)/columns)
	if len(panels) == 2 && size.Height > 0.75*size.Width && g.experiment.Sides() == 1 {
		columns, rows = 1, 2
	}
	width, height := (size.Width+panelGap)/float32(columns), (size.Height+panelGap)/float32(rows)
	for i, p := range panels {
		put(p.object, float32(i%columns)*width, float32(i/columns)*height, width-panelGap, height-panelGap)
	}
}

func (g *panelGrid) visible() []*panel {
	return slices.DeleteFunc(slices.Clone(g.panels), func(p *panel) bool { return g.enlarged != noSlot && p.slot != g.enlarged })
}

// visibleViews lists those on screen, once for twins.
func (g *panelGrid) visibleViews() (views []sim.View) {
	for _, p := range g.visible() {
		if p.side == 0 {
			views = append(views, p.view)
		}
	}
	return views
}

// slots lists those that have panels. Twins show the first view and the last.
func (g *panelGrid) slots() (slots []int) {
	for slot := range g.views {
		if g.experiment.Sides() == 1 || slot == 0 || slot == len(g.views)-1 {
			slots = append(slots, slot)
		}
	}
	return slots
}

// showViews gives each view a slot.
func (g *panelGrid) showViews(views []sim.View) {
	const usual = 4
	g.views, g.replaced, g.displaced = slices.Clone(views[:min(len(views), mostPanels)]), nil, nil
	if last := len(g.views) - 1; g.experiment.Diagram() != nil && len(g.views) < usual {
		g.views = append(g.views, experiment.DiagramView)
	} else if g.experiment.Diagram() != nil {
		g.displaced, g.views[last] = []sim.View{g.views[last]}, experiment.DiagramView
	}
	g.update()
}

func isDiagram(v sim.View) bool { return v.Name == experiment.DiagramView.Name }

// modelViews names the views as they would be without the phase diagram.
func (g *panelGrid) modelViews() []string {
	return namesOf(append(slices.DeleteFunc(slices.Clone(g.views), isDiagram), g.displaced...))
}

// updateTitles writes the panels' titles, of which the diagram's counts its runs.
func (g *panelGrid) updateTitles() {
	for _, p := range g.panels {
		if d := g.experiment.Diagram(); d != nil && isDiagram(p.view) {
			p.view.Title = d.Title()
		}
		setText(p.title, map[bool]string{true: sideNames[p.side] + "  ·  "}[g.experiment.Sides() == 2]+p.view.Title+"  ▾")
	}
}

// update makes the panels show the views. It keeps those that are as they should be.
func (g *panelGrid) update() {
	sides, slots := g.experiment.Sides(), g.slots()
	if count := len(slots) * sides; count != len(g.panels) || g.panels[count-1].side != sides-1 || g.panels[count-1].slot != len(g.views)-1 {
		g.panels, g.object.Objects, g.enlarged = nil, nil, noSlot
		for i := range count {
			p := g.newPanel(slots[i/sides], i%sides)
			g.panels, g.object.Objects = append(g.panels, p), append(g.object.Objects, p.object)
		}
	}
	for _, p := range g.panels {
		v := g.views[p.slot]
		if v.Name != p.view.Name || p.fittedTo != g.experiment.Scenario() {
			p.view, p.panel, p.fittedTo = v, new(render.Panel), g.experiment.Scenario()
		}
		p.controls.suit(v)
		show(p.object, g.enlarged == noSlot || p.slot == g.enlarged)
		setText(p.zoom, map[bool]string{true: "↙", false: "↗"}[p.slot == g.enlarged])
	}
	g.updateTitles()
	g.object.Refresh()
	g.experiment.SetViews(g.modelViews())
	g.tool.updateOverlay()
	g.ui.repaint()
}

func (g *panelGrid) choose(slot int, v sim.View) {
	if g.views[slot] = v; slot < len(g.replaced) {
		g.replaced[slot] = v
	}
	g.update()
}

// showInLast puts a view into the last panel on screen.
func (g *panelGrid) showInLast(v sim.View) {
	if panels := slices.DeleteFunc(g.visible(), func(p *panel) bool { return isDiagram(p.view) }); len(panels) > 0 {
		g.choose(panels[len(panels)-1].slot, v)
	}
}

// showTemporarily shows some views in place of others for a while, and leaves one panel as it is. It takes
// the panels that are not maps first. Only if it may rearrange the grid does it add panels.
func (g *panelGrid) showTemporarily(keep *panel, rearrange bool, wanted ...sim.View) {
	if g.replaced == nil {
		g.replaced = slices.Clone(g.views)
	}
	isWanted := func(v sim.View) bool { return slices.Contains(namesOf(wanted), v.Name) }
	var free []int
	for _, maps := range []bool{false, true} {
		for _, p := range slices.Backward(g.panels) {
			if p.side == 0 && p.slot != keep.slot && !isWanted(p.view) && !isDiagram(p.view) && p.laidOut().IsCortex() == maps {
				free = append(free, p.slot)
			}
		}
	}
	for _, v := range wanted {
		switch {
		case slices.ContainsFunc(g.slots(), func(slot int) bool { return g.views[slot].Name == v.Name }):
		case len(free) > 0:
			g.views[free[0]], free = v, free[1:]
		case rearrange && len(g.slots())*g.experiment.Sides() < 4:
			g.views = append(g.views, v)
		}
	}
	if rearrange {
		g.enlarged = noSlot
	}
	g.update()
}

// restoreViews ends that.
func (g *panelGrid) restoreViews() {
	if g.replaced != nil {
		g.views, g.replaced = g.replaced, nil
	}
	g.update()
}

// enlarge lets one slot fill the grid, or with noSlot brings them all back.
func (g *panelGrid) enlarge(slot int) {
	g.enlarged = slot
	g.update()
}

func (g *panelGrid) toggle(slot int) {
	if g.enlarged == slot {
		slot = noSlot
	}
	g.enlarge(slot)
}

func (g *panelGrid) newPanel(slot, side int) *panel {
	theme, status := g.ui.theme, g.ui.status
	p := &panel{picture: newPicture(g.ui, false), slot: slot, title: newText("", titleText, theme.Text), zoom: newText("↗", 16, theme.Muted)}
	p.side, p.input, p.zoom.Alignment = side, newPanelInput(g.ui, g.tool, p), fyne.TextAlignCenter
	// Without a graphics card, a whole card under the picture would cost more than the picture.
	head, foot := newCardEnd(theme.Card, cardRadius, true), newCardEnd(theme.Card, cardRadius, false)
	p.chooser = newClickArea(p.title, func() { dropDown(g.ui.window.Canvas(), p.chooser, append(g.viewItems(p), g.actions(p)...)) },
		status.helpOn(func() string { return p.view.Help + " Click to choose another view, or to save this one." }))
	zoom := newClickArea(p.zoom, func() { g.toggle(slot) },
		status.helpOn(func() string { return "Enlarge this panel, or go back to all of them (Esc)." }))
	p.controls = newPanelControls(g, p)
	p.object = arrange(0, 0, func(size fyne.Size) {
		put(head, 0, 0, size.Width, panelTitle)
		put(foot, 0, size.Height-cardRadius, size.Width, cardRadius)
		put(p.chooser, 12, 2, size.Width-56, panelTitle-2)
		put(p.controls.object, size.Width-36-controlsWidth, 2, controlsWidth, panelTitle-2)
		put(zoom, size.Width-36, 2, 32, panelTitle-2)
		put(p.input, 0, panelTitle, size.Width, size.Height-panelTitle-cardRadius)
	}, head, foot, p.chooser, p.controls.object, zoom, p.input)
	return p
}

// viewItems lists the views that a panel can show.
func (g *panelGrid) viewItems(p *panel) (items []*fyne.MenuItem) {
	if isDiagram(p.view) {
		return nil
	}
	var overTime []*fyne.MenuItem
	for _, v := range g.experiment.Declared().AvailableViews() {
		item := checkedItem(v.Title, v.Name == p.view.Name, func() { g.choose(p.slot, v) })
		if v.Kind == sim.KindHistory {
			overTime = append(overTime, item)
		} else {
			items = append(items, item)
		}
	}
	return append(items, &fyne.MenuItem{Label: "A measure over time", ChildMenu: fyne.NewMenu("", overTime...)})
}

func namesOf(views []sim.View) (names []string) {
	for _, v := range views {
		names = append(names, v.Name)
	}
	return names
}
