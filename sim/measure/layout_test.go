package measure

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// wave is a plane wave of a period, running at an angle.
func wave(x, y, period, angle float64) complex128 {
	return cmplx.Rect(1, 2*math.Pi*(x*math.Cos(angle)+y*math.Sin(angle))/period)
}

// disc masks a grid, and fills the rest of a map with NaN.
func disc(g Grid, z []complex64) Grid {
	inside := make([]bool, g.Sites())
	width, height := g.Extent()
	for i := range inside {
		x, y := g.Position(i%g.Cols, i/g.Cols)
		if inside[i] = math.Hypot(x-width/2, y-height/2) < 0.48*height; !inside[i] {
			z[i] = complex64(cmplx.NaN())
		}
	}
	g.Mask = NewMask(inside)
	return g
}

func squareCrystal(g Grid, period float64) []complex64 {
	return sample(g, func(x, y float64) complex64 {
		return complex64(complex(math.Sin(2*math.Pi*x/period+0.1), math.Sin(2*math.Pi*y/period+0.1)))
	})
}

func TestBandPassKeepsOnlyItsBand(t *testing.T) {
	eachLattice(t, 250, 251, false, func(t *testing.T, g Grid) {
		z := sample(g, func(x, y float64) complex64 {
			return complex64(3 + wave(x, y, 80, 0.3) + wave(x, y, 12, 1) + wave(x, y, 3, 2))
		})
		g = disc(g, z)
		passed, worst := BandPass(g, z, 6, 24), 0.0
		for i, v := range passed {
			x, y := g.Position(i%g.Cols, i/g.Cols)
			if _, height := g.Extent(); math.Hypot(x-125, y-height/2) < 25 {
				worst = max(worst, cmplx.Abs(complex128(v)-wave(x, y, 12, 1)))
			}
			if cmplx.IsNaN(complex128(v)) || !g.Mask.inside[i] && v != 0 {
				t.Fatalf("site %d is %v", i, v)
			}
		}
		requireNear(t, "error far from the mask's edge", worst, 0, 0.05)
	})
}

func TestBandPassHalvesAWaveAtItsCutOff(t *testing.T) {
	g := Grid{Cols: 64, Rows: 8, Spacing: 0.5, Periodic: true}
	m := sample(g, func(x, y float64) float32 { return float32(real(wave(x, y, 4, 0))) })
	requireNear(t, "low-pass", float64(BandPass(g, m, 4, 0)[0]/m[0]), 0.5, 1e-5)
	requireNear(t, "high-pass", float64(BandPass(g, m, 0, 4)[0]/m[0]), 0.5, 1e-5)
}

func TestAnOpenBandLeavesAnyLatticeAsItWas(t *testing.T) {
	eachLattice(t, 14, 9, true, func(t *testing.T, g Grid) {
		z := squareCrystal(g, 3.7)
		for i, v := range BandPass(g, z, 0.01, 0) {
			requireNear(t, "change", cmplx.Abs(complex128(v-z[i])), 0, 1e-5)
		}
	})
}

func TestMaskedCrystalKeepsItsNumbers(t *testing.T) {
	g := Grid{Cols: 240, Rows: 240, Spacing: 0.5}
	z := squareCrystal(g, 8)
	g = disc(g, z)
	spectral := PowerSpectrum(g, z).Spacing()
	wavelet, _ := WaveletSpacing(g, z, spectral)
	requireNear(t, "spectral spacing", spectral, 8, 0.03)
	requireNear(t, "wavelet spacing", wavelet, 8, 0.2)
	requireNear(t, "density", PinwheelDensity(g, len(Pinwheels(g, z)), 8), 4, 0.1)
	requireNear(t, "selectivity", Selectivity(g, z), 0.958, 0.003)
	requireNear(t, "histogram", floats.Sum(OrientationHistogram(g, z, 18)), 1, 1e-9)
}

func TestWaveletsFindTheLocalPeriod(t *testing.T) {
	eachLattice(t, 400, 200, false, func(t *testing.T, g Grid) {
		m := sample(g, func(x, y float64) float32 {
			return float32(real(wave(x, y, map[bool]float64{true: 10, false: 16}[x < 200], 0.7)))
		})
		_, local := WaveletSpacing(g, m, 12)
		requireNear(t, "left half", float64(local[100*400+100]), 10, 0.2)
		requireNear(t, "right half", float64(local[100*400+300]), 16, 0.3)
		for _, guess := range []float64{3, 150, math.NaN()} {
			if spacing, local := WaveletSpacing(g, m, guess); !math.IsNaN(spacing) || local != nil {
				t.Errorf("a guess of %v gave %v", guess, spacing)
			}
		}
	})
}

func TestCrystalNeighboursAndFluctuation(t *testing.T) {
	g := Grid{Cols: 96, Rows: 96, Spacing: 1, Periodic: true}
	pinwheels := Pinwheels(g, squareCrystal(g, 16))
	n := NearestNeighbours(g, pinwheels, 16)
	for want, lists := range map[float64][][]float64{0.5: {n.Any, n.Opposite}, math.Sqrt(0.5): {n.Same}} {
		for _, distances := range lists {
			requireNear(t, "nearest", floats.Min(distances), want, 1e-5)
			requireNear(t, "furthest", floats.Max(distances), want, 1e-5)
		}
	}
	requireNear(t, "fluctuation over whole periods", DensityFluctuation(g, pinwheels, 16, 4), 0, 1e-9)
}

