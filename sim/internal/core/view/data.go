// Package view defines what can be seen of a run: the declarations of views and measures, and the data that a view holds.
package view

import (
	"striate/sim/internal/core/param"
	"striate/sim/measure"
)

// Data is the content of a view: an *OrientationMap, a *ScalarMap, a *Mosaic, a *Raster,
// a *Plot, a *Stack or a *Diagram. It is shared between readers and must not be changed.
type Data interface{ isData() }

func (*OrientationMap) isData() {}
func (*ScalarMap) isData()      {}
func (*Mosaic) isData()         {}
func (*Raster) isData()         {}
func (*Plot) isData()           {}
func (*Stack) isData()          {}
func (*Diagram) isData()        {}

// A Plane says where a map lies.
type Plane struct {
	measure.Grid
	// Unit is the unit of length.
	Unit string
	// Elsewhere marks a map of something other than the cortex, such as the retina or a spectrum.
	Elsewhere bool
	// Imaged marks a map of a real cortex, which is drawn with a scale bar.
	Imaged bool
	// Left and Top are the coordinates of the map's corner.
	Left, Top float64
	// Rings mark places of interest, such as that of a probe, from the corner.
	Rings []Ring
	// Lines are drawn thinly over the map, each through its points.
	Lines [][]Point
}

// A Ring marks a place on a map, with a word on what is there.
type Ring struct {
	Point
	Label string
}

// A Range is a closed interval.
type Range = param.Range

// A Point is a place on a map or a plot.
type Point struct{ X, Y float64 }

// An OrientationMap holds z = selectivity·exp(2iθ) at each site.
type OrientationMap struct {
	Plane
	Z []complex64
	// Pinwheels are marked on the map. A frame fills them in.
	Pinwheels []measure.Pinwheel
	// FoundAgain, if not nil, gives for each pinwheel the share of resampled maps that have it. Its first call may be slow.
	FoundAgain func() []float64
	// Eyes, if not nil, is an eye map on the same grid whose borders are drawn.
	Eyes []float32
	// Brightness, if not nil, dims each site's hue by a value such as its response.
	Brightness *ScalarMap
}

// Shading chooses the colours of a scalar map.
type Shading int

// The shadings.
const (
	ShadeHeat   Shading = iota // from dark for zero to bright
	ShadeSigned                // grey, symmetric about zero
	ShadeGrey                  // from black to white, as a photograph
)

// A ScalarMap holds one number a site.
type ScalarMap struct {
	Plane
	Values  []float32
	Shading Shading
	// Key describes the values.
	Key Axis
	// Ends name the lowest and highest values, such as "left" and "right".
	Ends [2]string
	// Axes, if not nil, makes the map a chart of two other quantities than place. It
	// then fills its panel and the axes' ranges, with row 0 at the top.
	Axes *Axes
	// Tints colour parts of the map, such as its masks.
	Tints []Tint
	// Caption says which map this is, and Steps how many there are, if the view is [View.Stepped].
	Caption string
	Steps   int
}

// A Tint names some sites of a map.
type Tint struct {
	Name  string
	Marks []bool
}

// Axes are those of a chart.
type Axes struct{ X, Y Axis }

// A Mosaic is small maps of one shape side by side, such as receptive fields.
type Mosaic struct {
	// Tiles are laid out row by row, Across to a row. Each has Cols × Rows values.
	Tiles              [][]float32
	Across, Cols, Rows int
	Shading            Shading
	Key                Axis
	// Caption says which maps these are.
	Caption string
	// Stimuli, if not nil, has the stimulus of each tile. The tiles are then maps of the Cortex,
	// and are laid out as best fills their panel.
	Stimuli []Stimulus
	Cortex  Plane
}

// A Stimulus is a grating, with the Angle by which it is known and the orientation of its Bars, in degrees.
type Stimulus struct{ Angle, Bars float64 }

// An Axis describes a quantity that is drawn along a line or as colour.
type Axis struct {
	Label, Unit string
	// Range is always shown. Unless Fixed, the axis grows to hold the data too.
	Range Range
	Fixed bool
	// Log spaces a plot's axis by ratios; values below 1 are drawn as 1.
	Log bool
	// Names, if not nil, label the values 0, 1, 2… of a plot's vertical axis.
	Names []string
}

// A Raster holds the recent spikes of some cells, one row each, from the bottom.
type Raster struct {
	// Time is the span shown, in ms.
	Time Range
	// The first Excitatory of the Rows are E cells, and the rest I cells.
	Rows, Excitatory int
	// Label says which cells these are.
	Label  string
	Spikes []Spike
}

// A Spike is one mark in a raster.
type Spike struct {
	Time float64
	Row  int
}

// Mark is how a series is drawn.
type Mark int

// The marks.
const (
	MarkLine  Mark = iota
	MarkSteps      // level between the midpoints of X
	MarkBars       // steps, filled down to zero
	MarkDots
	MarkJoinedDots
	MarkSpans // each five points are a level range, a narrower one within it, and their middle
)

// A Series is one curve of a plot. Its numbers are finite.
type Series struct {
	Name string
	X, Y []float64
	Mark Mark
	// XIntervals and YIntervals, if not nil, give the first points an error bar each.
	XIntervals, YIntervals []Range
	// Reference marks a line that belongs with the series before it, such as what that is
	// compared with, or one line of a net. It is drawn thinly in the same colour.
	Reference bool
}

// A Plot holds curves on common axes.
type Plot struct {
	X, Y   Axis
	Series []Series
	// Square gives both axes the same length, for points and lines in a plane.
	Square bool
	// Spans are shaded behind the curves.
	Spans []Span
}

// A Span is a stretch of whole numbers on a plot's level axis, counted from 1 with both ends included.
type Span struct {
	Name        string
	First, Last int
}

// Empty tells whether the span has not been set.
func (s Span) Empty() bool { return s.Last == 0 }

// A Stack is two plots, one above the other.
type Stack [2]*Plot

// A Diagram holds a value for each cell of a grid of parameters.
type Diagram struct {
	// The Names of X and Y label the columns and the rows. With no rows it is a curve.
	X, Y, Key Axis
	// Cells run row by row from the bottom.
	Cells []Cell
	// Here, if not nil, marks a place, counted in cells from the middle of the first.
	Here *Point
}

// A Cell sums up the runs at one point of a diagram.
type Cell struct {
	// Value is NaN if undefined. Range is that of the single runs.
	Value float64
	Range Range
	// Pending marks a cell that has not been run, and Failed one in which a run did not finish.
	Pending, Failed bool
}
