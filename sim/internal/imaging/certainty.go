package imaging

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/stat/distuv"

	"striate/sim/internal/imaging/reliability"
	"striate/sim/internal/numeric/random"
	"striate/sim/internal/numeric/vec"
	"striate/sim/measure"
)

// This file works out how far a map would differ in another experiment, by drawing its trials again at random.

// The angles and the pinwheels take more draws than the intervals of the measures, which need only a mean and a deviation.
const resamples, resamplesOfMeasures = 100, 40

// A resampler makes filtered maps of redrawn trials, on a grid that is no finer than they need.
type resampler struct {
	binning
	band reliability.Band
	// measured is the filtered map of all trials, and trials are those on the same grid.
	measured []complex64
	trials   trials
}

func (a *Analysis) newResampler() *resampler {
	const pixelsPerPeriod = 20
	b, t := a.binned(pixelsPerPeriod), a.trials
	r := &resampler{binning: b, band: a.Band, trials: *t, measured: a.Filtered()}
	if b.factor == 1 {
		return r
	}
	r.measured = measure.BandPass(b.Grid, bin(b, a.Z), a.Band.Shortest, a.Band.Longest)
	// The trials hold no numbers in a gap that the map has had bridged.
	held := a.Grid
	held.Mask = measure.NewMask(t.inside)
	squares := newBinning(held, b.factor)
	r.trials.pictures, r.trials.inside = make([][][]float32, len(t.pictures)), where(b.Grid, squares.Mask.Holds)
	for stimulus, pictures := range t.pictures {
		for _, picture := range pictures {
			r.trials.pictures[stimulus] = append(r.trials.pictures[stimulus], bin(squares, picture))
		}
	}
	if t.reference != nil {
		r.trials.reference = bin(squares, t.reference)
	}
	return r
}

// deviation is how one resampled map differs from the measured one, after the band-pass.
func (r *resampler) deviation(number int) []complex64 {
	return measure.BandPass(r.Grid, r.trials.deviation(number), r.band.Shortest, r.band.Longest)
}

// deviation draws n − 1 of each stimulus's n trials, which makes the scatter that of the mean with no bias.
func (t *trials) deviation(number int) []complex64 {
	deviation, change := make([]complex64, len(t.inside)), make([]float32, len(t.inside))
	for stimulus, pictures := range t.pictures {
		n, key := float32(len(pictures)), random.New(1, "trial resampling").At(number).At(stimulus)
		terms := make([]vec.Term, len(pictures))
		for k, picture := range pictures {
			terms[k] = vec.Term{Values: picture, Weight: -1 / n}
		}
		for draw := range len(pictures) - 1 {
			terms[int(float64(n)*key.At(draw).Uniform())].Weight += 1 / (n - 1)
		}
		vec.Sum(change, terms)
		weight := complex64(t.weights[stimulus])
		for i, v := range change {
			deviation[i] += complex(real(weight)*v, imag(weight)*v)
		}
	}
	var mean complex128
	count := float64(countTrue(t.inside))
	for i, reference := range t.reference {
		if t.inside[i] {
			deviation[i] = complex(real(deviation[i])/reference, imag(deviation[i])/reference)
			mean += complex128(deviation[i])
		}
	}
	mean = complex(real(mean)/count, imag(mean)/count)
	for i, held := range t.inside {
		if deviation[i] -= complex64(mean); !held {
			deviation[i] = 0
		}
	}
	return deviation
}

// resampleMeasures gives the measures of the map of all trials, and those of each resampled one.
func (a *Analysis) resampleMeasures() *reliability.Resampled {
	r := a.resampler()
	all := &reliability.Resampled{Measured: reliability.Estimate(r.Grid, r.measured)}
	var noise, power float64
	for number := range resamplesOfMeasures {
		other := r.deviation(number)
		for i, z := range r.measured {
			noise, power, other[i] = noise+dot(other[i], other[i]), power+dot(z, z), other[i]+z
		}
		all.Draws = append(all.Draws, reliability.Estimate(r.Grid, other))
	}
	all.NoiseShare = noise / max(power, math.SmallestNonzeroFloat64)
	return all
}

// A Certainty is what resampling the trials says about a filtered map.
type Certainty struct {
	// AngleInterval is half the width of each pixel's 95% interval, in degrees. At 90 any angle is possible.
	AngleInterval []float32
	// FoundAgain is the share of resampled maps that have each pinwheel, of the same sign and within an eighth of
	// a period. Wander is its root mean square distance in those.
	FoundAgain, Wander []float64
}

func (a *Analysis) resampleTrials() Certainty {
	r, z := a.resampler(), a.Filtered()
	pinwheels, across := measure.Pinwheels(a.Grid, z), make([]float64, r.Sites())
	c := Certainty{make([]float32, len(z)), make([]float64, len(pinwheels)), make([]float64, len(pinwheels))}
	for number := range resamples {
		other := r.deviation(number)
		for i, measured := range r.measured {
			// Only the part of a deviation that lies across z turns its angle.
			turn := imag(complex128(other[i]) * cmplx.Conj(complex128(measured)))
			across[i], other[i] = across[i]+turn*turn/dot(measured, measured)/resamples, measured+other[i]
		}
		found := measure.Pinwheels(r.Grid, other)
		for k, p := range pinwheels {
			if squared := squaredDistanceToLike(p, found); math.Sqrt(squared) < a.Pattern.Period/8 {
				c.FoundAgain[k], c.Wander[k] = c.FoundAgain[k]+1, c.Wander[k]+squared
			}
		}
	}
	for k, count := range c.FoundAgain {
		c.FoundAgain[k], c.Wander[k] = count/resamples, math.Sqrt(c.Wander[k]/max(count, 1))
	}
	// At any one angle, about two thirds of the stimuli's trials bear on the part across it.
	freedom := 0.0
	for _, pictures := range a.trials.pictures {
		freedom += float64(len(pictures)-1) * 2 / 3
	}
	factor := distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(0.975)
	r.eachPixel(func(pixel, square int) {
		c.AngleInterval[pixel] = 90
		if sine := factor * math.Sqrt(r.near(across, square)/dot(z[pixel], z[pixel])); sine < 1 {
			c.AngleInterval[pixel] = float32(math.Asin(sine) * 90 / math.Pi)
		}
	})
	return c
}

// near is a square's value, or that of a neighbour if the square lies mostly outside the mask.
func (b binning) near(values []float64, square int) float64 {
	if !b.Mask.Holds(square) {
		for other := range neighbours(b.Grid, square) {
			if b.Mask.Holds(other) {
				return values[other]
			}
		}
	}
	return values[square]
}

// squaredDistanceToLike is that to the nearest of some others that has a pinwheel's sign.
func squaredDistanceToLike(p measure.Pinwheel, others []measure.Pinwheel) float64 {
	nearest := math.Inf(1)
	for _, q := range others {
		if squared := (q.X-p.X)*(q.X-p.X) + (q.Y-p.Y)*(q.Y-p.Y); squared < nearest && q.Sign == p.Sign {
			nearest = squared
		}
	}
	return nearest
}
