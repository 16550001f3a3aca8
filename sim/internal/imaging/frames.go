package imaging

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// This file turns the camera's frames of each trial into one picture.

// A frameRange is some frames of a trial, counted from 1 with both ends included. The zero value is none.
type frameRange struct{ first, last int }

func parseFrames(flag, text string) (frameRange, error) {
	if text == "" {
		return frameRange{}, nil
	}
	from, to, isRange := strings.Cut(text, ":")
	if !isRange {
		to = from
	}
	first, badFirst := strconv.Atoi(strings.TrimSpace(from))
	last, badLast := strconv.Atoi(strings.TrimSpace(to))
	if badFirst != nil || badLast != nil || first < 1 || last < first {
		return frameRange{}, fmt.Errorf("--%s takes the first and the last frame, counted from 1, such as 3:8, not %q", flag, text)
	}
	return frameRange{first, last}, nil
}

func (f frameRange) of(frames [][]float32) [][]float32 { return frames[f.first-1 : f.last] }

// averageFrames replaces each trial's frames by the mean of its response, over the mean of its baseline if it has one.
func (r *reading) averageFrames() error {
	baseline, badBaseline := parseFrames("baseline", r.given.Baseline)
	response, badResponse := parseFrames("response", r.given.Response)
	if err := errors.Join(badBaseline, badResponse); err != nil {
		return err
	}
	a, needed := r.array, max(baseline.last, response.last)
	trials, err := r.timedTrials()
	others := []axis{{role: axisLayer, length: len(trials)}}
	switch {
	case err != nil || trials == nil && needed == 0:
		return err
	case a.im != nil:
		return fmt.Errorf("%s is complex, so it holds no frames of a camera", a.variable.Name)
	case baseline.last > 0 && response.last == 0:
		return errors.New("--baseline needs --response too, which gives the frames that are divided by it")
	case baseline.last >= response.first && response.last >= baseline.first && baseline.last > 0:
		return fmt.Errorf("the baseline %s and the response %s share frames", r.given.Baseline, r.given.Response)
	case trials == nil:
		along, err := r.frameAxis(needed)
		if err != nil {
			return err
		}
		trials, others = a.groupAlong(along), slices.Delete(slices.Clone(a.axes), along, along+1)
	}
	r.TimeCourse, a.light = timeCourseOf(trials), toSingle(meanFrame(a.re))
	a.re, a.axes = nil, others
	for _, frames := range trials {
		if len(frames) < needed {
			return fmt.Errorf("frame %d was asked for, and a trial has only %d", needed, len(frames))
		}
		picture, err := trialPicture(frames, baseline, response)
		if err != nil {
			return err
		}
		a.re = append(a.re, picture)
	}
	if response.last > 0 {
		r.say("each trial is the mean of its frames %d to %d", response.first, response.last)
	}
	if baseline.last > 0 {
		r.say("it is divided by the mean of its frames %d to %d", baseline.first, baseline.last)
	}
	return nil
}

// A TimeCourse is the mean of each frame of a trial, over the whole picture and all trials.
type TimeCourse struct {
	// Values are changes from the first frame: in percent if the frames are light, which is positive, and otherwise in their own unit.
	Values []float64
	Unit   string
}

func timeCourseOf(trials [][][]float32) *TimeCourse {
	frames := len(slices.MinFunc(trials, func(a, b [][]float32) int { return len(a) - len(b) }))
	course := &TimeCourse{Values: make([]float64, frames)}
	for _, trial := range trials {
		for k, frame := range trial[:frames] {
			for _, v := range frame {
				if finite(v) {
					course.Values[k] += float64(v) / float64(len(frame)*len(trials))
				}
			}
		}
	}
	first, scale := course.Values[0], 1.0
	if slices.Min(course.Values) > 0 {
		scale, course.Unit = 100/first, "%"
	}
	for k, v := range course.Values {
		course.Values[k] = (v - first) * scale
	}
	return course
}

// frameAxis finds the axis of a trial's frames, of which there must be some number.
func (r *reading) frameAxis(needed int) (int, error) {
	a := r.array
	if along := findAxis(a.axes, axisFrame); along >= 0 {
		return along, nil
	}
	angles, _ := parseAngles(r.given.Angles)
	var fitting []int
	for i, other := range a.axes {
		isFiles := i == 0 && len(r.paths) > 1
		isStimuli := other.length == len(angles) || len(stimulusLists(r.file, a.variable, other.length)) > 0
		if other.role == axisLayer && other.length >= needed && !isFiles && !isStimuli {
			fitting = append(fitting, i)
		}
	}
	if len(fitting) != 1 || len(a.axes) == 1 {
		return 0, fmt.Errorf("%s is %s, and nothing shows which axis holds a trial's %d or more frames; name the axes with --axes, as in y,x,frame,condition,trial",
			a.variable.Name, describe(a.variable), needed)
	}
	r.say("the axis of length %d is taken for the frames", a.axes[fitting[0]].length)
	return fitting[0], nil
}

// groupAlong gathers the layers that differ only in their place along one axis.
func (a *array) groupAlong(along int) (groups [][][]float32) {
	stride := 1
	for _, faster := range a.axes[along+1:] {
		stride *= faster.length
	}
	for first := range a.re {
		if a.place(first, along) == 0 {
			group := make([][]float32, a.axes[along].length)
			for k := range group {
				group[k] = a.re[first+k*stride]
			}
			groups = append(groups, group)
		}
	}
	return groups
}

// trialPicture leaves the 1 of "the ratio less 1" in place, since it does not change the map and a blank may yet divide it.
func trialPicture(frames [][]float32, baseline, response frameRange) ([]float32, error) {
	if response.last == 0 {
		response = frameRange{1, len(frames)}
	}
	means := meanFrame(response.of(frames))
	picture, dark := make([]float32, len(means)), 0
	if baseline.last > 0 {
		for i, before := range meanFrame(baseline.of(frames)) {
			if means[i] /= before; before <= 0 {
				means[i] = math.NaN()
			}
			if before < 0 {
				dark++
			}
		}
	}
	if dark > len(picture)/10 {
		return nil, errors.New("--baseline divides by the light before the stimulus, and these frames are often negative; if they are differences already, give only --response")
	}
	for i, mean := range means {
		picture[i] = float32(mean)
	}
	return picture, nil
}

// meanFrame leaves out the frames that a camera has dropped, which are empty or constant. With no others it is NaN.
func meanFrame(frames [][]float32) []float64 {
	sums, counts := make([]float64, len(frames[0])), make([]float64, len(frames[0]))
	for _, frame := range frames {
		if low, high := span(frame, nil); !(low < high) {
			continue
		}
		for i, v := range frame {
			if finite(v) {
				sums[i], counts[i] = sums[i]+float64(v), counts[i]+1
			}
		}
	}
	for i := range sums {
		sums[i] /= counts[i]
	}
	return sums
}
