package sim

import (
	"math"
	"strings"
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
	s := sample{f.Time, make(map[string]float64, len(measures))}
	for _, name := range measures {
		s.measures[name] = f.Measure(name)
	}
	h.samples = append(h.samples, s)
	return h
}

// Measured returns the name of the measure that a view follows over time, if it does.
func (v View) Measured() (string, bool) {
	return strings.TrimSuffix(v.Name, overTime), v.Kind == KindHistory
}

// plot draws a measure up to the frame's time, leaving out where it is undefined.
func (h History) plot(m Measure, f *Frame) *Plot {
	series := Series{Name: m.Name}
	for _, s := range h.samples {
		if v, ok := s.measures[m.Name]; ok && !math.IsNaN(v) && s.time <= f.Time {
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
