package imaged

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"sync"

	"striate/sim"
	"striate/sim/internal/engine/plane"
	"striate/sim/internal/imaging"
	"striate/sim/internal/imaging/reliability"
	"striate/sim/internal/numeric/random"
	"striate/sim/measure"
)

// choicesOf takes the choices of how to read a file from the model's values. Any may be missing.
func choicesOf(v sim.Values) imaging.Choices {
	c := imaging.ChoicesOf("", v)
	if size, stated := v["pixel_size"]; stated {
		c.PixelSize, c.PixelHeight = cmp.Or(size.Float(), -1), v.Float("pixel_height")
	}
	c.KindGuessed, c.PixelSizeGuessed = v.Is("kind_guessed", "yes"), v.Is("pixel_size_guessed", "yes")
	return c
}

// adopt works out the values that read a file, given those that the user has chosen.
func adopt(reader *imaging.Reader, path string, given sim.Values, progress func(done float64)) (sim.Values, string, error) {
	m, err := reader.Load(path, choicesOf(given), progress)
	if err != nil {
		return nil, "", err
	}
	values := sim.Values{"file": sim.Path(path), "band": sim.Choice("auto")}
	switch {
	case !m.Filters():
		values["band"] = sim.Choice("none")
	case given.Float("shortest") > 0 || given.Float("longest") > 0:
		values["band"] = sim.Choice("spacings")
	}
	maps.Copy(values, given)
	c, yesOrNo := m.Settled, map[bool]sim.Value{true: sim.Choice("yes"), false: sim.Choice("no")}
	maps.Copy(values, sim.Values{
		"var": sim.Text(c.Var), "kind": sim.Choice(c.Kind), "kind_guessed": yesOrNo[c.KindGuessed], "repeats": yesOrNo[m.HasTrials()], "strengths": yesOrNo[m.HasSelectivity()],
		"pixel_size": sim.Number(max(c.PixelSize, 0)), "pixel_height": sim.Number(c.PixelHeight), "pixel_size_guessed": yesOrNo[c.PixelSizeGuessed],
	})
	return values, m.ReadAs(), nil
}

type state struct {
	*imaging.Map
	// spectralPeriod is the spectral spacing before the band-pass.
	spectralPeriod func() float64
	byDefault      func() *imaging.Analysis
	analysis       *imaging.Analysis
	clean          []complex64 // a simulation's map before its noise
}

func open(reader *imaging.Reader, setup sim.Setup) (sim.State, error) {
	s, v := new(state), setup.Values
	if hasFile(v) {
		var err error
		choices := choicesOf(v)
		if v["file"].String() == imaging.SimulatedExperiment {
			choices.Seed = setup.Seed
		}
		progress := func(done float64) { setup.Progress("Reading the trials", done) }
		if s.Map, err = reader.Load(v["file"].String(), choices, progress); err != nil {
			return nil, fmt.Errorf("%s: %w", v["file"], err)
		}
		s.clean = s.Truth
	} else {
		s.simulate(v, setup.Seed)
	}
	return s.begin(v), nil
}

func (s *state) begin(v sim.Values) *state {
	s.spectralPeriod, s.byDefault = sync.OnceValue(s.SpectralPeriod), sync.OnceValue(s.AnalyseByDefault)
	s.Set(v)
	return s
}

// Measure takes a model's orientation map through the band-pass and the measures that a file gets by default.
func Measure(m *sim.OrientationMap) (*sim.Frame, error) {
	model := Model()
	model.Open = func(setup sim.Setup) (sim.State, error) {
		s := &state{Map: &imaging.Map{Grid: m.Grid, Z: m.Z}}
		s.FindPattern()
		return s.begin(setup.Values), nil
	}
	s := sim.NewScenario(model)
	s.Params["band"] = sim.Choice("auto")
	run, err := sim.Start(s, 1)
	if err != nil {
		return nil, err
	}
	defer run.Close()
	return run.Frame(), nil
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
	s.FindPattern()
}

func (s *state) Set(v sim.Values) {
	var band reliability.Band
	switch {
	case v.Is("band", "auto"):
		s.analysis = s.byDefault()
		return
	case v.Is("band", "lengths"):
		band = reliability.Band{Shortest: v.Float("low"), Longest: v.Float("high")}
	case v.Is("band", "spacings") && s.spectralPeriod() > 0:
		band = reliability.Band{Shortest: v.Float("shortest") * s.spectralPeriod(), Longest: v.Float("longest") * s.spectralPeriod()}
	}
	s.analysis = s.Analyse(band, s.analysis)
}

func (*state) Step() error { return nil }
func (*state) Close()      {}
