package desktop

import (
	"image"
	"sync/atomic"
	"time"

	"striate/app/internal/experiment"
	"striate/render"
	"striate/sim"
)

// A painter draws the newest state into the window's pictures, away from the UI thread. It skips
// states when it falls behind, and never has more than one call waiting for that thread.
type painter struct {
	experiment *experiment.Experiment
	// It has one goroutine for the views that are edited with the pointer, and one for all
	// others. So a stroke never waits for a view that is slow to work out.
	wakeEdited, wakeOthers experiment.Signal
	// show runs on the UI thread after a painting, and showing is set while it waits there.
	show    func()
	showing atomic.Bool
	overlay atomic.Pointer[overlay]
	work    atomic.Pointer[paintWork]
}

// paintWork is the jobs for the states of one loaded scenario.
type paintWork struct {
	jobs   []paintJob
	loaded *sim.Scenario
	// editing lets the edited views draw the run before it too, so that they follow the pointer while an edit is applied.
	editing bool
}

func newPainter(e *experiment.Experiment, show func(), failed func(error)) *painter {
	p := &painter{experiment: e, wakeEdited: e.Monitor().Subscribe(), wakeOthers: e.Monitor().Subscribe(), show: show}
	p.work.Store(new(paintWork))
	report := func(err error) { e.PostAndWait(func() { failed(err) }) }
	go e.Monitor().Each(p.wakeEdited, func() { p.paint(true) }, report)
	go e.Monitor().Each(p.wakeOthers, func() { p.paint(false) }, report)
	return p
}

// wake has every picture painted again.
func (p *painter) wake() {
	p.wakeEdited.Raise()
	p.wakeOthers.Raise()
}

// setWork replaces the jobs, and paints at once.
func (p *painter) setWork(work *paintWork) {
	p.work.Store(work)
	p.wake()
}

// paint does the jobs of the edited views, or the others. It does not wait for the window, which takes the newest images when it comes to draw.
func (p *painter) paint(edited bool) {
	monitor := p.experiment.Monitor()
	state, work := monitor.Latest(), p.work.Load()
	current := work.loaded == state.Scenario
	if edited && work.editing {
		current = state.Sides != nil
	}
	painted := false
	for i := range work.jobs {
		job := &work.jobs[i]
		if !current || job.edited != edited {
			continue
		}
		if painted = true; job.side < len(state.Sides) {
			job.paint(state.Frame(job.side), monitor.HistoryOf(state.Sides[job.side]), p.overlay.Load(), p.experiment.Diagram())
		} else {
			job.paint(nil, sim.History{}, nil, nil)
		}
		if state.Scenario != nil && state.Scenario.Model.Still { // no next frame will come, and the next view may be slow
			p.announce()
		}
	}
	if painted && p.work.Load() != work {
		p.wake() // it may have painted over a picture that is now the other goroutine's
	}
	// A state must reach the window even while the other goroutine is busy with an edit's slow views.
	if !edited || painted || work.editing {
		p.announce()
	}
}

func (p *painter) announce() {
	if !p.showing.Swap(true) {
		p.experiment.Post(func() {
			p.showing.Store(false)
			p.show()
		})
	}
}

// An overlay is the zoom, the track and the electrode with which the maps of the cortex are drawn.
type overlay struct {
	// scenario holds only the zoom and the track.
	scenario sim.Scenario
	views    []sim.View
	pin      *sim.Point
}

func (o *overlay) on(f *sim.Frame) render.Sight {
	marks := render.SightOf(&o.scenario, o.views, f)
	if o.pin != nil {
		marks.Electrode = o.pin
	}
	return marks
}

func (p *painter) setOverlay(o *overlay) {
	p.overlay.Store(o)
	p.wake()
}

// A paintJob tells the painter how to draw a picture. Only the painter uses it.
type paintJob struct {
	picture *picture
	side    int
	view    string
	panel   *render.Panel
	size    image.Point
	style   render.Style
	// edited marks a view that has masks or spans, and drawnOn one from which the electrode is left out while a mask is drawn.
	edited, drawnOn bool
	// due is when the painter should next draw it, unless the frame is still the last.
	due  time.Time
	last *sim.Frame
	// took is how long its view last took to work out.
	took time.Duration
}

// paint leaves out a view that is costly to work out, as often as it takes to keep the others
// moving. With no frame it draws an empty card.
func (j *paintJob) paint(f *sim.Frame, history sim.History, marks *overlay, d *experiment.Diagram) {
	const cheap, rest = 5 * time.Millisecond, 10
	var data sim.Data
	if began := time.Now(); d != nil && j.view == experiment.DiagramView.Name {
		data = d.Data(f.Params)
	} else if f != nil {
		if began.Before(j.due) && f != j.last {
			return
		}
		data, j.panel.Sight, j.last = f.Along(marks.scenario.Track).View(j.view, history), marks.on(f), f
		if j.drawnOn {
			j.panel.Sight.Electrode = nil
		}
		// One slow turn may only mean that the goroutine had to wait for a core.
		took := time.Since(began)
		if cost := min(took, j.took); cost > cheap {
			j.due = began.Add(min(rest*cost, cost+time.Second))
		}
		j.took = took
	}
	preview := j.picture.preview.Load()
	data = preview.withSpans(data)
	dst := j.picture.takeSpare(j.size)
	if pointer := j.picture.pointer.Load(); j.picture.sketch {
		j.panel.Sketch(dst, data, j.style)
	} else {
		layout := j.panel.Draw(dst, data, j.style)
		preview.drawMaskEdits(dst, layout, j.style)
		if j.picture.layout.Store(&layout); pointer != nil {
			pointer.Draw(dst, layout, j.style)
		}
	}
	if unseen := j.picture.ready.Swap(dst); unseen != nil {
		j.picture.keepSpare(unseen)
	}
}
