// Package imaging makes maps of the arrays in users' files. Every file takes one path:
//
//	variables.go  which array holds the map, or which several do together (joined.go)
//	axes.go       what its axes are, which makes it layers of pixels (array.go)
//	frames.go     how a trial's frames become one picture (trialtable.go), as the file streams by (stream.go, pooling.go)
//	cortex.go     which pixels are cortex: masks, and a filled surround (surround.go)
//	kind.go       what the layers hold
//	anglemap.go, stack.go, eyemap.go, colourkey.go  how they become a map
//	pixelsize.go  how large a pixel is
//	pattern.go    whether a map is there at all
//	trials.go     how certain it is, by the scatter between trials
//	analysis.go   the band-pass, the intervals and the doubts about the measures
//
// A table of cells has steps of its own, in celltable.go and cellmap.go.
//
// Each step does one of three things. If the file settles the matter, it says what it found. If one
// reading is likely but not certain, it takes that one and warns. If none is likely, it asks.
package imaging

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/mat"

	"striate/sim"
	"striate/sim/arrayfile"
	"striate/sim/internal/imaging/reliability"
	"striate/sim/measure"
)

// A Map is what a file holds. Sites outside its mask are zero.
type Map struct {
	measure.Grid
	// Settled are choices that give this map again, with the same warnings.
	Settled Choices
	// Z, Eyes and Frames are nil unless the kind has them.
	Z      []complex64
	Eyes   []float32
	Frames [][]float32
	// Cells is nil unless the map was made of a table of them.
	Cells *CellSample
	// RawPicture is the mean of the file's pictures.
	RawPicture RawPicture
	// TimeCourse is nil unless the file has the frames of its trials.
	TimeCourse *TimeCourse
	// Truth is the map of a [SimulatedExperiment] without its noise.
	Truth []complex64
	// Simulated marks Striate's own arrays.
	Simulated bool
	// Pattern says whether a map is there, and its period.
	Pattern reliability.Pattern

	// findings has a phrase for each thing that was found or assumed.
	findings []string
	warnings []sim.Warning
	// trials and labelTest are nil unless the map is made of a stack.
	trials    *trials
	labelTest func() labelTest
}

// ReadAs joins what was found and assumed into a sentence.
func (m *Map) ReadAs() string { return strings.Join(m.findings, "; ") }

// Warnings are the doubts about how the file was read, and about whether it holds a map.
func (m *Map) Warnings() []sim.Warning { return slices.Concat(m.warnings, m.patternWarnings()) }

// A reading is a file on its way to becoming a map.
type reading struct {
	Map
	reader   *Reader
	progress func(done float64)
	// paths name the files that are joined, of which the first is open.
	paths []string
	file  *arrayfile.File
	// simulation is nil unless the file is made up.
	simulation *simulation
	// fileName is without its folder or extension.
	fileName string
	// given are the user's own choices.
	given Choices

	array *array
	// key is the colour key by which a picture became numbers from 0 to 1, if it has a name.
	key colourKey
	// lost lists the layers of a stack that hold no picture.
	lost []int
	// covariance is a stack's [reading.layerCovariance], which several of its checks need.
	covariance func() *mat.SymDense
	// lastSurvey is that of the values which begin at surveyed. Both the kind and the angles need it.
	surveyed   *float32
	lastSurvey survey
	// spansATurn says that the values of an eye map have the range of angles.
	spansATurn bool

	// inside marks the cortex, and permitted the pixels that no mask leaves out.
	inside, permitted []bool
	// masked says that a mask or an exclusion was used.
	masked bool
}

func (r *reading) say(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(r.findings, text) {
		r.findings = append(r.findings, text)
	}
}

func (r *reading) warn(text string, alternatives ...sim.Alternative) {
	r.warnings = append(r.warnings, sim.Warning{Text: text, Alternatives: alternatives})
}

func load(r *reading, path string) (*Map, error) {
	choices := r.given
	r.paths, r.Settled = strings.Split(path, "\n"), choices
	r.fileName = stem(r.paths[0])
	if err := r.open(); err != nil {
		return nil, err
	}
	defer r.file.Close()
	if table, found := r.findCellTable(); found {
		err := r.readCells(table)
		return new(r.Map), err
	} else if choices.Kind == Cells {
		return nil, errors.New("a table of cells needs columns with names such as x, y and pref_ori, or x, y, r_0, r_45, r_90 and r_135")
	}
	for _, step := range []func() error{
		r.readArray, r.keepRawPicture, r.readOwnLayout, r.findCortex, r.chooseKind, r.makeMap, r.choosePixelSize, r.findPattern,
	} {
		if err := step(); err != nil {
			if unsettled := new(sim.Ambiguity); errors.As(err, &unsettled) {
				offerPreviews(unsettled, path, choices)
			}
			return nil, err
		}
	}
	if r.simulation != nil {
		r.keepTruth(r.simulation)
	}
	if r.Mask != nil {
		r.say("%.0f%% of the pixels are used", 100*float64(countTrue(r.inside))/float64(r.Sites()))
	}
	return new(r.Map), nil
}

