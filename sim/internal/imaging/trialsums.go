package imaging

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"striate/sim/internal/core/memory"
)

// This file decides which frames are summed into which picture, and makes the trials' pictures of those sums.

// A trialSum is that of one trial, or of a group of them. Its baseline is empty if there is none.
type trialSum struct {
	response, baseline pictureSum
	trials             int
}

// sumTrials makes the array's layers. Each trial lists the numbers of its frames.
func (r *reading) sumTrials(trials [][]int, baseline, response frameRange) error {
	a := r.array
	pixels, perTrial := a.rows*a.cols, 1+min(baseline.last, 1)
	groups, err := r.poolTrials(r.reader.room() / perTrial / pixels)
	if err != nil {
		return err
	}
	if need, room := 4*float64(len(groups))*float64(pixels*perTrial), memory.Available(); need > room/2 {
		return fmt.Errorf("its %d pictures need about %s of memory, and %s is available; --crop reads a part of them", len(groups), memory.Format(2*need), memory.Format(room))
	}
	sums, uses := make([]trialSum, len(groups)), make([]layerUse, elements(a.variable)/a.whole.X/a.whole.Y)
	// A dropped frame is known only once it has been summed, so a file that has any is read a second time without them.
	dropped := make([]bool, len(uses))
	for again := true; again; {
		clear(uses)
		for g, group := range groups {
			sums[g].reset(pixels, baseline.last > 0)
			for _, trial := range group {
				frames := trials[trial]
				if response.last > 0 {
					frames = response.of(frames)
				}
				sums[g].include(uses, dropped, frames, baseline.of(trials[trial]))
			}
		}
		if err := a.scan(uses, r.progress); err != nil {
			return err
		}
		again = false
		for i, use := range uses {
			again, dropped[i] = again || !use.varies && !dropped[i] && use.shares != nil, dropped[i] || !use.varies
		}
	}
	if shortestOf(trials) > 1 {
		a.course = timeCourseOf(trials, uses)
	}
	if lost := len(trials) - countTrials(sums); lost > 0 && a.angles != nil {
		r.say("empty or constant trials are left out: %d", lost)
	}
	return a.takePictures(sums)
}

func (s *trialSum) reset(pixels int, hasBaseline bool) {
	zeros := func(old []float32) []float32 {
		if clear(old); old != nil {
			return old
		}
		return make([]float32, pixels)
	}
	before := s.baseline.values
	if *s = (trialSum{response: pictureSum{values: zeros(s.response.values)}}); hasBaseline {
		s.baseline.values = zeros(before)
	}
}

// include adds one trial, unless all of its response or of its baseline was dropped. Every trial weighs the same.
func (s *trialSum) include(uses []layerUse, dropped []bool, response, baseline []int) {
	kept := func(frames []int) []int {
		return slices.DeleteFunc(slices.Clone(frames), func(frame int) bool { return dropped[frame] })
	}
	if len(kept(response)) == 0 || baseline != nil && len(kept(baseline)) == 0 {
		return
	}
	s.trials++
	for sum, frames := range map[*pictureSum][]int{&s.response: response, &s.baseline: baseline} {
		// A weight of 1 keeps the sums of a camera's counts exact.
		weight := float32(len(frames)) / float32(len(kept(frames)))
		for _, frame := range kept(frames) {
			uses[frame].shares, sum.weight = append(uses[frame].shares, layerShare{sum, weight}), sum.weight+float64(weight)
		}
	}
}

func countTrials(sums []trialSum) (count int) {
	for _, s := range sums {
		count += s.trials
	}
	return count
}

// takePictures leaves the 1 of "the ratio less 1" in place, since it does not change the map and a blank may yet divide it.
func (a *array) takePictures(sums []trialSum) error {
	var light [][]float32
	a.re = nil
	for _, s := range sums {
		picture, before, dark := s.response.mean(), s.baseline.mean(), 0
		for i, level := range before {
			if picture[i] /= level; level <= 0 {
				picture[i] = float32(math.NaN())
			}
			if level < 0 {
				dark++
			}
		}
		if dark > len(picture)/10 {
			return errors.New("--baseline divides by the light before the stimulus, and these frames are often negative; if they are differences already, give only --response")
		}
		if a.re, a.trialCounts = append(a.re, picture), append(a.trialCounts, s.trials); before != nil {
			light = append(light, before)
		}
	}
	if light != nil {
		a.light = toSingle(meanFrame(light))
	}
	return nil
}

// A TimeCourse is the mean of each frame of a trial, over the whole picture and all trials.
type TimeCourse struct {
	// Values are changes from the first frame: in percent if the frames are light, which is positive, and otherwise in their own unit.
	Values []float64
	Unit   string
}

// timeCourseOf takes each trial less its own first frame, so that a dropped frame leaves no step where the lamp has drifted.
func timeCourseOf(trials [][]int, uses []layerUse) *TimeCourse {
	course := &TimeCourse{Values: make([]float64, shortestOf(trials)), Unit: "%"}
	mean := func(frame int) float64 { return uses[frame].total / float64(uses[frame].count) }
	counts, level := make([]float64, len(course.Values)), 0.0
	for _, trial := range trials {
		for k, frame := range trial[:len(counts)] {
			if !uses[frame].varies || !uses[trial[0]].varies {
				continue
			}
			course.Values[k], counts[k] = course.Values[k]+mean(frame)-mean(trial[0]), counts[k]+1
			if level += mean(frame) * indicator(k == 0); mean(frame) <= 0 {
				course.Unit = ""
			}
		}
	}
	for k := range counts {
		if course.Values[k] /= max(counts[k], 1); course.Unit != "" && level > 0 {
			course.Values[k] *= 100 * counts[0] / level
		}
	}
	return course
}
