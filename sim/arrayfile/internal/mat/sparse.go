package mat

import (
	"errors"
	"slices"

	"striate/sim/arrayfile/internal/content"
	"striate/sim/arrayfile/internal/elements"
)

var errSparse = errors.New("it is a sparse matrix with damaged indices")

// isIndex reports whether x is a whole number in [0, n).
func isIndex(x float64, n int) bool {
	return x >= 0 && x < float64(n) && x == float64(int(x))
}

// countEntries checks where each column of a sparse matrix starts among its entries, and returns how many there are.
func countEntries(shape []int, starts []float64) (int, error) {
	if len(starts) != shape[1]+1 || starts[0] != 0 || !slices.IsSorted(starts) {
		return 0, errSparse
	}
	for _, start := range starts {
		if !isIndex(start, shape[0]*shape[1]+1) {
			return 0, errSparse
		}
	}
	return int(starts[shape[1]]), nil
}

// checkSparse refuses a shape before the starts of its columns are allocated, which even a matrix of no rows has.
func checkSparse(shape []int) error {
	if len(shape) != 2 {
		return errSparse
	}
	_, err := content.Elements(max(shape[0], 1), shape[1])
	return err
}

// densify expands compressed sparse columns, whose starts have passed countEntries.
func densify(shape []int, starts, rows []float64, entries content.Values) (content.Values, error) {
	if count := int(starts[shape[1]]); len(rows) < count || len(entries.Re) < count {
		return content.Values{}, errSparse
	}
	dense := elements.Zeros(shape[0]*shape[1], entries.Im != nil)
	for j := range shape[1] {
		for k := int(starts[j]); k < int(starts[j+1]); k++ {
			if !isIndex(rows[k], shape[0]) {
				return content.Values{}, errSparse
			}
			place(dense, int(rows[k])*shape[1]+j, entries, k)
		}
	}
	return dense, nil
}

// place adds entry k to a dense array, as MATLAB's sparse sums entries that share a position.
func place(dense content.Values, at int, entries content.Values, k int) {
	dense.Re[at] += entries.Re[k]
	if dense.Im != nil {
		dense.Im[at] += entries.Im[k]
	}
}
