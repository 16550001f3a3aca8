package imaging

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"striate/sim"
)

// A survey counts, in shares of a map's range, its values and the jumps between neighbours.
type survey struct {
	low, high float64
	// step is the distance between the levels of a map that has only a few evenly spaced ones, and otherwise zero.
	step float64
	// middle is the values in the middle half of the range, and between those at neither end.
	pixels, middle, between int
	// wraps are jumps across most of the range, and halves those across about half.
	// crossings are small steps across the middle of the range.
	wraps, halves, crossings int
}

// mostLevels bounds the values of a map that names the best stimulus of each pixel.
const mostLevels = 36

func (r *reading) survey(values []float32) (s survey) {
	if r.surveyed == &values[0] {
		return r.lastSurvey
	}
	s.low, s.high = span(values, r.inside)
	if found := levels(values, r.inside, mostLevels); len(found) > 2 {
		s.step = (s.high - s.low) / float64(len(found)-1)
		for k, level := range found {
			if math.Abs(float64(level)-s.low-float64(k)*s.step) > s.step/20 {
				s.step = 0
			}
		}
	}
	above, shares := make([]float64, r.Cols), make([]float64, r.Cols)
	for row := range r.Rows {
		above, shares = shares, above
		inside := r.inside[row*r.Cols:][:r.Cols]
		for col, v := range values[row*r.Cols:][:r.Cols] {
			if shares[col] = (float64(v) - s.low) / (s.high - s.low); !inside[col] {
				continue
			}
			s.pixels++
			s.middle += int(indicator(shares[col] > 0.25 && shares[col] < 0.75))
			s.between += int(indicator(shares[col] > 0 && shares[col] < 1))
			if col > 0 && inside[col-1] {
				s.addStep(shares[col-1], shares[col])
			}
			if row > 0 && r.inside[(row-1)*r.Cols+col] {
				s.addStep(above[col], shares[col])
			}
		}
	}
	r.surveyed, r.lastSurvey = &values[0], s
	return s
}

func (s *survey) addStep(from, to float64) {
	switch jump := math.Abs(from - to); {
	case jump < 0.2:
		s.crossings += int(indicator(from < 0.5 != (to < 0.5)))
	case jump > 0.8:
		s.wraps++
	case math.Abs(jump-0.5) < 0.1:
		s.halves++
	}
}

// width is the range that the values would fill if they were not rounded to levels.
func (s survey) width() float64 { return s.high - s.low + s.step }

// cyclic tells whether the values are angles: they fill their range, and jump from one end of it to the other.
func (s survey) cyclic() bool {
	return 5*s.middle > s.pixels && (1000*s.wraps > s.pixels || s.wraps > 20 && 2*s.wraps > s.crossings)
}

// reverses tells directions from doubled orientations. A map of directions reverses along lines
// as long as those on which it wraps, and doubled angles do so only at pinwheels.
func (s survey) reverses() bool { return 2*s.halves > s.wraps && 10*s.halves < s.pixels }

// numbersConditions tells whether the values are 1, 2, 3… or 0, 1, 2….
func (s survey) numbersConditions() bool { return s.step == 1 && (s.low == 0 || s.low == 1) }

func isNear(width, full float64) bool { return width > 0.85*full && width < 1.02*full }

// usualUnits finds the unit in which a range is a half or a whole turn.
func usualUnits(width float64) (units string, ok bool) {
	switch {
	case isNear(width, math.Pi) || isNear(width, 2*math.Pi):
		return "rad", true
	case isNear(width, 180) || isNear(width, 360):
		return "deg", true
	}
	return "", false
}

