package spiking

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"striate/sim"
	"striate/sim/measure"
)

// A raster spans rasterLongest, or less so that a row holds about rasterMarks spikes.
const (
	rasterLongest  = 500.0 // ms
	rasterShortest = 50.0  // ms
	rasterMarks    = 20
)

// populationSpan is the least time that the population rate is drawn over, in ms.
const populationSpan = 1000.0

// An Order arranges the rows of the raster by a number for each column.
type Order struct {
	Label string
	Keys  []float64
}

// Activity is a copy of what a network did over the window.
type Activity struct {
	// Rates is the mean rate of each column's E cells.
	Rates *sim.ScalarMap
	// Window is the time that the rates cover, in ms.
	Window sim.Range

	layout    Layout
	dt        float64
	firstStep int // of the window
	steps     int
	sample    excerpt
	columns   []int
}

// Observe supplies the views and measures that this package declares. The zero
// Order leaves the raster's cells in the order of their columns.
func (n *Network) Observe(f *sim.Frame, unit string, order Order) *Activity {
	window := f.Params.Float("window")
	a := &Activity{layout: n.Layout, dt: n.dt, steps: n.steps, columns: n.record.columns}
	a.firstStep = n.firstBin(window) * n.record.binSteps
	a.Window = sim.Range{Min: float64(a.firstStep) * n.dt, Max: n.Time()}
	rasterStep := max(0, n.steps-int(rasterLongest/n.dt))
	a.sample = n.record.sample.since(min(a.firstStep, rasterStep))

	rates, rateE, rateI := n.rates(n.firstBin(window))
	a.Rates = &sim.ScalarMap{
		Plane: sim.Plane{Grid: n.Grid, Unit: unit}, Values: rates,
		Key: sim.Axis{Label: "rate", Unit: "Hz", Range: sim.Range{Max: 10}},
	}
	population := n.population(n.firstBin(max(window, populationSpan)))
	synapses, cells := n.Synapses(), n.record.raster
	probe := n.Probe(f.Params)
	first := int32(probe * n.perColumn())
	probed := n.record.all.ofCells(rasterStep, first, first+int32(n.perColumn()))
	trains := sync.OnceValue(a.trains)

	f.SetView("rate", func() sim.Data { return a.Rates })
	f.SetView("population_rate", func() sim.Data { return population })
	f.SetView("raster", func() sim.Data { return a.sheetRaster(cells, order) })
	f.SetView("column_raster", func() sim.Data { return a.columnRaster(probed, probe) })
	f.SetMeasure("rate_e", func() float64 { return rateE })
	f.SetMeasure("rate_i", func() float64 { return rateI })
	f.SetMeasure("cv", func() float64 { return measure.CV(trains()) })
	f.SetMeasure("local_correlation", func() float64 { return a.localCorrelation(trains()) })
	f.SetMeasure("rate_contrast", func() float64 { return measure.Contrast(rates) })
	f.SetMeasure("synapses", func() float64 { return float64(synapses) })
	return a
}

// Probe is the column that probe_x and probe_y point at.
func (l Layout) Probe(v sim.Values) int {
	col, row := int(v.Float("probe_x")*float64(l.Cols)), int(v.Float("probe_y")*float64(l.Rows))
	return min(row, l.Rows-1)*l.Cols + min(col, l.Cols-1)
}

// firstBin is the bin that starts nearest to a time before now.
func (n *Network) firstBin(span float64) int {
	return max(0, int(math.Round((float64(n.steps)-span/n.dt)/float64(n.record.binSteps))))
}

// rates returns each column's E rate from a bin on, and the mean rates of all E
// and all I cells. The means are undefined before the first step.
func (n *Network) rates(firstBin int) (columns []float32, e, i float64) {
	r := n.record
	columns = make([]float32, n.Sites())
	for bin := firstBin; bin*r.binSteps < n.steps; bin++ {
		counts := r.counts[bin%keptBins]
		for column := range columns {
			columns[column] += float32(counts[2*column])
		}
		e += float64(r.totals[bin%keptBins][0])
		i += float64(r.totals[bin%keptBins][1])
	}
	seconds := float64(n.steps-firstBin*r.binSteps) * n.dt / 1000
	for column := 0; column < len(columns) && seconds > 0; column++ {
		columns[column] /= float32(seconds * float64(n.E))
	}
	return columns, e / (seconds * float64(n.E*n.Sites())), i / (seconds * float64(n.I*n.Sites()))
}

