package measure

import "math"

// A Species sums up the pinwheel densities of single animals, by wavelet spacing.
type Species struct {
	Name                             string
	Maps                             int
	Mean, Deviation, Lowest, Highest float64
}

// Animals gives the results of Kaschube et al., "Universality in the evolution of
// orientation columns in the visual cortex".
func Animals() []Species {
	return []Species{
		{"ferret", 82, 3.12, 0.32, 2.02, 3.88},
		{"galago", 9, 3.11, 0.26, 2.69, 3.48},
		{"tree shrew", 26, 3.13, 0.18, 2.71, 3.48},
	}
}

// AnimalNeighbours is their fit to the probability density of the distance, in column
// spacings, to the nearest pinwheel of any, the same and the opposite sign.
func AnimalNeighbours(distance float64) (anySign, same, opposite float64) {
	curve := func(power, edge, softness float64) float64 {
		const step, steps = 0.01, 200
		shape := func(d float64) float64 { return math.Pow(d, power) / (1 + math.Exp((d-edge)/softness)) }
		total := 0.0
		for i := range steps {
			total += step * shape((float64(i)+0.5)*step)
		}
		return shape(distance) / total
	}
	return curve(1.2, 0.48, 0.047), curve(4.5, 0.5, 0.05), curve(1.2, 0.46, 0.08)
}

// AnimalFluctuation is their fit to [DensityFluctuation] at a density and an area.
func AnimalFluctuation(density, area float64) float64 { return 1.05 * math.Pow(density/area, 0.4) }