func (r *reading) readOrientation() (err error) {
	r.Z = make([]complex64, r.Sites())
	a := r.array
	switch {
	case len(a.re) == 1 && a.im != nil:
		r.readComplex(a.re[0], a.im[0])
	case len(a.re) == 2 && a.im == nil:
		err = r.readTwoLayers(a.re[0], a.re[1])
	case len(a.re) == 1:
		err = r.readAngles(a.re[0])
	default:
		return fmt.Errorf("%s has %d layers, so it is a stack or activity, and not an orientation map; if they are a picture's colours, give --axes y,x,colour", a.variable.Name, len(a.re))
	}
	if r.given.AnglesOf == ofMotion {
		r.say("the angles are those of motion, so the bars lie at right angles to them")
		for i := range r.Z {
			r.Z[i] = -r.Z[i]
		}
	}
	return err
}

func (r *reading) readComplex(re, im []float32) {
	for i := range r.Z {
		r.Z[i] = complex(re[i], im[i])
	}
	if !r.Simulated && r.fillsHalfATurn(re, im) {
		r.say("a complex orientation map, whose angle is the orientation itself, since it fills only half a turn")
		for i, z := range r.Z {
			r.Z[i] = complex64(cmplx.Rect(cmplx.Abs(complex128(z)), 2*cmplx.Phase(complex128(z))))
		}
		return
	}
	r.say("a complex orientation map, whose angle is twice the orientation")
}

// fillsHalfATurn finds maps that were saved as exp(iθ) in place of exp(2iθ). One part of such a map has a single sign, and its angle wraps.
func (r *reading) fillsHalfATurn(re, im []float32) bool {
	for _, parts := range [][2][]float32{{re, im}, {im, re}} {
		if low, high := span(parts[1], r.inside); low >= -1e-6*high {
			angles := make([]float32, len(re))
			for i := range angles {
				angles[i] = float32(math.Atan2(math.Abs(float64(parts[1][i])), float64(parts[0][i])))
			}
			if s := r.survey(angles); isNear(s.width(), math.Pi) && s.cyclic() {
				return true
			}
		}
	}
	return false
}

// readTwoLayers tells an angle with its strength from a real and an imaginary part.
func (r *reading) readTwoLayers(first, second []float32) error {
	surveys := [2]survey{r.survey(first), r.survey(second)}
	for k, layers := range [][2][]float32{{first, second}, {second, first}} {
		if surveys[k].cyclic() && surveys[1-k].low >= 0 {
			r.say("its two layers are an angle and its strength")
			err := r.readAngles(layers[0])
			for i, strength := range layers[1] {
				r.Z[i] *= complex(strength, 0)
			}
			return err
		}
	}
	r.say("an orientation map, whose two layers are the real and imaginary parts")
	if slices.ContainsFunc(surveys[:], func(s survey) bool { return s.low >= 0 || s.high <= 0 }) {
		r.warn("Its two layers were taken as the real and imaginary parts of a map, but one has a single sign. If one holds the angles, choose it with --channel.",
			sim.Alternative{Label: "Read the first alone", Set: sim.Values{"channel": sim.Number(1)}})
	}
	for i := range r.Z {
		r.Z[i] = complex(first[i], second[i])
	}
	return nil
}

func (r *reading) readAngles(values []float32) error {
	s := r.survey(values)
	if s.numbersConditions() && r.given.Units == "" && r.key.name == "" || r.given.Angles != "" && s.step > 0 {
		return r.readBestConditions(values, s)
	}
	period, err := r.anglePeriod(s)
	for i, angle := range values {
		r.Z[i] = complex64(cmplx.Rect(1, 2*math.Pi*float64(angle)/period))
	}
	// In a map of angles, neighbours lie on both sides of the wrap about as often as on both sides of any other angle.
	if s.crossings >= 50 && 5*s.wraps < s.crossings && s.width() > 0.7*period && !r.Simulated {
		r.warn("Its values do not jump from one end of their range to the other, as angles do. Angles that were smoothed or resized as plain numbers "+
			"make false pinwheels, so measure the map from before that step. If they are not angles, give another --kind.",
			kindAlternative("Read as an eye map", Dominance), kindAlternative("Read as activity", Activity))
	}
	return err
}

