// Package team shares the work of one time step between threads.
//
// A step takes tens of microseconds, less than waking a goroutine can, so the
// workers spin briefly between steps before they sleep. The caller takes any
// part whose worker has not turned up, so a busy machine costs little more than
// running on one thread.
package team

import (
	"fmt"
	"runtime"
	"sync/atomic"
)

// Spinning is counted in turns of a loop that reads one variable.
const (
	spinsBetweenYields = 1 << 13
	spinsBeforeSleep   = 1 << 17
)

// A Job is work in as many parts as its team has members.
type Job interface {
	Do(part int)
}

// A Team runs one job at a time, for one goroutine.
type Team struct {
	members []member
	job     Job
	round   atomic.Uint64
	closed  atomic.Bool
}

type member struct {
	claimed  atomic.Uint64 // the last round in which this part was taken
	finished atomic.Uint64 // the last round in which it was completed
	asleep   atomic.Bool
	wake     chan struct{}
	failure  error
	_        [80]byte // keeps members on cache lines of their own
}

// New returns a team of the given size, counting the caller. Close it after use.
func New(size int) *Team {
	t := &Team{members: make([]member, max(size, 1))}
	for part := 1; part < size; part++ {
		t.members[part].wake = make(chan struct{}, 1)
		go t.work(part)
	}
	return t
}

// Size is the number of parts in a job.
func (t *Team) Size() int { return len(t.members) }

// Run does every part of the job and returns when all are done. A panic in a
// worker is raised again in the caller, who can recover from it.
func (t *Team) Run(job Job) {
	t.job = job
	round := t.round.Add(1)
	t.rouse()
	job.Do(0)
	for part := 1; part < len(t.members); part++ {
		t.attempt(part, round)
	}
	for part := 1; part < len(t.members); part++ {
		m := &t.members[part]
		for spins := 1; m.finished.Load() != round; spins++ {
			if spins%spinsBetweenYields == 0 {
				runtime.Gosched()
			}
		}
		if m.failure != nil {
			panic(m.failure)
		}
	}
}

// Close ends the workers.
func (t *Team) Close() {
	t.closed.Store(true)
	t.rouse()
}

func (t *Team) rouse() {
	for part := 1; part < len(t.members); part++ {
		if m := &t.members[part]; m.asleep.Load() {
			select {
			case m.wake <- struct{}{}:
			default:
			}
		}
	}
}

// attempt does a part unless another thread has taken it in this round.
func (t *Team) attempt(part int, round uint64) {
	m := &t.members[part]
	if m.claimed.Load() == round || !m.claimed.CompareAndSwap(round-1, round) {
		return
	}
	defer func() {
		if cause := recover(); cause != nil {
			m.failure = fmt.Errorf("%v", cause)
		}
		m.finished.Store(round)
	}()
	t.job.Do(part)
}

func (t *Team) work(part int) {
	m := &t.members[part]
	var seen uint64
	for spins := 1; !t.closed.Load(); spins++ {
		switch round := t.round.Load(); {
		case round != seen:
			seen, spins = round, 0
			t.attempt(part, round)
		case spins >= spinsBeforeSleep:
			m.asleep.Store(true)
			if t.round.Load() == seen && !t.closed.Load() {
				<-m.wake
			}
			m.asleep.Store(false)
			spins = 0
		case spins%spinsBetweenYields == 0:
			runtime.Gosched()
		}
	}
}

// Share returns the range of n items that falls to one of several parts.
func Share(n, part, parts int) (from, to int) {
	return n * part / parts, n * (part + 1) / parts
}
