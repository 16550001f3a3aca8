package spiking

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"striate/sim"
)

// colliauxCell is one unconnected E cell at rest, with a steady current in pA and an adaptation that it must ignore.
func colliauxCell(t *testing.T, dt, current float64) *Network {
	t.Helper()
	values := (&sim.Model{Params: append(SynapseParams(0, 0), CellParams()...)}).Defaults()
	values["cell"], values["probe_x"], values["probe_y"] = sim.Choice("colliaux"), sim.Number(0), sim.Number(0)
	n := New(layout(1, 1, 1, false), ChosenCell(values), dt, 1, 1)
	t.Cleanup(n.Close)
	n.Wire(Neighbours(n.Layout, 0))
	n.Adopt(values)
	n.cells.V[0], n.membrane.Current = -70, float32(current)
	return n
}

// With no adaptation the rheobase is gL·(VT − EL − ΔT), which is 540 pA.
func TestColliauxsCellHasTheRheobaseOfItsEquation(t *testing.T) {
	for current, fires := range map[float64]bool{538: false, 542: true} {
		if spikes := colliauxCell(t, 0.1, current).runFor(2000)[0]; (len(spikes) > 0) != fires {
			t.Errorf("%v pA gave %d spikes", current, len(spikes))
		}
	}
}

// Its interval is the refractory period and the integral of C/F(V) from the reset to the peak.
func TestColliauxsCellFiresAtTheRateOfItsEquation(t *testing.T) {
	for _, c := range []struct{ dt, tolerance float64 }{{0.1, 0.025}, {0.01, 0.004}} {
		for _, current := range []float64{600, 1000, 3000} {
			perMillivolt := func(v float64) float64 { return 280 / (-30*(v+70) + 30*2*math.Exp((v+50)/2) + current) }
			want := 5 + quad.Fixed(perMillivolt, -70, -30, 200, nil, 0)
			spikes := colliauxCell(t, c.dt, current).runFor(500)[0]
			if got := spikes[len(spikes)-1] - spikes[len(spikes)-2]; math.Abs(got/want-1) > c.tolerance {
				t.Errorf("at %v pA and steps of %v ms the interval is %.3f ms, want %.3f", current, c.dt, got, want)
			}
		}
	}
}

// A faint input peaks after τm·τs/(τm − τs)·ln(τm/τs), with τm = C/gL.
func TestColliauxsSynapsesPeakWhenTheLinearCellDoes(t *testing.T) {
	const tauM = 280.0 / 30
	for _, c := range []struct {
		ge, gi float32
		tau    float64
	}{{1, 0, 2}, {0, 2, 3}} {
		n := colliauxCell(t, 0.025, 0)
		n.cells.Ge[0], n.cells.Gi[0] = c.ge, c.gi
		peak, after := 0.0, 0.0
		for n.Time() < 20 {
			n.Step()
			if change := math.Abs(float64(n.cells.V[0]) + 70); change > peak {
				peak, after = change, n.Time()
			}
		}
		if want := tauM * c.tau / (tauM - c.tau) * math.Log(tauM/c.tau); math.Abs(after-want) > 0.15 {
			t.Errorf("an input of τ = %v ms peaks after %.2f ms, want %.2f", c.tau, after, want)
		}
	}
}
