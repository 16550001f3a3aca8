package hdf5

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"striate/sim/arrayfile/internal/content"
	"striate/sim/arrayfile/internal/elements"
)

const errShared = Unsupported("a shared message")

// A Dataset is an array whose values have not been read.
type Dataset struct {
	// Shape is in HDF5's order, with the fastest axis last.
	Shape   []int
	Element elements.Type

	// greatest is the shape that it may grow to.
	greatest []int
	space    space
	class    int
	layout   layout
	filters  []filter
	fill     []byte
	packing  packing
}

// Dataset describes an object that is not a group.
func (f *File) Dataset(o *Object) (*Dataset, error) {
	if o.shared {
		return nil, errShared
	}
	if o.messages[messageDatatype] != nil && o.messages[messageDataspace] == nil {
		return nil, noNumbers("it is a named datatype")
	}
	if o.messages[messageExternal] != nil {
		return nil, Unsupported("external storage")
	}
	s := f.meter.space
	datatype, err := f.datatypeOf(o)
	if err != nil {
		return nil, err
	}
	d, err := describe(s, datatype, o.messages[messageDataspace])
	if err != nil || d.class == classString {
		return d, err
	}
	if d.layout, err = parseLayout(s.cursor(o.messages[messageLayout])); err != nil {
		return nil, err
	}
	if d.filters, err = parseFilters(s.cursor(o.messages[messageFilters])); err != nil {
		return nil, err
	}
	d.fill = parseFill(s, o)
	return d, nil
}

// datatypeOf gives an object's datatype message, following a reference to a named datatype.
func (f *File) datatypeOf(o *Object) ([]byte, error) {
	if o.namedType == nil {
		return o.messages[messageDatatype], nil
	}
	const inAnotherHeader = 2
	c := f.meter.cursor(o.namedType)
	if version, place := c.number(1), c.number(1); version != 2 && (version != 3 || place != inAnotherHeader) {
		return nil, errShared
	}
	named, err := f.Object(c.address())
	if err != nil {
		return nil, err
	}
	return named.messages[messageDatatype], nil
}

func describe(s space, datatype, dataspace []byte) (*Dataset, error) {
	d := &Dataset{space: s}
	var err error
	if d.class, d.Element, err = parseDatatype(s.cursor(datatype)); err != nil {
		return nil, err
	}
	if d.Shape, d.greatest, err = parseDataspace(s.cursor(dataspace)); err != nil {
		return nil, err
	}
	return d, nil
}

// IsReferences reports whether the dataset's numbers are the addresses of objects.
func (d *Dataset) IsReferences() bool {
	return d.class == classReference
}

// Check refuses a dataset that is too large for the limit or for the file, as far as its header shows.
func (d *Dataset) Check() error {
	if d.class == classString {
		return Unsupported("text in place of numbers")
	}
	if _, err := content.ScannedElements(d.Shape...); err != nil {
		return err
	}
	width := d.Element.Width()
	size := uint64(d.space.file.Size())
	if _, tooLarge := content.Elements(d.Shape...); tooLarge != nil && elements.Fits(d.Shape, width, int64(size)*elements.MostInflation) != nil {
		return tooLarge // most of it was never written
	}
	switch l := d.layout; {
	case len(d.fill) != 0 && len(d.fill) != width:
		return damaged("fill value")
	case l.class == layoutCompact:
		return elements.Fits(d.Shape, width, int64(len(l.compact)))
	case l.address == undefined:
		return nil
	case l.class == layoutContiguous:
		return elements.Fits(d.Shape, width, int64(size-min(size, l.address)))
	case len(l.chunk) != len(d.Shape)+1 || slices.Contains(l.chunk, 0) || l.chunk[len(d.Shape)] != width:
		return damaged("chunk shape")
	}
	_, err := content.Elements(d.layout.chunk[:len(d.Shape)]...)
	return err
}

