package recording

import (
	"cmp"
	"fmt"
	"slices"

	"striate/sim"
)

// A raster spans rasterLongest, or less so that a row holds about rasterMarks spikes.
const (
	rasterLongest  = 500.0 // ms
	rasterShortest = 50.0  // ms
	rasterMarks    = 20
)

// rasterStep is the first step that a raster can show.
func (a *Activity) rasterStep() int { return max(0, a.steps-int(rasterLongest/a.dt)) }

func (r *Record) observeRasters(f *sim.Frame, a *Activity, sheet Sheet, probe int) {
	first, count := probe*r.PerColumn(), r.PerColumn()
	label := fmt.Sprintf("cells of column (%d, %d)", probe%r.Cols, probe/r.Cols)
	if count == 1 {
		first, count, label = probe-probe%r.Cols, r.Cols, fmt.Sprintf("cells of row %d", probe/r.Cols)
	}
	probed, sampled := r.all.ofCells(a.rasterStep(), int32(first), int32(first+count)), r.raster
	f.SetView("raster", func() sim.Data { return a.sheetRaster(sampled, sheet) })
	f.SetView("column_raster", func() sim.Data {
		cells := make([]int32, count)
		for i := range cells {
			cells[i] = int32(first + i)
		}
		return a.raster(probed, cells, label)
	})
}

func (a *Activity) sheetRaster(cells []int32, sheet Sheet) *sim.Raster {
	if sheet.Keys == nil {
		return a.raster(a.sample, cells, "cells, row by row")
	}
	cells = slices.Clone(cells)
	slices.SortStableFunc(cells, func(x, y int32) int {
		columnX, placeX := a.layout.Locate(x)
		columnY, placeY := a.layout.Locate(y)
		return cmp.Or(cmp.Compare(placeX/a.layout.E, placeY/a.layout.E), cmp.Compare(sheet.Keys[columnX], sheet.Keys[columnY]))
	})
	return a.raster(a.sample, cells, "cells, by "+sheet.Order)
}

// places finds each of some cells among them, as one more than its place or else zero.
type places []int16

func newPlaces(cells []int32) places {
	p := make(places, slices.Max(cells)+1)
	for i, cell := range cells {
		p[cell] = int16(i + 1)
	}
	return p
}

func (p places) of(cell int32) (place int, ok bool) {
	if int(cell) >= len(p) {
		return 0, false
	}
	return int(p[cell]) - 1, p[cell] > 0
}

// raster draws a row for each of the cells, of which the E cells come first.
func (a *Activity) raster(spikes excerpt, cells []int32, label string) *sim.Raster {
	r := &sim.Raster{Rows: len(cells), Label: label}
	for _, cell := range cells {
		if _, place := a.layout.Locate(cell); place < a.layout.E {
			r.Excitatory++
		}
	}
	rows, first := newPlaces(cells), max(spikes.first, a.rasterStep())
	count := 0
	spikes.each(first, func(_ int, cell int32) {
		if _, ok := rows.of(cell); ok {
			count++
		}
	})
	r.Spikes = slices.Grow(r.Spikes, count)
	spikes.each(first, func(step int, cell int32) {
		if row, ok := rows.of(cell); ok {
			r.Spikes = append(r.Spikes, sim.Spike{Time: float64(step) * a.dt, Row: row})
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
