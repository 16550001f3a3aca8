package spiking

import (
	"math"
	"slices"
	"testing"

	"striate/sim/measure"
)

func layout(size, e, i int, periodic bool) Layout {
	return Layout{Grid: measure.Grid{Cols: size, Rows: size, Spacing: 1, Periodic: periodic}, E: e, I: i}
}

func newNetwork(t *testing.T, l Layout, threads int) *Network {
	t.Helper()
	n := New(l, 0.1, 1, threads)
	t.Cleanup(n.Close)
	n.Wire(Neighbours(l, 0))
	return n
}

// restingPair is one E cell and one I cell, unconnected and at −60 mV.
func restingPair(t *testing.T) *Network {
	t.Helper()
	n := newNetwork(t, layout(1, 1, 1, false), 1)
	n.cells.V[0], n.cells.V[1] = rest, rest
	return n
}

func (n *Network) runFor(ms float64) {
	for range int(math.Round(ms / n.dt)) {
		n.Step()
	}
}

func (n *Network) spikesOf(cell int32) (times []float64) {
	n.record.all.since(0).each(0, func(step int, fired int32) {
		if fired == cell {
			times = append(times, float64(step)*n.dt)
		}
	})
	return times
}

// The reference times are those that Brian2 gives for the same scheme in float64.
func TestSingleCellSpikeTimes(t *testing.T) {
	const tolerance = 0.1001 // ms: one step
	adapting := []float64{22.0, 47.3, 73.4, 100.3, 128.0, 156.5, 185.9, 216.2, 247.3, 279.3, 312.2, 345.9, 380.5, 415.9, 452.1, 489.1}
	steady := []float64{
		22.0, 46.6, 71.2, 95.9, 120.6, 145.4, 170.2, 195.0, 219.9, 244.8,
		269.7, 294.7, 319.7, 344.7, 369.7, 394.8, 419.9, 445.0, 470.1, 495.3,
	}
	for _, c := range []struct {
		current float32
		e, i    []float64
	}{{200, adapting, steady}, {70, nil, nil}} {
		n := restingPair(t)
		n.Adaptation, n.membrane.Current = 5, c.current
		n.runFor(500)
		for cell, want := range [][]float64{c.e, c.i} {
			got := n.spikesOf(int32(cell))
			if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < tolerance }) {
				t.Errorf("cell %d at %v pA fired at %.1f, want %.1f", cell, c.current, got, want)
			}
		}
	}
}

func TestSynapticPotentials(t *testing.T) {
	for _, c := range []struct {
		ge, gi      float32
		peak, after float64
	}{{6, 0, 5.431, 9.3}, {0, 67, -14.432, 9.6}} {
		n := restingPair(t)
		n.runFor(200)
		base := float64(n.cells.V[0])
		n.cells.Ge[0], n.cells.Gi[0] = c.ge, c.gi
		peak, after := 0.0, 0.0
		for n.Time() < 250 {
			n.Step()
			if change := float64(n.cells.V[0]) - base; math.Abs(change) > math.Abs(peak) {
				peak, after = change, n.Time()-200
			}
		}
		if math.Abs(base+59.954) > 0.002 || math.Abs(peak-c.peak) > 0.005 || math.Abs(after-c.after) > 0.11 {
			t.Errorf("from %.3f mV the potential peaks at %.3f mV after %.1f ms, want %v after %v", base, peak, after, c.peak, c.after)
		}
	}
}

func TestRefractoryPeriodCapsTheRate(t *testing.T) {
	n := restingPair(t)
	n.membrane.Current = 1e6
	n.runFor(100)
	if got := len(n.spikesOf(0)); got != 40 {
		t.Errorf("%d spikes in 100 ms, want the 40 of 400 Hz", got)
	}
}

func TestASpikeArrivesOneStepLater(t *testing.T) {
	n := restingPair(t)
	n.Wire(Neighbours(n.Layout, 5))
	n.Weights = Weights{WithinE: 3, WithinI: 7, BetweenE: 100, BetweenI: 100}
	n.cells.V[0], n.cells.V[1] = -40.1, -40.1
	received := func() [4]float64 {
		c := n.cells
		round := func(g float32) float64 { return math.Round(float64(g)*1000) / 1000 }
		return [4]float64{round(c.Ge[0]), round(c.Gi[0]), round(c.Ge[1]), round(c.Gi[1])}
	}
	if n.Step(); received() != [4]float64{} {
		t.Errorf("conductances in the step of the spikes: %v", received())
	}
	if n.Step(); received() != [4]float64{0, 7, 3, 0} {
		t.Errorf("conductances a step later: %v, want gI on the E cell and gE on the I cell", received())
	}
}

