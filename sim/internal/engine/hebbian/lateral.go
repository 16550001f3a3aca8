package hebbian

import "math"

const (
	// A target's weights are stored times a divisor, so that normalising them touches
	// one number. They are divided through when that passes largestDivisor.
	largestDivisor = 1e4
	// faintest keeps a weight that is never used from becoming subnormal, which is slow.
	faintest = 1e-20
	// unitsAhead is how many active units early the weights are fetched, since those of a large sheet outgrow the caches.
	unitsAhead = 6
)

// A lateral projection joins V1 to itself. Its weights are stored by source, so that
// only the few active units cost anything.
type lateral struct {
	disc
	// weights holds a patch for each source, over its targets.
	weights []float32
	// divisors is the sum of each target's stored weights.
	divisors []float32
	// input is scratch memory for what the targets receive, before the divisors.
	input sheet
}

func newLateral(v1 geometry, margin, reach int) lateral {
	l := lateral{divisors: make([]float32, v1.units()), input: newSheet(v1, margin)}
	l.set(reach, &l.input)
	l.weights = make([]float32, v1.units()*l.Len())
	return l
}

func (l *lateral) from(source int) []float32 { return l.weights[source*l.Len():][:l.Len()] }

// weight points to the stored weight to a target from the source at an offset, or is nil beyond the edge.
func (l *lateral) weight(target, dx, dy int) *float32 {
	side := l.input.side
	col, row := target%side+dx, target/side+dy
	if col < 0 || col >= side || row < 0 || row >= side {
		return nil
	}
	return &l.from(row*side + col)[l.at(-dx, -dy)]
}

// start gives each target noise times a Gaussian of a deviation in units. As in
// Topographica, the corners outside the disc use up numbers too.
func (l *lateral) start(deviation float64, noise func() float64) {
	for target := range l.divisors {
		for dy := -l.reach; dy <= l.reach; dy++ {
			for dx := -l.reach; dx <= l.reach; dx++ {
				if w := l.weight(target, dx, dy); w != nil {
					if u := noise(); l.holds(dx, dy) {
						*w = float32(u * math.Exp(-float64(dx*dx+dy*dy)/(2*deviation*deviation)))
					}
				}
			}
		}
		l.normalise(target)
	}
}

func (l *lateral) normalise(target int) {
	sum := 0.0
	for dx, dy := range l.offsets {
		if w := l.weight(target, dx, dy); w != nil {
			sum += float64(*w)
		}
	}
	for dx, dy := range l.offsets {
		if w := l.weight(target, dx, dy); w != nil {
			*w = float32(max(float64(*w)/sum, faintest))
		}
	}
	l.divisors[target] = 1
}

// resize prunes the connections beyond a reach, or adds new ones with no weight yet.
// It allocates only to grow.
func (l *lateral) resize(reach int, scratch []float32) {
	if reach == l.reach {
		return
	}
	old, weights := l.disc, l.weights
	l.set(reach, &l.input)
	size := len(l.divisors) * l.Len()
	if reach > old.reach {
		l.weights = make([]float32, size)
	}
	l.weights = l.weights[:size]
	for source := range l.divisors {
		copy(scratch, weights[source*old.Len():][:old.Len()])
		patch := l.from(source)
		clear(patch)
		for dx, dy := range l.offsets {
			if old.holds(dx, dy) {
				patch[l.at(dx, dy)] = scratch[old.at(dx, dy)]
			}
		}
	}
	for target := range l.divisors {
		l.normalise(target)
	}
}

// An active unit is one whose activity is above zero.
type active struct {
	col, row int32
	activity float32
}

func (l *lateral) fromUnit(u active) []float32 { return l.from(int(u.row)*l.input.side + int(u.col)) }

// gather sets input to the sum over the active units of their weights, or with none of ones.
func (l *lateral) gather(units []active, weighted bool) {
	clear(l.input.values)
	for i, u := range units {
		patch, later := l.mask, l.mask
		if weighted {
			patch, later = l.fromUnit(u), l.fromUnit(units[min(i+unitsAhead, len(units)-1)])
		}
		l.Spread(patch, l.input.around(int(u.col), int(u.row), l.reach), later, u.activity)
	}
}

// learn adds rate·a_j·a_i to each weight between active units, and normalises each target's.
func (l *lateral) learn(units []active, rate float32, post *sheet) {
	if rate == 0 {
		return
	}
	l.gather(units, false)
	side := l.input.side
	for _, u := range units {
		post.row(int(u.row))[u.col] = rate * u.activity * l.divisors[int(u.row)*side+int(u.col)]
	}
	for _, u := range units {
		l.Learn(l.fromUnit(u), l.mask, post.around(int(u.col), int(u.row), l.reach), u.activity)
	}
	for _, u := range units {
		target, gain := int(u.row)*side+int(u.col), &post.row(int(u.row))[u.col]
		if l.divisors[target] += *gain * l.input.row(int(u.row))[u.col]; l.divisors[target] > largestDivisor {
			l.normalise(target)
		}
		*gain = 0
	}
}

// A Field is the weights to one unit from a square of units about it, row by row.
type Field struct {
	Reach   int
	Weights []float32
}

// At is the weight from the source at an offset within the reach.
func (f Field) At(dx, dy int) float32 { return f.Weights[(dy+f.Reach)*(2*f.Reach+1)+dx+f.Reach] }

func (l *lateral) field(target int) Field {
	f := Field{l.reach, make([]float32, l.Rows*l.Rows)}
	for dx, dy := range l.offsets {
		if w := l.weight(target, dx, dy); w != nil {
			f.Weights[(dy+l.reach)*l.Rows+dx+l.reach] = *w / l.divisors[target]
		}
	}
	return f
}
