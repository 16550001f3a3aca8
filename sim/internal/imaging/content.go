package imaging

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/lucasb-eyer/go-colorful"

	"striate/sim"
	"striate/sim/arrayfile"
)

var (
	eyeName      = regexp.MustCompile(`(?i)ocul|eye|dominance|(^|[^a-z])od(map|[^a-z]|$)`)
	activityName = regexp.MustCompile(`(?i)event|activ|spont|^(recent_)?rate$`)
)

// span is the range of the finite values inside a mask, which may be nil.
func span(values []float32, inside []bool) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for i, v := range values {
		if finite(v) && (inside == nil || inside[i]) {
			low, high = min(low, float64(v)), max(high, float64(v))
		}
	}
	return low, high
}

func isColour(a *image) bool { return len(a.variable.Channels) >= 3 }

func (m *Map) readContent(file *arrayfile.File, a *image, inside []bool) error {
	low, high := span(a.re[0], inside)
	if !(low <= high) {
		return errors.New("no pixel is inside the mask and holds a number")
	}
	if m.Settled.Kind == "" {
		if err := m.guessKind(file, a, inside); err != nil {
			return err
		}
	}
	switch kind := m.Settled.Kind; {
	case kind == Both:
		return m.readBoth(file, a, inside)
	case kind == Orientation:
		return m.readOrientation(a, inside)
	case a.im != nil:
		return fmt.Errorf("%s is complex, so it can only be an orientation map", a.variable.Name)
	case kind == Stack:
		return m.readStack(file, a, inside)
	case isColour(a):
		m.say("its colours are taken as brightness")
		for i := range a.re[0] {
			a.re[0][i] = 0.299*a.re[0][i] + 0.587*a.re[1][i] + 0.114*a.re[2][i]
		}
		a.re = a.re[:1]
	}
	if m.Settled.Kind == Activity {
		m.Frames = a.re
		m.say("activity, in frames: %d", len(a.re))
		return nil
	}
	return m.readEyes(a, inside)
}

func (m *Map) guessKind(file *arrayfile.File, a *image, inside []bool) error {
	name, kind := a.variable.Name, &m.Settled.Kind
	low, high := span(a.re[0], inside)
	layered := len(a.re) > 1 && !isColour(a)
	switch {
	case a.im != nil, isColour(a) && isHueCoded(a, inside):
		*kind = Orientation
	case layered && (m.Settled.Angles != "" || m.findAngles(file, len(a.re))):
		*kind = Stack
	case activityName.MatchString(name):
		*kind = Activity
	case layered:
		return askKind(fmt.Sprintf("%s has %d layers, and nothing says what they are", name, len(a.re)), Stack, Activity)
	case isColour(a):
		return askKind("its colours do not go round the circle of hues", Dominance, Activity, Orientation)
	case eyeName.MatchString(name):
		*kind = Dominance
	case m.Settled.Units != "" || m.survey(a.re[0], inside, low, high).cyclic():
		*kind = Orientation
	case low < 0 && high > 0 && min(-low, high) > max(-low, high)/4, m.survey(a.re[0], inside, low, high).between == 0 && low < high:
		*kind = Dominance
	default:
		return askKind(fmt.Sprintf("%s runs from %.4g to %.4g and does not wrap round as angles do", name, low, high), Dominance, Activity, Orientation)
	}
	return nil
}

func askKind(question string, kinds ...string) error {
	meanings := map[string]string{
		Orientation: "a map of preferred orientations", Dominance: "a map of eye preference", Activity: "patterns of activity",
		Stack: "responses to evenly spaced orientations or directions, from 0°",
	}
	a := &sim.Ambiguity{Question: question, Param: "kind"}
	for _, kind := range kinds {
		a.Candidates = append(a.Candidates, sim.Candidate{Value: kind, Description: meanings[kind]})
	}
	return a
}

func (m *Map) readBoth(file *arrayfile.File, a *image, inside []bool) error {
	v, ok := lookUp(file, "ocular_dominance")
	if !ok || !m.Simulated || !slices.Equal(v.Shape, a.variable.Shape) {
		return errors.New("only Striate's own arrays hold an orientation map and an eye map together")
	}
	eyes, err := readImage(v)
	if err != nil {
		return err
	}
	return errors.Join(m.readOrientation(a, inside), m.readEyes(eyes, inside))
}

func (m *Map) readEyes(a *image, inside []bool) error {
	if len(a.re) > 1 {
		return fmt.Errorf("%s has %d layers, and an eye map has one", a.variable.Name, len(a.re))
	}
	m.Eyes = a.re[0]
	low, high := span(m.Eyes, inside)
	middle := 0.0
	if (low >= 0 || high <= 0) && !m.Simulated {
		middle = (low + high) / 2
	}
	scale := cmp.Or(max(high-middle, middle-low), 1)
	for i := 0; i < len(m.Eyes) && !m.Simulated; i++ {
		m.Eyes[i] = float32((float64(m.Eyes[i]) - middle) / scale)
	}
	m.say("an eye map, in which values above %.4g count as the right eye", middle)
	return nil
}

// hue is a pixel's as a share of the circle. A grey pixel has none.
func hue(a *image, i int) (turns float64, ok bool) {
	top := float64(max(a.re[0][i], a.re[1][i], a.re[2][i]))
	degrees, saturation, _ := colorful.Color{R: float64(a.re[0][i]) / top, G: float64(a.re[1][i]) / top, B: float64(a.re[2][i]) / top}.Hsv()
	return degrees / 360, top > 0 && saturation > 0.1
}

// isHueCoded asks that every sixth of the circle have its share of the pixels.
func isHueCoded(a *image, inside []bool) bool {
	var sixths [6]int
	count := 0
	for i, held := range inside {
		if turns, ok := hue(a, i); ok && held {
			sixths[min(int(6*turns), 5)]++
			count++
		}
	}
	return 100*slices.Min(sixths[:]) > count
}