// By Campbell's theorem, independent Poisson trains give ge a mean of rate·w·τ and
// a variance of rate·w²·τ/2 across cells.
func TestDriveIsPoisson(t *testing.T) {
	const hertz = 100
	n := newNetwork(t, layout(20, 40, 10, true), 1)
	for column := range n.Sites() {
		n.Drive(column, hertz)
	}
	n.runFor(60)
	sum, squares := 0.0, 0.0
	for _, g := range n.cells.Ge[:n.Cells()] {
		sum += float64(g)
		squares += float64(g * g)
	}
	mean := sum / float64(n.Cells())
	variance := squares/float64(n.Cells()) - mean*mean
	wantMean := hertz / 1000.0 * InputWeight * tauE
	if math.Abs(mean/wantMean-1) > 0.03 || math.Abs(variance/(wantMean*InputWeight/2)-1) > 0.05 {
		t.Errorf("ge has mean %.2f and variance %.2f, want %.2f and %.2f", mean, variance, wantMean, wantMean*InputWeight/2)
	}
}

func TestSynapseCountFollowsTheProbabilities(t *testing.T) {
	n := newNetwork(t, layout(11, 40, 10, false), 2)
	n.Wire(Neighbours(n.Layout, 1))
	neighbourPairs := 4*11*10 + 4*10*10
	want := 121*50*49*0.2 + float64(neighbourPairs)*2500*0.1
	if got := float64(n.Synapses()); math.Abs(got-want) > 4*math.Sqrt(want) {
		t.Errorf("%v synapses, want about %v", got, want)
	}
	n.Wire(Neighbours(n.Layout, 10))
	if got, all := n.Synapses(), 121*50*49+neighbourPairs*2500; got != all {
		t.Errorf("%d synapses at probability 1, want every pair of distinct cells, %d", got, all)
	}
}

func TestRewiringKeepsTheStateAndCanBeUndone(t *testing.T) {
	n := newNetwork(t, layout(6, 40, 10, true), 1)
	n.Wire(Neighbours(n.Layout, 1))
	targets, potentials := slices.Clone(n.blocks[0].targets), slices.Clone(n.cells.V)
	n.Wire(Neighbours(n.Layout, 2))
	n.Wire(Neighbours(n.Layout, 1))
	if !slices.Equal(targets, n.blocks[0].targets) || !slices.Equal(potentials, n.cells.V) {
		t.Error("the network differs after its wiring was changed and changed back")
	}
}

func TestSpikesDoNotDependOnTheBlocks(t *testing.T) {
	var first []int32
	for _, threads := range []int{1, 2, 5} {
		n := newNetwork(t, layout(17, 40, 10, true), threads)
		n.Wire(Neighbours(n.Layout, 1))
		n.Weights = Weights{WithinE: 3, WithinI: 24, BetweenE: 2.9, BetweenI: 23}
		for column := range n.Sites() {
			n.Drive(column, 200)
		}
		n.runFor(60)
		spikes := n.record.all.since(0).cells
		if first == nil {
			first = spikes
		}
		if len(spikes) < 1000 || !slices.Equal(spikes, first) {
			t.Errorf("%d threads gave %d spikes, and one thread %d others", threads, len(spikes), len(first))
		}
	}
}

func TestLogKeepsWholeStepsWhenItWraps(t *testing.T) {
	l := newSpikeLog(8, 100)
	for step := range int32(10) {
		l.add([]int32{step, 10 + step, 20 + step})
		l.endStep()
	}
	if e := l.since(0); e.first != 8 || !slices.Equal(e.cells, []int32{8, 18, 28, 9, 19, 29}) {
		t.Errorf("kept %v from step %d, want the last two steps", e.cells, e.first)
	}
	if e := l.ofCells(0, 10, 20); !slices.Equal(e.cells, []int32{18, 19}) {
		t.Errorf("cells 10 to 19 gave %v", e.cells)
	}
}
