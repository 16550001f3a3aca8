// Package learnt is the central experiment of Colliaux's "Models of the formation of V1 and of its
// dynamics", sections 3.5.1 and 3.5.4: LISSOM is trained, and the lateral weights of its
// middle become the connection probabilities of a spiking sheet.
package learnt

import (
	"slices"
	"sync"

	"striate/sim"
	"striate/sim/internal/engine/columnsheet"
	"striate/sim/internal/engine/hebbian"
	"striate/sim/internal/engine/recording"
)

// Model declares the model.
func Model() *sim.Model {
	return &sim.Model{
		Name:     "learnt",
		Title:    "A spiking sheet with learnt wiring",
		Summary:  "LISSOM's lateral weights become the connection probabilities of 90,000 spiking cells.",
		Source:   "Colliaux 2011, Models of the formation of V1 and of its dynamics, sections 3.5.1 and 3.5.4",
		TimeUnit: "ms", Until: 3000, Pace: 150,
		Params: params(), Views: slices.Concat(recording.Views(), views()), Measures: slices.Concat(columnsheet.Measures(), measures()),
		Shown: []string{"recent_rate", "orientation", "potential_histogram", "orientation_correlation"},
		Memory: func(v sim.Values) float64 {
			const training, perPair = 100e6, 32 // the latter for two graphs, and two more while it rewires
			columns := v.Float("size") * v.Float("size")
			return columnsheet.Memory(v) + training + perPair*columns*columns
		},
		Open: func(setup sim.Setup) (sim.State, error) {
			before, after, err := train(setup)
			if err != nil {
				return nil, err
			}
			s := &state{Sheet: columnsheet.New(setup.Values, setup.Seed, setup.Threads), stages: [2]stage{before, after}}
			s.Set(setup.Values)
			return s, nil
		},
	}
}

func params() []sim.Param {
	all := columnsheet.Params(6, 18, 0.5, []sim.Param{{
		Name: "weights", Title: "Wiring", Group: recording.SynapseGroup, Default: sim.Choice("learnt"), Choices: []string{"learnt", "initial"},
		Help: "Whether the sheet is wired by LISSOM's weights after the training or before it.",
	}})
	size := &all[slices.IndexFunc(all, func(p sim.Param) bool { return p.Name == "size" })]
	size.Range.Max, size.Slider.Max = trainedSide, trainedSide
	size.Help = "Columns along each side, taken from the middle of LISSOM's 56."
	return append(all,
		sim.Param{
			Name: "training", Title: "Training", Unit: hebbian.TimeUnit, Group: size.Group, Restart: true, Whole: true,
			Default: sim.Number(20000), Range: sim.Range{Max: 1e6}, Slider: sim.Range{Max: 20000},
			Help: "How long LISSOM is trained. The result is kept on disk for this value, the schedule and the seed.",
		},
		sim.Param{
			Name: "schedule", Title: "Schedule", Group: size.Group, Restart: true, Default: sim.Choice(string(hebbian.Chapter)),
			Choices: []string{string(hebbian.Chapter), string(hebbian.Topographica)},
			Help:    "Whether LISSOM's excitation is pruned once to 2 columns, as in the chapter, or in Topographica's stages to 1.",
		},
	)
}

func views() []sim.View {
	return []sim.View{
		{Name: "orientation", Title: "Learnt map", Kind: sim.KindOrientation, Unit: columnsheet.Unit, Help: "The orientation that each column has learnt to prefer."},
		{
			Name: "orientation_correlation", Title: "Correlation against orientation", Kind: sim.KindPlot,
			Help: "Mean correlation of two columns' cells against the difference of their preferences, at three distances.",
		},
		{Name: "degrees", Title: "Degrees", Kind: sim.KindPlot, Help: "How many synapses a cell gets and makes, with the learnt wiring and with that before learning."},
		{Name: "inhibition", Title: "Inhibition to the probe", Kind: sim.KindScalar, Probed: true, Help: "The probability that an inhibitory cell of each column reaches a cell of the probed one."},
	}
}

