package desktop

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"
)

// dialogs shows the window's dialogs.
type dialogs struct {
	ui *ui
	// post queues a function for the UI thread.
	post func(func())
	// folder is where files were last opened or saved.
	folder string
}

func (ds *dialogs) showError(err error) { ds.showMessage("That did not work", sentence(err)) }

func (ds *dialogs) showMessage(title, text string) { ds.choose(title, text, []string{"OK"}, nil) }

func (ds *dialogs) closeAll() {
	for overlays := ds.ui.window.Canvas().Overlays(); overlays.Top() != nil; {
		overlays.Remove(overlays.Top())
	}
}

// choose asks a question, and does the action of the answer. The last answer is the usual one, and Esc gives none.
func (ds *dialogs) choose(title, question string, answers []string, actions ...func()) {
	label := &widget.Label{Text: question, Wrapping: fyne.TextWrapWord}
	label.Resize(fyne.NewSize(dialogWidth-40, 0))
	d := dialog.NewCustomWithoutButtons(title, label, ds.ui.window)
	var buttons []fyne.CanvasObject
	for i, answer := range answers {
		buttons = append(buttons, newAnswer(answer, i == len(answers)-1, d.Hide, actions[i]))
	}
	d.SetButtons(buttons)
	d.Resize(fyne.NewSize(dialogWidth, 0))
	d.Show()
	ds.ui.window.Canvas().Focus(buttons[len(buttons)-1].(fyne.Focusable))
}

// An answer is a button of a dialog, which Enter presses too and in which Esc closes that.
type answer struct {
	widget.Button
	hide func()
	// onKey, if not nil, gets the other keys.
	onKey func(fyne.KeyName)
}

func newAnswer(text string, usual bool, hide, action func()) *answer {
	a := &answer{hide: hide}
	a.Text, a.OnTapped = text, func() {
		if hide(); action != nil {
			action()
		}
	}
	if usual {
		a.Importance = widget.HighImportance
	}
	a.ExtendBaseWidget(a)
	return a
}

func (a *answer) TypedKey(e *fyne.KeyEvent) {
	switch e.Name {
	case fyne.KeyEscape:
		a.hide()
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeySpace:
		a.OnTapped()
	default:
		if a.onKey != nil {
			a.onKey(e.Name)
		}
	}
}

// showPage shows Markdown, which the arrow and page keys scroll.
func (ds *dialogs) showPage(title, markdown string) {
	ds.showRichText(title, widget.NewRichTextFromMarkdown(markdown))
}

// showPlainPage is showPage for a text in which no sign has a special meaning.
func (ds *dialogs) showPlainPage(title, text string) {
	ds.showRichText(title, widget.NewRichTextWithText(text))
}

func (ds *dialogs) showRichText(title string, text *widget.RichText) {
	text.Wrapping = fyne.TextWrapWord
	scroll := container.NewVScroll(text)
	ds.showScrolling(dialog.NewCustomWithoutButtons(title, scroll, ds.ui.window), scroll, 920)
}

// showScrolling shows a dialog nearly as tall as the window. Its Close button has the focus and passes the scrolling keys on.
func (ds *dialogs) showScrolling(d *dialog.CustomDialog, scroll *container.Scroll, width float32) {
	done := newAnswer("Close", true, d.Hide, nil)
	done.onKey = scrollByKeys(scroll)
	d.SetButtons([]fyne.CanvasObject{done})
	d.Resize(fyne.NewSize(width, ds.ui.window.Canvas().Size().Height-80))
	d.Show()
	ds.ui.window.Canvas().Focus(done)
}

// scrollByKeys gives the arrow and page keys to a scrolling list.
func scrollByKeys(scroll *container.Scroll) func(fyne.KeyName) {
	return func(key fyne.KeyName) {
		by := map[fyne.KeyName]float32{fyne.KeyUp: 40, fyne.KeyDown: -40, fyne.KeyPageUp: 400, fyne.KeyPageDown: -400}[key]
		scroll.Scrolled(&fyne.ScrollEvent{Scrolled: fyne.Delta{DY: by}})
	}
}
