package recording

import (
	"math"
	"slices"

	"striate/sim"
	"striate/sim/measure"
)

// furthest is the longest distance at which correlation is measured, in columns.
const furthest = 25

// trains lists the spikes of some cells within the window.
func (a *Activity) trains(cells []int32) []measure.Train {
	trains, index := make([]measure.Train, len(cells)), newPlaces(cells)
	a.sample.each(a.firstStep, func(step int, cell int32) {
		if i, ok := index.of(cell); ok {
			trains[i] = append(trains[i], float64(step)*a.dt)
		}
	})
	return trains
}

// intervalHistogram has bins of equal ratio, since bursts and the gaps between them differ a hundredfold.
func intervalHistogram(trains []measure.Train) *sim.Plot {
	const binsPerDecade = 12
	var decades []float64
	for _, t := range trains {
		for _, interval := range t.Intervals() {
			// The nudge keeps an interval of exactly 10 ms in one bin, whatever its rounding.
			decades = append(decades, math.Log10(max(interval, 1))+1e-6)
		}
	}
	bars := sim.Histogram(decades, 1.0/binsPerDecade, sim.Range{Max: 2.99})
	for i, x := range bars.X {
		bars.X[i] = math.Pow(10, x)
	}
	return &sim.Plot{X: sim.Axis{Label: "interval", Unit: "ms", Log: true}, Y: sim.Axis{Label: "share of intervals"}, Series: []sim.Series{bars}}
}

// A Pair is two sampled columns, with the mean correlation between a cell of each.
type Pair struct {
	A, B                  int
	Distance, Correlation float64
}

// Pairs lists those whose correlation is defined.
func (a *Activity) Pairs() []Pair { return a.profile().pairs }

// A correlationProfile is the mean correlation of pairs of cells against their distance.
type correlationProfile struct {
	distance, correlation []float64
	pairs                 []Pair
	local                 float64
	fit                   measure.Decay
}

// correlate averages over all pairs of sampled columns, by their distance to the nearest column.
func (a *Activity) correlate(trains []measure.Train, cells []int32, perColumn int) correlationProfile {
	l := a.layout
	var groups []measure.Ensemble
	var columns []int
	for i := 0; i < len(cells); i += perColumn {
		column, _ := l.Locate(cells[i])
		groups = append(groups, measure.NewEnsemble(trains[i:i+perColumn], a.Window.Min, a.Window.Max, binLength))
		columns = append(columns, column)
	}
	reach := min(furthest, l.Cols/2)
	if !l.Periodic {
		reach = min(furthest, l.Cols-1)
	}
	rings := make([]struct{ distance, correlation, pairs float64 }, reach+1)
	pairs := make([]Pair, 0, len(groups)*(len(groups)+1)/2)
	add := func(a, b int, d, c float64) {
		if ring := &rings[int(d+0.5)]; !math.IsNaN(c) {
			ring.distance += d
			ring.correlation += c
			ring.pairs++
			pairs = append(pairs, Pair{a, b, d, c})
		}
	}
	for i, g := range groups {
		add(columns[i], columns[i], 0, g.Within())
		for j, other := range groups[:i] {
			if d := l.Distance(columns[i], columns[j]); int(d+0.5) <= reach {
				add(columns[i], columns[j], d, g.With(other))
			}
		}
	}
	nearest := rings[0]
	if perColumn == 1 {
		nearest = rings[1]
	}
	p := correlationProfile{pairs: pairs, local: nearest.correlation / nearest.pairs}
	for _, ring := range rings {
		if ring.pairs > 0 {
			p.distance = append(p.distance, l.Spacing*ring.distance/ring.pairs)
			p.correlation = append(p.correlation, ring.correlation/ring.pairs)
		}
	}
	p.fit = measure.FitDecay(p.distance, p.correlation)
	return p
}

func (p correlationProfile) plot(unit string) *sim.Plot {
	const points = 80
	fitted := sim.Series{Name: "fit"}
	for i := 0; i <= points && !math.IsNaN(p.fit.Floor); i++ {
		d := slices.Max(p.distance) * float64(i) / points
		fitted.X, fitted.Y = append(fitted.X, d), append(fitted.Y, p.fit.At(d))
	}
	return &sim.Plot{
		X: sim.Axis{Label: "distance", Unit: unit}, Y: sim.Axis{Label: "correlation", Range: sim.Range{Max: 0.01}},
		Series: []sim.Series{{Name: "measured", X: p.distance, Y: p.correlation, Mark: sim.MarkDots}, fitted},
	}
}

// The regimes. Scripts see their numbers.
const (
	silent = iota
	saturated
	asynchronous
	bursty
	patterned
)

var regimes = [...]string{silent: "silent", saturated: "saturated", asynchronous: "asynchronous", bursty: "bursty", patterned: "patterned"}

// regimeOf names what a sheet does, given the mean number of spikes in a column too.
// An undefined CV or correlation counts for nothing.
func regimeOf(rate, cv, correlation, contrast, spikes float64) float64 {
	// Chance alone gives counts a contrast of 1/√spikes.
	contrast = math.Sqrt(max(0, contrast*contrast-1/spikes))
	switch {
	case math.IsNaN(rate):
		return rate
	case rate < 0.1:
		return silent
	case rate > 100 && contrast < 0.5 && !(cv > 0.5):
		return saturated
	case correlation > 0.1 && contrast < 1:
		return bursty
	case contrast > 0.5:
		return patterned
	}
	return asynchronous
}
