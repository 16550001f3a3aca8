package macrocolumn

import (
	"math"
	"math/bits"
	"slices"
)

// bestBar finds the bar on which a field has most weight, and that weight. A field sums to 1.
func (f *field) bestBar() (bar int, weight float64) {
	var on [bars]float64
	for j, w := range f {
		level, upright := barsAt(j)
		on[level] += w
		on[upright] += w
	}
	weight = slices.Max(on[:])
	return slices.Index(on[:], weight), weight
}

// barsFound counts the bars that are the best of some unit, and hold over half of its weight.
func barsFound(fields []field) int {
	var found uint
	for i := range fields {
		if bar, weight := fields[i].bestBar(); weight > 0.5 {
			found |= 1 << bar
		}
	}
	return bits.OnesCount(found)
}

// A sorting counts, for each unit and class, the patterns that drive that unit most.
type sorting [][classes]int

func sortPatterns(fields []field, variantShift float64) sorting {
	won, matches := make(sorting, len(fields)), make([]float64, len(fields))
	var image field
	for pattern := range classes * variants {
		image.drawPattern(pattern, variantShift)
		for i := range fields {
			matches[i] = fields[i].dot(&image)
		}
		won[slices.Index(matches, slices.Max(matches))][pattern/variants]++
	}
	return won
}

// tally counts the units that win any pattern, those that win some of several classes,
// and those that win one whole class and nothing else.
func (s sorting) tally() (used, shared, exact float64) {
	for _, counts := range s {
		total, most := 0, slices.Max(counts[:])
		for _, n := range counts {
			total += n
		}
		if total > 0 {
			used++
		}
		if total > most {
			shared++
		} else if total == variants {
			exact++
		}
	}
	return used, shared, exact
}

// A record is the latest cycle, as far as it has gone.
type record struct {
	trace  [][phases]float64
	course []sample
}

// at gives the highest activity at the end of a phase, and how many units have over half of it.
func (r record) at(phase int) (top float64, active int) {
	for i := range r.trace {
		top = max(top, r.trace[i][phase])
	}
	for i := range r.trace {
		if r.trace[i][phase] > top/2 {
			active++
		}
	}
	return top, active
}

// breakingNu is ν when the units were last all active together, if they no longer are.
func (r record) breakingNu() float64 {
	last := len(r.course) - 1
	for phase := last; phase >= 0; phase-- {
		if _, active := r.at(phase); active == len(r.trace) {
			if phase == last {
				break
			}
			return r.course[phase].nu
		}
	}
	return math.NaN()
}
