package lattice

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"striate/sim/measure"
)

// plainStencil visits every site within reach, by its axial coordinates.
func plainStencil(g measure.Grid, u []float32, linear float64, kernel Kernel, col, row int) float64 {
	own := float64(u[row*g.Cols+col])
	sum := linear * own
	reach := kernel.Reach()
	for b := -reach; b <= reach; b++ {
		for a := -reach; a <= reach; a++ {
			shell := max(a, -a, b, -b, a+b, -a-b)
			if shell == 0 || shell > reach || g.Rows == 1 && b != 0 {
				continue
			}
			other := 0.0
			if j, ok := g.Index(col-row>>1+a+(row+b)>>1, row+b); ok {
				other = float64(u[j])
			}
			sum += kernel[shell] * (other - own)
		}
	}
	return sum
}

func TestStencilsMatchThePlainSum(t *testing.T) {
	kernels := map[string]Kernel{
		"nearest": {0, 0.125},
		"shell":   {0, 0.5, 0, 0, 0, 0, 0, -0.1},
		"wide":    {0, 0.05, 0.05, 0.05, 0.05, 0.05, -0.025, -0.025, -0.025, -0.025, -0.025},
		"odd":     {0, 0.05, 0.05, 0.05, -0.02, -0.02, -0.02, -0.02},
		"flat":    {0, 0.1, 0.1, 0.1, 0, 0},
	}
	r := rand.New(rand.NewPCG(1, 1))
	for _, size := range [][2]int{{8, 8}, {9, 9}, {30, 23}, {70, 24}, {50, 1}} {
		for _, periodic := range []bool{true, false} {
			g := measure.Grid{Cols: size[0], Rows: size[1], Spacing: 1, Hexagonal: size[1] > 1, Periodic: periodic}
			values := make([]float32, g.Sites())
			for i := range values {
				values[i] = 2*r.Float32() - 1
			}
			for name, kernel := range kernels {
				l := New(g, kernel.Reach())
				first := LineStart(l.Start(0))
				got := make([]float32, l.Start(g.Rows-1)+g.Cols-first)
				l.NewStencil(-1, kernel).Apply(got, l.Load(values), first, new(Workspace))
				for i := range values {
					col, row := i%g.Cols, i/g.Cols
					want := plainStencil(g, values, -1, kernel, col, row)
					if v := got[l.Start(row)-first+col]; math.Abs(float64(v)-want) > 1e-5 {
						t.Fatalf("%s on %+v: site (%d, %d) = %v, want %v", name, g, col, row, v, want)
					}
				}
			}
		}
	}
}

// The sums of a hexagon reach beyond the halo by parts of a line, which differ with every size and radius.
func TestStencilsStayWithinTheirFields(t *testing.T) {
	for cols := 4; cols <= 36; cols++ {
		for reach := 1; reach <= 40; reach++ {
			l := New(measure.Grid{Cols: cols, Rows: 4 + cols%2, Spacing: 1, Hexagonal: true}, reach)
			kernel := make(Kernel, reach+1)
			for n := range kernel {
				kernel[n] = float64(1 - 2*min(2*n/(reach+1), 1))
			}
			first, field := LineStart(l.Start(0)), l.NewField()
			got := make([]float32, l.Start(l.Rows-1)+cols-first)
			if l.NewStencil(1, kernel).Apply(got, field[:len(field):len(field)], first, new(Workspace)); slices.Max(got) != 0 {
				t.Fatalf("%d columns and a reach of %d give %v from zeros", cols, reach, slices.Max(got))
			}
		}
	}
}
