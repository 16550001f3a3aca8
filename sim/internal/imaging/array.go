package imaging

import (
	"fmt"
	"image"
	"slices"
	"strconv"
	"strings"

	"striate/sim"
	"striate/sim/arrayfile"
	"striate/sim/internal/core/memory"
)

// An array is a variable as layers of rows and columns.
type array struct {
	variable   arrayfile.Variable
	rows, cols int
	// re and im hold the layers. im is nil unless the array is complex.
	re, im [][]float32
	// axes are those along which the layers lie, the last one fastest.
	axes []axis
	// whole is the size of a picture before any crop.
	whole image.Point
	// cropped is the part that was kept.
	cropped image.Rectangle

	// stored are all the axes of the variable. Until the layers are read they are nil, and numbers says which of the variable's they are.
	stored  []axis
	numbers []int

	// The rest is set if the layers are sums of the variable's.

	// light is the mean of the camera's frames, and course that of each frame if the trials have several.
	light  []float32
	course *TimeCourse
	// trialCounts has the number of trials in each layer. angles has its stimulus, if those were pooled.
	trialCounts []int
	angles      []float64
	// shared says that the layers must be copied before they are changed.
	shared bool
}

// mostLayers bounds the pictures of one array.
const mostLayers = 1 << 22

// layOut gives a variable's layers their places, without reading them.
func layOut(v arrayfile.Variable, axes []axis) (*array, error) {
	y, x := sides(axes)
	a := &array{variable: v, rows: y.length, cols: x.length, whole: image.Pt(x.length, y.length), stored: axes}
	a.cropped.Max = a.whole
	a.axes = slices.DeleteFunc(slices.Clone(axes), func(along axis) bool { return along.role == axisY || along.role == axisX })
	count := elements(v) / y.length / x.length
	if count > mostLayers {
		return nil, fmt.Errorf("with the axes %s, %s has %d pictures, which is more than the limit of %d", axesText(axes), v.Name, count, mostLayers)
	}
	a.re, a.numbers = make([][]float32, count), make([]int, count)
	for i := range a.numbers {
		a.numbers[i] = i
	}
	return a, nil
}

func readArray(v arrayfile.Variable, axes []axis) (*array, error) {
	a, err := layOut(v, axes)
	if err != nil {
		return nil, err
	}
	return a, a.readWhole()
}

// bytesPerPixel is the most that filtering and measuring a map takes, beside its layers.
const bytesPerPixel = 110

// checkMemory refuses a picture that is too large to measure while some more bytes are held.
func (a *array) checkMemory(held float64) error {
	const leastChecked = 16e6 // asking the system costs more than a small map does
	if need := held + bytesPerPixel*float64(a.rows)*float64(a.cols); need > leastChecked {
		if room := memory.Available(); need > room {
			return fmt.Errorf("measuring %s (%s) needs about %s of memory, and %s is available; --crop reads a part of it",
				a.variable.Name, describe(a.variable), memory.Format(need), memory.Format(room))
		}
	}
	return nil
}

// readWhole reads the variable, and cuts the layers out of it.
func (a *array) readWhole() error {
	// The values are held as they are read, and again as layers.
	parts := 1 + indicator(strings.HasPrefix(a.variable.Type, "complex"))
	if err := a.checkMemory(4 * parts * (float64(elements(a.variable)) + float64(len(a.numbers)*a.rows*a.cols))); err != nil {
		return err
	}
	values, err := a.variable.Read()
	if err != nil {
		return fmt.Errorf("%s: %w", a.variable.Name, err)
	}
	a.re, a.im = a.cutLayers(values.Re), a.cutLayers(values.Im)
	return nil
}

func (a *array) cutLayers(values []float32) (layers [][]float32) {
	y, x := sides(a.stored)
	size := a.rows * a.cols
	for i := 0; i < len(a.numbers) && values != nil; i++ {
		start, number := a.cropped.Min.Y*y.stride+a.cropped.Min.X*x.stride, a.numbers[i]
		for _, along := range slices.Backward(a.stored) {
			if along.role != axisY && along.role != axisX {
				start, number = start+number%along.length*along.stride, number/along.length
			}
		}
		if x.stride == 1 && y.stride == a.cols {
			layers = append(layers, values[start:][:size:size])
			continue
		}
		layer := make([]float32, 0, size)
		for row := range a.rows {
			for col := range a.cols {
				layer = append(layer, values[start+row*y.stride+col*x.stride])
			}
		}
		layers = append(layers, layer)
	}
	return layers
}

