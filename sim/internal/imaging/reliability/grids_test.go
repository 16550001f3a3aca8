package reliability

import (
	"math"
	"math/cmplx"
	"testing"

	"striate/sim/internal/numeric/random"
	"striate/sim/measure"
)

func TestHexagonalAndPeriodicGrids(t *testing.T) {
	const period, waves = 6.0, 60
	for _, g := range []measure.Grid{{Hexagonal: true}, {Periodic: true}, {Hexagonal: true, Periodic: true}} {
		g.Cols, g.Rows, g.Spacing = 72, 80, 0.5
		width, height := g.Extent()
		s, z := random.New(*seed, "grids").Stream(), make([]complex64, g.Sites())
		for range waves {
			// Whole numbers of cycles join the edges.
			f, phase := cmplx.Rect(1/period, s.Within(math.Pi)), s.Within(math.Pi)
			fx, fy := math.Round(real(f)*width)/width, math.Round(imag(f)*height)/height
			for i := range z {
				x, y := g.Position(i%g.Cols, i/g.Cols)
				z[i] += complex64(cmplx.Rect(1, phase+2*math.Pi*(fx*x+fy*y)))
			}
		}
		p := FindPattern(g, z, false)
		if p.Verdict != IsMap || math.Abs(p.Period/period-1) > 0.05 {
			t.Errorf("%+v: got %+v", g, p)
		}
		measured := measureWith(g, z, Band{})
		if _, c, _ := DefaultBand(g, z, p); !c.OnPlateau(measured.Pinwheels) {
			t.Errorf("%+v: %g pinwheels are off the plateau of %+v", g, measured.Pinwheels, c)
		}
		i := MeasureIntervals(g, z, p, measured, nil)
		if checkIntervals(t, measured, i); !(i.Pinwheels.High-i.Pinwheels.Low < 0.25*measured.Pinwheels) {
			t.Errorf("%+v: %g pinwheels have the interval %v", g, measured.Pinwheels, i.Pinwheels)
		}
		if again := MeasureIntervals(g, z, p, measured, nil); again != i {
			t.Errorf("%+v: the intervals were %v and then %v", g, i, again)
		}
	}
}

// oddMap is a small grid of any kind, with a mask and values that may hold next to nothing.
func oddMap(s *random.Stream) (measure.Grid, []complex64) {
	g := measure.Grid{
		Cols: 8 + s.IntN(pick(s, 1, 8, 60)), Rows: 8 + s.IntN(pick(s, 1, 8, 60)), Spacing: pick(s, 1, 1e-4, 0.03, 500),
		Hexagonal: s.IntN(4) == 0, Periodic: s.IntN(4) == 0,
	}
	holds := pick(s,
		nil, nil,
		func(int) bool { return false },
		func(i int) bool { return i == 9 },
		func(i int) bool { return i/g.Cols == 3 },
		func(i int) bool { return i%g.Cols == i/g.Cols },
		func(i int) bool { return i%2 == 0 },
		func(int) bool { return s.IntN(3) > 0 },
	)
	value := pick(s,
		func(int) complex128 { return 0 },
		func(int) complex128 { return 3 - 2i },
		func(i int) complex128 { return complex(float64(i), 0) },
		func(i int) complex128 { return complex(float64(i%2), 0) },
		func(i int) complex128 { return complex(float64(1/(1+(i-30)*(i-30))), 0) },
		func(i int) complex128 { return cmplx.Rect(1, float64(i%g.Cols)) },
		func(int) complex128 { return complex(s.NormFloat64(), s.NormFloat64()) },
		func(i int) complex128 { return complex(s.NormFloat64(), 1/float64(i-20)) },
	)
	z, inside, scale := make([]complex64, g.Sites()), make([]bool, g.Sites()), pick(s, 1, 1, 1e-30, 1e30+0i)
	for i := range z {
		if inside[i] = holds == nil || holds(i); inside[i] {
			z[i] = complex64(scale * value(i))
		}
	}
	if holds != nil {
		g.Mask = measure.NewMask(inside)
	}
	return g, z
}

func TestOddMapsGiveSoundAnswers(t *testing.T) {
	for i := range trials(150, 600, 20000) {
		g, z := oddMap(random.New(*seed, "odd").At(i).Stream())
		p := FindPattern(g, z, i%2 == 0)
		if p.Period <= 0 || math.IsInf(p.Period, 0) || math.IsNaN(p.Period) && p.Verdict != NoRing {
			t.Fatalf("map %d on %+v: got %+v", i, g, p)
		}
		FindPatternInFrames(g, [][]float32{realPart(z), make([]float32, len(z))}[:i%3], false)
		b, _, _ := DefaultBand(g, z, p)
		if !(b.Shortest >= 0 && b.Longest >= b.Shortest) {
			t.Fatalf("map %d on %+v: the band is %v", i, g, b)
		}
		measured := measureWith(g, z, b)
		checkIntervals(t, measured, MeasureIntervals(g, z, p, measured, nil))
	}
}

func TestAUniformMapHasNoPeriod(t *testing.T) {
	g, z := squareGrid(16), make([]complex64, 16*16)
	for i := range z {
		z[i] = 0.3 + 0.7i
	}
	p := FindPattern(g, z, false)
	if b, _, _ := DefaultBand(g, z, p); !math.IsNaN(p.Period) || p.Verdict == IsMap || b != (Band{}) {
		t.Errorf("got %+v and the band %v", p, b)
	}
}
