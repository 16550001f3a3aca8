package imaging

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"striate/sim/measure"
)

// This file shows a stack stimulus by stimulus: as single-condition maps, and as the tuning of one place.

// Conditions gives the angle of each stimulus of a stack, and its mean picture less the mean of all stimuli,
// after the band-pass. The pictures keep the sign of the file. Both are nil for any other kind of map.
func (a *Analysis) Conditions() (angles []float64, pictures [][]float32) {
	if a.trials == nil {
		return nil, nil
	}
	return a.trials.angles, a.conditions()
}

func (a *Analysis) filterConditions() (pictures [][]float32) {
	t := a.trials
	all := responses{pictures: t.means}
	cocktail := all.cocktail()
	for _, mean := range t.means {
		picture := make([]float32, len(mean))
		for i := range picture {
			if a.Mask.Holds(i) && t.inside[i] {
				picture[i] = (mean[i] - cocktail[i]) * float32(t.scale)
			}
		}
		pictures = append(pictures, measure.BandPass(a.Grid, picture, a.Band.Shortest, a.Band.Longest))
	}
	return pictures
}

// ResponseUnit is "%" if a stack's pictures have been divided by a baseline or a reference, and otherwise empty.
func (m *Map) ResponseUnit() string {
	if m.trials != nil && m.trials.scale != 1 {
		return "%"
	}
	return ""
}

// A Tuning is how one place answers each stimulus, less its mean over the stimuli. Active cortex is positive.
type Tuning struct {
	Angles, Means []float64
	// Errors are the standard errors of the means. They are nil unless every stimulus has two or more trials.
	Errors []float64
}

// TuningAt averages a stack over the cortex within a twelfth of the map's period of a site, since a
// single pixel is mostly noise. It is empty where there is no cortex.
func (m *Map) TuningAt(site int) (tuning Tuning) {
	t := m.trials
	if t == nil || !m.Mask.Holds(site) || !t.inside[site] {
		return tuning
	}
	patch, radius := []int(nil), 0
	if m.Pattern.Period > 0 {
		radius = int(m.Pattern.Period / m.Spacing / 12)
	}
	for dy := -radius; dy <= radius; dy++ {
		for dx := -radius; dx <= radius; dx++ {
			if i, ok := m.Index(site%m.Cols+dx, site/m.Cols+dy); ok && t.inside[i] && dx*dx+dy*dy <= radius*radius {
				patch = append(patch, i)
			}
		}
	}
	levels := t.levels()
	for stimulus, pictures := range t.pictures {
		values := make([]float64, len(pictures))
		for k, picture := range pictures {
			values[k] = (t.meanOver(picture, patch) - levels[stimulus][k]) * t.scale * t.sign
		}
		mean, deviation := stat.MeanStdDev(values, nil)
		if tuning.Means = append(tuning.Means, mean); m.HasTrials() {
			tuning.Errors = append(tuning.Errors, deviation/math.Sqrt(float64(len(values))))
		}
	}
	cocktail := stat.Mean(tuning.Means, nil)
	for i := range tuning.Means {
		tuning.Means[i] -= cocktail
	}
	tuning.Angles = t.angles
	return tuning
}

// meanOver averages a picture, divided by the reference if there is one, over some pixels.
func (t *trials) meanOver(picture []float32, pixels []int) (mean float64) {
	for _, i := range pixels {
		if t.reference != nil {
			mean += float64(picture[i]) / float64(t.reference[i])
		} else {
			mean += float64(picture[i])
		}
	}
	return mean / float64(len(pixels))
}

// findLevels gives each trial's mean over the cortex, which follows the lamp and not the stimulus.
func (t *trials) findLevels() (levels [][]float64) {
	var cortex []int
	for i := range samples(len(t.inside), 50_000) {
		if t.inside[i] {
			cortex = append(cortex, i)
		}
	}
	for _, pictures := range t.pictures {
		each := make([]float64, len(pictures))
		for k, picture := range pictures {
			each[k] = t.meanOver(picture, cortex)
		}
		levels = append(levels, each)
	}
	return levels
}
