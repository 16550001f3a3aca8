package sim

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"striate/sim/internal/brush"
	"striate/sim/measure"
)

// A canvas is a layer of a model, with the strokes that still act on it. Those follow from
// the run's events, so a snapshot need not hold them.
type canvas struct {
	brush.Layer
	stimulus, silence, lesion hold
	// alive is the mask of the sites that have no lesion, or nil if all.
	alive *measure.Mask
}

// A hold is some sites, each with the step at which it is let go.
type hold struct {
	sites []int32
	ends  []int // for every site of the layer
}

func (h *hold) add(l brush.Layer, sites []int32, end int) {
	if h.ends == nil {
		h.ends = make([]int, l.Sites())
	}
	for _, i := range sites {
		if h.ends[i] == 0 {
			h.sites = append(h.sites, i)
		}
		h.ends[i] = max(h.ends[i], end)
	}
}

// release lets go of the sites whose time is up at a step.
func (h *hold) release(step int) {
	h.sites = slices.DeleteFunc(h.sites, func(i int32) bool {
		if h.ends[i] <= step {
			h.ends[i] = 0
		}
		return h.ends[i] == 0
	})
}

// press acts on the held sites before a step. Silence overrules a stimulus.
func (c *canvas) press(step int) {
	c.stimulus.release(step)
	c.silence.release(step)
	if len(c.stimulus.sites) > 0 {
		c.Stimulate(c.stimulus.sites)
	}
	for _, sites := range [...][]int32{c.silence.sites, c.lesion.sites} {
		if len(sites) > 0 {
			c.Silence(sites)
		}
	}
}

// note takes in what lasts of a stroke that ends at a step. It returns the sites that were healed.
func (c *canvas) note(s *Stroke, end int) (healed []int32) {
	switch s.Brush {
	case "stimulate":
		c.stimulus.add(c.Layer, s.sites(c.Grid), end)
	case "silence":
		c.silence.add(c.Layer, s.sites(c.Grid), end)
	case "lesion":
		c.lesion.add(c.Layer, s.sites(c.Grid), math.MaxInt)
		c.alive = nil
	case "heal":
		healed = slices.DeleteFunc(s.sites(c.Grid), func(i int32) bool { return c.lesion.ends == nil || c.lesion.ends[i] == 0 })
		for _, i := range healed {
			c.lesion.ends[i] = 0
		}
		c.lesion.release(0)
		c.alive = nil
	}
	return healed
}

// paint makes the changes of a stroke that happen once.
func (c *canvas) paint(s *Stroke, healed []int32) {
	switch s.Brush {
	case "orientation":
		turn := complex64(cmplx.Rect(float64(c.Selectivity), s.Angle*math.Pi/90))
		c.Orient(s.sites(c.Grid), func(int32, complex64) complex64 { return turn })
	case "left_eye":
		c.Prefer(s.sites(c.Grid), -1)
	case "right_eye":
		c.Prefer(s.sites(c.Grid), 1)
	case "pinwheels":
		s.plantPair(c.Layer)
	case "heal":
		if c.Orient != nil { // a phase needs something to turn
			c.Orient(healed, func(int32, complex64) complex64 { return complex(c.Selectivity/1000, 0) })
		}
	}
}

func (r *Run) layers() []brush.Layer {
	if p, ok := r.state.(brush.Paintable); ok {
		return p.Layers()
	}
	return nil
}

// clearCanvases forgets all strokes.
func (r *Run) clearCanvases() {
	r.canvases, r.brushes = nil, nil
	layers := r.layers()
	for _, l := range layers {
		r.canvases = append(r.canvases, canvas{Layer: l})
	}
	for _, b := range Brushes() {
		if slices.ContainsFunc(layers, b.suits) {
			r.brushes = append(r.brushes, b.Name)
		}
	}
}

func (r *Run) checkBrush(s *Stroke) error {
	if s == nil || slices.Contains(r.brushes, s.Brush) {
		return nil
	}
	if r.brushes == nil {
		return fmt.Errorf("%s cannot be painted on", r.scenario.Model.Name)
	}
	return fmt.Errorf("%s takes no brush %s with these parameters; it takes %v", r.scenario.Model.Name, s.Brush, r.brushes)
}

// stroke applies an event's stroke. If that is past, it only notes what lasts of it.
func (r *Run) stroke(e Event, past bool) {
	b, _ := findBrush(e.Paint.Brush)
	end := r.stepOf(e.At) + max(1, r.stepOf(e.Paint.Lasts))
	for i, layer := range r.layers() {
		c := &r.canvases[i]
		if c.Layer = layer; !b.suits(layer) || past && b.Timed && end <= r.steps {
			continue
		}
		if healed := c.note(e.Paint, end); !past {
			c.paint(e.Paint, healed)
			c.press(r.steps)
		}
	}
}

// hideLesions masks them in a frame's maps of the cortex.
func (r *Run) hideLesions(f *Frame) {
	for i := range r.canvases {
		c := &r.canvases[i]
		if len(c.lesion.sites) == 0 {
			continue
		}
		if c.alive == nil {
			inside := make([]bool, c.Sites())
			for site := range inside {
				inside[site] = c.lesion.ends[site] == 0 && c.Mask.Holds(site)
			}
			c.alive = measure.NewMask(inside)
		}
		g := c.Grid
		g.Mask = c.alive
		for name, build := range f.views {
			f.SetView(name, func() Data { return masked(build(), g) })
		}
	}
}

// masked gives a map the mask of a grid, if it lies on that grid.
func masked(data Data, g measure.Grid) Data {
	if p, ok := CortexOf(data); !ok || p.Cols != g.Cols || p.Rows != g.Rows {
		return data
	}
	if z, ok := data.(*OrientationMap); ok {
		copied := *z
		copied.Mask = g.Mask
		return &copied
	}
	copied := *data.(*ScalarMap)
	copied.Mask = g.Mask
	return &copied
}
