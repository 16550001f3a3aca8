package landau

import (
	"math"
	"math/cmplx"
	"testing"

	"striate/sim/internal/numeric/lattice"
	"striate/sim/measure"
)

// Eq. 3.18 is for a circle of couplings −1 as wide as the stripes. It counts a pair twice, and has one site per unit area.
func TestEdgeCostOfACircleIsThatOfTheThesis(t *testing.T) {
	const radius, points = 10.0, 3600
	s := idealStripes{width: radius}
	for i := range points {
		s.bonds = append(s.bonds, bond{cmplx.Rect(radius, 2*math.Pi*float64(i)/points), -2 * math.Pi * radius / points})
	}
	for degrees := 0.0; degrees <= 90; degrees += 15 {
		toNormal := (90 - degrees) * math.Pi / 180
		want := 2 * radius * radius * (math.Cos(toNormal) - 1 + toNormal*math.Sin(toNormal))
		if got := 2 * rowPitch * s.edgeCost(degrees); math.Abs(got-want) > 0.01 {
			t.Errorf("at %v° the cost is %v, want %v", degrees, got, want)
		}
	}
}

// summedCosts draws stripes on the lattice at many shifts, and sums the bonds of a column of sites under an edge above row 0.
func summedCosts(kernel lattice.Kernel, width, degrees float64) (bulk, edge float64) {
	const shifts = 2000
	g, reach := measure.Grid{Spacing: 1, Hexagonal: true}, kernel.Reach()
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	for shift := range shifts {
		m := func(col, row int) float64 {
			x, y := g.Position(col, row)
			return math.Copysign(1, math.Sin(math.Pi*((y*cos-x*sin)/width+2*(float64(shift)+0.5)/shifts)))
		}
		for row := range reach {
			for otherRow := row - reach; otherRow <= row+reach; otherRow++ {
				for col := -reach; col <= reach; col++ {
					down, slant := otherRow-row, col-otherRow>>1+row>>1
					steps := max(down, -down, slant, -slant, down+slant, -down-slant)
					if steps == 0 || steps > reach {
						continue
					}
					half := kernel[steps] * math.Pow(m(0, row)-m(col, otherRow), 2) / 4
					bulk += half / float64(reach*shifts)
					if otherRow < 0 {
						edge += (kernel[steps]/2 - half) / shifts
					}
				}
			}
		}
	}
	return bulk, edge
}

func TestCostsAreTheSumsOverDrawnStripes(t *testing.T) {
	kernel := lattice.Kernel{0, 0.5, 0.2, 0, -0.1, -0.3}
	s := newIdealStripes(kernel, 4)
	for _, degrees := range []float64{0, 13, 30, 71, 90} {
		bulk, edge := summedCosts(kernel, 4*rowPitch, degrees)
		if math.Abs(s.bulkCost(degrees)-bulk) > 0.01 || math.Abs(s.edgeCost(degrees)-edge) > 0.02 {
			t.Errorf("at %v° the costs are %v and %v, want %v and %v", degrees, s.bulkCost(degrees), s.edgeCost(degrees), bulk, edge)
		}
	}
}

func TestNoAngleIsCheapestWithoutCoupling(t *testing.T) {
	if got := newIdealStripes(lattice.Kernel{0, 0}, 10).atEdge().cheapest(); !math.IsNaN(got) {
		t.Errorf("the cheapest angle is %v", got)
	}
}
