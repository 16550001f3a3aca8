package measure

import (
	"math"
	"math/bits"
	"slices"
)

// BranchDensity is the number of branch points of an eye map's bands per squared band
// width, the width being half the period given. Pierre counts about 0.04 in the monkey.
//
// Each eye's territory is thinned to lines, and twigs shorter than a band is wide are
// pruned. A crossing of four lines counts as two branch points. Within a band's width
// of an edge or the mask, an arm cannot be told from a twig, so that margin is left out.
func BranchDensity(g Grid, m []float32, period float64) float64 {
	if !(period >= shortestGuess*g.Spacing) || g.Rows == 1 {
		return math.NaN()
	}
	width, rings := int(math.Round(period/2/g.Spacing)), g.rings()
	outside := int32(len(m))
	fromEdge := newTerritory(g, rings, func(int) bool { return true }, func(j int32) bool { return j == outside }).depth
	counted := func(site int32) bool { return fromEdge[site] == 0 || int(fromEdge[site]) > width }
	forks, sites := 0, 0.0
	for _, right := range []bool{false, true} {
		holds := func(site int) bool { return (m[site] > 0) == right }
		t := newTerritory(g, rings, holds, func(j int32) bool { return j != outside && !holds(int(j)) })
		t.thin()
		t.prune(width)
		forks += t.forks(counted)
	}
	for i := range g.inside {
		if counted(int32(i)) {
			sites++
		}
	}
	return float64(forks) * square(period/2) / (sites * g.Spacing * g.rowPitch())
}

var slantedSteps = []step{{cols: 1}, {cols: 1, rows: 1}, {rows: 1}, {cols: -1}, {cols: -1, rows: -1}, {rows: -1}}

// rings lists each site's six neighbours in turn, giving each cell of a square lattice
// a diagonal. The site after the last stands for all that are outside.
func (g Grid) rings() [][6]int32 {
	rings := make([][6]int32, g.Sites())
	for i := range g.inside {
		steps := slantedSteps
		if g.Hexagonal {
			steps = g.steps(i / g.Cols)
		}
		for k, s := range steps {
			j, ok := g.Index(i%g.Cols+s.cols, i/g.Cols+s.rows)
			if !ok {
				j = len(rings)
			}
			rings[i][k] = int32(j)
		}
	}
	return rings
}

// A territory is a set of sites.
type territory struct {
	rings [][6]int32
	sites []int32 // those still held, outermost first
	held  []bool
	// depth is 1 beside the border, and rises by one a step from it. With no border it is 0.
	depth []int32
}

func newTerritory(g Grid, rings [][6]int32, holds func(site int) bool, border func(site int32) bool) *territory {
	t := &territory{rings: rings, held: make([]bool, len(rings)+1), depth: make([]int32, len(rings))}
	for i := range g.inside {
		if t.held[i] = holds(i); t.held[i] && slices.ContainsFunc(rings[i][:], border) {
			t.sites, t.depth[i] = append(t.sites, int32(i)), 1
		}
	}
	for next := 0; next < len(t.sites); next++ {
		for _, j := range rings[t.sites[next]] {
			if t.held[j] && t.depth[j] == 0 {
				t.sites, t.depth[j] = append(t.sites, j), t.depth[t.sites[next]]+1
			}
		}
	}
	return t
}

// around counts a site's neighbours, and the separate arcs that they form.
func (t *territory) around(site int32) (neighbours, arcs int) {
	var ring uint8
	for k, j := range t.rings[site] {
		if t.held[j] {
			ring |= 1 << k
		}
	}
	return bits.OnesCount8(ring), bits.OnesCount8(ring &^ (ring<<1 | ring>>5))
}

// remove takes away sites one by one, and tells whether it took any.
func (t *territory) remove(goes func(site int32) bool) bool {
	before := len(t.sites)
	t.sites = slices.DeleteFunc(t.sites, func(site int32) bool {
		t.held[site] = !goes(site)
		return !t.held[site]
	})
	return len(t.sites) < before
}

// thin removes every site that is not the end of a line and holds nothing together.
func (t *territory) thin() {
	for changed := true; changed; {
		changed = t.remove(func(site int32) bool {
			neighbours, arcs := t.around(site)
			return arcs == 1 && neighbours > 1
		})
	}
}

// prune shortens every line from its free end.
func (t *territory) prune(length int) {
	tips := make([]bool, len(t.held))
	for range length {
		for _, site := range t.sites {
			neighbours, _ := t.around(site)
			tips[site] = neighbours == 1
		}
		t.remove(func(site int32) bool { return tips[site] })
		t.thin()
	}
}

// forks counts the sites at which three lines meet, and the triangles at which they do.
func (t *territory) forks(counted func(site int32) bool) int {
	sites, corners := 0, 0
	for _, site := range t.sites {
		if neighbours, arcs := t.around(site); counted(site) {
			sites += max(0, arcs-2)
			corners += neighbours - arcs
		}
	}
	return sites + corners/3
}
