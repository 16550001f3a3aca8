package compare

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"striate/app/internal/library"
	"striate/presets"
	"striate/sim"
	"striate/sim/measure"
	"striate/sim/model/imaged"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// preset finds one, and sets pairs of a name and a value in it.
func preset(t *testing.T, name string, settings ...string) presets.Preset {
	t.Helper()
	found, err := library.Find(name)
	must(t, err)
	for pair := range slices.Chunk(settings, 2) {
		must(t, found.Set(pair[0], pair[1]))
	}
	return found.Preset
}

func TestTheDistanceIsTheRootMeanSquareInUnits(t *testing.T) {
	nan, small := math.NaN(), Animals()
	small.Values[4] = nan
	for _, c := range []struct {
		values Values
		ref    Reference
		want   float64
	}{
		{Animals().Values, Animals(), 0},
		{Values{3.12 + 0.29, 0.35 - 0.0224, 0.5 + 0.022, 0.38 + 0.027, 0.95 - 0.18}, Animals(), 1},
		{Values{3.12 + 0.58, 0.35, 0.5, 0.38, 0.95}, Animals(), math.Sqrt(4.0 / 5)},
		{Values{3.12 + 0.58, 0.35, 0.5, 0.38, 0.1}, small, 1},
		{Values{0, nan, nan, nan, 0.95}, Animals(), math.Sqrt(400.0 / 5)},
	} {
		if got, _ := distance(c.values, c.ref); math.Abs(got-c.want) > 1e-9 {
			t.Errorf("%v lies at %v, want %v", c.values, got, c.want)
		}
	}
}

func covers(r sim.Range, value float64) bool { return r.Min <= value && value <= r.Max }

func TestIntervalsCoverAndNoiseSeldomBeatsItself(t *testing.T) {
	const experiments = 2000
	random, truth, ref := rand.New(rand.NewPCG(1, 2)), Values{3.6, 0.34, 0.51, 0.36, 0.64}, Animals()
	trueDistance, _ := distance(truth, ref)
	for _, seeds := range []int{1, 3, 5} {
		row := func() Row {
			samples := slices.Repeat([]sample{{values: truth, area: 200}}, seeds)
			for k := range samples {
				for i, m := range Measures {
					samples[k].values[i] += random.NormFloat64() * m.deviation(200)
				}
			}
			return newRow(presets.Preset{}, samples, ref)
		}
		var density, distance, undecided float64
		for range experiments {
			r := row()
			for count, holds := range map[*float64]bool{
				&density: covers(r.Intervals[0], truth[0]), &distance: covers(r.DistanceInterval, trueDistance), &undecided: r.against(row(), ref) == Undecided,
			} {
				if holds {
					*count += 1.0 / experiments
				}
			}
		}
		if math.Abs(density-0.95) > 0.02 || math.Abs(distance-0.95) > 0.02 || undecided < 0.93 {
			t.Errorf("with %d seeds %.3f of the densities and %.3f of the distances are covered, and %.3f are undecided", seeds, density, distance, undecided)
		}
	}
}

// The patches are cut from larger maps, so that they have edges as an imaged map has.
func TestTheUnitsAreTheScatterOfPatchesOfFilteredNoise(t *testing.T) {
	if testing.Short() {
		t.Skip("it has one goroutine")
	}
	const patches, side = 60, 82
	var values [len(Measures)][]float64
	area := 0.0
	for seed := range uint64(patches) {
		s := preset(t, control, "size", "160")
		s.Seed = seed
		run, err := sim.Start(s.Scenario, 1)
		must(t, err)
		whole, patch := orientationMap(run.Frame()), &sim.OrientationMap{Plane: sim.Plane{Grid: measure.Grid{Cols: side, Rows: side, Spacing: 1}}}
		run.Close()
		for row := range side {
			patch.Z = append(patch.Z, whole.Z[row*whole.Cols:][:side]...)
		}
		f, err := imaged.Measure(patch)
		must(t, err)
		got := read(f)
		area += got.area / patches
		for i, v := range got.values {
			values[i] = append(values[i], v)
		}
	}
	for i, m := range Measures {
		mean, deviation := stat.MeanStdDev(values[i], nil)
		if m.Name == "density_fluctuation" {
			deviation *= m.animals / mean
		}
		// A deviation from 60 values is itself uncertain by 9%.
		if ratio := deviation / m.deviation(area); !(ratio > 0.75 && ratio < 1.25) {
			t.Errorf("%s scatters by %.3f over %.0f squared spacings, and its unit says %.3f", m.Name, deviation, area, m.deviation(area))
		}
	}
}

func TestACrystalIsWorseThanNoiseAndASmallMapIsNotRanked(t *testing.T) {
	small := preset(t, control, "size", "48")
	small.Name = "small"
	scenarios := []presets.Preset{small, preset(t, "crystal-gotz", "size", "256"), preset(t, control)}
	var rankings [][]Row
	for _, workers := range []int{1, 3} {
		c, err := New(scenarios, 2)
		must(t, err)
		stopped, stop := context.WithCancel(t.Context())
		if err := c.Compute(stopped, workers, stop); !errors.Is(err, context.Canceled) || c.Done() == 1 {
			t.Fatalf("a comparison that is stopped gives %v at %v", err, c.Done())
		}
		must(t, c.Compute(t.Context(), workers, func() {}))
		rankings = append(rankings, c.Rank(Animals()))
	}
	var verdicts []string
	for i, r := range rankings[0] {
		if verdicts = append(verdicts, r.Name+": "+r.Verdict); r.DistanceText() != rankings[1][i].DistanceText() || !reflect.DeepEqual(r.Map, rankings[1][i].Map) {
			t.Errorf("%s depends on the number of workers", r.Name)
		}
	}
	if want := []string{"filtered-noise: " + IsControl, "crystal-gotz: " + Farther, "small: " + TooSmall}; !slices.Equal(verdicts, want) {
		t.Errorf("the ranking is %q, want %q", verdicts, want)
	}
	// Götz's crystal has a pinwheel every half period both ways, of alternating sign.
	if v := rankings[0][1].Values; math.Abs(v[0]/4-1) > 0.06 || math.Abs(v[1]/0.5-1) > 0.03 || math.Abs(v[2]/math.Sqrt(0.5)-1) > 0.03 {
		t.Errorf("the crystal measures %v", v)
	}
}
