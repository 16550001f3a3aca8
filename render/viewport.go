package render

import (
	"fmt"
	"image"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"striate/sim"
	"striate/sim/measure"
)

// A Sight is the viewport of the maps of the cortex: their zoom, and the electrode that is marked on them.
// Its zero value shows them whole and bare.
type Sight struct {
	Zoom sim.Zoom
	// Track and Electrode, if not nil, are marked. The electrode is labelled with the value under it.
	Track     *sim.Track
	Electrode *sim.Point
}

// SightOf is a scenario's zoom, with its track or a frame's probe if some views are of those.
func SightOf(s *sim.Scenario, views []sim.View, f *sim.Frame) Sight {
	viewport, track := Sight{Zoom: s.Zoom}, s.Track
	if slices.ContainsFunc(views, func(v sim.View) bool { return v.Kind == sim.KindTrack }) {
		viewport.Track = &track
	}
	if slices.ContainsFunc(views, func(v sim.View) bool { return v.Probed }) {
		viewport.Electrode = &sim.Point{X: f.Params.Float("probe_x"), Y: f.Params.Float("probe_y")}
	}
	return viewport
}

// A window is the part of a map that fills an area, in shares of the map.
type window struct{ left, top, span float64 }

var wholeMap = window{span: 1}

func windowOf(z sim.Zoom) window {
	z = z.Within()
	return window{z.Middle.X - 0.5/z.Factor, z.Middle.Y - 0.5/z.Factor, 1 / z.Factor}
}

func (w window) pixel(area image.Rectangle, share sim.Point) point {
	return point{
		float64(area.Min.X) + (share.X-w.left)/w.span*float64(area.Dx()),
		float64(area.Min.Y) + (share.Y-w.top)/w.span*float64(area.Dy()),
	}
}

// place is the pixel of a point that is measured from a grid's corner.
func (w window) place(area image.Rectangle, g measure.Grid, at sim.Point) point {
	width, height := g.Extent()
	return w.pixel(area, sim.Point{X: at.X / width, Y: at.Y / height})
}

// A Layout says where a view was drawn, so that a pointer can read it. It never changes.
type Layout struct {
	// Area is the part of the image that holds the data.
	Area image.Rectangle

	data   sim.Data
	window window
	frame  frame
	below  *Layout
	// tiles are where those of a mosaic of stimuli lie.
	tiles []image.Rectangle
}

// IsCortex tells whether the view is a map of the cortex.
func (l Layout) IsCortex() bool {
	_, ok := sim.CortexOf(l.data)
	return ok && !l.Area.Empty()
}

// Share turns a pixel into shares of a map's width and height. Beyond the area it gives the nearest edge.
func (l Layout) Share(x, y float64) sim.Point {
	along := func(at float64, from, length int) float64 {
		return l.window.span * max(0, min((at-float64(from))/float64(length), 1))
	}
	return sim.Point{X: l.window.left + along(x, l.Area.Min.X, l.Area.Dx()), Y: l.window.top + along(y, l.Area.Min.Y, l.Area.Dy())}
}

