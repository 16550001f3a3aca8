package hebbian

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"striate/sim"
	"striate/sim/measure"
)

const (
	unit = "units"
	// fieldsAcross is how many receptive fields lie along each side of their mosaic,
	// and sampledAcross how many lateral fields are read along each side of V1.
	fieldsAcross, sampledAcross = 8, 12
)

// Views declares the views that [Network.Observe] supplies.
func Views() []sim.View {
	return []sim.View{
		{
			Name: "orientation", Title: "Orientation", Kind: sim.KindOrientation, Unit: unit,
			Help: "Each unit's preferred orientation, from its afferent responses to gratings at 4 angles and 18 phases.",
		},
		{
			Name: "ocular_dominance", Title: "Eye preference", Kind: sim.KindDominance, Unit: unit, When: twoEyes,
			Help: "(right − left)/(right + left) for each unit's best response to a grating through each eye.",
		},
		{Name: "input", Title: "Input", Kind: sim.KindScalar, Help: "The pattern on each retina."},
		{Name: "lgn", Title: "LGN", Kind: sim.KindScalar, Help: "The ON channel less the OFF channel, summed over the eyes."},
		{Name: "activity", Title: "Activity", Kind: sim.KindScalar, Help: "V1's response to the pattern once it has settled."},
		{Name: "receptive_fields", Title: "Receptive fields", Kind: sim.KindScalar, Help: "ON less OFF afferent weights of 8×8 units spread over V1."},
		{Name: "receptive_field", Title: "Receptive field of the probe", Kind: sim.KindScalar, Probed: true, Help: "ON less OFF afferent weights of the probed unit."},
		{Name: "inhibitory_weights", Title: "Inhibition to the probe", Kind: sim.KindScalar, Probed: true, Help: "The inhibitory weight to the probed unit from each other."},
		{Name: "excitatory_weights", Title: "Excitation to the probe", Kind: sim.KindScalar, Probed: true, Help: "The excitatory weight to the probed unit from each other."},
		{Name: "profile", Title: "Mean connection profile", Kind: sim.KindPlot, Beside: StrengthGroup, Help: "Mean lateral weight against distance, as a share of its peak."},
	}
}

// Measures declares the measures that [Network.Observe] supplies.
func Measures() []sim.Measure {
	return []sim.Measure{
		{Name: "mean_activity", Title: "Mean activity", Decimals: 4, Help: "Activity averaged over the units and about the last hundred patterns."},
		{Name: "slow_activity", Title: "Long-run activity", Decimals: 4, Help: "The same over about the last thousand, which depends less on the patterns that happened to be shown."},
		{
			Name: "inhibition_like", Title: "Inhibition, like units", Decimals: 2,
			Help: "Share of far inhibitory weight between units within 15° of each other's preference, over what it was at the start.",
		},
		{Name: "inhibition_unlike", Title: "Unlike units", Decimals: 2, Help: "The same between units 75° to 90° apart."},
	}
}

// A sample is the lateral weights to one unit.
type sample struct {
	col, row               int
	excitatory, inhibitory Field
}

