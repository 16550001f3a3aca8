package view

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"striate/sim/internal/core/param"
)

// A DrawnMask declares a mask that is drawn over a view, and kept as [MaskEdits] in a text parameter.
type DrawnMask struct {
	Param, Title, Help string
	// Threshold says what a threshold does, with a verb for its percentage, as in "Keep the brightest %g%%".
	Threshold string
	// Percentages are the thresholds worth offering.
	Percentages []float64
}

// A MaskAction is the word with which an edit of a mask is written.
type MaskAction string

// The actions.
const (
	MaskDraw      MaskAction = "draw"
	MaskErase     MaskAction = "erase"
	MaskOutline   MaskAction = "outline"
	MaskThreshold MaskAction = "threshold"
	MaskInvert    MaskAction = "invert"
)

// A MaskEdit is one step in the making of a mask.
type MaskEdit struct {
	Action MaskAction
	// Path is that of a stroke or an outline, and Width that of a stroke, in the coordinates of the view's axes.
	Path  []Point
	Width float64
	// Percent is that of a threshold.
	Percent float64
}

// MaskEdits make a mask, in order. They are written as in "outline 5,5 90,5 50,80; erase 6 20,30 40,35; threshold 80%; invert".
type MaskEdits []MaskEdit

// With adds an edit to a copy. A threshold takes the place of an earlier one, so that the strokes made since still hold.
func (edits MaskEdits) With(edit MaskEdit) MaskEdits {
	edits = slices.Clone(edits)
	for i, earlier := range slices.Backward(edits) {
		if edit.Action == MaskThreshold && earlier.Action == MaskThreshold {
			edits[i] = edit
			return edits
		}
	}
	return append(edits, edit)
}

// String is the text that [ParseMaskEdits] reads.
func (edits MaskEdits) String() string {
	texts := make([]string, len(edits))
	for i, edit := range edits {
		words := []string{string(edit.Action)}
		switch edit.Action {
		case MaskDraw, MaskErase:
			words = append(words, param.FormatNumber(edit.Width))
		case MaskThreshold:
			words = append(words, param.FormatNumber(edit.Percent)+"%")
		}
		for _, at := range edit.Path {
			words = append(words, param.FormatNumber(at.X)+","+param.FormatNumber(at.Y))
		}
		texts[i] = strings.Join(words, " ")
	}
	return strings.Join(texts, "; ")
}

// ParseMaskEdits reads edits that have semicolons or line breaks between them.
func ParseMaskEdits(text string) (MaskEdits, error) {
	var edits MaskEdits
	for part := range strings.FieldsFuncSeq(text, func(c rune) bool { return c == ';' || c == '\n' }) {
		words := strings.Fields(part)
		if len(words) == 0 {
			continue
		}
		edit, err := parseMaskEdit(MaskAction(words[0]), words[1:])
		if err != nil {
			return nil, fmt.Errorf("step %d: %w", len(edits)+1, err)
		}
		edits = append(edits, edit)
	}
	return edits, nil
}

// furthestPixel bounds widths and coordinates, far beyond any picture.
const furthestPixel = 1e6

func parseMaskEdit(action MaskAction, words []string) (edit MaskEdit, err error) {
	switch edit.Action = action; action {
	case MaskDraw, MaskErase:
		if len(words) > 1 {
			edit.Width, err = param.ParseNumber(words[0])
		}
		if err != nil || !(edit.Width > 0 && edit.Width <= furthestPixel) {
			return edit, fmt.Errorf("%s takes a width in pixels and then one or more points, as in \"%[1]s 6 20,30 40,35\"", action)
		}
		edit.Path, err = parsePath(words[1:])
	case MaskOutline:
		if edit.Path, err = parsePath(words); err == nil && len(words) < 3 {
			err = errors.New(`outline takes three or more points, as in "outline 5,5 90,5 50,80"`)
		}
	case MaskThreshold:
		digits, isPercent := strings.CutSuffix(strings.Join(words, " "), "%")
		if edit.Percent, err = param.ParseNumber(digits); err != nil || !isPercent || edit.Percent <= 0 || edit.Percent >= 100 {
			err = errors.New(`threshold takes a percentage between 0 and 100, as in "threshold 10%"`)
		}
	case MaskInvert:
		if len(words) > 0 {
			err = errors.New("invert takes nothing after it; put a semicolon before the next step")
		}
	default:
		err = fmt.Errorf("%q is not one of draw, erase, outline, threshold and invert", action)
	}
	return edit, err
}

func parsePath(words []string) ([]Point, error) {
	path := make([]Point, len(words))
	for i, word := range words {
		across, down, _ := strings.Cut(word, ",")
		x, badX := param.ParseNumber(across)
		y, badY := param.ParseNumber(down)
		if badX != nil || badY != nil || max(math.Abs(x), math.Abs(y)) > furthestPixel {
			return nil, fmt.Errorf("%q is not a point; write X,Y in pixels with no space, and a semicolon before the next step", word)
		}
		path[i] = Point{x, y}
	}
	return path, nil
}

// DistanceTo is the distance to the nearest point of the straight line between two others.
func (p Point) DistanceTo(from, to Point) float64 {
	dx, dy, x, y := to.X-from.X, to.Y-from.Y, p.X-from.X, p.Y-from.Y
	along := 0.0
	if dx != 0 || dy != 0 {
		along = max(0, min((x*dx+y*dy)/(dx*dx+dy*dy), 1))
	}
	return math.Hypot(x-along*dx, y-along*dy)
}
