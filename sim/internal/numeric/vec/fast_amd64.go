package vec

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

var (
	hasAVX2   = cpu.X86.HasAVX2 && cpu.X86.HasFMA
	hasAVX512 = hasAVX2 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ
)

func sumFast(dst []float32, terms []Term) bool {
	if !hasAVX2 || len(dst) < Lanes || len(terms) == 0 {
		return false
	}
	if hasAVX512 && len(dst) >= 2*Lanes {
		sumAVX512(dst, address(&terms[0]), len(terms))
	} else {
		sumAVX2(dst, address(&terms[0]), len(terms))
	}
	return true
}

func reactFast(dst []float32, r *Reaction) (float32, bool) {
	if !hasAVX2 || len(dst) < Lanes {
		return 0, false
	}
	if hasAVX512 && len(dst) >= 2*Lanes {
		return reactAVX512(dst, address(r)), true
	}
	return reactAVX2(dst, address(r)), true
}

func reactThreeFast(r *ThreeReactions) bool {
	switch n := len(r.Next[0]); {
	case !hasAVX2 || n < Lanes:
		return false
	case hasAVX512 && n >= 2*Lanes:
		reactThreeAVX512(address(r))
	default:
		reactThreeAVX2(address(r))
	}
	return true
}

func integrateFast(c *Cells, m *Membrane) bool {
	if !hasAVX2 || len(c.V)%Lanes != 0 {
		return false
	}
	// The fast kernels take several vectors at once, and leave a few cells over.
	whole := len(c.V) &^ (2*Lanes - 1)
	if hasAVX512 {
		whole = len(c.V) &^ (8*Lanes - 1)
	}
	most, rest, membrane := c.Slice(0, whole), c.Slice(whole, len(c.V)), *m
	switch {
	case whole == 0:
	case hasAVX512:
		integrateFourAVX512(address(&most), address(m))
	default:
		integrateTwoAVX2(address(&most), address(m))
	}
	if membrane.Counter += uint32(whole); len(rest.V) > 0 {
		integrateOneAVX2(address(&rest), address(&membrane))
	}
	return true
}

func butterfliesFast(dst, src *Planes, s *Stage) bool {
	to, from, stage := address(dst), address(src), address(s)
	// The calls are spelt out, since one through a variable would move the arguments to the heap.
	switch {
	case !hasAVX2:
		return false
	case hasAVX512 && s.Radix == 2:
		radix2AVX512(to, from, stage)
	case hasAVX512 && s.Radix == 3:
		radix3AVX512(to, from, stage)
	case hasAVX512 && s.Radix == 4:
		radix4AVX512(to, from, stage)
	case hasAVX512:
		radix5AVX512(to, from, stage)
	case s.Radix == 2:
		radix2AVX2(to, from, stage)
	case s.Radix == 3:
		radix3AVX2(to, from, stage)
	case s.Radix == 4:
		radix4AVX2(to, from, stage)
	default:
		radix5AVX2(to, from, stage)
	}
	return true
}

// joinsStages is false with AVX-512, whose single stages have twice the width of the joined ones.
func joinsStages() bool { return hasAVX2 && !hasAVX512 }

func twoStagesFast(dst, src *Planes, s *[2]Stage) {
	if s[1].Groups == 1 {
		lastTwoStagesAVX2(address(dst), address(src), address(&s[0]))
	} else {
		twoStagesAVX2(address(dst), address(src), address(&s[0]))
	}
}

func unstripFast(dst, strip []float32, n int) bool {
	if !hasAVX2 || n < Lanes {
		return false
	}
	if hasAVX512 && n >= 2*Lanes {
		unstripAVX512(&dst[0], &strip[0], n)
	} else {
		unstripAVX2(&dst[0], &strip[0], n)
	}
	return true
}

// sumProductsFast does whole blocks, and returns how many elements that is.
func sumProductsFast(dst []float32, products []Product) int {
	whole := len(dst) &^ (4*Lanes - 1)
	if !hasAVX2 || whole == 0 || len(products) == 0 {
		return 0
	}
	if hasAVX512 {
		sumProductsAVX512(dst[:whole], address(&products[0]), len(products))
	} else {
		sumProductsAVX2(dst[:whole], address(&products[0]), len(products))
	}
	return whole
}

func largestFast(values []float32) (float32, bool) {
	if !hasAVX2 || len(values) < 4*Lanes {
		return 0, false
	}
	return largestAVX2(values), true
}

func copyStripFast(dst, src []float32, rows, dstStride, srcStride int) bool {
	if hasAVX512 {
		copyStripAVX512(&dst[0], &src[0], rows, dstStride, srcStride)
	} else if hasAVX2 {
		copyStripAVX2(&dst[0], &src[0], rows, dstStride, srcStride)
	}
	return hasAVX2
}

func foldFast(f *Fold) bool {
	if hasAVX2 {
		foldAVX2(address(f))
	}
	return hasAVX2
}

var functionsAVX2 = [...]func(dst, a, b []float32){
	Quotient: quotientAVX2, Lesser: lesserAVX2, Greater: greaterAVX2, Root: rootAVX2,
	Positive: positiveAVX2, Exp: expAVX2, Logistic: logisticAVX2, Tanh: tanhAVX2,
}

// mapFast does whole vectors, and returns how many elements that is.
func mapFast(f Function, dst, a, b []float32) int {
	whole := len(dst) &^ (Lanes - 1)
	if !hasAVX2 || whole == 0 {
		return 0
	}
	functionsAVX2[f](dst[:whole], a, b)
	return whole
}

func dotFast(p *Patch, weights, sheet []float32) (float32, bool) {
	if !hasAVX2 {
		return 0, false
	}
	return dotAVX2(address(p), &weights[0], &sheet[0]), true
}

func spreadFast(p *Patch, weights, sheet, later []float32, scale float32) bool {
	if hasAVX2 {
		spreadAVX2(address(p), &weights[0], &sheet[0], unsafe.SliceData(later), scale)
	}
	return hasAVX2
}

func learnFast(p *Patch, weights, mask, sheet []float32, scale float32) bool {
	if hasAVX2 {
		learnAVX2(address(p), &weights[0], &mask[0], &sheet[0], scale)
	}
	return hasAVX2
}

// address hands a struct to the assembly, whose generator knows no named types.
func address[T Term | Reaction | ThreeReactions | Cells | Membrane | Planes | Stage | Product | Patch | Fold](p *T) *byte {
	return (*byte)(unsafe.Pointer(p))
}
