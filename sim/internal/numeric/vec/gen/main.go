// Command gen writes the AVX2 and AVX-512 kernels of package vec. Each follows its plain Go
// twin there, which is where the arithmetic is explained.
package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Sizes in bytes, as the Go compiler lays them out on amd64.
const (
	lanes       = 8
	vectorBytes = 32
	sliceBytes  = 24
	termBytes   = 32
)

func main() {
	ConstraintExpr("amd64")
	magnitude, faintest := splatBits("magnitude", 0x7fffffff), splat("faintest", 1e-12)
	for _, w := range []width{avx2, avx512} {
		sum(w)
		react(w, magnitude, faintest)
		reactThree(w, magnitude, faintest)
		sumProducts(w)
		copyStrip(w)
	}
	largest(magnitude)
	k := newNeuronConstants()
	integrate("integrateOne", avx2, 1, k)
	integrate("integrateTwo", avx2, 2, k)
	integrate("integrateFour", avx512, 4, k)
	for radix := 2; radix <= 5; radix++ {
		r := newRoots(radix)
		butterflies(avx2, radix, r)
		butterflies(avx512, radix, r)
	}
	unstrip()
	unstripWide()
	patchKernels()
	fold()
	prefetch()
	functions(k)
	twoStages(avx2, "twoStages", false)
	twoStages(avx2, "lastTwoStages", true)
	Generate()
}

// element addresses the float32 at the given index.
func element(base, index reg.Register) Mem {
	return Mem{Base: base, Index: index, Scale: 4}
}

// pointer loads the address stored at an offset into a struct.
func pointer(structure reg.Register, offset int) reg.GPVirtual {
	p := GP64()
	MOVQ(Mem{Base: structure, Disp: offset}, p)
	return p
}

// splatBits declares a constant vector, of any width, with the same bits in every lane.
func splatBits(name string, bits uint32) Mem {
	m := GLOBL(name, RODATA|NOPTR)
	for i := range avx512.lanes {
		DATA(4*i, U32(bits))
	}
	return m
}

func splat(name string, v float32) Mem {
	return splatBits(name, math.Float32bits(v))
}

// cover emits body for blocks of the given width until n elements are done. The
// last block is moved back to end at n, so some elements are computed twice.
func cover(loop string, n reg.Register, width int, body func(i reg.Register)) {
	done := loop + "Done"
	i, last := GP64(), GP64()
	XORQ(i, i)
	LEAQ(Mem{Base: n, Disp: -width}, last)
	Label(loop)
	body(i)
	CMPQ(i, last)
	JEQ(LabelRef(done))
	ADDQ(U32(width), i)
	CMPQ(i, last)
	CMOVQGT(last, i)
	JMP(LabelRef(loop))
	Label(done)
}
