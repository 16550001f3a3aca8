// Package grating shows a grating, and how a sheet of spiking columns with maps answers it.
package grating

import (
	"math"
	"math/cmplx"
	"sync"

	"gonum.org/v1/gonum/stat"

	"striate/sim"
	"striate/sim/internal/engine/recording"
	"striate/sim/measure"
)

// Views declares the views that [Response.Show] and [recording.Record.ShowTuning] supply.
func Views() []sim.View {
	return []sim.View{
		recording.TuningView(),
		{Name: "stimulus", Title: "Grating", Kind: sim.KindScalar, Help: "The grating at its present angle and contrast."},
		{
			Name: "tuning", Title: "Population tuning", Kind: sim.KindPlot,
			Help: "The columns' rates against how far their preferred orientation is from the grating's.",
		},
	}
}

// Measures declares the measures that [Response.Show] supplies.
func Measures() []sim.Measure {
	return []sim.Measure{
		{
			Name: "grating_angle", Title: "Grating", Unit: "°",
			Help: "Present orientation α of the grating.",
		},
		{
			Name: "orientation_correlation", Title: "Rate follows orientation", Decimals: 2,
			Help: "Correlation of the columns' rates with cos(2θ − 2α), for the grating's mean angle over the window.",
		},
		{
			Name: "eye_correlation", Title: "Rate follows the eye map", Decimals: 2,
			Help: "Correlation of the columns' rates with their eye preference m.",
		},
	}
}

// A Response sets each column's rate beside its place in the maps. Its angles are in radians.
type Response struct {
	// Preferred holds each column's orientation θ, and Eyes its eye preference.
	Preferred, Eyes []float64
	// Angle and Contrast are the grating's at present.
	Angle, Contrast float64
	// MeanAngle is the grating's mean orientation over the window of the rates.
	MeanAngle float64
}

// A comparison has each column's rate, and how far its orientation is from the grating's.
type comparison struct {
	rates []float64
	// offsets holds θ − α, within ±π/2.
	offsets []float64
}

// Show supplies the views and measures that this package declares.
func (r Response) Show(f *sim.Frame, activity *recording.Activity) {
	compared := sync.OnceValue(func() *comparison { return r.compare(activity.Rates.Values) })
	angle := measure.Preference(cmplx.Rect(1, 2*r.Angle))
	f.SetView("stimulus", func() sim.Data { return Picture(angle, r.Contrast) })
	f.SetView("tuning", func() sim.Data { return compared().tuning() })
	f.SetMeasure("grating_angle", func() float64 { return angle * 180 / math.Pi })
	f.SetMeasure("orientation_correlation", func() float64 { return compared().orientationCorrelation() })
	f.SetMeasure("eye_correlation", func() float64 { return stat.Correlation(compared().rates, r.Eyes, nil) })
}

func (r Response) compare(rates []float32) *comparison {
	c := &comparison{make([]float64, len(rates)), make([]float64, len(rates))}
	for column, rate := range rates {
		c.rates[column], c.offsets[column] = float64(rate), math.Remainder(r.Preferred[column]-r.MeanAngle, math.Pi)
	}
	return c
}

func (c *comparison) orientationCorrelation() float64 {
	match := make([]float64, len(c.offsets))
	for i, offset := range c.offsets {
		match[i] = math.Cos(2 * offset)
	}
	return stat.Correlation(c.rates, match, nil)
}

func (c *comparison) tuning() sim.Data {
	const bins = 18
	var sums, counts [bins]float64
	for i, offset := range c.offsets {
		bin := min(int((offset/math.Pi+0.5)*bins), bins-1)
		sums[bin] += c.rates[i]
		counts[bin]++
	}
	curve := sim.Series{Name: "E"}
	for bin, count := range counts {
		if count > 0 {
			curve.X, curve.Y = append(curve.X, (float64(bin)+0.5)*180/bins-90), append(curve.Y, sums[bin]/count)
		}
	}
	return &sim.Plot{
		X:      sim.Axis{Label: "preferred − shown", Unit: "°", Range: sim.Range{Min: -90, Max: 90}, Fixed: true},
		Y:      sim.Axis{Label: "rate", Unit: "Hz", Range: sim.Range{Max: 10}},
		Series: []sim.Series{curve},
	}
}

// Picture draws bars that run at an angle, anticlockwise on screen.
func Picture(angle, contrast float64) *sim.ScalarMap {
	const side, cycles = 64, 6.0
	m := &sim.ScalarMap{
		Plane:   sim.Plane{Grid: measure.Grid{Cols: side, Rows: side, Spacing: cycles / side}, Unit: "cycles", Elsewhere: true, Left: -cycles / 2, Top: -cycles / 2},
		Shading: sim.ShadeSigned, Key: sim.Axis{Label: "contrast", Range: sim.Range{Min: -1, Max: 1}, Fixed: true},
	}
	sin, cos := math.Sincos(angle)
	m.Values = make([]float32, m.Sites())
	for i := range m.Values {
		x, y := m.Position(i%side, i/side)
		m.Values[i] = float32(contrast * math.Cos(2*math.Pi*((x+m.Left)*sin+(y+m.Top)*cos)))
	}
	return m
}
