package macrocolumn

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"striate/sim"
)

// criticalNu is where the state with all units active loses its stability.
const criticalNu = 0.5

func (s *state) Observe(f *sim.Frame) {
	fields, images, period, learns := slices.Clone(s.fields), s.images, s.period, s.input != inputNone
	// At the turn of a cycle, the one just ended is shown whole.
	done := (s.elapsed-1)%phases + 1
	cycle := record{trace: slices.Clone(s.trace), course: slices.Clone(s.course[:done])}

	f.SetView("activities", func() sim.Data { return cycle.activities(period, learns) })
	f.SetView("bifurcation", func() sim.Data { return cycle.bifurcation() })
	top, active, nu := 1.0, len(s.units), 0.0
	if done > 0 {
		top, active = cycle.at(done - 1)
		nu = cycle.course[done-1].nu
	}
	f.SetMeasure("nu", func() float64 { return nu })
	f.SetMeasure("active_units", func() float64 { return float64(active) })
	f.SetMeasure("top_activity", func() float64 { return top })
	f.SetMeasure("breaking_nu", cycle.breakingNu)
	if isCounted(f.Params) {
		count := sync.OnceValue(func() census { return countStationary(len(fields), nu) })
		f.SetMeasure("stationary_points", func() float64 { return count().all })
		f.SetMeasure("stable_points", func() float64 { return count().stable })
	}
	if !learns {
		return
	}

	f.SetView("receptive_fields", func() sim.Data {
		return mosaic(fields, sim.Axis{Label: "weight", Range: sim.Range{Max: 1.0 / (side * barWidth)}}, fmt.Sprintf("%d units", len(fields)))
	})
	f.SetView("input", func() sim.Data {
		return mosaic(images[:], sim.Axis{Label: "x", Range: sim.Range{Max: 1}}, "newest first")
	})
	if s.input == inputClasses {
		observeClasses(f, fields, s.variantShift)
		return
	}
	solvedAt := math.NaN()
	if s.solvedAt > 0 {
		solvedAt = float64(s.solvedAt)
	}
	f.SetMeasure("cycles_to_all_bars", func() float64 { return solvedAt })
	f.SetMeasure("bars_found", func() float64 { return float64(barsFound(fields)) })
}

func observeClasses(f *sim.Frame, fields []field, shift float64) {
	f.SetMeasure("units_used", func() float64 {
		used, _, _ := sortPatterns(fields, shift).tally()
		return used
	})
	f.SetMeasure("units_shared", func() float64 {
		_, shared, _ := sortPatterns(fields, shift).tally()
		return shared
	})
	f.SetMeasure("classes_found", func() float64 {
		_, _, exact := sortPatterns(fields, shift).tally()
		return exact
	})
}

func mosaic(fields []field, key sim.Axis, caption string) *sim.Mosaic {
	key.Fixed = true
	m := &sim.Mosaic{Across: int(math.Ceil(math.Sqrt(float64(len(fields))))), Cols: side, Rows: side, Key: key, Caption: caption}
	for i := range fields {
		tile := make([]float32, pixels)
		for j, v := range &fields[i] {
			tile[j] = float32(v)
			m.Key.Range.Max = max(m.Key.Range.Max, v)
		}
		m.Tiles = append(m.Tiles, tile)
	}
	return m
}

var activityAxis = sim.Axis{Label: "activity p", Range: sim.Range{Min: -0.05, Max: 1.05}, Fixed: true}

// curves draws each unit's activity from a phase on against x. The unit that is now most
// active comes first, and the rest share a colour.
func (r record) curves(from int, x []float64) []sim.Series {
	last, leader := max(len(r.course)-1, 0), 0
	for i := range r.trace {
		if r.trace[i][last] > r.trace[leader][last] {
			leader = i
		}
	}
	all := []sim.Series{{Name: "leader", X: x, Y: r.trace[leader][from:len(r.course)]}}
	for i := range r.trace {
		if i != leader {
			all = append(all, sim.Series{Name: "others", X: x, Y: r.trace[i][from:len(r.course)], Reference: len(all) > 1})
		}
	}
	return all
}

func (r record) activities(period float64, learns bool) *sim.Stack {
	var times, nus, learning []float64
	for phase, at := range r.course {
		times, nus, learning = append(times, period*float64(phase+1)/phases), append(nus, at.nu), append(learning, at.learning)
	}
	clock := sim.Axis{Label: "time in the cycle", Unit: "ms", Range: sim.Range{Max: period}, Fixed: true}
	below := []sim.Series{
		{Name: "inhibition ν", X: times, Y: nus},
		{Name: "critical", X: []float64{0, period}, Y: []float64{criticalNu, criticalNu}, Reference: true},
	}
	if learns {
		below = append(below, sim.Series{Name: "share of time learning", X: times, Y: learning, Mark: sim.MarkBars})
	}
	return &sim.Stack{
		{X: clock, Y: activityAxis, Series: r.curves(0, times)},
		{X: clock, Y: sim.Axis{Label: "ν", Range: sim.Range{Max: 1}, Fixed: true}, Series: below},
	}
}

// bifurcation draws the ramp over the stationary states without input or noise, where
// p − ν·(1 − ν) − p² = 0 has the roots 1 − ν and ν.
func (r record) bifurcation() *sim.Plot {
	var nus []float64
	for _, at := range r.course {
		if nus = append(nus, at.nu); at.nu == 0 {
			nus = nus[:0]
		}
	}
	return &sim.Plot{
		X: sim.Axis{Label: "inhibition ν", Range: sim.Range{Max: 1}, Fixed: true}, Y: activityAxis,
		Series: append(r.curves(len(r.course)-len(nus), nus),
			sim.Series{Name: "theory"},
			sim.Series{Name: "active", X: []float64{0, 1}, Y: []float64{1, 0}, Reference: true},
			sim.Series{Name: "unstable", X: []float64{0, criticalNu}, Y: []float64{0, criticalNu}, Reference: true},
		),
	}
}
