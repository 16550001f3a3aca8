package desktop

import (
	"context"
	"errors"
	"fmt"
	"image"
	"runtime"
	"slices"
	"sync"

	"fyne.io/fyne/v2"

	"striate/app/internal/sweeps"
	"striate/sim"
	"striate/sim/sweep"
)

// diagramView stands for the phase diagram on the stage. It is no view of a model's.
var diagramView = sim.View{
	Name: "phase diagram", Kind: sim.KindPlot,
	Help: "Each cell is a run from the start. Click one to restart the live model there; the ring marks where the sliders stand.",
}

// mostExplored bounds a sweep that the window computes, since it holds the results.
const mostExplored = 10000

// A diagram is a sweep that fills in beside the live model.
type diagram struct {
	plan   *sweep.Plan
	cancel context.CancelFunc

	mu      sync.Mutex
	measure sim.Measure
	summary *sweep.Summary
	results []sweep.Result // but not those of a folder that is too large to hold
	done    int
}

func (d *diagram) add(r sweep.Result) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.summary.Add(r)
	if d.done++; d.plan.Runs() <= mostExplored {
		d.results = append(d.results, r)
	}
}

// data draws it, with a mark at some values.
func (d *diagram) data(values sim.Values) sim.Data {
	d.mu.Lock()
	defer d.mu.Unlock()
	data := d.summary.Diagram(d.measure)
	if cells, ok := data.(*sim.Diagram); ok {
		if here, inside := d.plan.Locate(values); inside {
			cells.Here = &here
		}
	}
	return data
}

func (d *diagram) title() string {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.done < d.plan.Runs() {
		return fmt.Sprintf("%s, %d of %d runs", d.measure.Title, d.done, d.plan.Runs())
	}
	return d.measure.Title
}

// fill reads what a folder, which may be nil, has of the sweep, and computes the rest.
func (d *diagram) fill(ctx context.Context, folder *sweeps.Folder, news func()) error {
	var missing []int
	for run := range d.plan.Order() {
		if folder != nil && ctx.Err() == nil {
			if r, ok := folder.Result(run); ok {
				d.add(r)
				continue
			}
		}
		missing = append(missing, run)
	}
	if news(); len(missing) > mostExplored {
		return fmt.Errorf("the window computes up to %d runs, and %d are missing; use \"striate sweep\"", mostExplored, len(missing))
	}
	// Two cores are left to the live model and the window.
	options := sweep.Options{Workers: max(1, runtime.GOMAXPROCS(0)-2), Draw: sweeps.Drawing(d.plan)}
	return d.plan.Compute(ctx, slices.Values(missing), options, func(r sweep.Result) error {
		d.add(r)
		news()
		return nil
	})
}

// explore starts the diagram of a scenario's sweep, or with nil ends the one there is.
func (l *lab) explore(s *sim.Scenario, folder *sweeps.Folder) {
	if old := l.feed.diagram.Swap(nil); old != nil {
		old.cancel()
	}
	if s == nil {
		return
	}
	plan, err := sweep.NewPlan(s)
	if err == nil && len(plan.Measures) == 0 {
		err = errors.New("this scenario has no measures to draw")
	}
	if err != nil {
		l.showError(err)
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	d := &diagram{plan: plan, cancel: cancel, measure: plan.Measures[0], summary: plan.NewSummary()}
	l.feed.diagram.Store(d)
	go func() {
		err := guarded(func() error { return d.fill(ctx, folder, func() { signal(l.feed.paint); signal(l.feed.review) }) })
		if err != nil && ctx.Err() == nil {
			l.feed.queue(func() { l.showError(err) })
		}
	}()
}

// goToCell restarts the live model at the values of the cell under a pixel, and tells whether there is one.
func (l *lab) goToCell(p *panel, pixel image.Point) bool {
	col, row, ok := p.laidOut().Cell(pixel)
	d := l.feed.diagram.Load()
	if !ok || d == nil {
		return false
	}
	l.mark()
	for i, axis := range d.plan.Axes()[:min(len(d.plan.Axes()), 2)] {
		l.standing(l.side)[axis.Name] = axis.Values[min([]int{col, row}[i], len(axis.Values)-1)]
	}
	l.playing = true
	l.rerun()
	return true
}

func (l *lab) diagramMenu(p *panel) (items []*fyne.MenuItem) {
	d := l.feed.diagram.Load()
	for _, m := range d.plan.Measures {
		items = append(items, checkedItem(m.Title, m.Name == d.measure.Name, func() {
			d.mu.Lock()
			d.measure = m
			d.mu.Unlock()
			p.run = nil // so that its key is fitted afresh
			l.stage.update()
		}))
	}
	return []*fyne.MenuItem{
		{Label: "Measure", ChildMenu: fyne.NewMenu("", items...)},
		fyne.NewMenuItem("Other parameters…", l.askSweep),
		fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem("Save the results in a folder…", func() { l.saveSweep(d) }),
		fyne.NewMenuItem("Export it for print…", func() { l.exportFigure(p.side, []sim.View{p.view}) }),
		fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem("Close the diagram", l.closeDiagram),
	}
}

func (l *lab) closeDiagram() {
	l.keepViews()
	l.explore(nil, nil)
	l.scenario.Sweep = sim.Sweep{}
	l.refit()
}

// saveSweep writes the folder that "striate sweep" would, from which that can finish it too.
func (l *lab) saveSweep(d *diagram) {
	style := l.style
	s := l.askPath("Save the results", l.opened.Name+"-sweep", func(path string) {
		d.mu.Lock()
		results := slices.Clone(d.results)
		d.mu.Unlock()
		l.save(path, func() error {
			folder, err := sweeps.Claim(path, d.plan)
			for i := 0; i < len(results) && err == nil; i++ {
				err = folder.Store(results[i])
			}
			if err == nil && folder.Lacks(sweeps.Whole) == 0 {
				_, err = folder.Gather(context.Background(), style)
			}
			return err
		}, l.noteRecent)
	})
	s.extension = ""
}
