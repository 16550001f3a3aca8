package measure

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// fewestSpikes is how many spikes a cell needs for its statistics to count.
const fewestSpikes = 5

// A Train is the times of one cell's spikes in ms, in rising order.
type Train []float64

// Intervals lists the times between the spikes.
func (t Train) Intervals() []float64 {
	if len(t) < 2 {
		return nil
	}
	return floats.SubTo(make([]float64, len(t)-1), t[1:], t[:len(t)-1])
}

// CV is the standard deviation over the mean of a cell's intervals between
// spikes, averaged over the cells with at least five spikes. It is 0 for a clock
// and approaches 1 for a Poisson train; short windows read low.
func CV(cells []Train) float64 {
	var cv mean
	for _, train := range cells {
		if len(train) >= fewestSpikes {
			average, deviation := stat.PopMeanStdDev(train.Intervals(), nil)
			cv.add(deviation / average)
		}
	}
	return cv.value()
}

// An Ensemble is some cells' spike counts, prepared for Pearson's correlation. It
// leaves out cells that have fewer than five spikes or whose counts do not vary.
type Ensemble struct {
	// With each cell's counts centred and scaled to unit length, the product of two
	// such sums is the sum of the correlations of all pairs.
	sum   []float64
	cells float64
}

// NewEnsemble counts spikes in bins of the given width between two times.
func NewEnsemble(cells []Train, from, to, bin float64) Ensemble {
	// Keeps a spike on a bin's edge in that bin, whatever the rounding of its time.
	const nudge = 1e-6
	bins := max(0, int((to-from)/bin+nudge))
	e, counts := Ensemble{sum: make([]float64, bins)}, make([]float64, bins)
	for _, train := range cells {
		if len(train) < fewestSpikes {
			continue
		}
		clear(counts)
		for _, t := range train {
			if at := (t-from)/bin + nudge; at >= 0 && int(at) < bins {
				counts[int(at)]++
			}
		}
		floats.AddConst(-stat.Mean(counts, nil), counts)
		if length := math.Sqrt(floats.Dot(counts, counts)); length > 0 {
			floats.AddScaled(e.sum, 1/length, counts)
			e.cells++
		}
	}
	return e
}

// Within is the mean correlation over all pairs of the ensemble's cells.
func (e Ensemble) Within() float64 {
	if e.cells < 2 {
		return math.NaN()
	}
	return (floats.Dot(e.sum, e.sum) - e.cells) / (e.cells * (e.cells - 1))
}

// With is the mean correlation between a cell of this ensemble and one of another,
// which must have the same bins.
func (e Ensemble) With(other Ensemble) float64 {
	return floats.Dot(e.sum, other.sum) / (e.cells * other.cells)
}

// Bimodality is Sarle's coefficient, (skewness² + 1)/kurtosis. It is 1/3 for a
// Gaussian, 5/9 for a flat or an exponential distribution, and 1 for two sharp peaks.
func Bimodality(samples []float64) float64 {
	const steady = 1e-12 // the variance of a constant, up to rounding
	variance := stat.Moment(2, samples, nil)
	if len(samples) < fewestSpikes || variance < steady {
		return math.NaN()
	}
	third := stat.Moment(3, samples, nil)
	return (third*third/variance + variance*variance) / stat.Moment(4, samples, nil)
}

// Contrast is the standard deviation over the mean of a map of rates.
func Contrast(rates []float32) float64 {
	average, deviation := stat.PopMeanStdDev(doubles(rates), nil)
	return deviation / average
}

// Correlation is Pearson's correlation between two maps, site by site.
func Correlation(a, b []float32) float64 { return stat.Correlation(doubles(a), doubles(b), nil) }

func doubles(values []float32) []float64 {
	wide := make([]float64, len(values))
	for i, v := range values {
		wide[i] = float64(v)
	}
	return wide
}
