package view

import (
	"strings"

	"striate/sim/internal/core/param"
)

// Kind says what a view holds, and so which views and measures follow from it.
type Kind int

// The kinds of view.
const (
	KindOrientation Kind = iota // an *OrientationMap of preferences
	KindDominance               // a *ScalarMap of eye preference
	KindScalar                  // any other *ScalarMap, or a *Mosaic
	KindRaster                  // a *Raster
	KindResponse                // an *OrientationMap with a brightness
	KindPlot                    // a *Plot or a *Stack
	KindHistory                 // a *Plot of one measure over time
	KindTrack                   // a *Plot or a *Stack of the maps along a line
)

// A View is one way of looking at a model.
type View struct {
	Name  string
	Title string
	Help  string
	Kind  Kind
	// Unit is the unit of length of a map.
	Unit string
	// Beside names the group of parameters next to whose sliders a plot is drawn.
	Beside string
	// Probed marks a view of the place that the parameters probe_x and probe_y point at.
	Probed bool
	// Masks may be drawn over the view, a *ScalarMap that has a tint for each in the same order.
	Masks []DrawnMask
	// Spans name the text parameters, each FIRST:LAST, that are set by dragging the spans of the view, a *Plot.
	// Those that are empty are made in this order.
	Spans []string
	// Stepped names the parameter that chooses, from 1, which of several maps the view shows.
	Stepped string
	// When may depend only on parameters that restart the run.
	When param.Condition
}

// A Measure is one number read from a run.
type Measure struct {
	Name  string
	Title string
	Unit  string
	Help  string
	// Decimals is how many places are worth showing.
	Decimals int
	// Log marks a count that is best followed over time on a logarithmic axis.
	Log bool
	// Names, if not nil, are what the values 0, 1, 2… stand for.
	Names []string
	// Beside names the group of parameters next to whose sliders it is shown.
	Beside string
	// When may depend only on parameters that restart the run.
	When param.Condition
}

// Label is the name that a value stands for, or empty if it has none.
func (m Measure) Label(value float64) string {
	if value >= 0 && value < float64(len(m.Names)) {
		return m.Names[int(value)]
	}
	return ""
}

// OverTime is the ending that turns a measure's name into that of its view over time.
const OverTime = "_over_time"

// Measured returns the name of the measure that a view follows over time, if it does.
func (v View) Measured() (string, bool) {
	return strings.TrimSuffix(v.Name, OverTime), v.Kind == KindHistory
}

// First finds the first view of a kind. If there is none, the view returned never applies.
func First(views []View, kind Kind) (View, bool) {
	for _, v := range views {
		if v.Kind == kind {
			return v, true
		}
	}
	return View{When: func(param.Values) bool { return false }}, false
}
