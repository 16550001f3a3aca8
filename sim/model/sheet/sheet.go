// Package sheet is the spiking sheet of Colliaux's "Models of the formation of V1 and of its
// dynamics", section 3.5.3: columns joined by near excitation and wider inhibition.
package sheet

import (
	"math"

	"striate/sim"
	"striate/sim/internal/engine/columnsheet"
	"striate/sim/internal/engine/recording"
	"striate/sim/internal/engine/spiking"
)

const kernelGroup, unit = "Kernel", columnsheet.Unit

// Model declares the model.
func Model() *sim.Model {
	return &sim.Model{
		Name:     "sheet",
		Title:    "A sheet of 90,000 spiking cells",
		Summary:  "Near excitation and wider inhibition give irregular firing, still patterns or moving bumps.",
		Source:   "Colliaux 2011, Models of the formation of V1 and of its dynamics, section 3.5.3",
		TimeUnit: "ms", Until: 3000, Pace: 250,
		Params: columnsheet.Params(6, 66, 1, kernelParams()),
		Views: append(recording.Views(), sim.View{
			Name: "kernel", Title: "Kernel", Kind: sim.KindPlot, Beside: kernelGroup,
			Help: "The probability that an excitatory or an inhibitory cell reaches another cell, against distance.",
		}),
		Measures: columnsheet.Measures(),
		Shown:    []string{"recent_rate", "raster", "intervals", "correlation"},
		Memory:   columnsheet.Memory,
		New: func(v sim.Values, seed uint64, threads int) sim.State {
			s := &state{columnsheet.New(v, seed, threads)}
			s.Set(v)
			return s
		},
	}
}

func kernelParams() []sim.Param {
	width := func(name, title, symbol string, columns float64) sim.Param {
		return sim.Param{
			Name: name, Title: title + " width", Symbol: symbol, Unit: unit, Group: kernelGroup,
			Default: sim.Number(columns), Range: sim.Range{Min: 0.5, Max: 40}, Slider: sim.Range{Min: 0.5, Max: 15},
			Help: "Standard deviation of the Gaussian kernel, which is also where it is cut. Changing it rewires the sheet.",
		}
	}
	return []sim.Param{width("sigma_e", "Excitatory", "σE", 5.83352), width("sigma_i", "Inhibitory", "σI", 12.83352)}
}

func kernels(v sim.Values) (e, i spiking.Gaussian) {
	return spiking.NewGaussian(v.Float("sigma_e"), v.Float("lateral")), spiking.NewGaussian(v.Float("sigma_i"), v.Float("lateral"))
}

type state struct{ *columnsheet.Sheet }

func (s *state) Set(v sim.Values) {
	if s.Changes(v, "lateral", "sigma_e", "sigma_i") {
		e, i := kernels(v)
		s.Wire(spiking.Radial(s.Layout, e, i))
	}
	s.Sheet.Set(v)
}

func (s *state) Observe(f *sim.Frame) {
	s.Show(f)
	f.SetView("kernel", func() sim.Data { return kernelPlot(f.Params) })
}

func kernelPlot(v sim.Values) sim.Data {
	e, i := kernels(v)
	reach := math.Ceil(max(v.Float("sigma_e"), v.Float("sigma_i"), 14)) + 1
	series := []sim.Series{{Name: "excitatory", Mark: sim.MarkSteps}, {Name: "inhibitory", Mark: sim.MarkSteps}}
	for k, kernel := range []spiking.Gaussian{e, i} {
		for d := -reach; d <= reach; d++ {
			series[k].X, series[k].Y = append(series[k].X, d), append(series[k].Y, kernel.At(math.Abs(d)))
		}
	}
	return &sim.Plot{X: sim.Axis{Label: "distance", Unit: unit}, Y: sim.Axis{Label: "probability of a synapse"}, Series: series}
}
