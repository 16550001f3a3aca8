package desktop

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"striate/sim"
)

const insetHeight = 70

// A paramEditor is an experiment as the controls of parameters need it.
type paramEditor interface {
	Original(sim.Param) sim.Value
	Values() sim.Values
	BeginChange()
	SetParam(sim.Param, sim.Value) error
}

// A paramPane lists the controls of a model's parameters, in groups that fold.
type paramPane struct {
	ui         *ui
	editor     paramEditor
	choosePath pathChooser
	// resized tells of a new height.
	resized func()
	list    *fyne.Container
	scroll  *container.Scroll

	rows   []*paramRow
	groups []*group
	insets []*picture
	// folded remembers the groups that the user has opened or closed.
	folded map[string]bool
}

// A group is a heading with the rows that it folds away.
type group struct {
	name string
	// restart marks a group whose first parameter restarts the run.
	restart, startsFolded bool
	heading               *canvas.Text
	// badge shows the measure that belongs beside the group, if one does.
	badge  *canvas.Text
	header *focusArea
	inset  fyne.CanvasObject
	rows   []*paramRow
}

func newParamPane(ui *ui, editor paramEditor, choosePath pathChooser, resized func()) *paramPane {
	c := &paramPane{ui: ui, editor: editor, choosePath: choosePath, resized: resized, folded: map[string]bool{}}
	c.list, c.scroll = newScrollingList()
	return c
}

// build makes the controls of a model.
func (c *paramPane) build(m *sim.Model) {
	c.rows, c.groups, c.insets, c.list.Objects = nil, nil, nil, nil
	for _, p := range m.Params {
		if m.Declare != nil && p.Name == sim.EquationsParam {
			continue // it has an editor of its own
		}
		i := slices.IndexFunc(c.groups, func(g *group) bool { return g.name == p.Group })
		if i < 0 {
			i, c.groups = len(c.groups), append(c.groups, c.newGroup(m, p))
		}
		row := newParamRow(c, p)
		c.rows, c.groups[i].rows = append(c.rows, row), append(c.groups[i].rows, row)
	}
	for _, g := range c.groups {
		c.list.Objects = append(c.list.Objects, g.header)
		if g.inset != nil {
			c.list.Objects = append(c.list.Objects, g.inset)
		}
		for _, row := range g.rows {
			c.list.Objects = append(c.list.Objects, row.object)
		}
	}
	c.scroll.ScrollToTop()
}

func (c *paramPane) newGroup(m *sim.Model, first sim.Param) *group {
	g := &group{name: first.Group, restart: first.Restart, startsFolded: first.Restart || slices.Contains(m.Folded, first.Group), heading: newText("", smallText, c.ui.theme.Muted)}
	g.badge = newText("", bodyText, c.ui.theme.accent)
	g.badge.Alignment = fyne.TextAlignTrailing
	g.header = newFocusArea(c.ui, c.scroll, arrange(0, headerHeight, func(size fyne.Size) {
		put(g.heading, 0, 2, 0, size.Height)
		put(g.badge, 0, 1, size.Width, size.Height)
	}, g.heading, g.badge), func() {
		c.folded[g.name] = !c.isFolded(g)
		c.revealRows()
	}, nil)
	for _, v := range m.Views {
		if v.Beside == g.name {
			inset, card := newPicture(c.ui, true), newCard(c.ui.theme.Card, 5)
			inset.showView(v)
			c.insets = append(c.insets, inset)
			g.inset = newClickArea(arrange(0, insetHeight+6, func(size fyne.Size) {
				put(card, 0, 0, size.Width, insetHeight)
				put(inset.raster, 5, 2, size.Width-10, insetHeight-4)
			}, card, inset.raster), nil, c.ui.status.helpOn(func() string { return v.Help }))
		}
	}
	return g
}

func (c *paramPane) isFolded(g *group) bool {
	if folded, ok := c.folded[g.name]; ok {
		return folded
	}
	return g.startsFolded
}

// show displays parameter values, except on a slider that is being held.
func (c *paramPane) show(values sim.Values) {
	for _, r := range c.rows {
		if v, ok := values[r.param.Name]; ok && v != r.value && (r.slider == nil || !r.slider.held) {
			c.showOne(r.param.Name, v)
		}
	}
}

func (c *paramPane) showOne(name string, v sim.Value) {
	r := c.rows[slices.IndexFunc(c.rows, func(r *paramRow) bool { return r.param.Name == name })]
	r.show(v)
	if !r.param.Numeric() {
		c.revealRows()
	}
}

// revealRows shows the rows that have an effect and are not folded away.
func (c *paramPane) revealRows() {
	values := sim.Values{}
	for _, r := range c.rows {
		values[r.param.Name] = r.value
	}
	for _, g := range c.groups {
		applies, open := false, !c.isFolded(g)
		for _, r := range g.rows {
			holds := r.param.When.Holds(values)
			applies = applies || holds
			show(r.object, holds && open)
		}
		heading := map[bool]string{true: "▾ ", false: "▸ "}[open] + strings.ToUpper(g.name)
		if g.restart {
			heading += "  (restarts the run)"
		}
		setText(g.heading, heading)
		show(g.header, applies)
		if g.inset != nil {
			show(g.inset, applies && open)
		}
	}
	c.resized()
}

// showBadge displays a measure beside a group's heading.
func (c *paramPane) showBadge(group, text string) {
	for _, g := range c.groups {
		if g.name == group {
			setText(g.badge, text)
		}
	}
}
