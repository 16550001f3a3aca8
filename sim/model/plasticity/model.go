package plasticity

import (
	"slices"

	"striate/sim"
)

func isHebb(v sim.Values) bool          { return v.Is("rule", ruleSubtractive, ruleDivisive) }
func isOja(v sim.Values) bool           { return v.Is("rule", ruleOja) }
func isBCM(v sim.Values) bool           { return v.Is("rule", ruleBCM) }
func isBellSejnowski(v sim.Values) bool { return v.Is("rule", ruleBellSejnowski) }
func isTriesch(v sim.Values) bool       { return v.Is("rule", ruleTriesch) }
func isIntrinsic(v sim.Values) bool     { return isBellSejnowski(v) || isTriesch(v) }
func isSynaptic(v sim.Values) bool      { return !isIntrinsic(v) }
func isGaussian(v sim.Values) bool      { return isHebb(v) || isOja(v) }

// The groups of parameters.
const (
	ruleGroup   = "Rule"
	inputGroup  = "Input"
	neuronGroup = "Neuron"
)

// Model declares the model.
func Model() *sim.Model {
	return &sim.Model{
		Name:     "plasticity",
		Title:    "Learning rules",
		Summary:  "One neuron learns from a stream of inputs, by a rule for its weights or for its excitability.",
		Source:   "Colliaux 2011, Models of the formation of V1 and of its dynamics, section 3.4.2",
		TimeUnit: "inputs", Until: 40000, Pace: 2000,
		Params: slices.Concat(ruleParams(), inputParams(), neuronParams()),
		Views:  views(), Measures: measures(),
		Shown: []string{"weights", "normalisation", "inputs", "tuning", "modification", "response", "outputs"},
		// The rings and a few vectors, in the state and in the frames of those who look.
		Memory: func(v sim.Values) float64 { return 8 * 8 * (keptOutputs + 2*keptInputs + 3*v.Float("size")) },
		New:    newState,
	}
}

func views() []sim.View {
	all := []sim.View{
		{Name: "weights", Title: "Weights", When: isSynaptic, Help: "The weight of each input."},
		{Name: "inputs", Title: "Inputs and weights", When: isGaussian, Help: "The last 300 inputs in the plane of the two eyes, or of the first two inputs, with the weights as an arrow."},
		{Name: "normalisation", Title: "One mean step", When: isHebb, Help: "Hebb's mean step for one input an eye, much enlarged, and how normalising brings it back to the line of allowed weights."},
		{Name: "tuning", Title: "Tuning curve", When: isBCM, Help: "The response to each stimulus. Those above the threshold grow, and those below shrink."},
		{Name: "modification", Title: "The BCM function", When: isBCM, Help: "The change of an active synapse against the output, with a dot for each stimulus."},
		{Name: "response", Title: "Response function", When: isIntrinsic, Help: "The sigmoid, the curve that would give the target distribution exactly, and the shape of the input's density."},
		{Name: "outputs", Title: "Distribution of outputs", Help: "A histogram of the last 5000 outputs, with the target if the rule has one."},
	}
	for i := range all {
		all[i].Kind = sim.KindPlot
	}
	return all
}

func measures() []sim.Measure {
	return []sim.Measure{
		{Name: "dominance", Title: "Ocular dominance", Decimals: 2, When: isHebb, Help: "The right eye's weights less the left's, over their sum: ±1 for one eye alone, 0 for both alike."},
		{Name: "alignment", Title: "Alignment", Decimals: 3, When: isOja, Help: "Size of the cosine between the weights and the input's first principal component."},
		{Name: "selectivity", Title: "Selectivity", Decimals: 3, When: isBCM, Help: "One less the mean response over the largest: 1 − 1/N if the neuron answers one stimulus of N."},
		{Name: "peak_response", Title: "Peak response", Decimals: 2, When: isBCM, Help: "The response to the best stimulus."},
		{Name: "threshold", Title: "Threshold θ", Decimals: 2, When: isBCM, Help: "The output above which active synapses grow."},
		{Name: "weight_sum", Title: "Sum of weights", Decimals: 3, When: isSynaptic, Help: "The sum of the weights."},
		{Name: "weight_length", Title: "Length of weights", Decimals: 3, When: isSynaptic, Help: "Root of the sum of the squared weights."},
		{Name: "slope", Title: "Slope σ", Decimals: 2, When: isIntrinsic, Help: "The sigmoid's factor on the input."},
		{Name: "offset", Title: "Offset θ", Decimals: 2, When: isIntrinsic, Help: "What the sigmoid adds to σx."},
		{Name: "mismatch", Title: "Distance from target", Decimals: 3, When: isIntrinsic, Help: "Largest gap between the cumulative distributions of the last 5000 outputs and of the target."},
		{Name: "output_mean", Title: "Mean output", Decimals: 3, Help: "Mean of the last 5000 outputs."},
		{Name: "output_sd", Title: "Spread of output", Decimals: 3, Help: "Standard deviation of the last 5000 outputs."},
	}
}

