package imaging

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"striate/sim/arrayfile"
	"striate/sim/internal/imaging/reliability"
	"striate/sim/measure"
)

var study = flag.Int("study", 6, "the number of made experiments on which the intervals are checked")

// ringField is nearly a Gaussian field, with a mean square of 1. Its waves' frequencies are the quantiles
// of a normal distribution of some relative width, so that their mean is exactly that of the period.
func ringField(random *rand.Rand, side, waves int, period, width float64) []complex64 {
	z := make([]complex64, side*side)
	for n := range waves {
		k := cmplx.Rect(2*math.Pi/period*(1+width*distuv.UnitNormal.Quantile((float64(n)+0.5)/float64(waves))), 2*math.Pi*random.Float64())
		first, step := cmplx.Rect(1/math.Sqrt(float64(waves)), 2*math.Pi*random.Float64()), cmplx.Rect(1, real(k))
		for row := range side {
			wave := first * cmplx.Rect(1, imag(k)*float64(row))
			for col := range side {
				z[row*side+col], wave = z[row*side+col]+complex64(wave), wave*step
			}
		}
	}
	return z
}

// madeExperiment has trials of four orientations. Each has pixel noise, and spontaneous activity with patches as large as the columns.
func madeExperiment(t *testing.T, random *rand.Rand, z []complex64, side, repeats int, period, noise, spontaneous float64) *Map {
	t.Helper()
	var values []float32
	for _, angle := range slices.Repeat(fourAngles, repeats) {
		patches := ringField(random, side, 60*int(indicator(spontaneous > 0)), 1.15*period, 0.2)
		for i := range z {
			response := real(complex128(z[i]) * cmplx.Rect(1, -angle*math.Pi/90))
			values = append(values, float32(100+response+spontaneous*float64(real(patches[i]))+noise*random.NormFloat64()))
		}
	}
	m, err := Load(npz(arrayfile.New("trials", values, 4*repeats, side, side))(t), Choices{Axes: "layer,y,x", Angles: "0:45:135", Divide: none, Signal: brightens})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestIntervalsFromTrialsCoverTheTruth(t *testing.T) {
	const width = 0.1
	// The spacings and densities of the whole cortex follow from the ring, but for the wavelets' bias, which is taken from large fields.
	waveletBias := 0.0
	for seed := range uint64(4) {
		e := reliability.Estimate(measure.Grid{Cols: 192, Rows: 192, Spacing: 1}, ringField(rand.New(rand.NewPCG(seed, 0)), 192, 400, 8, width))
		waveletBias += e.WaveletSpacing / e.Spacing / 4
	}
	covered, halfWidths := map[string][]float64{}, map[string][]float64{}
	for seed := range uint64(*study) {
		random := rand.New(rand.NewPCG(seed, 5))
		period, repeats := []float64{10, 12, 14, 16, 20, 40}[random.IntN(6)], []int{3, 6, 12}[random.IntN(3)]
		noise, spontaneous := []float64{0.5, 2, 4}[random.IntN(3)], float64(seed%2)*(0.5+random.Float64())
		side := int(period * (4 + 3*random.Float64()))
		z := ringField(random, side, 400, period, width)
		a := madeExperiment(t, random, z, side, repeats, period, noise, spontaneous).AnalyseByDefault()
		e, density := reliability.Estimate(a.Grid, a.Filtered()), math.Pi*(1+width*width)
		measured := map[string]float64{"pinwheels": e.Pinwheels, "column_spacing": e.Spacing, "wavelet_spacing": e.WaveletSpacing, "pinwheel_density": e.Density, "wavelet_density": e.WaveletDensity}
		truths := map[string]float64{
			"pinwheels": float64(len(measure.Pinwheels(a.Grid, z))), "column_spacing": period, "wavelet_spacing": period * waveletBias,
			"pinwheel_density": density, "wavelet_density": density * waveletBias * waveletBias,
		}
		for name, interval := range a.Assess(func(name string) float64 { return measured[name] }).Intervals {
			key := fmt.Sprintf("spontaneous activity %t: %s", spontaneous > 0, name)
			covered[key] = append(covered[key], indicator(interval.Min <= truths[name] && truths[name] <= interval.Max))
			halfWidths[key] = append(halfWidths[key], (interval.Max-interval.Min)/2/truths[name])
		}
	}
	if len(covered) != 10 {
		t.Fatalf("only these have intervals: %v", covered)
	}
	for _, key := range slices.Sorted(maps.Keys(covered)) {
		n, share := float64(len(covered[key])), stat.Mean(covered[key], nil)
		slices.Sort(halfWidths[key])
		halfWidth := stat.Quantile(0.5, stat.Empirical, halfWidths[key], nil)
		t.Logf("%s: %.0f%% of %.0f are covered, within ±%.1f%%", key, 100*share, n, 100*halfWidth)
		if (distuv.Binomial{N: n, P: 0.92}).CDF(math.Round(share*n)) < 0.005 || halfWidth > 0.35 {
			t.Fail()
		}
	}
}
