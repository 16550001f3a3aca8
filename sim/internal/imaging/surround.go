package imaging

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// leaveOutSurround finds the pixels that were filled with a constant where they should have been masked.
func (r *reading) leaveOutSurround() {
	if r.Simulated || r.given.Mask == none || r.given.Repair == none {
		return
	}
	layers := slices.DeleteFunc(slices.Concat(r.array.re, r.array.im), func(layer []float32) bool {
		low, high := span(layer, r.inside)
		return !(low < high)
	})
	if len(layers) == 0 {
		return
	}
	if len(layers) == 1 && levels(layers[0], r.inside, 2) != nil {
		r.doubtTwoValues(layers[0])
		return
	}
	if len(layers) == 1 && r.file.Format == "JPEG" { // compression leaves nothing exactly constant near the cortex
		r.leaveOutEvenRim(layers[0])
		return
	}
	for _, example := range r.commonValues(layers[0]) {
		filled := where(r.Grid, func(i int) bool {
			return r.inside[i] && !slices.ContainsFunc(layers, func(layer []float32) bool { return layer[i] != layer[example] })
		})
		if 500*countTrue(filled) >= countTrue(r.inside) && r.isFilling(layers, filled, layers[0][example]) {
			r.leaveOut(filled, layers[0][example])
		}
	}
	if len(layers) == 1 {
		r.leaveOutEvenRim(layers[0])
	}
}

// doubtTwoValues warns if one of a map's two values runs all round it. Such a surround cannot be told from the bands that it touches.
func (r *reading) doubtTwoValues(values []float32) {
	if r.borderShare(where(r.Grid, func(i int) bool { return r.inside[i] && values[i] == values[0] })) > wholeBorder {
		r.warn(fmt.Sprintf("One of its two values, %.4g, runs all round the picture, so a surround may have been counted as cortex. Give --mask with the cortex, or --mask none.", values[0]),
			textAlternative("It is all cortex", "mask", none))
	}
}

// wholeBorder is a share of the picture's border that no pattern of the cortex takes up.
const wholeBorder = 0.95

func (r *reading) borderShare(marks []bool) float64 {
	edge, count := border(r.Grid), 0.0
	for _, i := range edge {
		count += indicator(marks[i])
	}
	return count / float64(len(edge))
}

func (r *reading) leaveOut(filled []bool, value float32) {
	for i := range filled {
		r.inside[i] = r.inside[i] && !filled[i]
	}
	r.say("a region filled with %.4g is left out, as no cortex is constant", value)
}

// commonValues gives a pixel for each of the few values that are far more common than the rest.
func (r *reading) commonValues(values []float32) (examples []int) {
	const most, timesCommoner = 3, 8
	counts, example := map[float32]int{}, map[float32]int{}
	for i := range samples(len(values), 30_000) {
		if r.inside[i] {
			counts[values[i]]++
			example[values[i]] = i
		}
	}
	// Only the commonest few are kept in order, since nearly all values of a large map differ.
	var byCount []float32
	commoner := func(a, b float32) int { return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b)) }
	for v, count := range counts {
		if len(byCount) <= most || count > counts[byCount[most]] || count > 1 && commoner(v, byCount[most]) < 0 {
			byCount = append(byCount, v)
			slices.SortFunc(byCount, commoner)
			byCount = byCount[:min(len(byCount), most+1)]
		}
	}
	if len(byCount) <= most {
		return nil
	}
	for _, v := range byCount[:most] {
		if counts[v] >= timesCommoner*counts[byCount[most]] {
			examples = append(examples, example[v])
		}
	}
	return examples
}

// isFilling tells a filled region from one that belongs to the pattern, such as where a map saturates or
// activity lies under its threshold. A region that is the same in many layers is always a filling.
func (r *reading) isFilling(layers [][]float32, filled []bool, value float32) bool {
	rest := where(r.Grid, func(i int) bool { return r.inside[i] && !filled[i] })
	if countTrue(rest) < fewestPixels {
		return false
	}
	if len(layers) > 2 || r.array.im != nil {
		return true
	}
	values := layers[0]
	if 4*len(regions(r.Grid, rest)[0].pixels) < countTrue(rest) {
		return false // only patches would be left
	}
	all := sortedSample(values, rest, 50_000)
	low, high := quantile(all, 0.02), quantile(all, 0.98)
	if v := float64(value); v > low && v < high || r.borderShare(filled) > wholeBorder {
		return true
	}
	// At the end of the range, a saturated map comes close to the value beside the region, or lies at its other end as often.
	far, reach := high, high-float64(value)
	if float64(value) >= high {
		far, reach = low, float64(value)-low
	}
	var steps []float32
	for i, j := range neighbourPairs(r.Grid, r.inside) {
		if filled[i] != filled[j] {
			steps = append(steps, max(values[i]-values[j], values[j]-values[i]))
		}
	}
	slices.Sort(steps)
	atFarEnd := 0
	for _, v := range all {
		atFarEnd += int(indicator(float64(v) == far))
	}
	beyond := math.Abs(far-float64(value)) > 1.2*(high-low) && low < high
	return len(steps) == 0 || beyond || quantile(steps, 0.5) > reach/4 && 5*atFarEnd < 2*len(all)
}

// leaveOutEvenRim finds a surround that is only nearly constant, as after compression, or whose value
// the cortex has too, as in a map of few levels. Such a one must run along most of the picture's border.
func (r *reading) leaveOutEvenRim(values []float32) {
	const leastBorder = 0.75
	all, lossy := sortedSample(values, r.inside, 50_000), r.file.Format == "JPEG"
	tolerance := 0.04 + 0.08*indicator(lossy) // of the range
	var onEdge []float32
	for _, i := range border(r.Grid) {
		if r.inside[i] {
			onEdge = append(onEdge, values[i])
		}
	}
	slices.Sort(onEdge)
	value, slack := quantile(onEdge, 0.5), tolerance*(quantile(all, 0.99)-quantile(all, 0.01))
	near := where(r.Grid, func(i int) bool { return r.inside[i] && math.Abs(float64(values[i])-value) <= slack })
	if r.borderShare(near) < leastBorder {
		return
	}
	filled := make([]bool, r.Sites())
	for _, part := range regions(r.Grid, near) {
		part.mark(filled, part.touchesBorder(r.Grid))
	}

	if r.isFilling([][]float32{values}, filled, float32(value)) {
		if lossy {
			filled = grown(r.Grid, filled, 1) // compression blurs the rim
		}
		r.leaveOut(filled, float32(value))
		r.leaveOutSpecks()
	}
}

// leaveOutSpecks removes the pieces of cortex that are tiny beside the largest, such as a picture's lettering.
func (r *reading) leaveOutSpecks() {
	pieces := regions(r.Grid, r.inside)
	for _, piece := range pieces {
		if 200*len(piece.pixels) < len(pieces[0].pixels) {
			piece.mark(r.inside, false)
		}
	}
}
