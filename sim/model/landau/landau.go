// Package landau is Pierre's Landau-Ginzburg model of ocular dominance and
// orientation, on a hexagonal lattice or a chain.
package landau

import (
	"slices"

	"striate/sim"
	"striate/sim/internal/engine/ginzburg"
	"striate/sim/internal/format/store"
	"striate/sim/internal/imaging"
	"striate/sim/measure"
)

// Model declares the model.
func Model() *sim.Model {
	return &sim.Model{
		Name:     "landau",
		Title:    "Landau-Ginzburg maps",
		Summary:  "Eye preference and orientation grow from noise, each site pulled by near sites and pushed by far ones.",
		Source:   "Pierre 1997, Modeling Orientation and Ocular Dominance Columns in the Visual Cortex, chapter 3",
		TimeUnit: "τ", Until: 100, Pace: 5,
		Params:   slices.Concat(ginzburg.Params(), onsetParam(), latticeParams(), imaging.StartParams()),
		Views:    slices.Concat(ginzburg.Views(), views()),
		Measures: measures(),
		Shown: []string{
			"orientation", "ocular_dominance", "selectivity", "pinwheels_over_time",
			"profile", "stripe_widths", "spectrum", "kernel", "dominance_histogram",
		},
		Memory: func(v sim.Values) float64 { return ginzburg.Memory(float64(grid(v).Sites())) },
		Open: imaging.Starting(func(v sim.Values, seed uint64, threads int) sim.State {
			s := &state{Fields: ginzburg.New(grid(v), v, seed, threads), dt: v.Float("dt")}
			s.Set(v)
			return s
		}),
	}
}

func isPlane(v sim.Values) bool { return !ginzburg.IsChain(v) }

func onsetParam() []sim.Param {
	return []sim.Param{{
		Name: "onset", Title: "Onset", Unit: "τ", Group: "Deprivation", When: ginzburg.HasEyes,
		Default: sim.Number(0), Range: sim.Range{Max: 1e6}, Slider: sim.Range{Max: 10},
		Help: "The time from which the eye bias acts.",
	}}
}

func latticeParams() []sim.Param {
	const group = "Lattice"
	return []sim.Param{
		{
			Name: "fields", Title: "Fields", Group: group, Restart: true, When: isPlane,
			Default: sim.Choice("both"), Choices: []string{"dominance", "orientation", "both", "three"},
			Help: "Which fields grow: m, z, the two coupled, or those and the third field x of eq. 3.35.",
		},
		{
			Name: "lattice", Title: "Lattice", Group: group, Restart: true,
			Default: sim.Choice("hexagonal"), Choices: []string{"hexagonal", "chain"},
			Help: "A sheet with six neighbours a site, or a line that carries the eye field alone.",
		},
		{
			Name: "size", Title: "Size", Symbol: "N", Unit: "sites", Group: group, Restart: true, Whole: true, Log: true,
			Default: sim.Number(100), Range: sim.Range{Min: 8, Max: 1e6}, Slider: sim.Range{Min: 16, Max: 600},
			Help: "Sites in a row, and rows in the sheet.",
		},
		{
			Name: "boundary", Title: "Edges", Group: group, Restart: true,
			Default: sim.Choice("periodic"), Choices: []string{"periodic", "open", "opposed"},
			Help: "Opposite edges are joined; or all fields are 0 outside; or, besides, m is +1 beyond the left and −1 beyond the right.",
		},
		{
			Name: "dt", Title: "Time step", Symbol: "Δt", Unit: "τ", Group: group, Restart: true, Log: true,
			Default: sim.Number(0.025), Range: sim.Range{Min: 0.0001, Max: 1}, Slider: sim.Range{Min: 0.005, Max: 0.2},
			Help: "Length of a forward Euler step.",
		},
		{
			Name: "substep", Title: "Sub-steps", Group: group, Restart: true,
			Default: sim.Choice("auto"), Choices: []string{"auto", "off"},
			Help: "Whether a step that could be unstable is split. Off is the thesis's plain scheme, which can blow up.",
		},
	}
}

func grid(v sim.Values) measure.Grid {
	g := measure.Grid{Cols: v.Int("size"), Rows: 1, Spacing: 1, Periodic: v.Is("boundary", "periodic")}
	if isPlane(v) {
		g.Rows, g.Hexagonal = g.Cols, true
	}
	return g
}

type state struct {
	*ginzburg.Fields
	dt, bias, onset float64
	steps           int
}

func (s *state) Set(v sim.Values) {
	s.Fields.Set(v)
	s.bias, s.onset = v.Float("bias"), v.Float("onset")
}

func (s *state) Step() error {
	if s.Bias(s.bias); (float64(s.steps)+0.5)*s.dt < s.onset {
		s.Bias(0)
	}
	if err := s.Advance(s.dt); err != nil {
		return err
	}
	s.steps++
	return nil
}

func (s *state) Serialize(k *store.Store) {
	s.Fields.Serialize(k)
	store.Count(k, "steps", &s.steps)
}

func (s *state) Observe(f *sim.Frame) {
	eyes, z := s.Fields.Observe(f)
	if eyes != nil {
		f.SetMeasure("od_spread", func() float64 { return eyeSpread(eyes.Values) })
	}
	if z != nil {
		f.SetMeasure("selectivity_spread", func() float64 { return selectivitySpread(z.Z) })
	}
	switch {
	case ginzburg.IsChain(f.Params):
		observeChain(f, eyes)
	case eyes != nil:
		observeBands(f, eyes)
	}
	if hasStripeWidth(f.Params) {
		observeStripeCosts(f)
	}
	if ginzburg.HasThird(f.Params) {
		x := s.Third()
		f.SetView("third_field", func() sim.Data { return x })
	}
}
