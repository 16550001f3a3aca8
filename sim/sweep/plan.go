// Package sweep runs a scenario over a grid of parameters and seeds, and sums up the results.
package sweep

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"maps"
	"math"
	"math/bits"
	"slices"

	"striate/sim"
	"striate/sim/internal/core/memory"
)

// A Plan numbers the runs of a scenario's sweep. The seed changes fastest, and the first parameter slowest.
type Plan struct {
	Scenario *sim.Scenario
	Seeds    int
	// Measures are those that have a meaning somewhere on the grid, with the sweep's own first.
	Measures []sim.Measure
}

// NewPlan checks a scenario and its sweep.
func NewPlan(s *sim.Scenario) (*Plan, error) { return NewPlanWithin(s, memory.Available()) }

// NewPlanWithin is [NewPlan] for a machine with some bytes of memory, such as a node of a cluster.
func NewPlanWithin(s *sim.Scenario, bytes float64) (*Plan, error) {
	if s.Sweep.Empty() {
		return nil, errors.New("there is nothing to sweep: vary a parameter, or ask for several seeds")
	}
	p := &Plan{Scenario: s.Clone(), Seeds: max(s.Sweep.Seeds, 1)}
	p.Scenario.From = nil
	if err := p.Scenario.CheckWithin(bytes); err != nil {
		return nil, err
	}
	if s.Seed > math.MaxInt64-uint64(p.Seeds-1) {
		return nil, fmt.Errorf("there are not %d seeds from %d up", p.Seeds, s.Seed)
	}
	all, values, largest := s.Model.AllMeasures(), maps.Clone(s.Params), 0
	applies, most := map[string]bool{}, 0.0
	for cell := range p.Cells() {
		p.place(values, cell)
		for _, m := range all {
			applies[m.Name] = applies[m.Name] || m.When.Holds(values)
		}
		if need := s.Model.Memory(values); need > most && (s.Model.Check == nil || s.Model.Check(values) == nil) {
			largest, most = cell, need
		}
	}
	if err := p.Run(largest * p.Seeds).CheckWithin(bytes); err != nil {
		return nil, err
	}
	for i, m := range all {
		if m.Unit == sim.Length {
			all[i].Unit = s.Model.LengthUnit(s.Params)
		}
	}
	rank := func(m sim.Measure) uint { return uint(slices.Index(s.Sweep.Measures, m.Name)) } // the unlisted come last
	p.Measures = slices.DeleteFunc(all, func(m sim.Measure) bool { return !applies[m.Name] })
	slices.SortStableFunc(p.Measures, func(a, b sim.Measure) int { return cmp.Compare(rank(a), rank(b)) })
	return p, nil
}

// Axes are the parameters that are varied.
func (p *Plan) Axes() []sim.Variation { return p.Scenario.Sweep.Vary }

// Runs is their number.
func (p *Plan) Runs() int { return int(p.Scenario.Sweep.Runs()) }

// Cells is the number of points of the grid.
func (p *Plan) Cells() int { return p.Runs() / p.Seeds }

// Places gives a cell's place along each axis.
func (p *Plan) Places(cell int) []int {
	places := make([]int, len(p.Axes()))
	for i, axis := range slices.Backward(p.Axes()) {
		places[i], cell = cell%len(axis.Values), cell/len(axis.Values)
	}
	return places
}

func (p *Plan) place(values sim.Values, cell int) {
	for i, place := range p.Places(cell) {
		values[p.Axes()[i].Name] = p.Axes()[i].Values[place]
	}
}

// Run is the scenario of one.
func (p *Plan) Run(number int) *sim.Scenario {
	s := p.Scenario.Clone()
	p.place(s.Params, number/p.Seeds)
	s.Seed, s.Sweep, s.Expect = s.Seed+uint64(number%p.Seeds), sim.Sweep{}, nil
	return s
}

// coarseness is k if a cell lies on the grid of every 2^k-th value, and on none coarser.
func coarseness(places ...int) int {
	all := uint(1 << 20) // the first cell is on every grid
	for _, place := range places {
		all |= uint(place)
	}
	return bits.TrailingZeros(all)
}

// Order yields every run: seed by seed, and for each from a coarse grid to the finest.
func (p *Plan) Order() iter.Seq[int] {
	cells := make([]int32, p.Cells())
	levels := make([]int8, p.Cells())
	for cell := range cells {
		cells[cell], levels[cell] = int32(cell), int8(coarseness(p.Places(cell)...))
	}
	slices.SortStableFunc(cells, func(a, b int32) int { return int(levels[b] - levels[a]) })
	return func(yield func(int) bool) {
		for seed := range p.Seeds {
			for _, cell := range cells {
				if !yield(int(cell)*p.Seeds + seed) {
					return
				}
			}
		}
	}
}

// Differs says how another plan's runs differ from this one's, or nothing if they are the same.
func (p *Plan) Differs(other *Plan) string {
	a, b := p.Run(0), other.Run(0)
	sameAxis := func(a, b sim.Variation) bool { return a.Name == b.Name && slices.Equal(a.Values, b.Values) }
	switch {
	case a.Model.Name != b.Model.Name:
		return "its model is " + b.Model.Name
	case !slices.EqualFunc(p.Axes(), other.Axes(), sameAxis):
		return fmt.Sprint("it varies ", other.Axes())
	case a.Seed != b.Seed || p.Seeds != other.Seeds:
		return fmt.Sprintf("it has the seeds %d to %d", b.Seed, b.Seed+uint64(other.Seeds-1))
	case a.Until != b.Until:
		return fmt.Sprint("it runs until ", sim.Number(b.Until))
	case !slices.EqualFunc(a.Events, b.Events, func(a, b sim.Event) bool { return a.Text() == b.Text() }):
		return "it has other events"
	}
	for _, param := range a.Model.Params {
		if a.Params[param.Name] != b.Params[param.Name] {
			return fmt.Sprintf("it has %s = %s", param.Name, b.Params[param.Name])
		}
	}
	return ""
}

// Warnings say where varying a parameter will not do what it seems to.
func (p *Plan) Warnings() (warnings []string) {
	s := p.Scenario
	for _, axis := range p.Axes() {
		sets := func(e sim.Event) bool { _, ok := e.Set[axis.Name]; return ok && e.At <= s.Until }
		if i := slices.IndexFunc(s.Events, sets); i >= 0 {
			warnings = append(warnings, fmt.Sprintf("only the starting value of %s is varied, and an event sets it at t = %v", axis.Name, sim.Number(s.Events[i].At)))
		}
		param, _ := s.Model.Param(axis.Name)
		if !param.When.Holds(p.Run(0).Params) && !param.When.Holds(p.Run(p.Runs()-1).Params) {
			warnings = append(warnings, axis.Name+" has no effect with these parameters")
		}
	}
	return warnings
}
