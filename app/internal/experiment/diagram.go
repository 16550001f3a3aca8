package experiment

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"striate/app/internal/panics"
	"striate/app/internal/sweeps"
	"striate/render"
	"striate/sim"
	"striate/sim/sweep"
)

// DiagramView stands for the phase diagram among the panels. It is no view of a model's.
var DiagramView = sim.View{
	Name: "phase diagram", Kind: sim.KindPlot,
	Help: "Each cell is a run from the start. Click one to restart the live model there; the ring marks where the sliders stand.",
}

// MostDiagramRuns bounds a sweep that the window computes, since it holds the results.
const MostDiagramRuns = 10000

// A Diagram is a sweep that fills in beside the live model. Any goroutine may use it.
type Diagram struct {
	plan   *sweep.Plan
	cancel context.CancelFunc

	mu      sync.Mutex
	measure sim.Measure
	summary *sweep.Summary
	results []sweep.Result // but not those of a folder that is too large to hold
	done    int
}

func (d *Diagram) add(r sweep.Result) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.summary.Add(r)
	if d.done++; d.plan.Runs() <= MostDiagramRuns {
		d.results = append(d.results, r)
	}
}

// Data draws it, with a mark at some values.
func (d *Diagram) Data(values sim.Values) sim.Data {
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

// Title names the measure, and counts the runs until all are done.
func (d *Diagram) Title() string {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.done < d.plan.Runs() {
		return fmt.Sprintf("%s, %d of %d runs", d.measure.Title, d.done, d.plan.Runs())
	}
	return d.measure.Title
}

// fill reads what a folder, which may be nil, has of the sweep, and computes the rest.
func (d *Diagram) fill(ctx context.Context, folder *sweeps.Folder, news func()) error {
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
	if news(); len(missing) > MostDiagramRuns {
		return fmt.Errorf("the window computes up to %d runs, and %d are missing; use \"striate sweep\"", MostDiagramRuns, len(missing))
	}
	// Two cores are left to the live model and the window.
	options := sweep.Options{Workers: max(1, runtime.GOMAXPROCS(0)-2), Draw: sweeps.Drawing(d.plan)}
	return d.plan.Compute(ctx, slices.Values(missing), options, func(r sweep.Result) error {
		d.add(r)
		news()
		return nil
	})
}

// Measures lists those that the diagram can show, and gives the one that it does.
func (d *Diagram) Measures() (all []sim.Measure, shown sim.Measure) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.plan.Measures, d.measure
}

// Show chooses the measure.
func (d *Diagram) Show(m sim.Measure) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.measure = m
}

// Diagram is the phase diagram, or nil if there is none. Any goroutine may call it.
func (e *Experiment) Diagram() *Diagram { return e.diagram.Load() }

// diagramViews gives the figure of a frame the diagram, if there is one.
func (e *Experiment) diagramViews(f *sim.Frame) map[string]sim.Data {
	if d := e.Diagram(); d != nil {
		return map[string]sim.Data{DiagramView.Name: d.Data(f.Params)}
	}
	return nil
}

// OpenDiagram starts to compute the sweep of a scenario, such as [Experiment.FromStart] with a sweep added.
func (e *Experiment) OpenDiagram(s *sim.Scenario) {
	e.scenario.Sweep = s.Sweep
	e.stopDiagram()
	e.startDiagram(s, nil)
	e.notify(SetupChanged)
}

// CloseDiagram ends it.
func (e *Experiment) CloseDiagram() {
	e.scenario.Sweep = sim.Sweep{}
	e.stopDiagram()
	e.notify(SetupChanged)
}

func (e *Experiment) stopDiagram() {
	if old := e.diagram.Swap(nil); old != nil {
		old.cancel()
	}
}

// startDiagram takes what results a folder, which may be nil, has already.
func (e *Experiment) startDiagram(s *sim.Scenario, folder *sweeps.Folder) {
	plan, err := sweep.NewPlan(s)
	if err == nil && len(plan.Measures) == 0 {
		err = errors.New("this scenario has no measures to draw")
	}
	if err != nil {
		e.config.Listener.Failed(err)
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	d := &Diagram{plan: plan, cancel: cancel, measure: plan.Measures[0], summary: plan.NewSummary()}
	e.diagram.Store(d)
	go func() {
		if err := panics.AsError(func() error { return d.fill(ctx, folder, e.monitor.raiseAll) }); err != nil && ctx.Err() == nil {
			e.Post(func() { e.config.Listener.Failed(err) })
		}
	}()
}

// GoToCell restarts the live model at the values of one of the diagram's cells.
func (e *Experiment) GoToCell(col, row int) {
	d := e.Diagram()
	if d == nil {
		return
	}
	e.BeginChange()
	for i, axis := range d.plan.Axes()[:min(len(d.plan.Axes()), 2)] {
		e.Values()[axis.Name] = axis.Values[min([]int{col, row}[i], len(axis.Values)-1)]
	}
	e.restart(true)
}

// SaveDiagram writes the folder that "striate sweep" would, from which that can finish it too.
func (e *Experiment) SaveDiagram(d *Diagram, path string, style render.Style) {
	d.mu.Lock()
	results := slices.Clone(d.results)
	d.mu.Unlock()
	e.save(path, func() error {
		folder, err := sweeps.Claim(path, d.plan)
		for i := 0; i < len(results) && err == nil; i++ {
			err = folder.Store(results[i])
		}
		if err == nil && folder.Lacks(sweeps.Whole) == 0 {
			_, err = folder.Gather(context.Background(), style)
		}
		return err
	}, func() { e.config.Listener.Used(path) })
}
