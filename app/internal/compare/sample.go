package compare

import (
	"context"
	"fmt"
	"math"
	"slices"

	"striate/sim"
	"striate/sim/measure"
	"striate/sim/model/imaged"
)

// TooSmall is the verdict on a map of too few periods.
const TooSmall = "too small to tell"

const (
	// leastArea, in squared spacings, has room for the four squares that a fluctuation needs.
	leastArea = 16
	// fewestSites is the shortest period that can be measured.
	fewestSites = 4
	// pictureSide is the most that is kept of a model's map, in spacings.
	pictureSide = 6
)

// A sample is one measured map.
type sample struct {
	values Values
	// area is in squared spacings.
	area    float64
	picture *sim.OrientationMap
	// unfit, if not empty, says why the map cannot be ranked.
	unfit string
}

// OrientationView finds the view of a model's orientation map.
func OrientationView(m *sim.Model, v sim.Values) (sim.View, bool) {
	i := slices.IndexFunc(m.Views, func(view sim.View) bool { return view.Kind == sim.KindOrientation })
	if i < 0 || !m.Views[i].When.Holds(v) {
		return sim.View{}, false
	}
	return m.Views[i], true
}

func orientationMap(f *sim.Frame) *sim.OrientationMap {
	view, _ := OrientationView(f.Model, f.Params)
	m, _ := f.View(view.Name, sim.History{}).(*sim.OrientationMap)
	return m
}

// read takes the measures from the frame of a band-passed map.
func read(f *sim.Frame) sample {
	s := sample{picture: orientationMap(f)}
	s.area = 1 / measure.PinwheelDensity(s.picture.Grid, 1, f.Measure("wavelet_spacing"))
	for i, m := range Measures {
		s.values[i] = f.Measure(m.Name)
	}
	return s
}

// runSample runs a scenario to its end on one thread, and measures its map as an imaged one.
func runSample(ctx context.Context, s *sim.Scenario, progress func(done float64)) (sample, error) {
	const parts = 20
	run, err := sim.StartWith(ctx, s, 1, nil)
	if err != nil {
		return sample{}, err
	}
	defer run.Close()
	for part := 1.0; part <= parts; part++ {
		if blowUp := run.AdvanceTo(ctx, s.Until*(part/parts)); blowUp != nil {
			return sample{unfit: fmt.Sprintf("seed %d blew up", s.Seed)}, ctx.Err()
		}
		progress(part / parts)
	}
	made := orientationMap(run.Frame())
	if made == nil {
		return sample{unfit: "it ends with no orientation map"}, nil
	}
	f, err := imaged.Measure(made)
	if err != nil {
		return sample{}, err
	}
	result := read(f)
	switch reason := f.Assessment().Incomparable; {
	case made.Sites() < leastArea*fewestSites*fewestSites:
		result.unfit = TooSmall
	case reason != "" && reason != smallField:
		result.unfit = reason
	case reason != "" || !(result.area >= leastArea):
		result.unfit = TooSmall
	}
	if result.picture = corner(result.picture, f.Measure("wavelet_spacing")); result.unfit != "" {
		result.picture = corner(made, math.Inf(1)) // a band-pass would only show its own period
	}
	return result, nil
}

// smallField is the assessment of a map that is under 2.5 periods wide.
const smallField = "the field is too small"

// corner cuts a map down to a few spacings, so that all pictures have one scale.
func corner(m *sim.OrientationMap, spacing float64) *sim.OrientationMap {
	g := m.Grid
	width, height := g.Extent()
	if side := pictureSide * spacing; g.Mask == nil && side < min(width, height) {
		g.Cols, g.Rows, g.Periodic = int(float64(g.Cols)*side/width), int(float64(g.Rows)*side/height), false
	}
	cut := &sim.OrientationMap{Plane: sim.Plane{Grid: g}}
	for row := range g.Rows {
		cut.Z = append(cut.Z, m.Z[row*m.Cols:][:g.Cols]...)
	}
	return cut
}