// readBestConditions reads a map that gives the number of each pixel's best stimulus.
func (r *reading) readBestConditions(values []float32, s survey) error {
	count := int(math.Round(s.width() / s.step))
	angles := evenAngles(count, 1)
	if count >= 6 && s.reverses() {
		angles = evenAngles(count, 2)
	}
	if r.given.Angles == "" {
		r.say("the numbers of %d conditions, taken to be %s", count, anglesText(angles))
		r.warn(fmt.Sprintf("Its values are the whole numbers from %.0f to %.0f, which look like the numbers of conditions and not like angles. They were taken to be %s degrees; give their angles with --angles.",
			s.low, s.high, anglesText(angles)), textAlternative("These are right", "angles", anglesText(angles)))
	} else {
		var err error
		if angles, _, err = r.givenAngles(); err != nil {
			return err
		}
		if len(angles) != count {
			return fmt.Errorf("the map numbers %d conditions, which need as many angles, and %d are given", count, len(angles))
		}
		r.say("the numbers of %d conditions, whose angles are given", count)
	}
	for i, v := range values {
		if r.inside[i] {
			angle := angles[int(math.Round((float64(v)-s.low)/s.step))]
			r.Z[i], r.inside[i] = complex64(cmplx.Rect(1, angle*math.Pi/90)), !math.IsNaN(angle)
		}
	}
	return nil
}

// anglePeriod is the change of value that stands for 180° of orientation.
func (r *reading) anglePeriod(s survey) (float64, error) {
	if r.key.name != "" {
		r.say("the key runs from 0° to 180°")
		return 1, nil
	}
	units, width := r.given.Units, s.width()
	if units == "" {
		full := map[string]float64{"uint8": 256, "uint16": 65536}[r.array.variable.Type]
		if s.low >= 0 && s.high <= 255 {
			full = 256
		}
		if isNear(width, full) {
			r.say("orientations as %.0f levels from 0° to 180°", full)
			return full, nil
		}
		if isNear(width, 1) && s.cyclic() {
			r.say("orientations as shares of 180°")
			return 1, nil
		}
		if units, _ = usualUnits(width); units == "" {
			return 1, &sim.Ambiguity{
				Question: fmt.Sprintf("its angles run from %.4g to %.4g, which is neither a half nor a whole turn in any unit", s.low, s.high), Param: "units",
				Candidates: []sim.Candidate{{Value: "deg", Description: "degrees"}, {Value: "rad", Description: "radians"}},
			}
		}
	}
	return r.periodIn(units, s)
}

func (r *reading) periodIn(units string, s survey) (float64, error) {
	half, name := 180.0, "degrees"
	if units == "rad" {
		half, name = math.Pi, "radians"
	}
	switch width := s.high - s.low; {
	case width > 2.05*half:
		return 1, fmt.Errorf("its angles run from %.4g to %.4g, which is more than a whole turn in %s", s.low, s.high, name)
	case width <= 1.05*half:
		r.say("orientations in %s, from %.4g to %.4g", name, s.low, s.high)
		if s.cyclic() && s.width() < 0.85*half {
			r.warn(fmt.Sprintf("Its values wrap round from %.4g to %.4g, which is less than half a turn in %s. Check --units.", s.high, s.low, name),
				chooseAlternative("Work out the unit", "units", auto))
		}
	case s.reverses():
		r.say("preferred directions in %s, since they span a whole turn and reverse along lines", name)
		r.doubtAnglesOf("It looks like a map of directions, whose angles were taken for those of the bars.")
	default:
		r.say("doubled orientations in %s, since they span a whole turn", name)
		return 2 * half, nil
	}
	return half, nil
}

// What a stimulus's angle may be that of.
const (
	ofBars   = "bars"
	ofMotion = "motion"
)

func (r *reading) doubtAnglesOf(doubt string) {
	if r.given.AnglesOf == "" {
		r.warn(doubt+" If they are those of the motion, every orientation is 90° off. Give --angles-of motion or --angles-of bars.",
			chooseAlternative("They are of the motion", "angles_of", ofMotion), chooseAlternative("They are of the bars", "angles_of", ofBars))
	}
}
