package imaging

import (
	"fmt"
	"math"
	"math/cmplx"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"striate/sim"
	"striate/sim/arrayfile"
	"striate/sim/measure"
)

// A survey counts, in shares of a map's range, its values and the jumps between neighbours.
type survey struct {
	// middle is the values in the middle half of the range, and between those at neither end.
	pixels, middle, between int
	// wraps are jumps across most of the range, and halves those across about half.
	wraps, halves int
}

func (m *Map) survey(values []float32, inside []bool, low, high float64) (s survey) {
	for i, v := range values {
		if !inside[i] {
			continue
		}
		share := (float64(v) - low) / (high - low)
		if s.pixels++; share > 0.25 && share < 0.75 {
			s.middle++
		}
		if share > 0 && share < 1 {
			s.between++
		}
		for _, j := range []int{i + 1, i + m.Cols} {
			if j < len(values) && inside[j] && (j > i+1 || j%m.Cols > 0) {
				switch jump := math.Abs(float64(values[j]-v)) / (high - low); {
				case jump > 0.8:
					s.wraps++
				case math.Abs(jump-0.5) < 0.1:
					s.halves++
				}
			}
		}
	}
	return s
}

// cyclic tells whether the values are angles: they fill their range, and jump from one end of it to the other.
func (s survey) cyclic() bool { return 5*s.middle > s.pixels && 1000*s.wraps > s.pixels }

func (m *Map) readOrientation(a *image, inside []bool) error {
	m.Z = make([]complex64, len(inside))
	switch {
	case len(a.re) == 1 && a.im != nil:
		m.say("a complex orientation map, whose angle is twice the orientation")
		m.join(a.re[0], a.im[0])
	case len(a.re) == 2 && a.im == nil:
		m.say("an orientation map, whose two layers are the real and imaginary parts")
		m.join(a.re[0], a.re[1])
	case isColour(a):
		m.say("orientations as hues, from 0° at red through green and blue to 180°; grey pixels have none")
		for i := range m.Z {
			turns, ok := hue(a, i)
			m.Z[i], inside[i] = complex64(cmplx.Rect(1, 2*math.Pi*turns)), inside[i] && ok
		}
	case len(a.re) == 1:
		period, err := m.anglePeriod(a, inside)
		for i, angle := range a.re[0] {
			m.Z[i] = complex64(cmplx.Rect(1, 2*math.Pi*float64(angle)/period))
		}
		return err
	default:
		return fmt.Errorf("%s has %d layers, so it is a stack or activity, and not an orientation map", a.variable.Name, len(a.re))
	}
	return nil
}

func (m *Map) join(re, im []float32) {
	for i := range m.Z {
		m.Z[i] = complex(re[i], im[i])
	}
}

// anglePeriod is the change of value that stands for 180° of orientation.
func (m *Map) anglePeriod(a *image, inside []bool) (float64, error) {
	low, high := span(a.re[0], inside)
	s, width, units := m.survey(a.re[0], inside, low, high), high-low, m.Settled.Units
	near := func(full float64) bool { return width > 0.85*full && width < 1.02*full }
	if units == "" {
		levels := map[string]float64{"uint8": 256, "uint16": 65536}[a.variable.Type]
		switch {
		case near(levels) || near(256) && low >= 0 && high <= 255:
			levels = map[bool]float64{true: 256, false: levels}[high <= 255]
			m.say("orientations as %.0f levels from 0° to 180°", levels)
			return levels, nil
		case near(1) && s.cyclic():
			m.say("orientations as shares of 180°")
			return 1, nil
		case near(math.Pi) || near(2*math.Pi):
			units = "rad"
		case near(180) || near(360):
			units = "deg"
		default:
			return 1, &sim.Ambiguity{
				Question: fmt.Sprintf("its angles run from %.4g to %.4g, which is neither a half nor a whole turn in any unit", low, high), Param: "units",
				Candidates: []sim.Candidate{{Value: "deg", Description: "degrees"}, {Value: "rad", Description: "radians"}},
			}
		}
	}
	half, name := 180.0, "degrees"
	if units == "rad" {
		half, name = math.Pi, "radians"
	}
	switch {
	case width > 2.05*half:
		return 1, fmt.Errorf("its angles run from %.4g to %.4g, which is more than a whole turn in %s", low, high, name)
	case width <= 1.05*half:
		m.say("orientations in %s, from %.4g to %.4g", name, low, high)
	// A map of directions reverses along lines as long as those on which it wraps; doubled angles do so only at pinwheels.
	case 2*s.halves > s.wraps && 10*s.halves < s.pixels:
		m.say("preferred directions in %s, since they span a whole turn and reverse along lines", name)
	default:
		m.say("doubled orientations in %s, since they span a whole turn", name)
		return 2 * half, nil
	}
	return half, nil
}

var anglesName = regexp.MustCompile(`(?i)ori|dir|ang|theta|stim`)

