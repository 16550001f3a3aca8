package measure

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"
)

func sample[T float32 | complex64](g Grid, f func(x, y float64) T) []T {
	values := make([]T, g.Sites())
	for i := range values {
		values[i] = f(g.Position(i%g.Cols, i/g.Cols))
	}
	return values
}

func requireNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %v, want %v ± %v", what, got, want, tolerance)
	}
}

func eachLattice(t *testing.T, cols, rows int, periodic bool, test func(t *testing.T, g Grid)) {
	t.Helper()
	for name, hexagonal := range map[string]bool{"square": false, "hexagonal": true} {
		t.Run(name, func(t *testing.T) {
			test(t, Grid{Cols: cols, Rows: rows, Spacing: 1, Hexagonal: hexagonal, Periodic: periodic})
		})
	}
}

func TestNeighboursAreMutualAcrossPeriodicEdges(t *testing.T) {
	for _, rows := range []int{6, 7} {
		g := Grid{Cols: 5, Rows: rows, Spacing: 1, Hexagonal: true, Periodic: true}
		for i := range g.Sites() {
			g.eachNeighbour(i, func(j int, out step) {
				mutual := false
				g.eachNeighbour(j, func(k int, back step) {
					mutual = mutual || k == i && back.x == -out.x && back.y == -out.y
				})
				if !mutual {
					t.Errorf("%d rows: site %d leads to %d but not back", rows, i, j)
				}
			})
		}
	}
}

func TestAPinwheelIsFoundAtItsPlaceWithItsSign(t *testing.T) {
	eachLattice(t, 20, 20, false, func(t *testing.T, g Grid) {
		for _, sign := range []int{1, -1} {
			// y runs downward, so (x, −y) turns anticlockwise on screen.
			z := sample(g, func(x, y float64) complex64 { return complex64(complex(x-7.3, -float64(sign)*(y-9.1))) })
			found := Pinwheels(g, z)
			if len(found) != 1 || found[0].Sign != sign {
				t.Fatalf("found %v, want one of sign %d", found, sign)
			}
			requireNear(t, "x", found[0].X, 7.3, 1e-5)
			requireNear(t, "y", found[0].Y, 9.1, 1e-5)
		}
	})
}

func TestASquareCrystalHasFourPinwheelsAPeriod(t *testing.T) {
	g := Grid{Cols: 96, Rows: 96, Spacing: 0.5, Periodic: true}
	z := sample(g, func(x, y float64) complex64 {
		return complex64(complex(math.Sin(2*math.Pi*x/8+0.1), math.Sin(2*math.Pi*y/8+0.1)))
	})
	spacing := PowerSpectrum(g, z).Spacing()
	requireNear(t, "spacing", spacing, 8, 1e-6)
	requireNear(t, "density", PinwheelDensity(g, len(Pinwheels(g, z)), spacing), 4, 1e-6)
}

func TestRandomWavesOfOneLengthHaveDensityPi(t *testing.T) {
	eachLattice(t, 300, 300, false, func(t *testing.T, g Grid) {
		const period = 12
		r := rand.New(rand.NewPCG(1, 1))
		z := make([]complex64, g.Sites())
		for k := range 40 {
			wave, amplitude := cmplx.Rect(2*math.Pi/period, 2*math.Pi*float64(k)/40), cmplx.Rect(1, 2*math.Pi*r.Float64())
			for i, v := range sample(g, func(x, y float64) complex64 {
				return complex64(amplitude * cmplx.Rect(1, real(wave)*x+imag(wave)*y))
			}) {
				z[i] += v
			}
		}
		spacing := PowerSpectrum(g, z).Spacing()
		requireNear(t, "spacing", spacing, period, 0.1)
		requireNear(t, "density", PinwheelDensity(g, len(Pinwheels(g, z)), spacing), math.Pi, 0.15)
	})
}

