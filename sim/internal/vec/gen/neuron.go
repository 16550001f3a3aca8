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

// Predicates of VCMPPS.
const (
	lessOrEqual = U8(0x12)
	greater     = U8(0x1e)
)

// exponential returns an emitter that replaces x with eˣ, to a few parts in 10⁶,
// for x between −80 and 80: 2ⁿ from the exponent bits times a series for the rest.
func exponential() func(x reg.VecVirtual) {
	log2e, least := splat("log2e", math.Log2E), splat("leastPower", -100)
	// Adding 1.5·2²³ rounds to a whole number and leaves it in the low bits.
	rounder := splat("rounder", 3<<22)
	var series []Mem
	for k, c := 0, 1.0; k <= 5; k++ {
		series = append(series, splat(fmt.Sprint("exp", k), float32(c)))
		c *= math.Ln2 / float64(k+1)
	}
	return func(x reg.VecVirtual) {
		n, fraction := YMM(), YMM()
		VMULPS(log2e, x, x)
		VMAXPS(least, x, x)
		VADDPS(rounder, x, n)
		VSUBPS(rounder, n, fraction)
		VSUBPS(fraction, x, fraction)
		VMOVUPS(series[len(series)-1], x)
		for k := len(series) - 2; k >= 0; k-- {
			VFMADD213PS(series[k], fraction, x)
		}
		VPSLLD(U8(23), n, n)
		VPADDD(n, x, x)
	}
}

// hash returns an emitter of vec.draw.
func hash() func(counters reg.VecVirtual, key Mem) reg.VecVirtual {
	mixA, mixB := splatBits("mixA", 0x7feb352d), splatBits("mixB", 0x846ca68b)
	return func(counters reg.VecVirtual, key Mem) reg.VecVirtual {
		x, shifted := YMM(), YMM()
		VPSRLD(U8(16), counters, shifted)
		VPXOR(shifted, counters, x)
		VPMULLD(mixA, x, x)
		VPSRLD(U8(15), x, shifted)
		VPXOR(key, x, x)
		VPXOR(shifted, x, x)
		VPMULLD(mixB, x, x)
		VPSRLD(U8(16), x, shifted)
		VPXOR(shifted, x, x)
		VPMULLD(mixA, x, x)
		VPSRLD(U8(1), x, x)
		return x
	}
}

func integrate() {
	exp, draw := exponential(), hash()
	one, trace, stride := splat("one", 1), splat("trace", 1e-20), splatBits("stride", lanes)
	ramp := GLOBL("ramp", RODATA|NOPTR)
	for i := range lanes {
		DATA(4*i, U32(i))
	}

	TEXT("integrateAVX2", 0, "func(cells, membrane *byte, scratch *float32)")
	Pragma("noescape")
	cells := Load(Param("cells"), GP64())
	membrane := Load(Param("membrane"), GP64())
	upswing := Load(Param("scratch"), GP64())
	potentials, n := pointer(cells, 0), pointer(cells, 8)
	adaptation := pointer(cells, sliceBytes)
	excitation, inhibition := pointer(cells, 2*sliceBytes), pointer(cells, 3*sliceBytes)
	chance, fired := pointer(cells, 4*sliceBytes), pointer(cells, 5*sliceBytes)

	Comment("There are more constants than registers: spread them on an aligned stack.")
	stack := GP64()
	LEAQ(AllocLocal((membraneFields+1)*vectorBytes).Offset(vectorBytes-1), stack)
	ANDQ(I8(-vectorBytes), stack)
	constant := func(field int) Mem { return Mem{Base: stack, Disp: field * vectorBytes} }
	for field := range membraneFields {
		VMOVUPS(broadcast(Mem{Base: membrane, Disp: 4 * field}), constant(field))
	}
	counters, zero := load(ramp), YMM()
	VPADDD(constant(counter), counters, counters)
	VXORPS(zero, zero, zero)
	resetV := load(constant(reset))

	Comment("Three short loops overlap their iterations far better than one long one.")
	cover("upswing", n, lanes, func(i reg.Register) {
		x := load(element(potentials, i))
		VMINPS(zero, x, x)
		VSUBPS(constant(threshold), x, x)
		VMULPS(constant(perSlope), x, x)
		exp(x)
		VMOVUPS(x, element(upswing, i))
	})

	cover("membrane", n, lanes, func(i reg.Register) {
		stored, held, v := load(element(potentials, i)), YMM(), YMM()
		VCMPPS(greater, zero, stored, held)
		VBLENDVPS(held, resetV, stored, v)
		w, ge, gi := load(element(adaptation, i)), load(element(excitation, i)), load(element(inhibition, i))

		Comment("Potential.")
		flow, fromRest, t := load(element(upswing, i)), YMM(), YMM()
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
		bits := GP32()
		VCMPPS(greater, constant(cut), v, t)
		VANDNPS(t, held, t)
		VMOVMSKPS(t, bits)
		MOVB(bits.As8(), Mem{Base: fired})
		INCQ(fired)
		VSUBPS(one, stored, stored)
		VCMPPS(lessOrEqual, zero, stored, t)
		VBLENDVPS(t, resetV, stored, stored)
		VBLENDVPS(held, stored, v, v)
		VMOVUPS(v, element(potentials, i))

		Comment("Adaptation.")
		VFMSUB132PS(constant(coupling), w, fromRest)
		VFMADD231PS(constant(adapt), fromRest, w)
		VMOVUPS(w, element(adaptation, i))
	})

	least := load(trace)
	cover("synapses", n, lanes, func(i reg.Register) {
		ge, gi := load(element(excitation, i)), load(element(inhibition, i))
		VFMADD132PS(constant(keepE), least, ge)
		VFMADD132PS(constant(keepI), least, gi)
		arrived := load(element(chance, i))
		VPCMPGTD(draw(counters, constant(key)), arrived, arrived)
		VANDPS(constant(input), arrived, arrived)
		VADDPS(arrived, ge, ge)
		VMOVUPS(ge, element(excitation, i))
		VMOVUPS(gi, element(inhibition, i))
		VPADDD(stride, counters, counters)
	})
	VZEROUPPER()
	RET()
}
