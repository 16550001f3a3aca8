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

func (t Train) intervals() []float64 {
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
			average, deviation := stat.PopMeanStdDev(train.intervals(), nil)
			cv.add(deviation / average)
		}
	}
	return cv.value()
}

// PairCorrelation is Pearson's correlation between the spike counts of two
// cells, in bins of the given width between two times, averaged over all pairs
// of cells that have at least five spikes and whose counts vary.
func PairCorrelation(cells []Train, from, to, bin float64) float64 {
	// Keeps a spike on a bin's edge in that bin, whatever the rounding of its time.
	const nudge = 1e-6
	bins := int((to-from)/bin + nudge)
	if bins < 2 {
		return math.NaN()
	}
	// With each cell's counts centred and scaled to unit length, the squared
	// length of their sum is the sum of all correlations, the cells' own included.
	sum, counts := make([]float64, bins), make([]float64, bins)
	used := 0.0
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
		if length := floats.Norm(counts, 2); length > 0 {
			floats.AddScaled(sum, 1/length, counts)
			used++
		}
	}
	if used < 2 {
		return math.NaN()
	}
	return (floats.Dot(sum, sum) - used) / (used * (used - 1))
}

// Contrast is the standard deviation over the mean of a map of rates.
func Contrast(rates []float32) float64 {
	wide := make([]float64, len(rates))
	for i, r := range rates {
		wide[i] = float64(r)
	}
	average, deviation := stat.PopMeanStdDev(wide, nil)
	return deviation / average
}
