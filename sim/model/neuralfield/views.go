package neuralfield

import (
	"math"
	"sync"

	"striate/sim"
	"striate/sim/internal/engine/plane"
	"striate/sim/measure"
)

const unit = "units"

func views() []sim.View {
	return append(plane.PatternViews("The activity a."),
		plane.KernelView("The weight w against distance."),
		sim.View{Name: "profile", Title: "Profile", Kind: sim.KindPlot, When: isLine, Help: "The activity along the line, with the threshold."},
		sim.View{
			Name: "bump_condition", Title: "Amari's condition", Kind: sim.KindPlot, When: isLine,
			Help: "W(d) + h − θ, by which a bump of width d lifts its own edges. It widens where this is above zero. The dot is at the present width.",
		},
	)
}

func measures() []sim.Measure {
	pattern := plane.PatternMeasures(func(v sim.Values) bool { return v.Is("start", "noise") })
	pattern[0].Unit, pattern[1].Unit = unit, unit
	bump := func(v sim.Values) bool { return isLine(v) && v.Is("start", "bump") }
	front := func(v sim.Values) bool { return isLine(v) && v.Is("start", "front") }
	torus := func(v sim.Values) bool { return !isLine(v) && v.Is("boundary", "periodic") }
	return append(pattern,
		sim.Measure{
			Name: "planform", Title: "Planform", Names: planformNames[:], When: torus,
			Help: "Even, stripes, squares, rhombs or hexagons, by the waves that hold 95% of the power near the strongest's frequency. A pattern with defects is mixed.",
		},
		sim.Measure{Name: "wave_angle", Title: "Angle between its waves", Unit: "°", Decimals: 1, When: torus, Help: "Angle between the two strongest of those waves."},
		sim.Measure{Name: "bump_width", Title: "Bump width", Unit: unit, Decimals: 3, When: bump, Help: "Length of the line that is above the threshold."},
		sim.Measure{
			Name: "predicted_bump_width", Title: "Predicted", Unit: unit, Decimals: 3, When: bump,
			Help: "Amari's stable width for step firing, if there is one.",
		},
		sim.Measure{
			Name: "front_speed", Title: "Front speed", Unit: unit + "/τ", Decimals: 3, When: front,
			Help: "Speed to the right of the place where the activity rises through the threshold, over the last 5 τ.",
		},
		sim.Measure{
			Name: "predicted_front_speed", Title: "Predicted", Unit: unit + "/τ", Decimals: 3, When: front,
			Help: "The exact speed for step firing and an exponential kernel with no inhibition.",
		},
	)
}

// front is where a line first rises through a level, from the left.
func front(g measure.Grid, a []float32, level float64) float64 {
	for i := 1; i < len(a); i++ {
		if before, after := float64(a[i-1]), float64(a[i]); before <= level && after > level {
			return g.Spacing * (float64(i) - 0.5 + (level-before)/(after-before))
		}
	}
	return math.NaN()
}

func (s *state) Observe(f *sim.Frame) {
	v := f.Params
	activity := plane.Signed(s.Grid, s.a, "a", 0.05)
	activity.Unit = unit
	gain, slope := sum(v, lobe.gain), sync.OnceValue(func() float64 { return newFiring(v).slope(resting(v)) })
	plane.ShowPattern(f, activity, 0.5/v.Float("sigma_e"), func(k float64) complex128 { return complex(slope()*gain(k)-1, 0) })
	plane.ShowKernel(f, unit, widest(v), plane.Profile{Name: "w", Weight: sum(v, lobe.density)})
	if !isLine(v) {
		waves := sync.OnceValue(func() []wave { return leadingWaves(activity.Grid, activity.Values) })
		f.SetMeasure("planform", func() float64 { return float64(planformOf(waves())) })
		f.SetMeasure("wave_angle", func() float64 { return waveAngle(waves()) })
		return
	}
	width, threshold := 0.0, v.Float("threshold")
	for _, a := range s.a {
		if float64(a) > threshold {
			width += s.Spacing
		}
	}
	speed, newest := math.NaN(), (s.steps-1)/s.markSteps()
	if span := frontMarks - 1; newest >= span {
		speed = (s.marks[newest%frontMarks] - s.marks[(newest-span)%frontMarks]) / (float64(span*s.markSteps()) * v.Float("dt"))
	}
	f.SetView("profile", func() sim.Data { return profile(activity, threshold) })
	f.SetView("bump_condition", func() sim.Data { return bumpCondition(v, width) })
	f.SetMeasure("bump_width", func() float64 { return width })
	f.SetMeasure("predicted_bump_width", func() float64 { return stableBump(v) })
	f.SetMeasure("front_speed", func() float64 { return speed })
	f.SetMeasure("predicted_front_speed", func() float64 { return frontSpeed(v) })
}

func profile(activity *sim.ScalarMap, threshold float64) sim.Data {
	length, _ := activity.Extent()
	line := sim.Series{Name: "a"}
	for i, a := range activity.Values {
		x, _ := activity.Position(i, 0)
		line.X, line.Y = append(line.X, x), append(line.Y, float64(a))
	}
	return &sim.Plot{
		X: sim.Axis{Label: "position", Unit: unit, Range: sim.Range{Max: length}, Fixed: true}, Y: sim.Axis{Label: "a"},
		Series: []sim.Series{line, {Name: "threshold", X: []float64{0, length}, Y: []float64{threshold, threshold}}},
	}
}

func bumpCondition(v sim.Values, width float64) sim.Data {
	over, excess := sim.Range{Max: widest(v)}, edgeExcess(v)
	return &sim.Plot{
		X: sim.Axis{Label: "width d", Unit: unit, Range: over, Fixed: true}, Y: sim.Axis{Label: "W(d) + h − θ"},
		Series: []sim.Series{plane.Curve("theory", over, excess), {Name: "bump", X: []float64{width}, Y: []float64{excess(width)}, Mark: sim.MarkDots}},
	}
}
