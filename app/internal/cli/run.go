package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"striate/app/internal/safefile"
	"striate/sim"
)

type runOptions struct {
	scenarioFlags
	views   viewFlags
	picture pictureFlags
	threads int
	json    bool
	paths   outputPaths
}

type runReport struct {
	Model    string            `json:"model"`
	Seed     uint64            `json:"seed"`
	Time     float64           `json:"time"`
	Steps    int               `json:"steps"`
	Params   sim.Values        `json:"params"`
	Measures map[string]number `json:"measures"`
	Labels   map[string]string `json:"labels"`
	Units    map[string]string `json:"units"`
	Timing   timing            `json:"timing"`
	assessmentReport
}

type timing struct {
	Setup float64 `json:"setup_seconds"`
	Step  float64 `json:"step_seconds"`
}

func (p *Program) runCommand() *cobra.Command {
	var o runOptions
	cmd := &cobra.Command{
		Use:   "run SCENARIO",
		Short: "Run a scenario without the window, and print its measures",
		Example: `  striate run ocular-bands --png bands.png
  striate run living-cortex --set gI=24 --until 1000 --json
  striate run pinwheel-annihilation --view orientation --gif pinwheels.gif
  striate run mine.toml --seed 7 --data arrays.npz --csv measures.csv
  striate run gcal --until 5000 --save half.striate
  striate run half.striate --until 10000 --paper --pdf gcal.pdf`,
		Args: oneScenario,
		RunE: func(cmd *cobra.Command, args []string) error {
			return p.promptly(cmd.Context(), func() error {
				s, err := o.scenario(cmd, args[0])
				if err != nil {
					return err
				}
				return p.run(cmd.Context(), s, args[0], o)
			})
		},
	}
	f := cmd.Flags()
	f.SortFlags = false
	o.add(cmd)
	addThreadsFlag(cmd, &o.threads)
	f.BoolVar(&o.json, "json", false, "print one JSON object")
	f.StringVar(&o.paths.png, "png", "", "write the final picture to `FILE`")
	f.StringVar(&o.paths.gif, "gif", "", "write an animation of the run to `FILE`")
	f.StringVar(&o.paths.frames, "frames", "", "write the animation's frames as PNG files into `DIR`")
	f.StringVar(&o.paths.svg, "svg", "", "write the final picture to `FILE`, with its plots and text as vectors")
	f.StringVar(&o.paths.pdf, "pdf", "", "the same as a PDF `FILE`")
	o.views.add(cmd)
	o.picture.add(cmd)
	f.StringVar(&o.paths.data, "data", "", "write the final arrays to `FILE.npz`, or to FILE.mat for MATLAB")
	f.StringVar(&o.paths.csv, "csv", "", "write the measures over time to `FILE`")
	f.StringVar(&o.paths.save, "save", "", "write the whole state to `FILE.striate`, also as it goes and on Ctrl+C")
	return cmd
}

// scenario finds the named scenario and applies the flags to it.
func (o runOptions) scenario(cmd *cobra.Command, name string) (*sim.Scenario, error) {
	s, err := o.find(cmd, name)
	if err != nil {
		return nil, err
	}
	named := checkNamed(cmd, "png", "svg", "pdf", "gif", "frames", "data", "csv", "save")
	if err := cmp.Or(named, o.picture.check(cmd), o.views.apply(s), checkThreads(o.threads)); err != nil {
		return nil, err
	}
	return s, cmp.Or(s.Check(), checkEnds(s))
}

func (p *Program) run(ctx context.Context, s *sim.Scenario, name string, o runOptions) error {
	out, err := p.newOutputs(s, name, o)
	if err != nil {
		return err
	}
	began := time.Now()
	run, err := p.start(ctx, s, o.threads)
	if err != nil {
		return err
	}
	defer run.Close()
	spent := timing{Setup: time.Since(began).Seconds()}

	p.finishing.Store(out.save != "")
	if out.save != "" && !safefile.IsStream(out.save) { // a stream takes one snapshot
		out.nextCheckpoint = time.Now().Add(checkpointEvery)
	}
	bar := p.newProgress(name)
	var blowUp error
	for _, stop := range out.stops(run.Steps()) {
		if blowUp, err = out.advance(ctx, run, stop.time, &spent); blowUp != nil || err != nil {
			break
		}
		out.visit(run, stop)
		bar.set(stop.share)
	}
	if bar.clear(); err != nil {
		return out.interrupted(run, err)
	}

	// A run that blew up is reported and drawn as it last stood.
	frame := run.Frame()
	unwritten := out.finish(ctx, run, frame)
	if unwritten != nil && errors.Is(unwritten, ctx.Err()) {
		return out.interrupted(run, unwritten)
	}
	if o.json {
		err = printJSON(p, report(s, frame, spent))
	} else {
		err = p.print(summary(s, frame))
	}
	for _, w := range frame.Assessment().Warnings {
		p.notef("warning: %s", w.Text)
	}
	return failed(errors.Join(blowUp, unwritten, err))
}

func report(s *sim.Scenario, f *sim.Frame, spent timing) runReport {
	r := runReport{
		Model: s.Model.Name, Seed: s.Seed, Time: f.Time, Steps: f.Steps, Params: f.Params, Timing: spent, assessmentReport: reportAssessment(f.Assessment()),
		Measures: map[string]number{}, Labels: map[string]string{}, Units: map[string]string{"time": s.Model.TimeUnit},
	}
	for _, p := range f.Model.Params {
		r.Units[p.Name] = p.Unit
	}
	for _, m := range s.Measures() {
		r.Measures[m.Name], r.Units[m.Name] = number(f.Measure(m.Name)), m.Unit
		if label := m.Label(f.Measure(m.Name)); label != "" {
			r.Labels[m.Name] = label
		}
	}
	return r
}

func summary(s *sim.Scenario, f *sim.Frame) string {
	return fmt.Sprintf("%s (%s, seed %d) at t = %v %s\n%s", s.Title, s.Model.Name, s.Seed, sim.Number(f.Time), s.Model.TimeUnit, measureTable(s.Measures(), f.Measure, f.Assessment().Intervals))
}

func measureTable(measures []sim.Measure, read func(name string) float64, intervals map[string]sim.Range) string {
	var rows [][]string
	for _, m := range measures {
		value := read(m.Name)
		text := cmp.Or(m.Label(value), strconv.FormatFloat(value, 'f', m.Decimals, 64)+" "+m.Unit)
		if math.IsNaN(value) {
			text = "undefined"
		}
		row := []string{m.Name, text}
		if r, ok := intervals[m.Name]; ok {
			row = append(row, fmt.Sprintf("95%% interval %.*f to %.*f", m.Decimals, r.Min, m.Decimals, r.Max))
		} else if len(intervals) > 0 {
			row = append(row, "") // keeps the intervals in one column
		}
		rows = append(rows, row)
	}
	return columns(rows)
}
