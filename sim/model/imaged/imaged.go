package imaged

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"

	"striate/sim"
	"striate/sim/internal/imaging"
	"striate/sim/internal/plane"
	"striate/sim/internal/random"
	"striate/sim/measure"
)

// adopt works out the values that read a file, given those that the user has chosen.
func adopt(path string, given sim.Values) (sim.Values, string, error) {
	choices := imaging.Read("", given)
	choices.PixelSize = given.Float("pixel_size")
	m, err := imaging.Load(path, choices)
	if err != nil {
		return nil, "", err
	}
	values := sim.Values{"file": sim.Path(path), "band": sim.Choice("spacings")}
	if !m.Filters() {
		values["band"] = sim.Choice("none")
	}
	maps.Copy(values, given)
	c := m.Settled
	maps.Copy(values, sim.Values{
		"var": sim.Text(c.Var), "kind": sim.Choice(c.Kind), "mask": sim.Text(c.Mask), "angles": sim.Text(c.Angles), "pixel_size": sim.Number(max(c.PixelSize, 0)),
	})
	return values, m.ReadAs(), nil
}

type state struct {
	*imaging.Map
	values sim.Values
	// period is the spectral spacing before the band-pass.
	period float64
	clean  []complex64 // a simulation's map before its noise
	result *result
	// counts serves every result with the same longest wavelength.
	counts func() []sim.Point
}

// A result is the map after a band-pass, whose parts are worked out when first needed.
type result struct {
	low, high float64
	z         func() []complex64
	eyes      func() []float32
}

func open(setup sim.Setup) (sim.State, error) {
	s, v := new(state), setup.Values
	if hasFile(v) {
		choices := imaging.Read("", v)
		choices.PixelSize = cmp.Or(v.Float("pixel_size"), -1)
		var err error
		if s.Map, err = imaging.Load(v["file"].String(), choices); err != nil {
			return nil, fmt.Errorf("%s: %w", v["file"], err)
		}
	} else {
		s.simulate(v, setup.Seed)
	}
	s.period = s.Period()
	s.Set(v)
	return s, nil
}

// simulate adds pixel noise and a slow gradient to a map of known pinwheels, seen through a round window.
func (s *state) simulate(v sim.Values, seed uint64) {
	const period, width = 30, 0.4
	p := plane.New(plane.Square(v), 1)
	defer p.Close()
	noise := func(purpose string, deviation float64) plane.Field {
		key := random.New(seed, purpose)
		return plane.Field{Re: plane.Normal(key.At(0), p.Sites(), deviation), Im: plane.Normal(key.At(1), p.Sites(), deviation)}
	}
	truth, speckle := p.NewField(), noise("speckle", v.Float("noise")/math.Sqrt2)
	p.Convolve(truth, noise("map", 1), p.Prepare(p.Filter(func(kx, ky float64) float64 {
		return map[bool]float64{true: 1}[math.Abs(math.Hypot(kx, ky)*period/(2*math.Pi)-1) <= width/2]
	})))
	plane.Normalise(truth, 1)
	s.Map = &imaging.Map{Grid: measure.Grid{Cols: p.Cols, Rows: p.Rows, Spacing: 1}, Z: make([]complex64, p.Sites())}
	inside, clean, side := make([]bool, p.Sites()), make([]complex64, p.Sites()), float64(p.Cols)
	for i := range inside {
		x, y := p.Position(i%p.Cols, i/p.Cols)
		if inside[i] = math.Hypot(x-side/2, y-side/2) < side/2; inside[i] {
			clean[i] = complex(truth.Re[i], truth.Im[i])
			s.Z[i] = clean[i] + complex(speckle.Re[i]+float32(0.5*x/side), speckle.Im[i])
		}
	}
	s.Mask = measure.NewMask(inside)
	s.clean = clean
}

func (s *state) Set(v sim.Values) {
	r, m := new(result), s.Map
	switch {
	case v.Is("band", "lengths"):
		r.low, r.high = v.Float("low"), v.Float("high")
	case v.Is("band", "spacings") && s.period > 0:
		r.low, r.high = v.Float("shortest")*s.period, v.Float("longest")*s.period
	}
	r.z = sync.OnceValue(func() []complex64 { return measure.BandPass(m.Grid, m.Z, r.low, r.high) })
	r.eyes = sync.OnceValue(func() []float32 { return measure.BandPass(m.Grid, m.Eyes, r.low, r.high) })
	if period := s.period; s.result == nil || r.high != s.result.high {
		s.counts = sync.OnceValue(func() []sim.Point { return countsAgainstCutoff(m, period, r.high) })
	}
	s.values, s.result = v, r
}

func (*state) Step() error { return nil }
func (*state) Close()      {}

