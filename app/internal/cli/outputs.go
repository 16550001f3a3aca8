package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"time"

	"striate/app/internal/export"
	"striate/app/internal/panics"
	"striate/app/internal/safefile"
	"striate/render"
	"striate/sim"
)

const (
	mostPanels = 25
	// intervals is the number of parts into which a run is cut for the rows of --csv.
	intervals = 200
	// mostSamples is the same for the views of a measure over time.
	mostSamples = 256
	// An animation plays at the scenario's pace, unless that takes more or fewer frames than these.
	frameDelay               = 50 * time.Millisecond
	fewestFrames, mostFrames = 20, 600
	// Spikes are new in every frame and hardly compress, so the GIF of a longer run with a raster is a short time-lapse.
	timeLapseFrames, timeLapseDelay = 50, 200 * time.Millisecond
)

type outputPaths struct{ png, svg, pdf, gif, frames, data, csv, save string }

// files lists the outputs that are single files, each as its flag and its path.
func (o outputPaths) files() [][2]string {
	return [][2]string{{"--png", o.png}, {"--svg", o.svg}, {"--pdf", o.pdf}, {"--gif", o.gif}, {"--data", o.data}, {"--csv", o.csv}, {"--save", o.save}}
}

// outputs gathers the files that a run was asked for.
type outputs struct {
	outputPaths
	program  *Program
	scenario *sim.Scenario
	picture  pictureFlags

	followed  []string // the measures that are read over time
	history   sim.History
	columns   []string // the measures of --csv
	rows      [][]float64
	animation *render.GIF
	gifFile   *safefile.File
	gifDelay  time.Duration
	figure    *render.Figure // of the frames
	drawn     int

	nextCheckpoint time.Time
	// checkpointFailed is set once the user has been told so.
	checkpointFailed bool
}

// newOutputs checks every path before the run starts.
func (p *Program) newOutputs(s *sim.Scenario, source string, o runOptions) (*outputs, error) {
	out := &outputs{outputPaths: o.paths, program: p, scenario: s, picture: o.picture}
	if err := out.check(source); err != nil {
		return nil, err
	}
	if s.From != nil {
		out.history = s.From.History
	}
	for _, v := range s.ShownViews() {
		if name, ok := v.Measured(); ok && out.outputPaths != (outputPaths{}) {
			out.followed = append(out.followed, name)
		}
	}
	if out.csv != "" {
		out.columns = export.MeasureNames(s)
	}
	if out.frames != "" {
		out.figure = out.drawing(1).Figure(out.framePath(0))
	}
	if out.gif != "" {
		var err error
		if out.gifFile, err = p.outputs.Create(out.gif); err != nil {
			return nil, err
		}
		out.animation = render.NewGIF(out.gifFile, out.drawing(1).Figure(out.gif))
	}
	return out, nil
}

// drawing is how the pictures are drawn: at a scale, unless a width was asked for.
func (o *outputs) drawing(scale float64) export.Drawing {
	views, style := o.scenario.ShownViews(), o.picture.style
	style.Scale = cmp.Or(float64(o.picture.width)/render.FigureWidth(len(views)), scale)
	return export.Drawing{Scenario: o.scenario, Views: views, Style: style}
}

func (o *outputs) check(source string) error {
	if views := len(o.scenario.Views); views > mostPanels && o.png+o.svg+o.pdf+o.gif+o.frames != "" {
		return fmt.Errorf("a picture holds at most %d views, and the scenario has %d; choose some with --view", mostPanels, views)
	}
	files := o.files()
	if o.frames != "" {
		if err := o.program.outputs.Folder(o.frames); err != nil {
			return err
		}
		files = append(files, [2]string{"--frames", o.framePath(0)})
	}
	var inputs []string
	if o.scenario.From == nil || !safefile.Same(source, o.save) { // a run may go on in its own file
		inputs = append(inputs, source)
	}
	for _, p := range o.scenario.Model.Params {
		if p.Path == sim.FilePath {
			inputs = append(inputs, o.scenario.Params[p.Name].Paths()...)
		}
	}
	return o.program.checkTargets(inputs, files)
}

func (o *outputs) framePath(i int) string {
	return filepath.Join(o.frames, fmt.Sprintf("frame-%04d.png", i))
}

// A stop is a time at which the run is looked at.
type stop struct {
	time, share                   float64
	sample, tabled, draw, animate bool
}

