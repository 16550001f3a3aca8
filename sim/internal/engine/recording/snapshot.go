package recording

import "striate/sim/internal/format/store"

// Serialize lists the record. Each ring is stored in order of time.
func (r *Record) Serialize(k *store.Store) {
	store.Count(k, "record/steps", &r.steps)
	store.Count(k, "record/traced_from", &r.tracedFrom)
	store.Ring(k, "record/trace", r.trace, int64(max(0, r.steps-len(r.trace))), int64(r.steps))

	from := r.firstStoredBin(k)
	first, end, sites := int64(from), int64(r.endBin()), int64(r.Sites())
	store.Ring(k, "record/counts", r.counts, 2*sites*first, 2*sites*end)
	store.Ring(k, "record/potentials", r.potentials, sites*first, sites*end)
	store.Ring(k, "record/totals", r.totals, 2*first, 2*end)
	r.open = r.bin(max(0, r.endBin()-1))

	sampleFrom, allFrom := 0, 0
	if k.Refill > 0 {
		sampleFrom, allFrom = r.steps, r.steps
	} else if k.Extent != store.Whole {
		allFrom = r.steps - int(rasterLongest/r.dt)
	}
	r.sample.keep(k, "record/sample", r.steps, sampleFrom)
	r.all.keep(k, "record/spikes", r.steps, allFrom)
}

// AllowLeanCheckpoints says that the model's steps read the rates of no more than the last span ms. It suits a model
// that replays the longest window in a moment.
func (r *Record) AllowLeanCheckpoints(span float64) { r.readBySteps = span }

// firstStoredBin is the oldest bin that is held, or for a lean checkpoint the oldest that a step can read.
func (r *Record) firstStoredBin(k *store.Store) int {
	const name = "record/first_bin"
	first := max(0, r.endBin()-keptBins)
	switch read := r.firstBin(r.readBySteps) - 1; {
	case k.Extent == store.Lean && r.readBySteps > 0 && read > first:
		first, k.Refill = read, keptBins*r.binSteps
		store.Count(k, name, &first)
	case k.Loading && !k.Lacks(name):
		store.Count(k, name, &first)
	}
	return first
}

// keep lists a log of some steps, from a step on as far as that is held.
func (l *spikeLog) keep(k *store.Store, name string, steps, from int) {
	from = max(from, l.oldest())
	store.Count(k, name+"_from", &from)
	store.Value(k, name+"_total", &l.total)
	if store.Ring(k, name+"_ends", l.ends, int64(max(0, from-1)), int64(steps)); k.Loading {
		l.steps, l.floor = steps, from
	}
	first := l.before(from)
	if !k.Require(name+"_cells", first >= 0 && first <= l.total && l.total-first <= l.cells.longest()) {
		return
	}
	cells := l.cells.between(first, l.total)
	if store.Part(k, name+"_cells", cells, first); k.Loading {
		if l.total-first > l.cells.length() {
			l.cells.grow()
		}
		l.cells.put(first, cells)
	}
}