func (s *state) Observe(f *sim.Frame) {
	m, r, counts, clean := s.Map, s.result, s.counts, s.clean
	where := sim.Plane{Grid: m.Grid, Unit: lengthUnit(f.Params)}
	f.SetMeasure("band_low", func() float64 { return cmp.Or(r.low, math.NaN()) })
	f.SetMeasure("band_high", func() float64 { return cmp.Or(r.high, math.NaN()) })
	f.SetView("raw", func() sim.Data {
		switch picture := m.Picture().(type) {
		case *sim.OrientationMap:
			picture.Plane = where
			return picture
		case *sim.ScalarMap:
			picture.Plane = where
			return picture
		}
		return nil
	})
	if m.Z != nil {
		f.SetView("orientation", func() sim.Data { return &sim.OrientationMap{Plane: where, Z: r.z()} })
		f.SetView("cutoff", func() sim.Data {
			return cutoffPlot(counts(), sim.Point{X: r.low, Y: f.Measure("pinwheels")}, where.Unit)
		})
	}
	if isSimulated(f.Params) {
		f.SetMeasure("true_pinwheels", func() float64 { return float64(len(measure.Pinwheels(m.Grid, clean))) })
		f.SetMeasure("count_error", func() float64 { return f.Measure("pinwheels") / f.Measure("true_pinwheels") })
		f.SetMeasure("spacing_error", func() float64 { return f.Measure("wavelet_spacing") / waveletSpacing(m.Grid, clean) })
	}
	if m.Eyes != nil {
		f.SetView("ocular_dominance", func() sim.Data {
			return &sim.ScalarMap{Plane: where, Values: r.eyes(), Shading: sim.ShadeSigned, Key: sim.Axis{Label: "eye preference"}, Ends: [2]string{"left", "right"}}
		})
		f.SetMeasure("od_wavelet_period", func() float64 { return waveletSpacing(m.Grid, r.eyes()) })
	}
	if m.Frames != nil {
		observeActivity(f, where, m.Frames, r)
	}
}

func waveletSpacing[T measure.Value](g measure.Grid, values []T) float64 {
	spacing, _ := measure.WaveletSpacing(g, values, measure.PowerSpectrum(g, values).Spacing())
	return spacing
}

func observeActivity(f *sim.Frame, where sim.Plane, frames [][]float32, r *result) {
	if chosen := min(f.Params.Int("frame"), len(frames)); chosen > 0 {
		frames = frames[chosen-1:][:1]
	}
	passed := func(frame []float32) []float32 { return measure.BandPass(where.Grid, frame, r.low, r.high) }
	first := sync.OnceValue(func() []float32 { return passed(frames[0]) })
	f.SetView("raw", func() sim.Data {
		return &sim.ScalarMap{Plane: where, Values: frames[0], Key: sim.Axis{Label: "activity"}}
	})
	f.SetView("activity", func() sim.Data {
		return &sim.ScalarMap{Plane: where, Values: first(), Key: sim.Axis{Label: "activity"}}
	})
	f.SetView("activity_spectrum", func() sim.Data { return sim.SpectrumMap(where, measure.PowerSpectrum(where.Grid, first())) })
	f.SetMeasure("activity_spacing", func() float64 {
		return imaging.MeanOver(frames, func(frame []float32) float64 { return measure.PowerSpectrum(where.Grid, passed(frame)).Spacing() })
	})
	f.SetMeasure("activity_wavelet_spacing", func() float64 {
		return imaging.MeanOver(frames, func(frame []float32) float64 { return waveletSpacing(where.Grid, passed(frame)) })
	})
}

// countsAgainstCutoff counts the pinwheels with the shortest wavelength kept from a tenth of the period to nearly all of it.
func countsAgainstCutoff(m *imaging.Map, period, longest float64) (counts []sim.Point) {
	if !(period > 0) {
		return nil
	}
	slowless := measure.BandPass(m.Grid, m.Z, 0, longest)
	for share := 0.1; share < 0.96; share += 0.05 {
		passed := measure.BandPass(m.Grid, slowless, share*period, 0)
		counts = append(counts, sim.Point{X: share * period, Y: float64(len(measure.Pinwheels(m.Grid, passed)))})
	}
	return counts
}

// plateau is the longest run of counts that lie within a tenth of each other.
func plateau(counts []sim.Point) (longest []sim.Point) {
	byCount := func(a, b sim.Point) int { return cmp.Compare(a.Y, b.Y) }
	for from := range counts {
		for to := from + len(longest) + 1; to <= len(counts); to++ {
			if run := counts[from:to]; slices.MaxFunc(run, byCount).Y <= 1.1*slices.MinFunc(run, byCount).Y {
				longest = run
			}
		}
	}
	return longest
}

func cutoffPlot(counts []sim.Point, now sim.Point, unit string) sim.Data {
	series := func(name string, mark sim.Mark, points []sim.Point) sim.Series {
		s := sim.Series{Name: name, Mark: mark}
		for _, p := range points {
			s.X, s.Y = append(s.X, p.X), append(s.Y, p.Y)
		}
		return s
	}
	const fewest = 3
	level, name, top := plateau(counts), "no plateau", 10.0
	if len(level) >= fewest {
		name, top = fmt.Sprintf("plateau at %.0f", level[len(level)/2].Y), max(top, 2.5*level[0].Y)
	} else {
		level = nil
	}
	return &sim.Plot{
		X: sim.Axis{Label: "shortest wavelength kept", Unit: unit}, Y: sim.Axis{Label: "pinwheels", Range: sim.Range{Max: top}, Fixed: level != nil},
		Series: []sim.Series{series("count", sim.MarkLine, counts), series(name, sim.MarkLine, level), series("now", sim.MarkDots, []sim.Point{now})},
	}
}
