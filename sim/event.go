package sim

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"
)

// An Event changes live parameters, and then paints, at the first step that reaches its time.
type Event struct {
	At    float64
	Set   Values
	Paint *Stroke
	// Recorded marks a change that was made while the model ran. Another such change at an
	// earlier time starts a new branch, and takes it away.
	Recorded bool
}

func (m *Model) checkEvent(e Event) error {
	err := errors.Join(checkTime("at", e.At), m.checkValues(e.Set, Param.checkLive))
	if err == nil && e.Paint != nil {
		return e.Paint.check()
	}
	return err
}

// inOrder sorts events by time. Those at one time stay in their order.
func inOrder(events []Event) []Event {
	return slices.SortedStableFunc(slices.Values(events), func(a, b Event) int { return cmp.Compare(a.At, b.At) })
}

// commonEvents counts those with which two lists start alike.
func commonEvents(a, b []Event) (n int) {
	if len(a) > 0 && len(b) > 0 && &a[0] == &b[0] {
		return min(len(a), len(b))
	}
	for n < min(len(a), len(b)) && a[n].At == b[n].At && maps.Equal(a[n].Set, b[n].Set) && a[n].Paint.equal(b[n].Paint) {
		n++
	}
	return n
}

// A moment is how far a run has got through its events.
type moment struct {
	// events are in order of time. The list is replaced, never changed, since frames share it.
	events  []Event
	applied int
	steps   int
	dt      float64
}

// stepOf is the first step that reaches a time.
func (m moment) stepOf(time float64) int {
	// A time may fall short by a little of a step, or by the rounding of its last digits.
	const onTime, rounding, most = 1e-6, 1e-13, 1 << 61
	return int(min(math.Ceil(time/m.dt*(1-rounding)-onTime), most))
}

// Time is the time on the model's clock.
func (m moment) Time() float64 { return tidy(float64(m.steps) * m.dt) }

// Steps is the number of steps taken.
func (m moment) Steps() int { return m.steps }

// Reached tells whether the model's clock has reached a time.
func (m moment) Reached(time float64) bool { return m.steps >= m.stepOf(time) }

// Precedes tells whether a run of the same scenario with other events, in order of time, comes through this state.
func (m moment) Precedes(events []Event) bool {
	return commonEvents(m.events, events) >= m.applied && (m.applied == len(events) || m.stepOf(events[m.applied].At) >= m.steps)
}

func (m moment) due() bool { return m.applied < len(m.events) && m.Reached(m.events[m.applied].At) }

// after returns the values that some events leave.
func (v Values) after(events ...Event) Values {
	next := maps.Clone(v)
	for _, e := range events {
		maps.Copy(next, e.Set)
	}
	return next
}
