package imaging

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"

	"striate/sim"
)

// A Reader loads maps, and remembers the last one and its trials, so that a change of mask does not read
// a large experiment again. The zero value is ready for use, on any goroutine.
type Reader struct {
	// mostHeld, if not zero, replaces the constant of that name.
	mostHeld int

	mu sync.Mutex
	// last is the last map, of files with the stamp lastStamp.
	last      *Map
	lastStamp string
	trials    keptTrials
}

// keptTrials are the pictures of a stack, with what was said while they were made.
type keptTrials struct {
	key      string
	array    array
	findings []string
	warnings []sim.Warning
}

// Load reads a map from a file, or from a list of files (see [sim.Paths]) that are the parts of one experiment.
// Its error may be a [*sim.Ambiguity].
func Load(path string, choices Choices) (*Map, error) { return new(Reader).Load(path, choices, nil) }

// Load is as the function of that name. The map may be shared, and must not be changed. If progress
// is not nil, it is told from time to time what share of a long file has been read.
func (rd *Reader) Load(path string, choices Choices, progress func(done float64)) (*Map, error) {
	rd.mu.Lock()
	defer rd.mu.Unlock()
	paths := sim.Path(path).Paths()
	stamp := stampOf(slices.Concat(paths, choices.MaskFiles, choices.ExcludeFiles))
	if rd.last != nil && rd.lastStamp == stamp && reflect.DeepEqual(rd.last.Settled, choices) {
		return rd.last, nil
	}
	if progress == nil {
		progress = func(float64) {}
	}
	m, err := load(&reading{reader: rd, progress: progress, given: choices}, path)
	if err == nil {
		rd.last, rd.lastStamp = m, stamp
	}
	return m, err
}

// stampOf changes when any of some files does.
func stampOf(paths []string) string {
	var stamp strings.Builder
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			absolute, _ := filepath.Abs(path) // without it, the size and the time still tell files apart
			fmt.Fprintln(&stamp, absolute, info.Size(), info.ModTime().UnixNano())
		} else {
			fmt.Fprintln(&stamp, path)
		}
	}
	return stamp.String()
}

func (rd *Reader) room() int { return cmp.Or(rd.mostHeld, mostHeld) }

// remembering runs the step that makes the layers, unless the reader has what it would give.
func (r *reading) remembering(step func() error) error {
	c, kept := r.given, &r.reader.trials
	key := fmt.Sprintf("%q %d %d", []string{stampOf(r.paths), r.Settled.Var, cmp.Or(c.Kind, Stack), c.Axes, c.Crop, c.Baseline, c.Response, c.Angles, c.Units, c.AnglesOf}, c.Channel, c.Seed)
	if kept.key != key {
		*kept, r.reader.last = keptTrials{}, nil // their memory is needed
		findings, warnings := len(r.findings), len(r.warnings)
		if err := step(); err != nil || r.array.trialCounts == nil || len(r.array.re) < 3 || !r.isStack() {
			return err
		}
		r.array.shared = true
		*kept = keptTrials{key, *r.array, slices.Clone(r.findings[findings:]), slices.Clone(r.warnings[warnings:])}
	} else {
		r.findings, r.warnings = append(r.findings, kept.findings...), append(r.warnings, kept.warnings...)
	}
	r.array = new(kept.array)
	r.array.re = slices.Clone(kept.array.re)
	return nil
}
