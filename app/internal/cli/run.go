package cli

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"striate/app/internal/library"
	"striate/render"
	"striate/sim"
)

type runOptions struct {
	set, views []string
	seed       uint64
	until      float64
	threads    int
	json       bool
	style      render.Style
	paths      outputPaths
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
  striate run mine.toml --seed 7 --data arrays.npz --csv measures.csv`,
		Args: oneScenario,
		RunE: func(cmd *cobra.Command, args []string) error {
			return promptly(cmd.Context(), func() error {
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
	f.StringArrayVar(&o.set, "set", nil, "start with a parameter at `NAME=VALUE`; may be repeated")
	f.Uint64Var(&o.seed, "seed", 0, "draw the random numbers from seed `N` (default the scenario's)")
	f.Float64Var(&o.until, "until", 0, "stop at time `T` on the model's clock (default the scenario's)")
	addThreadsFlag(cmd, &o.threads)
	f.BoolVar(&o.json, "json", false, "print one JSON object")
	f.StringVar(&o.paths.png, "png", "", "write the final picture to `FILE`")
	f.StringVar(&o.paths.gif, "gif", "", "write an animation of the run to `FILE`")
	f.StringVar(&o.paths.frames, "frames", "", "write the animation's frames as PNG files into `DIR`")
	f.StringSliceVar(&o.views, "view", nil, "draw the view `NAME`; may be repeated (default the scenario's)")
	f.BoolVar(&o.style.Light, "light", false, "draw the pictures in the light theme")
	f.BoolVar(&o.style.HSV, "hsv", false, "colour orientation with the classic HSV hues")
	f.StringVar(&o.paths.data, "data", "", "write the final arrays to `FILE.npz`")
	f.StringVar(&o.paths.csv, "csv", "", "write the measures over time to `FILE`")
	return cmd
}

// scenario finds the named scenario and applies the flags to it.
func (o runOptions) scenario(cmd *cobra.Command, name string) (*sim.Scenario, error) {
	changes := map[string]string{}
	for _, change := range o.set {
		param, value, ok := strings.Cut(change, "=")
		if !ok {
			return nil, fmt.Errorf("--set takes NAME=VALUE, and %q has no \"=\"", change)
		}
		changes[strings.ToLower(strings.TrimSpace(param))] = value
	}
	s, err := library.FindWith(name, changes)
	if err != nil {
		return nil, err
	}
	for _, param := range slices.Sorted(maps.Keys(changes)) {
		if err := s.Set(param, changes[param]); err != nil {
			return nil, err
		}
	}
	s.Rebase(".")
	if cmd.Flags().Changed("seed") {
		s.Seed = o.seed
	}
	if cmd.Flags().Changed("until") {
		s.Until = o.until
	}
	if len(o.views) > mostPanels {
		return nil, fmt.Errorf("a picture holds at most %d views, not %d", mostPanels, len(o.views))
	}
	if len(o.views) > 0 {
		s.Views = o.views
	}
	for _, view := range o.views {
		if _, err := s.View(view); err != nil {
			return nil, err
		}
	}
	for _, flag := range []string{"png", "gif", "frames", "data", "csv"} {
		if f := cmd.Flags().Lookup(flag); f.Changed && f.Value.String() == "" {
			return nil, fmt.Errorf("--%s was given an empty name", flag)
		}
	}
	if err := checkThreads(o.threads); err != nil {
		return nil, err
	}
	return s.Scenario, s.Check()
}

func (p *Program) run(ctx context.Context, s *sim.Scenario, name string, o runOptions) error {
	out, err := newOutputs(&p.outputs, s, name, o)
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

	bar := p.newProgress(name)
	var blowUp error
	for _, stop := range out.stops() {
		began = time.Now()
		blowUp = run.AdvanceTo(ctx, stop.time)
		spent.Step += time.Since(began).Seconds()
		if blowUp != nil {
			break
		}
		if err = out.visit(run, stop); err != nil {
			break
		}
		bar.set(stop.share)
	}
	bar.clear()
	if err == nil {
		err = ctx.Err()
	}
	if err != nil {
		return failed(err)
	}

	// A run that blew up is reported and drawn as it last stood.
	frame := run.Frame()
	notes, err := out.finish(ctx, run, frame)
	if err != nil {
		return failed(err)
	}
	for _, note := range notes {
		p.notef("%s", note)
	}
	if o.json {
		err = printJSON(p, report(s, frame, spent))
	} else {
		err = p.print(summary(s, frame))
	}
	if blowUp != nil {
		return failed(blowUp)
	}
	return err
}

func report(s *sim.Scenario, f *sim.Frame, spent timing) runReport {
	r := runReport{
		Model: s.Model.Name, Seed: s.Seed, Time: f.Time, Steps: f.Steps, Params: f.Params, Timing: spent,
		Measures: map[string]number{}, Labels: map[string]string{}, Units: map[string]string{"time": s.Model.TimeUnit},
	}
	for _, p := range s.Model.Params {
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
	return fmt.Sprintf("%s (%s, seed %d) at t = %v %s\n%s", s.Title, s.Model.Name, s.Seed, sim.Number(f.Time), s.Model.TimeUnit, measureTable(s.Measures(), f.Measure))
}

func measureTable(measures []sim.Measure, read func(name string) float64) string {
	var rows [][]string
	for _, m := range measures {
		value := read(m.Name)
		text := cmp.Or(m.Label(value), strconv.FormatFloat(value, 'f', m.Decimals, 64)+" "+m.Unit)
		if math.IsNaN(value) {
			text = "undefined"
		}
		rows = append(rows, []string{m.Name, text})
	}
	return columns(rows)
}
