package sim

import (
	"maps"
	"math"
	"slices"
	"strings"

	"striate/sim/internal/store"
	"striate/sim/measure"
)

// overTime turns a measure's name into that of its view over time.
const overTime = "_over_time"

// longestHistory bounds the samples that a history keeps.
const longestHistory = 1000

// A History holds measures over time, in bounded memory: when it is full it drops
// every other sample and goes on at half the rate. Its zero value is empty.
// Adding leaves earlier copies as they were, so others may go on reading them.
type History struct {
	samples []sample
	// A sample is kept for every 2^halvings that are offered.
	offered, halvings int
	// events are those of the run that the samples are of.
	events []Event
}

type sample struct {
	time     float64
	measures map[string]float64
	// preferences holds the orientations at some sites, if stability is followed.
	preferences []float32
}

// stability is followed as a measure is, but its past values change with the present map.
const stability = "stability"

// preferences reads the frame's orientation map at up to about a thousand sites.
func (f *Frame) preferences() (angles []float32) {
	const perSide = 32
	view, _ := f.Model.firstView(KindOrientation)
	m, ok := f.View(view.Name, History{}).(*OrientationMap)
	for row := 0; ok && row < m.Rows; row += 1 + m.Rows/perSide {
		for col := 0; col < m.Cols; col += 1 + m.Cols/perSide {
			if site, inside := m.Index(col, row); inside {
				angles = append(angles, float32(measure.Preference(complex128(m.Z[site]))))
			}
		}
	}
	return angles
}

func (h History) stabilityPlot(f *Frame) *Plot {
	now := f.preferences()
	return h.plot(Measure{Name: stability, Title: "Likeness to the present map"}, f, func(s sample) (float64, bool) {
		if len(s.preferences) != len(now) {
			return 0, false
		}
		return measure.Stability(s.preferences, now), true
	})
}

// keepWhile returns the history up to the first sample that fails a test.
func (h History) keepWhile(holds func(sample) bool) History {
	if end := slices.IndexFunc(h.samples, func(s sample) bool { return !holds(s) }); end >= 0 {
		h.samples, h.offered = slices.Clip(h.samples[:end]), 0
	}
	return h
}

// Thin returns the history with only some measures, and only the first sample from each multiple of an interval on.
func (h History) Thin(measures []string, interval float64) History {
	next := 0.0
	h.samples = slices.DeleteFunc(slices.Clone(h.samples), func(s sample) bool {
		multiple := math.Floor(s.time/interval + 1e-9)
		if multiple < next {
			return true
		}
		next = multiple + 1
		return false
	})
	for i, s := range h.samples {
		h.samples[i].measures = maps.Clone(s.measures)
		maps.DeleteFunc(h.samples[i].measures, func(name string, _ float64) bool { return !slices.Contains(measures, name) })
	}
	h.offered, h.halvings = 0, 0
	return h
}

// Add returns the history with the named measures of a frame appended, unless it reaches that time
// already. If the frame's run has branched off, what came after that is dropped first.
func (h History) Add(f *Frame, measures []string) History {
	common := commonEvents(h.events, f.Events)
	for _, events := range [][]Event{h.events, f.Events} {
		if common < len(events) {
			h = h.keepWhile(func(s sample) bool { return s.time < events[common].At })
		}
	}
	if h.events = f.Events; len(h.samples) > 0 && f.Time <= h.samples[len(h.samples)-1].time {
		return h
	}
	h.offered++
	if (h.offered-1)%(1<<h.halvings) != 0 {
		return h
	}
	if len(h.samples) >= longestHistory {
		thinned := make([]sample, 0, longestHistory)
		for i := 0; i < len(h.samples); i += 2 {
			thinned = append(thinned, h.samples[i])
		}
		h.samples = thinned
		h.halvings++
	}
	s := sample{time: f.Time, measures: make(map[string]float64, len(measures))}
	for _, name := range measures {
		if s.measures[name] = f.Measure(name); name == stability {
			s.preferences = f.preferences()
		}
	}
	h.samples = append(slices.Clip(h.samples), s)
	return h
}

// Table returns a row for each sample up to a time: that of the sample, then some measures.
func (h History) Table(until float64, measures []string) (rows [][]float64) {
	for _, s := range h.keepWhile(func(s sample) bool { return s.time <= until }).samples {
		row := []float64{s.time}
		for _, name := range measures {
			v, ok := s.measures[name]
			row = append(row, map[bool]float64{true: v, false: math.NaN()}[ok])
		}
		rows = append(rows, row)
	}
	return rows
}

// keep stores the samples as a table, one row after another.
func (h *History) keep(s *store.Store) {
	held := map[string]float64{}
	var preferences []float32
	var counts []int32
	for _, one := range h.samples {
		maps.Copy(held, one.measures)
		preferences, counts = append(preferences, one.preferences...), append(counts, int32(len(one.preferences)))
	}
	names := slices.Sorted(maps.Keys(held))
	heading, table := strings.Join(names, " "), slices.Concat(h.Table(math.Inf(1), names)...)
	store.Text(s, "history/measures", &heading)
	store.List(s, "history/table", &table)
	store.List(s, "history/preferences", &preferences)
	store.List(s, "history/preference_counts", &counts)
	if names = strings.Fields(heading); !s.Loading || !s.Require("history/table", len(table) == len(counts)*(1+len(names))) {
		return
	}
	for i, count := range counts {
		if !s.Require("history/preferences", count >= 0 && int(count) <= len(preferences)) {
			return
		}
		row := table[i*(1+len(names)):]
		one := sample{time: row[0], measures: map[string]float64{}, preferences: preferences[:count]}
		for k, name := range names {
			one.measures[name] = row[1+k]
		}
		h.samples, preferences = append(h.samples, one), preferences[count:]
	}
}

// Measured returns the name of the measure that a view follows over time, if it does.
func (v View) Measured() (string, bool) {
	return strings.TrimSuffix(v.Name, overTime), v.Kind == KindHistory
}

// plot draws a measure up to the frame's time, leaving out where it is undefined.
func (h History) plot(m Measure, f *Frame, read func(sample) (float64, bool)) *Plot {
	series := Series{Name: m.Name}
	for _, s := range h.samples {
		if v, ok := read(s); ok && !math.IsNaN(v) && s.time <= f.Time {
			series.X = append(series.X, s.time)
			series.Y = append(series.Y, v)
		}
	}
	if m.Names != nil {
		series.Mark = MarkSteps
	}
	return &Plot{
		X:      Axis{Label: "time", Unit: f.Model.TimeUnit, Range: Range{0, f.Time}},
		Y:      Axis{Label: m.Title, Unit: m.Unit, Log: m.Log, Names: m.Names},
		Series: []Series{series},
	}
}
