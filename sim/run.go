package sim

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strconv"

	"striate/sim/internal/memory"
)

// A Run steps a scenario's model and applies its events. One goroutine owns it.
type Run struct {
	moment
	scenario *Scenario // as it started
	state    State
	values   Values // replaced, never changed, since frames share it
	canvases []canvas
	brushes  []string
	// budget is the memory that was free when the run began.
	budget float64
}

// Start checks a scenario and builds its model: at time zero, or as its snapshot has it. Zero
// threads means one for each core; the results do not depend on it. Close the run after use.
func Start(s *Scenario, threads int) (*Run, error) {
	return StartWith(context.Background(), s, threads, nil)
}

// StartWith is [Start] with a way to cancel a long start, and to hear how it gets on.
// The listener may be nil.
func StartWith(ctx context.Context, s *Scenario, threads int, listener Listener) (r *Run, err error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	if listener == nil {
		listener = deaf{}
	}
	r = &Run{scenario: s.Clone(), budget: memory.Available()}
	r.scenario.From, r.values, r.dt = nil, r.scenario.Params, s.Params.Float("dt")
	if s.Model.Open == nil {
		r.state = s.Model.New(r.values, s.Seed, threads)
	} else if r.state, err = s.Model.Open(Setup{ctx, r.values, s.Seed, threads, s.From != nil, listener}); err != nil {
		return nil, err
	}
	if r.clearCanvases(); s.From != nil {
		err = r.Restore(s.From)
	}
	if err == nil {
		err = r.Reschedule(r.scenario.Events)
	}
	if err != nil {
		r.Close()
		return nil, err
	}
	return r, nil
}

// checkTogether tells why a whole set of values cannot run, if it cannot.
func (m *Model) checkTogether(values Values, budget float64) error {
	if m.Check != nil {
		if err := m.Check(values); err != nil {
			return err
		}
	}
	if need := m.Memory(values); need > budget {
		return fmt.Errorf("%s at size = %s needs about %s of memory, and %s is available; choose a smaller size",
			m.Name, values["size"], memory.Format(need), memory.Format(budget))
	}
	return nil
}

// Close releases the run's threads.
func (r *Run) Close() { r.state.Close() }

// tidy removes the last-digit error of a product, so that 3 steps of 0.1 are 0.3.
func tidy(v float64) float64 {
	var text [32]byte
	v, _ = strconv.ParseFloat(string(strconv.AppendFloat(text[:0], v, 'g', 14, 64)), 64)
	return v
}

// Step advances by dt, then applies the events that have fallen due. If the model
// blows up, it stays at its last good state.
func (r *Run) Step() error {
	if err := r.state.Step(); err != nil {
		m := r.scenario.Model
		return fmt.Errorf("%s stopped at t = %s %s: %w", m.Name, formatNumber(r.Time()), m.TimeUnit, err)
	}
	r.steps++
	for i := range r.canvases {
		r.canvases[i].press(r.steps)
	}
	r.applyEvents()
	return nil
}

// AdvanceTo steps until the clock reaches a time, or the context ends.
func (r *Run) AdvanceTo(ctx context.Context, time float64) error {
	for end := r.stepOf(time); r.steps < end; {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := r.Step(); err != nil {
			return err
		}
	}
	return nil
}

func (r *Run) applyEvents() {
	for ; r.due(); r.applied++ {
		e := r.events[r.applied]
		if r.use(r.values.after(e)); e.Paint != nil {
			r.stroke(e, false)
		}
	}
}

func (r *Run) use(next Values) {
	if !maps.Equal(next, r.values) {
		r.values = next
		r.state.Set(next)
	}
}

// Set changes live parameters between steps, and records that as an event. If one is refused, none changes.
func (r *Run) Set(changes Values) error { return r.record(Event{Set: maps.Clone(changes)}) }

// Paint applies a stroke between steps, and records it as an event.
func (r *Run) Paint(s Stroke) error {
	s.Path = slices.Clone(s.Path)
	return r.record(Event{Paint: &s})
}

func (r *Run) record(e Event) error {
	e.At, e.Recorded = r.Time(), true
	if err := errors.Join(r.scenario.Model.checkEvent(e), r.checkBrush(e.Paint)); err != nil {
		return err
	}
	if r.applied > 0 { // one that is a little later may have counted as due
		e.At = max(e.At, r.events[r.applied-1].At)
	}
	next := r.values.after(e)
	if err := r.scenario.Model.checkTogether(next, r.budget); err != nil || e.Paint == nil && maps.Equal(next, r.values) {
		return err
	}
	planned := slices.DeleteFunc(slices.Clone(r.events[r.applied:]), func(later Event) bool { return later.Recorded })
	r.events = slices.Concat(r.events[:r.applied], []Event{e}, planned)
	r.applyEvents()
	return nil
}

// Events lists the run's events, past and to come, in order of time. They must not be changed.
func (r *Run) Events() []Event { return r.events }

// Reschedule replaces the run's events by others that have the same past. They must have passed [Scenario.Check].
func (r *Run) Reschedule(events []Event) error {
	if events = inOrder(events); !r.Precedes(events) {
		return fmt.Errorf("the run is at t = %s already, and the events before that cannot change", formatNumber(r.Time()))
	}
	for _, e := range events {
		if err := r.checkBrush(e.Paint); err != nil {
			return err
		}
	}
	r.events = events
	r.applyEvents()
	return nil
}

// Frame copies the run as it stands.
func (r *Run) Frame() *Frame {
	f := &Frame{
		Model: r.scenario.Model, Time: r.Time(), Steps: r.steps, Params: r.values, Events: r.events, Brushes: r.brushes,
		start: r.scenario, track: r.scenario.Track, views: map[string]func() Data{}, measures: map[string]func() float64{},
	}
	r.state.Observe(f)
	r.hideLesions(f)
	f.derive()
	return f
}
