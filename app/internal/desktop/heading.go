package desktop

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"striate/sim"
)

const headingHeight = 30 + 2*lineHeight + 7

// heading is the scenario's title and clock, with what to see and what to try.
type heading struct {
	object                     *fyne.Container
	title, clock, summary, try *canvas.Text
	progress                   *canvas.Rectangle
	scenario                   *sim.Scenario
}

func newHeading(l *look) *heading {
	h := &heading{
		title: newText("", headingText, l.Text), clock: newText("", titleText, l.Text),
		summary: newText("", noteText, l.Muted), try: newText("", noteText, l.Muted),
	}
	h.progress = newBox(l.accent, 0)
	h.progress.Hide()
	h.title.FontSource = boldFont
	h.clock.Alignment = fyne.TextAlignTrailing
	h.object = arrange(0, headingHeight, h.place, h.title, h.clock, h.summary, h.try, h.progress)
	return h
}

func (h *heading) describe(s *sim.Scenario) {
	h.scenario = s
	h.place(h.object.Size())
}

func (h *heading) showClock(text string) { setText(h.clock, text) }

// showProgress draws a bar above the panels, or hides it.
func (h *heading) showProgress(busy bool, share float64) {
	if show(h.progress, busy); busy {
		put(h.progress, 0, headingHeight-5, float32(share)*h.object.Size().Width, 3)
	}
}

func (h *heading) place(size fyne.Size) {
	const clockWidth = 190
	put(h.title, 2, 0, 0, 30)
	put(h.clock, 0, 2, size.Width-2, 30)
	put(h.summary, 2, 30, 0, lineHeight)
	put(h.try, 2, 30+lineHeight, 0, lineHeight)
	if h.scenario == nil {
		return
	}
	wrap(h.scenario.Title, size.Width-clockWidth, h.title)
	if h.scenario.Try == "" {
		wrap(h.scenario.Summary, size.Width-4, h.summary, h.try)
		return
	}
	// Each gets its own line, unless the summary needs part of the second.
	try := "Try: " + h.scenario.Try
	if wrap(h.scenario.Summary, size.Width-4, h.summary); h.summary.Text == h.scenario.Summary {
		wrap(try, size.Width-4, h.try)
	} else {
		wrap(h.scenario.Summary+" "+try, size.Width-4, h.summary, h.try)
	}
}