// Observe supplies the views and measures.
func (n *Network) Observe(f *sim.Frame) {
	plane, a, measured := n.v1().plane(), n.afferent, n.gratings
	a.weights, a.divisors = slices.Clone(a.weights), slices.Clone(a.divisors)
	maps := sync.OnceValue(func() Maps { return measured.measure(&a) })
	f.SetView("orientation", func() sim.Data { return &sim.OrientationMap{Plane: plane, Z: maps().Z} })
	if n.Eyes == 2 {
		f.SetView("ocular_dominance", func() sim.Data {
			key := sim.Axis{Label: "preference", Range: sim.Range{Max: 0.1}}
			return &sim.ScalarMap{Plane: plane, Values: maps().Eyes, Shading: sim.ShadeSigned, Key: key, Ends: [2]string{"left", "right"}}
		})
	}
	activity := &sim.ScalarMap{Plane: plane, Values: slices.Clone(n.activity), Key: sim.Axis{Label: "activity", Range: sim.Range{Max: 1}, Fixed: true}}
	input, lgn, mean := n.thalamus.inputView(), n.thalamus.lgnView(), floats.Sum(n.average)/float64(len(n.average))
	f.SetView("input", func() sim.Data { return input })
	f.SetView("lgn", func() sim.Data { return lgn })
	f.SetView("activity", func() sim.Data { return activity })
	f.SetView("receptive_fields", a.mosaic)
	f.SetMeasure("mean_activity", func() float64 { return mean })
	slow := n.slowAverage
	f.SetMeasure("slow_activity", func() float64 { return slow })

	at := func(name string) int { return min(int(f.Params.Float(name)*float64(n.Size)), n.Size-1) }
	probe, samples, sigma := n.sample(at("probe_x"), at("probe_y")), n.samples(), n.SigmaI*n.v1().density
	f.SetView("receptive_field", func() sim.Data {
		field := geometry{side: a.Rows}.elsewhere()
		return &sim.ScalarMap{Plane: field, Values: a.field(probe.row*plane.Cols + probe.col), Shading: sim.ShadeSigned, Key: fieldKey, Ends: [2]string{"OFF", "ON"}}
	})
	f.SetView("excitatory_weights", func() sim.Data { return probe.weightMap(plane, probe.excitatory) })
	f.SetView("inhibitory_weights", func() sim.Data { return probe.weightMap(plane, probe.inhibitory) })
	f.SetView("profile", func() sim.Data { return profile(samples) })
	ratios := sync.OnceValues(func() (float64, float64) { return likeAndUnlike(samples, plane.Grid, maps().Z, sigma) })
	f.SetMeasure("inhibition_like", func() float64 { like, _ := ratios(); return like })
	f.SetMeasure("inhibition_unlike", func() float64 { _, unlike := ratios(); return unlike })
}

func (n *Network) sample(col, row int) sample {
	e, i := n.Lateral(col, row)
	return sample{col, row, e, i}
}

// samples reads units spread over the part of V1 whose fields are not cut by its edges.
func (n *Network) samples() (all []sample) {
	margin := min(max(n.inhibitory.reach, n.excitatory.reach), (n.Size-1)/2)
	step := max(1, (n.Size-2*margin)/sampledAcross)
	for row := margin; row < n.Size-margin; row += step {
		for col := margin; col < n.Size-margin; col += step {
			all = append(all, n.sample(col, row))
		}
	}
	return all
}

func (t *thalamus) inputView() sim.Data {
	g, key := t.retinas[0].geometry, sim.Axis{Label: "brightness", Range: sim.Range{Max: 1}}
	if len(t.retinas) == 1 {
		return &sim.ScalarMap{Plane: g.elsewhere(), Values: t.retinas[0].copied(), Key: key}
	}
	key.Range.Max = 2
	return &sim.Mosaic{Tiles: [][]float32{t.retinas[0].copied(), t.retinas[1].copied()}, Across: 2, Cols: g.side, Rows: g.side, Key: key, Caption: "left eye, right eye"}
}

func (g geometry) plane() sim.Plane { return sim.Plane{Grid: g.grid(), Unit: unit} }

func (g geometry) elsewhere() sim.Plane {
	return sim.Plane{Grid: g.grid(), Unit: unit, Elsewhere: true}
}

func (t *thalamus) lgnView() sim.Data {
	m := &sim.ScalarMap{
		Plane: t.channels[0].elsewhere(), Values: make([]float32, t.channels[0].units()), Shading: sim.ShadeSigned,
		Key: sim.Axis{Label: "activity", Range: sim.Range{Max: 1}}, Ends: [2]string{"OFF", "ON"},
	}
	for channel := range t.channels {
		for i, v := range t.channels[channel].copied() {
			m.Values[i] += float32(1-channel%2*2) * v
		}
	}
	return m
}

