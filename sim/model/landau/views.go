package landau

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"striate/sim"
	"striate/sim/internal/engine/ginzburg"
	"striate/sim/measure"
)

func hasBands(v sim.Values) bool { return isPlane(v) && ginzburg.HasEyes(v) }

// hasStripeWidth tells whether the eye kernel has a range, which ideal stripes take as their width.
func hasStripeWidth(v sim.Values) bool { return hasBands(v) && !v.Is("kernel", "nearest") }

func views() []sim.View {
	return []sim.View{
		{
			Name: "third_field", Title: "Third field", Kind: sim.KindScalar, When: ginzburg.HasThird,
			Help: "The field x, which competes with both maps.",
		},
		{
			Name: "profile", Title: "Profile", Kind: sim.KindPlot, When: ginzburg.IsChain,
			Help: "Eye preference along the chain.",
		},
		{
			Name: "stripe_widths", Title: "Stripe widths", Kind: sim.KindPlot, When: ginzburg.IsChain,
			Help: "How many of each eye's stripes have each width.",
		},
		{
			Name: "edge_cost", Title: "Cost of an edge", Kind: sim.KindPlot, When: hasStripeWidth,
			Help: "What an open edge adds to the cost of ideal stripes, L rows wide, against the angle at which they meet it.",
		},
		{
			Name: "bulk_cost", Title: "Cost in the bulk", Kind: sim.KindPlot, When: hasStripeWidth,
			Help: "The cost of those stripes far from any edge, against their angle to an axis of the lattice.",
		},
	}
}

func measures() []sim.Measure {
	const sites = ginzburg.LengthUnit
	return []sim.Measure{
		{
			Name: "wall_share", Title: "Bonds across walls", Decimals: 3, When: hasBands,
			Help: "Share of neighbouring pairs that prefer different eyes.",
		},
		{
			Name: "band_order", Title: "Band order", Decimals: 2, When: hasBands,
			Help: "How straight and parallel the bands run within about 10 sites, from 0 to 1.",
		},
		{
			Name: "edge_angle", Title: "Angle to the edges", Unit: "°", Decimals: 1, When: hasBands,
			Help: "Mean angle at which the eyes' borders meet the edges of the sheet. Chance is 45°.",
		},
		{
			Name: "walls", Title: "Walls", When: ginzburg.IsChain,
			Help: "Changes of eye along the chain.",
		},
		{
			Name: "wall_jump", Title: "Jump at a wall", Decimals: 3, When: ginzburg.IsChain,
			Help: "Mean change of m across a wall's one bond, as a share of the change from one bulk value to the other.",
		},
		{
			Name: "stripe_width_left", Title: "Left eye's stripes", Unit: sites, Decimals: 1, When: ginzburg.IsChain,
			Help: "Mean width of the left eye's stripes that have a wall at both ends.",
		},
		{
			Name: "stripe_width_right", Title: "Right eye's stripes", Unit: sites, Decimals: 1, When: ginzburg.IsChain,
			Help: "Mean width of the right eye's stripes that have a wall at both ends.",
		},
		{
			Name: "od_spread", Title: "Spread of |m|", Decimals: 3, When: ginzburg.HasEyes,
			Help: "Width of the distribution of |m|: its standard deviation over its mean.",
		},
		{
			Name: "selectivity_spread", Title: "Spread of |z|", Decimals: 3, When: ginzburg.HasOrientation,
			Help: "Width of the distribution of |z|: its standard deviation over its mean.",
		},
		{
			Name: "cheapest_edge_angle", Title: "Cheapest at an edge", Unit: "°", When: hasStripeWidth,
			Help: "Angle to an open edge at which ideal stripes, L rows wide, cost least. It follows from the kernel alone.",
		},
		{
			Name: "cheapest_lattice_angle", Title: "Cheapest in the bulk", Unit: "°", When: hasStripeWidth,
			Help: "Angle to the nearest axis of the lattice, from 0° to 30°, at which those stripes cost least.",
		},
	}
}

func observeBands(f *sim.Frame, eyes *sim.ScalarMap) {
	f.SetMeasure("wall_share", func() float64 { return measure.WallShare(eyes.Grid, eyes.Values) })
	f.SetMeasure("band_order", func() float64 { return measure.BandOrder(eyes.Grid, eyes.Values) })
	f.SetMeasure("edge_angle", func() float64 { return measure.EdgeAngle(eyes.Grid, eyes.Values) })
}

