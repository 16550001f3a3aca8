package measure_test

import (
	"fmt"
	"math"

	"striate/sim/measure"
)

// Count the pinwheels of a map of your own, and measure its spacing. This one is a
// square lattice, z = cos kx + i·cos ky, which has four pinwheels in each period.
func Example() {
	const period = 0.8 // mm
	grid := measure.Grid{Cols: 128, Rows: 128, Spacing: 0.05, Periodic: true}
	z := make([]complex64, 0, grid.Sites())
	for row := range grid.Rows {
		for col := range grid.Cols {
			x, y := grid.Position(col, row)
			z = append(z, complex64(complex(math.Cos(2*math.Pi*x/period), math.Cos(2*math.Pi*y/period))))
		}
	}

	pinwheels := measure.Pinwheels(grid, z)
	spacing := measure.PowerSpectrum(grid, z).Spacing()
	fmt.Println("pinwheels:", len(pinwheels))
	fmt.Printf("spacing: %.2f mm\n", spacing)
	fmt.Printf("density: %.1f\n", measure.PinwheelDensity(grid, len(pinwheels), spacing))
	// Output:
	// pinwheels: 256
	// spacing: 0.80 mm
	// density: 4.0
}