func (a *afferent) mosaic() sim.Data {
	side := len(a.centres)
	across := min(fieldsAcross, side)
	m := &sim.Mosaic{
		Across: across, Cols: a.Rows, Rows: a.Rows, Shading: sim.ShadeSigned,
		Key: fieldKey, Caption: "units at their places in V1",
	}
	for k := range across * across {
		m.Tiles = append(m.Tiles, a.field((2*(k/across)+1)*side/(2*across)*side+(2*(k%across)+1)*side/(2*across)))
	}
	return m
}

var fieldKey = sim.Axis{Label: "ON − OFF, over the mean weight"}

// field is a unit's receptive field.
func (a *afferent) field(target int) []float32 {
	square, scale := make([]float32, a.Rows*a.Rows), float32(2*a.connections)/a.divisors[target]
	for channel := range a.channels {
		for dx, dy := range a.offsets {
			square[(dy+a.reach)*a.Rows+dx+a.reach] += float32(1-channel%2*2) * scale * a.to(target, channel)[a.at(dx, dy)]
		}
	}
	return square
}

// each visits a field's connections.
func (f Field) each(visit func(dx, dy int, weight float64)) {
	for i, w := range f.Weights {
		if side := 2*f.Reach + 1; w > 0 {
			visit(i%side-f.Reach, i/side-f.Reach, float64(w))
		}
	}
}

func (s sample) weightMap(plane sim.Plane, f Field) sim.Data {
	x, y := plane.Position(s.col, s.row)
	plane.Rings = []sim.Ring{{Point: sim.Point{X: x, Y: y}}}
	m := &sim.ScalarMap{Plane: plane, Values: make([]float32, plane.Sites()), Key: sim.Axis{Label: "weight"}}
	f.each(func(dx, dy int, weight float64) { m.Values[(s.row+dy)*plane.Cols+s.col+dx] = float32(weight) })
	return m
}

func profile(samples []sample) sim.Data {
	plot := &sim.Plot{X: sim.Axis{Label: "distance", Unit: unit}, Y: sim.Axis{Label: "weight / peak", Range: sim.Range{Max: 1}}}
	for kind, name := range []string{"excitatory", "inhibitory"} {
		rings := max(samples[0].excitatory.Reach, samples[0].inhibitory.Reach) + 2
		sums, counts := make([]float64, rings), make([]float64, rings)
		for _, s := range samples {
			[]Field{s.excitatory, s.inhibitory}[kind].each(func(dx, dy int, weight float64) {
				ring := int(math.Sqrt(float64(dx*dx+dy*dy)) + 0.5)
				sums[ring] += weight
				counts[ring]++
			})
		}
		curve := sim.Series{Name: name}
		for d := 1 - rings; d < rings; d++ {
			curve.X, curve.Y = append(curve.X, float64(d)), append(curve.Y, sums[max(d, -d)]/max(counts[max(d, -d)], 1))
		}
		floats.Scale(1/slices.Max(curve.Y), curve.Y)
		plot.Series = append(plot.Series, curve)
	}
	return plot
}

// likeAndUnlike looks beyond half the reach, where nearness no longer makes units alike.
// The weights at the start were on average a Gaussian of a deviation in units.
func likeAndUnlike(samples []sample, g measure.Grid, z []complex64, deviation float64) (like, unlike float64) {
	const bins = 6
	preferences := make([]float64, len(z))
	for i, one := range z {
		preferences[i] = measure.Preference(complex128(one))
	}
	var now, start [bins]float64
	for _, s := range samples {
		site, reach := s.row*g.Cols+s.col, s.inhibitory.Reach
		s.inhibitory.each(func(dx, dy int, weight float64) {
			if square := dx*dx + dy*dy; 4*square > reach*reach {
				apart := math.Abs(preferences[site] - preferences[site+dy*g.Cols+dx])
				bin := min(int(min(apart, math.Pi-apart)/(math.Pi/2)*bins), bins-1)
				now[bin] += weight
				start[bin] += math.Exp(-float64(square) / (2 * deviation * deviation))
			}
		})
	}
	scale := floats.Sum(start[:]) / floats.Sum(now[:])
	return scale * now[0] / start[0], scale * now[bins-1] / start[bins-1]
}
