package icecube

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/stat"

	"striate/sim"
	"striate/sim/internal/engine/recording"
	"striate/sim/measure"
)

const (
	// angles is the number of orientations through which the bar steps.
	angles = 8
	// settling is the time in ms after each step of the bar that is not counted, or a fifth of the dwell if that is less.
	settling = 100.0
)

// curves holds every column's rate at each of the bar's angles, for one place of the pinwheel.
type curves struct {
	centre complex128
	wired  []complex64 // the columns' preferences
	first  float64     // the first angle, in degrees
	// rates has a row for each angle, of which some have been measured.
	rates    [angles][]float32
	measured int
}

// tuning steps the bar through its angles. A later round replaces the rates of an
// earlier one, so the curves follow the sliders.
type tuning struct {
	now, earlier curves
	shown, steps int // the angle on show, and for how long it has been
}

// restart empties the curves, and keeps them for comparison if they have a shape.
func (t *tuning) restart(wired []complex64, v sim.Values) {
	if t.now.measured > 1 {
		t.earlier = t.now
	}
	t.now, t.shown, t.steps = curves{centre: centre(v), wired: wired, first: v.Float("angle")}, 0, 0
	for i := range t.now.rates {
		t.now.rates[i] = make([]float32, len(wired))
	}
}

// offset is how far the steps have turned the bar, in radians.
func (t *tuning) offset() float64 { return math.Pi * float64(t.shown) / angles }

func (t *tuning) advance(r *recording.Record, v sim.Values) {
	dwell := v.Float("dwell")
	if t.steps++; dwell == 0 || float64(t.steps)+0.5 < dwell/v.Float("dt") {
		return
	}
	if v.Float("rotation") == 0 {
		r.Rates(t.now.rates[t.shown], dwell-min(settling, dwell/5))
		t.now.measured = max(t.now.measured, t.shown+1)
	}
	t.shown, t.steps = (t.shown+1)%angles, 0
}

// A curve is one column's rates at the angles measured so far.
type curve struct {
	// distance is that of the column from the pinwheel's centre.
	distance     float64
	angles, rate []float64
}

func (c *curves) of(g measure.Grid, column int) curve {
	one := curve{distance: cmplx.Abs(fromCentre(g, column, c.centre))}
	for i, rates := range c.rates[:c.measured] {
		one.angles, one.rate = append(one.angles, c.first+180*float64(i)/angles), append(one.rate, float64(rates[column]))
	}
	return one
}

// vector is Σ r·exp(2iα) / Σ r, which is undefined until every angle has been shown.
func (c curve) vector() complex128 {
	var sum, total complex128
	for i, angle := range c.angles {
		sum += cmplx.Rect(c.rate[i], 2*angle*math.Pi/180)
		total += complex(c.rate[i], 0)
	}
	if len(c.angles) < angles || total == 0 {
		return cmplx.NaN()
	}
	return sum / total
}

// series draws the curve against the bar's angle from the column's wired preference, in ±90°.
func (c curve) series(preferred float64) sim.Series {
	var points []sim.Point
	for i, angle := range c.angles {
		x := math.Remainder(angle-preferred, 180)
		points = append(points, sim.Point{X: x, Y: c.rate[i]})
		if math.Abs(x) > 90-1e-6 && len(c.angles) == angles { // it belongs at both ends
			points = append(points, sim.Point{X: -x, Y: c.rate[i]})
		}
	}
	slices.SortFunc(points, func(a, b sim.Point) int { return cmp.Compare(a.X, b.X) })
	s := sim.Series{Name: fmt.Sprintf("%.2g from the centre", c.distance), Mark: sim.MarkDots}
	if len(c.angles) == angles {
		s.Mark = sim.MarkJoinedDots
	}
	for _, p := range points {
		s.X, s.Y = append(s.X, p.X), append(s.Y, p.Y)
	}
	return s
}

// ring gives the mean selectivity, and the mean size of the error of preference in degrees, of the columns that lie about
// as far from the centre as one. A single column's random wiring moves its selectivity by a fifth.
func (c *curves) ring(g measure.Grid, like int) (selectivity, miss float64) {
	const halfWidth = 0.45 // in columns
	var selectivities, misses []float64
	for column, z := range c.wired {
		one := c.of(g, column)
		if v := one.vector(); z != 0 && !cmplx.IsNaN(v) && math.Abs(one.distance-cmplx.Abs(fromCentre(g, like, c.centre))) < halfWidth {
			selectivities, misses = append(selectivities, cmplx.Abs(v)), append(misses, math.Abs(cmplx.Phase(v/complex128(z)))*90/math.Pi)
		}
	}
	return stat.Mean(selectivities, nil), stat.Mean(misses, nil)
}

func (t *tuning) observe(f *sim.Frame, g measure.Grid, probe int) {
	now := t.now.of(g, probe)
	wired := func(c *curves) float64 { return measure.Preference(complex128(c.wired[probe])) * 180 / math.Pi }
	plot := &sim.Plot{
		X: sim.Axis{Label: "bar − wired preference", Unit: "°", Range: sim.Range{Min: -90, Max: 90}, Fixed: true},
		Y: sim.Axis{Label: "rate at the probe", Unit: "Hz", Range: sim.Range{Max: 10}},
	}
	if t.earlier.measured > 0 {
		plot.Series = append(plot.Series, t.earlier.of(g, probe).series(wired(&t.earlier)))
	}
	plot.Series = append(plot.Series, now.series(wired(&t.now)))
	miss := math.Remainder(cmplx.Phase(now.vector())*90/math.Pi-wired(&t.now), 180)
	f.SetView("tuning", func() sim.Data { return plot })
	f.SetMeasure("osi", func() float64 { return cmplx.Abs(now.vector()) })
	f.SetMeasure("tuning_error", func() float64 { return miss })
	ringSelectivity, ringMiss := t.now.ring(g, probe)
	f.SetMeasure("ring_osi", func() float64 { return ringSelectivity })
	f.SetMeasure("ring_tuning_error", func() float64 { return ringMiss })
}