// findAngles settles on the one list, as long as the stack, whose name suggests the stimuli.
func (m *Map) findAngles(file *arrayfile.File, layers int) bool {
	lists := slices.DeleteFunc(slices.Clone(file.Variables), func(v arrayfile.Variable) bool {
		return elements(v) != layers || !slices.Contains(v.Shape, layers) || !anglesName.MatchString(v.Name)
	})
	if len(lists) == 1 {
		m.Settled.Angles = lists[0].Name
	}
	return len(lists) == 1
}

// parseAngles reads a list such as 0,45,90,135, or FIRST:STEP:LAST.
func parseAngles(text string) (angles []float64, ok bool) {
	const most = 100000
	for _, field := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",;: []", r) }) {
		angle, err := strconv.ParseFloat(field, 64)
		if err != nil || math.IsNaN(angle-angle) {
			return nil, false
		}
		angles = append(angles, angle)
	}
	if len(angles) == 3 && strings.Count(text, ":") == 2 {
		first, step, last := angles[0], angles[1], angles[2]
		for angles = nil; step > 0 && first+float64(len(angles))*step <= last+step/1000 && len(angles) < most; {
			angles = append(angles, first+float64(len(angles))*step)
		}
	}
	return angles, true
}

// stackAngles gives the stimulus of each layer in degrees.
func (m *Map) stackAngles(file *arrayfile.File, a *image, inside []bool) ([]float64, error) {
	if m.Settled.Angles == "" && !m.findAngles(file, len(a.re)) {
		return m.evenAngles(a, inside), nil
	}
	angles, listed := parseAngles(m.Settled.Angles)
	from := "as given"
	if !listed {
		v, err := named(file, m.Settled.Angles)
		if err != nil {
			return nil, fmt.Errorf("the angles are no list of numbers, and %w", err)
		}
		values, err := v.Read()
		if err != nil {
			return nil, err
		}
		for _, angle := range values.Re {
			angles = append(angles, float64(angle))
		}
		from = "from " + v.Name
	}
	if len(angles) != len(a.re) || slices.ContainsFunc(angles, func(v float64) bool { return math.IsNaN(v - v) }) {
		return nil, fmt.Errorf("the stack has %d layers, which need as many finite angles, and %d are given", len(a.re), len(angles))
	}
	if m.Settled.Units == "rad" || m.Settled.Units == "" && slices.Max(angles)-slices.Min(angles) <= 2*math.Pi {
		from += " in radians"
		for i := range angles {
			angles[i] *= 180 / math.Pi
		}
	}
	m.say("responses to %d stimuli from %.4g° to %.4g°, %s", len(angles), slices.Min(angles), slices.Max(angles), from)
	return angles, nil
}

// evenAngles tells directions from orientations by the layers half the stack apart:
// opposite directions give like responses, and orthogonal orientations contrary ones.
func (m *Map) evenAngles(a *image, inside []bool) (angles []float64) {
	n, likeness := len(a.re), 0.0
	for i, held := range inside {
		mean := meanResponse(a, i)
		for k := 0; k < n/2 && held && n%2 == 0; k++ {
			likeness += (float64(a.re[k][i]) - mean) * (float64(a.re[k+n/2][i]) - mean)
		}
	}
	whole, what := 180.0, "orientations"
	if likeness > 0 {
		whole, what = 360, "directions, since layers half the stack apart are alike"
	}
	for k := range n {
		angles = append(angles, whole*float64(k)/float64(n))
	}
	m.say("responses to %d stimuli, taken to be evenly spaced from 0° and to be %s", n, what)
	return angles
}

func meanResponse(a *image, i int) (mean float64) {
	for _, layer := range a.re {
		mean += float64(layer[i]) / float64(len(a.re))
	}
	return mean
}

// readStack sums the responses times exp(2iθ). Their mean is taken off first, which
// changes nothing if the angles are even and keeps it out of the map if they are not.
func (m *Map) readStack(file *arrayfile.File, a *image, inside []bool) error {
	if len(a.re) < 3 || isColour(a) {
		return fmt.Errorf("a stack needs responses to at least 3 stimuli, and %s is %s", a.variable.Name, describe(a.variable))
	}
	angles, err := m.stackAngles(file, a, inside)
	if err != nil {
		return err
	}
	turns := make([]complex128, len(angles))
	for k, angle := range angles {
		turns[k] = cmplx.Rect(1, angle*math.Pi/90)
	}
	m.Z = make([]complex64, len(inside))
	for i := range m.Z {
		sum, mean := complex(0, 0), meanResponse(a, i)
		for k, layer := range a.re {
			sum += turns[k] * complex(float64(layer[i])-mean, 0)
		}
		m.Z[i] = complex64(sum)
	}
	return nil
}

// Normalised returns a map scaled to a mean size of 1 inside its mask.
func Normalised(g measure.Grid, z []complex64) []complex64 {
	scaled, mean := slices.Clone(z), measure.Selectivity(g, z)
	for i := 0; i < len(z) && mean > 0; i++ {
		scaled[i] = complex64(complex128(z[i]) / complex(mean, 0))
	}
	return scaled
}
