package experiment

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync/atomic"
	"time"

	"striate/app/internal/compare"
	"striate/app/internal/panics"
)

// A Ranking says which models are like the measured map, as far as they have been run.
type Ranking struct {
	Reference compare.Reference
	Rows      []compare.Row
	// Done is the share of the runs that is over.
	Done float64
}

// rankingEvery is the least time between two reports of a ranking.
const rankingEvery = 500 * time.Millisecond

// CanRank tells whether what is open is a measured orientation map.
func (e *Experiment) CanRank() bool {
	_, hasMap := compare.OrientationView(e.scenario.Model, e.scenario.Params)
	return hasMap && e.scenario.Model.Adopt != nil
}

// Rank runs the models and holds them against the map on show. It reports as they come in, until it ends, fails or is stopped.
// The runs are kept, so a later ranking goes on from there.
func (e *Experiment) Rank(report func(Ranking), failed func(error)) (stop func()) {
	ctx, stop := context.WithCancel(context.Background())
	e.stopRanking()
	e.stopRanking = stop
	post := func(work func()) {
		e.Post(func() {
			if ctx.Err() == nil {
				work()
			}
		})
	}
	capture, started := e.Capture(e.side)
	if !started || e.Editing() {
		failed(errors.New("the map is still being measured; ask again in a moment"))
		return stop
	}
	if e.comparison == nil {
		candidates, err := compare.Candidates()
		if err == nil {
			e.comparison, err = compare.New(candidates, compare.UsualSeeds)
		}
		if err != nil {
			failed(err)
			return stop
		}
	}
	comparison := e.comparison
	go func() {
		err := panics.AsError(func() error {
			ref, err := compare.ReferenceOf(capture.name, capture.frame)
			if err != nil {
				return fmt.Errorf("the map cannot be held against the models: %w", err)
			}
			tell := func() {
				ranking := Ranking{ref, comparison.Rank(ref), comparison.Done()}
				post(func() { report(ranking) })
			}
			defer tell()
			var due atomic.Int64
			return comparison.Compute(ctx, runtime.GOMAXPROCS(0), func() {
				if now, next := time.Now(), due.Load(); now.UnixNano() >= next && due.CompareAndSwap(next, now.Add(rankingEvery).UnixNano()) {
					tell()
				}
			})
		})
		if err != nil {
			post(func() { failed(err) })
		}
	}()
	return stop
}
