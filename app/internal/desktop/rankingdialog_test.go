package desktop

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"striate/app/internal/library"
	"striate/sim"
)

func TestARowOfTheRankingOpensItsModel(t *testing.T) {
	b := openSmall(t, "coupled-maps", "20")
	if b.heading.rankLink.Visible() || b.dialogs.showRanking(b.experiment) != nil {
		t.Fatal("a model's run is offered a ranking")
	}
	entry, err := library.Find("noisy-recording")
	must(t, err)
	b.experiment.Open(entry)
	b.now()
	r := b.dialogs.showRanking(b.experiment)
	b.until("the control is ranked", func(*sim.Frame) bool { return r.lines["filtered-noise"] != nil })
	line := r.lines["filtered-noise"]
	if !b.heading.rankLink.Visible() || r.own.cells[1].Text == "" || line.cells[0].Text == "" {
		t.Errorf("the map's density is %q, and the control's distance %q", r.own.cells[1].Text, line.cells[0].Text)
	}
	test.Tap(line.object.(fyne.Tappable))
	if name := b.experiment.Opened().Name; name != "filtered-noise" || b.window.Canvas().Overlays().Top() != nil {
		t.Errorf("%s is open, under %v", name, b.window.Canvas().Overlays().Top())
	}
}
