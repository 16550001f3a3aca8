package macrocolumn

import "striate/sim"

func showsBars(v sim.Values) bool    { return v.Is("input", inputBars) }
func showsClasses(v sim.Values) bool { return v.Is("input", inputClasses) }
func hasInput(v sim.Values) bool     { return !v.Is("input", inputNone) }

func isCounted(v sim.Values) bool { return !hasInput(v) && v.Int("size") <= mostCounted }

// Model declares the model.
func Model() *sim.Model {
	return &sim.Model{
		Name:     "macrocolumn",
		Title:    "Macrocolumn",
		Summary:  "Minicolumns compete under a rising inhibition, and the survivors learn the parts of their input.",
		Source:   "Lücke and Bouecke, Dynamics of Cortical Columns – Self-Organization of Receptive Fields",
		TimeUnit: "cycles", Until: 4000, Pace: 150,
		Params: params(),
		Views: []sim.View{
			{Name: "receptive_fields", Title: "Receptive fields", Kind: sim.KindScalar, When: hasInput, Help: "Each unit's weights from the 16×16 pixels, which sum to 1."},
			{Name: "input", Title: "Input", Kind: sim.KindScalar, When: hasInput, Help: "The image of the latest cycle, then the five before it."},
			{
				Name: "activities", Title: "Through a ν-cycle", Kind: sim.KindPlot,
				Help: "The units' activities in the latest cycle, the most active first, above ν and the times at which the fields learn.",
			},
			{
				Name: "bifurcation", Title: "Activity against ν", Kind: sim.KindPlot,
				Help: "The same activities against ν, with the stationary states of theory: the active 1 − ν, and below it the unstable ν.",
			},
		},
		Measures: measures(),
		Shown:    []string{"receptive_fields", "input", "activities", "bars_found_over_time"},
		// A field and a trace for each unit, in the state and in the frames of those who look.
		Memory: func(v sim.Values) float64 { return 8 * 8 * (v.Float("size") + recentImages) * (pixels + phases) },
		New:    newState,
	}
}

func measures() []sim.Measure {
	return []sim.Measure{
		{Name: "bars_found", Title: "Bars found", When: showsBars, Help: "Bars, of 8, on which some unit has over half of its weight, and more than on any other bar."},
		{Name: "cycles_to_all_bars", Title: "All found after", Unit: "cycles", When: showsBars, Help: "When all 8 bars were first found together. It is undefined until then."},
		{Name: "classes_found", Title: "Classes found", When: showsClasses, Help: "Classes, of 6, whose patterns all drive one unit most, which no other pattern does."},
		{Name: "units_used", Title: "Units used", When: showsClasses, Help: "Units that are the most driven for at least one of the 42 patterns."},
		{Name: "units_shared", Title: "Units shared", When: showsClasses, Help: "Units that are the most driven for patterns of more than one class."},
		{Name: "nu", Title: "Inhibition ν", Decimals: 3, Help: "The present gain of the inhibition."},
		{Name: "active_units", Title: "Active units", Help: "Units with over half of the highest activity."},
		{Name: "top_activity", Title: "Highest activity", Decimals: 3, Help: "The activity of the most active unit. Without input or noise it settles at 1 − ν."},
		{Name: "breaking_nu", Title: "First drop-out at ν", Decimals: 3, Help: "The last ν of the latest cycle at which all units were active. It is undefined while they still are."},
		{Name: "stationary_points", Title: "Stationary points", When: isCounted, Help: "States in which the column would rest at the present ν, without noise. They are counted for up to 10 units without input."},
		{Name: "stable_points", Title: "Stable points", When: isCounted, Help: "Those of them to which it returns after any small push."},
	}
}

