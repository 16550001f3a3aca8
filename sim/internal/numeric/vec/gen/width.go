package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A width is an instruction set. A kernel written against one does the same
// arithmetic in either, and so gives the same bits.
type width struct {
	name  string
	lanes int
}

var avx2, avx512 = width{"AVX2", 8}, width{"AVX512", 16}

// Predicates of VCMPPS.
const (
	notGreater = U8(0x1a)
	greater    = U8(0x1e)
)

func (w width) vector() reg.VecVirtual {
	if w == avx512 {
		return ZMM()
	}
	return YMM()
}

func (w width) bytes() int { return 4 * w.lanes }

// mask holds one truth a lane.
func (w width) mask() reg.Register {
	if w == avx512 {
		return K()
	}
	return YMM()
}

// broadcast loads one value into every lane.
func (w width) broadcast(from Mem) reg.VecVirtual {
	v := w.vector()
	VBROADCASTSS(from, v)
	return v
}

// load reads one vector.
func (w width) load(from Mem) reg.VecVirtual {
	v := w.vector()
	VMOVUPS(from, v)
	return v
}

// where compares a with b.
func (w width) where(a reg.Register, predicate U8, b Op) reg.Register {
	m := w.mask()
	VCMPPS(predicate, b, a, m)
	return m
}

// choose takes yes in the lanes where a mask is set, and no in the others.
func (w width) choose(mask, yes, no reg.Register) reg.VecVirtual {
	v := w.vector()
	if w == avx512 {
		VBLENDMPS(yes, no, mask, v)
	} else {
		VBLENDVPS(mask, yes, no, v)
	}
	return v
}

// addWhere adds an amount to v where a mask is set. It may overwrite the mask.
func (w width) addWhere(mask reg.Register, amount Op, v reg.Register) {
	if w == avx512 {
		VADDPS(amount, v, mask, v)
		return
	}
	VANDPS(amount, mask, mask)
	VADDPS(mask, v, v)
}

// subtractWhere sets dst to a − b where a mask is set. It may overwrite a.
func (w width) subtractWhere(mask, a, b, dst reg.Register) {
	if w == avx512 {
		VSUBPS(b, a, mask, dst)
		return
	}
	VSUBPS(b, a, a)
	VBLENDVPS(mask, a, dst, dst)
}

// storeBits stores a bit for each lane of a mask.
func (w width) storeBits(mask reg.Register, to Mem) {
	if w == avx512 {
		KMOVW(mask, to)
		return
	}
	bits := GP32()
	VMOVMSKPS(mask, bits)
	MOVB(bits.As8(), to)
}

// xorBoth sets dst to dst ^ a ^ b.
func (w width) xorBoth(a, b, dst reg.Register) {
	if w == avx512 {
		VPTERNLOGD(U8(0x96), a, b, dst)
		return
	}
	VXORPS(a, dst, dst)
	VXORPS(b, dst, dst)
}

// splitWhole parts x into the nearest whole number, in the form that scale takes, and the rest.
func (w width) splitWhole(x reg.VecVirtual, rounder Mem) (whole, rest reg.VecVirtual) {
	whole, rest = w.vector(), w.vector()
	if w == avx512 {
		VREDUCEPS(U8(8), x, rest)
		VSUBPS(rest, x, whole)
		return whole, rest
	}
	VADDPS(rounder, x, whole)
	VSUBPS(rounder, whole, rest)
	VSUBPS(rest, x, rest)
	return whole, rest
}

// scale multiplies x by two to a power from splitWhole, which it may overwrite.
func (w width) scale(x, power reg.VecVirtual) {
	if w == avx512 {
		VSCALEFPS(power, x, x)
		return
	}
	VPSLLD(U8(23), power, power)
	VPADDD(power, x, x)
}
