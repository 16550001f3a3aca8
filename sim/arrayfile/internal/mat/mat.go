// Package mat reads the numeric arrays in MATLAB's MAT files, from v4 to v7.3.
//
// It is written here because no pure-Go module for the format was available to build against.
//
// Shapes are as MATLAB shows them, except that a 1×1 array is a scalar and has none. An array inside a container has
// a path: "s/field" in a struct, "c/2" in a cell array and "s/2/field" in a struct array, where the number is MATLAB's
// linear index. Sparse matrices are made dense.
package mat

import (
	"errors"
	"io"
	"math"
	"slices"
	"strconv"

	"striate/sim/arrayfile/internal/content"
	"striate/sim/arrayfile/internal/elements"
)

// The header of every version after 4 ends in a version number and a mark of the byte order.
const (
	headerBytes = 128
	version5    = 0x0100
	version73   = 0x0200
)

// Why a variable is skipped.
const (
	isText     = "it is text"
	isFunction = "it is a function handle"
	isObject   = "it is a MATLAB object"
)

// Recognises reports whether a file starts as a MAT file does. Version 4 has no signature,
// so for it the test is a plausible first header and name.
func Recognises(head []byte) bool {
	version, _ := parseHeader(head)
	return version == version5 || version == version73 || recognisesV4(head)
}

// Read lists the numeric arrays in a MAT file.
func Read(file io.ReaderAt, size int64) (*content.File, error) {
	head, err := elements.BytesAt(file, 0, int(max(0, min(size, 1024))))
	if err != nil {
		return nil, err
	}
	switch version, bigEndian := parseHeader(head); {
	case version == version5:
		return readV5(file, size, bigEndian)
	case version == version73:
		return readV73(file, size)
	case recognisesV4(head):
		return readV4(file, size)
	}
	return nil, errors.New("it is truncated or is not a MAT file: it has no whole header")
}

func parseHeader(head []byte) (version int, bigEndian bool) {
	// The text is never zero in its first four bytes, and a v4 header always is somewhere.
	if len(head) < headerBytes || slices.Contains(head[:4], 0) {
		return 0, false
	}
	switch string(head[126:128]) {
	case "IM":
		return int(head[125])<<8 | int(head[124]), false
	case "MI":
		return int(head[124])<<8 | int(head[125]), true
	}
	return 0, false
}

func variable(name string, shape []int, element elements.Type, read func() (content.Values, error)) content.Variable {
	if isSingle(shape) {
		shape = nil
	}
	return content.Variable{Name: name, Shape: slices.Clone(shape), Type: element.Name(), Read: read}
}

func isSingle(shape []int) bool {
	return !slices.ContainsFunc(shape, func(n int) bool { return n != 1 })
}

func indexed(name string, i int) string {
	return name + "/" + strconv.Itoa(i+1)
}

// int32s decodes the signed 32-bit fields of a header.
func int32s(raw []byte, bigEndian bool) []int {
	t := elements.Type{Kind: elements.Int, Size: 4, BigEndian: bigEndian}
	numbers := make([]int, len(raw)/4)
	for i := range numbers {
		numbers[i] = int(t.Number(raw[4*i:]))
	}
	return numbers
}

// A column is numbers stored one after another: the real or imaginary part of an array, or a list of indices.
type column struct {
	file    io.ReaderAt
	start   int64
	element elements.Type
}

func (c column) scatter(sink elements.Sink, shape ...int) error {
	source := io.NewSectionReader(c.file, c.start, math.MaxInt64-c.start)
	return elements.Scatter(sink, source, c.element.Size, 0, elements.ColumnMajor(shape...))
}

func (c column) read(part []float32, shape ...int) error {
	return c.scatter(c.element.Into(content.Values{Re: part}), shape...)
}

func (c column) indices(count int) ([]float64, error) {
	numbers := make([]float64, count)
	return numbers, c.scatter(c.element.IntoExact(numbers), count)
}
