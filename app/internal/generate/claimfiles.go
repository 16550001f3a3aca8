package main

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"striate/app/internal/library"
	"striate/app/internal/sweeps"
	"striate/sim"
	"striate/sim/sweep"
)

// The claims have a file for each paper.
//
//go:embed claims/*.toml
var claimFiles embed.FS

const usualSeeds = 3

type paper struct {
	Paper string
	// Summary says in a few sentences what stands and what does not.
	Summary string
	Claims  []claim `toml:"claim"`
}

// A claim is a result that a paper states. Unlike a preset's expectations, which
// follow what Striate finds, its tests follow what the paper says, and may fail.
type claim struct {
	Where, Says string
	// Value is the number that the paper gives, if any.
	Value string
	// Changed is what differs from the printed model, and Impossible why a claim cannot hold, and so has no tests.
	Changed, Impossible string
	// Remark qualifies the verdict.
	Remark string
	Tests  []trial
}

// A trial holds a measure, at the end of a run, to a range.
type trial struct {
	// Run is a preset followed by settings, of parameters or of "until".
	Run string
	// Over has further settings, which give a run of the same seed by whose measure this one's is divided.
	Over    string
	Measure string
	// Min and Max bound the value, or Is names it.
	Min, Max *float64
	Is       string
	// Percentile is the one, over the seeds, that is judged. It is the median if left out.
	Seeds      int
	Percentile float64
}

func readClaims() ([]paper, error) {
	names, err := fs.Glob(claimFiles, "claims/*.toml")
	if err != nil {
		return nil, err
	}
	papers := make([]paper, len(names))
	for i, name := range names {
		text, err := claimFiles.ReadFile(name)
		if err == nil {
			err = toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(&papers[i])
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	return papers, nil
}

// plan gives the runs of a trial under further settings, and its measure.
func (t trial) plan(further string) (*sweep.Plan, sim.Measure, error) {
	words := strings.Fields(t.Run + " " + further)
	s, err := library.Find(words[0])
	for _, setting := range words[1:] {
		switch name, value, _ := strings.Cut(setting, "="); {
		case err != nil:
		case name == "until":
			s.Until, err = strconv.ParseFloat(value, 64)
		default:
			err = s.Set(name, value)
		}
	}
	if err != nil {
		return nil, sim.Measure{}, fmt.Errorf("%s: %w", t.Run, err)
	}
	s.Seed, s.Expect, s.Sweep = 1, nil, sim.Sweep{Seeds: cmp.Or(t.Seeds, usualSeeds)}
	plan, err := sweep.NewPlan(s.Scenario)
	if err != nil {
		return nil, sim.Measure{}, fmt.Errorf("%s: %w", t.Run, err)
	}
	at := slices.IndexFunc(plan.Measures, func(m sim.Measure) bool { return m.Name == t.Measure })
	if at < 0 {
		return nil, sim.Measure{}, fmt.Errorf("%s has no measure %s", t.Run, t.Measure)
	}
	return plan, plan.Measures[at], nil
}

// values returns the measure for each seed. The runs are kept in bin/claims; remove them when a model has changed.
func (t trial) values(further string) ([]float64, error) {
	plan, _, err := t.plan(further)
	if err != nil {
		return nil, err
	}
	s := plan.Scenario
	name := sha256.Sum256(fmt.Append(nil, s.Title, s.Until, s.Params, plan.Seeds))
	folder, err := sweeps.Claim(filepath.Join("bin", "claims", fmt.Sprintf("%x", name[:8])), plan)
	if err == nil {
		err = folder.Compute(context.Background(), sweeps.Whole, 0, func(int, int) {})
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", t.Run, err)
	}
	values := make([]float64, plan.Seeds)
	for i := range values {
		result, _ := folder.Result(i)
		value, defined := result.Measures[t.Measure]
		if !defined {
			return nil, fmt.Errorf("%s %s has no %s on seed %d. %s", t.Run, further, t.Measure, i+1, result.Cause)
		}
		values[i] = value
	}
	return values, nil
}

// A reading is a trial with its values over the seeds, in rising order.
type reading struct {
	trial
	measure sim.Measure
	sorted  []float64
}

func (t trial) read() (reading, error) {
	_, measure, err := t.plan("")
	if err != nil {
		return reading{}, err
	}
	values, err := t.values("")
	if err == nil && t.Over != "" {
		var others []float64
		others, err = t.values(t.Over)
		for i, other := range others {
			values[i] /= other
		}
	}
	slices.Sort(values)
	return reading{t, measure, values}, err
}

// value is the judged percentile, by nearest rank.
func (r reading) value() float64 {
	return r.sorted[int(math.Ceil(cmp.Or(r.Percentile, 50)*float64(len(r.sorted))/100))-1]
}

func (r reading) holds() bool {
	v := r.value()
	if r.Is != "" {
		return r.measure.Label(v) == r.Is
	}
	return (r.Min == nil || v >= *r.Min) && (r.Max == nil || v <= *r.Max)
}
