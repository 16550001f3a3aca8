package cli

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"striate/app/internal/library"
	"striate/render"
	"striate/sim"
)

// scenarioFlags are those that change the scenario that a command is given.
type scenarioFlags struct {
	set, events []string
	seed        uint64
	until       float64
}

func (o *scenarioFlags) add(cmd *cobra.Command) {
	f := cmd.Flags()
	f.StringArrayVar(&o.set, "set", nil, "start with a parameter at `NAME=VALUE`; may be repeated")
	f.StringArrayVar(&o.events, "event", nil, "add an `EVENT` such as 'at = 40, set = { bias = 1.5 }'; may be repeated")
	f.Uint64Var(&o.seed, "seed", 0, "draw the random numbers from seed `N` (default the scenario's)")
	f.Float64Var(&o.until, "until", 0, "stop at time `T` on the model's clock (default the scenario's)")
}

// find finds the named scenario and applies the flags to it.
func (o scenarioFlags) find(cmd *cobra.Command, name string) (*sim.Scenario, error) {
	changes := map[string]string{}
	for _, change := range o.set {
		param, value, ok := strings.Cut(change, "=")
		if !ok {
			return nil, fmt.Errorf("--set takes NAME=VALUE, and %q has no \"=\"", change)
		}
		changes[strings.ToLower(strings.TrimSpace(param))] = value
	}
	found, err := library.FindWith(name, changes)
	if err != nil {
		return nil, err
	}
	s, before := found.Scenario, found.Clone()
	params := slices.Sorted(maps.Keys(changes))
	if i := slices.Index(params, sim.EquationsParam); i > 0 { // the text declares the sliders
		params[0], params[i] = params[i], params[0]
	}
	for _, param := range params {
		if err := s.Set(param, changes[param]); err != nil {
			return nil, err
		}
	}
	for _, text := range o.events {
		if err := s.AddEvent(text); err != nil {
			return nil, fmt.Errorf("--event %q: %w", text, err)
		}
	}
	if s.Rebase("."); cmd.Flags().Changed("seed") {
		s.Seed = o.seed
	}
	if cmd.Flags().Changed("until") {
		s.Until = o.until
	}
	if s.From != nil {
		return s, resume(s, before, slices.Collect(maps.Keys(changes)))
	}
	return s, nil
}

// checkEnds refuses a run that could never end, since its steps cannot even be counted exactly.
func checkEnds(s *sim.Scenario) error {
	const mostSteps = 1 << 53
	end := s.Until
	for _, e := range s.Expect {
		end = max(end, e.At, e.RelativeTo)
	}
	if dt := s.Params.Float("dt"); end/dt > mostSteps {
		return fmt.Errorf("a run until %v %s takes %.2g steps of %v, which is more than can be counted; choose an earlier end", sim.Number(end), s.Model.TimeUnit, end/dt, sim.Number(dt))
	}
	return nil
}

// resume turns the parameters that were set for a snapshot's scenario into a change at its time.
func resume(s, before *sim.Scenario, set []string) error {
	const afresh = `; to start again, edit what "striate show FILE --toml" prints`
	now := sim.Event{At: s.From.Time(), Set: sim.Values{}, Recorded: true}
	for _, name := range set {
		p, _ := s.Model.Param(name)
		if !p.Restart {
			now.Set[p.Name] = s.Params[p.Name]
		} else if s.Params[p.Name] != before.Params[p.Name] {
			return fmt.Errorf("%s cannot change in a saved run%s", p.Name, afresh)
		}
	}
	if s.Model, s.Params = before.Model, before.Params; len(now.Set) > 0 {
		s.Events = append(s.Events, now)
	}
	switch {
	case s.Seed != before.Seed:
		return errors.New("the seed cannot change in a saved run" + afresh)
	case s.Until < now.At && s.Until != before.Until:
		return fmt.Errorf("the run was saved at t = %v %s, which is after --until %v%s", sim.Number(now.At), s.Model.TimeUnit, sim.Number(s.Until), afresh)
	}
	s.Until = max(s.Until, now.At)
	return nil
}

// viewFlags choose what the pictures of a run show.
type viewFlags struct {
	views       []string
	track, zoom []float64
}

func (o *viewFlags) add(cmd *cobra.Command) {
	f := cmd.Flags()
	f.StringSliceVar(&o.views, "view", nil, "draw the view `NAME`; may be repeated (default the scenario's)")
	f.Float64SliceVar(&o.track, "track", nil, "lay the view track along `X1,Y1,X2,Y2`, in shares of the sheet")
	f.Float64SliceVar(&o.zoom, "zoom", nil, "enlarge the maps about a place, `X,Y,FACTOR`")
	f.Lookup("track").DefValue, f.Lookup("zoom").DefValue = "", ""
}

func (o viewFlags) apply(s *sim.Scenario) error {
	switch {
	case len(o.views) > mostPanels:
		return fmt.Errorf("a picture holds at most %d views, not %d", mostPanels, len(o.views))
	case o.track != nil && len(o.track) != 4:
		return errors.New("--track takes four numbers from 0 to 1, X1,Y1,X2,Y2")
	case o.zoom != nil && len(o.zoom) != 3:
		return errors.New("--zoom takes three numbers, X,Y,FACTOR")
	}
	if t := o.track; t != nil {
		s.Track = sim.Track{{X: t[0], Y: t[1]}, {X: t[2], Y: t[3]}}
	}
	if z := o.zoom; z != nil {
		s.Zoom = sim.Zoom{Middle: sim.Point{X: z[0], Y: z[1]}, Factor: z[2]}
	}
	if len(o.views) > 0 {
		s.Views = o.views
	}
	for _, view := range o.views {
		if _, err := s.View(view); err != nil {
			return err
		}
	}
	return nil
}

// pictureFlags choose the size and the colours of pictures.
type pictureFlags struct {
	width int
	style render.Style
}

func (o *pictureFlags) add(cmd *cobra.Command) {
	f := cmd.Flags()
	f.IntVar(&o.width, "width", 0, "make the pictures `PIXELS` wide")
	f.BoolVar(&o.style.Paper, "paper", false, "draw them on white, for print")
	f.BoolVar(&o.style.Light, "light", false, "draw the pictures in the light theme")
	f.BoolVar(&o.style.HSV, "hsv", false, "colour orientation with the classic HSV hues")
}

func (o pictureFlags) check(cmd *cobra.Command) error {
	if cmd.Flags().Changed("width") && (o.width < render.NarrowestFigure || o.width > render.WidestFigure) {
		return fmt.Errorf("--width %d is out of range; use %d to %d pixels", o.width, render.NarrowestFigure, render.WidestFigure)
	}
	return nil
}

// checkNamed refuses an empty name for any of some flags that name files.
func checkNamed(cmd *cobra.Command, flags ...string) error {
	for _, flag := range flags {
		if f := cmd.Flags().Lookup(flag); f.Changed && f.Value.String() == "" {
			return fmt.Errorf("--%s was given an empty name", flag)
		}
	}
	return nil
}
