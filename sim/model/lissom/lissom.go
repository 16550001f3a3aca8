// Package lissom is Miikkulainen and Sirosh's LISSOM, as Topographica runs it: afferent
// and lateral weights learn together while a schedule raises the thresholds and
// shrinks the excitation.
package lissom

import (
	"math"
	"slices"

	"striate/sim"
	"striate/sim/internal/engine/hebbian"
	"striate/sim/internal/format/store"
)

// Model declares the model.
func Model() *sim.Model {
	defaults := hebbian.LISSOMSettings()
	defaults.Rivalry = 1
	return &sim.Model{
		Name:     "lissom",
		Title:    "LISSOM",
		Summary:  "Afferent and lateral weights learn from oriented patterns, and an orientation map organises itself.",
		Source:   "Miikkulainen, Bednar, Choe and Sirosh, Computational Maps in the Visual Cortex; as Topographica runs it",
		TimeUnit: hebbian.TimeUnit, Until: 10000, Pace: 500,
		Params: slices.Concat(hebbian.InputParams(defaults), hebbian.StrengthParams(defaults), learningParams(defaults), hebbian.SheetParams(48), trainingParams()),
		Views:  hebbian.Views(), Measures: append(hebbian.Measures(), twoOrientationsMeasure),
		Shown: []string{"orientation", "receptive_fields", "input", "activity"},
		Memory: func(v sim.Values) float64 {
			d := design(v, 0)
			return d.Memory(v.Float("radius_e"), v.Float("radius_i"))
		},
		Check: hebbian.Check,
		Open: func(setup sim.Setup) (sim.State, error) {
			s := &state{values: setup.Values}
			var err error
			s.Network, err = hebbian.Open(setup, design(setup.Values, setup.Seed), s.scheduled(0))
			return s, err
		},
	}
}

func learningParams(defaults hebbian.Settings) []sim.Param {
	return []sim.Param{
		hebbian.RateParam("rate_a", "Afferent rate", "αA", defaults.RateA, "Factor on the schedule's afferent learning rate."),
		hebbian.RateParam("rate_e", "Excitatory rate", "αE", defaults.RateE, "Factor on the schedule's excitatory learning rate."),
		hebbian.RateParam("rate_i", "Inhibitory rate", "αI", defaults.RateI, "Learning rate of a whole inhibitory field."),
		{
			Name: "threshold", Title: "Threshold shift", Group: hebbian.LearningGroup, Default: sim.Number(0), Range: sim.Range{Min: -1, Max: 1}, Slider: sim.Range{Min: -0.08, Max: 0.1},
			Help: "Added to both of the schedule's thresholds. Faint patterns need it lowered.",
		},
	}
}

func trainingParams() []sim.Param {
	return []sim.Param{
		{
			Name: "schedule", Title: "Schedule", Group: hebbian.SheetGroup, Restart: true, Default: sim.Choice(string(hebbian.Topographica)),
			Choices: []string{string(hebbian.Topographica), string(hebbian.Chapter), string(hebbian.Printed)},
			Help:    "Topographica's stages; those with the chapter's one pruning in place of its shrinking; or that pruning alone.",
		},
		{
			Name: "kernels", Title: "Lateral kernels", Group: hebbian.SheetGroup, Restart: true, Default: sim.Choice("usual"), Choices: []string{"usual", "reversed"},
			Help: "Reversed, the excitation is the wider: the two lateral fields swap their radii, their learning rates and the pruning.",
		},
	}
}

func design(v sim.Values, seed uint64) hebbian.Design {
	d := hebbian.LISSOM(0, seed).Read(v)
	if v.Is("kernels", "reversed") {
		d.SigmaE, d.SigmaI = d.SigmaI, d.SigmaE
	}
	return d
}

type state struct {
	*hebbian.Network
	values sim.Values
}

func (s *state) scheduled(iterations int) hebbian.Settings {
	set := hebbian.LISSOMSettings().Read(s.values)
	if set.Low = s.values.Float("threshold"); s.values.Is("eyes", "two") {
		set.RateA /= 2
	}
	set = hebbian.Schedule(s.values["schedule"].String()).Apply(set, iterations)
	if s.values.Is("kernels", "reversed") {
		set.RadiusE, set.RadiusI = set.RadiusI, set.RadiusE
		set.RateE, set.RateI = set.RateI, set.RateE
		set.RateEEach, set.RateIEach = set.RateIEach, set.RateEEach
	}
	return set
}

func (s *state) Set(v sim.Values) {
	s.values = v
	s.Use(s.scheduled(s.Iterations()))
}

func (s *state) Step() error {
	for range s.values.Int("dt") {
		s.Iterate()
		s.Use(s.scheduled(s.Iterations()))
	}
	s.Release()
	return nil
}

func (s *state) Observe(f *sim.Frame) {
	s.Network.Observe(f)
	f.SetMeasure(twoOrientationsMeasure.Name, func() float64 {
		m, ok := f.View("orientation", sim.History{}).(*sim.OrientationMap)
		if !ok {
			return math.NaN()
		}
		return twoOrientationShare(m.Grid, m.Z)
	})
}

func (s *state) Serialize(k *store.Store) {
	if s.KeepIterations(k); k.Loading {
		s.Use(s.scheduled(s.Iterations()))
	}
	s.Network.Serialize(k)
}

func (*state) Close() {}
