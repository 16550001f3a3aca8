package sim

import (
	"fmt"

	"striate/sim/internal/core/derived"
	"striate/sim/internal/core/memory"
	"striate/sim/internal/core/names"
	"striate/sim/internal/core/scenario"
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
	// Usual, if not nil, may name the views for some values in place of the first four of Shown.
	Usual func(Values) []string
	// Headline lists the measures that the window puts first, and Folded the groups of live parameters that it shows folded.
	Headline, Folded []string
	// Periods, if not nil, gives the stretches of time that the timeline marks.
	Periods func(Values) []Period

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
	// Reading may be set by the user of that model. It is told from time to time what share of a long file has been read.
	Reading func(done float64)
	// Declare is set in a model whose equations are typed, in the parameter [EquationsParam]. It returns
	// the model with the sliders, views and measures of a text. Its error may be a [*TextError].
	Declare func(text string) (*Model, error)
	// AsEquations, if not nil, writes the model as such a text, with the fixed values that go with that.
	// Its error says why some values cannot be written so.
	AsEquations func(Values) (text string, fixed Values, err error)
	// TeX holds the formulas of typed equations, one for each line of their text.
	TeX []string
	// LengthUnit, if not nil, gives the unit of the measures that are declared in [Length].
	LengthUnit func(Values) string
}

// A Period is a named stretch of a run, such as a critical period.
type Period struct {
	Name string
	Time Range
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

// Defaults returns a fresh copy of the parameters' default values.
func (m *Model) Defaults() Values { return m.declaration().Defaults().Params }

// AllMeasures lists the model's own measures and those that follow from its maps.
func (m *Model) AllMeasures() []Measure { return derived.AllMeasures(m.Views, m.Measures) }

// AllViews lists the model's own views, those that follow from its maps, and
// each measure over time.
func (m *Model) AllViews() []View { return derived.AllViews(m.Views, m.Measures) }

// Param finds a parameter by its name in any letter case.
func (m *Model) Param(name string) (Param, error) { return m.declaration().Param(name) }

// Vary reads the values of a sweep: NAME=FROM:TO:COUNT, the same with :log after it, or NAME=A,B,C.
func (m *Model) Vary(text string) (Variation, error) { return m.declaration().Vary(text) }

// declaration is what a scenario may name of the model.
func (m *Model) declaration() scenario.Model {
	d := scenario.Model{
		Name: m.Name, Title: m.Title, TimeUnit: m.TimeUnit, Until: m.Until, Pace: m.Pace, Params: m.Params, Views: m.AllViews, Measures: m.AllMeasures,
	}
	if m.Declare != nil {
		d.Declare = func(text string) (scenario.Model, error) {
			declared, err := m.Declare(text)
			if err != nil {
				return d, err
			}
			return declared.declaration(), nil
		}
	}
	return d
}

// checkTogether tells why a whole set of values cannot run, if it cannot.
func (m *Model) checkTogether(values Values, budget float64) error {
	if m.Check != nil {
		if err := m.Check(values); err != nil {
			return err
		}
	}
	if need := m.Memory(values); need > budget {
		return fmt.Errorf("%s at size = %s needs about %s of memory, and %s is available; choose a smaller size",
			m.Name, values["size"], memory.Format(need), memory.Format(budget))
	}
	return nil
}

// FindModel finds a model by its name in any letter case.
func FindModel(models []*Model, name string) (*Model, error) {
	return names.Find("model", name, models, func(m *Model) string { return m.Name })
}

// FindName finds a name in a list, in any letter case. The error calls it a
// "what" and suggests the nearest.
func FindName(what, name string, known []string) (string, error) {
	return names.FindIn(what, name, known)
}
