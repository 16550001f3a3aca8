// Package longrange is Wolf's model of orientation with long-range interactions:
//
//	dz/dt = r·z − (1 + ∇²/kc²)²·z + (1 − g)·|z|²·z − (2 − g)·(z·G∗|z|² + ½·z̄·G∗z²) + noise
//
// G is a Gaussian of unit sum. Each Fourier mode takes its linear term exactly, and
// the rest by first-order exponential differencing.
package longrange

import (
	"errors"
	"math"

	"striate/sim"
	"striate/sim/internal/plane"
	"striate/sim/internal/random"
	"striate/sim/internal/vec"
)

const (
	// startSize is the root mean square of z at the start.
	startSize = 0.3
	// collapse is a |z|² far above any that a steady pattern has.
	collapse = 200
)

type state struct {
	*plane.Plane
	values sim.Values
	key    random.Key
	noise  *random.Stream
	draws  int

	// modes is z's transform, scaled so that the inverse gives z.
	z, modes plane.Field
	// power is |z|² and doubled is z²; the near ones are those smoothed by G.
	power, nearPower, doubled, nearDoubled, cubic plane.Field
	smoothing                                     plane.Kernel

	// Over a step of length stride, a mode of rate λ keeps exp(λ·stride) of itself, and
	// gains pull times the cubic terms and kick times a unit of noise.
	rates                  []float64
	stride                 float64
	keep, pull, kick, ones []float32
}

func newState(v sim.Values, seed uint64, threads int) sim.State {
	s := &state{Plane: plane.New(plane.Square(v), threads), key: random.New(seed, "noise")}
	s.noise, s.rates = s.key.Stream(), make([]float64, s.Sites())
	for _, f := range []*plane.Field{&s.z, &s.modes, &s.nearPower, &s.doubled, &s.nearDoubled, &s.cubic} {
		*f = s.NewField()
	}
	for _, table := range []*[]float32{&s.power.Re, &s.keep, &s.pull, &s.kick, &s.ones} {
		*table = make([]float32, s.Sites())
	}
	start := random.New(seed, "orientation").Stream()
	s.Waves(func(i int, kx, ky float64) {
		if k := math.Hypot(kx, ky) / critical(v); k >= 0.5 && k <= 1.5 {
			s.modes.Re[i], s.modes.Im[i] = float32(start.NormFloat64()), float32(start.NormFloat64())
		}
		s.ones[i] = 1
	})
	plane.Normalise(s.modes, startSize/math.Sqrt(float64(s.Sites())))
	s.Inverse(s.z, s.modes)
	s.Set(v)
	return s
}

// critical is kc in radians a site.
func critical(v sim.Values) float64 { return 2 * math.Pi / v.Float("spacing") }

// growth is the linear rate λ of a wave of k radians a site.
func growth(v sim.Values, k float64) float64 {
	r, off := v.Float("r"), 1-k*k/(critical(v)*critical(v))
	if isLinear(v) {
		r = -v.Float("damping")
	}
	return r - off*off
}

func (s *state) Set(v sim.Values) {
	s.values, s.stride = v, 0
	s.Waves(func(i int, kx, ky float64) { s.rates[i] = growth(v, math.Hypot(kx, ky)) })
	sigma := v.Float("sigma") * v.Float("spacing")
	s.smoothing = s.Filter(func(kx, ky float64) float64 { return exp(-sigma * sigma * (kx*kx + ky*ky) / 2) })
}

// exp is zero where single precision would otherwise meet subnormal numbers.
func exp(x float64) float64 {
	if x < -25 {
		return 0
	}
	return math.Exp(x)
}

func (s *state) setStride(h float64) {
	if h == s.stride {
		return
	}
	s.stride = h
	// gathered is the integral of exp(rate·t) over the step.
	gathered := func(rate float64) float64 {
		if rate == 0 {
			return h
		}
		return math.Expm1(rate*h) / rate
	}
	sites, strength := float64(s.Sites()), s.values.Float("noise")
	for i, rate := range s.rates {
		s.keep[i], s.pull[i] = float32(exp(rate*h)), float32(gathered(rate)/sites)
		s.kick[i] = float32(math.Sqrt(strength * gathered(2*rate) / sites))
	}
}

func (s *state) Step() error {
	dt := s.values.Float("dt")
	for left := dt; left > 0; left -= s.stride {
		rate := 0.0
		if !isLinear(s.values) {
			var peak float64
			if rate, peak = s.saturate(); !(peak < collapse) && left == dt {
				return errors.New("the map collapsed to a spike, as this equation does when g is too far below 1 for its σ; no dt would help, so raise g or lower sigma")
			}
		}
		// Halving gives strides that add up to dt exactly, and that seldom change.
		h := dt
		for _, stable := plane.Substeps(dt, rate); h > stable || h > left; {
			h /= 2
		}
		s.setStride(h)
		s.advance()
	}
	return nil
}

// saturate sets cubic to the transform of the cubic terms. It returns a bound on
// their rate and the linear one, and the largest |z|².
func (s *state) saturate() (rate, peak float64) {
	re, im, g := s.z.Re, s.z.Im, s.values.Float("g")
	product := func(weight float64, a, b []float32) vec.Product {
		return vec.Product{A: a, B: b, Weight: float32(weight)}
	}
	vec.SumProducts(s.power.Re, product(1, re, re), product(1, im, im))
	vec.SumProducts(s.doubled.Re, product(1, re, re), product(-1, im, im))
	vec.SumProducts(s.doubled.Im, product(2, re, im))
	s.Convolve(s.nearPower, s.power, s.smoothing)
	s.Convolve(s.nearDoubled, s.doubled, s.smoothing)

	// Beyond the point of collapse the terms are held, so that the step under way ends in finite numbers.
	peak = float64(vec.Largest(s.power.Re))
	local, far := 1-g, g-2
	if peak > collapse {
		local = min(local, 0)
	}
	power, near, nearRe, nearIm := s.power.Re, s.nearPower.Re, s.nearDoubled.Re, s.nearDoubled.Im
	vec.SumProducts(s.cubic.Re, product(local, power, re), product(far, near, re), product(far/2, re, nearRe), product(far/2, im, nearIm))
	vec.SumProducts(s.cubic.Im, product(local, power, im), product(far, near, im), product(far/2, re, nearIm), product(-far/2, im, nearRe))
	s.Forward(s.cubic, s.cubic)
	return max(3*math.Abs(local)*peak-4.5*far*float64(vec.Largest(near)), 4*s.values.Float("r")), peak
}

func (s *state) advance() {
	linear, noisy := isLinear(s.values), s.values.Float("noise") > 0
	s.noise.Open(s.key.At(s.draws))
	s.draws++
	for _, part := range [2][2][]float32{{s.modes.Re, s.cubic.Re}, {s.modes.Im, s.cubic.Im}} {
		modes, cubic := part[0], part[1]
		if linear {
			clear(cubic)
		}
		// The least of seeds keeps a map that dies away out of the subnormal numbers, and lets it grow back.
		const seed = 1e-12
		vec.SumProducts(modes, vec.Product{A: s.keep, B: modes, Weight: 1}, vec.Product{A: s.pull, B: cubic, Weight: 1}, vec.Product{A: s.keep, B: s.ones, Weight: seed})
		for i := 0; i < len(modes) && noisy; i++ {
			modes[i] += s.kick[i] * float32(s.noise.NormFloat64())
		}
	}
	s.Inverse(s.z, s.modes)
}
