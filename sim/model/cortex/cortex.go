// Package cortex grows Pierre's coupled maps under a sheet of spiking columns that
// answers a turning grating. No paper prints this model; it is Striate's own
// joining of two that are printed.
package cortex

import (
	"maps"
	"math"
	"math/cmplx"

	"striate/sim"
	"striate/sim/internal/engine/ginzburg"
	"striate/sim/internal/engine/recording"
	"striate/sim/internal/engine/spiking"
	"striate/sim/internal/imaging"
	"striate/sim/measure"
)

const (
	cellsE, cellsI = 40, 10
	// sitesPerColumn is the width of a column on the maps' lattice.
	sitesPerColumn = 54.0 / 32
	// updateEvery is how often the maps grow and the input follows them, in ms.
	updateEvery = 1.0
	// keptAngles covers the longest window, even when steps make the updates closer.
	keptAngles = 1 << 13
)

// lattices returns the maps' lattice, which is as nearly square as whole rows allow,
// and the columns that cover it.
func lattices(v sim.Values) (measure.Grid, recording.Layout) {
	size := v.Int("size")
	sites := max(8, math.Round(float64(size)*sitesPerColumn))
	rows := 2 * math.Round(sites/math.Sqrt(3))
	grid := measure.Grid{Cols: int(sites), Rows: int(rows), Spacing: 1, Hexagonal: true, Periodic: true}
	layout := spiking.Layout(v, cellsE, cellsI)
	layout.Spacing = sites / float64(size)
	return grid, layout
}

type state struct {
	*spiking.Network
	maps   *ginzburg.Fields
	values sim.Values
	// sites holds the column and row of the map site under each column.
	sites [][2]int
	// covered is the sites that a user's map reaches, or nil.
	covered *measure.Mask

	stepsPerUpdate int
	// turned is how far the grating has turned from its set angle, in radians.
	turned float64
	// shown is a ring of exp(2iα) for the grating's angle α at each update.
	shown [keptAngles]complex128
}

func newState(v sim.Values, seed uint64, threads int) sim.State {
	grid, layout := lattices(v)
	s := &state{
		Network:        spiking.New(layout, spiking.ChosenCell(v), v.Float("dt"), seed, threads),
		maps:           ginzburg.New(grid, mapValues(v), seed, threads),
		stepsPerUpdate: int(math.Round(updateEvery / v.Float("dt"))),
	}
	_, height := grid.Extent()
	for column := range layout.Sites() {
		x, y := layout.Position(column%layout.Cols, column/layout.Cols)
		row := min(int(y/height*float64(grid.Rows)), grid.Rows-1)
		left, _ := grid.Position(0, row)
		s.sites = append(s.sites, [2]int{min(int(x-left+0.5), grid.Cols-1), row})
	}
	s.Set(v)
	return s
}

// mapValues completes the model's values with those of eq. 3.36 that it does not offer.
func mapValues(v sim.Values) sim.Values {
	all := sim.Values{}
	for _, p := range ginzburg.Params() {
		all[p.Name] = p.Default
	}
	maps.Copy(all, v)
	return all
}

func (s *state) Set(v sim.Values) {
	if lateral := v.Float("lateral"); s.values == nil || lateral != s.values.Float("lateral") {
		s.Wire(spiking.Neighbours(s.Layout, lateral))
	}
	s.Adopt(v)
	s.maps.Set(mapValues(v))
	s.values = v
}

func (s *state) Step() error {
	if s.Steps()%s.stepsPerUpdate == 0 {
		seconds := float64(s.stepsPerUpdate) * s.values.Float("dt") / 1000
		if !imaging.HasStart(s.values) || s.values.Is("own_map", "develops") {
			if err := s.maps.Advance(s.values.Float("development") * seconds); err != nil {
				return err
			}
		}
		s.stimulate()
		s.turned = math.Mod(s.turned+2*math.Pi*s.values.Float("rotation")*seconds, 2*math.Pi)
	}
	s.Network.Step()
	return nil
}

// angle is the grating's orientation α in radians.
func (s *state) angle() float64 { return s.values.Float("angle")*math.Pi/180 + s.turned }

// stimulate sets each column's input from the maps as they stand:
//
//	background + drive·contrast · (1 + q·cos(2θ − 2α))²/4 · (right·R + left·(1 − R))
//
// with q = min(|z|, 1) and R = (1 + tanh m)/2.
func (s *state) stimulate() {
	v := s.values
	grating := cmplx.Rect(1, 2*s.angle())
	s.shown[s.Steps()/s.stepsPerUpdate%keptAngles] = grating
	background, peak := v.Float("background"), v.Float("drive")*v.Float("contrast")
	left, right := v.Float("left_eye"), v.Float("right_eye")
	for column, site := range s.sites {
		m, z := s.maps.At(site[0], site[1])
		selectivity := math.Sqrt(float64(real(z)*real(z) + imag(z)*imag(z)))
		match := 1 + real(complex128(z)*cmplx.Conj(grating))/max(selectivity, 1)
		eyes := left
		if left != right {
			eyes += (right - left) * (1 + math.Tanh(float64(m))) / 2
		}
		s.Drive(column, background+peak*match*match/4*eyes)
	}
}

func (s *state) Close() {
	s.Network.Close()
	s.maps.Close()
}
