package compare

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"striate/presets"
	"striate/sim"
)

// farthest is the most that one measure counts for. One that a map lacks for want of pinwheels counts as much.
const farthest = 10

// The verdicts on a row that is ranked.
const (
	IsControl = "the control"
	Nearer    = "beats noise"
	Undecided = "not told from noise"
	Farther   = "worse than noise"
)

// A Row is one scenario's place in a ranking. Its numbers are NaN where they are undefined, and all are if it is not ranked.
type Row struct {
	presets.Preset
	// Seeds is the number of its maps that were measured, and Map is part of the first.
	Seeds int
	Map   *sim.OrientationMap
	// Values are the means over the seeds. All intervals are at 95%.
	Values           Values
	Intervals        [len(Measures)]sim.Range
	Distance         float64
	DistanceInterval sim.Range
	// Verdict says how it fares against the control, or why it is not ranked.
	Verdict string

	// slopes say how the distance grows with each value, and ownHalfWidth how uncertain the seeds leave it.
	slopes       Values
	ownHalfWidth float64
}

// Ranked tells whether the row has a distance.
func (r Row) Ranked() bool { return !math.IsNaN(r.Distance) }

// Rank orders the scenarios that have a result so far, the nearest first and those without a distance last.
func (c *Comparison) Rank(ref Reference) []Row {
	var rows []Row
	for i, p := range c.scenarios {
		if samples := c.samplesOf(i); len(samples) > 0 {
			rows = append(rows, newRow(p, samples, ref))
		}
	}
	for i := range rows {
		if rows[i].Ranked() && rows[0].Name == control && rows[0].Ranked() {
			rows[i].Verdict = rows[i].against(rows[0], ref)
		}
	}
	order := func(r Row) float64 { return map[bool]float64{true: r.Distance, false: math.Inf(1)}[r.Ranked()] }
	slices.SortStableFunc(rows, func(a, b Row) int { return cmp.Compare(order(a), order(b)) })
	return rows
}

func newRow(p presets.Preset, samples []sample, ref Reference) Row {
	unknown := sim.Range{Min: math.NaN(), Max: math.NaN()}
	r := Row{Preset: p, Seeds: len(samples), Map: samples[0].picture, Verdict: samples[len(samples)-1].unfit, Distance: math.NaN(), DistanceInterval: unknown}
	for i := range Measures {
		var only Values
		only[i] = 1
		if r.Values[i], r.Intervals[i] = math.NaN(), unknown; r.Verdict == "" {
			mean, halfWidth := estimate(samples, only)
			r.Values[i], r.Intervals[i] = mean, around(mean, halfWidth)
		}
	}
	if r.Verdict == "" {
		r.Distance, r.slopes = distance(r.Values, ref)
		_, r.ownHalfWidth = estimate(samples, r.slopes)
		r.DistanceInterval = around(r.Distance, math.Hypot(r.ownHalfWidth, halfWidthOf(r.slopes, ref.errors)))
	}
	return r
}

// distance is the root mean square of the differences from the reference, each in its measure's unit.
func distance(values Values, ref Reference) (d float64, slopes Values) {
	var squares []float64
	for i, m := range Measures {
		switch z := (values[i] - ref.Values[i]) / m.unit(); {
		case !ref.Has(i):
		case math.Abs(z) < farthest:
			squares, slopes[i] = append(squares, z*z), z/m.unit()
		default:
			squares = append(squares, farthest*farthest)
		}
	}
	if d = math.Sqrt(stat.Mean(squares, nil)); d > 0 {
		floats.Scale(1/(d*float64(len(squares))), slopes[:])
	}
	return d, slopes
}

// estimate gives the mean of a weighted sum of the measures, and the half-width of Student's interval over the seeds.
// A single map gets that of filtered noise of its size.
func estimate(samples []sample, weights Values) (mean, halfWidth float64) {
	sums := make([]float64, len(samples))
	var deviations Values
	for i, m := range Measures {
		deviations[i] = m.deviation(samples[0].area)
		for k := 0; k < len(samples) && weights[i] != 0; k++ {
			sums[k] += weights[i] * samples[k].values[i]
		}
	}
	if len(sums) == 1 {
		return sums[0], halfWidthOf(weights, deviations)
	}
	mean, deviation := stat.MeanStdDev(sums, nil)
	n := float64(len(sums))
	return mean, distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) * deviation / math.Sqrt(n)
}

// halfWidthOf is that of a weighted sum of values with independent standard errors.
func halfWidthOf(weights, errors Values) float64 {
	floats.Mul(weights[:], errors[:])
	return normal95 * floats.Norm(weights[:], 2)
}

// against says whether the interval of the difference of two distances leaves out zero. An error of the reference moves both.
func (r Row) against(noise Row, ref Reference) string {
	var slopes Values
	floats.SubTo(slopes[:], r.slopes[:], noise.slopes[:])
	switch doubt := floats.Norm([]float64{r.ownHalfWidth, noise.ownHalfWidth, halfWidthOf(slopes, ref.errors)}, 2); {
	case r.Name == control:
		return IsControl
	case r.Distance < noise.Distance-doubt:
		return Nearer
	case r.Distance > noise.Distance+doubt:
		return Farther
	}
	return Undecided
}
