package model

import (
	"encoding/csv"
	"math"
	"math/cmplx"
	"os"
	"strconv"
	"testing"

	"striate/sim"
	"striate/sim/measure"
)

// stored reads one of Topographica's own outputs, which are kept beside the project.
func stored(t *testing.T, name string) (values []float32) {
	t.Helper()
	file, err := os.Open("../../../shared/data/topographica/" + name + ".csv")
	if err != nil {
		t.Skip("Topographica's output is not at hand:", err)
	}
	rows, err := csv.NewReader(file).ReadAll()
	must(t, err)
	must(t, file.Close())
	for _, row := range rows {
		for _, cell := range row {
			v, err := strconv.ParseFloat(cell, 32)
			must(t, err)
			values = append(values, float32(v))
		}
	}
	return values
}

func requireStored(t *testing.T, name string, got []float32, tolerance float64) {
	t.Helper()
	want, worst := stored(t, name), 0.0
	for i := range want {
		worst = max(worst, math.Abs(float64(got[i]-want[i])))
	}
	if t.Logf("%s is off by %.2g", name, worst); len(got) != len(want) || !(worst <= tolerance) {
		t.Errorf("%s is off by %v", name, worst)
	}
}

func mapAt(t *testing.T, run *sim.Run, iterations float64) (preferences, selectivities []float32) {
	t.Helper()
	must(t, run.AdvanceTo(t.Context(), iterations))
	for _, z := range run.Frame().View("orientation", sim.History{}).(*sim.OrientationMap).Z {
		preferences = append(preferences, float32(measure.Preference(complex128(z))))
		selectivities = append(selectivities, float32(17*cmplx.Abs(complex128(z))))
	}
	return preferences, selectivities
}

func TestActivityEqualsTopographicas(t *testing.T) {
	for name, run := range map[string]*sim.Run{
		"lissom_d8": start(t, "lissom", 1, "streams", "topographica", "size", "8"),
		"gcal_d48":  start(t, "gcal", 1, "streams", "topographica", "lgn_gain", "2.33", "contrast", "0.7", "threshold", "0.15"),
	} {
		for _, iterations := range []string{"001", "100", "250"} {
			until, _ := strconv.ParseFloat(iterations, 64)
			must(t, run.AdvanceTo(t.Context(), until))
			requireStored(t, name+"_activity_t"+iterations, run.Frame().View("activity", sim.History{}).(*sim.ScalarMap).Values, 1e-5)
		}
	}
}

func TestEarlyMapEqualsTopographicas(t *testing.T) {
	preferences, selectivities := mapAt(t, start(t, "lissom", 1, "streams", "topographica", "size", "8"), 100)
	requireStored(t, "lissom_d8_orpref_t100", preferences, 1e-3)
	requireStored(t, "lissom_d8_orsel_x17_t100", selectivities, 1e-5)
}

func TestFinalMapIsTopographicas(t *testing.T) {
	want := stored(t, "lissom_d48_orpref_t10000_from_screenshot")
	if testing.Short() {
		t.Skip("it starts no goroutines")
	}
	preferences, _ := mapAt(t, start(t, "lissom", 1, "streams", "topographica"), 10000)
	similarity := measure.Stability(preferences, want)
	if t.Logf("the similarity is %.4f", similarity); similarity <= 0.95 {
		t.Fail()
	}
}
