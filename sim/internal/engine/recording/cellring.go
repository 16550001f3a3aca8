package recording

import "math/bits"

// A cellRing holds the cells of the newest spikes, by the number of the spike. Its length is a power of two.
// Each cell's number is kept in two halves, and a sheet of up to 65,536 cells has no need of the upper one.
type cellRing struct{ lower, upper []uint16 }

// newCellRing makes a ring of one length that can grow to another. Only the part in use is taken from the system.
func newCellRing(cells, length, longest int) (r cellRing) {
	if r.lower = commit(make([]uint16, length, longest)); cells > 1<<16 {
		r.upper = commit(make([]uint16, length, longest))
	}
	return r
}

// commit takes the memory of some zeros from the system now, so that its use does not creep up later.
func commit[T uint16 | int64 | float32](zeros []T) []T {
	const smallestPage = 4096 / 8
	for i := 0; i < len(zeros); i += smallestPage {
		zeros[i] = 0
	}
	return zeros
}

func powerOfTwo(atLeast int) int { return 1 << bits.Len(uint(atLeast-1)) }

func (r *cellRing) length() int64 { return int64(len(r.lower)) }

func (r *cellRing) longest() int64 { return int64(cap(r.lower)) }

// grow makes the ring as long as it can be. Repeating its content leaves every spike where it is looked for.
func (r *cellRing) grow() {
	for len(r.lower) < cap(r.lower) {
		r.lower, r.upper = append(r.lower, r.lower...), append(r.upper, r.upper...)
	}
}

func (r *cellRing) at(spike int64) int32 {
	slot := spike & (r.length() - 1)
	if r.upper == nil {
		return int32(r.lower[slot])
	}
	return int32(r.upper[slot])<<16 | int32(r.lower[slot])
}

// put stores the cells of the spikes from a number on.
func (r *cellRing) put(first int64, cells []int32) {
	lower, upper, last := r.lower, r.upper, r.length()-1
	for i, cell := range cells {
		slot := (first + int64(i)) & last
		if lower[slot] = uint16(cell); upper != nil {
			upper[slot] = uint16(cell >> 16)
		}
	}
}

// between copies the cells of the spikes from one number up to another.
func (r *cellRing) between(first, end int64) []int32 {
	cells := make([]int32, end-first)
	for i := range cells {
		cells[i] = r.at(first + int64(i))
	}
	return cells
}
