package spiking

import (
	"striate/sim"
	"striate/sim/internal/numeric/vec"
)

// A Cell is the constants of one kind of adaptive exponential integrate-and-fire cell.
type Cell struct {
	capacitance float64 // C, pF
	leak        float64 // gL, nS
	rest        float64 // EL and the reset potential, mV
	threshold   float64 // VT, mV
	slope       float64 // ΔT, mV
	cut         float64 // a spike is counted above this, mV
	refractory  float64 // ms
	coupling    float64 // a, nS
	tauW        float64 // ms
	tauE, tauI  float64 // ms
}

// The reversal potentials of every kind of cell, in mV.
const reversalE, reversalI = 0, -80

var (
	// destexhe is the cell of Destexhe, "Self-sustained asynchronous irregular states and Up-Down states
	// in thalamic, cortical and thalamocortical networks of nonlinear integrate-and-fire neurons".
	destexhe = Cell{capacitance: 200, leak: 10, rest: -60, threshold: -50, slope: 2.5, cut: -40, refractory: 2.5, coupling: 1, tauW: 600, tauE: 5, tauI: 10}
	// colliaux is the cell of the code that the chapter's author published in 2013. It has a = b = 0.
	colliaux = Cell{capacitance: 280, leak: 30, rest: -70, threshold: -50, slope: 2, cut: -30, refractory: 5, tauW: 100, tauE: 2, tauI: 3}
)

// ChosenCell is the one that the parameter cell names.
func ChosenCell(v sim.Values) Cell {
	if v.Is("cell", "colliaux") {
		return colliaux
	}
	return destexhe
}

// adapts tells whether the chosen cell takes the parameter adaptation.
func adapts(v sim.Values) bool { return ChosenCell(v) != colliaux }

// membrane gives the constants in the form that a step of dt ms uses.
func (c Cell) membrane(dt float64) vec.Membrane {
	return vec.Membrane{
		Leak: float32(c.leak), Rest: float32(c.rest), Reset: float32(c.rest), Cut: float32(c.cut),
		Threshold: float32(c.threshold), Slope: float32(c.slope), PerSlope: float32(1 / c.slope),
		ReversalE: reversalE, ReversalI: reversalI, Inertia: float32(c.capacitance/dt + c.leak),
		Coupling: float32(c.coupling), Adapt: float32(dt / c.tauW), KeepE: float32(1 - dt/c.tauE), KeepI: float32(1 - dt/c.tauI),
		Input: InputWeight,
	}
}
