// Package numpy reads NumPy's .npy and .npz files.
//
// It does not use npyio, which decodes a whole array into a slice of its stored type: a float64 stack would then take
// three times the memory of its float32 result. What is left for a library to do is a header of one line.
package numpy

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"striate/sim/arrayfile/internal/content"
	"striate/sim/arrayfile/internal/elements"
	"striate/sim/arrayfile/internal/listing"
)

const (
	npyMagic = "\x93NUMPY"
	zipMagic = "PK\x03\x04"
	// loneName is for the array of a .npy file, which has no name of its own.
	loneName = "array"
)

// Recognises reports whether a file starts like a .npy file or a zip archive, as a .npz file is.
func Recognises(head []byte) bool {
	return bytes.HasPrefix(head, []byte(npyMagic)) || bytes.HasPrefix(head, []byte(zipMagic))
}

// Read lists the arrays in a .npy or .npz file. The one in a .npy file is named "array".
func Read(file io.ReaderAt, size int64) (*content.File, error) {
	magic, err := elements.BytesAt(file, 0, len(zipMagic))
	if err != nil {
		return nil, err
	}
	if string(magic) == zipMagic {
		return readArchive(file, size)
	}
	list := listing.New("NumPy .npy")
	open := func() (io.ReadCloser, error) { return io.NopCloser(io.NewSectionReader(file, 0, size)), nil }
	if err := add(list, loneName, open, size); err != nil {
		return nil, err
	}
	return list.File()
}

func readArchive(file io.ReaderAt, size int64) (*content.File, error) {
	archive, err := zip.NewReader(file, size)
	if err != nil {
		return nil, fmt.Errorf("it is a truncated or damaged zip archive: %w", err)
	}
	isArray := func(member *zip.File) bool { return strings.HasSuffix(member.Name, ".npy") }
	if !slices.ContainsFunc(archive.File, isArray) {
		return nil, errors.New("it is a zip archive with no .npy file in it")
	}
	list := listing.New("NumPy .npz")
	for _, member := range archive.File {
		name := strings.TrimSuffix(member.Name, ".npy")
		if !list.Visit(name, 0) {
			continue
		}
		switch {
		case !isArray(member):
			list.Skip(name, "it is not a .npy file")
		case member.Flags&1 != 0:
			list.Unreadable(name, "it is encrypted")
		case member.Method != zip.Store && member.Method != zip.Deflate:
			list.Unreadable(name, fmt.Sprintf("it uses zip compression method %d, and only deflate is supported", member.Method))
		default:
			if err := add(list, name, member.Open, capacity(member, size)); err != nil {
				list.Fail(name, err)
			}
		}
	}
	return list.File()
}

// capacity is the most bytes that a member can hold, whatever the archive's directory claims.
func capacity(member *zip.File, size int64) int64 {
	room := min(member.CompressedSize64, uint64(size))
	if member.Method == zip.Deflate {
		room *= elements.MostInflation
	}
	return int64(min(room, member.UncompressedSize64))
}

// An opener starts a .npy file from its first byte.
type opener func() (io.ReadCloser, error)

func add(list *listing.List, name string, open opener, size int64) error {
	source, err := open()
	if err != nil {
		return elements.Explain(err)
	}
	defer func() { _ = source.Close() }()
	h, err := readHeader(source)
	if err != nil {
		return err
	}
	if h.unsupported == isStrings || h.unsupported == isDates {
		list.Skip(name, h.unsupported)
		return nil
	}
	if h.unsupported != "" {
		list.Unreadable(name, h.unsupported)
		return nil
	}
	variable := content.Variable{
		Name:  name,
		Shape: slices.Clone(h.shape),
		Type:  h.element.Name(),
		Read:  func() (content.Values, error) { return readValues(open, h) },
		Scan: func(visit content.Visitor) error {
			return scatter(elements.Visiting(visit, h.element.Width(), h.element.Into), open, h)
		},
	}
	list.Add(variable, elements.Fits(h.shape, h.element.Width(), size-h.length))
	return nil
}

func readValues(open opener, h header) (content.Values, error) {
	count, err := content.Elements(h.shape...)
	if err != nil {
		return content.Values{}, err
	}
	values := elements.Zeros(count, h.element.Complex)
	if err := scatter(h.element.Into(values), open, h); err != nil {
		return content.Values{}, err
	}
	return values, nil
}

func scatter(sink elements.Sink, open opener, h header) error {
	source, err := open()
	if err != nil {
		return elements.Explain(err)
	}
	defer func() { _ = source.Close() }()
	if _, err := io.CopyN(io.Discard, source, h.length); err != nil {
		return elements.Explain(err)
	}
	axes := elements.RowMajor(h.shape...)
	if h.fortranOrder {
		axes = elements.ColumnMajor(h.shape...)
	}
	if err := elements.Scatter(sink, source, h.element.Width(), 0, axes); err != nil {
		return err
	}
	return elements.Finish(source)
}
