package mat

import (
	"fmt"

	"striate/sim/arrayfile/internal/content"
	"striate/sim/arrayfile/internal/elements"
)

// element is the type that MATLAB shows, which may be wider than the one stored.
func (h arrayHeader) element() elements.Type {
	if h.isLogical && !h.isComplex {
		return elements.Type{Kind: elements.Bool, Size: 1}
	}
	codes := []int{miDouble, miDouble, miSingle, miInt8, miUint8, miInt16, miUint16, miInt32, miUint32, miInt64, miUint64}
	t := storedType(codes[h.class-mxSparse], false)
	t.Complex = h.isComplex
	return t
}

// A v5Array is a numeric array whose values have not been read.
type v5Array struct {
	arrayHeader
	// parts are the elements after the header.
	parts  sequence
	packet *packet
}

// check refuses what it can by looking no further than the first tag of the data.
func (a v5Array) check(s *sequence) error {
	if a.class == mxSparse {
		return checkSparse(a.shape)
	}
	_, err := a.part(s)
	return err
}

// part steps over the real or imaginary part of a full array.
func (a v5Array) part(s *sequence) (column, error) {
	count, err := content.ScannedElements(a.shape...)
	if err != nil {
		return column{}, err
	}
	c, size, err := s.column()
	if err != nil {
		return column{}, err
	}
	if size > int64(count)*int64(c.element.Size) {
		return column{}, fmt.Errorf("it is damaged: it has more data than its shape %v allows", a.shape)
	}
	return c, elements.Fits(a.shape, c.element.Size, size)
}

func (a v5Array) read() (values content.Values, err error) {
	read := a.readFull
	if a.class == mxSparse {
		read = a.readSparse
	}
	if err := a.withParts(func(s *sequence) (err error) { values, err = read(s); return err }); err != nil {
		return content.Values{}, err
	}
	return values, nil
}

func (a v5Array) scan(visit content.Visitor) error {
	return a.withParts(func(s *sequence) error {
		c, err := a.part(s)
		if err != nil {
			return err
		}
		return c.scatter(elements.Visiting(visit, c.element.Size, c.element.Into), a.shape...)
	})
}

// withParts inflates the array's parts while they are used, if need be, and then tests their checksum.
func (a v5Array) withParts(use func(*sequence) error) error {
	s, stream := a.parts, &inflater{packet: a.packet}
	if a.packet != nil {
		s.file = stream
	}
	if err := use(&s); err != nil || a.packet == nil {
		return err
	}
	return stream.verify()
}

func (a v5Array) readFull(s *sequence) (content.Values, error) {
	count, err := content.Elements(a.shape...)
	if err != nil {
		return content.Values{}, err
	}
	return a.readParts(func() ([]float32, error) {
		c, err := a.part(s)
		if err != nil {
			return nil, err
		}
		part := make([]float32, count)
		return part, c.read(part, a.shape...)
	})
}

func (a v5Array) readParts(next func() ([]float32, error)) (values content.Values, err error) {
	values.Re, err = next()
	if err == nil && a.isComplex {
		values.Im, err = next()
	}
	return values, err
}

func (a v5Array) readSparse(s *sequence) (content.Values, error) {
	rows, err := readIndices(s, a.shape[0]*a.shape[1])
	if err != nil {
		return content.Values{}, err
	}
	starts, err := readIndices(s, a.shape[1]+1)
	if err != nil {
		return content.Values{}, err
	}
	count, err := countEntries(a.shape, starts)
	if err != nil {
		return content.Values{}, err
	}
	entries, err := a.readParts(func() ([]float32, error) {
		c, size, err := s.column()
		if err != nil {
			return nil, err
		}
		if a.isLogical && size < int64(count)*int64(c.element.Size) {
			// MATLAB tags the entries of a logical matrix as doubles, but writes a byte for each.
			c.element = elements.Type{Kind: elements.Bool, Size: 1}
		}
		if err := elements.Fits([]int{count}, c.element.Size, size); err != nil {
			return nil, err
		}
		part := make([]float32, count)
		return part, c.read(part, count)
	})
	if err != nil {
		return content.Values{}, err
	}
	return densify(a.shape, starts, rows, entries)
}

// readIndices reads no more than most of an element's numbers. Any others are room reserved for growth.
func readIndices(s *sequence, most int) ([]float64, error) {
	c, size, err := s.column()
	if err != nil {
		return nil, err
	}
	return c.indices(int(min(int64(most), size/int64(c.element.Size))))
}
