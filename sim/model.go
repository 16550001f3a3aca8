// Package sim is Striate's vocabulary, and the run that steps a model.
//
// A [Model] declares its parameters, views and measures. A [Scenario] gives a
// model its values, seed and timed events. [Start] turns that into a [Run], whose
// [Frame] is a copy of the state from which views and measures are derived.
package sim

import (
	"fmt"
	"slices"
	"strings"

	"striate/sim/internal/suggest"
)

// A Model declares everything that the window and the commands know of it.
type Model struct {
	Name    string
	Title   string
	Summary string
	Source  string

	// TimeUnit is the unit of the model's clock.
	TimeUnit string
	// Until is the usual length of a run, and Pace the model time shown in a second.
	Until, Pace float64
	// Still marks a model in which nothing happens unless a parameter changes.
	Still bool

	// Params must include "dt", the length of a step.
	Params []Param
	// Views and Measures are those that the model supplies itself. See
	// [Model.AllViews] and [Model.AllMeasures] for the ones that follow from them.
	Views    []View
	Measures []Measure
	// Shown lists the views to show when a scenario names none, best first.
	Shown []string

	// Memory estimates the bytes that a run with these values needs.
	Memory func(Values) float64
	// New builds the state at time zero. The values have been checked.
	New func(values Values, seed uint64, threads int) State
	// Open stands in for New in a model whose start can fail or take long.
	Open func(Setup) (State, error)
	// Check, if not nil, refuses values that are each in range but do not go together.
	Check func(Values) error
	// Adopt is set in the model that opens users' maps. It completes some values to those that
	// read a file, and says how it will be read.
	Adopt func(path string, given Values) (values Values, readAs string, err error)
	// LengthUnit, if not nil, gives the unit of the measures that are declared in [Length].
	LengthUnit func(Values) string
}

// Length is the unit of a view or measure whose real unit depends on the parameters.
const Length = "px or mm"

// A State is a running model. One goroutine owns it.
type State interface {
	// Step advances by dt without allocating. If it fails, the state is unchanged.
	Step() error
	// Set takes new values, which differ from the last only in live parameters.
	Set(Values)
	// Observe gives the frame each of the model's own views and measures that
	// apply. It must copy what they need, and leave the run as it was.
	Observe(*Frame)
	// Close releases the state's threads.
	Close()
}

// A Condition tells whether a parameter, view or measure has a meaning under
// some values. The nil Condition always holds.
type Condition func(Values) bool

// Holds evaluates the condition.
func (c Condition) Holds(v Values) bool { return c == nil || c(v) }

func (c Condition) and(other Condition) Condition {
	return func(v Values) bool { return c.Holds(v) && other.Holds(v) }
}

// Kind says what a view holds, and so which views and measures follow from it.
type Kind int

// The kinds of view.
const (
	KindOrientation Kind = iota // an *OrientationMap of preferences
	KindDominance               // a *ScalarMap of eye preference
	KindScalar                  // any other *ScalarMap, or a *Mosaic
	KindRaster                  // a *Raster
	KindResponse                // an *OrientationMap with a brightness
	KindPlot                    // a *Plot or a *Stack
	KindHistory                 // a *Plot of one measure over time
	KindTrack                   // a *Plot or a *Stack of the maps along a line
)

// A View is one way of looking at a model.
type View struct {
	Name  string
	Title string
	Help  string
	Kind  Kind
	// Unit is the unit of length of a map.
	Unit string
	// Beside names the group of parameters next to whose sliders a plot is drawn.
	Beside string
	// Probed marks a view of the place that the parameters probe_x and probe_y point at.
	Probed bool
	// When may depend only on parameters that restart the run.
	When Condition
}

// A Measure is one number read from a run.
type Measure struct {
	Name  string
	Title string
	Unit  string
	Help  string
	// Decimals is how many places are worth showing.
	Decimals int
	// Log marks a count that is best followed over time on a logarithmic axis.
	Log bool
	// Names, if not nil, are what the values 0, 1, 2… stand for.
	Names []string
	// Beside names the group of parameters next to whose sliders it is shown.
	Beside string
	// When may depend only on parameters that restart the run.
	When Condition
}

// Label is the name that a value stands for, or empty if it has none.
func (m Measure) Label(value float64) string {
	if value >= 0 && value < float64(len(m.Names)) {
		return m.Names[int(value)]
	}
	return ""
}

// Defaults returns a fresh copy of the parameters' default values.
func (m *Model) Defaults() Values {
	values := make(Values, len(m.Params))
	for _, p := range m.Params {
		values[p.Name] = p.Default
	}
	return values
}

// AllMeasures lists the model's own measures and those that follow from its maps.
func (m *Model) AllMeasures() []Measure {
	all := slices.Clone(m.Measures)
	for _, derived := range m.mapMeasures() {
		all = append(all, derived.Measure)
	}
	return all
}

// AllViews lists the model's own views, those that follow from its maps, and
// each measure over time.
func (m *Model) AllViews() []View {
	all := slices.Clone(m.Views)
	for _, derived := range m.mapViews() {
		all = append(all, derived.View)
	}
	z, hasZ := m.firstView(KindOrientation)
	if eyes, hasEyes := m.firstView(KindDominance); hasZ || hasEyes {
		all = append(all, View{
			Name: trackView, Title: "Electrode track", Kind: KindTrack, When: func(v Values) bool { return z.When.Holds(v) || eyes.When.Holds(v) },
			Help: "The preferred orientation and eye along a line. Drag over a map to lay it.",
		})
	}
	if hasZ {
		all = append(all, View{
			Name: stability + overTime, Title: "Stability over time", Kind: KindHistory, When: z.When,
			Help: "How like the present orientation map each earlier one was: 1 if the same, 0 if unrelated.",
		})
	}
	for _, measure := range m.AllMeasures() {
		all = append(all, View{
			Name: measure.Name + overTime, Title: measure.Title + " over time",
			Help: measure.Help, Kind: KindHistory, When: measure.When,
		})
	}
	return all
}

// Param finds a parameter by its name in any letter case.
func (m *Model) Param(name string) (Param, error) {
	return find("parameter of "+m.Name, name, m.Params, func(p Param) string { return p.Name })
}

// FindModel finds a model by its name in any letter case.
func FindModel(models []*Model, name string) (*Model, error) {
	return find("model", name, models, func(m *Model) string { return m.Name })
}

// FindName finds a name in a list, in any letter case. The error calls it a
// "what" and suggests the nearest.
func FindName(what, name string, names []string) (string, error) {
	return find(what, name, names, func(s string) string { return s })
}

func find[T Param | View | Measure | Brush | *Model | string](what, name string, items []T, nameOf func(T) string) (T, error) {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = nameOf(item)
		if strings.EqualFold(names[i], strings.TrimSpace(name)) {
			return item, nil
		}
	}
	var none T
	return none, fmt.Errorf("%q is not a %s; %s", name, what, suggest.Hint(name, names))
}