func (n *Network) population(firstBin int) *sim.Plot {
	r := n.record
	length := float64(r.binSteps) * n.dt
	series := []sim.Series{{Name: "E"}, {Name: "I"}}
	for bin := firstBin; (bin+1)*r.binSteps <= n.steps; bin++ {
		for kind, cells := range []int{n.E, n.I} {
			s := &series[kind]
			s.X = append(s.X, (float64(bin)+0.5)*length)
			s.Y = append(s.Y, 1000*float64(r.totals[bin%keptBins][kind])/(length*float64(cells*n.Sites())))
		}
	}
	return &sim.Plot{
		X:      sim.Axis{Label: "time", Unit: "ms", Range: sim.Range{Min: float64(firstBin) * length, Max: max(n.Time(), populationSpan)}, Fixed: true},
		Y:      sim.Axis{Label: "rate", Unit: "Hz", Range: sim.Range{Max: 1}},
		Series: series,
	}
}

// trains lists the spikes within the window of each cell of the sampled columns.
func (a *Activity) trains() []measure.Train {
	per := a.layout.perColumn()
	trains := make([]measure.Train, len(a.columns)*per)
	a.sample.each(a.firstStep, func(step int, cell int32) {
		column, place := a.layout.locate(cell)
		if k, ok := slices.BinarySearch(a.columns, column); ok {
			trains[k*per+place] = append(trains[k*per+place], float64(step)*a.dt)
		}
	})
	return trains
}

func (a *Activity) localCorrelation(trains []measure.Train) float64 {
	sum, count := 0.0, 0.0
	for column := range slices.Chunk(trains, a.layout.perColumn()) {
		if c := measure.PairCorrelation(column, a.Window.Min, a.Window.Max, binLength); !math.IsNaN(c) {
			sum += c
			count++
		}
	}
	return sum / count
}

func (a *Activity) sheetRaster(cells []int32, order Order) *sim.Raster {
	if order.Keys == nil {
		return a.raster(a.sample, cells, "cells, row by row")
	}
	cells = slices.Clone(cells)
	slices.SortStableFunc(cells, func(x, y int32) int {
		columnX, placeX := a.layout.locate(x)
		columnY, placeY := a.layout.locate(y)
		return cmp.Or(cmp.Compare(placeX/a.layout.E, placeY/a.layout.E), cmp.Compare(order.Keys[columnX], order.Keys[columnY]))
	})
	return a.raster(a.sample, cells, order.Label)
}

func (a *Activity) columnRaster(spikes excerpt, column int) *sim.Raster {
	cells := make([]int32, a.layout.perColumn())
	for place := range cells {
		cells[place] = int32(column*len(cells) + place)
	}
	return a.raster(spikes, cells, fmt.Sprintf("cells of column (%d, %d)", column%a.layout.Cols, column/a.layout.Cols))
}

// raster draws a row for each of the cells, of which the E cells come first.
func (a *Activity) raster(spikes excerpt, cells []int32, label string) *sim.Raster {
	r := &sim.Raster{Rows: len(cells), Label: label}
	rows := make([]int16, slices.Max(cells)+1) // one more than each cell's row
	for row, cell := range cells {
		rows[cell] = int16(row + 1)
		if _, place := a.layout.locate(cell); place < a.layout.E {
			r.Excitatory++
		}
	}
	first := max(spikes.first, a.steps-int(rasterLongest/a.dt))
	spikes.each(first, func(step int, cell int32) {
		if int(cell) < len(rows) && rows[cell] > 0 {
			r.Spikes = append(r.Spikes, sim.Spike{Time: float64(step) * a.dt, Row: int(rows[cell]) - 1})
		}
	})
	now, held := a.Window.Max, float64(a.steps-first)*a.dt
	span := rasterLongest
	if len(r.Spikes) > 0 {
		span = min(span, max(rasterShortest, rasterMarks*float64(r.Rows)*held/float64(len(r.Spikes))))
	}
	if first > 0 {
		span = min(span, held)
	}
	r.Time = sim.Range{Min: max(0, now-span), Max: max(now, span)}
	start, _ := slices.BinarySearchFunc(r.Spikes, r.Time.Min, func(s sim.Spike, t float64) int { return cmp.Compare(s.Time, t) })
	r.Spikes = r.Spikes[start:]
	return r
}
