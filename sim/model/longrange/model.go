package longrange

import (
	"math"
	"math/cmplx"
	"slices"

	"striate/sim"
	"striate/sim/internal/engine/plane"
	"striate/sim/internal/imaging"
)

func isLinear(v sim.Values) bool { return v.Is("terms", "linear") }
func isCubic(v sim.Values) bool  { return !isLinear(v) }

// Model declares the model.
func Model() *sim.Model {
	return &sim.Model{
		Name:     "longrange",
		Title:    "Wolf's long-range model",
		Summary:  "Long-range competition keeps many waves alive at once, and with them π pinwheels per squared spacing.",
		Source:   "Wolf's model, as given in Colliaux 2011, Models of the formation of V1 and of its dynamics, section 3.3.2",
		TimeUnit: "τ", Until: 3000, Pace: 150,
		Params: slices.Concat(params(), plane.LatticeParams(128, 2), imaging.StartParams()),
		Views: []sim.View{
			plane.OrientationView(nil),
			plane.KernelView("The strength with which selectivity at a distance holds back growth, (2 − g)·G, as a share of its most."),
			{Name: "dispersion", Title: "Dispersion relation", Kind: sim.KindPlot, Help: "The rate at which a faint wave grows."},
		},
		Measures: []sim.Measure{{
			Name: "phase_bias", Title: "Bias among orientations", Decimals: 3,
			Help: "|mean z²| / mean |z|². It is near 0 if no pair of orientations is favoured, as the equation's symmetry demands.",
		}},
		Shown:  []string{"orientation", "against_animals", "pinwheel_density_over_time", "orientation_spectrum"},
		Memory: func(v sim.Values) float64 { return plane.Memory(plane.Square(v), 11) },
		Open:   imaging.Starting(newState),

		AsEquations: asEquations,
	}
}

func params() []sim.Param {
	const group = "Growth"
	return []sim.Param{
		{
			Name: "g", Title: "Local share", Symbol: "g", Group: plane.KernelGroup, When: isCubic,
			Default: sim.Number(0.98), Range: sim.Range{Max: 2}, Slider: sim.Range{Min: 0.98, Max: 2},
			Help: "How much of the saturation is local. At 2 there is no long range; far below 1 the map can collapse.",
		},
		{
			Name: "sigma", Title: "Range", Symbol: "σ", Unit: "Λ", Group: plane.KernelGroup, When: isCubic,
			Default: sim.Number(1.7), Range: sim.Range{Max: 20}, Slider: sim.Range{Max: 2.5},
			Help: "Standard deviation of the long-range Gaussian, in column spacings.",
		},
		{
			Name: "terms", Title: "Terms", Group: group, Default: sim.Choice("cubic"), Choices: []string{"cubic", "linear"},
			Help: "The whole equation; or its linear part alone, damped and driven by the noise.",
		},
		{
			Name: "r", Title: "Growth rate", Symbol: "r", Group: group, When: isCubic,
			Default: sim.Number(0.1), Range: sim.Range{Min: -1, Max: 1}, Slider: sim.Range{Min: -0.05, Max: 0.25},
			Help: "Rate at which a faint wave of the column spacing grows.",
		},
		{
			Name: "damping", Title: "Damping", Symbol: "−r", Group: group, When: isLinear, Log: true,
			Default: sim.Number(0.01), Range: sim.Range{Min: 0.0001, Max: 1},
			Help: "Rate at which that wave fades in the linear case, which has nothing else to bound it.",
		},
		{
			Name: "spacing", Title: "Column spacing", Symbol: "Λ", Unit: plane.Unit, Group: group,
			Default: sim.Number(5.82), Range: sim.Range{Min: 4, Max: 200}, Slider: sim.Range{Min: 5, Max: 24},
			Help: "Wavelength 2π/kc of the fastest wave. The default puts 22 across the sheet.",
		},
		{
			Name: "noise", Title: "Noise", Symbol: "η", Group: group,
			Default: sim.Number(0), Range: sim.Range{Max: 1}, Slider: sim.Range{Max: 0.05},
			Help: "Variance that white noise adds to each part of z at each site in unit time.",
		},
	}
}

func (s *state) Observe(f *sim.Frame) {
	v, z := f.Params, plane.ShowOrientation(f, s.Grid, s.z).Z
	sigma := max(v.Float("sigma"), 0.01)
	plane.ShowKernel(f, "Λ", 6, plane.Profile{Name: "G", Weight: func(r float64) float64 {
		return (1 - v.Float("g")/2) * math.Exp(-r*r/(2*sigma*sigma))
	}})
	f.SetView("dispersion", func() sim.Data {
		curve := plane.Curve("λ", sim.Range{Max: 1.4 / v.Float("spacing")}, func(f float64) float64 { return growth(v, 2*math.Pi*f) })
		return &sim.Plot{X: sim.Axis{Label: "frequency", Unit: "1/sites"}, Y: sim.Axis{Label: "growth rate", Unit: "1/τ"}, Series: []sim.Series{curve}}
	})
	f.SetMeasure("phase_bias", func() float64 {
		var squares, powers complex128
		for _, one := range z {
			squares += complex128(one) * complex128(one)
			powers += complex128(one) * cmplx.Conj(complex128(one))
		}
		return cmplx.Abs(squares) / real(powers)
	})
}
