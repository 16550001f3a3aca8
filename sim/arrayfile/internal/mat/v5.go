package mat

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"striate/sim/arrayfile/internal/content"
	"striate/sim/arrayfile/internal/elements"
	"striate/sim/arrayfile/internal/listing"
)

// The classes of array. Those from double to uint64 are numeric.
const (
	mxCell     = 1
	mxStruct   = 2
	mxObject   = 3
	mxChar     = 4
	mxSparse   = 5
	mxDouble   = 6
	mxUint64   = 15
	mxFunction = 16
	mxOpaque   = 17
)

const (
	// mostListingBytes bounds what is inflated to find the members of structs and cells, which have no index.
	mostListingBytes = 4 << 30
	mostFieldBytes   = 1 << 20
	mostNameBytes    = 4096
)

// An arrayHeader is what every array starts with.
type arrayHeader struct {
	class                int
	isComplex, isLogical bool
	shape                []int
	name                 string
}

// A v5Walker lists the arrays of a v5, v6 or v7 file.
type v5Walker struct {
	list *listing.List
	// packet holds the present variable, if that is compressed.
	packet *packet
	// inflated is the number of bytes inflated for earlier variables.
	inflated int64
}

func readV5(file io.ReaderAt, size int64, bigEndian bool) (*content.File, error) {
	w := v5Walker{list: listing.New("MAT v5")}
	compressed := false
	top := &sequence{file: file, bigEndian: bigEndian, at: headerBytes, end: size}
	for i := 1; top.at < size && !w.list.Full(); i++ {
		t, err := top.next()
		if err != nil {
			return nil, err
		}
		compressed = compressed || t.code == miCompressed
		w.topLevel(top, t, fmt.Sprintf("variable %d", i))
	}
	result, err := w.list.File()
	if err == nil && compressed {
		// Compression is all that shows which of the three versions wrote a file.
		result.Format = "MAT v7"
	}
	return result, err
}

// topLevel lists one variable, which goes by label until its name is known.
func (w *v5Walker) topLevel(s *sequence, t tag, label string) {
	if !w.list.Visit(label, 0) {
		return
	}
	w.packet = nil
	var err error
	if t.code == miCompressed {
		w.packet = &packet{file: s.file, start: t.start, size: t.size}
		stream := &inflater{packet: w.packet}
		defer func() { w.inflated += stream.at }()
		s = &sequence{file: stream, bigEndian: s.bigEndian, end: t.size * elements.MostInflation}
		t, err = s.next()
	}
	if err == nil {
		err = w.array(s, t, label, 0)
	}
	if err != nil {
		w.list.Fail(label, err)
	}
}

// array lists what is in one element. It returns an error only if it could not get as far as the array's name.
func (w *v5Walker) array(outer *sequence, t tag, name string, depth int) error {
	if t.code != miMatrix {
		return fmt.Errorf("it has an element of type %d where an array should be", t.code)
	}
	if t.size == 0 {
		// An unset cell or field is written with no header.
		w.list.Add(empty(name, []int{0, 0}, elements.Type{Kind: elements.Float, Size: 8}), nil)
		return nil
	}
	s := outer.inside(t)
	h, err := readArrayHeader(s)
	if err != nil {
		return err
	}
	if depth == 0 {
		if h.name == "" {
			return nil // MATLAB's own store for the insides of objects
		}
		name = h.name
	}
	switch {
	case h.class == mxCell:
		err = w.cell(s, h, name, depth)
	case h.class == mxStruct:
		err = w.structure(s, h, name, depth)
	case h.class >= mxSparse && h.class <= mxUint64:
		a := v5Array{arrayHeader: h, parts: *s, packet: w.packet}
		v := variable(name, h.shape, h.element(), a.read)
		if h.class != mxSparse {
			v.Scan = a.scan
		}
		w.list.Add(v, a.check(s))
	case h.class == mxChar:
		w.list.Skip(name, isText)
	case h.class == mxFunction:
		w.list.Skip(name, isFunction)
	case h.class == mxObject || h.class == mxOpaque:
		noteObject(w.list, name, objectClass(s, h))
	default:
		w.list.Unreadable(name, fmt.Sprintf("it has the unknown class %d", h.class))
	}
	if err != nil {
		w.list.Fail(name, err)
	}
	return nil
}

func readArrayHeader(s *sequence) (arrayHeader, error) {
	flags, err := s.integers(2)
	if err != nil {
		return arrayHeader{}, err
	}
	h := arrayHeader{class: flags[0] & 0xff, isComplex: flags[0]&0x800 != 0, isLogical: flags[0]&0x200 != 0}
	if h.class != mxOpaque {
		if h.shape, err = s.integers(elements.MostAxes); err != nil {
			return h, err
		}
		if slices.Min(h.shape) < 0 {
			return h, fmt.Errorf("it declares an array of the impossible shape %v", h.shape)
		}
	}
	name, err := s.bytes(mostNameBytes)
	h.name = terminated(name)
	return h, err
}

func (w *v5Walker) cell(s *sequence, h arrayHeader, name string, depth int) error {
	count, err := content.Elements(h.shape...)
	for i := 0; i < count && err == nil && !w.list.Full(); i++ {
		err = w.member(s, indexed(name, i), depth+1)
	}
	return err
}

func (w *v5Walker) structure(s *sequence, h arrayHeader, name string, depth int) error {
	count, err := content.Elements(h.shape...)
	if err != nil {
		return err
	}
	width, err := s.integers(1)
	if err != nil {
		return err
	}
	fields, err := s.bytes(mostFieldBytes)
	if err != nil || len(fields) == 0 {
		return err
	}
	if width[0] < 1 || width[0] > mostNameBytes || len(fields)%width[0] != 0 {
		return errors.New("it has damaged field names")
	}
	for i := range count {
		prefix := name
		if count > 1 {
			prefix = indexed(name, i)
		}
		for field := range slices.Chunk(fields, width[0]) {
			if err := w.member(s, prefix+"/"+terminated(field), depth+1); err != nil || w.list.Full() {
				return err
			}
		}
	}
	return nil
}

func (w *v5Walker) member(s *sequence, name string, depth int) error {
	if w.packet != nil && w.inflated+s.at > mostListingBytes {
		return fmt.Errorf("listing the rest of it would inflate more than the limit of %d GiB", mostListingBytes>>30)
	}
	t, err := s.next()
	if err != nil || !w.list.Visit(name, depth) {
		return err
	}
	return w.array(s, t, name, depth)
}

func empty(name string, shape []int, element elements.Type) content.Variable {
	return variable(name, shape, element, func() (content.Values, error) { return elements.Zeros(0, element.Complex), nil })
}
