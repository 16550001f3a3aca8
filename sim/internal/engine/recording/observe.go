package recording

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/floats"

	"striate/sim"
	"striate/sim/measure"
)

// Spans of time that are drawn, in ms.
const (
	recentSpan = 50.0
	chartSpan  = 1000.0 // of the population's rate at least, and of the rate along a line
)

// A Sheet is what a model tells of itself when its record is observed.
type Sheet struct {
	// Unit is the unit of length.
	Unit     string
	Synapses int
	// Keys, if not nil, has a number for each column by which the raster's rows are
	// arranged, and Order says what they are.
	Keys  []float64
	Order string
}

// Activity is a copy of what a sheet did over the window.
type Activity struct {
	// Rates is the mean rate of each column's E cells, and Recent the same for the last 50 ms.
	Rates, Recent *sim.ScalarMap
	// Window is the time that Rates covers, in ms.
	Window sim.Range

	layout    Layout
	dt        float64
	firstStep int // of the window
	steps     int
	sample    excerpt
	profile   func() correlationProfile
}

// Observe supplies the views and measures that this package declares.
func (r *Record) Observe(f *sim.Frame, sheet Sheet) *Activity {
	window, probe := f.Params.Float("window"), r.Probe(f.Params)
	a := &Activity{layout: r.Layout, dt: r.dt, steps: r.steps, firstStep: r.firstBin(window) * r.binSteps}
	a.Window = sim.Range{Min: float64(a.firstStep) * r.dt, Max: r.Time()}
	a.sample = r.sample.since(min(a.firstStep, a.rasterStep()))
	a.Rates, a.Recent = r.rateMap(window, sheet.Unit, probe), r.rateMap(recentSpan, sheet.Unit, probe)
	population, line := r.population(max(window, chartSpan)), r.line(probe/r.Cols, sheet.Unit)
	f.SetView("rate", func() sim.Data { return a.Rates })
	f.SetView("recent_rate", func() sim.Data { return a.Recent })
	f.SetView("population_rate", func() sim.Data { return population })
	f.SetView("line_rate", func() sim.Data { return line })
	r.observeRasters(f, a, sheet, probe)
	r.observePotentials(f, window, probe)

	from, to := r.firstBin(window), r.endBin()
	quarter := (to - from) / 4
	early, late := r.ratesIn(make([]float32, r.Sites()), from, from+quarter), r.ratesIn(make([]float32, r.Sites()), to-quarter, to)
	rateE, rateI := r.meanRates(from, to)
	f.SetMeasure("rate_e", func() float64 { return rateE })
	f.SetMeasure("rate_i", func() float64 { return rateI })
	f.SetMeasure("rate_contrast", func() float64 { return measure.Contrast(a.Rates.Values) })
	f.SetMeasure("rate_persistence", func() float64 { return measure.Correlation(early, late) })
	f.SetMeasure("synapses", func() float64 { return float64(sheet.Synapses) })

	cells, perColumn := r.sampled, r.sampledPerColumn
	trains := sync.OnceValue(func() []measure.Train { return a.trains(cells) })
	profile := sync.OnceValue(func() correlationProfile { return a.correlate(trains(), cells, perColumn) })
	a.profile = profile
	f.SetView("intervals", func() sim.Data { return intervalHistogram(trains()) })
	f.SetView("correlation", func() sim.Data { return profile().plot(sheet.Unit) })
	f.SetMeasure("cv", func() float64 { return measure.CV(trains()) })
	f.SetMeasure("local_correlation", func() float64 { return profile().local })
	f.SetMeasure("correlation_c0", func() float64 { return profile().fit.Amplitude })
	f.SetMeasure("correlation_length", func() float64 { return profile().fit.Length })
	f.SetMeasure("correlation_far", func() float64 { return profile().fit.Floor })
	f.SetMeasure("regime", func() float64 {
		spikes := rateE * float64(a.layout.E) * (a.Window.Max - a.Window.Min) / 1000
		return regimeOf(rateE, f.Measure("cv"), f.Measure("local_correlation"), f.Measure("rate_contrast"), spikes)
	})
	return a
}

func (r *Record) rateMap(span float64, unit string, probe int) *sim.ScalarMap {
	x, y := r.Position(probe%r.Cols, probe/r.Cols)
	return &sim.ScalarMap{
		Plane:  sim.Plane{Grid: r.Grid, Unit: unit, Rings: []sim.Ring{{Point: sim.Point{X: x, Y: y}, Label: "probe"}}},
		Values: r.Rates(make([]float32, r.Sites()), span), Key: rateAxis,
	}
}

var rateAxis = sim.Axis{Label: "rate", Unit: "Hz", Range: sim.Range{Max: 10}}

// meanRates are undefined before the first step, and where there are no cells of a type.
func (r *Record) meanRates(from, to int) (e, i float64) {
	for number := from; number < to; number++ {
		e += float64(r.bin(number).totals[0])
		i += float64(r.bin(number).totals[1])
	}
	cellSeconds := r.seconds(from, to) * float64(r.Sites())
	return e / (cellSeconds * float64(r.E)), i / (cellSeconds * float64(r.I))
}

