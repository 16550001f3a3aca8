package landau

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"

	"striate/sim"
	"striate/sim/internal/numeric/lattice"
)

// rowPitch is the distance between rows of the lattice, and so also the area of a site.
const rowPitch = 0.8660254037844386

// A bond couples a site to the one at an offset x + iy, with x along the rows.
type bond struct {
	offset   complex128
	coupling float64
}

// idealStripes are straight stripes of m = ±1 with sharp walls, whose cost is that of their bonds,
// ½·k·(m_i − m_j)² each (section 3.1.3). Costs are averaged over where the walls lie on the lattice.
type idealStripes struct {
	bonds []bond
	width float64
}

// newIdealStripes gives stripes as wide as some rows of the lattice, under a kernel.
func newIdealStripes(kernel lattice.Kernel, rows int) idealStripes {
	s := idealStripes{width: float64(rows) * rowPitch}
	for side := range 6 {
		corner, along := cmplx.Rect(1, float64(side)*math.Pi/3), cmplx.Rect(1, float64(side+2)*math.Pi/3)
		for n, k := range kernel {
			for i := 0; i < n && k != 0; i++ {
				s.bonds = append(s.bonds, bond{complex(float64(n), 0)*corner + complex(float64(i), 0)*along, k})
			}
		}
	}
	return s
}

// likeness is the mean of m_i·m_j over a bond, a triangle wave in how far the bond reaches across the stripes.
func (s idealStripes) likeness(b bond, direction complex128) float64 {
	across := imag(b.offset * cmplx.Conj(direction))
	return 1 - 2*math.Abs(math.Remainder(across/s.width, 2))
}

// bulkCost is the cost a site of stripes at some degrees to the rows.
func (s idealStripes) bulkCost(degrees float64) (cost float64) {
	direction := cmplx.Rect(1, degrees*math.Pi/180)
	for _, b := range s.bonds {
		cost += b.coupling * (1 - s.likeness(b, direction)) / 2
	}
	return cost
}

// edgeCost is what an open edge along a row adds, per unit of its length, to the bulk cost of the sites that are left.
// A bond that it cuts costs k/2, where the bulk charged its inner site k·(1 − likeness)/2.
func (s idealStripes) edgeCost(degrees float64) (cost float64) {
	direction := cmplx.Rect(1, degrees*math.Pi/180)
	for _, b := range s.bonds {
		cut := max(imag(b.offset), 0) / rowPitch
		cost += cut * b.coupling * s.likeness(b, direction) / 2
	}
	return cost
}

// A costCurve is a cost at each whole degree from 0.
type costCurve []float64

func newCostCurve(cost func(degrees float64) float64, widest int) costCurve {
	curve := make(costCurve, widest+1)
	for degrees := range curve {
		curve[degrees] = cost(float64(degrees))
	}
	return curve
}

// The lattice's mirror lines repeat the edge's curve beyond 90°, and the bulk's beyond 30°.
func (s idealStripes) atEdge() costCurve { return newCostCurve(s.edgeCost, 90) }
func (s idealStripes) inBulk() costCurve { return newCostCurve(s.bulkCost, 30) }

// cheapest is the angle of least cost. It is undefined if all cost the same.
func (c costCurve) cheapest() float64 {
	if floats.Min(c) == floats.Max(c) {
		return math.NaN()
	}
	return float64(floats.MinIdx(c))
}

func (c costCurve) plot(angle, cost string) *sim.Plot {
	widest := float64(len(c) - 1)
	return &sim.Plot{
		X: sim.Axis{Label: angle, Unit: "°", Range: sim.Range{Max: widest}, Fixed: true}, Y: sim.Axis{Label: cost},
		Series: []sim.Series{{Name: "cost", X: floats.Span(make([]float64, len(c)), 0, widest), Y: c}},
	}
}
