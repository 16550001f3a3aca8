package imaging

import (
	"fmt"
	"math"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"striate/sim"
	"striate/sim/arrayfile"
)

// A stimulus is given by its angle in degrees. A blank is NaN.

var (
	anglesName    = regexp.MustCompile(`(?i)ori|dir|ang|theta`)
	stimuliName   = regexp.MustCompile(`(?i)stim|cond`)
	notAnglesName = regexp.MustCompile(`(?i)onset|offset|time|dur|frame|contrast|freq|speed|size|count|origin|range|change`)
	motionName    = regexp.MustCompile(`(?i)motion|drift|mov`)
)

// stimulusLists are the lists of some length whose names suggest the stimuli of an array, the best names only.
func stimulusLists(file *arrayfile.File, of arrayfile.Variable, length int) []arrayfile.Variable {
	for _, name := range []*regexp.Regexp{anglesName, stimuliName} {
		lists := slices.DeleteFunc(slices.Clone(file.Variables), func(v arrayfile.Variable) bool {
			return elements(v) != length || !slices.Contains(v.Shape, length) || !name.MatchString(v.Name) || length < 3
		})
		if beside := slices.DeleteFunc(slices.Clone(lists), func(v arrayfile.Variable) bool { return !isBeside(v, of) }); len(beside) > 0 {
			lists = beside
		}
		if plain := slices.DeleteFunc(slices.Clone(lists), func(v arrayfile.Variable) bool { return notAnglesName.MatchString(path.Base(v.Name)) }); len(plain) > 0 {
			lists = plain
		}
		if len(lists) > 0 {
			return lists
		}
	}
	return nil
}

// findStimulusList finds the one list that names a stimulus for every layer, or for every step along an axis.
func (r *reading) findStimulusList() (arrayfile.Variable, bool) {
	a := r.array
	lengths := []int{len(a.re)}
	for _, along := range a.axes {
		if along.role == axisCondition || along.role != axisTrial && findAxis(a.axes, axisCondition) < 0 {
			lengths = append(lengths, along.length)
		}
	}
	for _, length := range lengths {
		if lists := stimulusLists(r.file, a.variable, length); len(lists) == 1 {
			return lists[0], true
		}
	}
	return arrayfile.Variable{}, false
}

// parseAngles reads a list such as 0,45,90,135,blank, in which an item may also be FIRST:STEP:LAST.
func parseAngles(text string) (angles []float64, ok bool) {
	const most = 100000
	for _, field := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",; []°", r) }) {
		if strings.EqualFold(field, "blank") || strings.EqualFold(field, "nan") {
			angles = append(angles, math.NaN())
			continue
		}
		var parts []float64
		for part := range strings.SplitSeq(field, ":") {
			number, err := strconv.ParseFloat(part, 64)
			if err != nil || math.IsNaN(number-number) {
				return nil, false
			}
			parts = append(parts, number)
		}
		if len(parts) != 3 {
			angles = append(angles, parts...)
			continue
		}
		first, step, last := parts[0], parts[1], parts[2]
		for k := 0.0; step > 0 && first+k*step <= last+step/1000 && len(angles) < most; k++ {
			angles = append(angles, first+k*step)
		}
	}
	return angles, len(angles) > 0
}

// anglesText writes a list as parseAngles reads it, without its repeats.
func anglesText(angles []float64) string {
	var words []string
	for _, angle := range angles {
		if math.IsNaN(angle) {
			words = append(words, "blank")
		} else {
			words = append(words, strconv.FormatFloat(angle, 'g', 6, 64))
		}
	}
	for period := 3; period <= len(words)/2; period++ {
		if len(words)%period == 0 && slices.Equal(words[period:], words[:len(words)-period]) {
			words = words[:period]
		}
	}
	return strings.Join(words, ",")
}

