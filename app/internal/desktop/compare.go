package desktop

import (
	"fmt"
	"maps"
	"strings"

	"fyne.io/fyne/v2"

	"striate/sim"
)

// sideNames are those of the twins.
var sideNames = [2]string{"A", "B"}

// toggleTwins splits the run in two, or asks which of two to go on with.
func (l *lab) toggleTwins() {
	if l.twin != nil {
		dropDown(l.window.Canvas(), l.toolbar.compare, []*fyne.MenuItem{
			fyne.NewMenuItem("Go on with A alone", func() { l.keepSide(0) }),
			fyne.NewMenuItem("Go on with B alone", func() { l.keepSide(1) }),
		})
		return
	}
	if _, whole := l.current(); !whole || l.stopped != nil {
		l.status.tell("There is nothing to compare until the model runs.")
		return
	}
	if err := l.scenario.Check(); err != nil { // for the memory of a second
		l.showError(err)
		return
	}
	l.mark()
	l.keepViews()
	l.twin, l.side, l.changes = maps.Clone(l.scenario.Params), 1, l.player.Split()
	l.refit()
	l.status.tell("The twins start alike. The sliders now change B; a brush changes the side that it is on.")
}

func (l *lab) keepSide(side int) {
	l.mark()
	l.keepViews()
	l.scenario.Params = l.standing(side)
	l.twin, l.side, l.changes = nil, 0, l.player.Keep(side)
	l.refit()
}

// chooseSide has the controls and the files act on one twin.
func (l *lab) chooseSide(side int) {
	if l.twin != nil {
		l.side = side
		l.controls.show(l.standing(side))
		l.controls.showSide()
		l.present()
	}
}

// differences says how two frames' parameters and strokes differ.
func differences(frames [2]*sim.Frame) string {
	var parts [2][]string
	var strokes [2]int
	for side, f := range frames {
		for _, p := range f.Model.Params {
			if v := f.Params[p.Name]; v != frames[1-side].Params[p.Name] {
				parts[side] = append(parts[side], p.Name+" = "+withUnit(v.String(), p.Unit))
			}
		}
		for _, e := range f.Events {
			if e.Paint != nil && e.At <= f.Time {
				strokes[side]++
			}
		}
	}
	for side := 0; side < 2 && strokes[0] != strokes[1]; side++ {
		parts[side] = append(parts[side], fmt.Sprintf("%d brush marks", strokes[side]))
	}
	if parts[0] == nil {
		return "At this moment A and B have the same parameters."
	}
	return "A: " + strings.Join(parts[0], ", ") + ".   B: " + strings.Join(parts[1], ", ") + "."
}
