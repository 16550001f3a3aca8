package desktop

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"striate/app/internal/player"
	"striate/sim"
)

const headingHeight = 30 + 2*lineHeight + 7

// A heading is the scenario's title and clock, with what to see and what to try.
type heading struct {
	object                     *fyne.Container
	title, clock, summary, try *canvas.Text
	progress                   *canvas.Rectangle
	link, rankLink             *clickArea
	scenario                   *sim.Scenario
	// twins says how they differ, if there are two.
	twins         string
	placedSummary string
}

func newHeading(ui *ui, showEquations, showRanking func()) *heading {
	theme := ui.theme
	h := &heading{
		title: newText("", headingText, theme.Text), clock: newText("", titleText, theme.Text),
		summary: newText("", noteText, theme.Muted), try: newText("", noteText, theme.Muted),
	}
	h.progress = newBox(theme.accent, 0)
	h.progress.Hide()
	h.title.FontSource = boldFont
	h.clock.Alignment = fyne.TextAlignTrailing
	h.link = newClickArea(newText("Equations", bodyText, theme.accent), showEquations,
		ui.status.helpOn(func() string { return "Show or hide this model's equations beside the run (F1)." }))
	h.rankLink = newClickArea(newText(rankingQuestion, bodyText, theme.accent), showRanking,
		ui.status.helpOn(func() string { return "Run the models, and rank them by how like this map theirs are." }))
	h.object = arrange(0, headingHeight, h.place, h.title, h.link, h.rankLink, h.clock, h.summary, h.try, h.progress)
	return h
}

func (h *heading) describe(s *sim.Scenario, canRank bool) {
	show(h.rankLink, canRank)
	h.scenario, h.twins = s, ""
	h.place(h.object.Size())
}

// follow keeps up with how twins differ, and with the summary, which for a map says how it is read.
func (h *heading) follow(state player.State) {
	twins := ""
	if len(state.Sides) == 2 {
		twins = differences([2]*sim.Frame{state.Frame(0), state.Frame(1)})
	}
	if twins != h.twins || h.scenario.Summary != h.placedSummary {
		h.twins = twins
		h.place(h.object.Size())
	}
}

func (h *heading) showClock(text string) { setText(h.clock, text) }

// showProgress draws a bar above the panels, or hides it.
func (h *heading) showProgress(busy bool, share float64) {
	if show(h.progress, busy); busy {
		put(h.progress, 0, headingHeight-5, float32(share)*h.object.Size().Width, 3)
	}
}

func (h *heading) place(size fyne.Size) {
	const clockWidth, linkWidth, rankWidth = 190, 70, 168
	put(h.title, 2, 0, 0, 30)
	put(h.clock, 0, 2, size.Width-2, 30)
	put(h.rankLink, size.Width-rankWidth, 7, rankWidth, 22) // a measured map has no clock
	put(h.summary, 2, 30, 0, lineHeight)
	put(h.try, 2, 30+lineHeight, 0, lineHeight)
	if h.scenario == nil {
		return
	}
	h.placedSummary = h.scenario.Summary
	wrap(h.scenario.Title, size.Width-clockWidth-linkWidth-16, h.title)
	put(h.link, h.title.MinSize().Width+16, 7, linkWidth, 22)
	if h.scenario.Try == "" || h.twins != "" {
		wrap(cmp.Or(h.twins, h.scenario.Summary), size.Width-4, h.summary, h.try)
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
