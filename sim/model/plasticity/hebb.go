package plasticity

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"striate/sim"
)

// eyes is the input of Hebb's rule: each eye has one Gaussian signal of variance 1, and
// each of its inputs carries that with noise of its own.
type eyes struct{ correlation, noise float64 }

func eyesOf(v sim.Values) eyes { return eyes{v.Float("correlation"), v.Float("noise")} }

// byEye splits inputs or weights between the eyes.
func byEye(all []float64) (left, right []float64) { return all[:len(all)/2], all[len(all)/2:] }

// ceiling is the bound on a weight under subtraction, at which the left eye has the whole sum.
func ceiling(weights []float64) float64 { return 1 / float64(len(weights)/2) }

// dominance runs from −1, for a neuron that only the left eye drives, to 1.
func dominance(weights []float64) float64 {
	left, right := byEye(weights)
	return (floats.Sum(right) - floats.Sum(left)) / floats.Sum(weights)
}

func (s *state) startHebb(bias float64) {
	left, right := byEye(s.weights)
	floats.Scale((1-bias)/2/floats.Sum(left), left)
	floats.Scale((1+bias)/2/floats.Sum(right), right)
	s.normalise()
}

// learnHebb applies Δw = α·y·x, and then normalises.
func (s *state) learnHebb() (y float64) {
	c := s.eyes.correlation
	signal := sim.Point{X: s.stream.NormFloat64()}
	signal.Y = c*signal.X + math.Sqrt(1-c*c)*s.stream.NormFloat64()
	for i := range s.x {
		s.x[i] = s.eyes.noise * s.stream.NormFloat64()
	}
	left, right := byEye(s.x)
	floats.AddConst(signal.X, left)
	floats.AddConst(signal.Y, right)
	s.inputs[s.shown%keptInputs] = signal

	y = floats.Dot(s.weights, s.x)
	floats.AddScaled(s.weights, s.rate*y, s.x)
	s.normalise()
	return y
}

func (s *state) normalise() {
	if s.rule == ruleSubtractive {
		subtract(s.weights)
	} else {
		divide(s.weights)
	}
}

// subtract brings the sum back to 1 by the same amount from each weight. What a weight at
// 0 or at the ceiling cannot give or take is shared among the others.
func subtract(weights []float64) {
	const rounding = 1e-12
	top, shift := ceiling(weights), (floats.Sum(weights)-1)/float64(len(weights))
	// Each pass but the last brings another weight to a bound.
	for range len(weights) + 1 {
		excess, canFall, canRise := -1.0, 0.0, 0.0
		for i, w := range weights {
			w = max(0, min(w-shift, top))
			weights[i], excess = w, excess+w
			if w > 0 {
				canFall++
			}
			if w < top {
				canRise++
			}
		}
		switch {
		case excess > rounding:
			shift = excess / canFall
		case excess < -rounding:
			shift = excess / canRise
		default:
			return
		}
	}
}

// divide brings the length back to 1, with no weight negative. Some weight is always left,
// since Hebb's step can only raise the new weights' product with the old.
func divide(weights []float64) {
	for i, w := range weights {
		weights[i] = max(w, 0)
	}
	floats.Scale(1/math.Sqrt(floats.Dot(weights, weights)), weights)
}

func (e eyes) observe(f *sim.Frame, now snapshot, rule string) {
	left, right := byEye(now.weights)
	// Each eye's weights as one number, in the measure that the rule holds at 1.
	norm, top := 1.0, ceiling(now.weights)
	if rule == ruleDivisive {
		norm, top = 2, math.Sqrt(top)
	}
	w := sim.Point{X: floats.Norm(left, norm), Y: floats.Norm(right, norm)}

	f.SetMeasure("dominance", func() float64 { return dominance(now.weights) })
	f.SetView("weights", func() sim.Data {
		return weightPlot(len(now.weights), sim.Range{Max: top}, weightBars("left eye", left, 0), weightBars("right eye", right, len(left)))
	})
	f.SetView("inputs", func() sim.Data {
		const reach = 3.5
		scale := 0.9 * reach / math.Hypot(w.X, w.Y)
		return square("left eye", "right eye", sim.Range{Min: -reach, Max: reach},
			path("signals", sim.MarkDots, now.inputs...), arrow("direction of w", sim.Point{}, sim.Point{X: scale * w.X, Y: scale * w.Y}))
	})
	f.SetView("normalisation", func() sim.Data { return e.normalisation(w, rule) })
}

// normalisation draws the mean of Hebb's step for one input an eye, Δw ∝ (L + C·R, C·L + R),
// much enlarged, and the way back to the weights that are allowed.
func (e eyes) normalisation(w sim.Point, rule string) *sim.Plot {
	const enlarged = 0.4
	grown := sim.Point{X: w.X + enlarged*(w.X+e.correlation*w.Y), Y: w.Y + enlarged*(w.Y+e.correlation*w.X)}
	back, allowed := []float64{grown.X, grown.Y}, arc("allowed", math.Pi/2)
	if rule == ruleSubtractive {
		subtract(back)
		allowed = path("allowed", sim.MarkLine, sim.Point{X: 1}, sim.Point{Y: 1})
	} else {
		divide(back)
	}
	return square("left eye's weight", "right eye's weight", sim.Range{Min: -0.2, Max: 1.5},
		path("w", sim.MarkDots, w), thin(allowed), arrow("Hebb", w, grown), arrow("normalise", grown, sim.Point{X: back[0], Y: back[1]}))
}
