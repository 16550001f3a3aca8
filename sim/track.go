package sim

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"striate/sim/measure"
)

// trackView is the name of the view along an electrode's track.
const trackView = "track"

// A Track is the line of an electrode, in shares of the sheet's width and height from its top left corner.
type Track [2]Point

// usualTrack runs across the middle.
var usualTrack = Track{{0.1, 0.5}, {0.9, 0.5}}

// A Zoom is the part of the cortex on show: its middle in shares of the sheet, and how many times it is enlarged.
type Zoom struct {
	Middle Point
	Factor float64
}

// WholeSheet is the zoom that shows all.
func WholeSheet() Zoom { return Zoom{Point{0.5, 0.5}, 1} }

// mostZoom bounds a zoom's factor.
const mostZoom = 64

// Within returns the nearest zoom that shows nothing beyond the sheet.
func (z Zoom) Within() Zoom {
	z.Factor = max(1, min(z.Factor, mostZoom))
	half := 0.5 / z.Factor
	return Zoom{Point{max(half, min(z.Middle.X, 1-half)), max(half, min(z.Middle.Y, 1-half))}, z.Factor}
}

// CortexOf returns where a view lies, if it is a map of the cortex.
func CortexOf(data Data) (Plane, bool) {
	switch d := data.(type) {
	case *OrientationMap:
		return d.Plane, !d.Elsewhere
	case *ScalarMap:
		return d.Plane, !d.Elsewhere && d.Axes == nil
	}
	return Plane{}, false
}

// SiteAt finds the site nearest to a place given in shares of the plane, unless that is masked.
func (p Plane) SiteAt(at Point) (site int, ok bool) {
	row := max(0, min(int(at.Y*float64(p.Rows)), p.Rows-1))
	left, _ := p.Position(0, row)
	return p.Index(max(0, min(int(math.Floor(at.X*float64(p.Cols)-left/p.Spacing+0.5)), p.Cols-1)), row)
}

// along reads a map at even places on a track, between the sites round each. It leaves out those that are masked.
func along(p Plane, t Track, value func(site int) complex128) (distances []float64, values []complex128) {
	from, to := placeOn(p.Grid, t[0]), placeOn(p.Grid, t[1])
	count := max(2, min(math.Ceil(2*cmplx.Abs(to-from)/p.Spacing), 400))
	for k := 0.0; k <= count; k++ {
		share := Point{t[0].X + k/count*(t[1].X-t[0].X), t[0].Y + k/count*(t[1].Y-t[0].Y)}
		nearest, ok := p.SiteAt(share)
		var sum, weights complex128
		for n := 0; n < 9 && ok; n++ {
			col, row := nearest%p.Cols+n%3-1, nearest/p.Cols+n/3-1
			if site, inside := p.Index(col, row); inside {
				weight := complex(max(0, 1-cmplx.Abs(complex(p.Position(col, row))-placeOn(p.Grid, share))/p.Spacing), 0)
				sum, weights = sum+weight*value(site), weights+weight
			}
		}
		if weights != 0 {
			distances, values = append(distances, k/count*cmplx.Abs(to-from)), append(values, sum/weights)
		}
	}
	return distances, values
}

// trackPlots draws the preferences that an electrode would meet.
func (s *frameMaps) trackPlots(t Track) Data {
	var plots []*Plot
	add := func(p Plane, y Axis, mark Mark, value func(int) complex128, read func(complex128) float64) {
		distances, values := along(p, t, value)
		series := Series{Name: y.Label, X: distances, Mark: mark}
		for _, v := range values {
			series.Y = append(series.Y, read(v))
		}
		length := Range{0, cmplx.Abs(placeOn(p.Grid, t[1]) - placeOn(p.Grid, t[0]))}
		plots = append(plots, &Plot{X: Axis{Label: "along the track", Unit: p.Unit, Range: length, Fixed: true}, Y: y, Series: []Series{series}})
	}
	if s.orientation != nil {
		m := s.orientation()
		add(m.Plane, Axis{Label: "orientation", Unit: "°", Range: Range{0, 180}, Fixed: true}, MarkDots,
			func(site int) complex128 { return complex128(m.Z[site]) }, func(z complex128) float64 { return measure.Preference(z) * 180 / math.Pi })
	}
	if s.eyes != nil {
		m := s.eyes()
		add(m.Plane, Axis{Label: "left … right eye", Range: Range{-m.Key.Range.Max, m.Key.Range.Max}}, MarkLine,
			func(site int) complex128 { return complex(float64(m.Values[site]), 0) }, func(v complex128) float64 { return real(v) })
	}
	if len(plots) == 1 {
		return plots[0]
	}
	return &Stack{plots[0], plots[1]}
}

func (t Track) check() error {
	if !onSheet(t[0]) || !onSheet(t[1]) {
		return errors.New("a track is two points [x, y], each from 0 to 1")
	}
	return nil
}

func (z Zoom) check() error {
	if !onSheet(z.Middle) || !(z.Factor >= 1 && z.Factor <= mostZoom) {
		return fmt.Errorf("a zoom is the x and y of its middle, each from 0 to 1, and a factor from 1 to %d", mostZoom)
	}
	return nil
}
