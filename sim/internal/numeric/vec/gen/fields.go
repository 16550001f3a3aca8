package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func sum(w width) {
	TEXT("sum"+w.name, NOSPLIT, "func(dst []float32, terms *byte, count int)")
	Pragma("noescape")
	dst := Load(Param("dst").Base(), GP64())
	n := Load(Param("dst").Len(), GP64())
	terms := Load(Param("terms"), GP64())
	end := Load(Param("count"), GP64())
	IMUL3Q(U32(termBytes), end, end)
	ADDQ(terms, end)

	blocks := func(vectors int) {
		cover(fmt.Sprint("block", vectors), n, vectors*w.lanes, func(i reg.Register) {
			sums := make([]reg.VecVirtual, vectors)
			for k := range sums {
				sums[k] = w.vector()
				VXORPS(sums[k], sums[k], sums[k])
			}
			term := GP64()
			MOVQ(terms, term)
			loop := fmt.Sprint("term", vectors)
			Label(loop)
			values := pointer(term, 0)
			LEAQ(element(values, i), values)
			weight := w.broadcast(Mem{Base: term, Disp: sliceBytes})
			for k, s := range sums {
				VFMADD231PS(Mem{Base: values, Disp: k * w.bytes()}, weight, s)
			}
			ADDQ(U32(termBytes), term)
			CMPQ(term, end)
			JNE(LabelRef(loop))
			for k, s := range sums {
				VMOVUPS(s, element(dst, i).Offset(k*w.bytes()))
			}
		})
		VZEROUPPER()
		RET()
	}

	// Eight sums in flight hide the latency of the multiply-add.
	const unroll = 8
	CMPQ(n, U32(unroll*w.lanes))
	JLT(LabelRef("short"))
	blocks(unroll)
	Label("short")
	blocks(1)
}

func react(w width, magnitude, faintest Mem) {
	TEXT("react"+w.name, NOSPLIT, "func(dst []float32, reaction *byte) float32")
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
		weights[k] = w.broadcast(Mem{Base: r, Disp: offset + sliceBytes})
		offset += termBytes
	}
	bias, step := w.broadcast(Mem{Base: r, Disp: offset}), w.broadcast(Mem{Base: r, Disp: offset + 4})
	mask, floor := w.load(magnitude), w.load(faintest)
	peak := w.vector()
	VXORPS(peak, peak, peak)

	cover("block", n, w.lanes, func(i reg.Register) {
		growth := w.load(element(gain, i))
		for k := range rivals {
			a := w.load(element(rivals[k], i))
			VMULPS(a, a, a)
			VFNMADD231PS(a, weights[k], growth)
		}
		u, rate := w.load(element(field, i)), w.vector()
		VADDPS(element(drive, i), bias, rate)
		VFMADD231PS(u, growth, rate)
		VFMADD231PS(rate, step, u)
		w.keepFromFading(u, peak, mask, floor)
		VMOVUPS(u, element(dst, i))
	})

	low := w.greatest(peak)
	VMULSS(low, low, low)
	VZEROUPPER()
	Store(low, ReturnIndex(0))
	RET()
}

// keepFromFading notes the magnitudes of u in peak, and raises them to a floor.
func (w width) keepFromFading(u, peak, mask, floor reg.VecVirtual) {
	size := w.vector()
	Comment("Compared as integers, NaN is the largest magnitude.")
	VANDPS(mask, u, size)
	VPMAXUD(size, peak, peak)
	VPMAXUD(floor, size, size)
	VANDNPS(u, mask, u)
	VORPS(size, u, u)
}

