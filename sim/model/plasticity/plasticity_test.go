package plasticity

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"striate/sim"
)

// start builds the defaults with some changes, given as name and value in turn.
func start(t *testing.T, changes ...string) *state {
	t.Helper()
	scenario := sim.NewScenario(Model())
	for change := range slices.Chunk(changes, 2) {
		if err := scenario.Set(change[0], change[1]); err != nil {
			t.Fatal(err)
		}
	}
	return newState(scenario.Params, 1, 1).(*state)
}

func (s *state) show(t *testing.T, inputs int) {
	t.Helper()
	for end := s.shown + inputs; s.shown < end; {
		if err := s.Step(); err != nil {
			t.Fatal(err)
		}
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v ± %v", what, got, want, tolerance)
	}
}

// With one input an eye, the difference has the eigenvalue 1 − C, not the chapter's −C.
func TestSubtractionSegregatesAtOneLessTheCorrelation(t *testing.T) {
	for _, c := range []string{"-0.5", "0", "0.8", "1"} {
		s := start(t, "size", "2", "noise", "0", "correlation", c, "start_bias", "0.2", "rate", "2e-6")
		s.show(t, 250000)
		near(t, "the growth rate at C = "+c, math.Log(dominance(s.weights)/0.2)/0.5, 1-s.eyes.correlation, 0.04)
	}
}

func TestSubtractionKeepsTheSumWithinTheBounds(t *testing.T) {
	// The first stops at the ceiling of 0.5 and the last at 0; the other two make up the sum.
	weights := []float64{0.9, 0.4, 0.3, -0.2}
	if subtract(weights); !floats.EqualApprox(weights, []float64{0.5, 0.3, 0.2, 0}, 1e-12) {
		t.Errorf("got %v", weights)
	}
}

func TestDivisionSegregatesOnlyEyesThatDisagree(t *testing.T) {
	for c, want := range map[string]float64{"0.5": 0, "-0.5": 1} {
		s := start(t, "rule", ruleDivisive, "correlation", c, "start_bias", "0.3", "rate", "5e-5")
		s.show(t, 50000)
		near(t, "the dominance at C = "+c, dominance(s.weights), want, 0.05)
	}
}

func TestOjaFindsThePrincipalComponentOfWhatItSaw(t *testing.T) {
	const n, inputs = 5, 40000
	s := start(t, "rule", ruleOja, "size", "5", "angle", "110", "dt", "1", "rate", "0.0002")
	seen := mat.NewDense(inputs, n, nil)
	for i := range inputs {
		s.show(t, 1)
		seen.SetRow(i, s.x)
	}
	var pca stat.PC
	if !pca.PrincipalComponents(seen, nil) {
		t.Fatal("the analysis failed")
	}
	var vectors mat.Dense
	pca.VectorsTo(&vectors)
	near(t, "the product with the first component", math.Abs(floats.Dot(mat.Col(nil, 0, &vectors), s.weights)), 1, 0.005)
	near(t, "the length", floats.Norm(s.weights, 2), 1, 0.005)
}

// One response of N is y and the rest 0, so y = θ = (y/N)^(p+1)/a₀^p, or y = a₀·N^(1+1/p).
func TestBCMReachesItsSelectiveFixedPoint(t *testing.T) {
	for _, c := range [][2]string{{"2", "1"}, {"4", "1"}, {"4", "2"}, {"8", "3"}} {
		s := start(t, "rule", ruleBCM, "size", c[0], "power", c[1], "memory", "500")
		s.show(t, 800000)
		const looks = 100
		responses := make([]float64, len(s.weights))
		for range looks {
			s.show(t, 1000)
			floats.AddScaled(responses, 1.0/looks, s.bcm.responses(s.weights))
		}
		slices.Sort(responses)
		last, want := len(responses)-1, 0.1*math.Pow(float64(len(responses)), 1+1/s.bcm.power)
		near(t, "the peak for N = "+c[0]+" and p = "+c[1], responses[last], want, 0.04*want)
		near(t, "the largest other response", floats.Norm(responses[:last], math.Inf(1)), 0, 0.02*want)
	}
}

// The optimum comes from the objective itself, by quadrature and a search that uses no gradient.
func TestIntrinsicRulesClimbTheirObjective(t *testing.T) {
	for rule, price := range map[string]float64{ruleBellSejnowski: 0, ruleTriesch: 1 / 0.1} {
		loss := func(at []float64) (sum float64) {
			const points = 1000
			for i := range points {
				x := distuv.Normal{Mu: 1, Sigma: 2}.Quantile((float64(i) + 0.5) / points)
				y := 1 / (1 + math.Exp(-at[0]*x-at[1]))
				sum -= (math.Log(math.Abs(at[0])*y*(1-y)) - price*y) / points
			}
			return sum
		}
		best, err := optimize.Minimize(optimize.Problem{Func: loss}, []float64{1, -1}, nil, &optimize.NelderMead{})
		if err != nil {
			t.Fatal(err)
		}
		s := start(t, "rule", rule, "rate", "0.0001")
		s.show(t, 400000)
		near(t, rule+"'s slope", s.slope, best.X[0], 0.03)
		near(t, rule+"'s offset", s.offset, best.X[1], 0.05)
	}
}

// The values are those of an independent implementation.
func TestThePrintedSlopeRuleSaturatesTheOutput(t *testing.T) {
	s := start(t, "rule", ruleBellSejnowski, "form", formPrinted)
	s.show(t, 200000)
	near(t, "the slope", s.slope, 3.7, 0.2)
	near(t, "the spread of the output", stat.StdDev(s.outputs[:], nil), 0.44, 0.01)
}

func TestTheIdealResponseMeetsTheTarget(t *testing.T) {
	for _, cost := range []float64{0, 10} {
		r, outputs := intrinsic{mean: 1, deviation: 2, cost: cost}, make([]float64, 100)
		for i := range outputs {
			outputs[i] = r.ideal(distuv.Normal{Mu: 1, Sigma: 2}.Quantile((float64(i) + 0.5) / 100))
		}
		near(t, "the mismatch of 100 quantiles", r.mismatch(outputs), 0.005, 1e-9)
	}
}

func TestTheHarshestValuesStayFinite(t *testing.T) {
	for _, rule := range ruleParams()[0].Choices {
		for _, size := range []string{"3", "128"} {
			s := start(t, "rule", rule, "size", size, "rate", "0.1", "noise", "3", "stretch", "5", "memory", "1e5", "level", "1", "mu", "0.02", "input_sd", "5")
			s.show(t, 20000)
			if all := slices.Concat(s.weights, s.outputs[:], []float64{s.slope, s.offset}); !(floats.Norm(all, 1) < 1e9) || s.slope <= 0 {
				t.Errorf("%s with %s inputs blew up", rule, size)
			}
		}
	}
}
