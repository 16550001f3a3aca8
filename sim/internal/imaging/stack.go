package imaging

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"regexp"
	"slices"
	"sync"

	"gonum.org/v1/gonum/mat"
)

// What active cortex does to the signal, and what a stack's pictures may be divided by.
const (
	brightens, darkens  = "brightens", "darkens"
	byCocktail, byBlank = "cocktail", "blank"
)

var reflectanceName = regexp.MustCompile(`(?i)reflect|intrinsic|(^|[^a-z])(d(elta)?_?r_?(over|by)?_?r0?|isi|ois|ios)([^a-z]|$)`)

// responses are the mean pictures of a stack's stimuli.
type responses struct {
	angles   []float64
	pictures [][]float32
	// blank is nil if the stack has none.
	blank []float32
	// reference is what the pictures have been divided by, if anything.
	reference []float32
	// layers counts the trials that showed a stimulus.
	layers int
}

func (r *reading) readStack() error {
	if len(r.array.re) < 3 {
		return fmt.Errorf("a stack needs responses to at least 3 stimuli, and %s is %s", r.array.variable.Name, describe(r.array.variable))
	}
	r.findLostLayers()
	r.mendHotPixels(r.array.re)
	r.covariance = sync.OnceValue(r.layerCovariance)
	angles, err := r.chooseStimuli()
	if err != nil {
		return err
	}
	all := r.averageRepeats(angles)
	if found := orientationsOf(all.angles); len(found) < 3 {
		return fmt.Errorf("its stimuli show only %d orientations (%s degrees), since opposite directions share one, and a map needs at least 3 orientations; check --angles",
			len(found), anglesText(found))
	}
	divided, err := r.divide(all, r.given.Divide)
	if err != nil {
		return err
	}
	r.Z = r.fitCosines(divided)
	if r.given.Divide == "" {
		r.doubtDivision(all)
	} else if r.given.Divide != none {
		r.say("each picture is divided by the %s, and its mean is taken off", map[string]string{byCocktail: "mean of all stimuli", byBlank: "blank"}[r.given.Divide])
	}
	darker, moving := r.chooseSignal(all) == darkens, r.given.AnglesOf == ofMotion
	r.keepTrials(angles, divided, darker)
	r.say("the angles are those of the %s; active cortex is taken to be %s",
		map[bool]string{true: "motion", false: "bars"}[moving], map[bool]string{true: "darker", false: "brighter"}[darker])
	for i := 0; i < len(r.Z) && darker != moving; i++ { // each turns every orientation by 90°
		r.Z[i] = -r.Z[i]
	}
	return nil
}

// findLostLayers notes the layers that hold no picture, as a failed trial or a dropped frame leaves.
func (r *reading) findLostLayers() {
	for k, layer := range r.array.re {
		if low, high := span(layer, r.inside); !(low < high) {
			r.lost = append(r.lost, k)
		}
	}
}

func (r *reading) isLost(layer int) bool { return slices.Contains(r.lost, layer) }

// averageRepeats takes the mean of each stimulus first, so that one shown more often counts no more than the others.
func (r *reading) averageRepeats(angles []float64) (all responses) {
	mean := func(showed func(angle float64) bool) (picture []float32, count int) {
		copied := false
		for k, layer := range r.array.re {
			switch {
			case !showed(angles[k]) || r.isLost(k):
				continue
			case count == 0:
				picture = layer
			case !copied:
				picture, copied = slices.Clone(picture), true
			}
			count += r.array.trialsIn(k)
			for i, share := 0, float32(count)/float32(r.array.trialsIn(k)); i < len(layer) && copied; i++ {
				picture[i] += (layer[i] - picture[i]) / share
			}
		}
		return picture, count
	}
	for _, angle := range stimuliOf(angles) {
		picture, count := mean(func(other float64) bool { return other == angle })
		if count > 0 {
			all.angles, all.pictures, all.layers = append(all.angles, angle), append(all.pictures, picture), all.layers+count
		}
	}
	all.blank, _ = mean(math.IsNaN)
	if lost := slices.DeleteFunc(slices.Clone(r.lost), func(k int) bool { return math.IsNaN(angles[k]) }); len(lost) > 0 {
		r.say("empty or constant layers are left out: %d", len(lost))
	}
	if all.layers > len(all.angles) {
		r.say("repeats are averaged")
	}
	if slices.ContainsFunc(angles, math.IsNaN) {
		r.say("the blank is no part of the map")
	}
	return all
}

// cocktail is the mean picture of all stimuli.
func (all responses) cocktail() []float32 {
	mean := make([]float32, len(all.pictures[0]))
	for _, picture := range all.pictures {
		for i, v := range picture {
			mean[i] += v / float32(len(all.pictures))
		}
	}
	return mean
}

