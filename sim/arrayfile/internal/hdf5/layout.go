package hdf5

import (
	"fmt"

	"striate/sim/arrayfile/internal/elements"
)

// The classes of layout.
const (
	layoutCompact = iota
	layoutContiguous
	layoutChunked
	layoutVirtual
)

// A layout says where a dataset's elements are.
type layout struct {
	class   int
	compact []byte
	// address is that of contiguous data, or of the B-tree of chunks.
	address uint64
	// chunk is the shape of a chunk, followed by the bytes in an element.
	chunk []int
}

func parseLayout(c *cursor) (layout, error) {
	version := c.number(1)
	if version == 1 || version == 2 {
		return parseOldLayout(c)
	}
	if version != 3 && version != 4 {
		return layout{}, Unsupported(fmt.Sprintf("data layout version %d", version))
	}
	l := layout{class: c.number(1)}
	switch {
	case l.class == layoutCompact:
		l.compact = c.take(c.number(2))
	case l.class == layoutContiguous:
		l.address = c.address()
	case l.class == layoutChunked && version == 3:
		rank := c.number(1)
		l.address = c.address()
		l.chunk = lengths(c, rank, 4)
	case l.class == layoutChunked:
		return l, newChunkIndex(c)
	case l.class == layoutVirtual:
		return l, Unsupported("a virtual layout")
	default:
		return l, damaged("data layout")
	}
	return l, c.check("data layout")
}

func parseOldLayout(c *cursor) (layout, error) {
	rank := c.number(1)
	l := layout{class: c.number(1)}
	c.take(5)
	if l.class != layoutCompact {
		l.address = c.address()
	}
	l.chunk = lengths(c, rank, 4)
	if l.class == layoutCompact {
		l.compact = c.take(c.number(4))
	}
	if l.class > layoutChunked {
		return l, damaged("data layout")
	}
	return l, c.check("data layout")
}

// newChunkIndex names the index that a version 4 layout uses in place of a version 1 B-tree.
func newChunkIndex(c *cursor) error {
	c.take(1) // flags
	c.take(c.number(1) * c.number(1))
	names := []string{"single-chunk", "implicit", "fixed-array", "extensible-array", "version 2 B-tree"}
	index := c.number(1)
	if index < 1 || index > len(names) {
		return damaged("data layout")
	}
	return Unsupported("the " + names[index-1] + " chunk index of HDF5 1.10")
}

func lengths(c *cursor, rank, size int) []int {
	var shape []int
	for range rank {
		shape = append(shape, c.number(size))
	}
	return shape
}

func parseDataspace(c *cursor) ([]int, error) {
	const null = 2
	version := c.number(1)
	rank := c.number(1)
	c.take(1) // flags
	switch {
	case version < 1 || version > 2 || rank > elements.MostAxes:
		return nil, damaged("dataspace")
	case version == 1:
		c.take(5)
	case c.number(1) == null:
		return []int{0}, nil
	}
	shape := lengths(c, rank, c.space.lengthSize)
	return shape, c.check("dataspace")
}

// parseFill returns the bytes of the element that stands for unwritten data, or none for zero.
func parseFill(s space, o *Object) []byte {
	c := s.cursor(o.messages[messageFill])
	defined := true
	switch c.number(1) {
	case 0:
		c = s.cursor(o.messages[messageOldFill])
	case 1, 2:
		c.take(2) // when to allocate and when to fill
		defined = c.number(1) != 0
	default:
		defined = c.number(1)&0x20 != 0
	}
	if !defined {
		return nil
	}
	return c.take(c.number(4))
}
