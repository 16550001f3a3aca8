package sim

import (
	"context"
	"fmt"
	"math"
	"slices"
)

// An Expectation holds a measure of a run to a range.
type Expectation struct {
	Claim   string
	Measure string
	// Range may be infinite at either end.
	Range Range
	// Is, for a measure whose values have names, is the name of the one value in Range.
	Is string
	// At is when the measure is read; a negative time means the end of the run.
	At float64
	// RelativeTo, unless negative, is a time by whose reading the measure is divided.
	RelativeTo float64
	// Contradicts, if set, is the claim of the source that this result goes against.
	Contradicts string
}

// String states what is expected.
func (e Expectation) String() string {
	text := e.Measure
	if e.At >= 0 {
		text += " at t = " + formatNumber(e.At)
	}
	if e.RelativeTo >= 0 {
		text += " over that at t = " + formatNumber(e.RelativeTo)
	}
	switch low, high := formatNumber(e.Range.Min), formatNumber(e.Range.Max); {
	case e.Is != "":
		return text + " is " + e.Is
	case math.IsInf(e.Range.Max, 1):
		return fmt.Sprintf("%s is at least %s", text, low)
	case math.IsInf(e.Range.Min, -1):
		return fmt.Sprintf("%s is at most %s", text, high)
	default:
		return fmt.Sprintf("%s is from %s to %s", text, low, high)
	}
}

// An Outcome is an expectation with what was measured, which is NaN if undefined.
type Outcome struct {
	Expectation
	Value float64
	// Label is the name of the value, if it has one.
	Label string
}

// Met tells whether the value lies in the expected range.
func (o Outcome) Met() bool { return o.Value >= o.Range.Min && o.Value <= o.Range.Max }

// Verify steps a fresh run of the scenario to its end, or to its last expectation
// if that is later, and reads each expectation's measure.
func (s *Scenario) Verify(ctx context.Context, r *Run) ([]Outcome, error) {
	timeOf := func(e Expectation) float64 {
		if e.At < 0 {
			return s.Until
		}
		return e.At
	}
	times := []float64{s.Until}
	for _, e := range s.Expect {
		times = append(times, timeOf(e), max(e.RelativeTo, 0))
	}
	slices.Sort(times)

	outcomes := make([]Outcome, len(s.Expect))
	for i, e := range s.Expect {
		outcomes[i] = Outcome{Expectation: e, Value: 1}
	}
	for _, t := range slices.Compact(times) {
		if err := r.AdvanceTo(ctx, t); err != nil {
			return nil, err
		}
		f := r.Frame()
		for i, e := range s.Expect {
			if timeOf(e) == t {
				outcomes[i].Value *= f.Measure(e.Measure)
			}
			if e.RelativeTo == t {
				outcomes[i].Value /= f.Measure(e.Measure)
			}
			if math.IsInf(outcomes[i].Value, 0) {
				outcomes[i].Value = math.NaN()
			}
		}
	}
	for i, o := range outcomes {
		if m, err := s.measure(o.Measure); err == nil {
			outcomes[i].Label = m.Label(o.Value)
		}
	}
	return outcomes, nil
}
