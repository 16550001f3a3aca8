package mat

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"striate/sim/arrayfile/internal/elements"
)

// The types of data element, under the format's own names.
const (
	miInt8       = 1
	miUint8      = 2
	miInt16      = 3
	miUint16     = 4
	miInt32      = 5
	miUint32     = 6
	miSingle     = 7
	miDouble     = 9
	miInt64      = 12
	miUint64     = 13
	miMatrix     = 14
	miCompressed = 15
)

const tagBytes = 8

// storedType is invalid for a type that is not numeric.
func storedType(code int, bigEndian bool) elements.Type {
	t := elements.Type{BigEndian: bigEndian}
	switch code {
	case miInt8, miInt16, miInt32, miInt64:
		t.Kind = elements.Int
	case miUint8, miUint16, miUint32, miUint64:
		t.Kind = elements.Uint
	case miSingle, miDouble:
		t.Kind = elements.Float
	default:
		return t
	}
	t.Size = []int{0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8}[code]
	return t
}

// A tag says what a data element is and where its bytes are.
type tag struct {
	code        int
	start, size int64
}

// A sequence is the data elements between two offsets.
type sequence struct {
	file      io.ReaderAt
	bigEndian bool
	at, end   int64
}

func (s *sequence) word(offset int64) (int64, error) {
	raw, err := elements.BytesAt(s.file, offset, 4)
	if err != nil {
		return 0, err
	}
	if s.bigEndian {
		return int64(binary.BigEndian.Uint32(raw)), nil
	}
	return int64(binary.LittleEndian.Uint32(raw)), nil
}

// next steps over an element without reading its data.
func (s *sequence) next() (tag, error) {
	if s.end-s.at < tagBytes {
		return tag{}, errors.New("it is truncated or damaged: a part of it is missing")
	}
	first, err := s.word(s.at)
	if err != nil {
		return tag{}, err
	}
	// A small element packs its size beside its type, and up to four bytes of data after them.
	if size := first >> 16; size != 0 {
		if size > 4 {
			return tag{}, errors.New("it has a damaged tag")
		}
		s.at += tagBytes
		return tag{code: int(first & 0xffff), start: s.at - 4, size: size}, nil
	}
	t := tag{code: int(first), start: s.at + tagBytes}
	if t.size, err = s.word(s.at + 4); err != nil {
		return tag{}, err
	}
	if t.size > s.end-t.start {
		return tag{}, fmt.Errorf("it is truncated or damaged: a part declares %d bytes, and there is room for %d", t.size, s.end-t.start)
	}
	s.at = t.start + t.size
	if t.code != miCompressed {
		s.at += -t.size & 7
	}
	return t, nil
}

func (s *sequence) inside(t tag) *sequence {
	return &sequence{file: s.file, bigEndian: s.bigEndian, at: t.start, end: t.start + t.size}
}

// bytes reads an element of a header.
func (s *sequence) bytes(most int64) ([]byte, error) {
	t, err := s.next()
	if err != nil {
		return nil, err
	}
	if t.size > most {
		return nil, fmt.Errorf("it has a header field of %d bytes, which is more than the limit of %d", t.size, most)
	}
	return elements.BytesAt(s.file, t.start, int(t.size))
}

// integers reads an element of a header that has from one to most 32-bit fields.
func (s *sequence) integers(most int64) ([]int, error) {
	raw, err := s.bytes(4 * most)
	if err == nil && len(raw) < 4 {
		err = errors.New("it has an empty header field")
	}
	return int32s(raw, s.bigEndian), err
}

// column steps over an element of numbers, and says how many bytes it has.
func (s *sequence) column() (column, int64, error) {
	t, err := s.next()
	if err != nil {
		return column{}, 0, err
	}
	element := storedType(t.code, s.bigEndian)
	if !element.Valid() {
		return column{}, 0, fmt.Errorf("it stores its numbers in the unknown type %d", t.code)
	}
	return column{file: s.file, start: t.start, element: element}, t.size, nil
}
