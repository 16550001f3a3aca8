package imaging

import (
	"math"
	"math/cmplx"
	"slices"
	"sync"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"striate/sim/internal/numeric/random"
	"striate/sim/measure"
)

// This file works out how far a map would differ in another experiment, from the scatter between its trials.

const resamples = 100

// trials are the pictures of a stack. The map is linear in them, so a resampled map is the
// measured one plus a weighted sum of pictures.
type trials struct {
	// Each stimulus has its angle, its pictures, their mean after any division, and its share in the map.
	angles   []float64
	pictures [][][]float32
	means    [][]float32
	weights  []complex128
	// reference is the picture by which they are divided, or nil. They hold numbers only inside.
	reference []float32
	inside    []bool
	// scale turns a ratio into percent, and is otherwise 1. sign is −1 if active cortex darkens, and otherwise 1.
	scale, sign float64
	levels      func() [][]float64
}

// keepTrials notes the trials, and prepares the test of their labels if there are enough.
func (r *reading) keepTrials(angles []float64, all responses, darker bool) {
	t := &trials{
		angles: all.angles, means: all.pictures, weights: cosineWeights(all), reference: all.reference, inside: slices.Clone(r.inside),
		scale: 1 + 99*indicator(all.reference != nil || r.given.Baseline != ""), sign: 1 - 2*indicator(darker),
	}
	t.levels = sync.OnceValue(t.findLevels)
	var used []int
	for _, angle := range all.angles {
		var pictures [][]float32
		for k, layer := range r.array.re {
			if angles[k] == angle && !r.isLost(k) {
				pictures, used = append(pictures, layer), append(used, k)
			}
		}
		t.pictures = append(t.pictures, pictures)
	}
	if r.trials = t; !r.HasTrials() {
		return
	}
	if covariance := r.covariance(); covariance != nil {
		r.labelChance = sync.OnceValue(func() float64 { return shuffleLabels(covariance, angles, used) })
	}
}

// resample gives the trials the pixels that the map has been given.
func (t *trials) resample(to resampling) {
	for stimulus, pictures := range t.pictures {
		for k, picture := range pictures {
			pictures[k] = resample(to, picture)
		}
		t.means[stimulus] = resample(to, t.means[stimulus])
	}
	t.reference, t.inside = resample(to, t.reference), to.marks(t.inside)
}

// shuffleLabels gives the share of shuffles in which a cosine of the orientation explains as much as it does with the true labels.
func shuffleLabels(covariance *mat.SymDense, angles []float64, used []int) float64 {
	var part mat.SymDense
	part.SubsetSym(covariance, used)
	basis := cosineBasis(angles, used)
	explained := func() (sum float64) {
		for _, wave := range basis {
			sum += mat.Inner(wave, &part, wave)
		}
		return sum
	}
	truly, count := explained(), 1.0
	for k := range shuffles {
		for _, wave := range basis {
			shuffle(wave.RawVector().Data, k)
		}
		count += indicator(explained() >= truly-1e-9*math.Abs(truly))
	}
	return count / (shuffles + 1)
}

// LabelChance is the share of shuffles of the trials' labels that give as strong a map as the true ones. It is NaN without repeats.
func (m *Map) LabelChance() float64 {
	if m.labelChance == nil {
		return math.NaN()
	}
	return m.labelChance()
}

// HasTrials tells whether every stimulus was shown more than once, so that the map has a [Certainty].
func (m *Map) HasTrials() bool {
	return m.trials != nil && !slices.ContainsFunc(m.trials.pictures, func(pictures [][]float32) bool { return len(pictures) < 2 })
}

// deviation is how one resampled map differs from the measured one. Of n trials it draws
// n − 1, which makes the scatter that of the mean with no bias.
func (t *trials) deviation(number int) []complex64 {
	sum := make([]complex128, len(t.inside))
	for stimulus, pictures := range t.pictures {
		n, key := float64(len(pictures)), random.New(1, "trial resampling").At(number).At(stimulus)
		shares := slices.Repeat([]float64{-1 / n}, len(pictures))
		for draw := range len(pictures) - 1 {
			shares[int(n*key.At(draw).Uniform())] += 1 / (n - 1)
		}
		for k, picture := range pictures {
			weight := t.weights[stimulus] * complex(shares[k], 0)
			for i, v := range picture {
				sum[i] += complex(real(weight)*float64(v), imag(weight)*float64(v))
			}
		}
	}
	var mean complex128
	count := complex(float64(countTrue(t.inside)), 0)
	for i := range t.reference {
		if t.inside[i] {
			sum[i] /= complex(float64(t.reference[i]), 0)
			mean += sum[i] / count
		}
	}
	deviation := make([]complex64, len(sum))
	for i, held := range t.inside {
		if held {
			deviation[i] = complex64(sum[i] - mean)
		}
	}
	return deviation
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
	z := a.Filtered()
	pinwheels, across := measure.Pinwheels(a.Grid, z), make([]float64, len(z))
	c := Certainty{make([]float32, len(z)), make([]float64, len(pinwheels)), make([]float64, len(pinwheels))}
	for number := range resamples {
		other := measure.BandPass(a.Grid, a.trials.deviation(number), a.Band.Shortest, a.Band.Longest)
		for i, d := range other {
			// Only the part of a deviation that lies across z turns its angle. This is that part times |z|.
			turn := imag(complex128(d) * cmplx.Conj(complex128(z[i])))
			across[i], other[i] = across[i]+turn*turn/resamples, z[i]+d
		}
		found := measure.Pinwheels(a.Grid, other)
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
	for i := range z {
		if sine := factor * math.Sqrt(across[i]) / dot(z[i], z[i]); sine < 1 {
			c.AngleInterval[i] = float32(math.Asin(sine) * 90 / math.Pi)
		} else if a.Mask.Holds(i) {
			c.AngleInterval[i] = 90
		}
	}
	return c
}

// squaredDistanceToLike is that to the nearest of some others that has a pinwheel's sign.
func squaredDistanceToLike(p measure.Pinwheel, others []measure.Pinwheel) float64 {
	nearest := math.Inf(1)
	for _, q := range others {
		if q.Sign == p.Sign {
			nearest = min(nearest, (q.X-p.X)*(q.X-p.X)+(q.Y-p.Y)*(q.Y-p.Y))
		}
	}
	return nearest
}
