package desktop

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"striate/app/internal/experiment"
	"striate/sim"
)

const bottomBarHeight = 28

// A bottomBar is the row under the panels: the pointer's tool, the timeline, and undo and redo.
type bottomBar struct {
	ui                *ui
	experiment        *experiment.Experiment
	pointer           *pointerTool
	object            *fyne.Container
	tool, size, angle *widget.Button
	undo, redo        *widget.Button
	timeline          *timeline
	// masks takes the place of the timeline while a mask is drawn.
	masks *maskBar
	// brushes are those that the run takes.
	brushes []sim.Brush
}

func newBottomBar(ui *ui, e *experiment.Experiment, pointer *pointerTool) *bottomBar {
	b := &bottomBar{ui: ui, experiment: e, pointer: pointer, timeline: newTimeline(ui, e)}
	numbers := func(under **widget.Button, value *float64, label func(float64) string, choices ...float64) *widget.Button {
		return widget.NewButton("", func() {
			var items []*fyne.MenuItem
			for _, choice := range choices {
				items = append(items, checkedItem(label(choice), choice == *value, func() { *value = choice; b.update() }))
			}
			dropDown(ui.window.Canvas(), *under, items)
		})
	}
	b.tool = widget.NewButton("", b.showTools)
	b.size = numbers(&b.size, &pointer.radius, sizeLabel, 0.01, 0.025, 0.05, 0.1, 0.2)
	b.angle = numbers(&b.angle, &pointer.angle, angleLabel, 0, 22.5, 45, 67.5, 90, 112.5, 135, 157.5)
	b.undo, b.redo = widget.NewButtonWithIcon("", theme.ContentUndoIcon(), e.Undo), widget.NewButtonWithIcon("", theme.ContentRedoIcon(), e.Redo)
	b.masks = newMaskBar(ui, pointer)
	b.object = arrange(600, bottomBarHeight, b.place, b.tool, b.size, b.angle, b.timeline, b.masks.object, b.undo, b.redo)
	b.offerBrushes()
	b.update()
	return b
}

func sizeLabel(radius float64) string { return fmt.Sprintf("Width %.3g%%", 200*radius) }
func angleLabel(angle float64) string { return fmt.Sprintf("%g°", angle) }

func (b *bottomBar) place(size fyne.Size) {
	const gap, icon = 6, 30
	x := float32(0)
	for i, button := range []*widget.Button{b.tool, b.size, b.angle} {
		if width := []float32{158, 98, 72}[i]; button.Visible() {
			put(button, x, 0, width, size.Height)
			x += width + gap
		}
	}
	put(b.timeline, x+gap, 0, size.Width-x-2*icon-4*gap, size.Height)
	put(b.masks.object, x, 0, size.Width-x-2*icon-2*gap, size.Height)
	put(b.undo, size.Width-2*icon-gap, 0, icon, size.Height)
	put(b.redo, size.Width-icon, 0, icon, size.Height)
}

// offerBrushes lists those that the run takes, and goes back to the probe if the chosen one is not among them.
func (b *bottomBar) offerBrushes() {
	state, ok := b.experiment.Current()
	if !ok {
		return
	}
	names := state.Frame(0).Brushes
	b.brushes = slices.DeleteFunc(sim.Brushes(), func(brush sim.Brush) bool { return !slices.Contains(names, brush.Name) })
	if chosen := b.pointer.brush; chosen != nil && !slices.Contains(names, chosen.Name) {
		b.choose(nil)
	}
	if _, masks := b.pointer.maskView(); b.pointer.masks.chosen != nil && b.pointer.masks.indexIn(masks) < 0 {
		b.choose(nil)
	}
}

func (b *bottomBar) showTools() {
	chosen := b.pointer.brush
	items := []*fyne.MenuItem{checkedItem("Probe", chosen == nil && b.pointer.masks.chosen == nil, func() { b.choose(nil) }), fyne.NewMenuItemSeparator()}
	for _, brush := range b.brushes {
		items = append(items, checkedItem(brush.Title, chosen != nil && chosen.Name == brush.Name, func() { b.choose(&brush) }))
	}
	_, masks := b.pointer.maskView()
	for i, mask := range masks {
		items = append(items, checkedItem(mask.Title, i == b.pointer.masks.indexIn(masks), func() { b.chooseMask(mask) }))
	}
	if len(b.brushes)+len(masks) == 0 {
		items = append(items, &fyne.MenuItem{Label: "This model has nothing to paint", Disabled: true})
	}
	dropDown(b.ui.window.Canvas(), b.tool, items)
}

// choose picks a brush, or with nil the probe.
func (b *bottomBar) choose(brush *sim.Brush) {
	b.pointer.brush, b.pointer.masks.chosen = brush, nil
	b.pointer.abandonGesture()
	b.ui.repaint()
	if b.update(); brush != nil {
		b.ui.status.tell(brush.Help + " Drag over a map.")
	} else {
		b.ui.status.clearNotice()
	}
}

// chooseMask has the pointer draw a mask, and shows the view that it is drawn on.
func (b *bottomBar) chooseMask(mask sim.DrawnMask) {
	b.pointer.brush, b.pointer.masks.chosen = nil, &mask
	b.pointer.abandonGesture()
	b.pointer.showMaskView()
	b.ui.repaint()
	b.update()
	b.ui.status.tell(b.pointer.masks.help())
}

// nextMask goes from the probe through the masks, and back to the probe.
func (b *bottomBar) nextMask() {
	_, masks := b.pointer.maskView()
	if next := b.pointer.masks.indexIn(masks) + 1; next < len(masks) {
		b.chooseMask(masks[next])
	} else if masks != nil {
		b.choose(nil)
	}
}

func (b *bottomBar) update() {
	b.tool.Text, b.tool.Importance = "Tool: Probe ▾", widget.MediumImportance
	if b.pointer.brush != nil {
		b.tool.Text, b.tool.Importance = "Tool: "+b.pointer.brush.Title+" ▾", widget.HighImportance
	}
	mask := b.pointer.masks.chosen
	if mask != nil {
		b.tool.Text, b.tool.Importance = "Tool: "+mask.Title+" ▾", widget.HighImportance
		b.masks.update()
	}
	show(b.masks.object, mask != nil)
	show(b.timeline, mask == nil)
	b.size.Text, b.angle.Text = sizeLabel(b.pointer.radius)+" ▾", angleLabel(b.pointer.angle)+" ▾"
	show(b.size, b.pointer.brush != nil)
	show(b.angle, b.pointer.brush != nil && b.pointer.brush.Angled)
	for button, possible := range map[*widget.Button]bool{b.undo: b.experiment.CanUndo(), b.redo: b.experiment.CanRedo()} {
		if possible {
			button.Enable()
		} else {
			button.Disable()
		}
	}
	b.object.Refresh()
}