func observeStripeCosts(f *sim.Frame) {
	stripes := sync.OnceValue(func() idealStripes { return newIdealStripes(ginzburg.EyeKernel(f.Params), f.Params.Int("range")) })
	f.SetView("edge_cost", func() sim.Data { return stripes().atEdge().plot("angle to the edge", "cost per unit length") })
	f.SetView("bulk_cost", func() sim.Data { return stripes().inBulk().plot("angle to the lattice", "cost per site") })
	f.SetMeasure("cheapest_edge_angle", func() float64 { return stripes().atEdge().cheapest() })
	f.SetMeasure("cheapest_lattice_angle", func() float64 { return stripes().inBulk().cheapest() })
}

func observeChain(f *sim.Frame, eyes *sim.ScalarMap) {
	c := chain{eyes}
	f.SetView("profile", c.profile)
	f.SetView("stripe_widths", c.widthHistogram)
	f.SetMeasure("walls", func() float64 { return float64(len(c.walls())) })
	f.SetMeasure("wall_jump", c.jump)
	f.SetMeasure("stripe_width_left", func() float64 { return average(c.widths(false)) })
	f.SetMeasure("stripe_width_right", func() float64 { return average(c.widths(true)) })
}

func average(values []float64) float64 { return floats.Sum(values) / float64(len(values)) }

// A chain is an eye map of one row.
type chain struct{ *sim.ScalarMap }

// at is m at a site, counting round the ring.
func (c chain) at(i int) float64 { return float64(c.Values[i%c.Cols]) }

// walls lists the sites after which the eye changes.
func (c chain) walls() []int {
	var walls []int
	for i := range c.Values {
		if _, ok := c.Index(i+1, 0); ok && (c.at(i) > 0) != (c.at(i+1) > 0) {
			walls = append(walls, i)
		}
	}
	return walls
}

// widths lists the widths of one eye's stripes.
func (c chain) widths(right bool) []float64 {
	walls := c.walls()
	if c.Periodic && len(walls) > 0 {
		walls = append(walls, walls[0]+c.Cols)
	}
	var widths []float64
	for k := 1; k < len(walls); k++ {
		if (c.at(walls[k]) > 0) == right {
			widths = append(widths, float64(walls[k]-walls[k-1]))
		}
	}
	return widths
}

func (c chain) jump() float64 {
	var jumps []float64
	for _, i := range c.walls() {
		jumps = append(jumps, math.Abs(c.at(i+1)-c.at(i)))
	}
	return average(jumps) / float64(slices.Max(c.Values)-slices.Min(c.Values))
}

func (c chain) profile() sim.Data {
	const mostDots = 400
	m := sim.Series{Name: "m", X: make([]float64, c.Cols), Y: make([]float64, c.Cols)}
	if c.Cols <= mostDots {
		m.Mark = sim.MarkDots
	}
	for i := range c.Values {
		m.X[i], _ = c.Position(i, 0)
		m.Y[i] = c.at(i)
	}
	return &sim.Plot{
		X: sim.Axis{Label: "position", Unit: c.Unit, Range: sim.Range{Max: float64(c.Cols)}, Fixed: true},
		Y: c.Key, Series: []sim.Series{m},
	}
}

func (c chain) widthHistogram() sim.Data {
	const fewestBins = 20
	left, right := c.widths(false), c.widths(true)
	bins := int(slices.Max(slices.Concat(left, right, []float64{fewestBins}))) + 2
	count := func(name string, widths []float64) sim.Series {
		s := sim.Series{Name: name, X: floats.Span(make([]float64, bins), 0, float64(bins-1)), Y: make([]float64, bins), Mark: sim.MarkBars}
		for _, w := range widths {
			s.Y[int(w)]++
		}
		return s
	}
	return &sim.Plot{
		X: sim.Axis{Label: "width", Unit: c.Unit}, Y: sim.Axis{Label: "stripes", Range: sim.Range{Max: 4}},
		Series: []sim.Series{count("left eye", left), count("right eye", right)},
	}
}
