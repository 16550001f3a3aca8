package recording

import "sort"

// A spikeLog keeps the newest spikes of a run in fixed memory.
type spikeLog struct {
	cells cellRing // in order of step and then of cell
	ends  []int64  // a ring of the number of spikes up to the end of each step
	total int64
	steps int
	// floor is a step before which nothing is held, since the log was loaded from there on.
	floor int
}

// newSpikeLog makes a log for at least this many steps.
func newSpikeLog(cells cellRing, steps int) spikeLog {
	return spikeLog{cells: cells, ends: commit(make([]int64, powerOfTwo(steps+1)))}
}

func (l *spikeLog) add(cells []int32) {
	end := l.total + int64(len(cells))
	if l.cells.length() < l.cells.longest() && end-l.before(l.earliest()) > l.cells.length() {
		l.cells.grow()
	}
	l.cells.put(l.total, cells)
	l.total = end
}

func (l *spikeLog) endStep() {
	l.ends[l.steps&(len(l.ends)-1)] = l.total
	l.steps++
}

// before is the number of spikes before a step.
func (l *spikeLog) before(step int) int64 {
	if step == 0 {
		return 0
	}
	return l.ends[(step-1)&(len(l.ends)-1)]
}

// earliest is the first step whose start is still known.
func (l *spikeLog) earliest() int { return max(l.floor, l.steps-len(l.ends)+1) }

// oldest is the first step from which on every spike is still held.
func (l *spikeLog) oldest() int {
	first := l.earliest()
	return first + sort.Search(l.steps-first, func(i int) bool {
		return l.total-l.before(first+i) <= l.cells.length()
	})
}

// An excerpt is a copy of some spikes of consecutive steps.
type excerpt struct {
	first int     // step
	ends  []int32 // the number of cells up to the end of each step
	cells []int32
}

// since copies the spikes from a step on, as far as they are held.
func (l *spikeLog) since(step int) excerpt {
	e := excerpt{first: max(step, l.oldest())}
	start := l.before(e.first)
	e.cells, e.ends = l.cells.between(start, l.total), make([]int32, l.steps-e.first)
	for i := range e.ends {
		e.ends[i] = int32(l.before(e.first+i+1) - start)
	}
	return e
}

// ofCells is since for the cells from one number up to another.
func (l *spikeLog) ofCells(step int, from, to int32) excerpt {
	e := excerpt{first: max(step, l.oldest())}
	e.ends = make([]int32, l.steps-e.first)
	for i := range e.ends {
		start, end := l.before(e.first+i), l.before(e.first+i+1)
		start += int64(sort.Search(int(end-start), func(k int) bool { return l.cells.at(start+int64(k)) >= from }))
		for ; start < end && l.cells.at(start) < to; start++ {
			e.cells = append(e.cells, l.cells.at(start))
		}
		e.ends[i] = int32(len(e.cells))
	}
	return e
}

// each visits the spikes from a step on.
func (e excerpt) each(step int, visit func(step int, cell int32)) {
	start := int32(0)
	for i, end := range e.ends {
		for _, cell := range e.cells[start:end] {
			if e.first+i >= step {
				visit(e.first+i, cell)
			}
		}
		start = end
	}
}
