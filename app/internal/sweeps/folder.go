// Package sweeps keeps a sweep in a folder, where any number of processes can work on it.
//
// Each run's result is a file of its own that appears whole or not at all, and the same run always
// gives the same result. So there is nothing to lock, and nothing to repair after a kill.
package sweeps

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"striate/app/internal/safefile"
	"striate/render"
	"striate/sim"
	"striate/sim/model"
	"striate/sim/sweep"
)

// The files of a folder, beside a picture for each measure.
const (
	ScenarioFile = "scenario.toml"
	ResultsFile  = "results.csv"
	contactsFile = "contact-sheet.png"
	runsFolder   = "runs"
)

// A Folder holds one sweep.
type Folder struct {
	*sweep.Plan
	Path string
}

// Open reads which sweep a folder holds.
func Open(path string) (*Folder, error) {
	text, err := os.ReadFile(filepath.Join(path, ScenarioFile))
	if err != nil {
		return nil, err
	}
	s, err := sim.ParseScenario(text, model.All())
	if err != nil {
		return nil, fmt.Errorf("%s: %w", ScenarioFile, err)
	}
	s.Rebase(path)
	plan, err := sweep.NewPlanWithin(s, math.Inf(1)) // its runs may have been made on a larger machine
	return &Folder{plan, path}, err
}

// Claim makes a folder that of a sweep, unless it holds another or files that would be replaced.
func Claim(path string, plan *sweep.Plan) (*Folder, error) {
	f := &Folder{plan, path}
	if err := os.MkdirAll(path, 0o777); err != nil {
		return nil, safefile.Explain(path, err)
	}
	// The scenario is written before anything else, so it is looked for after.
	names := []string{ResultsFile, contactsFile, runsFolder}
	for _, m := range plan.Measures {
		names = append(names, m.Name+".png")
	}
	exists := func(name string) bool { _, err := os.Lstat(f.file(name)); return err == nil }
	if i := slices.IndexFunc(names, exists); i >= 0 && !exists(ScenarioFile) {
		return nil, fmt.Errorf("%s holds %s, which is of no sweep that can be resumed; choose another folder", path, names[i])
	}
	if !exists(ScenarioFile) {
		if err := safefile.WriteNew(f.file(ScenarioFile), plan.Scenario.RelativeTo(path).TOML()); err != nil {
			return nil, err
		}
	}
	held, err := Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s holds a %s that is not this sweep's (%w); choose another folder", path, ScenarioFile, err)
	}
	if how := plan.Differs(held.Plan); how != "" {
		return nil, fmt.Errorf("%s holds a different sweep: %s; choose another folder", path, how)
	}
	return f, safefile.Check(f.file(ResultsFile))
}

func (f *Folder) file(name string) string { return filepath.Join(f.Path, name) }

// runFile is in one of many folders, since a cluster's disks are slow with a very full one.
func (f *Folder) runFile(run int) string {
	return filepath.Join(f.Path, runsFolder, fmt.Sprintf("%03d", run/1000), fmt.Sprintf("%06d.json", run))
}

// Result reads that of a run, if there is a sound one.
func (f *Folder) Result(run int) (r sweep.Result, ok bool) {
	text, err := os.ReadFile(f.runFile(run))
	return r, err == nil && json.Unmarshal(text, &r) == nil && r.Run == run && r.Status != ""
}

// Store keeps a result.
func (f *Folder) Store(r sweep.Result) error {
	path := f.runFile(r.Run)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return safefile.Explain(path, err)
	}
	return safefile.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(r) })
}

// A Shard is every Of-th run, from the Number-th. They count from 1.
type Shard struct{ Number, Of int }

// Whole is the one shard of all runs.
var Whole = Shard{1, 1}

// Missing yields the runs of a shard that have no result yet.
func (f *Folder) Missing(shard Shard) iter.Seq[int] {
	return func(yield func(int) bool) {
		place := -1
		for run := range f.Order() {
			if place++; place%shard.Of != shard.Number-1 {
				continue
			}
			if _, ok := f.Result(run); !ok && !yield(run) {
				return
			}
		}
	}
}

// Lacks counts them.
func (f *Folder) Lacks(shard Shard) (count int) {
	for range f.Missing(shard) {
		count++
	}
	return count
}

// Compute does a shard's missing runs on some threads, or with none on all cores. It reports how
// many it has done of how many, from several goroutines.
func (f *Folder) Compute(ctx context.Context, shard Shard, threads int, progress func(done, of int)) error {
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	var done atomic.Int64
	missing := f.Lacks(shard)
	options := sweep.Options{Workers: threads, Threads: threads / max(missing, 1), Draw: Drawing(f.Plan)}
	return f.Plan.Compute(ctx, f.Missing(shard), options, func(r sweep.Result) error {
		defer func() { progress(int(done.Add(1)), missing) }()
		return f.Store(r)
	})
}

// Drawing draws the runs that are on a plan's contact sheet.
func Drawing(plan *sweep.Plan) func(int, *sim.Frame) []byte {
	return func(run int, last *sim.Frame) []byte {
		if _, _, ok := contactPlace(plan, run); ok {
			return render.Tile(plan.Run(run), last)
		}
		return nil
	}
}

// tidy removes what killed processes left of results that others have since written.
func (f *Folder) tidy() {
	_ = filepath.WalkDir(f.file(runsFolder), func(path string, entry fs.DirEntry, err error) error {
		if info, infoErr := os.Lstat(path); errors.Join(err, infoErr) == nil && safefile.IsPart(entry.Name()) && time.Since(info.ModTime()) > time.Minute {
			_ = os.Remove(path) // it is only litter
		}
		return nil
	})
}