// evenAngles spreads some stimuli evenly from 0° over a number of half turns.
func evenAngles(count, halfTurns int) []float64 {
	angles, turn := make([]float64, count), 180.0
	if halfTurns == 2 {
		turn = 360
	}
	for k := range angles {
		angles[k] = math.Mod(180*float64(halfTurns*k)/float64(count), turn)
	}
	return angles
}

// givenAngles reads the user's list, or the array that they have named, and says where it is from.
func (r *reading) givenAngles() (angles []float64, from string, err error) {
	if angles, listed := parseAngles(r.given.Angles); listed {
		return r.inDegrees(angles, "as given")
	}
	v, err := named(r.file, r.given.Angles)
	if err != nil {
		return nil, "", fmt.Errorf("the angles are no list of numbers, and %w", err)
	}
	return r.listedAngles(v)
}

func (r *reading) listedAngles(v arrayfile.Variable) (angles []float64, from string, err error) {
	if angles = numbers(v); angles == nil {
		return nil, "", fmt.Errorf("the angles in %s cannot be read", v.Name)
	}
	// Laboratories mark the blank by a number that is no angle, such as −1 or 999.
	sorted := stimuliOf(angles)
	for i, angle := range angles {
		isCode := len(sorted) > 3 && (angle == -1 && sorted[0] == -1 && sorted[1] >= 0 && sorted[2]-sorted[1] != sorted[1]+1 || angle > 400 && sorted[len(sorted)-2] <= 360)
		if isCode || math.IsInf(angle, 0) {
			angles[i] = math.NaN()
			r.say("%v in %s is taken for the blank", angle, v.Name)
		}
	}
	return r.inDegrees(angles, "from "+v.Name)
}

func (r *reading) inDegrees(angles []float64, from string) ([]float64, string, error) {
	sorted := stimuliOf(angles)
	if len(sorted) == 0 {
		return nil, "", fmt.Errorf("the stimuli %s are all blank", from)
	}
	if r.given.Units == "rad" || r.given.Units == "" && sorted[len(sorted)-1]-sorted[0] <= 2.001*math.Pi && !areLabels(angles) {
		from += " in radians"
		for i := range angles {
			angles[i] *= 180 / math.Pi
		}
	}
	return angles, from, nil
}

// stimuliOf lists the different angles in rising order, without the blank.
func stimuliOf(angles []float64) []float64 {
	return slices.Compact(slices.Sorted(slices.Values(slices.DeleteFunc(slices.Clone(angles), math.IsNaN))))
}

// orientationsOf does the same with opposite directions as one.
func orientationsOf(angles []float64) []float64 {
	folded := make([]float64, len(angles))
	for i, angle := range angles {
		folded[i] = math.Mod(math.Mod(math.Round(10*angle), 1800)+1800, 1800) / 10
	}
	return stimuliOf(folded)
}

// areLabels tells whether a list holds the whole numbers 1…n or 0…n−1, which number conditions.
func areLabels(angles []float64) bool {
	sorted := stimuliOf(angles)
	for k, angle := range sorted {
		if angle != sorted[0]+float64(k) || sorted[0] != 0 && sorted[0] != 1 {
			return false
		}
	}
	return len(sorted) >= 3 && len(sorted) < 90
}

// widestGap is the widest range of orientations that holds no stimulus.
func widestGap(angles []float64) float64 {
	sorted := orientationsOf(angles)
	gap := sorted[0] + 180 - sorted[len(sorted)-1]
	for k := 1; k < len(sorted); k++ {
		gap = max(gap, sorted[k]-sorted[k-1])
	}
	return gap
}

