package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func sum() {
	TEXT("sumAVX2", NOSPLIT, "func(dst []float32, terms *byte, count int)")
	Pragma("noescape")
	dst := Load(Param("dst").Base(), GP64())
	n := Load(Param("dst").Len(), GP64())
	terms := Load(Param("terms"), GP64())
	end := Load(Param("count"), GP64())
	IMUL3Q(U32(termBytes), end, end)
	ADDQ(terms, end)

	blocks := func(vectors int) {
		cover(fmt.Sprint("block", vectors), n, vectors*lanes, func(i reg.Register) {
			sums := make([]reg.VecVirtual, vectors)
			for k := range sums {
				sums[k] = YMM()
				VXORPS(sums[k], sums[k], sums[k])
			}
			term := GP64()
			MOVQ(terms, term)
			loop := fmt.Sprint("term", vectors)
			Label(loop)
			values := pointer(term, 0)
			LEAQ(element(values, i), values)
			weight := avx2.broadcast(Mem{Base: term, Disp: sliceBytes})
			for k, s := range sums {
				VFMADD231PS(Mem{Base: values, Disp: k * vectorBytes}, weight, s)
			}
			ADDQ(U32(termBytes), term)
			CMPQ(term, end)
			JNE(LabelRef(loop))
			for k, s := range sums {
				VMOVUPS(s, element(dst, i).Offset(k*vectorBytes))
			}
		})
		VZEROUPPER()
		RET()
	}

	// Eight sums in flight hide the latency of the multiply-add.
	const unroll = 8
	CMPQ(n, U32(unroll*lanes))
	JLT(LabelRef("short"))
	blocks(unroll)
	Label("short")
	blocks(1)
}

func react() {
	magnitude := splatBits("magnitude", 0x7fffffff)
	faintest := splat("faintest", 1e-12)

	TEXT("reactAVX2", NOSPLIT, "func(dst []float32, reaction *byte) float32")
	Pragma("noescape")
	dst := Load(Param("dst").Base(), GP64())
	n := Load(Param("dst").Len(), GP64())
	r := Load(Param("reaction"), GP64())
	field, drive, gain := pointer(r, 0), pointer(r, sliceBytes), pointer(r, 2*sliceBytes)
	offset := 3 * sliceBytes
	var rivals [4]reg.Register
	var weights [4]reg.VecVirtual
	for k := range rivals {
		rivals[k] = pointer(r, offset)
		weights[k] = avx2.broadcast(Mem{Base: r, Disp: offset + sliceBytes})
		offset += termBytes
	}
	bias, step := avx2.broadcast(Mem{Base: r, Disp: offset}), avx2.broadcast(Mem{Base: r, Disp: offset + 4})
	mask, floor := avx2.load(magnitude), avx2.load(faintest)
	peak := YMM()
	VXORPS(peak, peak, peak)

	cover("block", n, lanes, func(i reg.Register) {
		growth := avx2.load(element(gain, i))
		for k := range rivals {
			a := avx2.load(element(rivals[k], i))
			VMULPS(a, a, a)
			VFNMADD231PS(a, weights[k], growth)
		}
		u, rate, size := avx2.load(element(field, i)), YMM(), YMM()
		VADDPS(element(drive, i), bias, rate)
		VFMADD231PS(u, growth, rate)
		VFMADD231PS(rate, step, u)
		Comment("Compared as integers, NaN is the largest magnitude.")
		VANDPS(mask, u, size)
		VPMAXUD(size, peak, peak)
		VPMAXUD(floor, size, size)
		VANDNPS(u, mask, u)
		VORPS(size, u, u)
		VMOVUPS(u, element(dst, i))
	})

	low, other := peak.AsX(), XMM()
	VEXTRACTI128(U8(1), peak, other)
	VPMAXUD(other, low, low)
	for _, shuffle := range []U8{0x4e, 0xb1} {
		VPSHUFD(shuffle, low, other)
		VPMAXUD(other, low, low)
	}
	VMULSS(low, low, low)
	VZEROUPPER()
	Store(low, ReturnIndex(0))
	RET()
}