func (a *array) isComplex() bool { return strings.HasPrefix(a.variable.Type, "complex") }

// place is a layer's index along one of the array's axes.
func (a *array) place(layer, along int) int {
	for _, faster := range a.axes[along+1:] {
		layer /= faster.length
	}
	return layer % a.axes[along].length
}

// take keeps the layers at one index along an axis, and removes that axis. They must not have been read yet.
func (a *array) take(along, index int) {
	var kept []int
	for i, number := range a.numbers {
		if a.place(i, along) == index {
			kept = append(kept, number)
		}
	}
	a.re, a.numbers, a.axes = a.re[:len(kept)], kept, slices.Delete(a.axes, along, along+1)
}

// crop keeps a part of every layer, whether that has been read or not.
func (a *array) crop(part image.Rectangle) {
	for _, layers := range [][][]float32{a.re, a.im} {
		for i, layer := range layers {
			layers[i] = nil
			for row := part.Min.Y; row < part.Max.Y && layer != nil; row++ {
				layers[i] = append(layers[i], layer[row*a.cols:][part.Min.X:part.Max.X]...)
			}
		}
	}
	a.rows, a.cols, a.cropped = part.Dy(), part.Dx(), part
}

// takeAlpha removes a picture's opacity and returns it, or nil if it has none.
func (a *array) takeAlpha() []float32 {
	if len(a.axes) != 1 || a.axes[0].role != axisColour || len(a.re)%2 == 1 {
		return nil
	}
	alpha := a.re[len(a.re)-1]
	a.re = a.re[:len(a.re)-1]
	if a.axes[0].length--; len(a.re) == 1 {
		a.axes = nil
	}
	return alpha
}

// isColour tells whether the layers are the red, green and blue of one picture.
func (a *array) isColour() bool {
	return len(a.axes) == 1 && a.axes[0].role == axisColour && len(a.re) == 3
}

// chooseChannel keeps one channel. Where channels are all that an array has, they are its
// layers unless one is asked for, since many programs label a plain stack so.
func (r *reading) chooseChannel() error {
	a, chosen := r.array, r.given.Channel
	along := max(findAxis(a.axes, axisChannel), findAxis(a.axes, axisColour))
	if along < 0 && chosen > 0 && len(a.axes) == 1 && a.axes[0].role == axisLayer {
		along = 0
	}
	switch {
	case along < 0 && chosen > 1:
		return fmt.Errorf("channel %d was asked for, and %s has no axis of channels; name one with --axes", chosen, a.variable.Name)
	case along < 0, chosen == 0 && len(a.axes) == 1:
		return nil
	case chosen > a.axes[along].length:
		return fmt.Errorf("channel %d was asked for, and %s has %d", chosen, a.variable.Name, a.axes[along].length)
	case chosen > 0:
		r.say("channel %d of %d", chosen, a.axes[along].length)
		a.take(along, chosen-1)
		return nil
	}
	question := &sim.Ambiguity{Question: fmt.Sprintf("%s has %d channels", a.variable.Name, a.axes[along].length), Param: "channel"}
	for i := range min(a.axes[along].length, mostListed) {
		question.Candidates = append(question.Candidates, sim.Candidate{Value: strconv.Itoa(i + 1), Description: fmt.Sprintf("channel %d alone", i+1)})
	}
	return question
}

func (r *reading) crop() error {
	if r.given.Crop == "" {
		return nil
	}
	var n []int
	for _, field := range strings.FieldsFunc(r.given.Crop, func(c rune) bool { return c == ',' || c == ' ' }) {
		whole, err := strconv.ParseInt(field, 10, 32)
		if err != nil {
			n = nil
			break
		}
		n = append(n, int(whole))
	}
	if len(n) != 4 || min(n[2], n[3]) < leastSide {
		return fmt.Errorf("the crop %q must be four whole numbers, X,Y,WIDTH,HEIGHT, with at least %d pixels a side", r.given.Crop, leastSide)
	}
	part := image.Rect(n[0], n[1], n[0]+n[2], n[1]+n[3])
	if !part.In(r.array.cropped) {
		return fmt.Errorf("the crop %s reaches beyond the picture, which is %d pixels wide and %d high", r.given.Crop, r.array.cols, r.array.rows)
	}
	r.array.crop(part)
	r.say("cropped to %d by %d pixels from %d, %d", n[2], n[3], n[0], n[1])
	return nil
}
