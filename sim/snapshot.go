package sim

import (
	"errors"
	"fmt"
	"io"

	"striate/sim/internal/core/timeline"
	"striate/sim/internal/format/snapshotfile"
	"striate/sim/internal/format/store"
)

// A Snapshot is the whole state of a run at one moment. It never changes.
type Snapshot struct {
	moment
	start *Scenario
	state store.Arrays
	// refill is the number of steps that bring back what a lean checkpoint leaves out.
	refill int
	// History is what had been measured until then. Whoever takes the snapshot may fill it in.
	History History
}

// Snapshot copies the run's state, so that it can go on from here bit for bit.
func (r *Run) Snapshot() *Snapshot { return r.snapshot(nil, store.Whole) }

// Checkpoint is a snapshot to rewind to. It shares what it can with an earlier one of the run, which
// may be nil, and leaves out the spikes that are too old for any view or measure.
func (r *Run) Checkpoint(earlier *Snapshot) *Snapshot {
	return r.snapshot(earlier.arrays(), store.Brief)
}

// LeanCheckpoint is like Checkpoint, but a model that steps quickly may leave out the recent past that its views and
// measures look back on. A run that is restored from it takes the same steps, and has the same frames from
// [Snapshot.WholeFrom] on. It cannot be written to a file.
func (r *Run) LeanCheckpoint(earlier *Snapshot) *Snapshot {
	return r.snapshot(earlier.arrays(), store.Lean)
}

// WholeFrom is the time from which on a run that is restored from the snapshot has the frames of the original.
// It is the snapshot's own time, except for some lean checkpoints.
func (s *Snapshot) WholeFrom() float64 {
	return s.Time() + float64(s.refill)*s.start.Params.Float("dt")
}

func (s *Snapshot) arrays() store.Arrays {
	if s == nil {
		return nil
	}
	return s.state
}

func (r *Run) snapshot(earlier store.Arrays, extent store.Extent) *Snapshot {
	s := &Snapshot{moment: r.moment, start: r.scenario}
	s.state, s.refill = store.Save(r.serializable(), earlier, extent)
	return s
}

// stateless stands in for a state that follows from the parameters alone.
type stateless struct{}

func (stateless) Serialize(*store.Store) {}

func (r *Run) serializable() store.Serializable {
	if k, ok := r.state.(store.Serializable); ok {
		return k
	}
	return stateless{}
}

// Bytes is the memory that the snapshot takes beyond an earlier one, which may be nil.
func (s *Snapshot) Bytes(earlier *Snapshot) int { return s.state.Beyond(earlier.arrays()) }

// Restore takes the run back, or on, to a snapshot of the same scenario. After an error the run is of no use.
func (r *Run) Restore(s *Snapshot) error {
	if s.start.Model.Name != r.scenario.Model.Name || s.start.Seed != r.scenario.Seed {
		return fmt.Errorf("the snapshot is of %s with seed %d, and cannot go on as another", s.start.Model.Name, s.start.Seed)
	}
	r.moment = s.moment
	r.setValues(r.scenario.Model.applyEvents(r.scenario.Params, r.clock.Past()...))
	if err := store.Load(r.serializable(), s.state); err != nil {
		return fmt.Errorf("the snapshot cannot be used: %w", err)
	}
	r.resumeStrokes(r.clock.Past())
	return nil
}

// Write stores the snapshot as a file that numpy.load reads too. The scenario gives it its titles,
// views, length and paths; the events are the snapshot's own.
func (s *Snapshot) Write(w io.Writer, scenario *Scenario) error {
	if s.refill > 0 {
		return errors.New("a lean checkpoint lacks the run's recent past, so it cannot be written; write a snapshot instead")
	}
	scenario = scenario.Clone()
	scenario.Events = s.clock.Events()
	return snapshotfile.Write(w, snapshotfile.Header{Steps: s.Steps(), Time: s.Time(), Scenario: string(scenario.TOML()), History: s.History.log}, s.state)
}

// IsSnapshot tells a snapshot by the first hundred bytes of its file.
func IsSnapshot(head []byte) bool { return snapshotfile.Recognises(head) }

// ReadSnapshot reads the file of one for any of some models. It returns the scenario that goes on from it.
func ReadSnapshot(r io.ReaderAt, size int64, models []*Model) (*Scenario, error) {
	header, err := snapshotfile.ReadHeader(r, size)
	if err != nil {
		return nil, err
	}
	scenario, err := ParseScenario([]byte(header.Scenario), models)
	if err != nil {
		return nil, fmt.Errorf("its scenario, %w", err)
	}
	s := &Snapshot{start: scenario.Clone(), History: History{header.History}}
	if s.state, err = snapshotfile.ReadState(r, size); err != nil {
		return nil, err
	}
	s.clock = timeline.New(timeline.InOrder(s.start.Events), header.Steps, scenario.Params.Float("dt"))
	for due := true; due; { // the state has all the events up to its time in it already
		_, due = s.clock.Next()
	}
	s.History.log.SetEvents(s.clock.Events())
	scenario.From = s
	return scenario, nil
}