// chooseStimuli gives the stimulus of each layer.
func (r *reading) chooseStimuli() ([]float64, error) {
	if pooled := r.array.angles; pooled != nil {
		r.checkTuning(pooled, "of the trials")
		return pooled, nil
	}
	var angles []float64
	var from string
	var err error
	list, found := r.findStimulusList()
	switch {
	case r.given.Angles != "":
		angles, from, err = r.givenAngles()
	case found:
		angles, from, err = r.listedAngles(list)
	default:
		return r.guessStimuli(nil, "")
	}
	if err != nil {
		return nil, err
	}
	perLayer, err := r.spreadOverLayers(angles)
	switch {
	case err != nil:
		return nil, err
	case areLabels(angles) && r.given.Units == "":
		return r.guessStimuli(perLayer, fmt.Sprintf("The values %s number the conditions, and are not angles.", from))
	case r.given.Angles == "" && (notAnglesName.MatchString(path.Base(list.Name)) || widestGap(angles) > 91 && len(orientationsOf(angles)) >= 3):
		return r.guessStimuli(nil, fmt.Sprintf("%s does not look like a list of angles.", list.Name))
	}
	sorted := stimuliOf(angles)
	r.say("responses to %d stimuli from %.4g° to %.4g°, %s", len(sorted), sorted[0], sorted[len(sorted)-1], from)
	if motionName.MatchString(from) {
		r.doubtAnglesOf(fmt.Sprintf("The angles %s were taken for those of the bars.", from))
	}
	r.checkTuning(perLayer, from)
	return perLayer, nil
}

// spreadOverLayers gives each layer its stimulus, from a list for all layers, for one axis, or that repeats.
func (r *reading) spreadOverLayers(angles []float64) ([]float64, error) {
	a := r.array
	if len(angles) == len(a.re) {
		return angles, nil
	}
	along, err := r.conditionAxis(len(angles))
	if err != nil {
		return nil, err
	}
	if a.axes[along].length%len(angles) != 0 {
		return nil, fmt.Errorf("the stack has %d conditions, which need as many angles or a list that repeats evenly, and %d are given; write a blank as \"blank\"", a.axes[along].length, len(angles))
	}
	perLayer := make([]float64, len(a.re))
	for i := range perLayer {
		perLayer[i] = angles[a.place(i, along)%len(angles)]
	}
	return perLayer, nil
}

// conditionAxis finds the axis along which the stimulus changes, given the number of stimuli or zero. Any other holds repeats.
func (r *reading) conditionAxis(count int) (int, error) {
	a := r.array
	if len(a.axes) == 1 {
		return 0, nil
	}
	along := findAxis(a.axes, axisCondition)
	var fitting []int
	for i, other := range a.axes {
		if other.role != axisTrial && (other.length == count || count == 0) {
			fitting = append(fitting, i)
		}
	}
	if along < 0 && len(fitting) == 1 {
		along = fitting[0]
	}
	frames := findAxis(a.axes, axisFrame)
	switch {
	case frames >= 0 && frames != along && (r.given.Axes != "" || findAxis(a.axes, axisCondition) >= 0):
		n := a.axes[frames].length
		return 0, &sim.Ambiguity{
			Question: fmt.Sprintf("%s has %d frames to a trial; say which hold the response with --response, and which come before it with --baseline", a.variable.Name, n), Param: "response",
			Candidates: []sim.Candidate{
				{Value: fmt.Sprintf("%d:%d", n/2+1, n), Description: "the second half of each trial, until you have seen the view time_course"},
				{Value: fmt.Sprintf("1:%d", n), Description: "all of each trial"},
			},
		}
	case len(a.axes) > 3, len(a.axes) == 3 && (len(r.paths) == 1 || findAxis(a.axes, axisTrial) < 0): // joined files may each hold trials
		return 0, fmt.Errorf("%s is %s; name its axes with --axes, as in y,x,frame,condition,trial, and a trial's frames with --response and --baseline", a.variable.Name, describe(a.variable))
	case along < 0:
		return 0, fmt.Errorf("%s is %s, and nothing shows which axis holds the conditions; name the axes with --axes, as in y,x,condition,trial", a.variable.Name, describe(a.variable))
	}
	for i, other := range a.axes {
		if i != along && other.role != axisTrial {
			r.say("the axis of length %d is taken for repeats", other.length)
		}
	}
	return along, nil
}
