package imaging

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"striate/sim"
)

// This file holds a list of stimuli against the pictures themselves. Responses follow the orientation
// nearly as a cosine, so the right list explains most of how the pictures differ, and a wrong one does not.

// mostCompared bounds the layers of a stack that are compared in pairs.
const mostCompared = 400

// layerCovariance is that of the fine detail of each pair of layers, or nil for a stack with too many. Detail is
// the difference between nearby pixels, which leaves out uneven light. Each layer's is taken a pixel away from
// the other's, which leaves out pixel noise.
func (r *reading) layerCovariance() *mat.SymDense {
	layers := r.array.re
	n := len(layers)
	if n > mostCompared {
		return nil
	}
	covariance, reach := mat.NewSymDense(n, nil), max(2, min(r.Cols, r.Rows)/64)
	here, next := mat.NewVecDense(n, nil), mat.NewVecDense(n, nil)
	for i := range samples(r.Sites()-(reach+1)*r.Cols, min(20_000, 100_000_000/(n*n))) {
		if j := i + reach*r.Cols; (i+1)%r.Cols > 0 && r.inside[i] && r.inside[i+1] && r.inside[j] && r.inside[j+1] {
			for k, layer := range layers {
				here.SetVec(k, zeroIfNaN(layer[j]-layer[i]))
				next.SetVec(k, zeroIfNaN(layer[j+1]-layer[i+1]))
			}
			covariance.RankTwo(covariance, 1, here, next)
		}
	}
	return covariance
}

func zeroIfNaN(v float32) float64 {
	if finite(v) {
		return float64(v)
	}
	return 0
}

// A tuningFit is how much of the differences between the pictures of a stack is explained.
type tuningFit struct {
	// byCosine is the share that a cosine of the orientation explains, and byBest the most that any two patterns could.
	byCosine, byBest float64
}

// fitCosine leaves out blanks, and the layers that are listed as lost.
func fitCosine(covariance *mat.SymDense, angles []float64, lost []int) (fit tuningFit) {
	var used []int
	var shown []float64
	for k, angle := range angles {
		if !math.IsNaN(angle) && !slices.Contains(lost, k) {
			used, shown = append(used, k), append(shown, angle)
		}
	}
	n := len(used)
	if n < 3 {
		return fit
	}
	var part mat.SymDense
	part.SubsetSym(covariance, used)
	// What all the pictures share is taken off.
	means := make([]float64, n)
	for i := range means {
		means[i] = floats.Sum(mat.Row(nil, i, &part)) / float64(n)
	}
	for i := range n {
		for j := i; j < n; j++ {
			part.SetSym(i, j, part.At(i, j)-means[i]-means[j]+floats.Sum(means)/float64(n))
		}
	}
	var eigen mat.EigenSym
	if !(part.Trace() > 0) || !eigen.Factorize(&part, false) {
		return fit
	}
	fit.byBest = floats.Sum(eigen.Values(nil)[n-2:]) / part.Trace()
	for _, wave := range cosineBasis(shown) {
		fit.byCosine += mat.Inner(wave, &part, wave) / part.Trace()
	}
	return fit
}

// cosineBasis makes cos 2θ and sin 2θ over some angles orthonormal, and orthogonal to a constant.
func cosineBasis(angles []float64) (basis []*mat.VecDense) {
	for _, wave := range []func(float64) float64{math.Cos, math.Sin} {
		v := make([]float64, len(angles))
		for i, angle := range angles {
			v[i] = wave(angle * math.Pi / 90)
		}
		floats.AddConst(-floats.Sum(v)/float64(len(v)), v)
		for _, earlier := range basis {
			floats.AddScaled(v, -floats.Dot(v, earlier.RawVector().Data), earlier.RawVector().Data)
		}
		if length := floats.Norm(v, 2); length > 1e-6 {
			floats.Scale(1/length, v)
			basis = append(basis, mat.NewVecDense(len(v), v))
		}
	}
	return basis
}

