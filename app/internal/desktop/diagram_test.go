package desktop

import (
	"image"
	"path/filepath"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"striate/sim"
)

// filled waits for the diagram's last run, and returns its cells.
func (b *bench) filled() *sim.Diagram {
	b.t.Helper()
	var d *sim.Diagram
	b.until("the diagram is full", func(f *sim.Frame) bool {
		d = b.feed.diagram.Load().data(f.Params).(*sim.Diagram)
		return !slices.ContainsFunc(d.Cells, func(c sim.Cell) bool { return c.Pending })
	})
	return d
}

func TestADiagramFillsInTakesClicksAndIsSaved(t *testing.T) {
	b := openSmall(t, "ocular-bands", "16")
	b.scenario.Until = 2
	for _, text := range []string{"bias=0:3:3", "ks=0.04,0.05"} {
		v, err := b.scenario.Model.Vary(text)
		must(t, err)
		b.scenario.Sweep.Vary, b.scenario.Sweep.Measures = append(b.scenario.Sweep.Vary, v), []string{"od_right_share"}
	}
	own := namesOf(b.stage.views)
	b.askSweep()
	b.enter("")
	d, p := b.filled(), b.stage.panels[len(b.stage.panels)-1]
	if *d.Here != (sim.Point{Y: 1}) {
		t.Errorf("the sliders are marked at %v", d.Here)
	}

	p.pixels(int(p.surface.Size().Width), int(p.surface.Size().Height))
	var corner image.Point
	b.until("it is drawn", func(*sim.Frame) bool {
		corner = p.laidOut().Area.Max.Sub(image.Pt(3, 3))
		_, _, ok := p.laidOut().Cell(corner)
		return ok
	})
	p.surface.MouseDown(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(float32(corner.X), float32(corner.Y))}, Button: desktop.MouseButtonPrimary})
	b.now()
	if f := b.windTo(2); f.Params.Float("bias") != 3 || f.Params.Float("ks") != 0.04 || f.Measure("od_right_share") != d.Cells[2].Value {
		t.Errorf("the live model has %v, and its cell %v", f.Measure("od_right_share"), d.Cells[2])
	}

	b.saveSweep(b.feed.diagram.Load())
	b.enter("grid")
	b.saved("grid/results.csv")
	if b.closeDiagram(); !slices.Equal(namesOf(b.stage.views), own) {
		t.Errorf("the panels are left with %v", namesOf(b.stage.views))
	}
	b.openFile(filepath.Join(b.folder, "grid"))
	b.until("the folder opens", func(*sim.Frame) bool { return b.opened.Name == "grid" })
	if again := b.filled(); !slices.Equal(again.Cells, d.Cells) {
		t.Errorf("the folder gives %v", again.Cells)
	}
}
