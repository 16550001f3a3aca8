package wilsoncowan

import (
	"math"
	"slices"
	"strings"

	"striate/sim"
	"striate/sim/internal/engine/plane"
)

// Model declares the model.
func Model() *sim.Model {
	return &sim.Model{
		Name:     "wilsoncowan",
		Title:    "Wilson-Cowan field",
		Summary:  "Excitatory and inhibitory rates on a plane break into still or oscillating patterns.",
		Source:   "Colliaux 2011, Models of the formation of V1 and of its dynamics, section 3.5.2",
		TimeUnit: "τ", Until: 400, Pace: 20,
		Params: slices.Concat(params(), plane.LatticeParams(96, 0.5)),
		Views: slices.Concat(plane.PatternViews("The excitatory rate E."), []sim.View{
			{Name: "inhibition", Title: "Inhibitory activity", Kind: sim.KindScalar, Help: "The inhibitory rate I."},
			plane.KernelView("The weight of each path against distance."),
		}),
		Measures: slices.Concat(plane.PatternMeasures(nil), []sim.Measure{
			{
				Name: "frequency", Title: "Angular frequency", Unit: "1/τ", Decimals: 2,
				Help: "Root of mean (dE/dt)² over mean E², over about the last 20 τ. A still pattern has 0.",
			},
			{Name: "predicted_frequency", Title: "Predicted", Unit: "1/τ", Decimals: 2, Help: "Angular frequency of the wave that grows fastest."},
		}),
		Shown:  []string{"activity", "dispersion", "amplitude_over_time", "activity_spectrum"},
		Memory: func(v sim.Values) float64 { return plane.Memory(plane.Square(v), 8) },
		New:    newState,

		AsEquations: asEquations,
	}
}

func params() []sim.Param {
	all := []sim.Param{{
		Name: "mu", Title: "Excitability", Symbol: "μ", Group: "Strengths",
		Default: sim.Number(0.76), Range: sim.Range{Max: 5}, Slider: sim.Range{Min: 0.5, Max: 1.2},
		Help: "Factor on both paths from the excitatory population. A pattern forms above a critical value.",
	}}
	title := func(path int) string {
		return strings.ToUpper(pathNames[path][:1]) + " to " + strings.ToUpper(pathNames[path][1:])
	}
	for path, a := range [...]float64{ee: 2, ie: 1, ei: 1.5, ii: 0} {
		all = append(all, sim.Param{
			Name: "a_" + pathNames[path], Title: title(path), Symbol: "a" + strings.ToUpper(pathNames[path]), Group: "Strengths",
			Default: sim.Number(a), Range: sim.Range{Max: 20}, Slider: sim.Range{Max: 6}, Help: "Strength of the path from " + title(path) + ".",
		})
	}
	for path, s := range [...]float64{ee: 1, ie: 3, ei: 1, ii: 3} {
		all = append(all, sim.Param{
			Name: "s_" + pathNames[path], Title: title(path), Symbol: "s" + strings.ToUpper(pathNames[path]), Unit: plane.Unit, Group: plane.KernelGroup,
			Default: sim.Number(s), Range: sim.Range{Min: 0.7, Max: 100}, Slider: sim.Range{Min: 0.7, Max: 8},
			Help: "Standard deviation of the path from " + title(path) + ".",
		})
	}
	return all
}

func (s *state) Observe(f *sim.Frame) {
	v, frequency := f.Params, math.Sqrt(s.speeds/s.squares)
	fastest := plane.ShowPattern(f, plane.Signed(s.Grid, s.now.Re, "E", 0.02), 0.3, func(k float64) complex128 { return eigenvalue(v, k) })
	inhibition := plane.Signed(s.Grid, s.now.Im, "I", 0.02)
	var profiles []plane.Profile
	for path, name := range pathNames {
		deviation := width(v, path)
		profiles = append(profiles, plane.Profile{Name: strings.ToUpper(name), Weight: func(r float64) float64 {
			return strength(v, path) * math.Exp(-r*r/(2*deviation*deviation)) / (2 * math.Pi * deviation * deviation)
		}})
	}
	plane.ShowKernel(f, plane.Unit, 12, profiles...)
	f.SetView("inhibition", func() sim.Data { return inhibition })
	f.SetMeasure("frequency", func() float64 { return frequency })
	f.SetMeasure("predicted_frequency", func() float64 { return math.Abs(imag(eigenvalue(v, fastest()))) })
}