func measures() []sim.Measure {
	all := []sim.Measure{
		{Name: "lambda_d", Title: "Fitted λd", Unit: columnsheet.Unit, Decimals: 1, Help: "λd of the fit c0·exp(−d/λd − δφ/λφ) to the correlation of columns up to 8 apart."},
		{Name: "lambda_phi", Title: "Fitted λφ", Unit: "°", Help: "λφ of that fit. It is negative if unlike columns are the more correlated, and large if orientation hardly matters."},
		{
			Name: "orientation_effect", Title: "Like less unlike", Decimals: 3,
			Help: "Correlation of columns within 30° of each other less that of columns over 60° apart, at equal distances from 3 to 6.",
		},
		{
			Name: "orientation_effect_z", Title: "The same against chance", Decimals: 1,
			Help: "That difference in standard deviations of those that 71 turned, mirrored and slid copies of the map give. Chance stays within about ±2.",
		},
	}
	for _, when := range []string{"before", "after"} {
		clustering := func(suffix, kind string) sim.Measure {
			return sim.Measure{
				Name: "clustering_" + suffix + "_" + when, Title: "Clustering, " + kind + ", " + when, Decimals: 4,
				Help: "Expected share of the pairs of an " + kind + " cell's neighbours that are joined, " + when + " learning.",
			}
		}
		all = append(all,
			sim.Measure{Name: "degree_" + when, Title: "Mean degree " + when, Decimals: 1, Help: "Expected synapses to a cell " + when + " learning."},
			clustering("e", "E"), clustering("i", "I"))
	}
	return all
}

// An analysis is what follows from the graphs alone, worked out once for each strength.
type analysis struct {
	degrees  func() sim.Data
	measures map[string]func() float64
}

type state struct {
	*columnsheet.Sheet
	stages   [2]stage // before and after
	graphs   [2]*graph
	analysis *analysis
}

func chosen(v sim.Values) int { return map[bool]int{true: 1}[v.Is("weights", "learnt")] }

func (s *state) Set(v sim.Values) {
	if s.Changes(v, "lateral") {
		s.analysis = &analysis{measures: map[string]func() float64{}}
		for i, when := range []string{"before", "after"} {
			g := newGraph(s.Layout, s.stages[i], v.Float("lateral"))
			s.graphs[i] = g
			s.analysis.measures["degree_"+when] = sync.OnceValue(func() float64 { in, _ := g.degrees(); return meanOf(in) })
			s.analysis.measures["clustering_e_"+when] = sync.OnceValue(func() float64 { return g.clustering(0) })
			s.analysis.measures["clustering_i_"+when] = sync.OnceValue(func() float64 { return g.clustering(1) })
		}
		graphs := s.graphs
		s.analysis.degrees = sync.OnceValue(func() sim.Data { return degreePlot(graphs[0], graphs[1]) })
	}
	if s.Changes(v, "lateral", "weights") {
		s.Wire(s.graphs[chosen(v)].wiring)
	}
	s.Sheet.Set(v)
}

func (s *state) Observe(f *sim.Frame) {
	activity, g, probe := s.Show(f), s.graphs[chosen(f.Params)], s.Probe(f.Params)
	learnt := &sim.OrientationMap{Plane: activity.Rates.Plane}
	learnt.Periodic = false // the wiring may wrap, but the map does not
	for column := range s.Sites() {
		learnt.Z = append(learnt.Z, s.stages[1].Z[unitOf(s.Layout, column)])
	}
	binned := sync.OnceValue(func() *table { return newTable(activity.Pairs(), learnt.Z) })
	fit := sync.OnceValues(func() (float64, float64) { return binned().fit() })
	f.SetView("orientation", func() sim.Data { return learnt })
	f.SetView("orientation_correlation", func() sim.Data { return binned().plot() })
	f.SetView("degrees", s.analysis.degrees)
	f.SetView("inhibition", func() sim.Data {
		m := &sim.ScalarMap{Plane: activity.Rates.Plane, Key: sim.Axis{Label: "probability"}}
		for source := range g.Sites() {
			m.Values = append(m.Values, float32(g.chance(1, source, probe)))
		}
		return m
	})
	f.SetMeasure("lambda_d", func() float64 { distance, _ := fit(); return distance })
	f.SetMeasure("lambda_phi", func() float64 { _, angle := fit(); return angle })
	f.SetMeasure("orientation_effect", func() float64 { return binned().effect() })
	f.SetMeasure("orientation_effect_z", func() float64 { return effectScore(activity.Pairs(), learnt.Z, activity.Rates.Cols) })
	for name, compute := range s.analysis.measures {
		f.SetMeasure(name, compute)
	}
}