// Values reads the dataset. If reversed is set, they are laid out for its shape backwards, as MATLAB sees it.
func (d *Dataset) Values(reversed bool) (content.Values, error) {
	if _, err := content.Elements(d.Shape...); err != nil {
		return content.Values{}, err
	}
	count, chunks, err := d.prepare(d.space.meter())
	if err != nil {
		return content.Values{}, err
	}
	values := elements.Zeros(count, d.Element.Complex)
	if err := d.scatter(d.packing.into(values, d.Element), count, d.strides(reversed), chunks); err != nil {
		return content.Values{}, err
	}
	return values, nil
}

// Scan is [Dataset.Values] piece by piece, for a real dataset.
func (d *Dataset) Scan(visit content.Visitor, reversed bool) error {
	count, chunks, err := d.prepare(d.space.meter())
	if err != nil {
		return err
	}
	if d.layout.class != layoutCompact && d.layout.address == undefined || d.layout.class == layoutChunked && !d.isCoveredBy(chunks) {
		values, err := d.Values(reversed) // what was never written has the fill value
		if err != nil {
			return fmt.Errorf("parts of it were never written, so it must be read whole, and %w", err)
		}
		visit(values.Re, 0, 1)
		return nil
	}
	sink := elements.Visiting(visit, d.Element.Width(), func(buffer content.Values) elements.Sink { return d.packing.into(buffer, d.Element) })
	if d.layout.class == layoutChunked {
		return d.scatterChunks(sink, d.strides(reversed), chunks)
	}
	return d.scatter(sink, count, d.strides(reversed), nil)
}

func (d *Dataset) isCoveredBy(chunks []chunk) bool {
	needed := 1
	for i, n := range d.Shape {
		needed *= (n + d.layout.chunk[i] - 1) / d.layout.chunk[i]
	}
	return len(chunks) == needed
}

func (d *Dataset) strides(reversed bool) []elements.Axis {
	if !reversed {
		return elements.RowMajor(d.Shape...)
	}
	shape := slices.Clone(d.Shape)
	slices.Reverse(shape)
	return elements.ColumnMajor(shape...)
}

// Indices reads, exactly and in the order stored, a dataset of no more than most indices or references.
func (d *Dataset) Indices(most int) ([]float64, error) {
	count, chunks, err := d.prepare(d.space.meter())
	if err != nil {
		return nil, err
	}
	if count > most {
		return nil, damaged("list of indices, longer than its array allows")
	}
	numbers := make([]float64, count)
	return numbers, d.scatter(d.Element.IntoExact(numbers), count, elements.RowMajor(d.Shape...), chunks)
}

// Cost is about how many bytes a read would handle. It lets a caller that reads while it lists bound its work.
func (d *Dataset) Cost() (int64, error) {
	m := d.space.meter()
	before := m.allowance
	count, chunks, err := d.prepare(m)
	if err != nil {
		return 0, err
	}
	cost := before - m.allowance + int64(count)*int64(d.Element.Width())
	for _, c := range chunks {
		cost += c.data.Size() + d.chunkBytes()
	}
	return cost, nil
}

// prepare does all the checking that can be done before the result is allocated.
func (d *Dataset) prepare(m *meter) (count int, chunks []chunk, err error) {
	if err := d.Check(); err != nil {
		return 0, nil, err
	}
	count, err = content.ScannedElements(d.Shape...)
	if err == nil && count > 0 && d.layout.class == layoutChunked && d.layout.address != undefined {
		chunks, err = d.findChunks(m)
	}
	return count, chunks, err
}

func (d *Dataset) scatter(sink elements.Sink, count int, axes []elements.Axis, chunks []chunk) error {
	width := d.Element.Width()
	switch l := d.layout; {
	case l.class == layoutCompact:
		return elements.Scatter(sink, bytes.NewReader(l.compact), width, 0, axes)
	case l.class == layoutContiguous && l.address != undefined:
		source := io.NewSectionReader(d.space.file, int64(l.address), int64(count)*int64(width))
		return elements.Scatter(sink, source, width, 0, axes)
	}
	if slices.ContainsFunc(d.fill, func(b byte) bool { return b != 0 }) {
		for at := range count {
			sink(d.fill, at, 1)
		}
	}
	return d.scatterChunks(sink, axes, chunks)
}
