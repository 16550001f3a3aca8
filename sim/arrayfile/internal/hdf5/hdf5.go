// Package hdf5 reads the numeric arrays in HDF5 files as h5py, netCDF, MATLAB and Octave write them.
//
// It is written here because the reference library needs cgo and no pure-Go module was available to build against.
// It reads superblocks 0 to 3, both versions of object header, links and attributes however they are stored, and
// compact, contiguous and chunked data under the deflate, LZF, shuffle and Fletcher-32 filters. Anything else is named
// where it is met. The checksums of version 2 metadata are not tested.
//
// Besides Read and Recognises, it exports the objects of a file, from which package mat builds MAT v7.3.
package hdf5

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"striate/sim/arrayfile/internal/content"
	"striate/sim/arrayfile/internal/listing"
)

// Recognises reports whether a file starts as HDF5 does, at once or after a user block of 512 bytes.
// A MAT v7.3 file does so too.
func Recognises(head []byte) bool {
	return bytes.HasPrefix(head, []byte(signature)) || len(head) > 512 && bytes.HasPrefix(head[512:], []byte(signature))
}

// HasSuperblock reports whether a file is HDF5 after a user block of any size.
func HasSuperblock(file io.ReaderAt, size int64) bool {
	_, found := findSuperblock(file, size)
	return found
}

// Read lists a file's datasets by their paths, and its numeric scalar attributes as "path@attribute".
func Read(file io.ReaderAt, size int64) (*content.File, error) {
	f, err := Open(file, size)
	if err != nil {
		return nil, err
	}
	w := walker{file: f, list: listing.New("HDF5"), spacings: new([][2]float64)}
	w.attributes("", f.Root)
	if err := w.group("", f.Root, nil); err != nil {
		return nil, err
	}
	listed, err := w.list.File()
	if err == nil {
		setPixelSize(listed, *w.spacings)
	}
	return listed, err
}

// Unsupported is the error for a sound object that is not read. It completes the sentence "it uses …".
type Unsupported string

func (u Unsupported) Error() string {
	return "it uses " + string(u) + ", which this reader does not support"
}

// noNumbers is the error for a sound object that is passed over because it holds no numbers.
type noNumbers string

func (n noNumbers) Error() string {
	return string(n)
}

const (
	errText       = noNumbers("it is text")
	errReferences = noNumbers("it holds references to other objects")
)

// Report notes why an object was not listed. Only damage counts against the file.
func Report(list *listing.List, name string, err error) {
	if _, ok := errors.AsType[noNumbers](err); ok {
		list.Skip(name, err.Error())
	} else if _, ok := errors.AsType[Unsupported](err); ok {
		list.Unreadable(name, err.Error())
	} else {
		list.Fail(name, err)
	}
}

type walker struct {
	file *File
	list *listing.List
	// spacings gathers those of NWB's imaging planes.
	spacings *[][2]float64
}

func (w walker) group(prefix string, group *Object, ancestors []*Object) error {
	links, err := w.file.Links(group)
	if err != nil {
		return err
	}
	ancestors = append(ancestors, group)
	for _, link := range links {
		if w.list.Full() {
			break
		}
		name := prefix + link.Name
		if !w.list.Visit(name, len(ancestors)) {
			continue
		}
		if err := w.member(name, link, ancestors); err != nil {
			Report(w.list, name, err)
		}
	}
	return nil
}

func (w walker) member(name string, link Link, ancestors []*Object) error {
	object, err := w.file.Follow(link)
	if err != nil {
		return err
	}
	if slices.Contains(ancestors, object) {
		w.list.Skip(name, "it links back to a group that holds it")
		return nil
	}
	if isOctaveVariable(object) {
		return w.octaveVariable(name, object, len(ancestors))
	}
	if strings.HasPrefix(object.Text("NAME"), "This is a netCDF dimension but not a netCDF variable") {
		return noNumbers("it only names an axis")
	}
	defer w.attributes(name, object)
	if object.IsGroup() {
		return w.group(name+"/", object, ancestors)
	}
	d, err := w.file.Dataset(object)
	if err != nil {
		return err
	}
	v, err := d.variable(name)
	if err != nil {
		return err
	}
	if d.packing, err = w.file.packing(object, d); err != nil {
		return err
	}
	for _, note := range d.packing.notes(name) {
		w.list.Assume(note)
	}
	if d.packing.scales() && !d.Element.Complex {
		v.Type = "float64"
	}
	if v.Axes = w.file.axes(object, len(d.Shape)); v.Axes == nil && len(ancestors) > 0 {
		v.Axes = seriesAxes(name, w.file.text(ancestors[len(ancestors)-1], "neurodata_type"), len(d.Shape))
	}
	if w.list.Add(v, d.Check()); d.Check() == nil {
		if spacing, ok := w.file.gridSpacing(v, object); ok {
			*w.spacings = append(*w.spacings, spacing)
		}
	}
	return nil
}

func (d *Dataset) variable(name string) (content.Variable, error) {
	switch {
	case d.IsReferences():
		return content.Variable{}, errReferences
	case d.class == classString:
		return content.Variable{}, errText
	}
	read := func() (content.Values, error) { return d.Values(false) }
	scan := func(visit content.Visitor) error { return d.Scan(visit, false) }
	return content.Variable{Name: name, Shape: slices.Clone(d.Shape), Type: d.Element.Name(), Read: read, Scan: scan}, nil
}

func (w walker) attributes(path string, object *Object) {
	for _, a := range object.attributes {
		if w.list.Full() {
			return
		}
		name := path + "@" + a.name
		if !w.list.Visit(name, 0) || !object.IsGroup() && slices.Contains(packingAttributes, a.name) {
			continue
		}
		err := a.fault
		if a.name == unknownAttributes && err != nil {
			w.list.Unreadable(name, err.Error())
			continue
		}
		if err == nil {
			err = w.scalar(name, *a.data)
		}
		if err != nil {
			w.list.Skip(name, err.Error())
		}
	}
}

func (w walker) scalar(name string, d Dataset) error {
	if d.class != classString && slices.ContainsFunc(d.Shape, func(n int) bool { return n != 1 }) {
		return errors.New("it is an attribute that is not a scalar")
	}
	d.Shape = nil
	v, err := d.variable(name)
	if err == nil {
		w.list.Add(v, d.Check())
	}
	return err
}