// Read says what lies under a pixel, in a few short lines or none.
func (l Layout) Read(at image.Point) []string {
	if l.below != nil && at.In(l.below.Area) {
		return l.below.Read(at)
	}
	if !at.In(l.Area) {
		return nil
	}
	share := l.Share(float64(at.X)+0.5, float64(at.Y)+0.5)
	switch d := l.data.(type) {
	case *sim.OrientationMap:
		return readMap(d.Plane, share, func(site int) []string { return readOrientation(d, site) })
	case *sim.ScalarMap:
		if d.Axes != nil {
			site, _ := d.SiteAt(share)
			x, y := l.frame.value(at)
			return []string{reading(d.Axes.X, x), reading(d.Axes.Y, y), reading(d.Key, float64(d.Values[site]))}
		}
		return readMap(d.Plane, share, func(site int) []string { return []string{reading(d.Key, float64(d.Values[site]))} })
	case *sim.Mosaic:
		if d.Stimuli != nil {
			return l.readCondition(d, at)
		}
		col, row := int(share.X*float64(d.Across*d.Cols)), int(share.Y*float64(mosaicRows(d)*d.Rows))
		if tile := row/d.Rows*d.Across + col/d.Cols; tile < len(d.Tiles) {
			return []string{fmt.Sprint("tile ", tile+1), reading(d.Key, float64(d.Tiles[tile][row%d.Rows*d.Cols+col%d.Cols]))}
		}
	case *sim.Raster:
		time, row := l.frame.value(at)
		return []string{reading(sim.Axis{Label: "time", Unit: "ms"}, time), fmt.Sprint("row ", int(row)), map[bool]string{true: "excitatory", false: "inhibitory"}[int(row) < d.Excitatory]}
	case *sim.Plot:
		return l.readPlot(d, at)
	case *sim.Diagram:
		return l.readDiagram(d, at)
	}
	return nil
}

// brief writes three figures of a value, or its whole part if that is more.
func brief(v float64, unit string) string {
	decimals := 0
	if v != 0 {
		decimals = max(0, min(2-int(math.Floor(math.Log10(math.Abs(v)))), 6))
	}
	if unit == "" || unit == "°" {
		return Number(v, decimals) + unit
	}
	return Number(v, decimals) + " " + unit
}

func reading(axis sim.Axis, v float64) string {
	if n := int(math.Round(v)); n >= 0 && n < len(axis.Names) {
		return axis.Names[n]
	}
	return strings.TrimSpace(axis.Label + " " + brief(v, axis.Unit))
}

func preference(z complex64) string {
	return Number(math.Mod(math.Round(measure.Preference(complex128(z))*180/math.Pi), 180), 0) + "°"
}

func readOrientation(m *sim.OrientationMap, site int) []string {
	parts := []string{"prefers " + preference(m.Z[site]), "selectivity " + brief(cmplx.Abs(complex128(m.Z[site])), "")}
	if m.Eyes != nil {
		parts = append(parts, "eye "+brief(float64(m.Eyes[site]), ""))
	}
	if m.Brightness != nil {
		parts = append(parts, reading(m.Brightness.Key, float64(m.Brightness.Values[site])))
	}
	return parts
}

func readMap(p sim.Plane, share sim.Point, value func(site int) []string) []string {
	site, inside := p.SiteAt(share)
	x, y := p.Position(site%p.Cols, site/p.Cols)
	place := fmt.Sprintf("at (%s, %s) %s", brief(p.Left+x, ""), brief(p.Top+y, ""), p.Unit)
	if !inside {
		return []string{"no cortex", place}
	}
	return append(value(site), place)
}

// readPlot gives the point nearest to a pixel.
func (l Layout) readPlot(plot *sim.Plot, at image.Point) (text []string) {
	nearest := math.Inf(1)
	for _, s := range plot.Series {
		for i, x := range s.X {
			p := l.frame.point(x, s.Y[i])
			if distance := math.Hypot(p.x-float64(at.X), (p.y-float64(at.Y))/4); distance < nearest {
				nearest, text = distance, []string{reading(plot.X, x), reading(plot.Y, s.Y[i])}
				if len(plot.Series) > 1 && s.Name != "" {
					text = append(text, s.Name)
				}
			}
		}
	}
	return text
}

// value is the inverse of point, for axes that are not logarithmic.
func (f frame) value(at image.Point) (x, y float64) {
	return f.x.Min + (f.x.Max-f.x.Min)*(float64(at.X-f.area.Min.X)+0.5)/float64(f.area.Dx()),
		f.y.Min + (f.y.Max-f.y.Min)*(float64(f.area.Max.Y-at.Y)-0.5)/float64(f.area.Dy())
}
