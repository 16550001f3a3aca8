package longrange

import (
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"striate/sim"
)

func newModel(t *testing.T, changes map[string]float64) *state {
	t.Helper()
	values := Model().Defaults()
	values["size"], values["spacing"] = sim.Number(24), sim.Number(6)
	for name, v := range changes {
		values[name] = sim.Number(v)
	}
	s := newState(values, 1, 1).(*state)
	t.Cleanup(s.Close)
	return s
}

func (s *state) at(i int) complex128 { return complex128(complex(s.z.Re[i], s.z.Im[i])) }

func (s *state) run(t *testing.T, steps int) {
	t.Helper()
	for range steps {
		if err := s.Step(); err != nil {
			t.Fatal(err)
		}
	}
}

// The chapter's misplaced bracket fails this, though it leaves the density near π.
func TestTurningEveryOrientationCommutesWithStepping(t *testing.T) {
	turn := cmplx.Rect(1, 0.9)
	plain, turned := newModel(t, map[string]float64{"sigma": 0.5}), newModel(t, map[string]float64{"sigma": 0.5})
	for i, re := range turned.modes.Re {
		mode := turn * complex128(complex(re, turned.modes.Im[i]))
		turned.modes.Re[i], turned.modes.Im[i] = float32(real(mode)), float32(imag(mode))
	}
	turned.Inverse(turned.z, turned.modes)
	plain.run(t, 20)
	turned.run(t, 20)
	for i := range plain.Sites() {
		if cmplx.Abs(turn*plain.at(i)-turned.at(i)) > 1e-5 {
			t.Fatalf("site %d is %v, want %v", i, turned.at(i), turn*plain.at(i))
		}
	}
}

func TestCubicTermsMatchThePlainSum(t *testing.T) {
	const g, sigma = 0.6, 2.4
	s := newModel(t, map[string]float64{"g": g, "sigma": sigma / 6})
	s.saturate()
	s.Inverse(s.cubic, s.cubic)
	for i := range s.Sites() {
		z, far := s.at(i), complex(0, 0)
		for j := range s.Sites() {
			dx, dy := math.Remainder(float64(i%24-j%24), 24), math.Remainder(float64(i/24-j/24), 24)
			weight := math.Exp(-(dx*dx+dy*dy)/(2*sigma*sigma)) / (2 * math.Pi * sigma * sigma)
			far += complex(weight, 0) * (z*s.at(j)*cmplx.Conj(s.at(j)) + cmplx.Conj(z)*s.at(j)*s.at(j)/2)
		}
		want := (1-g)*z*z*cmplx.Conj(z) - (2-g)*far
		if got := complex128(complex(s.cubic.Re[i], s.cubic.Im[i])) / (24 * 24); cmplx.Abs(got-want) > 1e-6 {
			t.Fatalf("site %d has %v, want %v", i, got, want)
		}
	}
}

func TestCornersOfTheSlidersAreStable(t *testing.T) {
	for _, sigma := range []float64{0, 2.5} {
		for _, g := range []float64{0.98, 2} {
			s := newModel(t, map[string]float64{"size": 96, "g": g, "sigma": sigma, "r": 0.25, "noise": 0.05 * (g - 0.98) / 1.02})
			if s.run(t, 500); !(cmplx.Abs(s.at(0)) < 5) {
				t.Errorf("g = %v, σ = %v: z = %v", g, sigma, s.at(0))
			}
		}
	}
}

func TestCollapseIsReportedWithFiniteState(t *testing.T) {
	s := newModel(t, map[string]float64{"size": 48, "g": 0, "sigma": 10})
	var err error
	for i := 0; i < 500 && err == nil; i++ {
		err = s.Step()
	}
	if err == nil || !strings.Contains(err.Error(), "raise g") || cmplx.IsNaN(s.at(0)) {
		t.Errorf("got %v with z = %v", err, s.at(0))
	}
}
