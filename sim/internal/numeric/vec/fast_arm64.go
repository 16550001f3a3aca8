package vec

// Every arm64 processor that Go supports has NEON, so the hooks ask only about sizes.

func sumFast(dst []float32, terms []Term) bool {
	if len(dst) < Lanes || len(terms) == 0 {
		return false
	}
	sumNEON(dst, terms)
	return true
}

func reactFast(dst []float32, r *Reaction) (float32, bool) {
	if len(dst) < Lanes {
		return 0, false
	}
	return reactNEON(dst, r), true
}

// neonBatch is a number of cells that stays in the first cache between the two passes.
const neonBatch = 1024

func integrateFast(c *Cells, m *Membrane) bool {
	if len(c.V)%Lanes != 0 {
		return false
	}
	membrane := *m
	for from := 0; from < len(c.V); from += neonBatch {
		batch := c.Slice(from, min(from+neonBatch, len(c.V)))
		membranesNEON(&batch, &membrane)
		synapsesNEON(&batch, &membrane)
		membrane.Counter += neonBatch
	}
	return true
}

func butterfliesFast(dst, src *Planes, s *Stage) bool {
	switch s.Radix {
	case 2:
		radix2NEON(dst, src, s)
	case 3:
		radix3NEON(dst, src, s)
	case 4:
		radix4NEON(dst, src, s)
	case 5:
		radix5NEON(dst, src, s)
	default:
		return false
	}
	return true
}

func unstripFast(dst, strip []float32, n int) bool {
	if n < Lanes {
		return false
	}
	unstripNEON(&dst[0], &strip[0], n)
	return true
}

// sumProductsFast does whole blocks, and returns how many elements that is.
func sumProductsFast(dst []float32, products []Product) int {
	whole := len(dst) &^ (4*Lanes - 1)
	if whole == 0 || len(products) == 0 {
		return 0
	}
	sumProductsNEON(dst[:whole], products)
	return whole
}

// The kernels of a patch take its rows in pairs after the first, so they would overrun an even number.

func dotFast(p *Patch, weights, sheet []float32) (float32, bool) {
	if p.Rows%2 == 0 {
		return 0, false
	}
	return dotNEON(p, &weights[0], &sheet[0]), true
}

func spreadFast(p *Patch, weights, sheet, _ []float32, scale float32) bool {
	if p.Rows%2 == 0 {
		return false
	}
	spreadNEON(p, &weights[0], &sheet[0], scale)
	return true
}

func learnFast(p *Patch, weights, mask, sheet []float32, scale float32) bool {
	if p.Rows%2 == 0 {
		return false
	}
	learnNEON(p, &weights[0], &mask[0], &sheet[0], scale)
	return true
}
