package imaging

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"striate/sim"
	"striate/sim/arrayfile"
)

// An axisRole is what one axis of an array counts.
type axisRole string

const (
	axisY         axisRole = "y"
	axisX         axisRole = "x"
	axisCondition axisRole = "condition"
	axisTrial     axisRole = "trial"
	axisFrame     axisRole = "frame"
	axisChannel   axisRole = "channel"
	// axisLayer is an axis of pictures whose meaning follows from the kind of content.
	axisLayer axisRole = "layer"
	// axisColour is the red, green, blue and alpha of a picture.
	axisColour axisRole = "colour"
)

var axisRoles = []string{"y", "x", "condition", "trial", "frame", "channel", "layer", "colour"}

// An axis is one that has more than one element.
type axis struct {
	role axisRole
	// stride is the distance between its elements among the array's values.
	length, stride int
}

// longAxes lists a variable's axes of more than one element, with the roles that its file states.
func longAxes(v arrayfile.Variable) (axes []axis) {
	stride := elements(v)
	for i, length := range v.Shape {
		if length == 0 {
			return nil
		}
		stride /= length
		role := axisLayer
		if v.Channels != "" && i == len(v.Shape)-1 {
			role = axisColour
		} else if i < len(v.Axes) && v.Axes[i] != "" {
			role = axisRole(v.Axes[i])
		}
		if length > 1 {
			axes = append(axes, axis{role, length, stride})
		}
	}
	return axes
}

func findAxis(axes []axis, role axisRole) int {
	return slices.IndexFunc(axes, func(a axis) bool { return a.role == role })
}

// pictureAxes lists the ways in which two neighbouring axes can be the picture, each as all the axes with their roles.
func pictureAxes(v arrayfile.Variable) (ways [][]axis) {
	axes := longAxes(v)
	if y, x := findAxis(axes, axisY), findAxis(axes, axisX); y >= 0 && x >= 0 {
		if min(axes[y].length, axes[x].length) >= leastSide {
			ways = append(ways, axes)
		}
		return ways
	}
	for y := range max(len(axes)-1, 0) {
		isPages := v.Pages && y == 0 && v.Shape[0] > 1
		if pair := axes[y : y+2]; !isPages && min(pair[0].length, pair[1].length) >= leastSide && pair[0].role == axisLayer && pair[1].role == axisLayer {
			way := slices.Clone(axes)
			way[y].role, way[y+1].role = axisY, axisX
			ways = append(ways, way)
		}
	}
	return ways
}

func sides(axes []axis) (y, x axis) { return axes[findAxis(axes, axisY)], axes[findAxis(axes, axisX)] }

func axesText(axes []axis) string {
	roles := make([]string, len(axes))
	for i, a := range axes {
		roles[i] = string(a.role)
	}
	return strings.Join(roles, ",")
}

// labelAxes gives each axis of a variable its role. Where the values must decide, it reads its first part, which may be all of it.
func (r *reading) labelAxes(v, first arrayfile.Variable) ([]axis, error) {
	if r.given.Axes != "" {
		axes, err := parseAxes(r.given.Axes, v)
		r.say("its axes are %s, as given", axesText(axes))
		return axes, err
	}
	ways := pictureAxes(v)
	if len(ways) == 1 {
		return ways[0], nil
	}
	values, err := first.Read()
	if err != nil && first.Scan == nil { // a stack that is too large to hold is judged by its shape
		return nil, fmt.Errorf("%s: %w", v.Name, err)
	}
	if axes, why := r.likelyAxes(v, ways, values.Re); axes != nil {
		r.say("its axes are %s, since %s", axesText(axes), why)
		return axes, nil
	}
	a := &sim.Ambiguity{Question: fmt.Sprintf("%s is %s, and nothing shows which two axes are the picture", v.Name, describe(v)), Param: "axes"}
	for _, way := range ways {
		y, x := sides(way)
		a.Candidates = append(a.Candidates, sim.Candidate{
			Value: axesText(way), Description: fmt.Sprintf("%d pictures of %d×%d", elements(v)/y.length/x.length, y.length, x.length),
		})
	}
	return nil, a
}

