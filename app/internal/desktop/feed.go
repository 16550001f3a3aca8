package desktop

import (
	"fmt"
	"sync"
	"sync/atomic"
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
	// presenting is set while the painter has a call waiting for the UI thread.
	presenting atomic.Bool

	mu      sync.Mutex
	state   player.State
	history sim.History
	// measured is the run that the history belongs to.
	measured *sim.Scenario
	watcher  chan struct{}
	// orders are for the states of one run, which is ordered.
	orders  []order
	ordered *sim.Scenario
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

// commission replaces the painter's orders, and has it paint at once.
func (f *feed) commission(run *sim.Scenario, orders []order) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.ordered, f.orders = run, orders
	signal(f.paint)
}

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

// queue has a function run on the UI thread, unless the feed closes first.
func (f *feed) queue(work func()) {
	select {
	case <-f.stop:
	default:
		f.post(func() {
			if !f.lab.closed {
				work()
			}
		})
	}
}

// onUI queues a function and waits until it has run or the feed has closed.
func (f *feed) onUI(work func()) {
	done := make(chan struct{})
	f.queue(func() {
		defer close(done)
		work()
	})
	select {
	case <-done:
	case <-f.stop:
	}
}

// paintOnce draws the newest state. It does not wait for the window, which takes
// the newest images when it comes to draw.
func (f *feed) paintOnce() {
	state, history := f.latest()
	f.mu.Lock()
	orders, current := f.orders, f.ordered == state.Scenario
	f.mu.Unlock()
	for i := 0; i < len(orders) && current && state.Frame != nil; i++ {
		orders[i].paint(state.Frame, history)
	}
	if !f.presenting.Swap(true) {
		f.queue(func() {
			f.presenting.Store(false)
			f.lab.present()
		})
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
		}
		for _, v := range state.Scenario.AvailableViews() {
			if name, ok := v.Measured(); ok {
				r.names = append(r.names, name)
			}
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
