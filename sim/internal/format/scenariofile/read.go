// Package scenariofile reads and writes the TOML format of scenarios.
package scenariofile

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"striate/sim/internal/core/names"
	"striate/sim/internal/core/param"
	"striate/sim/internal/core/scenario"
	"striate/sim/internal/core/view"
	"striate/sim/internal/format/scenariofile/internal/tomltree"
)

// format is the newest version of the scenario format.
const format = 1

// The keys of a scenario file, and of the tables in it.
var (
	scenarioKeys = []string{
		"format", "title", "summary", "try", "source", "group", "model",
		"seed", "until", "pace", "views", "track", "zoom", "params", "events", "expect", "sweep",
	}
	eventKeys  = []string{"at", "set", "paint", "recorded"}
	strokeKeys = []string{"brush", "path", "radius", "angle", "lasts"}
	sweepKeys  = []string{"vary", "seeds", "measures"}
	expectKeys = []string{"claim", "measure", "min", "max", "is", "at", "relative_to", "contradicts"}
)

// Read reads a scenario file for one of some models. An error gives the line and the cause.
func Read(file []byte, models []scenario.Model) (*scenario.Settings, error) {
	root, err := tomltree.Parse(file)
	if err != nil {
		return nil, err
	}
	r := reader{models: models}
	r.checkFormat(root.Field("format"))
	r.readScenario(root)
	if r.err != nil {
		return nil, r.err
	}
	return r.settings, nil
}

// A reader keeps the first error that it meets; later reading does no harm.
type reader struct {
	models   []scenario.Model
	settings *scenario.Settings
	// model is the settings' own, or what the last equations that were read make of that.
	model scenario.Model
	err   error
	// planned has the value that the events so far give each parameter at each time.
	planned map[setting]param.Value
}

type setting struct {
	at   float64
	name string
}

// items yields those of a list until there is an error, so that a long list of faults is refused at the first.
func (r *reader) items(list []*tomltree.Node) iter.Seq[*tomltree.Node] {
	return func(yield func(*tomltree.Node) bool) {
		for _, item := range list {
			if r.err != nil || !yield(item) {
				return
			}
		}
	}
}

// report records an error, if there is one, against a node's line.
func (r *reader) report(at *tomltree.Node, err error) {
	if err != nil && r.err == nil {
		r.err = fmt.Errorf("line %d: %w", at.Line, err)
	}
}

func (r *reader) checkFormat(n *tomltree.Node) {
	switch version := r.number(n, format); {
	case version > format && version == math.Trunc(version):
		r.report(n, fmt.Errorf("format %s is from a newer Striate; this one reads up to format %d", n.Text, format))
	case version != format:
		r.report(n, fmt.Errorf("there is no format %s; write format = %d", n.Text, format))
	}
}

func (r *reader) readScenario(root *tomltree.Node) {
	r.checkKeys(root, "scenario", scenarioKeys)
	if r.err != nil {
		return
	}
	name := root.Field("model")
	if name == nil {
		r.err = fmt.Errorf("the file names no model; add a line such as model = %q above its first [table]", r.models[0].Name)
		return
	}
	model, err := names.Find("model", r.text(name, ""), r.models, func(m scenario.Model) string { return m.Name })
	if r.report(name, err); r.err != nil {
		return
	}
	r.model = model
	r.declare(root.Field("params"))
	s := new(r.model.Defaults())
	r.settings = s
	s.Title = r.text(root.Field("title"), s.Title)
	s.Summary = r.text(root.Field("summary"), "")
	s.Try = r.text(root.Field("try"), "")
	s.Source = r.text(root.Field("source"), "")
	s.Group = r.text(root.Field("group"), "")
	s.Seed = r.seed(root.Field("seed"), s.Seed)
	s.Until = r.time(root.Field("until"), s.Until)
	s.Pace = r.number(root.Field("pace"), s.Pace)
	r.report(root.Field("pace"), scenario.CheckPace(s.Pace))
	maps.Copy(s.Params, r.values(root.Field("params"), param.Check))
	r.events(root.Field("events").List())
	for item := range r.items(root.Field("views").List()) {
		v, err := r.model.View(r.text(item, ""), s.Params)
		r.report(item, err)
		s.Views = append(s.Views, v.Name)
	}
	r.trackAndZoom(root.Field("track"), root.Field("zoom"))
	for item := range r.items(root.Field("expect").List()) {
		s.Expect = append(s.Expect, r.expectation(item))
	}
	r.sweep(root.Field("sweep"))
}

func (r *reader) sweep(n *tomltree.Node) {
	if n == nil || !r.checkKeys(n, "scenario's sweep", sweepKeys) {
		return
	}
	s := r.settings
	for item := range r.items(n.Field("vary").List()) {
		v, err := s.Model.Vary(r.text(item, ""))
		r.report(item, err)
		s.Sweep.Vary = append(s.Sweep.Vary, v)
		r.report(item, scenario.CheckSweep(s.Sweep))
	}
	for item := range r.items(n.Field("measures").List()) {
		m, err := s.Model.AnyMeasure(r.text(item, ""))
		r.report(item, err)
		s.Sweep.Measures = append(s.Sweep.Measures, m.Name)
	}
	seeds := r.number(n.Field("seeds"), 1)
	if seeds < 1 || seeds > scenario.MostRuns || seeds != math.Trunc(seeds) {
		r.report(n.Field("seeds"), fmt.Errorf("seeds = %v is not a whole number from 1 to %d", seeds, scenario.MostRuns))
	}
	s.Sweep.Seeds = int(seeds)
	r.report(n, scenario.CheckSweep(s.Sweep))
}