// divide removes the uneven light by dividing each picture by a reference, and the drift of the lamp by taking off its mean.
func (r *reading) divide(all responses, by string) (responses, error) {
	reference := all.blank
	switch {
	case by == "" || by == none:
		return all, nil
	case by == byCocktail:
		reference = all.cocktail()
	case reference == nil:
		return all, errors.New("there is no blank to divide by; name it in --angles, or give --divide cocktail")
	}
	if low, _ := span(reference, r.inside); low <= 0 {
		return all, fmt.Errorf("--divide %s needs pictures that are above zero all over the cortex, and these reach %.4g", by, low)
	}
	pictures, count := all.pictures, float64(countTrue(r.inside))
	all.pictures, all.reference = nil, reference
	for _, picture := range pictures {
		mean, ratio := 0.0, make([]float32, len(picture))
		for i, held := range r.inside {
			if held {
				mean += float64(picture[i]) / float64(reference[i]) / count
			}
		}
		for i := range ratio {
			ratio[i] = float32(float64(picture[i])/float64(reference[i]) - mean)
		}
		all.pictures = append(all.pictures, ratio)
	}
	return all, nil
}

// cosineWeights give each stimulus's share in the least-squares fit of a + Re(z·exp(−2iθ)). They are scaled so
// that z equals Σ R·exp(2iθ) over the layers, if the stimuli are evenly spaced.
func cosineWeights(all responses) []complex128 {
	n := len(all.angles)
	design, identity := mat.NewDense(n, 3, nil), mat.NewDiagDense(n, slices.Repeat([]float64{1}, n))
	for k, angle := range all.angles {
		sin, cos := math.Sincos(angle * math.Pi / 90)
		design.SetRow(k, []float64{1, cos, sin})
	}
	var solution mat.Dense
	_ = solution.Solve(design, identity) // three different orientations always determine the fit
	weights := make([]complex128, n)
	for k := range weights {
		weights[k] = complex(solution.At(1, k), solution.At(2, k)) * complex(float64(all.layers)/2, 0)
	}
	return weights
}

// fitCosines gives that z for each pixel.
func (r *reading) fitCosines(all responses) []complex64 {
	z, weights := make([]complex64, r.Sites()), cosineWeights(all)
	for i := range z {
		var sum complex128
		for k, picture := range all.pictures {
			sum += weights[k] * complex(float64(picture[i]), 0)
		}
		z[i] = complex64(sum)
	}
	return z
}

// depth is the typical change of a pixel between stimuli, as a share of its level. It is NaN unless all levels are above zero.
func (r *reading) depth(all responses) float64 {
	divided, err := r.divide(all, byCocktail)
	if err != nil {
		return math.NaN()
	}
	changes := sortedSample(divided.pictures[0], r.inside, 20_000)
	return (quantile(changes, 0.84) - quantile(changes, 0.16)) / 2
}

// doubtDivision warns of raw camera counts whose uneven light has found its way into the map.
func (r *reading) doubtDivision(all responses) {
	const deepestRaw, leastAgreement = 0.1, 0.95
	if !(r.depth(all) < deepestRaw) {
		return
	}
	divided, _ := r.divide(all, byCocktail) // it has a depth, so it can be divided
	other, count := r.fitCosines(divided), complex(float64(countTrue(r.inside)), 0)
	var mean complex128
	for i, held := range r.inside {
		if held {
			mean += complex128(r.Z[i]) / count
		}
	}
	agreement := 0.0
	for i, held := range r.inside {
		if held {
			agreement += math.Cos(cmplx.Phase(complex128(r.Z[i])-mean)-cmplx.Phase(complex128(other[i]))) / real(count)
		}
	}
	if agreement < leastAgreement {
		r.warn("The pictures look like raw counts, in which uneven light and a drifting lamp outweigh the map. Give --divide cocktail or --divide blank, or --divide none to use them as they are.",
			chooseAlternative("Divide by the cocktail", "divide", byCocktail), chooseAlternative("Use them as they are", "divide", none))
	}
}

// chooseSignal takes active cortex to be brighter unless both the names and the values speak of reflectance, and warns if either does.
func (r *reading) chooseSignal(all responses) string {
	if r.given.Signal != "" {
		return r.given.Signal
	}
	const deepestReflectance = 0.005
	response := all.cocktail()
	for i := range all.blank {
		response[i] -= all.blank[i]
	}
	falls := quantile(sortedSample(response, r.inside, 20_000), 0.9) < 0
	named := reflectanceName.MatchString(r.array.variable.Name) || reflectanceName.MatchString(r.fileName)
	alternatives := []string{darkens, brightens}
	signal := brightens
	var doubt string
	switch {
	case falls && named:
		signal, doubt, alternatives = darkens, "Its name and its negative responses suggest reflectance, so active cortex was taken to be darker.", []string{brightens, darkens}
	case falls:
		doubt = "The responses are negative, as in reflectance, but active cortex was taken to be brighter."
	case named:
		doubt = "Its name suggests reflectance, but active cortex was taken to be brighter."
	case r.depth(all) < deepestReflectance:
		doubt = "The signal is as faint as that of reflectance, but active cortex was taken to be brighter."
	default:
		return signal
	}
	r.warn(doubt+" If that is wrong, every orientation is 90° off. Give --signal darkens or --signal brightens.",
		chooseAlternative("Active cortex "+alternatives[0], "signal", alternatives[0]), chooseAlternative("It "+alternatives[1], "signal", alternatives[1]))
	return signal
}