func ruleParams() []sim.Param {
	return inGroup(ruleGroup, []sim.Param{
		{
			Name: "rule", Title: "Rule", Default: sim.Choice(ruleSubtractive), Restart: true,
			Choices: []string{ruleSubtractive, ruleDivisive, ruleOja, ruleBCM, ruleBellSejnowski, ruleTriesch},
			Help:    "How the neuron learns; the first two are Hebb's rule with that normalisation. Each rule brings its own input.",
		},
		{
			Name: "rate", Title: "Learning rate", Symbol: "α", Default: sim.Number(0.001), Range: sim.Range{Max: 0.1}, Slider: sim.Range{Min: 1e-5, Max: 0.03}, Log: true,
			Help: "Factor on the change that one input makes.",
		},
		{
			Name: "level", Title: "Set point", Symbol: "a₀", Default: sim.Number(0.1), Range: sim.Range{Min: 0.01, Max: 1}, Slider: sim.Range{Min: 0.02, Max: 0.2}, When: isBCM,
			Help: "The mean output at which the threshold equals it.",
		},
		{
			Name: "power", Title: "Power", Symbol: "p", Default: sim.Number(2), Range: sim.Range{Min: 1, Max: 4}, When: isBCM,
			Help: "How much faster than the mean output the threshold rises.",
		},
		{
			Name: "memory", Title: "Averaging time", Symbol: "T", Unit: "inputs", Default: sim.Number(1000), Range: sim.Range{Min: 1, Max: 1e5}, Slider: sim.Range{Min: 50, Max: 50000}, Log: true, When: isBCM,
			Help: "Time over which the output is averaged. If it is too long, the response overshoots and collapses.",
		},
		{
			Name: "decay", Title: "Decay", Symbol: "ε", Range: sim.Range{Max: 1}, Slider: sim.Range{Max: 0.1}, When: isBCM,
			Help: "Rate at which the weights fade, in units of the learning rate.",
		},
		{
			Name: "form", Title: "Slope rule", Default: sim.Choice(formCorrected), Choices: []string{formCorrected, formPrinted}, When: isBellSejnowski,
			Help: "The gradient of the entropy, with 1 − 2y, or the chapter's misprint of it, with 1 − y.",
		},
		{
			Name: "mu", Title: "Target mean", Symbol: "μ", Default: sim.Number(0.1), Range: sim.Range{Min: 0.02, Max: 1}, Slider: sim.Range{Min: 0.02, Max: 0.4}, When: isTriesch,
			Help: "Mean of the exponential distribution that the output is drawn toward.",
		},
	})
}

func inputParams() []sim.Param {
	return inGroup(inputGroup, []sim.Param{
		{
			Name: "correlation", Title: "Correlation", Symbol: "C", Default: sim.Number(0.5), Range: sim.Range{Min: -1, Max: 1}, When: isHebb,
			Help: "Correlation between the two eyes' signals.",
		},
		{
			Name: "noise", Title: "Noise", Symbol: "s", Default: sim.Number(0.5), Range: sim.Range{Max: 3}, When: isHebb,
			Help: "Standard deviation of what each input adds to its eye's signal, whose own is 1.",
		},
		{
			Name: "angle", Title: "Long axis", Symbol: "φ", Unit: "°", Default: sim.Number(30), Range: sim.Range{Max: 180}, When: isOja,
			Help: "Direction of the first principal component, from input 1 toward input 2.",
		},
		{
			Name: "stretch", Title: "Stretch", Symbol: "√λ", Default: sim.Number(2), Range: sim.Range{Min: 1, Max: 5}, When: isOja,
			Help: "Standard deviation of the input along that axis. Across it, it is 1.",
		},
		{
			Name: "width", Title: "Tuning width", Symbol: "s", Unit: "°", Default: sim.Number(15), Range: sim.Range{Min: 5, Max: 45}, When: isBCM,
			Help: "Standard deviation of each input's tuning curve. Stimuli that overlap more take longer to tell apart.",
		},
		{
			Name: "input_mean", Title: "Mean", Symbol: "m", Default: sim.Number(1), Range: sim.Range{Min: -5, Max: 5}, When: isIntrinsic,
			Help: "Mean of the Gaussian input.",
		},
		{
			Name: "input_sd", Title: "Spread", Symbol: "s", Default: sim.Number(2), Range: sim.Range{Min: 0.2, Max: 5}, When: isIntrinsic,
			Help: "Standard deviation of the Gaussian input.",
		},
	})
}

func neuronParams() []sim.Param {
	return inGroup(neuronGroup, []sim.Param{
		{
			Name: "start_bias", Title: "Dominance at start", Symbol: "d₀", Default: sim.Number(0.1), Range: sim.Range{Min: -1, Max: 1}, Restart: true, When: isHebb,
			Help: "Ocular dominance of the first weights; positive favours the right eye.",
		},
		{
			Name: "size", Title: "Inputs", Symbol: "N", Default: sim.Number(8), Range: sim.Range{Min: 2, Max: 128}, Slider: sim.Range{Min: 2, Max: 32}, Whole: true, Restart: true, When: isSynaptic,
			Help: "Number of inputs. Under Hebb's rule half come from each eye; under BCM there are as many stimuli.",
		},
		{
			Name: "dt", Title: "Step", Symbol: "Δt", Unit: "inputs", Default: sim.Number(20), Range: sim.Range{Min: 1, Max: 500}, Log: true, Whole: true, Restart: true,
			Help: "Inputs shown between looks. The neuron learns after each, so this does not change the result.",
		},
	})
}

func inGroup(group string, params []sim.Param) []sim.Param {
	for i := range params {
		params[i].Group = group
	}
	return params
}
