// Package content is what every reader of a file format returns.
package content

import (
	"fmt"
	"math"
)

// MostElements bounds one array. It is enough for 32 maps of 2048×2048.
const MostElements = 1 << 27

// A File is the numeric arrays that a file holds.
type File struct {
	// Format names the kind of file for people, such as "MAT v7.3".
	Format    string
	Variables []Variable
	// Skipped has a phrase for each thing that was passed over, with its name and why.
	Skipped []string
	// Unreadable has a phrase, with the name and the cause, for each numeric array or group of arrays
	// that cannot be read. These are in Skipped too. Text and other things that hold no numbers are not listed here.
	Unreadable []string
	// Assumed has a phrase for each choice that the reader made which the file does not state.
	Assumed []string
	// PixelSize is the width of a pixel in µm, or zero if the file gives none.
	PixelSize float64
	// PixelHeight is the height of a pixel in µm if that differs from its width, and otherwise zero.
	PixelHeight float64
}

// A Variable is one array, whose values are read only when they are asked for.
type Variable struct {
	// Name is unique in its file. One inside a struct, a cell or a group has its path, as in "v1/frames" or "trials/2".
	Name string
	// Shape is as its writer saw it: rows, then columns, then the rest. A scalar has none.
	Shape []int
	// Type is NumPy's name for its elements, such as "uint8", "float32", "complex128" or "bool".
	Type string
	// Channels, for a picture, names the planes of its last axis: "rgb", "rgba" or "ga" (grey and alpha).
	Channels string
	// Pages marks a first axis that counts the pages of a multi-page file.
	Pages bool
	// Axes is nil unless the file says what its axes are. It then has a word for each axis of Shape:
	// "y", "x", "channel", "frame", "condition", or "" for one that the file does not explain.
	Axes []string
	// Columns names those of a table that has a header.
	Columns []string
	Read    func() (Values, error)
	// Scan hands over a real array piece by piece, in the order in which it is stored, and so needs no
	// memory for it and knows no limit on its size. It is nil for complex arrays and in some formats.
	Scan func(Visitor) error
}

// A Visitor takes the values that belong at the indices at, at+stride, and so on. It must not keep them.
type Visitor = func(values []float32, at, stride int)

// Values are an array's elements, last index fastest, whatever the order in the file.
type Values struct {
	// Im is nil unless the array is complex.
	Re, Im []float32
}

// Elements multiplies out a shape, and refuses one that is negative or beyond the limit.
func Elements(shape ...int) (int, error) { return countUpTo(MostElements, shape) }

// ScannedElements does the same for an array that need not be held whole. A stack of pictures may then be far larger.
func ScannedElements(shape ...int) (int, error) {
	if count, err := countUpTo(1<<42, shape); err == nil && len(shape) >= 3 {
		return count, nil
	}
	return Elements(shape...)
}

func countUpTo(most float64, shape []int) (int, error) {
	count := 1.0
	for _, n := range shape {
		if n < 0 {
			return 0, fmt.Errorf("it declares an array of the impossible shape %v", shape)
		}
		count *= float64(n)
	}
	if count > most || math.IsNaN(count) {
		return 0, fmt.Errorf("it declares an array of shape %v, which is more than the limit of %.0f elements", shape, most)
	}
	return int(count), nil
}
