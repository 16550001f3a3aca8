package elements

import (
	"io"
	"slices"
)

const (
	// MostAxes is the limit of NumPy, and above that of HDF5.
	MostAxes = 64

	bufferBytes = 1 << 16
)

// An Axis is one axis of a block of stored elements.
type Axis struct {
	// Stored is its length in the file. Only the first Kept are wanted, since a chunk may overhang its array.
	Stored, Kept int
	// Stride is the step in the result for a step along it.
	Stride int
}

// RowMajor gives the axes, slowest first, of an array stored with its last index fastest.
func RowMajor(shape ...int) []Axis {
	axes := make([]Axis, len(shape))
	stride := 1
	for i, n := range slices.Backward(shape) {
		axes[i] = Axis{Stored: n, Kept: n, Stride: stride}
		stride *= n
	}
	return axes
}

// ColumnMajor gives the axes, slowest first, of an array stored with its first index fastest.
func ColumnMajor(shape ...int) []Axis {
	axes := RowMajor(shape...)
	slices.Reverse(axes)
	return axes
}

// Scatter reads a block whose elements are width bytes each, and hands each kept run to the sink.
// The block's first element belongs at the index origin.
func Scatter(sink Sink, source io.Reader, width, origin int, axes []Axis) error {
	return new(Scatterer).Scatter(sink, source, width, origin, axes)
}

// A Scatterer keeps its buffer from one block to the next.
type Scatterer struct {
	buffer []byte
}

// Scatter is as the function of that name.
func (s *Scatterer) Scatter(sink Sink, source io.Reader, width, origin int, axes []Axis) error {
	// Without its axes of length one, a vector is one long run whichever way it stands.
	axes = slices.DeleteFunc(slices.Clone(axes), func(a Axis) bool { return a.Stored == 1 })
	if len(axes) == 0 {
		axes = RowMajor(1)
	}
	left := 1
	for _, axis := range axes {
		left *= axis.Stored
	}
	fast := axes[len(axes)-1]
	rows := odometer{axes: axes[:len(axes)-1], index: make([]int, len(axes)-1), at: origin}
	batch := min(left, bufferBytes/width)
	s.buffer = slices.Grow(s.buffer, width*batch)
	column := 0
	for left > 0 {
		raw := s.buffer[:width*min(left, batch)]
		if _, err := io.ReadFull(source, raw); err != nil {
			return Explain(err)
		}
		left -= len(raw) / width
		for len(raw) > 0 {
			run := min(fast.Stored-column, len(raw)/width)
			if kept := min(run, fast.Kept-column); kept > 0 && rows.overhangs == 0 {
				sink(raw[:kept*width], rows.at+column*fast.Stride, fast.Stride)
			}
			raw = raw[run*width:]
			column += run
			if column == fast.Stored {
				column = 0
				rows.advance()
			}
		}
	}
	return nil
}

// An odometer counts through the rows of a block and tracks where each starts in the result.
type odometer struct {
	axes  []Axis
	index []int
	at    int
	// overhangs counts the axes on which the row is past the kept part.
	overhangs int
}

func (o *odometer) advance() {
	for i, axis := range slices.Backward(o.axes) {
		o.index[i]++
		o.at += axis.Stride
		if o.index[i] == axis.Kept {
			o.overhangs++
		}
		if o.index[i] < axis.Stored {
			return
		}
		o.index[i] = 0
		o.at -= axis.Stored * axis.Stride
		o.overhangs--
	}
}