func parseAxes(text string, v arrayfile.Variable) ([]axis, error) {
	words, axes := splitList(text), longAxes(v)
	if len(words) == len(v.Shape) { // the axes of length 1 have been named too
		for i, length := range slices.Backward(v.Shape) {
			if length == 1 {
				words = slices.Delete(words, i, i+1)
			}
		}
	}
	if len(words) != len(axes) {
		return nil, fmt.Errorf("%s is %s, which needs %d axes, and %q names %d", v.Name, describe(v), len(axes), text, len(splitList(text)))
	}
	for i, word := range words {
		role, err := sim.FindName("kind of axis", word, axisRoles)
		if err != nil {
			return nil, err
		}
		if axes[i].role = axisRole(role); axes[i].role != axisLayer && findAxis(axes[:i], axes[i].role) >= 0 {
			return nil, fmt.Errorf("the axes %q name %s twice", text, role)
		}
	}
	if findAxis(axes, axisY) < 0 || findAxis(axes, axisX) < 0 {
		return nil, fmt.Errorf("the axes %q must include y and x", text)
	}
	if y, x := sides(axes); min(y.length, x.length) < leastSide {
		return nil, fmt.Errorf("with the axes %s its pictures are %d×%d, and a map needs at least %d rows and columns", text, y.length, x.length, leastSide)
	}
	return axes, nil
}

// likelyAxes chooses among the ways of seeing pictures in an array, and says why. It gives nil if none is likely.
//
// The values decide where they can: cortex changes alike along both of its directions, and otherwise along
// time or from one stimulus to the next. Where they cannot, as under heavy noise, the shape decides.
func (r *reading) likelyAxes(v arrayfile.Variable, ways [][]axis, values []float32) (axes []axis, why string) {
	const clearMismatch = 0.4
	area := func(way []axis) int { y, x := sides(way); return y.length * x.length }
	largest := slices.MaxFunc(ways, func(a, b []axis) int { return cmp.Compare(area(a), area(b)) })
	shortLayers := !slices.ContainsFunc(ways, func(way []axis) bool {
		return area(way) < area(largest) && 2*area(way) > area(largest) || area(way) == area(largest) && !slices.Equal(way, largest)
	})
	if listed := r.waysWithStimuli(v, ways); len(listed) == 1 {
		return listed[0], "the stimuli match"
	}
	mismatch := map[string]float64{}
	for _, way := range ways {
		y, x := sides(way)
		mismatch[axesText(way)] = directionMismatch(values, y, x)
	}
	ways = slices.SortedFunc(slices.Values(ways), func(a, b []axis) int { return cmp.Compare(mismatch[axesText(a)], mismatch[axesText(b)]) })
	best, next := mismatch[axesText(ways[0])], mismatch[axesText(ways[1])]
	square := slices.DeleteFunc(slices.Clone(ways), func(way []axis) bool { y, x := sides(way); return y.length != x.length })
	y, x := sides(ways[0])
	switch narrow := 4*min(y.length, x.length) < max(y.length, x.length); {
	case next > clearMismatch && next > 3*best && !narrow:
		return ways[0], "neighbours agree alike along those two"
	case len(square) == 1:
		return square[0], "two sides are equal"
	case shortLayers && elements(v)/area(largest) <= 32:
		return largest, "the other is much shorter"
	case next > clearMismatch && next > 2*best:
		return ways[0], "neighbours agree alike along those two"
	}
	return nil, ""
}

// waysWithStimuli are those that leave an axis as long as a list of angles.
func (r *reading) waysWithStimuli(v arrayfile.Variable, ways [][]axis) [][]axis {
	given, _ := parseAngles(r.given.Angles)
	return slices.DeleteFunc(slices.Clone(ways), func(way []axis) bool {
		return !slices.ContainsFunc(way, func(a axis) bool {
			return a.role == axisLayer && (a.length == len(given) || r.given.Angles == "" && len(stimulusLists(r.file, v, a.length)) > 0)
		})
	})
}

// directionMismatch tells how differently values change along two axes. It is the mean size of
// the logarithm of the ratio of their mean absolute differences, at distances of 1, 2 and 4.
func directionMismatch(values []float32, a, b axis) (mismatch float64) {
	distances := []int{1, 2, 4}
	for _, distance := range distances {
		mismatch += math.Abs(math.Log(meanDifference(values, a, distance)/meanDifference(values, b, distance))) / float64(len(distances))
	}
	if math.IsNaN(mismatch) {
		return math.Inf(1)
	}
	return mismatch
}

func meanDifference(values []float32, along axis, distance int) float64 {
	sum, count := 0.0, 0.0
	for i := range samples(len(values), 50_000) {
		if i/along.stride%along.length+distance >= along.length || i+distance*along.stride >= len(values) {
			continue
		}
		// Equal neighbours are left out, since a filled surround has them along every axis.
		if d := values[i+distance*along.stride] - values[i]; finite(d) && d != 0 {
			sum, count = sum+math.Abs(float64(d)), count+1
		}
	}
	return sum / count
}
