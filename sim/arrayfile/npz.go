// Package arrayfile moves numeric arrays between Striate and files.
//
// It writes the NumPy format itself because npyio takes an array's shape from
// its Go type, and so cannot write a map whose size is known only at run time.
package arrayfile

import (
	"archive/zip"
	"encoding/binary"
	"fmt"
	"io"
	"iter"
	"slices"

	"striate/sim/internal/format/store"
)

// partLength is how many values are encoded at once.
const partLength = 1 << 14

// An Element is a type of number that an Array can hold.
type Element interface {
	float32 | float64 | complex64 | int32 | int64
}

// An Array is a named block of numbers, last index fastest.
type Array struct {
	Name  string
	shape []int
	count int
	descr string // NumPy's name for the element type
	write func(io.Writer) error
}

// New wraps values as an array, without copying them. With no shape it is a list.
func New[T Element](name string, values []T, shape ...int) Array {
	if shape == nil {
		shape = []int{len(values)}
	}
	a := Array{Name: name, shape: shape, count: len(values)}
	switch any(values).(type) {
	case []float32:
		a.descr = "<f4"
	case []float64:
		a.descr = "<f8"
	case []complex64:
		a.descr = "<c8"
	case []int32:
		a.descr = "<i4"
	case []int64:
		a.descr = "<i8"
	}
	a.write = func(w io.Writer) error {
		for part := range slices.Chunk(values, partLength) {
			if err := binary.Write(w, binary.LittleEndian, part); err != nil {
				return err
			}
		}
		return nil
	}
	return a
}

// Stream is a list of count values that are made only as they are written.
func Stream[T Element](name string, count int, values iter.Seq[T]) Array {
	a := New[T](name, nil, count)
	a.count = count
	a.write = func(w io.Writer) error {
		part := make([]T, 0, partLength)
		for v := range values {
			if part = append(part, v); len(part) == partLength {
				if err := binary.Write(w, binary.LittleEndian, part); err != nil {
					return err
				}
				part = part[:0]
			}
		}
		return binary.Write(w, binary.LittleEndian, part)
	}
	return a
}

// Reshaped is the array with another shape, which its values must fill.
func (a Array) Reshaped(shape ...int) Array {
	a.shape = shape
	return a
}

// Scalar wraps one number as an array with no dimensions.
func Scalar[T Element](name string, value T) Array {
	return New(name, []T{value}, []int{}...)
}

// WriteNPZ writes arrays as numpy.savez does: a zip archive of .npy files. The
// same arrays always give the same bytes.
func WriteNPZ(w io.Writer, arrays []Array) error {
	archive := zip.NewWriter(w)
	for _, a := range arrays {
		if err := a.addTo(archive); err != nil {
			return fmt.Errorf("array %s: %w", a.Name, err)
		}
	}
	return archive.Close()
}

func (a Array) checkShape() error {
	size := 1
	for _, n := range a.shape {
		size *= n
	}
	if size != a.count {
		return fmt.Errorf("%d values do not fill the shape %v", a.count, a.shape)
	}
	return nil
}

func (a Array) addTo(archive *zip.Writer) error {
	if err := a.checkShape(); err != nil {
		return err
	}
	file, err := store.BeginNPY(archive, zip.Store, a.Name, a.descr, a.shape)
	if err != nil {
		return err
	}
	return a.write(file)
}
