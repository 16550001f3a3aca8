package vec

import "math"

// trace is added to each conductance at every step, so that a silent cell's
// conductances never become subnormal.
const trace = 1e-20 // nS

// The multipliers of the integer hash that stands for each cell's random stream.
const (
	mixA = 0x7feb352d
	mixB = 0x846ca68b
)

// Cells is a run of adaptive exponential integrate-and-fire cells with
// conductance synapses. Its length is a multiple of Lanes.
//
// The assembly relies on the order of these fields and of those of Membrane.
type Cells struct {
	// V is the potential in mV, which is negative. A refractory cell, held at
	// Reset, stores here the positive number of steps that it has yet to wait.
	V []float32
	// W is the adaptation current in pA.
	W []float32
	// Ge and Gi are the synaptic conductances in nS.
	Ge, Gi []float32
	// Chance is the probability of an outside input in one step, times 2³¹.
	Chance []int32
	// Fired receives one bit a cell, set where V has passed Cut.
	Fired []byte
}

// Slice returns the cells from one multiple of Lanes up to another.
func (c *Cells) Slice(from, to int) Cells {
	return Cells{
		V: c.V[from:to], W: c.W[from:to], Ge: c.Ge[from:to], Gi: c.Gi[from:to],
		Chance: c.Chance[from:to], Fired: c.Fired[from/Lanes : to/Lanes],
	}
}

// Membrane holds the constants of one step, in ms, mV, nS, pF and pA.
type Membrane struct {
	Leak, Rest       float32 // gL, EL
	Threshold, Slope float32 // VT, ΔT
	PerSlope         float32 // 1/ΔT
	Cut, Reset       float32 // Reset is the lower
	ReversalE        float32
	ReversalI        float32
	Current          float32
	Inertia          float32 // C/dt + gL
	Coupling         float32 // a
	Adapt            float32 // dt/τw
	KeepE, KeepI     float32 // 1 − dt/τe, 1 − dt/τi
	Input            float32 // conductance of one outside input
	// Counter is the random counter of the first cell; it rises by one a cell.
	// Counter and Key are drawn afresh for every step.
	Counter, Key uint32
}

// Integrate advances the cells by one semi-implicit Euler step and adds their
// outside inputs. Resetting the cells that fired is left to the caller.
func Integrate(c *Cells, m *Membrane) {
	last := len(c.V) - 1
	if last < 0 {
		return
	}
	_, _, _, _, _ = c.W[last], c.Ge[last], c.Gi[last], c.Chance[last], c.Fired[last/Lanes]
	if !integrateFast(c, m) {
		integratePlain(c, m)
	}
}

func integratePlain(c *Cells, m *Membrane) {
	clear(c.Fired)
	for i, stored := range c.V {
		v, w, ge, gi := stored, c.W[i], c.Ge[i], c.Gi[i]
		switch {
		case stored > 1:
			v = m.Reset
			c.V[i] = stored - 1
		case stored > 0:
			v = m.Reset
			c.V[i] = v
		default:
			upswing := m.Slope * float32(math.Exp(float64((v-m.Threshold)*m.PerSlope)))
			current := m.Leak*(upswing-(v-m.Rest)) - w + m.Current - ge*(v-m.ReversalE) - gi*(v-m.ReversalI)
			c.V[i] = v + current/(m.Inertia+ge+gi)
			if c.V[i] > m.Cut {
				c.Fired[i/Lanes] |= 1 << (i % Lanes)
			}
		}
		c.W[i] = w + m.Adapt*(m.Coupling*(v-m.Rest)-w)
		c.Ge[i] = ge*m.KeepE + trace
		c.Gi[i] = gi*m.KeepI + trace
		if draw(m.Counter+uint32(i), m.Key) < c.Chance[i] {
			c.Ge[i] += m.Input
		}
	}
}

// draw hashes a counter and a key to a uniform number in [0, 2³¹).
func draw(x, key uint32) int32 {
	x ^= x >> 16
	x *= mixA
	x ^= x>>15 ^ key
	x *= mixB
	x ^= x >> 16
	x *= mixA
	return int32(x >> 1)
}
