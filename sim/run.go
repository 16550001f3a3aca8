package sim

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strconv"

	"striate/sim/internal/memory"
)

// onTime is the part of a step by which a time may fall short and count as reached.
const onTime = 1e-6

// A Run steps a scenario's model and applies its events. One goroutine owns it.
type Run struct {
	model  *Model
	state  State
	values Values // replaced, never changed, since frames share it
	events []Event
	dt     float64
	steps  int
	// budget is the memory that was free when the run began.
	budget float64
}

// Start checks a scenario and builds its model at time zero. Zero threads means
// one for each core; the results do not depend on it. Close the run after use.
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
	r = &Run{model: s.Model, values: maps.Clone(s.Params), dt: s.Params.Float("dt"), budget: memory.Available()}
	r.events = slices.SortedStableFunc(slices.Values(s.Events), byTime)
	if s.Model.Open == nil {
		r.state = s.Model.New(r.values, s.Seed, threads)
	} else if r.state, err = s.Model.Open(Setup{ctx, r.values, s.Seed, threads, listener}); err != nil {
		return nil, err
	}
	r.applyEvents()
	return r, nil
}

func byTime(a, b Event) int { return cmp.Compare(a.At, b.At) }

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

// Steps is the number of steps taken.
func (r *Run) Steps() int { return r.steps }

// Time is the time on the model's clock.
func (r *Run) Time() float64 { return tidy(float64(r.steps) * r.dt) }

// tidy removes the last-digit error of a product, so that 3 steps of 0.1 are 0.3.
func tidy(v float64) float64 {
	var text [32]byte
	v, _ = strconv.ParseFloat(string(strconv.AppendFloat(text[:0], v, 'g', 14, 64)), 64)
	return v
}

// Reached tells whether the model's clock has reached a time.
func (r *Run) Reached(time float64) bool { return float64(r.steps) >= time/r.dt-onTime }

// Step advances by dt, then applies the events that have fallen due. If the model
// blows up, it stays at its last good state.
func (r *Run) Step() error {
	if err := r.state.Step(); err != nil {
		return fmt.Errorf("%s stopped at t = %s %s: %w", r.model.Name, formatNumber(r.Time()), r.model.TimeUnit, err)
	}
	r.steps++
	r.applyEvents()
	return nil
}

// AdvanceTo steps until the clock reaches a time, or the context ends.
func (r *Run) AdvanceTo(ctx context.Context, time float64) error {
	for !r.Reached(time) {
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
	for len(r.events) > 0 && r.Reached(r.events[0].At) {
		r.apply(r.values.with(r.events[0].Set))
		r.events = r.events[1:]
	}
}

// Set changes live parameters between steps. If one is refused, none changes.
func (r *Run) Set(changes Values) error {
	if err := r.model.checkValues(changes, Param.checkLive); err != nil {
		return err
	}
	next := r.values.with(changes)
	if err := r.model.checkTogether(next, r.budget); err != nil {
		return err
	}
	r.apply(next)
	return nil
}

func (r *Run) apply(next Values) {
	if !maps.Equal(next, r.values) {
		r.values = next
		r.state.Set(next)
	}
}

// with returns a copy of the values with some of them changed.
func (v Values) with(changes Values) Values {
	next := maps.Clone(v)
	maps.Copy(next, changes)
	return next
}

// Frame copies the run as it stands.
func (r *Run) Frame() *Frame {
	f := &Frame{
		Model: r.model, Time: r.Time(), Steps: r.steps, Params: r.values,
		views: map[string]func() Data{}, measures: map[string]func() float64{},
	}
	r.state.Observe(f)
	f.derive()
	return f
}
