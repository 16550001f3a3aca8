package reliability

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"gonum.org/v1/gonum/stat"

	"striate/sim/internal/numeric/random"
)

var measureNames = [5]string{"pinwheels", "spacing", "wavelet", "density", "wavelet density"}

func (e Estimates) list() [5]float64 {
	return [5]float64{e.Pinwheels, e.Spacing, e.WaveletSpacing, e.Density, e.WaveletDensity}
}

func (i Intervals) list() [5]Interval {
	return [5]Interval{i.Pinwheels, i.Spacing, i.WaveletSpacing, i.Density, i.WaveletDensity}
}

// An outcome is what became of one made map, and the conditions under which it is counted.
type outcome struct {
	conditions      []string
	truth, measured Estimates
	intervals       Intervals
}

// coverageTrial measures a random recording. Some have a bias, smoother noise or
// a band of the user's own, none of which the calibration had.
func coverageTrial(key random.Key, widest float64) outcome {
	r, s := randomRecording(key.At(10), widest), key.At(11).Stream()
	if s.IntN(8) == 0 {
		r.bias = pick(s, 1.0, 2, 4)
		r.anglesOnly = false
	}
	if r.period >= 16 && s.IntN(6) == 0 {
		r.blur = 2.5
	}
	g, raw, clean := r.draw(key)
	p := FindPattern(g, raw, false)
	var b Band
	band := pick(s, "default", "default", "default", "default", "default", "default", "none", "user's")
	switch band {
	case "default":
		b, _, _ = DefaultBand(g, raw, p)
	case "user's":
		b = Band{r.period * (0.15 + 0.7*s.Float64()), r.period * (1.3 + 3*s.Float64())}
	}
	o := outcome{truth: r.truth(g, clean), measured: measureWith(g, raw, b), conditions: []string{"all", "band " + band}}
	o.intervals = MeasureIntervals(g, raw, p, o.measured, nil)
	if band != "default" {
		return o
	}
	size := cmp.Or(map[float64]string{3: " 3-4", 3.5: " 3-4", 4: " 3-4", 11: "11-16", 16: "11-16"}[r.periods], " 5-8")
	o.conditions = append(o.conditions,
		fmt.Sprintf("noise %.2f, periods %s", r.noise, size), fmt.Sprintf("ring %.2f", r.ring.width), fmt.Sprint("top hat ", r.ring.topHat),
		fmt.Sprint("round ", r.round), fmt.Sprint("angles only ", r.anglesOnly), fmt.Sprint("bias ", r.bias > 0),
		fmt.Sprintf("pixels a period from %2.0f", math.Exp2(math.Floor(math.Log2(r.period)))), fmt.Sprint("verdict ", p.Verdict),
	)
	if r.noise > 0 {
		o.conditions = append(o.conditions, fmt.Sprintf("blur of noise %.1f", r.blur))
	}
	return o
}

func TestCoverage(t *testing.T) {
	outcomes, widest := make([]outcome, trials(20, 60, 3000)), float64(trials(130, 130, 260))
	var workers sync.WaitGroup
	for first, step := 0, runtime.GOMAXPROCS(0); first < step; first++ {
		workers.Go(func() {
			for i := first; i < len(outcomes); i += step {
				outcomes[i] = coverageTrial(random.New(*seed, "coverage").At(i), widest)
			}
		})
	}
	workers.Wait()
	byCondition := map[string][]outcome{}
	for _, o := range outcomes {
		checkIntervals(t, o.measured, o.intervals)
		for _, condition := range o.conditions {
			byCondition[condition] = append(byCondition[condition], o)
		}
	}
	var table strings.Builder
	fmt.Fprintf(&table, "Per cent covered, and median half width, of %s:\n", strings.Join(measureNames[:], ", "))
	for _, condition := range slices.Sorted(maps.Keys(byCondition)) {
		fmt.Fprintf(&table, "%-28s %4d maps", condition, len(byCondition[condition]))
		for k, name := range measureNames {
			covered, defined, halfWidth := coverage(byCondition[condition], k)
			fmt.Fprintf(&table, " | %3.0f ±%4.1f%%", 100*float64(covered)/float64(defined), 100*halfWidth)
			if tooFew(covered, defined, 0.92) {
				t.Errorf("%s: the interval of %s covers %d of %d", condition, name, covered, defined)
			}
			if widest := [5]float64{0.25, 0.06, 0.06, 0.3, 0.3}[k]; condition == "band default" && halfWidth > widest {
				t.Errorf("the interval of %s is typically ±%.0f%%", name, 100*halfWidth)
			}
		}
		table.WriteByte('\n')
	}
	t.Log(table.String())
}

// coverage counts the intervals of one measure that hold the truth, and gives their median half width as a share of it.
func coverage(outcomes []outcome, measure int) (covered, defined int, halfWidth float64) {
	var halfWidths []float64
	for _, o := range outcomes {
		if math.IsNaN(o.measured.list()[measure]) {
			continue
		}
		truth, interval := o.truth.list()[measure], o.intervals.list()[measure]
		if interval.Low <= truth && truth <= interval.High {
			covered++
		}
		halfWidths = append(halfWidths, (interval.High-interval.Low)/2/truth)
	}
	if len(halfWidths) == 0 {
		return 0, 0, 0
	}
	slices.Sort(halfWidths)
	return covered, len(halfWidths), stat.Quantile(0.5, stat.Empirical, halfWidths, nil)
}

// checkIntervals tests what must hold of any intervals.
func checkIntervals(t *testing.T, measured Estimates, intervals Intervals) {
	t.Helper()
	for k, i := range intervals.list() {
		if math.IsNaN(i.Low) && math.IsNaN(i.High) {
			continue
		}
		if value := measured.list()[k]; !(0 <= i.Low && i.Low <= value && value <= i.High) || math.IsInf(i.High, 0) {
			t.Errorf("%s is %g, with the interval %v", measureNames[k], value, i)
		}
		if k == 0 && (i.Low != math.Floor(i.Low) || i.High != math.Floor(i.High)) {
			t.Errorf("the count's interval is %v", i)
		}
	}
}

func TestSpacingsDisagree(t *testing.T) {
	for _, c := range []struct {
		spectral, wavelet float64
		want              bool
	}{{76, 66, true}, {50, 53, false}, {50, 60, false}, {50, 70, true}, {50, math.NaN(), false}} {
		if got := SpacingsDisagree(Pattern{Periods: 4}, Estimates{Spacing: c.spectral, WaveletSpacing: c.wavelet}); got != c.want {
			t.Errorf("spacings of %g and %g give %v", c.spectral, c.wavelet, got)
		}
	}
}
