package malsburg

import (
	"math"
	"math/cmplx"
	"slices"
)

// A tuning is one E cell's signal for each bar.
type tuning [bars]float64

// test shows every bar without learning.
func (c *circuit) test(weights [][fibres]float64) []tuning {
	cells, a := make([]tuning, len(weights)), newActivity(len(weights))
	for bar := range bars {
		c.answer(a, weights, bar)
		for k, signal := range a.signalE {
			cells[k][bar] = signal
		}
	}
	return cells
}

// A class is a kind of tuning.
type class int

const (
	silent class = iota
	unimodal
	multimodal
)

// classify counts the runs of neighbouring bars that make a cell fire, and those bars.
// A cell that fires for all is not tuned, and goes with the multimodal ones.
func (t tuning) classify() (kind class, answered int) {
	runs := 0
	for bar, signal := range t {
		if signal > 0 {
			answered++
			if t[(bar+1)%bars] == 0 {
				runs++
			}
		}
	}
	switch {
	case answered == 0:
		return silent, 0
	case runs == 1:
		return unimodal, answered
	}
	return multimodal, answered
}

// z is the mean of exp(2iθ) over the bars, weighted by the signals, or 0 for a silent cell.
func (t tuning) z() complex128 {
	var z complex128
	total := 0.0
	for bar, signal := range t {
		z += cmplx.Rect(signal, 2*barAngle(bar))
		total += signal
	}
	if total == 0 {
		return 0
	}
	return z / complex(total, 0)
}

// census counts the cells of each class, and gives the mean width in degrees of the unimodal ones.
func census(cells []tuning) (counts [3]float64, width float64) {
	for _, t := range cells {
		kind, answered := t.classify()
		if counts[kind]++; kind == unimodal {
			width += float64(answered) * 180 / bars
		}
	}
	return counts, width / counts[unimodal]
}

// neighbourAngle is the mean angle in degrees between the preferences of neighbours that both fire.
func neighbourAngle(cortex hexagon, cells []tuning) float64 {
	z := make([]complex128, len(cells))
	for k, t := range cells {
		z[k] = t.z()
	}
	total, pairs := 0.0, 0.0
	for k, near := range cortex.near {
		for _, other := range near {
			if turn := z[k] * cmplx.Conj(z[other]); turn != 0 {
				total += math.Abs(cmplx.Phase(turn)) * 90 / math.Pi
				pairs++
			}
		}
	}
	return total / pairs
}

// meanTuning averages the cells' tunings, each turned to have its best bar in the middle.
func meanTuning(cells []tuning) (mean tuning) {
	for _, t := range cells {
		best := slices.Index(t[:], slices.Max(t[:]))
		for n := range mean {
			mean[n] += t[(best+n-bars/2+bars)%bars] / float64(len(cells))
		}
	}
	return mean
}
