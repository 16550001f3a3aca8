package view

import (
	"fmt"
	"slices"

	"striate/sim/arrayfile"
)

// Arrays turns a view into arrays for other programs, under its name.
func Arrays(name string, data Data) []arrayfile.Array {
	var arrays []arrayfile.Array
	switch d := data.(type) {
	case *OrientationMap:
		arrays = append(d.positions(name, nil), arrayfile.New(name, d.Z, d.Rows, d.Cols))
		var pinwheels []float64
		for _, w := range d.Pinwheels {
			pinwheels = append(pinwheels, d.Left+w.X, d.Top+w.Y, float64(w.Sign))
		}
		if name == "orientation" {
			arrays = append(arrays, arrayfile.New("pinwheels", pinwheels, len(d.Pinwheels), 3))
		}
		if d.Brightness != nil {
			arrays = append(arrays, arrayfile.New(name+"_brightness", d.Brightness.Values, d.Rows, d.Cols))
		}
	case *ScalarMap:
		arrays = append(d.positions(name, d.Axes), arrayfile.New(name, d.Values, d.Rows, d.Cols))
	case *Mosaic:
		arrays = append(arrays, arrayfile.New(name, slices.Concat(d.Tiles...), len(d.Tiles), d.Rows, d.Cols))
	case *Raster:
		marks := make([]float64, 0, 2*len(d.Spikes))
		for _, s := range d.Spikes {
			marks = append(marks, s.Time, float64(s.Row))
		}
		arrays = append(arrays, arrayfile.New(name, marks, len(d.Spikes), 2))
	case *Stack:
		arrays = Arrays(name, &Plot{Series: slices.Concat(d[0].Series, d[1].Series)})
	case *Plot:
		for i, s := range d.Series {
			key := name
			if i > 0 {
				key = fmt.Sprintf("%s_%d", name, i+1)
			}
			arrays = append(arrays, arrayfile.New(key, s.Y), arrayfile.New(key+"_x", s.X))
		}
	}
	return arrays
}

// positions are made as they are written, since they would take more memory than the maps do.
func (p Plane) positions(name string, axes *Axes) []arrayfile.Array {
	width, height := p.Extent()
	position := func(site int) Point {
		x, y := p.Position(site%p.Cols, site/p.Cols)
		if axes != nil {
			return Point{between(axes.X.Range, x/width), between(axes.Y.Range, 1-y/height)}
		}
		return Point{p.Left + x, p.Top + y}
	}
	arrays := []arrayfile.Array{
		atEachSite(p, name+"_x", func(site int) float64 { return position(site).X }),
		atEachSite(p, name+"_y", func(site int) float64 { return position(site).Y }),
		arrayfile.Scalar(name+"_periodic", truth[p.Periodic]),
	}
	if p.Mask != nil {
		arrays = append(arrays, atEachSite(p, name+"_mask", func(site int) int32 { return truth[p.Mask.Holds(site)] }))
	}
	return arrays
}

func atEachSite[T arrayfile.Element](p Plane, name string, value func(site int) T) arrayfile.Array {
	return arrayfile.Stream(name, p.Sites(), func(yield func(T) bool) {
		for site := range p.Sites() {
			if !yield(value(site)) {
				return
			}
		}
	}).Reshaped(p.Rows, p.Cols)
}

var truth = map[bool]int32{false: 0, true: 1}

func between(r Range, share float64) float64 { return r.Min + share*(r.Max-r.Min) }
