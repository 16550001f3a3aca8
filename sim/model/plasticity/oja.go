package plasticity

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"striate/sim"
)

// A cloud is the input of Oja's rule: Gaussian, with a standard deviation of stretch along
// one axis in the plane of the first two inputs, and of 1 in every direction across it.
type cloud struct {
	axis    sim.Point
	stretch float64
}

func cloudOf(v sim.Values) cloud {
	sin, cos := math.Sincos(v.Float("angle") * math.Pi / 180)
	return cloud{sim.Point{X: cos, Y: sin}, v.Float("stretch")}
}

// along is the part of a vector that lies on the cloud's long axis.
func (c cloud) along(vector []float64) float64 { return c.axis.X*vector[0] + c.axis.Y*vector[1] }

// startOja points short weights in a random direction, so that both must be learned.
func (s *state) startOja() {
	const length = 0.2
	for i := range s.weights {
		s.weights[i] = s.stream.NormFloat64()
	}
	floats.Scale(length/floats.Norm(s.weights, 2), s.weights)
}

// learnOja applies Δw = α·y·(x − y·w).
func (s *state) learnOja() (y float64) {
	for i := range s.x {
		s.x[i] = s.stream.NormFloat64()
	}
	extra := (s.cloud.stretch - 1) * s.cloud.along(s.x)
	s.x[0] += extra * s.cloud.axis.X
	s.x[1] += extra * s.cloud.axis.Y
	s.inputs[s.shown%keptInputs] = sim.Point{X: s.x[0], Y: s.x[1]}

	y = floats.Dot(s.weights, s.x)
	rate := s.safeRate(floats.Dot(s.x, s.x) + 3*y*y)
	floats.Scale(1-rate*y*y, s.weights)
	floats.AddScaled(s.weights, rate*y, s.x)
	return y
}

func (c cloud) observe(f *sim.Frame, now snapshot) {
	f.SetMeasure("alignment", func() float64 { return math.Abs(c.along(now.weights)) / floats.Norm(now.weights, 2) })
	f.SetView("weights", func() sim.Data {
		return weightPlot(len(now.weights), sim.Range{Min: -1, Max: 1}, weightBars("w", now.weights, 0))
	})
	f.SetView("inputs", func() sim.Data {
		reach := 3 * c.stretch
		end := sim.Point{X: reach * c.axis.X, Y: reach * c.axis.Y}
		// A unit vector is drawn to two standard deviations, or it would be lost among the dots.
		tip := sim.Point{X: 2 * c.stretch * now.weights[0], Y: 2 * c.stretch * now.weights[1]}
		return square("input 1", "input 2", sim.Range{Min: -reach, Max: reach},
			path("inputs", sim.MarkDots, now.inputs...), thin(path("long axis", sim.MarkLine, sim.Point{X: -end.X, Y: -end.Y}, end)),
			arrow("w, enlarged", sim.Point{}, tip))
	})
}
