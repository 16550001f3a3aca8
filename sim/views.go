package sim

import (
	"striate/sim/internal/core/derived"
	"striate/sim/internal/core/view"
	"striate/sim/measure"
)

// Views, measures and the data that views hold.
type (
	// A View declares one way of looking at a model.
	View = view.View
	// Kind says what a view holds, and so which views and measures follow from it.
	Kind = view.Kind
	// A Measure declares one number that is read from a run.
	Measure = view.Measure
	// Data is the content of a view: an *OrientationMap, a *ScalarMap, a *Mosaic, a *Raster,
	// a *Plot, a *Stack or a *Diagram. It is shared between readers and must not be changed.
	Data = view.Data
	// An OrientationMap holds z = selectivity·exp(2iθ) at each site.
	OrientationMap = view.OrientationMap
	// A ScalarMap holds one number a site.
	ScalarMap = view.ScalarMap
	// A Mosaic is small maps of one shape side by side, such as receptive fields.
	Mosaic = view.Mosaic
	// A Stimulus is the grating to which a tile of a mosaic is the response.
	Stimulus = view.Stimulus
	// A Raster holds the recent spikes of some cells.
	Raster = view.Raster
	// A Plot holds curves on common axes.
	Plot = view.Plot
	// A Stack is two plots, one above the other.
	Stack = view.Stack
	// A Diagram holds a value for each cell of a grid of parameters.
	Diagram = view.Diagram
	// A Plane says where a map lies.
	Plane = view.Plane
	// A Ring marks a place on a map.
	Ring = view.Ring
	// A Point is a place on a map or a plot.
	Point = view.Point
	// Shading chooses the colours of a scalar map.
	Shading = view.Shading
	// Axes are those of a chart.
	Axes = view.Axes
	// An Axis describes a quantity that is drawn along a line or as colour.
	Axis = view.Axis
	// A Spike is one mark in a raster.
	Spike = view.Spike
	// A Series is one curve of a plot.
	Series = view.Series
	// Mark is how a series is drawn.
	Mark = view.Mark
	// A Cell sums up the runs at one point of a diagram.
	Cell = view.Cell
	// A Track is the line of an electrode, in shares of the sheet.
	Track = view.Track
	// A Zoom is the part of the cortex on show.
	Zoom = view.Zoom
	// A Tint names some sites of a map.
	Tint = view.Tint
	// A Span is a shaded stretch of a plot's level axis.
	Span = view.Span
	// A DrawnMask declares a mask that is drawn over a view, and kept in a text parameter.
	DrawnMask = view.DrawnMask
	// A MaskEdit is one step in the making of such a mask.
	MaskEdit = view.MaskEdit
	// MaskEdits make a mask, in order.
	MaskEdits = view.MaskEdits
	// A MaskAction is what such a step does.
	MaskAction = view.MaskAction
)

// The actions on a mask.
const (
	MaskDraw      = view.MaskDraw      // marks what lies under a stroke
	MaskErase     = view.MaskErase     // unmarks it
	MaskOutline   = view.MaskOutline   // marks what a path encloses
	MaskThreshold = view.MaskThreshold // goes by the picture's values
	MaskInvert    = view.MaskInvert
)

// ParseMaskEdits reads the parameter of a [DrawnMask].
func ParseMaskEdits(text string) (MaskEdits, error) { return view.ParseMaskEdits(text) }

// The kinds of view.
const (
	KindOrientation = view.KindOrientation // an *OrientationMap of preferences
	KindDominance   = view.KindDominance   // a *ScalarMap of eye preference
	KindScalar      = view.KindScalar      // any other *ScalarMap, or a *Mosaic
	KindRaster      = view.KindRaster      // a *Raster
	KindResponse    = view.KindResponse    // an *OrientationMap with a brightness
	KindPlot        = view.KindPlot        // a *Plot or a *Stack
	KindHistory     = view.KindHistory     // a *Plot of one measure over time
	KindTrack       = view.KindTrack       // a *Plot or a *Stack of the maps along a line
)

// The shadings.
const (
	ShadeHeat   = view.ShadeHeat   // from dark for zero to bright
	ShadeSigned = view.ShadeSigned // grey, symmetric about zero
	ShadeGrey   = view.ShadeGrey   // from black to white, as a photograph
)

// The marks.
const (
	MarkLine       = view.MarkLine
	MarkSteps      = view.MarkSteps // level between the midpoints of X
	MarkBars       = view.MarkBars  // steps, filled down to zero
	MarkDots       = view.MarkDots
	MarkJoinedDots = view.MarkJoinedDots
	MarkSpans      = view.MarkSpans // each five points are a level range, a narrower one within it, and their middle
)

// WholeSheet is the zoom that shows all.
func WholeSheet() Zoom { return view.WholeSheet() }

// CortexOf returns where a view lies, if it is a map of the cortex.
func CortexOf(data Data) (Plane, bool) { return view.CortexOf(data) }

// Histogram returns the share of some finite values in each bin of a width, as bars.
// The bins start at multiples of the width, and cover the values and a range.
func Histogram[T float32 | float64](values []T, width float64, atLeast Range) Series {
	return view.Histogram(values, width, atLeast)
}

// SpectrumMap shows the low frequencies of a map's spectrum, with zero in the middle.
func SpectrumMap(of Plane, spectrum measure.Spectrum) Data { return derived.SpectrumMap(of, spectrum) }
