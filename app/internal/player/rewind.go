package player

import (
	"math"
	"slices"
	"time"

	"striate/sim"
)

// RewindBudget bounds the checkpoints of one run, in bytes.
const RewindBudget = 48e6

const (
	mostCheckpoints = 200
	// mostLeanCheckpoints is fewer, since each is used only after a stretch of replay.
	mostLeanCheckpoints = 24
	// A checkpoint is taken after this much stepping, or so that they take at most a thirtieth of the time.
	checkpointAfter = 50 * time.Millisecond
	checkpointShare = 30
)

// A rewindable is a run that can be wound to any time. It goes back to the nearest checkpoint, and
// steps on from there through the same events, which gives the same bits.
type rewindable struct {
	id, parent int
	start      *sim.Scenario
	run        *sim.Run
	// checkpoints are in order of time. With none, winding back starts the run again.
	checkpoints []*sim.Snapshot
	tooLarge    bool
	// worked is the time spent stepping since the last checkpoint, and saving what that took.
	worked, saving time.Duration
}

func (r *rewindable) close() {
	if r.run != nil {
		r.run.Close()
		r.run = nil
	}
}

// prune drops the checkpoints that do not lead to some events.
func (r *rewindable) prune(events []sim.Event) {
	r.checkpoints = slices.DeleteFunc(r.checkpoints, func(c *sim.Snapshot) bool { return !c.Precedes(events) })
}

// rewind brings the run to the latest state that it has at or before a time, under some events.
func (r *rewindable) rewind(events []sim.Event, to float64, start func(*sim.Scenario) (*sim.Run, error)) (err error) {
	r.prune(events)
	var best *sim.Snapshot
	for _, c := range r.checkpoints {
		if c.WholeFrom() <= to {
			best = c
		}
	}
	usable := r.run != nil && r.run.Precedes(events) && r.run.Time() <= to
	if r.run == nil || !usable && best == nil {
		r.close()
		again := r.start.Clone()
		again.From, again.Events = best, events
		if r.run, err = start(again); err != nil {
			return err
		}
		return r.refill(best)
	}
	if best != nil && (!usable || best.Steps() > r.run.Steps()) {
		if err := r.run.Restore(best); err != nil {
			r.close()
			return err
		}
		r.worked = 0
	}
	if err := r.run.Reschedule(events); err != nil {
		return err
	}
	return r.refill(best)
}

// refill steps until the run has all that a lean checkpoint leaves out. Nothing may stop it earlier, or see it
// meanwhile, since its measures would be wrong.
func (r *rewindable) refill(restored *sim.Snapshot) error {
	for restored != nil && !r.run.Reached(restored.WholeFrom()) {
		if err := r.run.Step(); err != nil {
			r.close()
			return err
		}
	}
	return nil
}

// checkpoint takes one if it is due.
func (r *rewindable) checkpoint() {
	// A state takes at least this share of a model's estimate, which covers its frames and scratch memory too.
	const stateShare = 0.1
	if r.tooLarge || r.checkpoints != nil && r.worked < max(checkpointAfter, checkpointShare*r.saving) {
		return
	}
	if r.tooLarge = stateShare*r.start.Model.Memory(r.start.Params) > RewindBudget; r.tooLarge {
		return
	}
	began := time.Now()
	at, exists := slices.BinarySearchFunc(r.checkpoints, r.run.Steps(), func(c *sim.Snapshot, steps int) int { return c.Steps() - steps })
	switch before := r.before(at); {
	case exists:
	case before == nil: // whole, since the run may have begun at a snapshot, and nothing else leads there
		r.insert(at, r.run.Checkpoint(nil))
	case r.run.Reached(before.WholeFrom()):
		r.insert(at, r.run.LeanCheckpoint(before))
	}
	r.worked, r.saving = 0, time.Since(began)
}

func (r *rewindable) before(i int) *sim.Snapshot {
	if i == 0 {
		return nil
	}
	return r.checkpoints[i-1]
}

func (r *rewindable) bytes() (total int) {
	for i, c := range r.checkpoints {
		total += c.Bytes(r.before(i))
	}
	return total
}

// insert adds a checkpoint, and drops others until they fit the budget, leaving them closer together near the present.
func (r *rewindable) insert(at int, c *sim.Snapshot) {
	r.checkpoints = slices.Insert(r.checkpoints, at, c)
	most := mostCheckpoints
	if c.WholeFrom() > c.Time() {
		most = mostLeanCheckpoints
	}
	for len(r.checkpoints) > most || r.bytes() > RewindBudget {
		drop, least := 0, math.Inf(1)
		for i := 1; i+1 < len(r.checkpoints); i++ {
			gap, age := r.checkpoints[i+1].Steps()-r.checkpoints[i-1].Steps(), r.run.Steps()-r.checkpoints[i].Steps()
			if loss := float64(gap) / math.Sqrt(float64(gap+max(age, -age))); loss < least {
				drop, least = i, loss
			}
		}
		r.checkpoints = slices.Delete(r.checkpoints, drop, drop+1)
	}
	r.tooLarge = len(r.checkpoints) == 0
}
