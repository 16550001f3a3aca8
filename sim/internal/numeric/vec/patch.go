package vec

// A Patch is the shape of a small rectangle of weights that is laid on a larger sheet.
// The weights are stored in upright bands of Lanes columns, each band row by row.
//
// The assembly relies on the order of these fields.
type Patch struct {
	// Rows must be odd.
	Rows, Bands int
	// Stride is the length of a row of the sheet.
	Stride int
}

// Len is the number of weights.
func (p *Patch) Len() int { return p.Rows * p.Bands * Lanes }

// Index is the place among the weights of a column and a row of the patch.
func (p *Patch) Index(col, row int) int { return (col/Lanes*p.Rows+row)*Lanes + col%Lanes }

// check panics unless both slices are long enough. The sheet starts under the patch's corner.
func (p *Patch) check(weights, sheet []float32) {
	_, _ = weights[p.Len()-1], sheet[(p.Rows-1)*p.Stride+p.Bands*Lanes-1]
}

// each visits the rows of every band, with their places among the weights and in the sheet.
func (p *Patch) each(visit func(weight, site int)) {
	for band := range p.Bands {
		for row := range p.Rows {
			visit((band*p.Rows+row)*Lanes, row*p.Stride+band*Lanes)
		}
	}
}

// Dot returns Σ weights·sheet.
func (p *Patch) Dot(weights, sheet []float32) float32 {
	p.check(weights, sheet)
	if sum, ok := dotFast(p, weights, sheet); ok {
		return sum
	}
	return p.dotPlain(weights, sheet)
}

func (p *Patch) dotPlain(weights, sheet []float32) (sum float32) {
	p.each(func(weight, site int) {
		for i, w := range weights[weight:][:Lanes] {
			sum += w * sheet[site+i]
		}
	})
	return sum
}

// Spread adds scale·weights to the sheet. Meanwhile it may fetch into the cache some weights that will be spread later.
func (p *Patch) Spread(weights, sheet, later []float32, scale float32) {
	p.check(weights, sheet)
	if !spreadFast(p, weights, sheet, later, scale) {
		p.spreadPlain(weights, sheet, scale)
	}
}

func (p *Patch) spreadPlain(weights, sheet []float32, scale float32) {
	p.each(func(weight, site int) {
		for i, w := range weights[weight:][:Lanes] {
			sheet[site+i] += scale * w
		}
	})
}

// Learn adds scale·mask·sheet to the weights. The mask is stored as they are.
func (p *Patch) Learn(weights, mask, sheet []float32, scale float32) {
	p.check(weights, sheet)
	_ = mask[p.Len()-1]
	if !learnFast(p, weights, mask, sheet, scale) {
		p.learnPlain(weights, mask, sheet, scale)
	}
}

func (p *Patch) learnPlain(weights, mask, sheet []float32, scale float32) {
	p.each(func(weight, site int) {
		for i, m := range mask[weight:][:Lanes] {
			weights[weight+i] += scale * m * sheet[site+i]
		}
	})
}
