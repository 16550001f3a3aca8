package render

import (
	"math"
	"strconv"
	"strings"

	"striate/sim"
)

// roundUp returns the first of the given digits, times a power of ten, that is at least v.
func roundUp(v float64, digits ...float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(v)))
	for _, d := range digits {
		if d*power >= v*(1-1e-9) {
			return d * power
		}
	}
	return 10 * power
}

// A scale is the range of an axis that follows changing data. It moves only when
// the data leave it or shrink to a small part of it, so that it does not flicker.
type scale struct{ sim.Range }

// fit returns the range to draw, given the range of the data.
func (s *scale) fit(axis sim.Axis, data sim.Range) sim.Range {
	const leastFill = 0.45
	need := axis.Range
	if !axis.Fixed {
		need = sim.Range{Min: min(need.Min, data.Min), Max: max(need.Max, data.Max)}
	}
	span := need.Max - need.Min
	switch {
	case !(span > 1e-12):
		s.Range = sim.Range{Min: need.Min, Max: need.Min + 1}
	case axis.Fixed:
		s.Range = need
	case need.Min < s.Min || need.Max > s.Max || span < leastFill*(s.Max-s.Min):
		step := roundUp(span/8, 1, 2, 5)
		s.Range = sim.Range{Min: step * math.Floor(need.Min/step+1e-9), Max: step * math.Ceil(need.Max/step-1e-9)}
	}
	return s.Range
}

// noData is the range that any value widens.
var noData = sim.Range{Min: math.Inf(1), Max: math.Inf(-1)}

func widen[T float32 | float64](r sim.Range, values []T) sim.Range {
	for _, v := range values {
		if float64(v) < r.Min {
			r.Min = float64(v)
		}
		if float64(v) > r.Max {
			r.Max = float64(v)
		}
	}
	return r
}

// A tick is a labelled place on an axis, as a share of its length.
type tick struct {
	share float64
	label string
}

// ticks returns round values within a range, at most about count of them.
func ticks(r sim.Range, count int) []tick {
	span := r.Max - r.Min
	if !(span > 0) {
		return nil
	}
	step := roundUp(span/float64(max(count, 2)), 1, 2, 5)
	if span == 180 { // of orientation
		step = map[bool]float64{true: 45, false: 90}[count >= 4]
	}
	decimals := max(0, -int(math.Floor(math.Log10(step)+1e-9)))
	var marks []tick
	first := math.Ceil(r.Min/step - 1e-6)
	for k := range int(math.Floor(r.Max/step+1e-6)-first) + 1 {
		v := (first + float64(k)) * step
		marks = append(marks, tick{(v - r.Min) / span, Number(v, decimals)})
	}
	if len(marks) < 2 && count < 5 { // one alone gives no scale
		return ticks(r, max(count, 2)+1)
	}
	return marks
}

// logTicks labels a range of whole powers of ten, and 3 times each if they are few.
func logTicks(powers sim.Range) []tick {
	var marks []tick
	span := powers.Max - powers.Min
	for power := powers.Min; power <= powers.Max; power++ {
		marks = append(marks, tick{(power - powers.Min) / span, Number(math.Pow(10, power), 0)})
		if span <= 3 && power < powers.Max {
			marks = append(marks, tick{(power + math.Log10(3) - powers.Min) / span, Number(3*math.Pow(10, power), 0)})
		}
	}
	return marks
}

// Number writes a value for people: with a true minus sign, thin spaces between
// the thousands of long numbers, and a dash for NaN.
func Number(v float64, decimals int) string {
	if math.IsNaN(v) {
		return "–"
	}
	digits := strconv.FormatFloat(math.Abs(v), 'f', decimals, 64)
	if whole := len(strings.Split(digits, ".")[0]); whole > 4 {
		for at := whole - 3; at > 0; at -= 3 {
			digits = digits[:at] + "\u202f" + digits[at:]
		}
	}
	if v < 0 && strings.ContainsAny(digits, "123456789") {
		return "−" + digits
	}
	return digits
}

// caption is an axis's label with its unit.
func caption(axis sim.Axis) string {
	if axis.Unit == "" {
		return axis.Label
	}
	return axis.Label + " (" + axis.Unit + ")"
}
