package fft

import (
	"striate/sim/internal/numeric/vec"
	"striate/sim/internal/numeric/workerpool"
)

// block is the number of values in a square that is a strip wide.
const block = vec.Strip * vec.Strip

// strips is how many it takes to cover some lines.
func strips(lines int) int { return (lines + vec.Strip - 1) / vec.Strip }

// A pass of a [Plan] does one thing to every strip of some lines, and shares the strips between the threads.
type pass struct {
	*Plan
	dst, src Planes
	// filter, if not nil, says which strips of the middle are needed, and gives their gains.
	filter Filter
	// line is that of columnsToRows.
	line *line

	lines int
	// do is given the first line of a strip, and the number of its lines.
	do func(p *pass, w *workspace, first, count int)
}

func (p *Plan) run(do func(p *pass, w *workspace, first, count int), lines int) {
	p.pass.Plan, p.pass.do, p.pass.lines = p, do, lines
	p.pool.Run(&p.pass)
}

func (p *pass) Do(part int) {
	from, to := workerpool.Share(strips(p.lines), part, len(p.spaces))
	for first := from * vec.Strip; first < to*vec.Strip; first += vec.Strip {
		p.do(p, p.spaces[part], first, min(vec.Strip, p.lines-first))
	}
}

// gather copies some columns of an array of a height and a width into the workspace.
func (w *workspace) gather(src Planes, first, count, height, width int) {
	for _, part := range [...][2][]float32{{w.now.Re, src.Re}, {w.now.Im, src.Im}} {
		if count < vec.Strip || part[1] == nil {
			clear(part[0][:height*vec.Strip])
		}
		if part[1] != nil {
			vec.CopyStrip(part[0], part[1][first:], height, count, vec.Strip, width)
		}
	}
}

// writeRows writes some transforms of a strip, of length n, as rows from a first one on.
func writeRows(dst, strip Planes, n, first, count int) {
	for _, part := range [...][2][]float32{{dst.Re, strip.Re}, {dst.Im, strip.Im}} {
		if part[0] != nil {
			vec.Unstrip(part[0][first*n:], part[1], n, count)
		}
	}
}

// transposeBlock copies the block at one place to another, with its rows as columns.
func transposeBlock(dst *Planes, to int, src *Planes, from int) {
	vec.Unstrip(dst.Re[to:], src.Re[from:], vec.Strip, vec.Strip)
	vec.Unstrip(dst.Im[to:], src.Im[from:], vec.Strip, vec.Strip)
}

// middleAt is the place of a column in the middle's strip that begins with a downward frequency.
func (p *pass) middleAt(frequency, col int) int { return (frequency*strips(p.Cols) + col) * vec.Strip }

// middleStrip is that strip.
func (p *pass) middleStrip(frequency int) Planes {
	at := p.middleAt(frequency, 0)
	return Planes{Re: p.middle.Re[at:], Im: p.middle.Im[at:]}
}

func (p *pass) needs(frequency int) bool {
	return p.filter == nil || p.filter[frequency/vec.Strip] != nil
}

func (p *pass) columnsToRows(w *workspace, first, count int) {
	w.gather(p.src, first, count, p.line.n, p.lines)
	p.line.transform(w)
	writeRows(p.dst, w.now, p.line.n, first, count)
}

func (p *pass) forwardDown(w *workspace, first, count int) {
	w.gather(p.src, first, count, p.Rows, p.Cols)
	p.down.transform(w)
	clear(w.now.Re[p.Rows*vec.Strip : strips(p.Rows)*block])
	clear(w.now.Im[p.Rows*vec.Strip : strips(p.Rows)*block])
	for frequency := 0; frequency < p.Rows; frequency += vec.Strip {
		if p.needs(frequency) {
			transposeBlock(&p.middle, p.middleAt(frequency, first), &w.now, frequency*vec.Strip)
		}
	}
}

func (p *pass) forwardAcross(w *workspace, first, count int) {
	writeRows(p.dst, p.across.transformFrom(p.middleStrip(first), w), p.Cols, first, count)
}
