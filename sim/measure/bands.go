package measure

import (
	"math"
	"math/cmplx"
)

// BandOrder tells how straight and parallel the bands of an eye map run, from 0
// to 1: |⟨(gx + i·gy)²⟩| / ⟨|g|²⟩ for the gradient g of the smoothed map, within
// Gaussian windows whose deviation and distance apart are 10 sites.
func BandOrder(g Grid, m []float32) float64 {
	const deviation = 10
	const reach = 3 * deviation
	eye := smooth(g, smooth(g, widen(m)))
	doubled, energy := make([]complex128, len(m)), make([]float64, len(m))
	for i := range m {
		x, y := gradient(g, eye, i)
		slope := complex(real(x), real(y))
		doubled[i], energy[i] = slope*slope, squared(slope)
	}
	var across, down [2*reach + 1]float64
	for k := range across {
		d := float64(k-reach) / deviation
		across[k] = math.Exp(-d * d / 2)
		down[k] = math.Pow(across[k], math.Pow(g.rowPitch()/g.Spacing, 2))
	}
	var order mean
	for row := min(deviation, g.Rows) / 2; row < g.Rows; row += deviation {
		for col := min(deviation, g.Cols) / 2; col < g.Cols; col += deviation {
			var direction complex128
			var total float64
			for dy, wy := range down {
				for dx, wx := range across {
					if i, ok := g.Index(col+dx-reach, row+dy-reach); ok {
						direction += doubled[i] * complex(wx*wy, 0)
						total += energy[i] * wx * wy
					}
				}
			}
			if total > 0 {
				order.add(cmplx.Abs(direction) / total)
			}
		}
	}
	return order.value()
}
