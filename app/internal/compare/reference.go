// Package compare ranks models by how like their orientation maps are to animals', or to one measured map.
// The manual's page "Which model is most like cortex?" defines the distance.
package compare

import (
	"errors"
	"fmt"
	"math"

	"striate/sim"
)

// A Measure is one feature of the layout of pinwheels.
type Measure struct {
	// Name is that of a frame's measure.
	Name, Title string
	// animals is the value of Kaschube et al.
	animals float64
	// scatter is its standard deviation among patches of filtered noise, times the root of their area in squared spacings.
	// That of the fluctuation is scaled up to the animals' value.
	scatter float64
}

// Measures are those of the animals' common design.
var Measures = [...]Measure{
	{"wavelet_density", "density", 3.12, 1.45},
	{"nearest_any", "nearest", 0.35, 0.112},
	{"nearest_same", "same sign", 0.50, 0.11},
	{"nearest_opposite", "opposite sign", 0.38, 0.135},
	{"density_fluctuation", "fluctuation", 0.95, 0.9},
}

// Values has a number for each of the measures, which is NaN if it is undefined.
type Values [len(Measures)]float64

// animalArea is the area, in squared spacings, whose density scatters as that of single animals does, by 0.29.
const animalArea = 25

// normal95 is the half-width of a 95% interval, in standard deviations.
const normal95 = 1.96

// deviation is the measure's standard deviation among maps of an area.
func (m Measure) deviation(area float64) float64 { return m.scatter / math.Sqrt(area) }

// unit is the difference that counts as a distance of 1.
func (m Measure) unit() float64 { return m.deviation(animalArea) }

// A Reference is what the models are held against.
type Reference struct {
	Name   string
	Values Values
	// Ranges are those expected of 95% of single animals, or are a map's 95% intervals.
	Ranges [len(Measures)]sim.Range
	// Map is nil for the animals.
	Map *sim.OrientationMap
	// errors are the standard errors of the values.
	errors Values
}

// Animals is the common design of ferrets, galagos and tree shrews.
func Animals() Reference {
	r := Reference{Name: "animals"}
	for i, m := range Measures {
		r.Values[i], r.Ranges[i] = m.animals, around(m.animals, normal95*m.unit())
	}
	return r
}

// around is an interval of a quantity that cannot be negative.
func around(centre, halfWidth float64) sim.Range {
	return sim.Range{Min: max(centre-halfWidth, 0), Max: centre + halfWidth}
}

// ReferenceOf makes a reference of the frame of a measured map, or says why it cannot be one.
func ReferenceOf(name string, f *sim.Frame) (Reference, error) {
	if _, ok := OrientationView(f.Model, f.Params); !ok {
		return Reference{}, errors.New("it holds no orientation map, and only those can be compared")
	}
	if reason := f.Assessment().Incomparable; reason != "" {
		return Reference{}, fmt.Errorf("it cannot be compared, since %s", reason)
	}
	s := read(f)
	if math.IsNaN(s.area) || math.IsNaN(s.values[0]+s.values[1]+s.values[2]+s.values[3]) {
		return Reference{}, errors.New("it is too small to tell: it has too few periods or pinwheels for a density and the distances to neighbours")
	}
	// Noise makes a map less certain than its size alone does, and the density's own interval says by how much.
	own := f.Assessment().Intervals[Measures[0].Name]
	widening := max(1, (own.Max-own.Min)/(2*normal95*Measures[0].deviation(s.area)))
	r := Reference{Name: name, Values: s.values, Map: s.picture}
	for i, m := range Measures {
		r.errors[i] = widening * m.deviation(s.area)
		r.Ranges[i] = around(r.Values[i], normal95*r.errors[i])
	}
	return r, nil
}

// Has tells whether a measure is defined for the reference. A small map has no fluctuation.
func (r Reference) Has(measure int) bool { return !math.IsNaN(r.Values[measure]) }
