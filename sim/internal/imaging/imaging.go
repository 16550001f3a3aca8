// Package imaging makes maps of the arrays in users' files. It works out what it can
// from the file, says what it has assumed, and asks where it would have to guess.
package imaging

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"striate/sim"
	"striate/sim/arrayfile"
	"striate/sim/measure"
)

// The kinds of content.
const (
	Orientation = "orientation"
	Stack       = "stack"
	Dominance   = "dominance"
	Activity    = "activity"
	// Both is an orientation map with an eye map, which only Striate's own files hold.
	Both = "both"
)

// None is the mask's name that asks for no mask.
const None = "none"

// Choices say how to read a file. An empty one is to be worked out.
type Choices struct {
	Var, Kind, Mask, MaskFile, Angles, Units string
	// PixelSize is in µm. Zero is to be worked out, and a negative one is none.
	PixelSize float64
}

// A Map is what a file holds. Sites outside its mask are zero.
type Map struct {
	measure.Grid
	// Settled are choices that give this map again with no guess.
	Settled Choices
	// Z, Eyes and Frames are nil unless the kind has them.
	Z      []complex64
	Eyes   []float32
	Frames [][]float32
	// Simulated marks Striate's own arrays.
	Simulated bool
	// Said has a phrase for each thing that was found or assumed.
	Said []string
}

func (m *Map) say(format string, args ...any) { m.Said = append(m.Said, fmt.Sprintf(format, args...)) }

// Load reads a map from a file. Its error may be a [*sim.Ambiguity].
func Load(path string, choices Choices) (*Map, error) {
	file, err := arrayfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	m, err := interpret(file, choices)
	if unsettled := new(sim.Ambiguity); errors.As(err, &unsettled) {
		offerPreviews(unsettled, path, choices)
	}
	return m, err
}

func interpret(file *arrayfile.File, choices Choices) (*Map, error) {
	m := &Map{Settled: choices}
	variable, err := m.chooseVariable(file)
	if err != nil {
		return nil, err
	}
	a, err := readImage(variable)
	if err != nil {
		return nil, err
	}
	m.Grid = measure.Grid{Cols: a.cols, Rows: a.rows, Spacing: 1}
	m.say("%s, %s (%s)", file.Format, variable.Name, describe(variable))
	m.Said = append(m.Said, file.Assumed...)
	inside, err := m.chooseMask(file, a)
	if err != nil {
		return nil, err
	}
	if err := m.readOwnLayout(file, variable.Name); err != nil {
		return nil, err
	}
	if err := m.readContent(file, a, inside); err != nil {
		return nil, err
	}
	m.choosePixelSize(file, variable.Name)
	return m, m.applyMask(inside)
}

func (m *Map) applyMask(inside []bool) error {
	const fewest = 16
	count := 0
	for i, held := range inside {
		if held {
			count++
			continue
		}
		if m.Z != nil {
			m.Z[i] = 0
		}
		for _, values := range append(slices.Clip(m.Frames), m.Eyes) {
			if values != nil {
				values[i] = 0
			}
		}
	}
	if count < fewest {
		return fmt.Errorf("only %d of its pixels are inside the mask and hold a number", count)
	}
	if count < len(inside) {
		m.Mask = measure.NewMask(inside)
		m.say("%.0f%% of the pixels are used", 100*float64(count)/float64(len(inside)))
	}
	return nil
}

// readOwnLayout knows Striate's own arrays by the positions beside them.
func (m *Map) readOwnLayout(file *arrayfile.File, name string) error {
	xs, ok := lookUp(file, name+"_x")
	periodic, marked := scalar(file, name+"_periodic")
	if !ok || !marked || !slices.Equal(xs.Shape, []int{m.Rows, m.Cols}) {
		return nil
	}
	x, err := xs.Read()
	if err != nil {
		return err
	}
	m.Simulated, m.Periodic, m.Hexagonal = true, periodic != 0, x.Re[0] != x.Re[m.Cols]
	m.say("a map simulated by Striate, on a %s lattice with %s edges",
		map[bool]string{true: "hexagonal", false: "square"}[m.Hexagonal], map[bool]string{true: "periodic", false: "open"}[m.Periodic])
	return nil
}

// Period is the map's spectral spacing, averaged over any frames.
func (m *Map) Period() float64 {
	switch {
	case m.Z != nil:
		return measure.PowerSpectrum(m.Grid, m.Z).Spacing()
	case m.Eyes != nil:
		return measure.PowerSpectrum(m.Grid, m.Eyes).Spacing()
	}
	return MeanOver(m.Frames, func(frame []float32) float64 { return measure.PowerSpectrum(m.Grid, frame).Spacing() })
}

// MeanOver averages a measure over the frames for which it is defined.
func MeanOver(frames [][]float32, of func([]float32) float64) float64 {
	sum, count := 0.0, 0.0
	for _, frame := range frames {
		if v := of(frame); !math.IsNaN(v) {
			sum, count = sum+v, count+1
		}
	}
	return sum / count
}

// The band that is kept by default, in spectral spacings.
const (
	Shortest = 1.0 / 3
	Longest  = 2.0
)

// Filters tells whether the map is band-passed by default. A simulated map has no noise to
// remove, and a high-pass would give each eye half of any eye map.
func (m *Map) Filters() bool { return !m.Simulated && m.Eyes == nil }

// Picture is the map, or its first frame, as a view.
func (m *Map) Picture() sim.Data {
	plane := sim.Plane{Grid: m.Grid, Unit: map[bool]string{true: "mm", false: "px"}[m.Settled.PixelSize > 0]}
	switch {
	case m.Z != nil:
		return &sim.OrientationMap{Plane: plane, Z: m.Z}
	case m.Eyes != nil:
		return &sim.ScalarMap{Plane: plane, Values: m.Eyes, Shading: sim.ShadeSigned}
	}
	return &sim.ScalarMap{Plane: plane, Values: m.Frames[0]}
}

// offerPreviews lets each candidate show what it would give. Whatever that leaves unsettled is drawn plainly.
func offerPreviews(a *sim.Ambiguity, path string, choices Choices) {
	for i := range a.Candidates {
		tried := choices
		*map[string]*string{"var": &tried.Var, "kind": &tried.Kind, "mask": &tried.Mask, "units": &tried.Units}[a.Param] = a.Candidates[i].Value
		a.Candidates[i].Preview = func() sim.Data {
			plain := tried
			plain.Mask = None
			plainest := plain
			plainest.Kind = Activity
			for _, attempt := range []Choices{tried, plain, plainest} {
				if m, err := Load(path, attempt); err == nil {
					return m.Picture()
				}
			}
			return nil
		}
	}
}

// ReadAs joins what was found and assumed into a sentence.
func (m *Map) ReadAs() string { return strings.Join(m.Said, "; ") }
