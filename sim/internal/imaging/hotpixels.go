package imaging

import (
	"math"
	"slices"
)

// mendHotPixels replaces values that lie far beyond all the rest by the median of their neighbours. One such
// pixel would otherwise set the range of an eye map, and ring through the band-pass as a circle of false pinwheels.
func (r *reading) mendHotPixels(layers [][]float32) {
	if r.Simulated || r.given.Repair == none {
		return
	}
	mended := map[int]bool{}
	for k, layer := range layers {
		shared := r.array.shared
		all := sortedSample(layer, r.inside, 4000)
		low, high := quantile(all, 0.01), quantile(all, 0.99)
		// For normally distributed values the limits are 7 standard deviations from the mean.
		spread := high - low
		excess := func(v float32) float64 { return max(low-float64(v), float64(v)-high) / spread }
		for i := 0; i < len(layer) && spread > 0; i++ {
			if !r.inside[i] || !(excess(layer[i]) > 1) {
				continue
			}
			around := r.valuesAround(layer, i)
			// A smooth peak, such as that of a correlation at its seed, is left alone.
			if math.Abs(float64(layer[i])-quantile(around, 0.5)) < spread && excess(layer[i]) < 10 {
				continue
			}
			usual := slices.DeleteFunc(around, func(v float32) bool { return excess(v) > 1 })
			if len(usual) == 0 {
				usual = all
			}
			if shared {
				layer, shared = slices.Clone(layer), false
				layers[k] = layer
			}
			layer[i], mended[i] = float32(quantile(usual, 0.5)), true
		}
	}
	if len(mended) > 0 {
		r.say("pixels far beyond the range of the rest are replaced from their neighbours: %d", len(mended))
	}
}

// valuesAround sorts the values of the cortex within two pixels of one.
func (r *reading) valuesAround(values []float32, i int) (around []float32) {
	for dy := -2; dy <= 2; dy++ {
		for dx := -2; dx <= 2; dx++ {
			if j, ok := r.Index(i%r.Cols+dx, i/r.Cols+dy); ok && r.inside[j] {
				around = append(around, values[j])
			}
		}
	}
	slices.Sort(around)
	return around
}
