package lattice

import "striate/sim/internal/numeric/vec"

// A hexagon has a weight, and another for the hexagon of twice its radius.
type hexagon struct {
	radius        int
	weight, twice float32
}

// An extent is the positions from one up to another, counted from the first that a stencil is applied to.
type extent struct{ from, to int }

// swept is all that an extent covers when it is moved by anything from one distance to another, from the start of a line.
func (e extent) swept(a, b int) extent {
	return extent{LineStart(e.from + min(a, b)), e.to + max(a, b)}
}

func (e extent) joined(other extent) extent {
	return extent{min(e.from, other.from), max(e.to, other.to)}
}

// An operand is a field, or a sum over one, with the index at which it has position 0.
type operand struct {
	values []float32
	origin int
}

func (o operand) at(position int, weight float32) vec.Term {
	return vec.Term{Values: o.values[o.origin+position:], Weight: weight}
}

// addHexagon adds the terms of a hexagon less its centre. That is three spokes, along the axes a, b and c, and three
// blocks between them. With La for the sum over the next R sites along a, and likewise for the others, it is
//
//	La + Lb + Lc + La·Lb + Lb·Lc + Lc·La = Lb·(1 + La + Lc) + La·(1 + Lc) + Lc
//
// The hexagon of twice the radius has each spoke twice and each block four times, moved along their own axes.
func (w *Workspace) addHexagon(u operand, length int, h hexagon, axes [3]int) {
	a, b, c := axes[0], axes[1], axes[2]
	var farA, farB, farC int
	if h.twice != 0 {
		farA, farB, farC = h.radius*a, h.radius*b, h.radius*c
	}
	whole := extent{0, length}
	alongA, alongB := whole.swept(a, h.radius*a), whole.swept(b, h.radius*b)
	forA := alongB.swept(0, farB).swept(0, farA)
	forC := alongB.swept(0, farB).joined(alongA.swept(0, farA)).joined(whole).swept(0, farC)
	lineA := w.sum(forA, h.line(w.inner[:0], u, forA.from, a))
	lineC := w.sum(forC, h.line(w.inner[:0], u, forC.from, c))

	terms := h.spoke(w.inner[:0], u, alongB.from, farB)
	terms = h.block(terms, lineA, alongB.from, farA, farB)
	beforeB := w.sum(alongB, h.block(terms, lineC, alongB.from, farB, farC))
	terms = h.spoke(w.inner[:0], u, alongA.from, farA)
	beforeA := w.sum(alongA, h.block(terms, lineC, alongA.from, farC, farA))

	w.terms = h.spoke(h.line(h.line(w.terms, beforeB, 0, b), beforeA, 0, a), lineC, 0, farC)
}

// line appends the next sites from a position along an axis, as many as the radius.
func (h hexagon) line(terms []vec.Term, o operand, position, axis int) []vec.Term {
	for i := 1; i <= h.radius; i++ {
		terms = append(terms, o.at(position+i*axis, 1))
	}
	return terms
}

// spoke appends what both hexagons have at a position, and what the larger one has further out.
func (h hexagon) spoke(terms []vec.Term, o operand, position, far int) []vec.Term {
	if terms = append(terms, o.at(position, h.weight+h.twice)); h.twice != 0 {
		terms = append(terms, o.at(position+far, h.twice))
	}
	return terms
}

// block does the same for two directions.
func (h hexagon) block(terms []vec.Term, o operand, position, far, otherFar int) []vec.Term {
	if terms = h.spoke(terms, o, position, far); h.twice != 0 {
		terms = append(terms, o.at(position+otherFar, h.twice), o.at(position+far+otherFar, h.twice))
	}
	return terms
}

// sum adds up some terms, which start at the beginning of an extent, in scratch memory.
func (w *Workspace) sum(over extent, terms []vec.Term) operand {
	if w.used == len(w.sums) {
		w.sums = append(w.sums, nil)
	}
	length := over.to - over.from
	if len(w.sums[w.used]) < length {
		w.sums[w.used] = make([]float32, length)
	}
	dst := w.sums[w.used][:length]
	vec.Sum(dst, terms)
	w.used, w.inner = w.used+1, terms
	return operand{dst, -over.from}
}
