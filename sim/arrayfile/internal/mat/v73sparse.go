package mat

import (
	"math"

	"striate/sim/arrayfile/internal/content"
	"striate/sim/arrayfile/internal/elements"
	"striate/sim/arrayfile/internal/hdf5"
)

// A v73Sparse is a group of compressed sparse columns. A matrix of zeros has only their starts.
type v73Sparse struct {
	shape                 []int
	starts, rows, entries *hdf5.Dataset
}

func (w *v73Walker) sparse(name string, group *hdf5.Object, rows float64, element elements.Type) error {
	var parts [3]*hdf5.Dataset
	for i, part := range []string{"jc", "ir", "data"} {
		var err error
		if parts[i], err = w.sparsePart(group, part); err != nil {
			return err
		}
	}
	s := v73Sparse{starts: parts[0], rows: parts[1], entries: parts[2]}
	if s.starts == nil || !isIndex(rows, math.MaxInt) {
		return errSparse
	}
	count, err := content.Elements(s.starts.Shape...)
	if err != nil {
		return err
	}
	if count == 0 {
		return errSparse
	}
	s.shape = []int{int(rows), count - 1}
	element.Complex = s.entries != nil && s.entries.Element.Complex
	w.list.Add(variable(name, s.shape, element, s.read), checkSparse(s.shape))
	return nil
}

// sparsePart returns nil for a part that is absent.
func (w *v73Walker) sparsePart(group *hdf5.Object, name string) (*hdf5.Dataset, error) {
	link, found, err := w.file.Find(group, name)
	if !found {
		return nil, err
	}
	object, err := w.file.Follow(link)
	if err != nil {
		return nil, err
	}
	return w.file.Dataset(object)
}

func (s v73Sparse) read() (content.Values, error) {
	starts, err := s.starts.Indices(s.shape[1] + 1)
	if err != nil {
		return content.Values{}, err
	}
	if _, err := countEntries(s.shape, starts); err != nil {
		return content.Values{}, err
	}
	if s.rows == nil || s.entries == nil {
		return densify(s.shape, starts, nil, elements.Zeros(0, s.entries != nil && s.entries.Element.Complex))
	}
	// MATLAB reserves room for one entry even in an empty matrix.
	most := max(s.shape[0]*s.shape[1], 1)
	if count, err := content.Elements(s.entries.Shape...); err != nil || count > most {
		return content.Values{}, errSparse
	}
	rows, err := s.rows.Indices(most)
	if err != nil {
		return content.Values{}, err
	}
	entries, err := s.entries.Values(false)
	if err != nil {
		return content.Values{}, err
	}
	return densify(s.shape, starts, rows, entries)
}
