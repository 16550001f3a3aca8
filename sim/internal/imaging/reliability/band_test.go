package reliability

import (
	"math"
	"testing"

	"striate/sim/internal/numeric/random"
	"striate/sim/measure"
)

func TestTheCurveAgreesWithBandPass(t *testing.T) {
	for _, r := range []recording{
		{period: 40, periods: 4, noise: 1, round: true},
		{period: 12, periods: 8, noise: 0.5, anglesOnly: true},
	} {
		r.ring.width = 0.15
		g, raw, _ := r.draw(random.New(*seed, "curve"))
		g.Spacing = 0.02
		period := r.period * g.Spacing
		c := CountAgainstCutoff(g, raw, period, 2*period)
		for i, cutoff := range c.Cutoffs {
			want := float64(len(measure.Pinwheels(g, measure.BandPass(g, raw, cutoff, 2*period))))
			if math.Abs(c.Counts[i]-want) > max(2, 0.04*want) {
				t.Errorf("%+v: at %.2f periods the curve has %g pinwheels, and the filtered map %g", r, cutoff/period, c.Counts[i], want)
			}
		}
	}
}

func TestCleanMapsRaiseNoDoubt(t *testing.T) {
	maps, quiet, unmoved := trials(10, 30, 600), 0, 0
	for i := range maps {
		key := random.New(*seed, "clean").At(i)
		r := randomRecording(key.At(10), 130)
		r.noise = 0
		g, raw, _ := r.draw(key)
		p := FindPattern(g, raw, false)
		b, c, _ := DefaultBand(g, raw, p)
		measured := measureWith(g, raw, b)
		if p.Verdict == IsMap && c.OnPlateau(measured.Pinwheels) && !SpacingsDisagree(p, measured) {
			quiet++
		}
		if math.Abs(b.Shortest/p.Period-1.0/3) < 0.01 && b.Longest == 2*p.Period {
			unmoved++
		}
	}
	t.Logf("of %d clean maps, %d raise no doubt and %d keep the usual band", maps, quiet, unmoved)
	if tooFew(quiet, maps, 0.995) || tooFew(unmoved, maps, 0.85) {
		t.Fail()
	}
}

func TestTheBandMovesOutOfTheNoise(t *testing.T) {
	r := recording{ring: ringShape{width: 0.1}, period: 20, periods: 8, noise: 1.2}
	g, raw, clean := r.draw(random.New(*seed, "noisy"))
	b, c, _ := DefaultBand(g, raw, FindPattern(g, raw, false))
	truth, count := float64(len(measure.Pinwheels(g, clean))), measureWith(g, raw, b).Pinwheels
	if usual := measureWith(g, raw, Band{r.period / 3, 2 * r.period}).Pinwheels; c.OnPlateau(usual) {
		t.Errorf("the usual band's %g pinwheels are on the plateau of %+v", usual, c)
	}
	if !c.OnPlateau(count) || math.Abs(count/truth-1) > 0.1 {
		t.Errorf("the band %v gives %g pinwheels for %g, on the curve %+v", b, count, truth, c)
	}
}

func TestNoiseHasNoPlateau(t *testing.T) {
	c := CountAgainstCutoff(squareGrid(96), blurredNoise(random.New(*seed, "noise"), 96, 0), 10, 20)
	if count, ok := c.PlateauCount(); ok {
		t.Errorf("a plateau at %g in %v", count, c.Counts)
	}
}
