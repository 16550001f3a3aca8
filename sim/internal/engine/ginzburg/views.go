package ginzburg

import (
	"striate/sim"
	"striate/sim/internal/numeric/lattice"
)

// LengthUnit is the unit of distance on the lattice.
const LengthUnit = "sites"

// Views declares the views that [Fields.Observe] supplies.
func Views() []sim.View {
	return []sim.View{
		{
			Name: "orientation", Title: "Orientation", Kind: sim.KindOrientation, Unit: LengthUnit, When: HasOrientation,
			Help: "Each site's preferred orientation, half the angle of z, with the pinwheels marked.",
		},
		{
			Name: "ocular_dominance", Title: "Ocular dominance", Kind: sim.KindDominance, Unit: LengthUnit, When: HasEyes,
			Help: "Each site's eye preference m; positive is the right eye.",
		},
		{
			Name: "kernel", Title: "Kernel", Kind: sim.KindPlot, Beside: KernelGroup,
			Help: "The coupling to a site against its distance: that of the eye field, or of orientation if it is alone.",
		},
	}
}

// Observe supplies the views, and returns those of the two maps that there are.
func (f *Fields) Observe(frame *sim.Frame) (eyes *sim.ScalarMap, z *sim.OrientationMap) {
	kernel := orientationKernel(f.values)
	if HasEyes(f.values) {
		kernel = EyeKernel(f.values)
		eyes = f.signedMap(eye, "m")
		eyes.Ends = [2]string{"left", "right"}
		frame.SetView("ocular_dominance", func() sim.Data { return eyes })
	}
	if HasOrientation(f.values) {
		z = &sim.OrientationMap{Plane: f.plane(), Z: make([]complex64, 0, f.lattice.Sites())}
		for row := range f.lattice.Rows {
			im := f.lattice.Row(f.fields[zImag].now, row)
			for col, re := range f.lattice.Row(f.fields[zReal].now, row) {
				z.Z = append(z.Z, complex(re, im[col]))
			}
		}
		frame.SetView("orientation", func() sim.Data { return z })
	}
	frame.SetView("kernel", func() sim.Data { return kernelPlot(kernel) })
	return eyes, z
}

// Third copies the third field.
func (f *Fields) Third() *sim.ScalarMap { return f.signedMap(third, "x") }

func (f *Fields) plane() sim.Plane {
	p := sim.Plane{Grid: f.lattice.Grid, Unit: LengthUnit}
	p.Mask = f.Shown
	return p
}

func (f *Fields) signedMap(c int, label string) *sim.ScalarMap {
	return &sim.ScalarMap{
		Plane: f.plane(), Values: f.lattice.Values(f.fields[c].now), Shading: sim.ShadeSigned,
		Key: sim.Axis{Label: label, Range: sim.Range{Min: -1, Max: 1}},
	}
}

// kernelPlot draws a cut through a kernel. A site's coupling to itself cancels, so
// the centre is drawn level with its neighbours.
func kernelPlot(kernel lattice.Kernel) *sim.Plot {
	cut := sim.Series{Name: "k", Mark: sim.MarkSteps}
	span := max(kernel.Reach(), 10) + 2
	for d := -span; d <= span; d++ {
		k := 0.0
		if n := max(d, -d, 1); n <= kernel.Reach() {
			k = kernel[n]
		}
		cut.X, cut.Y = append(cut.X, float64(d)), append(cut.Y, k)
	}
	return &sim.Plot{X: sim.Axis{Label: "distance", Unit: LengthUnit}, Y: sim.Axis{Label: "coupling k"}, Series: []sim.Series{cut}}
}
