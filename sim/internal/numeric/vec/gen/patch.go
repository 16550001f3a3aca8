package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// overPatch emits row for every row of every band: the first alone, and the rest two
// at a time. It is given which of the three it is, the offset of its weights and its place in the sheet.
func overPatch(row func(turn int, offset reg.Register, displacement int, site Mem)) {
	patch, corner := Load(Param("patch"), GP64()), Load(Param("sheet"), GP64())
	bands, stride := pointer(patch, 8), pointer(patch, 16)
	offset, site, left := GP64(), GP64(), GP64()
	XORQ(offset, offset)
	SHLQ(U8(2), stride)
	Label("band")
	row(0, offset, 0, Mem{Base: corner})
	ADDQ(U8(vectorBytes), offset)
	LEAQ(Mem{Base: corner, Index: stride, Scale: 1}, site)
	MOVQ(Mem{Base: patch}, left)
	SHRQ(U8(1), left)
	JEQ(LabelRef("next"))
	Label("rows")
	row(1, offset, 0, Mem{Base: site})
	row(2, offset, vectorBytes, Mem{Base: site, Index: stride, Scale: 1})
	ADDQ(U8(2*vectorBytes), offset)
	LEAQ(Mem{Base: site, Index: stride, Scale: 2}, site)
	DECQ(left)
	JNE(LabelRef("rows"))
	Label("next")
	ADDQ(U8(vectorBytes), corner)
	DECQ(bands)
	JNE(LabelRef("band"))
}

func weightAt(weights, offset reg.Register, displacement int) Mem {
	return Mem{Base: weights, Index: offset, Scale: 1, Disp: displacement}
}

func scaleArgument() reg.VecVirtual {
	scale := YMM()
	VBROADCASTSS(Load(Param("scale"), XMM()), scale)
	return scale
}

func patchKernels() {
	TEXT("dotAVX2", NOSPLIT, "func(patch *byte, weights, sheet *float32) float32")
	Pragma("noescape")
	weights := Load(Param("weights"), GP64())
	sums := []reg.VecVirtual{YMM(), YMM(), YMM()}
	for _, sum := range sums {
		VXORPS(sum, sum, sum)
	}
	overPatch(func(turn int, offset reg.Register, displacement int, site Mem) {
		VFMADD231PS(site, avx2.load(weightAt(weights, offset, displacement)), sums[turn])
	})
	VADDPS(sums[1], sums[0], sums[0])
	VADDPS(sums[2], sums[0], sums[0])
	low, other := sums[0].AsX(), XMM()
	VEXTRACTF128(U8(1), sums[0], other)
	VADDPS(other, low, low)
	for _, shuffle := range []U8{0x4e, 0xb1} {
		VPERMILPS(shuffle, low, other)
		VADDPS(other, low, low)
	}
	VZEROUPPER()
	Store(low, ReturnIndex(0))
	RET()

	TEXT("spreadAVX2", NOSPLIT, "func(patch *byte, weights, sheet, later *float32, scale float32)")
	Pragma("noescape")
	weights, later, scale := Load(Param("weights"), GP64()), Load(Param("later"), GP64()), scaleArgument()
	overPatch(func(turn int, offset reg.Register, displacement int, site Mem) {
		if turn < 2 { // two rows fill a line of the cache
			PREFETCHT1(weightAt(later, offset, displacement))
		}
		sum := avx2.load(site)
		VFMADD231PS(weightAt(weights, offset, displacement), scale, sum)
		VMOVUPS(sum, site)
	})
	VZEROUPPER()
	RET()

	TEXT("learnAVX2", NOSPLIT, "func(patch *byte, weights, mask, sheet *float32, scale float32)")
	Pragma("noescape")
	weights, mask, scale := Load(Param("weights"), GP64()), Load(Param("mask"), GP64()), scaleArgument()
	overPatch(func(_ int, offset reg.Register, displacement int, site Mem) {
		scaled, w := YMM(), avx2.load(weightAt(weights, offset, displacement))
		VMULPS(weightAt(mask, offset, displacement), scale, scaled)
		VFMADD231PS(site, scaled, w)
		VMOVUPS(w, weightAt(weights, offset, displacement))
	})
	VZEROUPPER()
	RET()
}
