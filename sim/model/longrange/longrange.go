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
	"striate/sim/internal/engine/plane"
	"striate/sim/internal/numeric/random"
	"striate/sim/internal/numeric/vec"
)

const (
	// startSize is the root mean square of z at the start.
	startSize = 0.3
	// collapse is a |z|² far above any that a steady pattern has.
	collapse = 200
	// stretch is how many sites go through all the terms at once, while they are in the first cache.
	stretch = 1024
)

type state struct {
	*plane.Plane
	values sim.Values
	key    random.Key
	noise  *random.Stream
	draws  int

	// modes is z's transform, scaled so that the inverse gives z.
	z, modes plane.Field
	// nearPower is G∗|z|², and nearDoubled G∗z². The cubic terms overwrite that, so that fewer fields pass through the cache.
	nearPower, nearDoubled, cubic plane.Field
	smoothing                     plane.Convolution
	// power is |z|² over one stretch of sites, and cubicRe the real part of their cubic terms.
	power, cubicRe [stretch]float32

	// Over a step of length stride, a mode of rate λ keeps exp(λ·stride) of itself, and
	// gains pull times the cubic terms and kick times a unit of noise.
	rates            []float64
	stride           float64
	keep, pull, kick []float32
}

func newState(v sim.Values, seed uint64, threads int) sim.State {
	s := &state{Plane: plane.New(plane.Square(v), threads), key: random.New(seed, "noise")}
	s.noise, s.rates = s.key.Stream(), make([]float64, s.Sites())
	for _, f := range []*plane.Field{&s.z, &s.modes, &s.nearDoubled} {
		*f = s.NewField()
	}
	s.cubic = s.nearDoubled
	for _, table := range []*[]float32{&s.nearPower.Re, &s.keep, &s.pull, &s.kick} {
		*table = make([]float32, s.Sites())
	}
	start := random.New(seed, "orientation").Stream()
	s.Waves(func(i int, kx, ky float64) {
		if k := math.Hypot(kx, ky) / critical(v); k >= 0.5 && k <= 1.5 {
			s.modes.Re[i], s.modes.Im[i] = float32(start.NormFloat64()), float32(start.NormFloat64())
		}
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
	s.smoothing = s.Prepare(s.Filter(func(kx, ky float64) float64 { return exp(-sigma * sigma * (kx*kx + ky*ky) / 2) }))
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

func product(weight float64, a, b []float32) vec.Product {
	return vec.Product{A: a, B: b, Weight: float32(weight)}
}

// stretches yields the start and the end of each.
func (s *state) stretches(yield func(from, to int) bool) {
	for from := 0; from < s.Sites() && yield(from, min(from+stretch, s.Sites())); {
		from += stretch
	}
}

// saturate sets cubic to the transform of the cubic terms. It returns a bound on
// their rate and the linear one, and the largest |z|².
func (s *state) saturate() (rate, peak float64) {
	for from, to := range s.stretches {
		re, im := s.z.Re[from:to], s.z.Im[from:to]
		vec.SumProducts(s.nearPower.Re[from:to], product(1, re, re), product(1, im, im))
		vec.SumProducts(s.nearDoubled.Re[from:to], product(1, re, re), product(-1, im, im))
		vec.SumProducts(s.nearDoubled.Im[from:to], product(2, re, im))
		peak = max(peak, float64(vec.Largest(s.nearPower.Re[from:to])))
	}
	s.Convolve(s.nearPower, s.nearPower, s.smoothing)
	s.Convolve(s.nearDoubled, s.nearDoubled, s.smoothing)

	// Beyond the point of collapse the terms are held, so that the step under way ends in finite numbers.
	local, far, nearPeak := 1-s.values.Float("g"), s.values.Float("g")-2, 0.0
	if peak > collapse {
		local = min(local, 0)
	}
	for from, to := range s.stretches {
		re, im, power := s.z.Re[from:to], s.z.Im[from:to], s.power[:to-from]
		near, nearRe, nearIm := s.nearPower.Re[from:to], s.nearDoubled.Re[from:to], s.nearDoubled.Im[from:to]
		vec.SumProducts(power, product(1, re, re), product(1, im, im))
		vec.SumProducts(s.cubicRe[:to-from], product(local, power, re), product(far, near, re), product(far/2, re, nearRe), product(far/2, im, nearIm))
		vec.SumProducts(s.cubic.Im[from:to], product(local, power, im), product(far, near, im), product(far/2, re, nearIm), product(-far/2, im, nearRe))
		copy(s.cubic.Re[from:to], s.cubicRe[:])
		nearPeak = max(nearPeak, float64(vec.Largest(near)))
	}
	s.Forward(s.cubic, s.cubic)
	return max(3*math.Abs(local)*peak-4.5*far*nearPeak, 4*s.values.Float("r")), peak
}

func (s *state) advance() {
	// The least of seeds keeps a map that dies away out of the subnormal numbers, and lets it grow back.
	const seed = 1e-12
	if isLinear(s.values) {
		clear(s.cubic.Re)
		clear(s.cubic.Im)
	}
	for from, to := range s.stretches {
		re, im, keep, pull := s.modes.Re[from:to], s.modes.Im[from:to], s.keep[from:to], s.pull[from:to]
		vec.SumProducts(re, product(1, keep, re), product(1, pull, s.cubic.Re[from:to]), product(seed, keep, keep))
		vec.SumProducts(im, product(1, keep, im), product(1, pull, s.cubic.Im[from:to]), product(seed, keep, keep))
	}
	if s.values.Float("noise") > 0 {
		s.noise.Open(s.key.At(s.draws))
		for _, modes := range [...][]float32{s.modes.Re, s.modes.Im} {
			for i := range modes {
				modes[i] += s.kick[i] * float32(s.noise.NormFloat64())
			}
		}
	}
	s.draws++
	s.Inverse(s.z, s.modes)
}