// Points strewn at a density ρ lie 1/(2√ρ) from the nearest, and their density in an area A varies by √(ρ/A).
func TestPoissonNeighboursAndFluctuation(t *testing.T) {
	const density, spacing = 3, 10
	g, r := Grid{Cols: 600, Rows: 600, Spacing: 1, Periodic: true}, rand.New(rand.NewPCG(1, 1))
	pinwheels := make([]Pinwheel, density*g.Sites()/(spacing*spacing))
	for i := range pinwheels {
		pinwheels[i] = Pinwheel{600 * r.Float64(), 600 * r.Float64(), 1 - i%2*2}
	}
	n := NearestNeighbours(g, pinwheels, spacing)
	requireNear(t, "any", stat.Mean(n.Any, nil), 0.5/math.Sqrt(density), 0.005)
	requireNear(t, "same", stat.Mean(n.Same, nil), 0.5/math.Sqrt(density/2.0), 0.007)
	requireNear(t, "opposite", stat.Mean(n.Opposite, nil), 0.5/math.Sqrt(density/2.0), 0.007)
	requireNear(t, "fluctuation", DensityFluctuation(g, pinwheels, spacing, 4), math.Sqrt(density/4.0), 0.04)
}

func TestAnimalCurvesHaveTheirPublishedMeans(t *testing.T) {
	var means [3]float64
	for d := 0.005; d < 2; d += 0.01 {
		a, s, o := AnimalNeighbours(d)
		floats.AddScaled(means[:], 0.01*d, []float64{a, s, o})
	}
	if !floats.EqualApprox(means[:], []float64{0.35, 0.50, 0.38}, 0.01) {
		t.Errorf("the means are %v", means)
	}
}

func TestQualityAndStability(t *testing.T) {
	requireNear(t, "quality at π", Quality(math.Pi), 1, 1e-12)
	requireNear(t, "quality at 2π", Quality(2*math.Pi), math.Pow(2/math.E, 0.8), 1e-12)
	requireNear(t, "quality with no pinwheels", Quality(0), 0, 0)
	for degrees, want := range map[float64]float64{0: 1, 22.5: 0.5, 45: 0, 90: -1, 157.5: 0.5} {
		var a, b []float32
		for angle := 0.0; angle < math.Pi; angle += 0.1 {
			a, b = append(a, float32(angle)), append(b, float32(math.Mod(angle+degrees*math.Pi/180, math.Pi)))
		}
		requireNear(t, "stability", Stability(a, b), want, 1e-6)
	}
}

func TestOrientationHistogram(t *testing.T) {
	z := []complex64{1 + 0.1i, 1 + 0.1i, -1 + 0.1i, 1 - 0.1i}
	if got := OrientationHistogram(Grid{Cols: 4, Rows: 1}, z, 4); !floats.Equal(got, []float64{0.5, 0.25, 0, 0.25}) {
		t.Errorf("got %v", got)
	}
}

// Each dislocation of a set of stripes is one fork, and a honeycomb has two to a cell.
func TestBranchPoints(t *testing.T) {
	const period = 16
	eachLattice(t, 160, 160, false, func(t *testing.T, g Grid) {
		counted := (160 - period) * (160 - period) * g.rowPitch()
		forks := func(pattern func(x, y float64) float64) float64 {
			m := sample(g, func(x, y float64) float32 { return float32(math.Tanh(5 * pattern(x, y))) })
			return BranchDensity(g, m, period) * counted / (period * period / 4)
		}
		requireNear(t, "straight stripes", forks(func(x, y float64) float64 { return real(wave(x, y, period, 0.4)) }), 0, 0)
		requireNear(t, "three dislocations", forks(func(x, y float64) float64 {
			phase := math.Atan2(y-40, x-43) - math.Atan2(y-50, x-120) + math.Atan2(y-100, x-75)
			return math.Cos(2*math.Pi*x/period + phase)
		}), 3, 1e-9)
		cells := counted / (period * period * 2 / math.Sqrt(3))
		requireNear(t, "honeycomb", forks(func(x, y float64) float64 {
			return real(wave(x, y, period, 0.1) + wave(x, y, period, 0.1+2*math.Pi/3) + wave(x, y, period, 0.1-2*math.Pi/3))
		})/cells, 2, 0.15)
	})
}

func TestWallDistance(t *testing.T) {
	eachLattice(t, 30, 30, false, func(t *testing.T, g Grid) {
		m := sample(g, func(x, _ float64) float32 { return float32(x - 10.2) })
		requireNear(t, "near", WallDistance(g, m, 13.2, 12, 5), 3, 0.05)
		requireNear(t, "beyond reach", WallDistance(g, m, 23, 12, 5), 5, 0)
	})
}
