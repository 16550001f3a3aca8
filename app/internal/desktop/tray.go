package desktop

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"striate/sim"
)

const trayHeight = 28

// tray is the row under the panels: the pointer's tool, the timeline, and undo and redo.
type tray struct {
	lab               *lab
	object            *fyne.Container
	tool, size, angle *widget.Button
	undo, redo        *widget.Button
	timeline          *timeline
	// brushes are those that the run takes.
	brushes []sim.Brush
}

func newTray(lab *lab) *tray {
	t := &tray{lab: lab, timeline: newTimeline(lab)}
	numbers := func(under **widget.Button, value *float64, label func(float64) string, choices ...float64) *widget.Button {
		return widget.NewButton("", func() {
			var items []*fyne.MenuItem
			for _, choice := range choices {
				items = append(items, checkedItem(label(choice), choice == *value, func() { *value = choice; t.update() }))
			}
			dropDown(lab.window.Canvas(), *under, items)
		})
	}
	t.tool = widget.NewButton("", t.showTools)
	t.size = numbers(&t.size, &lab.hand.radius, sizeLabel, 0.01, 0.025, 0.05, 0.1, 0.2)
	t.angle = numbers(&t.angle, &lab.hand.angle, angleLabel, 0, 22.5, 45, 67.5, 90, 112.5, 135, 157.5)
	t.undo, t.redo = widget.NewButtonWithIcon("", theme.ContentUndoIcon(), lab.undo), widget.NewButtonWithIcon("", theme.ContentRedoIcon(), lab.redo)
	t.object = arrange(600, trayHeight, t.place, t.tool, t.size, t.angle, t.timeline, t.undo, t.redo)
	if state, whole := lab.current(); whole {
		t.offer(state.Frame(0).Brushes)
	}
	t.update()
	return t
}

func sizeLabel(radius float64) string { return fmt.Sprintf("Width %.3g%%", 200*radius) }
func angleLabel(angle float64) string { return fmt.Sprintf("%g°", angle) }

func (t *tray) place(size fyne.Size) {
	const gap, icon = 6, 30
	x := float32(0)
	for i, button := range []*widget.Button{t.tool, t.size, t.angle} {
		if width := []float32{158, 98, 72}[i]; button.Visible() {
			put(button, x, 0, width, size.Height)
			x += width + gap
		}
	}
	put(t.timeline, x+gap, 0, size.Width-x-2*icon-4*gap, size.Height)
	put(t.undo, size.Width-2*icon-gap, 0, icon, size.Height)
	put(t.redo, size.Width-icon, 0, icon, size.Height)
}

// offer sets the brushes, and takes the one in hand away if it is not among them.
func (t *tray) offer(names []string) {
	t.brushes = slices.DeleteFunc(sim.Brushes(), func(b sim.Brush) bool { return !slices.Contains(names, b.Name) })
	if held := t.lab.hand.brush; held != nil && !slices.Contains(names, held.Name) {
		t.choose(nil)
	}
}

func (t *tray) showTools() {
	held := t.lab.hand.brush
	items := []*fyne.MenuItem{checkedItem("Probe", held == nil, func() { t.choose(nil) }), fyne.NewMenuItemSeparator()}
	for _, b := range t.brushes {
		items = append(items, checkedItem(b.Title, held != nil && held.Name == b.Name, func() { t.choose(&b) }))
	}
	if len(t.brushes) == 0 {
		items = append(items, &fyne.MenuItem{Label: "This model has nothing to paint", Disabled: true})
	}
	dropDown(t.lab.window.Canvas(), t.tool, items)
}

// choose takes a brush in hand, or with nil the probe.
func (t *tray) choose(b *sim.Brush) {
	t.lab.hand.brush, t.lab.hand.on = b, nil
	if t.update(); b != nil {
		t.lab.status.tell(b.Help + " Drag over a map.")
	} else {
		t.lab.showSource()
	}
}

func (t *tray) update() {
	h := t.lab.hand
	t.tool.Text, t.tool.Importance = "Tool: Probe ▾", widget.MediumImportance
	if h.brush != nil {
		t.tool.Text, t.tool.Importance = "Tool: "+h.brush.Title+" ▾", widget.HighImportance
	}
	t.size.Text, t.angle.Text = sizeLabel(h.radius)+" ▾", angleLabel(h.angle)+" ▾"
	show(t.size, h.brush != nil)
	show(t.angle, h.brush != nil && h.brush.Angled)
	for button, takes := range map[*widget.Button][]take{t.undo: t.lab.takes.undo, t.redo: t.lab.takes.redo} {
		if len(takes) > 0 {
			button.Enable()
		} else {
			button.Disable()
		}
	}
	t.object.Refresh()
}
