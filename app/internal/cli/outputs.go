package cli

import (
	"cmp"
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"time"

	"striate/app/internal/safefile"
	"striate/app/internal/table"
	"striate/render"
	"striate/sim"
	"striate/sim/arrayfile"
)

const (
	mostPanels = 25
	// intervals is the number of parts into which a run is cut to follow its measures.
	intervals = 200
	// An animation plays at the scenario's pace, unless that takes more or fewer frames than these.
	frameDelay               = 50 * time.Millisecond
	fewestFrames, mostFrames = 20, 600
)

type outputPaths struct{ png, gif, frames, data, csv string }

// outputs gathers the files that a run was asked for.
type outputs struct {
	outputPaths
	batch    *safefile.Batch
	scenario *sim.Scenario
	style    render.Style

	followed  []string // the measures that are read over time
	history   sim.History
	rows      [][]string
	animation *render.GIF
	figure    *render.Figure // of the frames
	drawn     int
}

// newOutputs checks every path before the run starts.
func newOutputs(batch *safefile.Batch, s *sim.Scenario, source string, o runOptions) (*outputs, error) {
	out := &outputs{outputPaths: o.paths, batch: batch, scenario: s, style: o.style}
	if err := out.check(source); err != nil {
		return nil, err
	}
	for _, v := range s.ShownViews() {
		if name, ok := v.Measured(); ok && out.outputPaths != (outputPaths{}) {
			out.followed = append(out.followed, name)
		}
	}
	if out.csv != "" {
		out.rows = [][]string{{"time"}}
		for _, m := range s.Measures() {
			out.rows[0] = append(out.rows[0], m.Name)
		}
	}
	if out.frames != "" {
		out.figure = render.NewFigure(s, s.ShownViews(), o.style)
	}
	if out.gif != "" {
		file, err := batch.Create(out.gif)
		if err != nil {
			return nil, err
		}
		out.animation = render.NewGIF(file, render.NewFigure(s, s.ShownViews(), o.style))
	}
	return out, nil
}

func (o *outputs) check(source string) error {
	files := [][2]string{{"--png", o.png}, {"--gif", o.gif}, {"--data", o.data}, {"--csv", o.csv}}
	if o.frames != "" {
		if err := o.batch.Folder(o.frames); err != nil {
			return err
		}
		files = append(files, [2]string{"--frames", o.framePath(0)})
	}
	inputs := []string{source}
	for _, p := range o.scenario.Model.Params {
		if p.Path == sim.FilePath {
			inputs = append(inputs, o.scenario.Params[p.Name].String())
		}
	}
	return checkTargets(inputs, files)
}

// checkTargets makes sure that each output, given as its flag and path, can be written and is a file of its own.
func checkTargets(inputs []string, outputs [][2]string) error {
	taken := map[string]string{}
	for _, input := range inputs {
		if _, err := os.Stat(input); err == nil {
			taken[canonical(input)] = "an input"
		}
	}
	for _, file := range outputs {
		flag, path := file[0], file[1]
		if path == "" {
			continue
		}
		if other, ok := taken[canonical(path)]; ok && path != os.DevNull {
			return fmt.Errorf("%s and %s both name %s; give each its own file", other, flag, path)
		}
		taken[canonical(path)] = flag
		if err := safefile.Check(path); err != nil {
			return err
		}
	}
	return nil
}

// canonical is one spelling of a path, as far as that can be found out.
func canonical(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return path
}

func (o *outputs) framePath(i int) string {
	return filepath.Join(o.frames, fmt.Sprintf("frame-%04d.png", i))
}

// A stop is a time at which the run is looked at.
type stop struct {
	time, share   float64
	measure, draw bool
}

// stops cuts the run evenly, at whole steps, for the measures and for the animation.
func (o *outputs) stops() []stop {
	s := o.scenario
	dt := s.Params.Float("dt")
	steps := math.Ceil(s.Until/dt - 1e-6)
	byStep := map[float64]stop{}
	cut := func(parts float64, mark func(*stop)) {
		for k := 0.0; k <= parts; k++ {
			step := math.Round(steps * k / parts)
			at := byStep[step]
			at.time, at.share = min(step*dt, s.Until), k/parts
			mark(&at)
			byStep[step] = at
		}
	}
	cut(intervals, func(at *stop) { at.measure = o.followed != nil || o.csv != "" })
	if o.gif != "" || o.frames != "" {
		frames := max(fewestFrames, min(math.Round(s.Until/s.Pace/frameDelay.Seconds()), mostFrames))
		cut(frames, func(at *stop) { at.draw = true })
	}
	return slices.SortedFunc(maps.Values(byStep), func(a, b stop) int { return cmp.Compare(a.time, b.time) })
}

func (o *outputs) visit(run *sim.Run, at stop) error {
	if !at.measure && !at.draw {
		return nil
	}
	f := run.Frame()
	if at.measure {
		o.history = o.history.Add(f, o.followed)
	}
	if at.measure && o.csv != "" {
		row := []string{sim.Number(f.Time).String()}
		for _, name := range o.rows[0][1:] {
			row = append(row, table.Number(f.Measure(name)))
		}
		o.rows = append(o.rows, row)
	}
	if at.draw && o.animation != nil {
		if err := o.animation.Add(f, o.history, frameDelay); err != nil {
			return safefile.Explain(o.gif, err)
		}
	}
	if at.draw && o.figure != nil {
		o.drawn++
		return o.batch.Write(o.framePath(o.drawn-1), func(w io.Writer) error { return o.figure.WritePNG(w, f, o.history) })
	}
	return nil
}

// finish writes the remaining files and puts them all in place. It returns notes for the user.
func (o *outputs) finish(ctx context.Context, run *sim.Run, f *sim.Frame) (notes []string, err error) {
	write := func(path string, content func(io.Writer) error) {
		if path != "" && err == nil {
			err = cmp.Or(o.batch.Write(path, content), ctx.Err())
		}
	}
	if o.animation != nil {
		err = safefile.Explain(o.gif, o.animation.Close())
	}
	write(o.png, func(w io.Writer) error {
		style := o.style
		style.Scale = render.StillScale
		return render.NewFigure(o.scenario, o.scenario.ShownViews(), style).WritePNG(w, f, o.history)
	})
	write(o.csv, func(w io.Writer) error { return csv.NewWriter(w).WriteAll(o.rows) })
	write(o.data, func(w io.Writer) error {
		arrays, note := run.Arrays(o.history)
		if note != "" {
			notes = append(notes, o.data+": "+note)
		}
		return arrayfile.WriteNPZ(w, arrays)
	})
	if err != nil {
		return nil, err
	}
	if _, missing := os.Stat(o.framePath(o.drawn)); o.frames != "" && missing == nil {
		notes = append(notes, o.framePath(o.drawn)+" and any frames after it are left from an earlier run")
	}
	return notes, o.batch.Commit()
}
