package lissom

import (
	"math"
	"math/cmplx"
	"testing"

	"striate/sim"
	"striate/sim/measure"
)

func TestTwoOrientationShareOfKnownMaps(t *testing.T) {
	g := measure.Grid{Cols: 180, Rows: 1, Spacing: 1}
	for name, c := range map[string]struct {
		degrees func(unit int) int
		want    float64
	}{
		"every orientation":        {func(i int) int { return i }, 1.0 / 3},
		"one":                      {func(int) int { return 40 }, 1},
		"two, one of them at 180°": {func(i int) int { return 90*(i%2) + i%20 - 10 }, 1},
		"three":                    {func(i int) int { return 60 * (i % 3) }, 2.0 / 3},
	} {
		z := make([]complex64, g.Sites())
		for i := range z {
			z[i] = complex64(cmplx.Rect(1, (float64(c.degrees(i))+0.5)*math.Pi/90))
		}
		if got := twoOrientationShare(g, z); math.Abs(got-c.want) > 1e-9 {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}
}

func TestReversedKernelsKeepTheExcitationWideAndPruneTheInhibition(t *testing.T) {
	values := Model().Defaults()
	values["schedule"], values["kernels"] = sim.Choice("chapter"), sim.Choice("reversed")
	if d := design(values, 1); d.SigmaE != 0.22917 || d.SigmaI != 0.10417 {
		t.Errorf("the Gaussians start at %v and %v", d.SigmaE, d.SigmaI)
	}
	if set := (&state{values: values}).scheduled(300); set.RadiusE != 0.22917 || math.Abs(56*set.RadiusI-2) > 1e-9 || set.RateEEach != 0 {
		t.Errorf("after the pruning the settings are %+v", set)
	}
}
