package desktop

import (
	"fyne.io/fyne/v2"

	"striate/sim"
)

const controlsWidth = 52

// panelControls stand in a panel's title, if its view steps through several maps or has masks to draw.
type panelControls struct {
	object                *fyne.Container
	previous, next, masks *clickArea
}

func newPanelControls(g *panelGrid, p *panel) *panelControls {
	link := func(label string, size float32, help string, action func()) *clickArea {
		text := newText(label, size, g.ui.theme.accent)
		text.Alignment = fyne.TextAlignCenter
		return newClickArea(text, action, g.ui.status.helpOn(func() string { return help }))
	}
	c := &panelControls{
		previous: link("←", 16, "Show the previous one (P).", func() { g.step(p, -1) }),
		next:     link("→", 16, "Show the next one (N).", func() { g.step(p, 1) }),
		masks:    link("Masks", bodyText, "Draw the masks over this picture, one after the other (M).", func() { g.nextMask() }),
	}
	c.object = arrange(0, 0, func(size fyne.Size) {
		put(c.previous, 0, 0, size.Width/2, size.Height)
		put(c.next, size.Width/2, 0, size.Width/2, size.Height)
		put(c.masks, 0, 0, size.Width, size.Height)
	}, c.previous, c.next, c.masks)
	return c
}

// suit shows the controls that a view has.
func (c *panelControls) suit(v sim.View) {
	show(c.previous, v.Stepped != "")
	show(c.next, v.Stepped != "")
	show(c.masks, v.Masks != nil)
}

// step has a panel show another of its view's maps, some places on.
func (g *panelGrid) step(p *panel, places int) {
	if m, ok := p.laidOut().Data().(*sim.ScalarMap); ok {
		g.tool.editSide(p.side)
		if err := g.experiment.StepView(p.view, m.Steps, places); err != nil {
			g.ui.status.warn(err)
		}
	}
}

// stepShown steps the view on screen that has several maps. If none is on screen, it shows one that does.
func (g *panelGrid) stepShown(places int) {
	for _, p := range g.visible() {
		if p.view.Stepped != "" && p.side == g.experiment.Side() {
			g.step(p, places)
			return
		}
	}
	if views := g.tool.viewsThat(func(v sim.View) bool { return v.Stepped != "" }); views != nil {
		g.showInLast(views[0])
	}
}
