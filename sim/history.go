package sim

import (
	"math"
	"strings"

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

// Add returns the history with the named measures of a later frame appended.
func (h History) Add(f *Frame, measures []string) History {
	h.offered++
	if (h.offered-1)%(1<<h.halvings) != 0 {
		return h
	}
	if len(h.samples) == longestHistory {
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
	h.samples = append(h.samples, s)
	return h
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
