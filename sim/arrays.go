package sim

import (
	"fmt"
	"slices"

	"striate/sim/arrayfile"
)

// A Recorder is a [State] that keeps more than its frames show.
type Recorder interface {
	// Records returns copies of it, and a sentence on how complete they are.
	Records() (arrays []arrayfile.Array, note string)
}

// Arrays returns the run as it stands for use in other programs: each view under
// its own name, the measures that the history holds, and what the model has
// recorded. The note, which may be empty, is for the user to read.
func (r *Run) Arrays(history History) (arrays []arrayfile.Array, note string) {
	return r.Records()(r.Frame(), history)
}

// Records copies what the model has recorded. It returns the rest of the work of [Run.Arrays],
// to be done with a frame of the same moment on any goroutine.
func (r *Run) Records() func(*Frame, History) ([]arrayfile.Array, string) {
	var records []arrayfile.Array
	var note string
	if recorder, ok := r.state.(Recorder); ok {
		records, note = recorder.Records()
	}
	return func(f *Frame, history History) ([]arrayfile.Array, string) {
		arrays := []arrayfile.Array{arrayfile.Scalar("time", f.Time)}
		for _, view := range f.Model.AllViews() {
			if name, ok := view.Measured(); !ok || history.holds(name) {
				arrays = append(arrays, viewArrays(view.Name, f.View(view.Name, history))...)
			}
		}
		return append(arrays, records...), note
	}
}

func (h History) holds(measure string) bool {
	if len(h.samples) == 0 {
		return false
	}
	_, ok := h.samples[len(h.samples)-1].measures[measure]
	return ok
}

func viewArrays(name string, data Data) []arrayfile.Array {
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
		arrays = viewArrays(name, &Plot{Series: slices.Concat(d[0].Series, d[1].Series)})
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

func (p Plane) positions(name string, axes *Axes) []arrayfile.Array {
	xs, ys := make([]float64, p.Sites()), make([]float64, p.Sites())
	for i := range xs {
		x, y := p.Position(i%p.Cols, i/p.Cols)
		xs[i], ys[i] = p.Left+x, p.Top+y
		if width, height := p.Extent(); axes != nil {
			xs[i], ys[i] = axes.X.Range.at(x/width), axes.Y.Range.at(1-y/height)
		}
	}
	arrays := []arrayfile.Array{
		arrayfile.New(name+"_x", xs, p.Rows, p.Cols), arrayfile.New(name+"_y", ys, p.Rows, p.Cols), arrayfile.Scalar(name+"_periodic", truth[p.Periodic]),
	}
	if p.Mask != nil {
		inside := make([]int32, p.Sites())
		for i := range inside {
			inside[i] = truth[p.Mask.Holds(i)]
		}
		arrays = append(arrays, arrayfile.New(name+"_mask", inside, p.Rows, p.Cols))
	}
	return arrays
}

var truth = map[bool]int32{false: 0, true: 1}
