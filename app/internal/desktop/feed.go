package desktop

import (
	"fmt"
	"sync"
	"time"

	"striate/app/internal/player"
	"striate/sim"
)

const (
	// measureEvery is the least time between readings of the measures, and
	// readEvery that between changes of the numbers on screen.
	measureEvery = 100 * time.Millisecond
	readEvery    = 250 * time.Millisecond
)

// A feed carries the player's states to the window. One goroutine paints them and
// another measures them, each skipping to the newest when it falls behind. Neither
// ever has more than one call waiting for the UI thread.
type feed struct {
	lab *lab
	// post queues a function for the UI thread.
	post          func(func())
	paint, review chan struct{}
	stop          chan struct{}
	// orders belongs to the painting goroutine.
	orders []order

	mu      sync.Mutex
	state   player.State
	history sim.History
	// measured is the run that the history belongs to.
	measured *sim.Scenario
	watcher  chan struct{}
}

func newFeed(lab *lab, post func(func())) *feed {
	return &feed{lab: lab, post: post, paint: make(chan struct{}, 1), review: make(chan struct{}, 1), stop: make(chan struct{})}
}

func (f *feed) start(states <-chan player.State) {
	go func() {
		for state := range states {
			f.mu.Lock()
			f.state = state
			signal(f.watcher)
			f.mu.Unlock()
			signal(f.paint)
			signal(f.review)
		}
	}()
	go f.each(f.paint, f.paintOnce)
	var r reviewer
	go f.each(f.review, func() { r.review(f) })
}

func (f *feed) close() { close(f.stop) }

func signal(c chan struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

// repaint draws the panels again though the state has not changed.
func (f *feed) repaint() { signal(f.paint) }

// watch has a channel signalled at every new state; nil ends that.
func (f *feed) watch(c chan struct{}) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.watcher = c
}

// latest returns the newest state, and the history of its run.
func (f *feed) latest() (player.State, sim.History) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.measured != f.state.Scenario {
		return f.state, sim.History{}
	}
	return f.state, f.history
}

// each does some work at every signal until the feed closes.
func (f *feed) each(signals chan struct{}, work func()) {
	for {
		select {
		case <-f.stop:
			return
		case <-signals:
			if err := guarded(func() error { work(); return nil }); err != nil {
				f.onUI(func() { f.lab.status.warn(err) })
			}
		}
	}
}

// guarded turns a panic into an error.
func guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("an internal error occurred (%v); please report it", cause)
		}
	}()
	return work()
}

// onUI runs a function on the UI thread and waits for it. It reports false if the
// feed closed first.
func (f *feed) onUI(work func()) bool {
	done := make(chan struct{})
	select {
	case <-f.stop:
		return false
	default:
	}
	f.post(func() {
		defer close(done)
		if !f.lab.closed {
			work()
		}
	})
	select {
	case <-done:
		return true
	case <-f.stop:
		return false
	}
}

// paintOnce draws the newest state. The orders for the next are taken as these are
// delivered, so a frame costs one visit to the UI thread.
func (f *feed) paintOnce() {
	orders := f.orders
	f.orders = nil
	state, history := f.latest()
	for i := 0; i < len(orders) && state.Frame != nil; i++ {
		orders[i].paint(state.Frame, history)
	}
	var next []order
	if f.onUI(func() { next = f.lab.present(state, orders) }) {
		f.orders = next
	}
}

// A reviewer works out the measures of the newest state.
type reviewer struct {
	measures []sim.Measure
	names    []string
	last     *sim.Frame
	read     time.Time
}

func (r *reviewer) review(f *feed) {
	began := time.Now()
	state, history := f.latest()
	if state.Frame == nil {
		return
	}
	if state.Frame != r.last {
		r.measures, r.names = state.Scenario.Measures(), nil
		for _, m := range r.measures {
			state.Frame.Measure(m.Name)
			r.names = append(r.names, m.Name)
		}
		history = history.Add(state.Frame, r.names)
		f.mu.Lock()
		f.history, f.measured = history, state.Scenario
		f.mu.Unlock()
		r.last = state.Frame
	}
	// Costly measures are read less often, so that they take at most a fifth of a core.
	pause := max(measureEvery, 4*time.Since(began))
	if time.Since(r.read) >= readEvery {
		r.read = time.Now()
		measures := r.measures
		f.onUI(func() { f.lab.showReadings(state, measures) })
	} else {
		signal(f.review) // so that the last state before a pause is read too
	}
	select {
	case <-time.After(pause):
	case <-f.stop:
	}
}
