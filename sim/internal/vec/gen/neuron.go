package main

import (
	"fmt"
	"math"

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
	membraneFields
)

// neuronConstants are the vectors that both widths of the kernel read.
type neuronConstants struct {
	one, trace, ramp           Mem
	log2e, leastPower, rounder Mem
	series                     []Mem
	mixA, mixB                 Mem
}

func newNeuronConstants() *neuronConstants {
	k := &neuronConstants{
		one: splat("one", 1), trace: splat("trace", 1e-20),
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

// exp replaces x with eˣ, to a few parts in 10⁶, for x between −80 and 80: 2ⁿ from
// the exponent bits times a series for the rest.
func (k *neuronConstants) exp(w width, x reg.VecVirtual) {
	n, fraction := w.vector(), w.vector()
	VMULPS(k.log2e, x, x)
	VMAXPS(k.leastPower, x, x)
	VADDPS(k.rounder, x, n)
	VSUBPS(k.rounder, n, fraction)
	VSUBPS(fraction, x, fraction)
	VMOVUPS(k.series[len(k.series)-1], x)
	for i := len(k.series) - 2; i >= 0; i-- {
		VFMADD213PS(k.series[i], fraction, x)
	}
	VPSLLD(U8(23), n, n)
	VPADDD(n, x, x)
}

// draw is vec.draw.
func (k *neuronConstants) draw(w width, counters reg.VecVirtual, key Mem) reg.VecVirtual {
	x, shifted := w.vector(), w.vector()
	VPSRLD(U8(16), counters, shifted)
	VXORPS(shifted, counters, x)
	VPMULLD(k.mixA, x, x)
	VPSRLD(U8(15), x, shifted)
	VXORPS(key, x, x)
	VXORPS(shifted, x, x)
	VPMULLD(k.mixB, x, x)
	VPSRLD(U8(16), x, shifted)
	VXORPS(shifted, x, x)
	VPMULLD(k.mixA, x, x)
	VPSRLD(U8(1), x, x)
	return x
}

func integrate(set width, k *neuronConstants) {
	TEXT("integrate"+set.name, 0, "func(cells, membrane *byte, scratch *float32)")
	Pragma("noescape")
	cells := Load(Param("cells"), GP64())
	membrane := Load(Param("membrane"), GP64())
	upswing := Load(Param("scratch"), GP64())
	potentials, n := pointer(cells, 0), pointer(cells, 8)
	adaptation := pointer(cells, sliceBytes)
	excitation, inhibition := pointer(cells, 2*sliceBytes), pointer(cells, 3*sliceBytes)
	chance, fired := pointer(cells, 4*sliceBytes), pointer(cells, 5*sliceBytes)
	load, bytes := set.load, 4*set.lanes

	Comment("There are more constants than registers: spread them on an aligned stack.")
	stack := GP64()
	LEAQ(AllocLocal((membraneFields+1)*bytes).Offset(bytes-1), stack)
	ANDQ(I8(-bytes), stack)
	constant := func(field int) Mem { return Mem{Base: stack, Disp: field * bytes} }
	for field := range membraneFields {
		VMOVUPS(set.broadcast(Mem{Base: membrane, Disp: 4 * field}), constant(field))
	}
	counters, stride, zero := load(k.ramp), set.broadcast(k.ramp.Offset(bytes)), set.vector()
	VPADDD(constant(counter), counters, counters)
	VXORPS(zero, zero, zero)
	resetV := load(constant(reset))

	Comment("Three short loops overlap their iterations far better than one long one.")
	cover("upswing", n, set.lanes, func(i reg.Register) {
		x := load(element(potentials, i))
		VMINPS(zero, x, x)
		VSUBPS(constant(threshold), x, x)
		VMULPS(constant(perSlope), x, x)
		k.exp(set, x)
		VMOVUPS(x, element(upswing, i))
	})

	cover("membrane", n, set.lanes, func(i reg.Register) {
		stored := load(element(potentials, i))
		held := set.where(stored, greater, zero)
		v := set.choose(held, resetV, stored)
		w, ge, gi := load(element(adaptation, i)), load(element(excitation, i)), load(element(inhibition, i))

		Comment("Potential.")
		flow, fromRest, t := load(element(upswing, i)), set.vector(), set.vector()
		VSUBPS(constant(rest), v, fromRest)
		VFMSUB132PS(constant(slope), fromRest, flow)
		VFMSUB132PS(constant(leak), w, flow)
		VADDPS(constant(current), flow, flow)
		VSUBPS(constant(reversalE), v, t)
		VFNMADD231PS(ge, t, flow)
		VSUBPS(constant(reversalI), v, t)
		VFNMADD231PS(gi, t, flow)
		VADDPS(constant(inertia), ge, t)
		VADDPS(gi, t, t)
		VDIVPS(t, flow, flow)
		VADDPS(flow, v, v)

		Comment("Spikes, and the refractory count.")
		set.appendBits(set.where(v, greater, constant(cut)), held, fired)
		VSUBPS(k.one, stored, stored)
		waiting := set.choose(set.where(stored, lessOrEqual, zero), resetV, stored)
		VMOVUPS(set.choose(held, waiting, v), element(potentials, i))

		Comment("Adaptation.")
		VFMSUB132PS(constant(coupling), w, fromRest)
		VFMADD231PS(constant(adapt), fromRest, w)
		VMOVUPS(w, element(adaptation, i))
	})

	least := load(k.trace)
	cover("synapses", n, set.lanes, func(i reg.Register) {
		ge, gi := load(element(excitation, i)), load(element(inhibition, i))
		VFMADD132PS(constant(keepE), least, ge)
		VFMADD132PS(constant(keepI), least, gi)
		arrived := set.mask()
		VPCMPGTD(k.draw(set, counters, constant(key)), load(element(chance, i)), arrived)
		set.addWhere(arrived, constant(input), ge)
		VMOVUPS(ge, element(excitation, i))
		VMOVUPS(gi, element(inhibition, i))
		VPADDD(stride, counters, counters)
	})
	VZEROUPPER()
	RET()
}
