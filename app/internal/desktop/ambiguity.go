package desktop

import (
	"cmp"
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"striate/app/internal/panics"
	"striate/render"
	"striate/sim"
)

const previewWidth, previewHeight = 400, 320

// askReading lists the answers to what a file leaves unsettled, beside a preview of the one selected.
func (ds *dialogs) askReading(a *sim.Ambiguity, chosen func(param, value string)) {
	preview := canvas.NewImageFromImage(nil)
	preview.FillMode = canvas.ImageFillContain
	preview.SetMinSize(fyne.NewSize(previewWidth, previewHeight))
	list := widget.NewList(
		func() int { return len(a.Candidates) },
		func() fyne.CanvasObject { return &widget.Label{Text: "\n", Truncation: fyne.TextTruncateEllipsis} },
		func(i int, o fyne.CanvasObject) {
			o.(*widget.Label).SetText(a.Candidates[i].Value + "\n" + a.Candidates[i].Description)
		},
	)
	selected, style := 0, ds.ui.style
	list.OnSelected = func(i int) {
		selected, preview.Image = i, nil
		preview.Refresh()
		go func() {
			picture := image.NewRGBA(image.Rect(0, 0, previewWidth, previewHeight))
			if panics.AsError(func() error { new(render.Panel).Draw(picture, a.Candidates[i].Preview(), style); return nil }) == nil {
				ds.post(func() {
					if selected == i {
						preview.Image = picture
						preview.Refresh()
					}
				})
			}
		}()
	}
	question := &widget.Label{Text: capitalised(a.Question) + ".", Wrapping: fyne.TextWrapWord}
	d := dialog.NewCustomConfirm("How should this file be read?", "Use this", "Cancel", container.NewBorder(question, nil, nil, preview, list), func(confirmed bool) {
		if confirmed {
			chosen(cmp.Or(a.Candidates[selected].Param, a.Param), a.Candidates[selected].Value)
		}
	}, ds.ui.window)
	d.Resize(fyne.NewSize(860, 500))
	d.Show()
	list.Select(0)
	ds.ui.window.Canvas().Focus(list)
}
