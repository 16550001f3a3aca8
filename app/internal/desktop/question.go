package desktop

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"
)

// choose asks a question, and does the action of the answer. The last answer is the usual one, and Esc gives none.
func (l *lab) choose(title, question string, answers []string, actions ...func()) {
	label := &widget.Label{Text: question, Wrapping: fyne.TextWrapWord}
	label.Resize(fyne.NewSize(dialogWidth-40, 0))
	d := dialog.NewCustomWithoutButtons(title, label, l.window)
	var buttons []fyne.CanvasObject
	for i, answer := range answers {
		buttons = append(buttons, newAnswer(answer, i == len(answers)-1, d.Hide, actions[i]))
	}
	d.SetButtons(buttons)
	d.Resize(fyne.NewSize(dialogWidth, 0))
	d.Show()
	l.window.Canvas().Focus(buttons[len(buttons)-1].(fyne.Focusable))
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