func (r *reading) open() (err error) {
	if r.paths[0] == SimulatedExperiment {
		r.simulation = simulate(max(r.given.Seed, 1))
		r.file = r.simulation.file()
		return nil
	}
	r.file, err = arrayfile.Open(r.paths[0])
	return err
}

func (r *reading) readArray() error {
	v, err := r.chooseVariable()
	if err != nil {
		return err
	}
	r.Settled.Var = v.Name
	r.say("%s, %s (%s)", r.file.Format, v.Name, describe(v))
	for _, assumed := range r.file.Assumed {
		// A reader's note may be on one of the other arrays.
		words := strings.Fields(assumed)
		if slices.Contains(words, v.Name) || !slices.ContainsFunc(r.file.Variables, func(other arrayfile.Variable) bool { return slices.Contains(words, other.Name) }) {
			r.say("%s", assumed)
		}
	}
	r.reportUnreadable()
	if err := r.remembering(func() error { return r.readLayers(v) }); err != nil {
		return err
	}
	r.Grid, r.TimeCourse = measure.Grid{Cols: r.array.cols, Rows: r.array.rows, Spacing: 1}, r.array.course
	return nil
}

// readLayers reads a variable, with its like in any other files.
func (r *reading) readLayers(first arrayfile.Variable) error {
	v := r.joinFiles(first)
	axes, err := r.labelAxes(v, first)
	if err != nil {
		return err
	}
	if r.array, err = layOut(v, axes); err != nil {
		return err
	}
	if err := cmp.Or(r.chooseChannel(), r.crop(), r.array.checkMemory(0)); err != nil {
		return err
	}
	return r.readTrials()
}

// readOwnLayout knows Striate's own arrays by the positions beside them.
func (r *reading) readOwnLayout() error {
	name := r.array.variable.Name
	xs, ok := lookUp(r.file, name+"_x")
	periodic, marked := scalar(r.file, name+"_periodic")
	if !ok || !marked || !slices.Equal(xs.Shape, r.array.variable.Shape) || len(xs.Shape) != 2 {
		return nil
	}
	x, err := xs.Read()
	if err != nil {
		return err
	}
	r.Simulated, r.Periodic, r.Hexagonal = true, periodic != 0 && r.given.Crop == "", x.Re[0] != x.Re[xs.Shape[1]]
	r.say("a map simulated by Striate, on a %s lattice with %s edges",
		map[bool]string{true: "hexagonal", false: "square"}[r.Hexagonal], map[bool]string{true: "periodic", false: "open"}[r.Periodic])
	return nil
}

// fewestPixels is the least cortex that is measured.
const fewestPixels = 16

// applyMask gives the grid its mask, and clears the sites outside it.
func (r *reading) applyMask() error {
	if count := countTrue(r.inside); count < fewestPixels {
		return fmt.Errorf("only %d of its pixels are inside the mask and hold a number", count)
	}
	for i, held := range r.inside {
		if held {
			continue
		}
		if r.Z != nil {
			r.Z[i] = 0
		}
		if r.Eyes != nil {
			r.Eyes[i] = 0
		}
		for _, frame := range r.Frames {
			frame[i] = 0
		}
	}
	if r.Mask = nil; slices.Contains(r.inside, false) {
		r.Mask = measure.NewMask(r.inside)
	}
	return nil
}

// Picture is the map, or its first frame, as a view.
func (m *Map) Picture() sim.Data {
	plane := sim.Plane{Grid: m.Grid, Unit: m.lengthUnit()}
	switch {
	case m.Z != nil:
		return &sim.OrientationMap{Plane: plane, Z: m.Z}
	case m.Eyes != nil:
		return &sim.ScalarMap{Plane: plane, Values: m.Eyes, Shading: sim.ShadeSigned}
	}
	return &sim.ScalarMap{Plane: plane, Values: m.Frames[0]}
}

func (m *Map) lengthUnit() string {
	if m.Settled.PixelSize > 0 {
		return "mm"
	}
	return "px"
}

// offerPreviews lets each candidate show what it would give. Whatever that leaves unsettled is drawn plainly.
func offerPreviews(a *sim.Ambiguity, path string, choices Choices) {
	for i, c := range a.Candidates {
		tried := choices
		if text, ok := tried.texts()[cmp.Or(c.Param, a.Param)]; ok {
			*text = c.Value
		} else {
			tried.Channel, _ = strconv.Atoi(c.Value) // the one choice that is a number
		}
		a.Candidates[i].Preview = func() sim.Data {
			plain := tried
			plain.Mask = none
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
