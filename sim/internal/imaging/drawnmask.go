package imaging

import (
	"errors"
	"fmt"
	"image"
	"math"
	"slices"

	"striate/sim"
)

// This file makes the masks that the user has drawn over the raw picture.

// applyDrawnMasks narrows the permitted pixels to the drawn cortex, and then leaves out the drawn vessels.
func (r *reading) applyDrawnMasks() error {
	cortex, err := sim.ParseMaskEdits(r.given.DrawCortex)
	if err != nil {
		return fmt.Errorf("draw_cortex, %w", err)
	}
	vessels, err := sim.ParseMaskEdits(r.given.DrawVessels)
	if err != nil {
		return fmt.Errorf("draw_vessels, %w", err)
	}
	if len(cortex) > 0 {
		// A first stroke or outline says where the cortex is. Any other step takes from the whole picture.
		startsFull := cortex[0].Action != sim.MaskDraw && cortex[0].Action != sim.MaskOutline
		marks := drawMask(r.RawPicture.Part, cortex, startsFull, r.keepBrightest)
		if !r.narrow(marks, true) {
			return errors.New("the drawn cortex mask, draw_cortex, would leave no cortex")
		}
		r.say("the cortex is drawn, in %s", countSteps(cortex))
	}
	if len(vessels) > 0 {
		if !r.narrow(drawMask(r.RawPicture.Part, vessels, false, r.addDarkest), false) {
			return errors.New("the drawn vessel mask, draw_vessels, would cover all of the cortex")
		}
		r.say("the vessels drawn in %s are left out", countSteps(vessels))
	}
	return nil
}

func countSteps(edits sim.MaskEdits) string {
	if len(edits) == 1 {
		return "1 step"
	}
	return fmt.Sprint(len(edits), " steps")
}

// drawMask carries out some edits on a part of the uncropped picture. What a threshold does depends on the mask.
func drawMask(part image.Rectangle, edits sim.MaskEdits, startsFull bool, threshold func(marks []bool, share float64)) []bool {
	marks := slices.Repeat([]bool{startsFull}, part.Dx()*part.Dy())
	for _, edit := range edits {
		switch edit.Action {
		case sim.MaskDraw, sim.MaskErase:
			markStroke(marks, part, edit)
		case sim.MaskOutline:
			markOutline(marks, part, edit.Path)
		case sim.MaskThreshold:
			threshold(marks, edit.Percent/100)
		case sim.MaskInvert:
			marks = inverse(marks)
		}
	}
	return marks
}

// markStroke draws or erases the pixels whose middles lie within half a stroke's width of its path.
func markStroke(marks []bool, part image.Rectangle, stroke sim.MaskEdit) {
	radius := stroke.Width / 2
	for i, to := range stroke.Path {
		from := stroke.Path[max(i-1, 0)]
		box := image.Rect(int(from.X), int(from.Y), int(to.X), int(to.Y)).Inset(-int(radius) - 2).Intersect(part)
		for y := box.Min.Y; y < box.Max.Y; y++ {
			for x := box.Min.X; x < box.Max.X; x++ {
				if middle := (sim.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5}); middle.DistanceTo(from, to) <= radius {
					marks[(y-part.Min.Y)*part.Dx()+x-part.Min.X] = stroke.Action == sim.MaskDraw
				}
			}
		}
	}
}

// markOutline marks the pixels whose middles a closed path winds round, so that one drawn past its start leaves no hole.
func markOutline(marks []bool, part image.Rectangle, path []sim.Point) {
	crossings := make([]int, part.Dx()+1) // upward less downward, just before each pixel of a row
	for row := range part.Dy() {
		clear(crossings)
		y := float64(part.Min.Y+row) + 0.5
		for i, from := range path {
			if to := path[(i+1)%len(path)]; (from.Y <= y) != (to.Y <= y) {
				x := from.X + (y-from.Y)/(to.Y-from.Y)*(to.X-from.X)
				crossings[max(0, min(int(math.Ceil(x-0.5))-part.Min.X, part.Dx()))] += int(math.Copysign(1, from.Y-to.Y))
			}
		}
		turns := 0
		for col := range part.Dx() {
			if turns += crossings[col]; turns != 0 {
				marks[row*part.Dx()+col] = true
			}
		}
	}
}

// thresholdSample is the most pixels from which a threshold's level is found.
const thresholdSample = 250_000

// keepBrightest unmarks all but the brightest share of the raw picture.
func (r *reading) keepBrightest(marks []bool, share float64) {
	light := r.RawPicture.Values
	sorted := sortedSample(light, nil, thresholdSample)
	level := sorted[len(sorted)-max(1, int(math.Round(share*float64(len(sorted)))))]
	for i, v := range light {
		marks[i] = marks[i] && v >= level
	}
}

// addDarkest marks the share of the cortex that is darkest beside the cortex round it. One level
// for the whole picture would mark its dim rim, and miss the vessels in its bright middle.
func (r *reading) addDarkest(marks []bool, share float64) {
	light, radius := r.RawPicture.Values, max(3, min(r.Cols, r.Rows)/20)
	counts := boxSums(r.Grid, radius, func(i int) float64 { return indicator(r.permitted[i]) })
	sums := boxSums(r.Grid, radius, func(i int) float64 { return indicator(r.permitted[i]) * float64(light[i]) })
	darkest, _ := span(light, r.permitted)
	contrast := make([]float32, len(light))
	for i, v := range light {
		surround := sums[i] / counts[i]
		if contrast[i] = v - surround; darkest > 0 { // light is absorbed in proportion
			contrast[i] /= surround
		}
	}
	level := quantile(sortedSample(contrast, r.permitted, thresholdSample), share)
	for i, c := range contrast {
		marks[i] = marks[i] || r.permitted[i] && c < 0 && float64(c) <= level
	}
}
