package desktop

import (
	"fmt"
	"image"
	"image/color"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"striate/app/internal/compare"
	"striate/app/internal/experiment"
	"striate/app/internal/library"
	"striate/render"
	"striate/sim"
)

const (
	rankingQuestion  = "Which model is this like?"
	rankingRowHeight = 52
)

// rankingColumns are where the distance and then the measures end, from the right of a row.
var rankingColumns = [1 + len(compare.Measures)]float32{430, 350, 275, 195, 95, 12}

// A rankingDialog lists the models by their distance from the measured map. A click on a row opens that model.
type rankingDialog struct {
	ui       *ui
	open     func(compare.Row)
	list     *fyne.Container
	progress *widget.ProgressBar
	note     *widget.Label
	own      *rankingLine
	// lines has those of the models, by their presets' names.
	lines map[string]*rankingLine
	// hovered is set while the pointer is over a row, and the rows then keep their places.
	hovered *rankingLine
}

type rankingLine struct {
	object      fyne.CanvasObject
	picture     *canvas.Image
	title, note *canvas.Text
	cells       [len(rankingColumns)]*canvas.Text
}

// showRanking opens the dialog, which runs the models until it is closed.
func (ds *dialogs) showRanking(e *experiment.Experiment) *rankingDialog {
	if !e.CanRank() {
		ds.ui.status.tell("Only a measured orientation map can be held against the models. Open one with Ctrl+O.")
		return nil
	}
	r := &rankingDialog{ui: ds.ui, progress: widget.NewProgressBar(), note: widget.NewLabel("Measuring the map…"), lines: map[string]*rankingLine{}}
	r.list, r.own = container.NewVBox(), r.newLine(nil)
	head := r.newLine(nil)
	head.cells[0].Text = "distance, 95% interval"
	for i, m := range compare.Measures {
		head.cells[i+1].Text = m.Title
	}
	scroll := container.NewVScroll(r.list)
	top := container.NewVBox(r.note, r.progress, arrange(0, 22, func(size fyne.Size) { put(head.object, 0, -14, size.Width, rankingRowHeight) }, head.object), r.own.object, widget.NewSeparator())
	d := dialog.NewCustomWithoutButtons(rankingQuestion, container.NewBorder(top, nil, nil, nil, scroll), ds.ui.window)
	r.open = func(row compare.Row) {
		d.Hide()
		e.Open(library.Entry{Preset: row.Preset})
	}
	ds.showScrolling(d, scroll, 960)
	d.SetOnClosed(e.Rank(r.show, func(err error) {
		d.Hide()
		ds.showError(err)
	}))
	return r
}

// newLine makes a row, which a click opens unless onClick is nil.
func (r *rankingDialog) newLine(onClick func()) *rankingLine {
	const side = rankingRowHeight - 6
	theme := r.ui.theme
	l := &rankingLine{picture: &canvas.Image{FillMode: canvas.ImageFillContain}, title: newText("", bodyText, theme.Text), note: newText("", smallText, theme.Muted)}
	background := newBox(color.Transparent, 6)
	parts := []fyne.CanvasObject{background, l.picture, l.title, l.note}
	for i := range l.cells {
		l.cells[i] = newText("", noteText, theme.Text)
		l.cells[i].Alignment = fyne.TextAlignTrailing
		parts = append(parts, l.cells[i])
	}
	l.object = arrange(0, rankingRowHeight, func(size fyne.Size) {
		put(background, 0, 0, size.Width, size.Height)
		put(l.picture, 6, 3, side, side)
		put(l.title, side+18, 7, 0, lineHeight)
		put(l.note, side+18, 9+lineHeight, 0, lineHeight)
		for i, cell := range l.cells {
			put(cell, 0, (size.Height-lineHeight)/2, size.Width-rankingColumns[i], lineHeight)
		}
	}, parts...)
	if onClick != nil {
		l.object = newClickArea(l.object, onClick, func(inside bool) {
			if background.FillColor, r.hovered = color.Transparent, nil; inside {
				background.FillColor, r.hovered = theme.selected, l
			}
			background.Refresh()
		})
	}
	return l
}

func (l *rankingLine) show(style render.Style, title, note, distance string, values compare.Values, m *sim.OrientationMap) {
	setText(l.title, title)
	setText(l.note, note)
	setText(l.cells[0], distance)
	for i, v := range values {
		setText(l.cells[i+1], map[bool]string{false: render.Number(v, 2)}[math.IsNaN(v)])
	}
	if l.picture.Image == nil && m != nil {
		width, height := m.Extent()
		scale := 2 * rankingRowHeight / max(width, height)
		picture := image.NewRGBA(image.Rect(0, 0, max(1, int(width*scale)), max(1, int(height*scale))))
		new(render.Panel).Sketch(picture, m, style)
		l.picture.Image = picture
		l.picture.Refresh()
	}
}

func (r *rankingDialog) show(ranking experiment.Ranking) {
	r.progress.SetValue(ranking.Done)
	if show(r.progress, ranking.Done < 1); ranking.Done < 1 {
		r.note.SetText("The models are running, which takes some minutes. The order firms up with each seed. Click a row to open that model.")
	} else {
		r.note.SetText("A distance of 1 is as far as one animal lies from the mean of all. Click a row to open that model, and Ctrl+Z to come back.")
	}
	ref := ranking.Reference
	r.own.show(r.ui.style, ref.Name, "your map", "", ref.Values, ref.Map)
	var ordered []fyne.CanvasObject
	for place, row := range ranking.Rows {
		l := r.lines[row.Name]
		if l == nil {
			l = r.newLine(func() { r.open(row) })
			r.lines[row.Name], r.list.Objects = l, append(r.list.Objects, l.object)
		}
		title, note := row.Title, row.Name+": "+row.Verdict
		if row.Ranked() {
			title, note = row.Rank(place)+". "+title, fmt.Sprintf("%s, %d of %d seeds", note, row.Seeds, compare.UsualSeeds)
		}
		l.show(r.ui.style, title, note, row.DistanceText(), row.Values, row.Map)
		ordered = append(ordered, l.object)
	}
	if r.hovered == nil || ranking.Done == 1 {
		r.list.Objects = ordered
	}
	r.list.Refresh()
}
