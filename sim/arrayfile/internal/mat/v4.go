package mat

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"

	"striate/sim/arrayfile/internal/content"
	"striate/sim/arrayfile/internal/elements"
	"striate/sim/arrayfile/internal/listing"
)

const (
	v4HeaderBytes   = 20
	v4MostNameBytes = 256
)

// The forms of a v4 matrix.
const (
	v4Full = iota
	v4Text
	v4Sparse
)

// A v4Matrix is a header, a name, the real part and perhaps an imaginary part.
type v4Matrix struct {
	form, rows, columns, nameBytes int
	isComplex                      bool
	// foreign marks the number formats of the VAX and the Cray.
	foreign bool
	data    column
}

// parseV4 reads a header, whose first field has the decimal digits machine, 0, precision and form.
func parseV4(raw []byte) (v4Matrix, bool) {
	precisions := []int{miDouble, miSingle, miInt32, miInt16, miUint16, miUint8}
	for _, bigEndian := range []bool{false, true} {
		fields := int32s(raw[:v4HeaderBytes], bigEndian)
		code := fields[0]
		m := v4Matrix{form: code % 10, rows: fields[1], columns: fields[2], isComplex: fields[3] == 1, nameBytes: fields[4]}
		known := code >= 0 && code < 5000 && code/10%100 < len(precisions) && m.form <= v4Sparse
		sized := m.rows >= 0 && m.columns >= 0 && m.nameBytes > 1 && m.nameBytes <= v4MostNameBytes
		if known && sized && (fields[3] == 0 || m.isComplex) {
			m.foreign = code >= 2000
			m.data.element = storedType(precisions[code/10%100], bigEndian)
			return m, true
		}
	}
	return v4Matrix{}, false
}

func recognisesV4(head []byte) bool {
	if len(head) < v4HeaderBytes {
		return false
	}
	m, ok := parseV4(head)
	if !ok || len(head) < v4HeaderBytes+m.nameBytes {
		return false
	}
	name, _, ended := bytes.Cut(head[v4HeaderBytes:][:m.nameBytes], []byte{0})
	return ended && len(name) > 0 && !bytes.ContainsFunc(name, func(r rune) bool { return r < ' ' || r > '~' })
}

func readV4(file io.ReaderAt, size int64) (*content.File, error) {
	list := listing.New("MAT v4")
	for at := int64(0); at < size && !list.Full(); {
		raw, err := elements.BytesAt(file, at, v4HeaderBytes)
		if err != nil {
			return nil, err
		}
		m, ok := parseV4(raw)
		if !ok {
			return nil, fmt.Errorf("it has a damaged header at byte %d", at)
		}
		if m.foreign {
			return nil, errors.New("it uses VAX or Cray numbers, which this reader does not support")
		}
		if raw, err = elements.BytesAt(file, at+v4HeaderBytes, m.nameBytes); err != nil {
			return nil, err
		}
		m.data.file = file
		m.data.start = at + v4HeaderBytes + int64(m.nameBytes)
		width := m.data.element.Size
		if m.isComplex {
			width *= 2
		}
		if err := elements.Fits([]int{m.rows, m.columns}, width, size-m.data.start); err != nil {
			return nil, err
		}
		if name := terminated(raw); list.Visit(name, 0) {
			m.add(list, name)
		}
		at = m.data.start + int64(m.rows)*int64(m.columns)*int64(width)
	}
	return list.File()
}

func (m v4Matrix) add(list *listing.List, name string) {
	// Every v4 matrix is double to MATLAB, however narrowly it is stored.
	element := elements.Type{Kind: elements.Float, Size: 8, Complex: m.isComplex}
	switch m.form {
	case v4Text:
		list.Skip(name, isText)
	case v4Full:
		list.Add(variable(name, []int{m.rows, m.columns}, element, m.readFull), nil)
	case v4Sparse:
		shape, err := m.sparseShape()
		if err != nil {
			list.Fail(name, err)
			return
		}
		element.Complex = m.columns == 4
		_, fault := content.Elements(m.rows - 1)
		list.Add(variable(name, shape, element, func() (content.Values, error) { return m.readSparse(shape) }), fault)
	}
}

// from returns the stored numbers from a row and column on.
func (m v4Matrix) from(i, j int) column {
	c := m.data
	c.start += (int64(j)*int64(m.rows) + int64(i)) * int64(c.element.Size)
	return c
}

func (m v4Matrix) readFull() (content.Values, error) {
	values := elements.Zeros(m.rows*m.columns, m.isComplex)
	err := m.data.read(values.Re, m.rows, m.columns)
	if err == nil && m.isComplex {
		err = m.from(0, m.columns).read(values.Im, m.rows, m.columns)
	}
	return values, err
}

// sparseShape reads the last line of a sparse matrix's table. The other lines are row, column, real and imaginary.
func (m v4Matrix) sparseShape() ([]int, error) {
	if m.rows < 1 || m.columns < 3 || m.columns > 4 {
		return nil, errSparse
	}
	shape := make([]int, 2)
	for j := range shape {
		n, err := m.from(m.rows-1, j).indices(1)
		if err != nil {
			return nil, err
		}
		if !isIndex(n[0], math.MaxInt32) {
			return nil, errSparse
		}
		shape[j] = int(n[0])
	}
	return shape, nil
}

func (m v4Matrix) readSparse(shape []int) (content.Values, error) {
	count := m.rows - 1
	entries := elements.Zeros(count, m.columns == 4)
	rows, rowsErr := m.from(0, 0).indices(count)
	columns, columnsErr := m.from(0, 1).indices(count)
	err := cmp.Or(rowsErr, columnsErr, m.from(0, 2).read(entries.Re, count))
	if err == nil && entries.Im != nil {
		err = m.from(0, 3).read(entries.Im, count)
	}
	if err != nil {
		return content.Values{}, err
	}
	dense := elements.Zeros(shape[0]*shape[1], entries.Im != nil)
	for k := range count {
		if !isIndex(rows[k]-1, shape[0]) || !isIndex(columns[k]-1, shape[1]) {
			return content.Values{}, errSparse
		}
		place(dense, int(rows[k]-1)*shape[1]+int(columns[k]-1), entries, k)
	}
	return dense, nil
}

func terminated(raw []byte) string {
	text, _, _ := bytes.Cut(raw, []byte{0})
	return string(text)
}
