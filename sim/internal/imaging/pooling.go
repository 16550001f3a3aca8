package imaging

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// This file bounds the memory of a large experiment, by summing its trials in groups.

// mostHeld is the number of values, of four bytes each, that the trials of a stack may take before they are pooled.
const mostHeld = 40 << 20

// isStack tells, before the layers are read, whether they are known to be responses to stimuli.
func (r *reading) isStack() bool {
	if r.given.Kind != "" {
		return r.given.Kind == Stack
	}
	kind, _ := r.kindOfLayers() // its question is asked once the layers are read
	return kind == Stack
}

// poolTrials lists the trials that go into each picture, given how many pictures there is room for. The trials of a
// stimulus are dealt out in turn among two or more groups, which can still be resampled.
func (r *reading) poolTrials(room int) (groups [][]int, err error) {
	a := r.array
	if len(a.re) <= room || !r.isStack() {
		for trial := range a.re {
			groups = append(groups, []int{trial})
		}
		return groups, nil
	}
	r.covariance = func() *mat.SymDense { return nil } // no picture has been read
	angles, err := r.chooseStimuli()
	if err != nil {
		return nil, err
	}
	stimuli := stimuliOf(angles)
	if slices.ContainsFunc(angles, math.IsNaN) {
		stimuli = append(stimuli, math.NaN())
	}
	each := max(min(room, mostCompared)/len(stimuli), 2)
	for _, stimulus := range stimuli {
		first, count := len(groups), 0
		for trial, angle := range angles {
			if angle != stimulus && (!math.IsNaN(angle) || !math.IsNaN(stimulus)) {
				continue
			}
			if count < each {
				groups, a.angles = append(groups, nil), append(a.angles, stimulus)
			}
			groups[first+count%each] = append(groups[first+count%each], trial)
			count++
		}
	}
	if a.axes = []axis{{role: axisCondition, length: len(groups)}}; len(groups) < len(angles) {
		r.say("to save memory, its %d trials are summed in %d groups to a stimulus", len(angles), each)
	}
	return groups, nil
}

// trialsIn is the number of trials of which a layer is the mean.
func (a *array) trialsIn(layer int) int {
	if a.trialCounts == nil {
		return 1
	}
	return a.trialCounts[layer]
}