func (r *reader) expectation(n *tomltree.Node) scenario.Expectation {
	if !r.checkKeys(n, "scenario's expectation", expectKeys) || !r.require(n, "an expectation", "measure") {
		return scenario.Expectation{}
	}
	measure, err := r.model.Measure(r.text(n.Field("measure"), ""), r.settings.Params)
	r.report(n.Field("measure"), err)
	e := scenario.Expectation{
		Claim:       r.text(n.Field("claim"), ""),
		Measure:     measure.Name,
		Range:       view.Range{Min: r.number(n.Field("min"), math.Inf(-1)), Max: r.number(n.Field("max"), math.Inf(1))},
		At:          r.time(n.Field("at"), -1),
		RelativeTo:  r.time(n.Field("relative_to"), -1),
		Contradicts: r.text(n.Field("contradicts"), ""),
	}
	ranged := n.Field("min") != nil || n.Field("max") != nil
	switch is := n.Field("is"); {
	case is != nil && (ranged || measure.Names == nil || e.RelativeTo >= 0):
		r.report(is, errors.New(`"is" stands in place of min, max and relative_to, for a measure whose values have names`))
	case is != nil:
		e.Is, err = names.FindIn("value of "+measure.Name, r.text(is, ""), measure.Names)
		r.report(is, err)
		value := float64(slices.Index(measure.Names, e.Is))
		e.Range = view.Range{Min: value, Max: value}
	case !ranged:
		r.report(n, errors.New("an expectation needs min, max or both"))
	case e.Range.Min > e.Range.Max:
		r.report(n.Field("min"), fmt.Errorf("min = %v is above max = %v, so nothing could meet it", e.Range.Min, e.Range.Max))
	}
	return e
}

func (r *reader) values(n *tomltree.Node, check func(param.Param, param.Value) error) param.Values {
	values := param.Values{}
	if n == nil || !r.isTable(n) {
		return values
	}
	r.declare(n)
	for field := range r.items(n.Fields) {
		p, err := r.model.Param(field.Key)
		if err != nil && slices.Contains(scenarioKeys, strings.ToLower(field.Key)) {
			err = fmt.Errorf("%s is not a parameter; move it above the first [table] of the file", field.Key)
		}
		if r.report(field, err); err != nil {
			continue
		}
		values[p.Name] = r.value(p, field)
		r.report(field, check(p, values[p.Name]))
	}
	return values
}

// declare takes up the typed equations in a table of values, if it has any, so that their sliders are known.
func (r *reader) declare(values *tomltree.Node) {
	if values == nil || r.model.Declare == nil {
		return
	}
	if text := values.Field(scenario.EquationsParam); text != nil {
		var err error
		r.model, err = r.model.Declare(strings.TrimSpace(r.text(text, "")))
		r.report(text, err)
	}
}

func (r *reader) value(p param.Param, n *tomltree.Node) param.Value {
	if p.Path == param.FilePath {
		var paths []string
		for _, item := range n.List() {
			paths = append(paths, r.text(item, ""))
		}
		return param.Paths(paths...)
	}
	value, err := p.Parse(r.text(n, ""))
	r.report(n, err)
	return value
}

func (r *reader) isTable(n *tomltree.Node) bool {
	if n.Kind != tomltree.Table {
		r.report(n, fmt.Errorf("%s must be a table of name = value pairs", n.Key))
	}
	return n.Kind == tomltree.Table
}

func (r *reader) checkKeys(n *tomltree.Node, what string, keys []string) bool {
	if !r.isTable(n) {
		return false
	}
	for field := range r.items(n.Fields) {
		_, err := names.FindIn("key of a "+what, field.Key, keys)
		if err != nil && r.isParam(field.Key) {
			place := "under [params]"
			if slices.Contains(keys, "set") {
				place = "inside set = { … }"
			}
			err = fmt.Errorf("%s is a parameter; put it %s", field.Key, place)
		}
		r.report(field, err)
	}
	return true
}

func (r *reader) isParam(name string) bool {
	return slices.ContainsFunc(r.models, func(m scenario.Model) bool {
		_, err := m.Param(name)
		return err == nil
	})
}

func (r *reader) require(n *tomltree.Node, what string, keys ...string) bool {
	for _, key := range keys {
		if n.Field(key) == nil {
			r.report(n, fmt.Errorf("%s needs the key %q", what, key))
			return false
		}
	}
	return true
}

func (r *reader) text(n *tomltree.Node, absent string) string {
	if n == nil {
		return absent
	}
	if n.Kind != tomltree.Scalar {
		r.report(n, fmt.Errorf("%s takes a single value, not a list or a table", n.Key))
	}
	return n.Text
}

func (r *reader) number(n *tomltree.Node, absent float64) float64 {
	if n == nil {
		return absent
	}
	v, err := param.ParseNumber(r.text(n, ""))
	if err != nil {
		r.report(n, fmt.Errorf("%s takes a number, and %w", n.Key, err))
		return absent
	}
	return v
}

func (r *reader) time(n *tomltree.Node, absent float64) float64 {
	t := r.number(n, absent)
	if n != nil {
		r.report(n, param.CheckTime(n.Key, t))
	}
	return t
}

func (r *reader) seed(n *tomltree.Node, absent uint64) uint64 {
	if n == nil {
		return absent
	}
	if seed, err := strconv.ParseUint(r.text(n, ""), 10, 63); err == nil {
		return seed
	}
	// Beyond 2⁵³ a decimal fraction no longer names one whole number.
	v := r.number(n, 0)
	if v < 0 || v > 1<<53 || v != math.Trunc(v) {
		r.report(n, fmt.Errorf("seed = %s is not a whole number from 0 to %d", n.Text, int64(math.MaxInt64)))
	}
	return uint64(v)
}