// stops cuts what is left of the run, from a step on, for the history, the table and the animation.
func (o *outputs) stops(from int) []stop {
	s := o.scenario
	dt, first := s.Params.Float("dt"), float64(from)
	last := max(first, math.Ceil(s.Until/dt-1e-6))
	byStep := map[float64]stop{}
	mark := func(step float64, change func(*stop)) {
		at := byStep[step]
		at.time, at.share = min(step*dt, s.Until), (step-first)/max(last-first, 1)
		change(&at)
		byStep[step] = at
	}
	cut := func(parts float64, change func(*stop)) {
		for k := 0.0; k <= parts; k++ {
			mark(first+math.Round((last-first)*k/parts), change)
		}
	}
	cut(intervals, func(at *stop) { at.tabled = o.csv != "" })
	frames := max(fewestFrames, min(math.Round((last-first)*dt/s.Pace/frameDelay.Seconds()), mostFrames))
	if o.frames != "" {
		cut(frames, func(at *stop) { at.draw = true })
	}
	if o.gifDelay = frameDelay; frames == mostFrames && slices.ContainsFunc(s.ShownViews(), func(v sim.View) bool { return v.Kind == sim.KindRaster }) {
		frames, o.gifDelay = timeLapseFrames, timeLapseDelay
	}
	if o.gif != "" {
		cut(frames, func(at *stop) { at.animate = true })
	}
	// The samples lie a power of two of steps apart, so a resumed run has those of an unbroken one.
	stride := math.Exp2(math.Ceil(math.Log2(max(last/mostSamples, 1))))
	for step := stride * math.Ceil(first/stride); step <= last; step += stride {
		mark(step, func(at *stop) { at.sample = o.followed != nil })
	}
	mark(last, func(at *stop) { at.sample = o.followed != nil })
	o.history = o.history.Thin(o.followed, stride*dt)
	return slices.SortedFunc(maps.Values(byStep), func(a, b stop) int { return cmp.Compare(a.time, b.time) })
}

// visit records what is wanted of the run at a stop. An animation that fails is given up, and the run goes on.
func (o *outputs) visit(run *sim.Run, at stop) {
	if !at.sample && !at.tabled && !at.draw && !at.animate {
		return
	}
	f := run.Frame()
	if at.sample {
		o.history = o.history.Add(f, o.followed)
	}
	if at.tabled {
		o.rows = append(o.rows, export.MeasureRow(f, o.columns))
	}
	if at.animate {
		o.animate(func() error { return o.animation.Add(f, o.history, o.gifDelay) })
	}
	if at.draw && o.figure != nil {
		path := o.framePath(o.drawn)
		if o.drawn++; !o.program.outputs.Add(path, func(w io.Writer) error { return o.figure.WritePNG(w, f, o.history) }) {
			o.figure = nil
			o.program.notef("warning: the frames end before %s, which cannot be written; the run goes on", path)
		}
	}
}

// animate does some work on the GIF, unless that has been given up.
func (o *outputs) animate(work func() error) {
	if o.animation == nil {
		return
	}
	if err := panics.AsError(work); err != nil {
		o.animation = nil
		o.program.outputs.Abandon(o.gifFile, err)
	}
}

// finish writes the remaining files and puts them all in place.
func (o *outputs) finish(ctx context.Context, run *sim.Run, f *sim.Frame) error {
	if o.addFinal(ctx, run, f); ctx.Err() != nil {
		return ctx.Err()
	}
	if _, missing := os.Stat(o.framePath(o.drawn)); o.figure != nil && missing == nil {
		o.program.notef("%s and any frames after it are left from an earlier run", o.framePath(o.drawn))
	}
	if err := o.program.outputs.Commit(); err != nil {
		return err
	}
	if info, err := os.Stat(o.gif); err == nil && !safefile.IsStream(o.gif) {
		o.program.notef("wrote %s, %s", o.gif, export.FileSize(info.Size()))
	}
	return nil
}

// addFinal adds the files that are made from the end of a run. The numbers come before the pictures, in case the disk fills up.
func (o *outputs) addFinal(ctx context.Context, run *sim.Run, f *sim.Frame) {
	add := func(path string, content func(io.Writer) error) {
		if ctx.Err() == nil {
			o.program.addOutput(path, content)
		}
	}
	add(o.save, func(w io.Writer) error { return o.writeSnapshot(w, run) })
	add(o.csv, func(w io.Writer) error { return export.WriteMeasures(w, o.columns, o.rows) })
	var arraysNote string
	add(o.data, func(w io.Writer) error {
		arrays, note := run.Arrays(o.history)
		arraysNote = note
		return export.WriteArrays(w, o.data, arrays)
	})
	if arraysNote != "" {
		o.program.notef("%s: %s", o.data, arraysNote)
	}
	o.animate(func() error { return o.animation.Close() })
	add(o.png, func(w io.Writer) error { return o.drawing(render.StillScale).Write(w, export.PNG, o.png, f, o.history) })
	add(o.svg, func(w io.Writer) error { return o.drawing(1).Write(w, export.SVG, o.svg, f, o.history) })
	add(o.pdf, func(w io.Writer) error { return o.drawing(1).Write(w, export.PDF, o.pdf, f, o.history) })
	for _, picture := range []struct {
		path   string
		format export.Format
	}{{o.png, export.PNG}, {o.gif, export.PNG}, {o.frames, export.PNG}, {o.pdf, export.PDF}} {
		if picture.path == "" {
			continue
		}
		if warning := o.drawing(1).FontWarning(picture.format); warning != "" {
			o.program.notef("%s: warning: %s", picture.path, warning)
		}
	}
}
