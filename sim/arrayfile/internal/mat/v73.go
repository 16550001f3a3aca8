package mat

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"striate/sim/arrayfile/internal/content"
	"striate/sim/arrayfile/internal/elements"
	"striate/sim/arrayfile/internal/hdf5"
	"striate/sim/arrayfile/internal/listing"
)

// A v73Walker lists the arrays of a v7.3 file, which is HDF5 with MATLAB's classes in attributes.
type v73Walker struct {
	file *hdf5.File
	list *listing.List
	// ancestors are the containers that are being listed.
	ancestors []*hdf5.Object
	// allowance is the bytes of references and shapes that may still be read.
	allowance int64
}

func readV73(file io.ReaderAt, size int64) (*content.File, error) {
	f, err := hdf5.Open(file, size)
	if err != nil {
		return nil, err
	}
	links, err := f.Links(f.Root)
	if err != nil {
		return nil, err
	}
	w := v73Walker{file: f, list: listing.New("MAT v7.3"), allowance: 1<<26 + size}
	for _, link := range links {
		if link.Name != "#refs#" && link.Name != "#subsystem#" {
			w.visit(link.Name, func() (*hdf5.Object, error) { return f.Follow(link) })
		}
	}
	return w.list.File()
}

func (w *v73Walker) visit(name string, find func() (*hdf5.Object, error)) {
	if !w.list.Visit(name, len(w.ancestors)) {
		return
	}
	object, err := find()
	if err == nil && slices.Contains(w.ancestors, object) {
		err = errors.New("it refers back to a container that holds it")
	}
	if err == nil {
		w.ancestors = append(w.ancestors, object)
		err = w.object(name, object)
		w.ancestors = w.ancestors[:len(w.ancestors)-1]
	}
	if err != nil {
		hdf5.Report(w.list, name, err)
	}
}

// classType gives the type of a numeric class.
func classType(class string) (elements.Type, bool) {
	if class == "logical" {
		return elements.Type{Kind: elements.Bool, Size: 1}, true
	}
	code, ok := map[string]int{
		"double": miDouble, "single": miSingle, "canonical empty": miDouble,
		"int8": miInt8, "int16": miInt16, "int32": miInt32, "int64": miInt64,
		"uint8": miUint8, "uint16": miUint16, "uint32": miUint32, "uint64": miUint64,
	}[class]
	return storedType(code, false), ok
}

func (w *v73Walker) object(name string, o *hdf5.Object) error {
	class := o.Text("MATLAB_class")
	element, numeric := classType(class)
	rows, sparse := o.Number("MATLAB_sparse")
	switch {
	case class == "char":
		w.list.Skip(name, isText)
	case class == "function_handle":
		w.list.Skip(name, isFunction)
	case !numeric && class != "" && class != "struct" && class != "cell":
		noteObject(w.list, name, class)
	case sparse && numeric:
		return w.sparse(name, o, rows, element)
	case o.IsGroup():
		return w.structure(name, o)
	default:
		return w.dataset(name, o, class)
	}
	return nil
}

func (w *v73Walker) dataset(name string, o *hdf5.Object, class string) error {
	d, err := w.file.Dataset(o)
	if err != nil {
		return err
	}
	element, numeric := classType(class)
	if flag, _ := o.Number("MATLAB_empty"); flag != 0 {
		if !numeric {
			return nil
		}
		return w.empty(name, d, element)
	}
	if d.IsReferences() {
		return w.references(d, func(i int) string { return indexed(name, i) })
	}
	if !d.Element.Valid() {
		w.list.Skip(name, isText)
		return nil
	}
	if !numeric || d.Element.Complex {
		element = d.Element
	}
	shape := slices.Clone(d.Shape)
	slices.Reverse(shape)
	v := variable(name, shape, element, func() (content.Values, error) { return d.Values(true) })
	v.Scan = func(visit content.Visitor) error { return d.Scan(visit, true) }
	w.list.Add(v, d.Check())
	return nil
}

// indices reads a dataset that the listing itself depends on.
func (w *v73Walker) indices(d *hdf5.Dataset, most int) ([]float64, error) {
	cost, err := d.Cost()
	if err != nil {
		return nil, err
	}
	if cost > w.allowance {
		return nil, errors.New("it has more references than a file of its size can hold")
	}
	w.allowance -= cost
	return d.Indices(most)
}

// empty lists an array of no elements, whose dataset holds its shape.
func (w *v73Walker) empty(name string, d *hdf5.Dataset, element elements.Type) error {
	lengths, err := w.indices(d, elements.MostAxes)
	if err != nil {
		return err
	}
	impossible := func(n float64) bool { return !isIndex(n, math.MaxInt32) }
	if !slices.Contains(lengths, 0) || slices.ContainsFunc(lengths, impossible) {
		return fmt.Errorf("it is marked as empty but has the shape %v", lengths)
	}
	shape := make([]int, len(lengths))
	for i, n := range lengths {
		shape[i] = int(n)
	}
	w.list.Add(empty(name, shape, element), nil)
	return nil
}

// references lists what a dataset refers to. HDF5's order of its elements is MATLAB's linear order.
func (w *v73Walker) references(d *hdf5.Dataset, name func(i int) string) error {
	addresses, err := w.indices(d, content.MostElements)
	for i := 0; err == nil && i < len(addresses) && !w.list.Full(); i++ {
		w.visit(name(i), func() (*hdf5.Object, error) { return w.file.Object(uint64(addresses[i])) })
	}
	return err
}

func (w *v73Walker) structure(name string, group *hdf5.Object) error {
	links, err := w.file.Links(group)
	if err != nil {
		return err
	}
	for _, link := range links {
		if w.list.Full() {
			break
		}
		field, err := w.file.Follow(link)
		path := name + "/" + link.Name
		d := w.arrayField(field)
		if d == nil {
			w.visit(path, func() (*hdf5.Object, error) { return field, err })
			continue
		}
		if !w.list.Visit(path, len(w.ancestors)) {
			continue
		}
		member := func(i int) string {
			if isSingle(d.Shape) {
				return path
			}
			return indexed(name, i) + "/" + link.Name
		}
		if err := w.references(d, member); err != nil {
			hdf5.Report(w.list, path, err)
		}
	}
	return nil
}

// arrayField returns a field of a struct array, which is references as a cell is but has no class, or else nil.
func (w *v73Walker) arrayField(field *hdf5.Object) *hdf5.Dataset {
	if field == nil || field.IsGroup() || field.Text("MATLAB_class") != "" {
		return nil
	}
	if d, err := w.file.Dataset(field); err == nil && d.IsReferences() {
		return d
	}
	return nil
}
