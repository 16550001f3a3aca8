package imaging

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"striate/sim"
	"striate/sim/internal/imaging/reliability"
	"striate/sim/measure"
)

// experiment has some trials of four orientations, with a map of one strength under noise of another.
func experiment(t *testing.T, seed uint64, repeats int, signal, noise float64, divide string) *Map {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 9))
	var pictures []func(int) float64
	for _, angle := range slices.Repeat(fourAngles, repeats) {
		pictures = append(pictures, func(i int) float64 {
			return 100 + signal*real(truth[i]*cmplx.Rect(1, -angle*math.Pi/90)) + noise*random.NormFloat64()
		})
	}
	m, err := Load(npz(layers("trials", pictures...))(t), Choices{Axes: "layer,y,x", Angles: "0:45:135", Divide: divide, Signal: brightens})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestResampledTrialsCoverTheTrueAngles(t *testing.T) {
	band := reliability.Band{Shortest: period / 2, Longest: 2 * period}
	clean := experiment(t, 0, 1, 1, 0, none).Analyse(band, nil).Filtered()
	for seed, c := range []struct {
		repeats int
		noise   float64
		divide  string
	}{{2, 1, none}, {3, 2, byCocktail}, {10, 2, none}, {10, 6, byCocktail}} {
		a := experiment(t, uint64(seed), c.repeats, 1, c.noise, c.divide).Analyse(band, nil)
		covered := 0.0
		for i, z := range a.Filtered() {
			covered += indicator(math.Abs(cmplx.Phase(complex128(z/clean[i])))*90/math.Pi <= float64(a.Certainty().AngleInterval[i])) / rows / cols
		}
		// The counts are of the pinwheels that are less often found again, and of those that nearly always are.
		var all, genuine [2]float64
		truePinwheels := measure.Pinwheels(grid, clean)
		for k, p := range measure.Pinwheels(grid, a.Filtered()) {
			sure := int(indicator(a.Certainty().FoundAgain[k] >= 0.95))
			all[sure], genuine[sure] = all[sure]+1, genuine[sure]+indicator(math.Sqrt(squaredDistanceToLike(p, truePinwheels)) < period/8.0)
		}
		t.Logf("%v: %.3f of the angles are covered, and %v of %v pinwheels are true", c, covered, genuine, all)
		if covered < 0.92 || covered > 0.985 || !(genuine[1]/all[1] > genuine[0]/all[0]) {
			t.Fail()
		}
	}
}

func TestShuffledLabelsTellAMapFromNoise(t *testing.T) {
	if p := experiment(t, 1, 5, 1, 1, none).LabelChance(); p > 0.002 {
		t.Errorf("a clear map has p = %v", p)
	}
	if m := experiment(t, 1, 1, 1, 1, none); m.HasTrials() || !math.IsNaN(m.LabelChance()) {
		t.Error("a stack with no repeats has a certainty")
	}
	// With no map, p is uniform, so the mean of 12 has a deviation of 0.083.
	mean := 0.0
	for seed := range uint64(12) {
		mean += experiment(t, seed, 3, 0, 1, none).LabelChance() / 12
	}
	if math.Abs(mean-0.5) > 0.25 {
		t.Errorf("noise has a mean p of %v", mean)
	}
}

func TestVesselsAndNoiseRaiseNoDoubtOfTheRightLabelsAndHideNoWrongOnes(t *testing.T) {
	for seed := range uint64(4) {
		for angles, wrong := range map[string]bool{"": false, "blank,0,90,22.5,112.5,45,135,67.5,157.5": true} {
			m, err := Load(SimulatedExperiment, Choices{Seed: seed + 1, Angles: angles, Baseline: "1:3", Response: "6:10", Signal: darkens})
			if err != nil {
				t.Fatal(err)
			}
			if doubted := slices.ContainsFunc(m.Warnings(), func(w sim.Warning) bool { return strings.Contains(w.Text, "do not follow") }); doubted != wrong {
				t.Errorf("seed %d with the angles %q gives the warnings %v", seed+1, angles, m.Warnings())
			}
		}
	}
}
