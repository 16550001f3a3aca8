package development

import (
	"math"
	"math/cmplx"

	"striate/sim"
	"striate/sim/internal/engine/grating"
	"striate/sim/internal/engine/plane"
	"striate/sim/internal/engine/recording"
	"striate/sim/measure"
)

func views() []sim.View {
	kernel := plane.KernelView("The Gaussian G: how strongly selectivity at a distance holds back a column's own.")
	kernel.Beside = cortexGroup
	return []sim.View{
		plane.OrientationView(nil), plane.EyeView(nil), kernel,
		{
			Name: "eyes", Title: "What the eyes see", Kind: sim.KindScalar, Beside: eyesGroup,
			Help: "What the left and the right eye see now. An eye that sees nothing is dark.",
		},
	}
}

func (s *state) Observe(f *sim.Frame) {
	plane.ShowOrientation(f, s.Grid, s.maps.z)
	plane.ShowEyes(f, s.Grid, s.maps.o, "eye preference o")
	sigma := s.values.Float("sigma")
	plane.ShowKernel(f, "Λ", 6, plane.Profile{Name: "G", Weight: func(r float64) float64 { return math.Exp(-r * r / (2 * sigma * sigma)) }})

	// The eyes follow the parameters at once, also in a run that is paused.
	seen := stimulusAt(s.values, s.firstAngle, s.age(max(0, s.Steps()-1)))
	f.SetView("eyes", seen.picture)

	r := grating.Response{Angle: seen.angle, Contrast: seen.contrast(), Preferred: make([]float64, s.Sites()), Eyes: make([]float64, s.Sites())}
	for column, o := range s.maps.o {
		r.Preferred[column], r.Eyes[column] = measure.Preference(at(s.maps.z, column)), float64(o)
	}
	activity := s.Network.Observe(f, recording.Sheet{Unit: plane.Unit, Synapses: s.Synapses(), Keys: r.Preferred, Order: "preferred orientation"})
	f.SetView("rate", func() sim.Data { return withSteadyKey(*activity.Rates) })
	r.MeanAngle = s.meanAngle(activity.Window)
	r.Show(f, activity)
	s.ShowTuning(f, func(step int) (complex128, bool) {
		return s.shownAt(step).orientation(), s.shownAt(step).contrast() > 0
	})
	s.showMeasures(f, r.Preferred, r.Eyes)
}

// withSteadyKey gives a map of ordinary rates a fixed key. A key that followed the few busiest columns would leave the rest dark.
func withSteadyKey(rates sim.ScalarMap) sim.Data {
	const top = 80 // Hz
	above := 0
	for _, rate := range rates.Values {
		if rate > top {
			above++
		}
	}
	if 10*above < len(rates.Values) {
		rates.Key.Range.Max, rates.Key.Fixed = top, true
	}
	return &rates
}

// meanAngle is the grating's mean orientation over a window in ms that ends now.
func (s *state) meanAngle(window sim.Range) float64 {
	var sum complex128
	first := int(math.Round(window.Min / msPerSecond / s.values.Float("dt")))
	for step := s.Steps() - 1; step >= first; step -= s.stepsPerUpdate {
		sum += s.shownAt(step).orientation()
	}
	return cmplx.Phase(sum) / 2
}

// picture draws a tile for each eye, twice as wide as high. It is as dark as its eye is shut.
func (s stimulus) picture() sim.Data {
	bars := grating.Picture(s.angle, 1)
	m := &sim.Mosaic{
		Across: 2, Cols: bars.Cols, Rows: bars.Rows / 2, Shading: sim.ShadeSigned, Caption: "left eye, right eye",
		Key: sim.Axis{Label: "light", Range: sim.Range{Min: -1, Max: 1}, Fixed: true},
	}
	for _, open := range []float64{s.left, s.right} {
		tile := make([]float32, m.Cols*m.Rows)
		for i := range tile {
			tile[i] = float32(open)*(1+bars.Values[i]) - 1
		}
		m.Tiles = append(m.Tiles, tile)
	}
	return m
}