// usualOrders lists the ways in which laboratories order some conditions. The first two, evenly spaced
// orientations and directions, are the plain ones. The others have repeats or a blank.
func usualOrders(count int) (orders [][]float64) {
	orders = [][]float64{evenAngles(count, 1), evenAngles(count, 2-count%2)}
	blank := []float64{math.NaN()}
	for repeats := 1; repeats <= count/3; repeats++ {
		each := count / repeats
		if each*repeats != count {
			continue
		}
		var cycles [][]float64
		for halfTurns := 1; halfTurns <= 2; halfTurns++ {
			if each >= 3*halfTurns && each%halfTurns == 0 {
				cycles = append(cycles, evenAngles(each, halfTurns))
			}
			if shown := evenAngles(each-1, halfTurns); len(shown) >= 4*halfTurns && len(shown)%halfTurns == 0 {
				cycles = append(cycles, slices.Concat(shown, blank), slices.Concat(blank, shown))
			}
		}
		for _, cycle := range cycles {
			var blocks []float64
			for _, angle := range cycle {
				blocks = append(blocks, slices.Repeat([]float64{angle}, repeats)...)
			}
			orders = append(orders, slices.Repeat(cycle, repeats), blocks)
		}
	}
	return orders
}

// guessedFit is the share of the best possible fit below which a guessed list of stimuli is doubted.
const guessedFit = 0.8

// guessStimuli finds the usual order that suits the pictures best. Labels, if not nil, number each layer's
// condition. The doubt, if not empty, says why the file's own list was not used.
func (r *reading) guessStimuli(labels []float64, doubt string) ([]float64, error) {
	if labels == nil {
		along, err := r.conditionAxis(0)
		if err != nil {
			return nil, err
		}
		for i := range r.array.re {
			labels = append(labels, float64(r.array.place(i, along)))
		}
	}
	conditions := stimuliOf(labels)
	perLayer := func(order []float64) (angles []float64) {
		for _, label := range labels {
			if k := slices.Index(conditions, label); k >= 0 {
				label = order[k]
			}
			angles = append(angles, label)
		}
		return angles
	}
	const costOfOddity = 0.03 // an order with repeats or a blank must fit this much better than a plain one
	orders, covariance := usualOrders(len(conditions)), r.covariance()
	best, bestFit, bestScore := 0, tuningFit{}, math.Inf(-1)
	for k := 0; k < len(orders) && covariance != nil; k++ {
		fit := fitCosine(covariance, perLayer(orders[k]), r.lost)
		if score := fit.byCosine - costOfOddity*indicator(k > 1); score > bestScore+1e-6 {
			best, bestFit, bestScore = k, fit, score
		}
	}
	angles := anglesText(orders[best])
	r.say("responses to %d conditions, taken to be %s degrees, which suits the pictures best", len(conditions), angles)
	alternatives := []sim.Alternative{textAlternative("These are right", "angles", anglesText(perLayer(orders[best])))}
	switch {
	case doubt != "":
	case best > 1:
		doubt = "The pictures suggest a blank or repeats among the conditions."
		alternatives = append(alternatives, textAlternative("Space them evenly", "angles", anglesText(perLayer(orders[0]))))
	case !(bestFit.byCosine > guessedFit*bestFit.byBest):
		doubt = "The pictures do not show that the stimuli are evenly spaced and in order."
	default:
		return perLayer(orders[best]), nil
	}
	r.warn(fmt.Sprintf("%s The stimuli were taken to be %s degrees; give the true ones with --angles.", doubt, angles), alternatives...)
	return perLayer(orders[best]), nil
}

// isFair gives a stated list more credit than a guess gets, and more still where artefacts make up much of the pictures.
func (fit tuningFit) isFair() bool { return fit.byCosine >= max(0.55, 0.75*fit.byBest)*fit.byBest }

// checkTuning warns if the pictures do not follow their stated stimuli, as when the layers were saved in the order of showing.
func (r *reading) checkTuning(angles []float64, from string) {
	covariance := r.covariance()
	if covariance == nil || len(orientationsOf(angles)) < 3 {
		return
	}
	if widestGap(angles) > 91 {
		r.warn(fmt.Sprintf("The stimuli %s leave out more than half of all orientations. Check --angles and --units.", from))
		return
	}
	fit := fitCosine(covariance, angles, r.lost)
	if fit.isFair() || r.followsOnAverage(angles) {
		return
	}
	var alternatives []sim.Alternative
	for _, order := range usualOrders(len(angles)) {
		if other := fitCosine(covariance, order, r.lost); other.byCosine > guessedFit*other.byBest && alternatives == nil && r.array.angles == nil {
			alternatives = append(alternatives, textAlternative("Use the order that fits", "angles", anglesText(order)))
		}
	}
	r.warn(fmt.Sprintf("The responses do not follow the stimuli %s as tuning to orientation would. Either they are mostly noise, or the layers are in another order than --angles gives.", from), alternatives...)
}
