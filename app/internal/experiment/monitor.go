package experiment

import (
	"maps"
	"slices"
	"sync"
	"time"

	"striate/app/internal/panics"
	"striate/app/internal/player"
	"striate/sim"
)

// A Monitor holds the player's newest state and the history of its measures, for any goroutine.
type Monitor struct {
	// closing closes with the experiment, and ended once the player has gone.
	closing, ended chan struct{}

	mu    sync.Mutex
	state player.State
	// histories has one for each run that was last measured. It is replaced, never changed.
	histories   map[int]sim.History
	subscribers map[Signal]bool
}

// A Signal wakes a goroutine. Signals that come while it is busy count as one.
type Signal chan struct{}

// Raise never blocks.
func (s Signal) Raise() {
	select {
	case s <- struct{}{}:
	default:
	}
}

func newMonitor(states <-chan player.State) *Monitor {
	m := &Monitor{closing: make(chan struct{}), ended: make(chan struct{}), subscribers: map[Signal]bool{}}
	go func() {
		defer close(m.ended)
		for state := range states {
			m.mu.Lock()
			m.state = state
			m.mu.Unlock()
			m.raiseAll()
		}
	}()
	return m
}

// Subscribe returns a signal that is raised whenever there is something new to show.
func (m *Monitor) Subscribe() Signal {
	m.mu.Lock()
	defer m.mu.Unlock()
	s := make(Signal, 1)
	m.subscribers[s] = true
	s.Raise()
	return s
}

func (m *Monitor) unsubscribe(s Signal) {
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.subscribers, s)
}

func (m *Monitor) raiseAll() {
	m.mu.Lock()
	defer m.mu.Unlock()
	for s := range m.subscribers {
		s.Raise()
	}
}

// Each does some work at every signal, until the experiment closes. It hands a panic to another function as an error.
func (m *Monitor) Each(s Signal, work func(), failed func(error)) {
	for {
		select {
		case <-m.closing:
			return
		case <-s:
			if err := panics.AsError(func() error { work(); return nil }); err != nil {
				failed(err)
			}
		}
	}
}

// Latest returns the newest state.
func (m *Monitor) Latest() player.State {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.state
}

// HistoryOf is that of a run, which a new one has from its parent or its snapshot.
func (m *Monitor) HistoryOf(side player.Side) sim.History {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, id := range []int{side.ID, side.Parent} {
		if history, ok := m.histories[id]; ok {
			return history
		}
	}
	if side.Start.From != nil {
		return side.Start.From.History
	}
	return sim.History{}
}

// measure works out all the measures of a state and adds them to its histories. It lists them for each side.
func (m *Monitor) measure(state player.State) (all [][]sim.Measure) {
	histories := map[int]sim.History{}
	for _, side := range state.Sides {
		declared := sim.Scenario{Model: side.Frame.Model, Params: side.Frame.Params}
		measures := declared.Measures()
		for _, measure := range measures {
			side.Frame.Measure(measure.Name)
		}
		side.Frame.Assessment()
		var names []string
		for _, v := range declared.AvailableViews() {
			if name, ok := v.Measured(); ok {
				names = append(names, name)
			}
		}
		all, histories[side.ID] = append(all, measures), m.HistoryOf(side).Add(side.Frame, names)
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.histories = histories
	return all
}

const (
	// measureEvery is the least time between two measurements, and reportEvery that between two reports to the listener.
	measureEvery = 100 * time.Millisecond
	reportEvery  = 250 * time.Millisecond
)

// measureStates is the goroutine that measures the newest state, skipping any that it has no time for.
func (e *Experiment) measureStates() {
	var measures [][]sim.Measure
	var measured *sim.Frame
	var reported player.State
	var reportedAt, hurriedAt time.Time
	e.monitor.Each(e.remeasure, func() {
		began, state := time.Now(), e.monitor.Latest()
		if state.Sides == nil {
			return
		}
		if state.Frame(0) != measured {
			measured = state.Frame(0)
			measures = e.monitor.measure(state)
		}
		// Costly measures are taken less often, so that they use at most a fifth of a core.
		pause := max(measureEvery, 4*time.Since(began))
		if valuesDiffer(reported, state) || time.Since(reportedAt) >= reportEvery {
			reported, reportedAt = state, time.Now()
			measures := measures
			e.PostAndWait(func() { e.report(state, measures) })
		} else {
			e.remeasure.Raise() // so that the last state before a pause is reported too
		}
		// The effect of a slider is shown at once, but a long drag gets no more of the processor than that now and then.
		if e.awaitNewValues(state, pause, hurriedAt.Add(pause)) {
			hurriedAt = time.Now()
			e.remeasure.Raise()
		}
	}, func(err error) { e.PostAndWait(func() { e.config.Listener.Tell(err.Error() + ".") }) })
}

// awaitNewValues waits for a while, or until the parameters are no longer those of a state, but then at least until some time.
// It tells whether they have changed.
func (e *Experiment) awaitNewValues(measured player.State, longest time.Duration, earliest time.Time) bool {
	news, over := e.monitor.Subscribe(), time.After(longest)
	defer e.monitor.unsubscribe(news)
	for {
		select {
		case <-over:
			return false
		case <-e.monitor.closing:
			return false
		case <-news:
			if time.Now().After(earliest) && valuesDiffer(measured, e.monitor.Latest()) {
				return true
			}
		}
	}
}

func valuesDiffer(a, b player.State) bool {
	return a.Changes != b.Changes && !slices.EqualFunc(a.Sides, b.Sides, func(a, b player.Side) bool { return maps.Equal(a.Frame.Params, b.Frame.Params) })
}

// Remeasure has the listener told the newest measures again.
func (e *Experiment) Remeasure() { e.remeasure.Raise() }

func (e *Experiment) report(state player.State, measures [][]sim.Measure) {
	if !e.isCurrent(state) || len(measures) != len(state.Sides) {
		return
	}
	f := state.Frame(e.side)
	if e.opened.IsMap {
		e.scenario.Summary = f.Assessment().ReadAs
	}
	e.keepWork(f)
	e.config.Listener.Measured(state, measures)
}
