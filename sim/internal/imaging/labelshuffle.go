package imaging

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"striate/sim/measure"
)

// This file tests for a map by shuffling the labels of the trials. The test must not depend on the map that
// the true labels give, not even on its period, so it looks at several scales and takes the most telling.

// LabelChance is the share of shuffles of the trials' labels that give as strong a map as the true ones. It is NaN without repeats.
func (m *Map) LabelChance() float64 {
	if m.labelTest == nil || !m.HasTrials() {
		return math.NaN()
	}
	return m.labelTest().chance
}

// A labelTest is the outcome of the shuffles.
type labelTest struct {
	chance float64
	// products are the [detailProducts] of the layers that show a stimulus, at the scale at which the true labels stand out most.
	products *mat.SymDense
	angles   []float64
}

// prepareLabelShuffle makes the test ready for the layers' stimuli, unless the layers are too many.
func (r *reading) prepareLabelShuffle(angles []float64) {
	var layers [][]float32
	var shown []float64
	for k, layer := range r.array.re {
		if !math.IsNaN(angles[k]) && !r.isLost(k) {
			layers, shown = append(layers, layer), append(shown, angles[k])
		}
	}
	g := r.Grid
	if g.Mask = measure.NewMask(r.inside); len(layers) <= mostCompared && r.labelTest == nil {
		r.labelTest = sync.OnceValue(func() labelTest { return shuffleLabels(g, layers, shown) })
	}
}

// shuffleLabels finds the share of shuffles in which a cosine of the orientation explains as much as it does with the true labels.
func shuffleLabels(g measure.Grid, layers [][]float32, angles []float64) labelTest {
	test, basis := labelTest{chance: 1, angles: angles}, cosineBasis(angles)
	if len(basis) == 0 {
		return test
	}
	const mostSquares = 96 // a side
	// The true labels come first, and then each shuffle.
	labels := mat.NewDense((shuffles+1)*len(basis), len(layers), nil)
	for k := range shuffles + 1 {
		for i, wave := range basis {
			labels.SetRow(k*len(basis)+i, wave.RawVector().Data)
			shuffle(wave.RawVector().Data, k)
		}
	}
	strongest := slices.Repeat([]float64{math.Inf(-1)}, shuffles+1)
	side := min(g.Cols, g.Rows)
	for factor := (side + mostSquares - 1) / mostSquares; side/factor >= leastSide; factor *= 2 {
		var weighted mat.Dense
		products := detailProducts(newBinning(g, factor), layers)
		weighted.Mul(labels, products)
		explained := make([]float64, shuffles+1)
		for row := range labels.RawMatrix().Rows {
			explained[row/len(basis)] += floats.Dot(weighted.RawRowView(row), labels.RawRowView(row))
		}
		mean, deviation := stat.MeanStdDev(explained, nil)
		if (explained[0]-mean)/deviation > strongest[0] {
			test.products = products
		}
		for k := 0; k < len(explained) && deviation > 0; k++ {
			strongest[k] = max(strongest[k], (explained[k]-mean)/deviation)
		}
	}
	count := 0.0
	for _, strength := range strongest {
		count += indicator(strength >= strongest[0]-1e-9)
	}
	test.chance = count / (shuffles + 1)
	return test
}

// followsOnAverage tells whether the means of repeated stimuli follow their angles, although noise may
// hide that in single trials. Means follow wrong labels by chance, so shuffled ones must do far worse.
func (r *reading) followsOnAverage(angles []float64) bool {
	const clearChance = 0.002
	stimuli := stimuliOf(angles)
	if r.prepareLabelShuffle(angles); r.labelTest == nil || 2*len(stimuli) > len(angles) || r.labelTest().chance > clearChance {
		return false
	}
	test := r.labelTest()
	shares := mat.NewDense(len(stimuli), len(test.angles), nil)
	for i, stimulus := range stimuli {
		row := shares.RawRowView(i)
		for k, angle := range test.angles {
			row[k] = indicator(angle == stimulus)
		}
		floats.Scale(1/max(floats.Sum(row), 1), row)
	}
	var means mat.Dense
	means.Product(shares, test.products, shares.T())
	return fitCosine(mat.NewSymDense(len(stimuli), means.RawMatrix().Data), stimuli, nil).isFair()
}

// detailProducts has the scalar product of the detail of each pair of layers. Detail is the difference between neighbouring
// squares. What all layers share, such as the vessels, is taken off in any strength, since the lamp scales it.
func detailProducts(b binning, layers [][]float32) *mat.SymDense {
	var pairs [][2]int
	for i, j := range neighbourPairs(b.Grid, where(b.Grid, b.Mask.Holds)) {
		pairs = append(pairs, [2]int{i, j})
	}
	products := mat.NewSymDense(len(layers), nil)
	if len(pairs) == 0 {
		return products
	}
	details, shared := mat.NewDense(len(layers), len(pairs), nil), make([]float64, len(pairs))
	for k, layer := range layers {
		squares, detail := bin(b, layer), details.RawRowView(k)
		for i, pair := range pairs {
			detail[i] = float64(squares[pair[0]]) - float64(squares[pair[1]])
		}
		floats.Add(shared, detail)
	}
	for k := 0; k < len(layers) && floats.Dot(shared, shared) > 0; k++ {
		floats.AddScaled(details.RawRowView(k), -floats.Dot(details.RawRowView(k), shared)/floats.Dot(shared, shared), shared)
	}
	products.SymOuterK(1, details)
	return products
}
