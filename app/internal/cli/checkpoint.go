package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"striate/app/internal/export"
	"striate/app/internal/safefile"
	"striate/sim"
)

// A run with --save is saved this often, or so that saving takes at most a twentieth of its time.
const (
	checkpointEvery = 5 * time.Second
	checkpointShare = 20
)

// An interruption says what became of a command that was stopped by a signal.
type interruption struct{ error }

func (o *outputs) writeSnapshot(w io.Writer, run *sim.Run) error {
	return export.WriteSnapshot(w, o.save, run.Snapshot(), o.scenario, o.history)
}

// checkpoint saves the run so far. If that fails the run goes on, since a later save may succeed.
func (o *outputs) checkpoint(run *sim.Run) {
	began := time.Now()
	err := safefile.Write(o.save, func(w io.Writer) error { return o.writeSnapshot(w, run) })
	if err != nil && !o.checkpointFailed {
		o.program.notef("warning: %v. The run goes on, and saving is tried again.", err)
	}
	o.checkpointFailed, o.nextCheckpoint = err != nil, time.Now().Add(max(checkpointEvery, checkpointShare*time.Since(began)))
}

// advance steps to a time, with checkpoints if there is a file for them, and adds up the time spent
// stepping. It returns separately why the model blew up, and why the command must end.
func (o *outputs) advance(ctx context.Context, run *sim.Run, to float64, spent *timing) (blowUp, err error) {
	for {
		stretch, cancel := ctx, func() {}
		if !o.nextCheckpoint.IsZero() {
			stretch, cancel = context.WithDeadline(ctx, o.nextCheckpoint)
		}
		began := time.Now()
		blowUp = run.AdvanceTo(stretch, to)
		spent.Step += time.Since(began).Seconds()
		if cancel(); ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if !errors.Is(blowUp, context.DeadlineExceeded) {
			return blowUp, nil
		}
		o.checkpoint(run)
	}
}

// interrupted saves a run that has been stopped by a signal, if there is a file for it.
func (o *outputs) interrupted(run *sim.Run, cause error) error {
	if o.save == "" {
		return cause
	}
	var snapshot safefile.Batch
	snapshot.Add(o.save, func(w io.Writer) error { return o.writeSnapshot(w, run) })
	if err := snapshot.Commit(); err != nil {
		return interruption{err}
	}
	return interruption{fmt.Errorf("the run is saved at t = %v %s, and \"striate run %s\" goes on from there", sim.Number(run.Time()), o.scenario.Model.TimeUnit, o.save)}
}