// The ranges of ν, κ and the noise are those in which a substep of 1/a cannot overshoot into a blow-up.
func params() []sim.Param {
	const input, activity, cycle, learning, column = "Input", "Activity", "ν-cycle", "Learning", "Column"
	return []sim.Param{
		{
			Name: "input", Title: "Images", Group: input, Default: sim.Choice(inputBars), Choices: []string{inputBars, inputClasses, inputNone}, Restart: true,
			Help: "Overlapping bars, one of 42 stripes in 6 classes of orientation, or nothing.",
		},
		{
			Name: "bar_chance", Title: "Chance of a bar", Symbol: "P", Group: input, Default: sim.Number(0.25), Range: sim.Range{Max: 1}, When: showsBars,
			Help: "Probability that each of the 8 bars is in an image.",
		},
		{
			Name: "variant_shift", Title: "Shift within a class", Unit: "pixels", Group: input, Default: sim.Number(usualShift), Range: sim.Range{Max: 2}, When: showsClasses,
			Help: "How far apart the seven stripes of one class lie.",
		},
		{
			Name: "kappa", Title: "Coupling", Symbol: "κ", Unit: "1/ms", Group: input, Default: sim.Number(1), Range: sim.Range{Max: 10}, Slider: sim.Range{Max: 4}, When: hasInput,
			Help: "Strength of the input to each unit.",
		},
		{
			Name: "epsilon", Title: "Learning rate", Symbol: "ε", Unit: "1/ms", Group: learning, Default: sim.Number(0.2), Range: sim.Range{Max: 2}, Slider: sim.Range{Max: 1}, When: hasInput,
			Help: "How fast an active unit's field moves toward the image.",
		},
		{
			Name: "chi", Title: "Threshold", Symbol: "χ", Group: learning, Default: sim.Number(0.55), Range: sim.Range{Max: 100}, Slider: sim.Range{Max: 10}, When: hasInput,
			Help: "The fields learn only while the summed activity is below this.",
		},
		{
			Name: "nu_min", Title: "Ramp from", Symbol: "νmin", Group: cycle, Default: sim.Number(0.3), Range: sim.Range{Max: 0.9},
			Help: "Gain of the inhibition just after the reset.",
		},
		{
			Name: "nu_max", Title: "Ramp to", Symbol: "νmax", Group: cycle, Default: sim.Number(0.55), Range: sim.Range{Max: 0.9},
			Help: "Gain of the inhibition at the end of a cycle. Above 0.5 only one unit can stay active.",
		},
		{
			Name: "period", Title: "Period", Symbol: "T", Unit: "ms", Group: cycle, Default: sim.Number(25), Range: sim.Range{Min: 10, Max: 100},
			Help: "Length of a cycle, through which one image is shown.",
		},
		{
			Name: "reset", Title: "Reset", Symbol: "Tinit", Unit: "ms", Group: cycle, Default: sim.Number(2), Range: sim.Range{Max: 8},
			Help: "Time without inhibition at the start of a cycle, in which all units become active again.",
		},
		{
			Name: "a", Title: "Speed", Symbol: "a", Unit: "1/ms", Group: activity, Default: sim.Number(200), Range: sim.Range{Min: 50, Max: 400},
			Help: "Rate of the units' own dynamics.",
		},
		{
			Name: "sigma", Title: "Noise", Symbol: "σ", Unit: "1/√ms", Group: activity, Default: sim.Number(0.12), Range: sim.Range{Max: 0.5},
			Help: "Strength of the white noise in each unit's activity.",
		},
		{
			Name: "reset_noise", Title: "Noise in the reset", Symbol: "σinit", Unit: "1/√ms", Group: activity, Range: sim.Range{Max: 0.5},
			Help: "Further noise during the reset, which wakes silent units where input and σ are too weak to.",
		},
		{
			Name: "size", Title: "Units", Symbol: "k", Group: column, Default: sim.Number(10), Range: sim.Range{Min: 2, Max: 64}, Slider: sim.Range{Min: 2, Max: 25},
			Whole: true, Restart: true, Help: "Number of minicolumns.",
		},
		{
			Name: "dt", Title: "Step", Symbol: "Δt", Unit: "cycles", Group: column, Default: sim.Number(1), Range: sim.Range{Min: 1.0 / phases, Max: 1},
			Log: true, Restart: true, Help: "How far the run goes between looks. It does not change the result.",
		},
		{
			Name: "substep", Title: "Substep", Symbol: "h", Unit: "ms", Group: column, Default: sim.Number(0.005), Range: sim.Range{Min: 0.001, Max: 0.005},
			Restart: true, Help: "Longest step of Euler's method. It is cut to 1/a if that is less.",
		},
	}
}
