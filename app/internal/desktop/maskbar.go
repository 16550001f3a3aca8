package desktop

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"striate/sim"
)

// A maskBar has the buttons with which the chosen mask is edited.
type maskBar struct {
	ui                              *ui
	pointer                         *pointerTool
	object                          *fyne.Container
	actions                         map[sim.MaskAction]*widget.Button
	width, threshold, invert, clear *widget.Button
}

func newMaskBar(ui *ui, pointer *pointerTool) *maskBar {
	b, tool := &maskBar{ui: ui, pointer: pointer, actions: map[sim.MaskAction]*widget.Button{}}, &pointer.masks
	var buttons []fyne.CanvasObject
	for _, action := range []sim.MaskAction{sim.MaskDraw, sim.MaskErase, sim.MaskOutline} {
		b.actions[action] = widget.NewButton(capitalised(string(action)), func() {
			tool.action = action
			b.update()
			ui.status.tell(tool.help())
		})
		buttons = append(buttons, b.actions[action])
	}
	b.width = widget.NewButton("Width ▾", func() { dropDown(ui.window.Canvas(), b.width, b.widthItems()) })
	b.threshold = widget.NewButton("Threshold ▾", func() { dropDown(ui.window.Canvas(), b.threshold, b.thresholdItems()) })
	b.invert = widget.NewButton("Invert", func() { pointer.experiment.EditMask(*tool.chosen, sim.MaskEdit{Action: sim.MaskInvert}) })
	b.clear = widget.NewButton("Clear", func() { pointer.experiment.ClearMask(*tool.chosen) })
	buttons = append(buttons, b.width, b.threshold, b.invert, b.clear)
	b.object = arrange(0, bottomBarHeight, func(size fyne.Size) {
		// The three actions stand close together, since one of them is always chosen.
		widths, gaps, x := []float32{52, 52, 64, 70, 94, 54, 50}, []float32{1, 1, 6, 6, 6, 6, 0}, float32(0)
		for i, button := range buttons {
			put(button, x, 0, widths[i], size.Height)
			x += widths[i] + gaps[i]
		}
	}, buttons...)
	return b
}

func (b *maskBar) widthItems() (items []*fyne.MenuItem) {
	tool := &b.pointer.masks
	for _, radius := range []float64{0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.2} {
		items = append(items, checkedItem(fmt.Sprintf("%.3g%% of the picture", 200*radius), radius == tool.radius, func() { tool.radius = radius }))
	}
	return items
}

func (b *maskBar) thresholdItems() (items []*fyne.MenuItem) {
	mask, e := *b.pointer.masks.chosen, b.pointer.experiment
	edits, _ := sim.ParseMaskEdits(e.Values()[mask.Param].String()) // a mistake is reported when an item is chosen
	for _, percent := range mask.Percentages {
		inUse := slices.ContainsFunc(edits, func(edit sim.MaskEdit) bool { return edit.Percent == percent })
		items = append(items, checkedItem(fmt.Sprintf(mask.Threshold, percent), inUse, func() {
			e.EditMask(mask, sim.MaskEdit{Action: sim.MaskThreshold, Percent: percent})
		}))
	}
	return items
}

// update marks the chosen action.
func (b *maskBar) update() {
	for action, button := range b.actions {
		if button.Importance = widget.MediumImportance; action == b.pointer.masks.action {
			button.Importance = widget.HighImportance
		}
		button.Refresh()
	}
}
