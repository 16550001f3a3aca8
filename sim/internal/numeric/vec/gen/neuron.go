package main

import (
	"fmt"
	"math"
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The fields of vec.Membrane, in order.
const (
	leak = iota
	rest
	threshold
	slope
	perSlope
	cut
	reset
	reversalE
	reversalI
	current
	inertia
	coupling
	adapt
	keepE
	keepI
	input
	counter
	key
)

// neuronConstants are the vectors that both widths of the kernel read.
type neuronConstants struct {
	zero, one, trace, ramp     Mem
	log2e, leastPower, rounder Mem
	series                     []Mem
	mixA, mixB                 Mem
}

func newNeuronConstants() *neuronConstants {
	k := &neuronConstants{
		zero: splat("zero", 0), one: splat("one", 1), trace: splat("trace", 1e-20),
		log2e: splat("log2e", math.Log2E), leastPower: splat("leastPower", -100),
		// Adding 1.5·2²³ rounds to a whole number and leaves it in the low bits.
		rounder: splat("rounder", 3<<22),
		mixA:    splatBits("mixA", 0x7feb352d), mixB: splatBits("mixB", 0x846ca68b),
	}
	for n, c := 0, 1.0; n <= 5; n++ {
		k.series = append(k.series, splat(fmt.Sprint("exp", n), float32(c)))
		c *= math.Ln2 / float64(n+1)
	}
	k.ramp = GLOBL("ramp", RODATA|NOPTR)
	for i := range avx512.lanes + 1 {
		DATA(4*i, U32(i))
	}
	return k
}

// A cellVector is the registers of one vector of cells, and its distance in bytes from the first of its bundle.
type cellVector struct {
	offset int
	// awake is set in the cells that are not refractory.
	awake                reg.Register
	v, flow, ge, gi, tmp reg.VecVirtual
}

// A bundle is some vectors of cells that take each instruction in turn. One vector's step is a chain of some
// eighty cycles, and the processor cannot look far enough ahead to overlap several of those by itself.
type bundle struct {
	width
	*neuronConstants
	vectors  []*cellVector
	membrane reg.Register
}

func (b bundle) field(place int) Mem { return Mem{Base: b.membrane, Disp: 4 * place} }

// each emits some instructions for every vector.
func (b bundle) each(emit func(c *cellVector)) {
	for _, c := range b.vectors {
		emit(c)
	}
}

// with is each for instructions that use a constant, which is loaded once.
func (b bundle) with(constant Mem, emit func(c *cellVector, k reg.VecVirtual)) {
	k := b.broadcast(constant)
	b.each(func(c *cellVector) { emit(c, k) })
}

// exp replaces flow by its exponential, to a few parts in 10⁶, between −80 and 80:
// 2ⁿ from the exponent bits times a series for the rest.
func (b bundle) exp() {
	b.with(b.log2e, func(c *cellVector, k reg.VecVirtual) { VMULPS(k, c.flow, c.flow) })
	b.with(b.leastPower, func(c *cellVector, k reg.VecVirtual) { VMAXPS(k, c.flow, c.flow) })
	powers := map[*cellVector]reg.VecVirtual{}
	b.each(func(c *cellVector) { powers[c], c.tmp = b.splitWhole(c.flow, b.rounder) })
	last := len(b.series) - 1
	b.each(func(c *cellVector) { c.flow = b.broadcast(b.series[last]) })
	for _, term := range slices.Backward(b.series[:last]) {
		b.with(term, func(c *cellVector, k reg.VecVirtual) { VFMADD213PS(k, c.tmp, c.flow) })
	}
	b.each(func(c *cellVector) { b.scale(c.flow, powers[c]) })
}

// draw leaves vec.draw in tmp, and moves the counters on.
func (b bundle) draw(counters reg.VecVirtual) {
	shifted := func(x reg.VecVirtual, by U8) reg.VecVirtual {
		y := b.vector()
		VPSRLD(by, x, y)
		return y
	}
	multiply := func(c *cellVector, k reg.VecVirtual) { VPMULLD(k, c.tmp, c.tmp) }
	b.with(b.ramp.Offset(b.bytes()), func(c *cellVector, k reg.VecVirtual) {
		c.tmp = shifted(counters, 16)
		VXORPS(counters, c.tmp, c.tmp)
		VPADDD(k, counters, counters)
	})
	b.with(b.mixA, multiply)
	b.with(b.field(key), func(c *cellVector, k reg.VecVirtual) { b.xorBoth(k, shifted(c.tmp, 15), c.tmp) })
	b.with(b.mixB, multiply)
	b.each(func(c *cellVector) { VXORPS(shifted(c.tmp, 16), c.tmp, c.tmp) })
	b.with(b.mixA, multiply)
	b.each(func(c *cellVector) { c.tmp = shifted(c.tmp, 1) })
}

// cellArrays are the addresses of the arrays of vec.Cells, and the number of the bundle's first cell.
type cellArrays struct{ v, w, ge, gi, chance, fired, i reg.Register }

func (a cellArrays) of(array reg.Register, c *cellVector) Mem {
	return element(array, a.i).Offset(c.offset)
}

func (b bundle) step(a cellArrays, counters reg.VecVirtual) {
	difference := func(x, y reg.VecVirtual) reg.VecVirtual {
		d := b.vector()
		VSUBPS(y, x, d)
		return d
	}
	b.with(b.zero, func(c *cellVector, k reg.VecVirtual) {
		c.v = b.load(a.of(a.v, c))
		c.awake = b.where(c.v, notGreater, k)
	})
	b.with(b.field(reset), func(c *cellVector, k reg.VecVirtual) { c.v = b.choose(c.awake, c.v, k) })

	Comment("Upswing and leak.")
	b.with(b.field(threshold), func(c *cellVector, k reg.VecVirtual) { c.flow = difference(c.v, k) })
	b.with(b.field(perSlope), func(c *cellVector, k reg.VecVirtual) { VMULPS(k, c.flow, c.flow) })
	b.exp()
	b.with(b.field(rest), func(c *cellVector, k reg.VecVirtual) { c.tmp = difference(c.v, k) })
	b.with(b.field(slope), func(c *cellVector, k reg.VecVirtual) { VFMSUB132PS(k, c.tmp, c.flow) })

	Comment("Adaptation.")
	gL, coupled, pace := b.broadcast(b.field(leak)), b.broadcast(b.field(coupling)), b.broadcast(b.field(adapt))
	b.each(func(c *cellVector) {
		w := b.load(a.of(a.w, c))
		VFMSUB132PS(gL, w, c.flow)
		VFMSUB132PS(coupled, w, c.tmp)
		VFMADD231PS(pace, c.tmp, w)
		VMOVUPS(w, a.of(a.w, c))
	})

	Comment("Currents.")
	b.with(b.field(current), func(c *cellVector, k reg.VecVirtual) { VADDPS(k, c.flow, c.flow) })
	b.each(func(c *cellVector) { c.ge, c.gi = b.load(a.of(a.ge, c)), b.load(a.of(a.gi, c)) })
	b.with(b.field(reversalE), func(c *cellVector, k reg.VecVirtual) { VFNMADD231PS(c.ge, difference(c.v, k), c.flow) })
	b.with(b.field(reversalI), func(c *cellVector, k reg.VecVirtual) { VFNMADD231PS(c.gi, difference(c.v, k), c.flow) })
	b.with(b.field(inertia), func(c *cellVector, k reg.VecVirtual) {
		total := b.vector()
		VADDPS(k, c.ge, total)
		VADDPS(c.gi, total, total)
		VDIVPS(total, c.flow, c.flow)
	})

	Comment("The conductances decay and get their inputs while the division is under way.")
	least := b.broadcast(b.trace)
	b.with(b.field(keepE), func(c *cellVector, k reg.VecVirtual) { VFMADD132PS(k, least, c.ge) })
	b.with(b.field(keepI), func(c *cellVector, k reg.VecVirtual) {
		VFMADD132PS(k, least, c.gi)
		VMOVUPS(c.gi, a.of(a.gi, c))
	})
	b.draw(counters)
	b.with(b.field(input), func(c *cellVector, k reg.VecVirtual) {
		arrived := b.mask()
		VPCMPGTD(c.tmp, b.load(a.of(a.chance, c)), arrived)
		b.addWhere(arrived, k, c.ge)
		VMOVUPS(c.ge, a.of(a.ge, c))
	})

	Comment("Spikes, and the refractory count.")
	b.each(func(c *cellVector) { b.addWhere(c.awake, c.flow, c.v) })
	b.with(b.field(cut), func(c *cellVector, k reg.VecVirtual) {
		b.storeBits(b.where(c.v, greater, k), Mem{Base: a.fired, Disp: c.offset / 32})
	})
	b.with(b.one, func(c *cellVector, k reg.VecVirtual) {
		stored := b.load(a.of(a.v, c))
		b.subtractWhere(b.where(stored, greater, k), stored, k, c.v)
		VMOVUPS(c.v, a.of(a.v, c))
	})
}

// integrate emits a kernel for a number of cells that is a multiple of some vectors.
func integrate(name string, set width, vectors int, k *neuronConstants) {
	TEXT(name+set.name, NOSPLIT, "func(cells, membrane *byte)")
	Pragma("noescape")
	cells, membrane := Load(Param("cells"), GP64()), Load(Param("membrane"), GP64())
	array := func(place int) reg.Register { return pointer(cells, place*sliceBytes) }
	a, n := cellArrays{array(0), array(1), array(2), array(3), array(4), array(5), GP64()}, pointer(cells, 8)

	b := bundle{width: set, neuronConstants: k, membrane: membrane}
	counters := set.broadcast(b.field(counter))
	VPADDD(k.ramp, counters, counters)
	for i := range vectors {
		b.vectors = append(b.vectors, &cellVector{offset: i * set.bytes()})
	}

	XORQ(a.i, a.i)
	Label("bundle")
	b.step(a, counters)
	ADDQ(U8(vectors*set.lanes/8), a.fired)
	ADDQ(U8(vectors*set.lanes), a.i)
	CMPQ(a.i, n)
	JLT(LabelRef("bundle"))
	VZEROUPPER()
	RET()
}
