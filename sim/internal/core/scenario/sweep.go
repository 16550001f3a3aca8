package scenario

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"striate/sim/internal/core/param"
)

// MostRuns bounds a sweep.
const MostRuns = 1_000_000

// A Sweep is a grid of runs round a scenario. Its zero value is none.
type Sweep struct {
	Vary []Variation
	// Seeds is how many are run at each point, from the scenario's own upward. Zero counts as one.
	Seeds int
	// Measures are those of most interest, best first.
	Measures []string
}

// Runs is the number of them in the sweep.
func (s Sweep) Runs() float64 {
	runs := float64(max(s.Seeds, 1))
	for _, v := range s.Vary {
		runs *= float64(len(v.Values))
	}
	return runs
}

// Empty tells whether nothing is varied, not even the seed.
func (s Sweep) Empty() bool { return len(s.Vary) == 0 && s.Seeds <= 1 }

// A Variation is the values that one parameter takes in a sweep.
type Variation struct {
	Name   string
	Values []param.Value
	// text is as it was written, after the name.
	text string
}

// String writes it as [Model.Vary] reads it.
func (v Variation) String() string {
	if v.text != "" {
		return v.Name + "=" + v.text
	}
	texts := make([]string, len(v.Values))
	for i, value := range v.Values {
		texts[i] = value.String()
	}
	return v.Name + "=" + strings.Join(texts, ",")
}

// Vary reads NAME=FROM:TO:COUNT, the same with :log after it, or NAME=A,B,C.
func (m Model) Vary(text string) (Variation, error) {
	name, values, ok := strings.Cut(text, "=")
	if !ok {
		return Variation{}, fmt.Errorf("%q is not NAME=FROM:TO:COUNT, NAME=FROM:TO:COUNT:log or NAME=A,B,C", text)
	}
	p, err := m.Param(name)
	if err != nil {
		return Variation{}, err
	}
	v := Variation{Name: p.Name, text: strings.TrimSpace(values)}
	switch {
	case p.Path != param.NoPath:
		err = fmt.Errorf("%s names %s, which cannot be varied", p.Name, p.Allowed())
	case p.Numeric() && strings.Contains(values, ":"):
		v.Values, err = spaced(p, strings.Split(values, ":"))
	default:
		v.Values, err = listed(p, strings.Split(values, ","))
	}
	return v, err
}

func listed(p param.Param, texts []string) (values []param.Value, err error) {
	seen := map[param.Value]bool{}
	for _, text := range texts {
		value, err := p.Parse(text)
		if err != nil {
			return nil, err
		}
		if seen[value] {
			return nil, fmt.Errorf("%s = %s is listed twice; write decimals with a point", p.Name, value)
		}
		values, seen[value] = append(values, value), true
	}
	return values, nil
}

// spaced spreads values evenly, or by ratios. Whole ones are rounded, and none is repeated.
func spaced(p param.Param, parts []string) (values []param.Value, err error) {
	log := len(parts) == 4 && strings.EqualFold(strings.TrimSpace(parts[3]), "log")
	if len(parts) != 3 && !log {
		return nil, fmt.Errorf("%s takes FROM:TO:COUNT, or FROM:TO:COUNT:log, and not %s", p.Name, strings.Join(parts, ":"))
	}
	first, firstErr := p.Parse(parts[0])
	last, lastErr := p.Parse(parts[1])
	count, countErr := strconv.Atoi(strings.TrimSpace(parts[2]))
	switch from, to := first.Float(), last.Float(); {
	case firstErr != nil || lastErr != nil:
		return nil, errors.Join(firstErr, lastErr)
	case countErr != nil || count < 1 || count > MostRuns:
		return nil, fmt.Errorf("the last of %s's FROM:TO:COUNT is how many values there are, from 1 to %d, and not %s", p.Name, MostRuns, parts[2])
	case log && !(from*to > 0):
		return nil, fmt.Errorf("%s cannot go from %s to %s by ratios, since that reaches zero", p.Name, first, last)
	}
	for k := range count {
		share := float64(k) / float64(max(count-1, 1))
		v := first.Float()*(1-share) + last.Float()*share
		if log {
			v = first.Float() * math.Pow(last.Float()/first.Float(), share)
		} else if math.Abs(v) < 1e-13*math.Abs(last.Float()-first.Float()) {
			v = 0
		}
		if v = param.Tidy(v); p.Whole {
			v = math.Round(v)
		}
		values = append(values, param.Number(max(p.Range.Min, min(v, p.Range.Max))))
	}
	return slices.Compact(values), nil
}

// CheckSweep tells why a sweep cannot run, if it cannot.
func CheckSweep(s Sweep) error {
	for i, v := range s.Vary {
		if slices.ContainsFunc(s.Vary[:i], func(other Variation) bool { return other.Name == v.Name }) {
			return fmt.Errorf("%s is varied twice; keep one", v.Name)
		}
	}
	switch runs := s.Runs(); {
	case s.Seeds < 0:
		return fmt.Errorf("%d is not a number of seeds", s.Seeds)
	case runs > MostRuns:
		return fmt.Errorf("the sweep has %.0f runs, which is more than the limit of %d", runs, MostRuns)
	}
	return nil
}