func reactThree(w width, magnitude, faintest Mem) {
	// The offsets of the fields of vec.ThreeReactions.
	const next, field, drive = 0, 3 * sliceBytes, 6 * sliceBytes
	const rivalry = 9 * sliceBytes
	const bias, step, peaks = rivalry + 36, rivalry + 48, rivalry + 60
	TEXT("reactThree"+w.name, NOSPLIT, "func(reactions *byte)")
	Pragma("noescape")
	r := Load(Param("reactions"), GP64())
	n, mask, floor := pointer(r, 8), w.load(magnitude), w.load(faintest)
	constant := func(offset, index int) reg.VecVirtual { return w.broadcast(Mem{Base: r, Disp: offset + 4*index}) }
	var nexts, fields, drives [3]reg.Register
	var peak [3]reg.VecVirtual
	for k := range 3 {
		nexts[k], fields[k], drives[k] = pointer(r, next+k*sliceBytes), pointer(r, field+k*sliceBytes), pointer(r, drive+k*sliceBytes)
		peak[k] = w.vector()
		VXORPS(peak[k], peak[k], peak[k])
	}
	cover("block", n, w.lanes, func(i reg.Register) {
		var u, squares [3]reg.VecVirtual
		for k := range 3 {
			u[k], squares[k] = w.load(element(fields[k], i)), w.vector()
			VMULPS(u[k], u[k], squares[k])
		}
		for k := range 3 {
			growth := w.vector()
			VXORPS(growth, growth, growth)
			for j := range 3 {
				VFNMADD231PS(squares[j], constant(rivalry, 3*k+j), growth)
			}
			rate := constant(bias, k)
			VADDPS(element(drives[k], i), rate, rate)
			VFMADD231PS(u[k], growth, rate)
			VFMADD231PS(rate, constant(step, k), u[k])
			w.keepFromFading(u[k], peak[k], mask, floor)
			VMOVUPS(u[k], element(nexts[k], i))
		}
	})
	for k := range 3 {
		low := w.greatest(peak[k])
		VMULSS(low, low, low)
		VMOVSS(low, Mem{Base: r, Disp: peaks + 4*k})
	}
	VZEROUPPER()
	RET()
}

// greatest gives the largest of some lanes, compared as integers, in the lowest lane.
func (w width) greatest(v reg.VecVirtual) reg.Register {
	if w == avx512 {
		half := YMM()
		VEXTRACTI64X4(U8(1), v, half)
		VPMAXUD(half, v.AsY(), v.AsY())
	}
	low, other := v.AsX(), XMM()
	VEXTRACTI128(U8(1), v.AsY(), other)
	VPMAXUD(other, low, low)
	for _, shuffle := range []U8{0x4e, 0xb1} {
		VPSHUFD(shuffle, low, other)
		VPMAXUD(other, low, low)
	}
	return low
}

func largest(magnitude Mem) {
	TEXT("largestAVX2", NOSPLIT, "func(values []float32) float32")
	Pragma("noescape")
	values, n := Load(Param("values").Base(), GP64()), Load(Param("values").Len(), GP64())
	mask, peak := avx2.load(magnitude), YMM()
	VXORPS(peak, peak, peak)
	cover("block", n, 4*lanes, func(i reg.Register) {
		var sizes [4]reg.VecVirtual
		for k := range sizes {
			sizes[k] = YMM()
			VANDPS(element(values, i).Offset(k*vectorBytes), mask, sizes[k])
		}
		VPMAXUD(sizes[1], sizes[0], sizes[0])
		VPMAXUD(sizes[3], sizes[2], sizes[2])
		VPMAXUD(sizes[2], sizes[0], sizes[0])
		VPMAXUD(sizes[0], peak, peak)
	})
	low := avx2.greatest(peak)
	VZEROUPPER()
	Store(low, ReturnIndex(0))
	RET()
}

func sumProducts(w width) {
	const productBytes, block = 2*sliceBytes + 8, 4 * lanes
	TEXT("sumProducts"+w.name, NOSPLIT, "func(dst []float32, products *byte, count int)")
	Pragma("noescape")
	dst, n := Load(Param("dst").Base(), GP64()), Load(Param("dst").Len(), GP64())
	products, end := Load(Param("products"), GP64()), Load(Param("count"), GP64())
	IMUL3Q(U32(productBytes), end, end)
	ADDQ(products, end)
	cover("block", n, block, func(i reg.Register) {
		sums := make([]reg.VecVirtual, block/w.lanes)
		for k := range sums {
			sums[k] = w.vector()
			VXORPS(sums[k], sums[k], sums[k])
		}
		product := GP64()
		MOVQ(products, product)
		Label("product")
		a, b, weight := pointer(product, 0), pointer(product, sliceBytes), w.broadcast(Mem{Base: product, Disp: 2 * sliceBytes})
		for k, s := range sums {
			weighted := w.vector()
			VMULPS(element(a, i).Offset(k*w.bytes()), weight, weighted)
			VFMADD231PS(element(b, i).Offset(k*w.bytes()), weighted, s)
		}
		ADDQ(U32(productBytes), product)
		CMPQ(product, end)
		JNE(LabelRef("product"))
		for k, s := range sums {
			VMOVUPS(s, element(dst, i).Offset(k*w.bytes()))
		}
	})
	VZEROUPPER()
	RET()
}