// binTime is when a bin starts, in ms.
func (r *Record) binTime(number int) float64 { return float64(number*r.binSteps) * r.dt }

func timeAxis(from, to float64) sim.Axis {
	return sim.Axis{Label: "time", Unit: "ms", Range: sim.Range{Min: from, Max: to}, Fixed: true}
}

func (r *Record) population(span float64) *sim.Plot {
	first, length := r.firstBin(span), r.binTime(1)
	plot := &sim.Plot{X: timeAxis(r.binTime(first), max(r.Time(), chartSpan)), Y: sim.Axis{Label: "rate", Unit: "Hz", Range: sim.Range{Max: 1}}}
	for kind, cells := range []int{r.E, r.I} {
		s := sim.Series{Name: [2]string{"excitatory", "inhibitory"}[kind]}
		for number := first; (number+1)*r.binSteps <= r.steps; number++ {
			s.X = append(s.X, r.binTime(number)+length/2)
			s.Y = append(s.Y, 1000*float64(r.bin(number).totals[kind])/(length*float64(cells*r.Sites())))
		}
		if cells > 0 {
			plot.Series = append(plot.Series, s)
		}
	}
	return plot
}

// line has a row for each column of one row of the sheet, and time across.
func (r *Record) line(row int, unit string) *sim.ScalarMap {
	const merged = 2 // bins
	width := int(math.Round(chartSpan / r.binTime(merged)))
	done := r.steps / r.binSteps / merged
	first := max(0, done-width)
	m := &sim.ScalarMap{
		Plane:  sim.Plane{Grid: measure.Grid{Cols: width, Rows: r.Cols, Spacing: 1}},
		Values: make([]float32, width*r.Cols), Key: rateAxis,
		Axes: &sim.Axes{
			X: timeAxis(r.binTime(first*merged), r.binTime((first+width)*merged)),
			Y: sim.Axis{Label: "position in the probe's row", Unit: unit, Range: sim.Range{Max: float64(r.Cols) * r.Spacing}},
		},
	}
	perSpike := float32(1000 / (r.binTime(merged) * float64(r.E)))
	for number := first * merged; number < done*merged; number++ {
		counts := r.bin(number).counts[2*row*r.Cols:]
		for col := range r.Cols {
			m.Values[(r.Cols-1-col)*width+number/merged-first] += perSpike * float32(counts[2*col])
		}
	}
	return m
}

func (r *Record) observePotentials(f *sim.Frame, window float64, probe int) {
	means := func(from int) (s sim.Series) {
		for number := from; number < r.endBin(); number++ {
			s.X, s.Y = append(s.X, r.binTime(number)), append(s.Y, float64(r.bin(number).potentials[probe]))
		}
		return s
	}
	samples, column := means(r.firstBin(window)).Y, means(r.firstBin(rasterLongest))
	first, dt, now := max(r.tracedFrom, r.steps-len(r.trace)), r.dt, r.Time()
	trace := make([]float32, r.steps-first)
	copy(trace[copy(trace, r.trace[first%len(r.trace):]):], r.trace)

	axis := sim.Axis{Label: "potential", Unit: "mV", Range: sim.Range{Min: -80, Max: -40}}
	f.SetView("potential", func() sim.Data {
		cell := sim.Series{Name: "one cell"}
		for i, v := range trace {
			cell.X, cell.Y = append(cell.X, float64(first+i)*dt), append(cell.Y, float64(v))
		}
		column.Name = "column's mean"
		y := axis
		y.Range.Max = spikePeak
		return &sim.Plot{X: timeAxis(max(0, now-rasterLongest), max(now, rasterLongest)), Y: y, Series: []sim.Series{cell, column}}
	})
	f.SetView("potential_histogram", func() sim.Data {
		return &sim.Plot{X: axis, Y: sim.Axis{Label: "share of the time"}, Series: []sim.Series{sim.Histogram(samples, 0.5, axis.Range)}}
	})
	f.SetMeasure("mean_potential", func() float64 { return floats.Sum(samples) / float64(len(samples)) })
	f.SetMeasure("bimodality", func() float64 { return measure.Bimodality(samples) })
	spread := r.spreadPotentials(window)
	f.SetMeasure("mean_bimodality", func() float64 {
		sum := 0.0
		for _, column := range spread {
			sum += measure.Bimodality(column)
		}
		return sum / float64(len(spread))
	})
}

// spreadPotentials copies the mean potentials over a window of some columns that lie far apart. One column
// may spend a whole window mostly up or mostly down.
func (r *Record) spreadPotentials(window float64) (columns [][]float64) {
	const perSide = 4
	first := r.firstBin(window)
	for k := range perSide * perSide {
		site := (2*(k/perSide)+1)*r.Rows/(2*perSide)*r.Cols + (2*(k%perSide)+1)*r.Cols/(2*perSide)
		column := make([]float64, max(r.endBin()-first, 0))
		for i := range column {
			column[i] = float64(r.bin(first + i).potentials[site])
		}
		columns = append(columns, column)
	}
	return columns
}
