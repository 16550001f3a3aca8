package sim

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"striate/sim/internal/core/brush"
	"striate/sim/internal/core/memory"
	"striate/sim/internal/core/scenario"
	"striate/sim/internal/core/timeline"
	"striate/sim/internal/format/localpath"
)

// usualViews is how many views are shown when a scenario names none.
const usualViews = 4

// A Scenario is everything needed to repeat a run, and a short lesson about it.
type Scenario struct {
	Title   string
	Summary string
	Try     string
	Source  string
	// Group is the heading under which a preset is listed.
	Group string

	Model *Model
	// Seed is at most 2⁶³ − 1, the largest whole number of TOML.
	Seed uint64
	// Until is the length of the run, and Pace the model time shown in a second.
	Until, Pace float64
	Views       []string
	// Track and Zoom say how the maps are looked at. They change nothing in the run.
	Track Track
	Zoom  Zoom
	// Params holds a value for every parameter of the model.
	Params Values
	Events []Event
	Expect []Expectation
	// Sweep is a grid of runs round this one. A single run ignores it.
	Sweep Sweep
	// From, if not nil, is a snapshot of this scenario from which a run goes on. Only later events may then change.
	From *Snapshot
}

// The parts of a scenario.
type (
	// An Event changes live parameters, and then paints, at the first step that reaches its time.
	Event = timeline.Event
	// A Stroke is a brush drawn over the cortex.
	Stroke = brush.Stroke
	// A Brush is one kind of stroke.
	Brush = brush.Brush
	// An Expectation holds a measure of a run to a range.
	Expectation = scenario.Expectation
	// A Sweep is a grid of runs round a scenario. Its zero value is none.
	Sweep = scenario.Sweep
	// A Variation is the values that one parameter takes in a sweep.
	Variation = scenario.Variation
)

// MostRuns bounds a sweep.
const MostRuns = scenario.MostRuns

// Brushes lists every brush. [Frame.Brushes] names those that a run takes.
func Brushes() []Brush { return brush.All() }

// NewScenario returns a model's defaults as a scenario.
func NewScenario(m *Model) *Scenario {
	s := scenarioOf(m, m.declaration().Defaults())
	s.Summary, s.Source = m.Summary, m.Source
	return s
}

// Clone returns a copy that can be changed freely.
func (s *Scenario) Clone() *Scenario {
	c := *s
	c.Views, c.Params, c.Expect = slices.Clone(s.Views), maps.Clone(s.Params), slices.Clone(s.Expect)
	c.Events, c.Sweep.Vary = slices.Clone(s.Events), slices.Clone(s.Sweep.Vary)
	for i := range c.Events {
		c.Events[i].Set = maps.Clone(c.Events[i].Set)
	}
	return &c
}

// Set gives a parameter its starting value, from text as a person would type it. Set typed equations before their sliders.
func (s *Scenario) Set(name, text string) error {
	p, err := s.Model.Param(name)
	if err != nil {
		return err
	}
	value, err := p.Parse(text)
	if err != nil {
		return err
	}
	if p.Name != EquationsParam {
		s.Params[p.Name] = value
		return nil
	}
	s.Model, s.Params, err = s.Model.Apply(s.Params, Values{p.Name: value})
	return err
}

// Rebase takes the relative paths among the parameters to start from a folder, and makes them absolute.
func (s *Scenario) Rebase(folder string) {
	s.changePaths(func(given string) string { return localpath.Resolve(folder, given) })
}

// RelativeTo returns a copy whose paths start from a folder where they can, as for a file to be saved there.
func (s *Scenario) RelativeTo(folder string) *Scenario {
	c := s.Clone()
	if folder, err := filepath.Abs(folder); err == nil {
		c.changePaths(func(path string) string {
			if relative, err := filepath.Rel(folder, path); err == nil {
				return filepath.ToSlash(relative)
			}
			return filepath.ToSlash(path) // it is on another drive
		})
	}
	return c
}

func (s *Scenario) changePaths(change func(string) string) {
	for name, v := range s.Params {
		if paths := v.Paths(); paths != nil {
			for i, path := range paths {
				if !strings.HasPrefix(path, "simulated:") { // that names no file
					paths[i] = change(path)
				}
			}
			s.Params[name] = Paths(paths...)
		}
	}
}

// Check tells why the scenario cannot run on this machine, if it cannot.
func (s *Scenario) Check() error { return s.CheckWithin(memory.Available()) }

// CheckWithin is [Scenario.Check] for a machine with some bytes of memory, such as a node of a cluster.
func (s *Scenario) CheckWithin(budget float64) error {
	if err := s.settings().Check(); err != nil {
		return err
	}
	m, values := s.Model, s.Params
	for _, e := range timeline.InOrder(s.Events) {
		var err error
		if m, values, err = m.checkEvent(values, e, budget); err != nil {
			return err
		}
	}
	return s.Model.checkTogether(s.Params, budget)
}

// Measures lists the measures that have a meaning in this scenario.
func (s *Scenario) Measures() []Measure {
	model, values := s.final()
	measures := slices.DeleteFunc(model.AllMeasures(), func(m Measure) bool { return !m.When.Holds(values) })
	for i := range measures {
		if m := &measures[i]; m.Unit == Length {
			if m.Unit = s.Model.LengthUnit(s.Params); m.Unit == "mm" {
				m.Decimals += 2
			}
		}
	}
	return measures
}

// AvailableViews lists the views that have a meaning in this scenario.
func (s *Scenario) AvailableViews() []View {
	model, values := s.final()
	return slices.DeleteFunc(model.AllViews(), func(v View) bool { return !v.When.Holds(values) })
}

// View finds an available view by its name in any letter case.
func (s *Scenario) View(name string) (View, error) {
	model, values := s.final()
	return model.declaration().View(name, values)
}

// ShownViews lists the views to draw: the scenario's own, with the model's usual
// ones standing in for any that its parameters have ruled out.
func (s *Scenario) ShownViews() []View {
	model, values := s.final()
	named := s.Views
	if len(named) == 0 && model.Usual != nil {
		named = model.Usual(values)
	}
	count := len(named)
	if count == 0 {
		count = usualViews
	}
	var shown []View
	for i, name := range slices.Concat(named, model.Shown) {
		v, err := model.declaration().View(name, values)
		repeats := i >= len(named) && slices.ContainsFunc(shown, func(other View) bool { return other.Name == v.Name })
		if err == nil && !repeats && len(shown) < count {
			shown = append(shown, v)
		}
	}
	return shown
}
