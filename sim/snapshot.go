package sim

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strings"

	"striate/sim/internal/store"
)

const (
	// snapshotFormat is the newest version of the snapshot format, which the array formatName holds.
	snapshotFormat = 1
	formatName     = "striate_snapshot"
	statePrefix    = "state/"
)

// A Snapshot is the whole state of a run at one moment. It never changes.
type Snapshot struct {
	moment
	start *Scenario
	state store.Arrays
	// History is what had been measured until then. Whoever takes the snapshot may fill it in.
	History History
}

// Snapshot copies the run's state, so that it can go on from here bit for bit.
func (r *Run) Snapshot() *Snapshot { return r.snapshot(nil, false) }

// Checkpoint is a snapshot to rewind to. It shares what it can with an earlier one of the run, which
// may be nil, and leaves out the spikes that are too old for any view or measure.
func (r *Run) Checkpoint(earlier *Snapshot) *Snapshot { return r.snapshot(earlier.arrays(), true) }

func (s *Snapshot) arrays() store.Arrays {
	if s == nil {
		return nil
	}
	return s.state
}

func (r *Run) snapshot(earlier store.Arrays, brief bool) *Snapshot {
	return &Snapshot{moment: r.moment, start: r.scenario, state: store.Save(r.keeper(), earlier, brief)}
}

// stateless stands in for a state that follows from the parameters alone.
type stateless struct{}

func (stateless) Keep(*store.Store) {}

func (r *Run) keeper() store.Keeper {
	if k, ok := r.state.(store.Keeper); ok {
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
	r.use(r.scenario.Params.after(r.events[:r.applied]...))
	if err := store.Load(r.keeper(), s.state); err != nil {
		return fmt.Errorf("the snapshot cannot be used: %w", err)
	}
	r.clearCanvases()
	for _, e := range r.events[:r.applied] {
		if e.Paint != nil {
			r.stroke(e, true)
		}
	}
	return nil
}

// A header is what a snapshot's file holds beside the model's state.
type header struct {
	format, steps int
	time          float64
	scenario      string
	history       History
}

func (h *header) Keep(s *store.Store) {
	if store.Count(s, formatName, &h.format); h.format == snapshotFormat {
		store.Count(s, "steps", &h.steps)
		store.Value(s, "time", &h.time)
		store.Text(s, "scenario", &h.scenario)
		h.history.keep(s)
	}
}

// Write stores the snapshot as a file that numpy.load reads too. The scenario gives it its titles,
// views, length and paths; the events are the snapshot's own.
func (s *Snapshot) Write(w io.Writer, scenario *Scenario) error {
	scenario = scenario.Clone()
	scenario.Events = s.events
	arrays := store.Save(&header{snapshotFormat, s.steps, s.Time(), string(scenario.TOML()), s.History}, nil, false)
	for name, a := range s.state {
		arrays[statePrefix+name] = a
	}
	return arrays.Write(w, formatName)
}

// IsSnapshot tells a snapshot by the first hundred bytes of its file.
func IsSnapshot(head []byte) bool {
	return bytes.HasPrefix(head, []byte("PK")) && bytes.Contains(head[:min(len(head), 100)], []byte(formatName+".npy"))
}

// ReadSnapshot reads the file of one for any of some models. It returns the scenario that goes on from it.
func ReadSnapshot(r io.ReaderAt, size int64, models []*Model) (*Scenario, error) {
	isState := func(name string) bool { return strings.HasPrefix(name, statePrefix) }
	arrays, err := store.Read(r, size, func(name string) bool { return !isState(name) })
	if err != nil {
		return nil, err
	}
	var h header
	switch err := store.Load(&h, arrays); {
	case h.format > snapshotFormat:
		return nil, fmt.Errorf("it is a snapshot of format %d, from a newer Striate; this one reads up to format %d", h.format, snapshotFormat)
	case err != nil || h.format == 0:
		return nil, fmt.Errorf("it is not a snapshot that Striate wrote: %w", cmp.Or(err, fmt.Errorf("%s is 0", formatName)))
	}
	scenario, err := ParseScenario([]byte(h.scenario), models)
	if err != nil {
		return nil, fmt.Errorf("its scenario, %w", err)
	}
	if arrays, err = store.Read(r, size, isState); err != nil {
		return nil, err
	}
	s := &Snapshot{start: scenario.Clone(), state: store.Arrays{}, History: h.history}
	s.moment = moment{events: inOrder(s.start.Events), steps: h.steps, dt: scenario.Params.Float("dt")}
	for s.due() {
		s.applied++
	}
	s.History.events = s.events
	for name, a := range arrays {
		s.state[strings.TrimPrefix(name, statePrefix)] = a
	}
	scenario.From = s
	return scenario, nil
}
