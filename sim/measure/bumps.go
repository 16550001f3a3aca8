package measure

import (
	"cmp"
	"slices"
)

// A Bump is a connected region of high activity, at the place and height of its peak.
type Bump struct{ X, Y, Peak float64 }

// Bumps finds, highest first, the regions of a map of rates that lie above both a
// floor and half the highest rate. The map is first smoothed by two passes of the
// mean over neighbours, which blurs it by about one site.
func Bumps(g Grid, rates []float32, floor float64) []Bump {
	smoothed := smooth(g, smooth(g, widen(rates)))
	height := func(i int) float64 { return real(smoothed[i]) }
	sites := make([]int, len(rates))
	for i := range sites {
		sites[i] = i
	}
	slices.SortStableFunc(sites, func(a, b int) int { return cmp.Compare(height(b), height(a)) })
	level := max(floor, height(sites[0])/2)

	var bumps []Bump
	seen := make([]bool, len(rates))
	for _, peak := range sites {
		if seen[peak] || height(peak) <= level {
			continue
		}
		x, y := g.Position(peak%g.Cols, peak/g.Cols)
		bumps = append(bumps, Bump{x, y, height(peak)})
		for open := []int{peak}; len(open) > 0; open = open[1:] {
			g.eachNeighbour(open[0], func(j int, _ step) {
				if !seen[j] && height(j) > level {
					seen[j], open = true, append(open, j)
				}
			})
		}
	}
	return bumps
}
