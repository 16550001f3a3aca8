package imaging

import (
	"errors"
	"fmt"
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

// of picks the frames of the range out of those of a trial.
func (f frameRange) of(frames []int) []int {
	if f.last == 0 {
		return nil
	}
	return frames[f.first-1 : f.last]
}

// readTrials reads the layers. If the trials have frames, each trial becomes one layer: the mean
// of its response, over the mean of its baseline if it has one.
func (r *reading) readTrials() error {
	baseline, badBaseline := parseFrames("baseline", r.given.Baseline)
	response, badResponse := parseFrames("response", r.given.Response)
	if err := errors.Join(badBaseline, badResponse); err != nil {
		return err
	}
	a, needed := r.array, max(baseline.last, response.last)
	trials, err := r.timedTrials()
	others := []axis{{role: axisLayer, length: len(trials)}}
	switch hasFrames := trials != nil || needed > 0; {
	case err != nil:
		return err
	case !hasFrames && (elements(a.variable) <= r.reader.room() || len(a.re) < 3 || a.isComplex() || a.isColour() || !r.isStack()):
		return r.readWhole()
	case !hasFrames:
		others = a.axes
		for _, number := range a.numbers {
			trials = append(trials, []int{number})
		}
	case a.isComplex():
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
	if shortest := shortestOf(trials); shortest < needed {
		return fmt.Errorf("frame %d was asked for, and a trial has only %d", needed, shortest)
	}
	if response.last > 0 {
		r.say("each trial is the mean of its frames %d to %d", response.first, response.last)
	}
	if baseline.last > 0 {
		r.say("it is divided by the mean of its frames %d to %d", baseline.first, baseline.last)
	}
	a.re, a.axes = make([][]float32, len(trials)), others
	return r.sumTrials(trials, baseline, response)
}

// readWhole tells how to read an array that is too large for that.
func (r *reading) readWhole() error {
	err := r.array.readWhole()
	if err != nil && r.array.variable.Scan != nil && elements(r.array.variable) > mostHeld && r.given.Kind == "" {
		return fmt.Errorf("%w; if it holds trials, give their --angles, and they are read piece by piece", err)
	}
	return err
}

func shortestOf(trials [][]int) int {
	return len(slices.MinFunc(trials, func(a, b []int) int { return len(a) - len(b) }))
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

// groupAlong gathers the numbers of the layers that differ only in their place along one axis.
func (a *array) groupAlong(along int) (groups [][]int) {
	stride := 1
	for _, faster := range a.axes[along+1:] {
		stride *= faster.length
	}
	for first := range a.numbers {
		if a.place(first, along) == 0 {
			group := make([]int, a.axes[along].length)
			for k := range group {
				group[k] = a.numbers[first+k*stride]
			}
			groups = append(groups, group)
		}
	}
	return groups
}
