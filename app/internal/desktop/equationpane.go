package desktop

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"striate/app/internal/typeset"
	"striate/sim"
)

// The widths of the pane: for reading, and with the editor.
const equationsWidth, editorWidth = 410, 540

// An equationSource is an experiment as the pane needs it.
type equationSource interface {
	ApplyEquations(text string) error
	EditAsEquations() error
}

// An equationPane stands beside the panels. It shows the model's equations as mathematics, under an editor if they are typed.
type equationPane struct {
	ui     *ui
	source equationSource
	manual fs.FS
	object *fyne.Container

	action  *widget.Button
	editor  *equationEditor
	message [3]*canvas.Text
	picture *canvas.Image
	scroll  *container.Scroll

	model *sim.Model
	// mistake is that of the text that was last applied, if it had one.
	mistake string
	// page is nil until it is first drawn. It was drawn at some width, with one parameter lit.
	page  *typeset.Page
	width float32
	lit   sim.Param
}

func newEquationPane(ui *ui, source equationSource, manual fs.FS, onClose func()) *equationPane {
	p := &equationPane{ui: ui, source: source, manual: manual, picture: &canvas.Image{ScaleMode: canvas.ImageScalePixels}}
	p.editor = newEquationEditor(p.apply, func() { ui.window.Canvas().Unfocus() }, ui.typedKey)
	p.action = &widget.Button{OnTapped: p.act, Importance: widget.HighImportance}
	p.scroll = container.NewVScroll(container.NewVBox(p.picture))
	card, title := newCard(ui.theme.Card, cardRadius), newText("Equations", titleText, ui.theme.Text)
	closer := &widget.Button{Icon: theme.CancelIcon(), OnTapped: onClose, Importance: widget.LowImportance}
	objects := []fyne.CanvasObject{card, title, p.action, closer, p.editor, p.scroll}
	for i := range p.message {
		p.message[i] = newText("", noteText, ui.theme.Muted)
		objects = append(objects, p.message[i])
	}
	p.object = arrange(0, 0, func(size fyne.Size) {
		const margin, header, button = 10, 40, 28
		put(card, 0, 0, size.Width, size.Height)
		put(title, 12, 0, 0, header)
		put(closer, size.Width-button-6, 6, button, button)
		put(p.action, size.Width-button-12-160, 6, 160, button)
		top, width := float32(header), size.Width-2*margin
		if p.editor.Visible() {
			put(p.editor, margin, top, width, 0.42*size.Height)
			top += 0.42*size.Height + 4
			for _, line := range p.message {
				put(line, margin+2, top, 0, lineHeight)
				top += lineHeight
			}
		}
		put(p.scroll, margin, top, width+margin-2, size.Height-top-margin)
		if width != p.width {
			p.width = width
			p.tell(p.mistake)
			p.draw()
		}
	}, objects...)
	p.object.Hide()
	p.editor.Hide() // its font is loaded only once it is laid out
	return p
}

func (p *equationPane) preferredWidth() float32 {
	if p.editor.Visible() {
		return editorWidth
	}
	return equationsWidth
}

// show turns to a model, with the text of its equations if they are typed.
func (p *equationPane) show(m *sim.Model, values sim.Values) {
	typed := m.Declare != nil
	if text := values[sim.EquationsParam].String(); typed && text != strings.TrimSpace(p.editor.Text) {
		p.editor.SetText(text)
	}
	p.model, p.page = m, nil
	p.action.SetText(map[bool]string{true: "Apply (Ctrl+Enter)", false: "Edit these equations"}[typed])
	show(p.action, typed || m.AsEquations != nil)
	show(p.editor, typed)
	p.tell("")
	p.scroll.ScrollToTop()
	p.draw()
}

func (p *equationPane) act() {
	if p.model.Declare != nil {
		p.apply()
	} else if err := p.source.EditAsEquations(); err != nil {
		p.ui.status.warn(err)
	} else {
		p.ui.window.Canvas().Focus(p.editor)
	}
}

func (p *equationPane) apply() {
	err := p.source.ApplyEquations(p.editor.Text)
	switch mistake := new(sim.TextError); {
	case errors.As(err, &mistake):
		p.tell(fmt.Sprintf("Line %d, column %d: %s. The run goes on with the last good text.", mistake.Line, mistake.Column, strings.TrimSuffix(mistake.Message, ".")))
		p.ui.window.Canvas().Focus(p.editor)
		p.editor.selectMistake(mistake)
	case err != nil:
		p.tell(sentence(err))
	default:
		p.tell("")
	}
}

// tell shows a mistake under the editor, or with none how to use that.
func (p *equationPane) tell(mistake string) {
	p.mistake = mistake
	text, colour := strings.Replace(mistake, "?.", "?", 1), p.ui.theme.danger
	if mistake == "" {
		text, colour = "A slider is “a = 1 : 0 to 2”, a field “du/dt = lap(u) - a*u”, and its start “u(0) = noise”. Applying keeps the fields as they are, and Restart begins them again.", p.ui.theme.Muted
	}
	wrap(map[bool]string{true: text}[p.editor.Visible()], max(p.width, 200)-4, p.message[:]...)
	for _, line := range p.message {
		line.Color = colour
		line.Refresh()
	}
}

// light marks a parameter's symbol in the equations, and scrolls to it. The zero Param lights nothing.
func (p *equationPane) light(param sim.Param) {
	if param.Name != p.lit.Name {
		p.lit = param
		p.draw()
	}
}

func (p *equationPane) draw() {
	if !p.object.Visible() || p.model == nil || p.width < 100 {
		return
	}
	if p.page == nil {
		p.page = typeset.Parse(equations(p.manual, p.model))
	}
	t, scale := p.ui.theme, p.ui.window.Canvas().Scale()
	picture, lit := p.page.Draw(typeset.Style{
		Scale: float64(scale), Width: int((p.width + 8) * scale), Background: t.Card, Text: t.Text, Muted: t.Muted, Accent: t.accent,
	}, p.lit)
	p.picture.Image = picture
	p.picture.SetMinSize(fyne.NewSize(0, float32(picture.Rect.Dy())/scale))
	p.scroll.Refresh()
	if top, height := float32(lit.Min.Y)/scale, p.scroll.Size().Height; !lit.Empty() && (top < p.scroll.Offset.Y || top > p.scroll.Offset.Y+height-2*lineHeight) {
		p.scroll.ScrollToOffset(fyne.NewPos(0, max(0, top-height/3)))
	}
}

// equations is the text of the pane. That of a built-in model is from its page of the manual, and that of its cells if it has any.
func equations(manual fs.FS, m *sim.Model) string {
	if m.Declare != nil {
		return "```math\n" + strings.Join(m.TeX, "\n") + "\n```\n"
	}
	page, _ := fs.ReadFile(manual, "docs/models/"+m.Name+".md")                 // without it, the source still shows
	text := strings.TrimPrefix(typeset.Equations(string(page)), "## Equations") // the pane has that title
	if cells, err := fs.ReadFile(manual, "docs/spiking.md"); err == nil && strings.Contains(string(page), "../spiking.md") {
		text += "\n\n" + typeset.Equations(string(cells))
	}
	return text + "\n\nSource: " + strings.TrimSuffix(m.Source, ".") + ". The code is in `sim/model/" + m.Name + "`.\n"
}