func TestSignsCancelOnATorus(t *testing.T) {
	eachLattice(t, 12, 9, true, func(t *testing.T, g Grid) {
		r := rand.New(rand.NewPCG(2, 2))
		found := Pinwheels(g, sample(g, func(_, _ float64) complex64 { return complex64(cmplx.Rect(1, 7*r.Float64())) }))
		total := 0
		for _, p := range found {
			total += p.Sign
		}
		if total != 0 || len(found) == 0 {
			t.Errorf("%d pinwheels of total sign %d", len(found), total)
		}
	})
}

func TestAPlaneWaveIsOneModeOnTheHexagonalTorus(t *testing.T) {
	for _, rows := range []int{40, 41} {
		g := Grid{Cols: 50, Rows: rows, Spacing: 1, Hexagonal: true, Periodic: true}
		width, height := g.Extent()
		fx, fy := -3/width, (4+3*g.twist()/width)/height
		s := PowerSpectrum(g, sample(g, func(x, y float64) complex64 { return complex64(cmplx.Rect(2, 2*math.Pi*(fx*x+fy*y))) }))
		requireNear(t, "power", s.At(-3, 4), 4, 1e-5)
		requireNear(t, "spacing", s.Spacing(), 1/math.Hypot(fx, fy), 1e-5)
	}
}

func TestAUniformMapHasNoSpacingOrWalls(t *testing.T) {
	g := Grid{Cols: 30, Rows: 30, Spacing: 1, Periodic: true}
	m := sample(g, func(_, _ float64) float32 { return 1.7 })
	for what, v := range map[string]float64{"spacing": PowerSpectrum(g, m).Spacing(), "edge angle": EdgeAngle(g, m)} {
		if !math.IsNaN(v) {
			t.Errorf("%s = %v, want NaN", what, v)
		}
	}
	requireNear(t, "wall share", WallShare(g, m), 0, 0)
	requireNear(t, "right share", RightShare(g, m), 1, 0)
}

func TestCrossingAngleOfStraightBands(t *testing.T) {
	eachLattice(t, 120, 120, false, func(t *testing.T, g Grid) {
		m := sample(g, func(x, _ float64) float32 { return float32(math.Sin(x/3 + 0.1)) })
		for _, degrees := range []float64{0, 30, 90} {
			sin, cos := math.Sincos(degrees * math.Pi / 180)
			z := sample(g, func(x, y float64) complex64 { return complex64(cmplx.Rect(0.5, (x*cos+y*sin)/4)) })
			requireNear(t, "crossing angle", CrossingAngle(g, z, m), degrees, 1)
		}
	})
}

func TestEdgeAngleOfStraightBands(t *testing.T) {
	eachLattice(t, 120, 120, false, func(t *testing.T, g Grid) {
		// Upright bands with no wall near the sides meet only the top and bottom.
		upright := sample(g, func(x, _ float64) float32 { return float32(math.Sin(x * math.Pi / 12)) })
		requireNear(t, "upright", EdgeAngle(g, upright), 90, 0.5)
		slanted := sample(g, func(x, y float64) float32 { return float32(math.Sin((x + y) / 4)) })
		requireNear(t, "slanted", EdgeAngle(g, slanted), 45, 0.5)
	})
}

func TestPinwheelsOnAndOffAWall(t *testing.T) {
	g := Grid{Cols: 21, Rows: 21, Spacing: 1}
	m := sample(g, func(x, _ float64) float32 { return float32(x - 10) })
	z := sample(g, func(x, y float64) complex64 { return complex64(complex(x-10.1, y-5.2) * complex(x-4.1, y-15.2)) })
	share, chance := PinwheelsOffWall(g, z, m)
	requireNear(t, "share", share, 0.5, 0)
	requireNear(t, "chance", chance, 17.0/20, 1e-12)
}

func TestBandOrderTellsStripesFromACheckerboard(t *testing.T) {
	eachLattice(t, 120, 120, false, func(t *testing.T, g Grid) {
		stripes := sample(g, func(x, y float64) float32 { return float32(math.Sin((x + 2*y) / 6)) })
		requireNear(t, "stripes", BandOrder(g, stripes), 1, 0.02)
		checks := sample(g, func(x, y float64) float32 { return float32(math.Sin(x/2) * math.Sin(y/2)) })
		requireNear(t, "checks", BandOrder(g, checks), 0, 0.05)
	})
}
