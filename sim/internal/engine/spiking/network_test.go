package spiking

import (
	"math"
	"slices"
	"testing"

	"striate/sim/internal/engine/recording"
	"striate/sim/measure"
)

func layout(size, e, i int, periodic bool) recording.Layout {
	return recording.Layout{Grid: measure.Grid{Cols: size, Rows: size, Spacing: 1, Periodic: periodic}, E: e, I: i}
}

func newNetwork(t *testing.T, l recording.Layout, threads int) *Network {
	t.Helper()
	n := New(l, destexhe, 0.1, 1, threads)
	t.Cleanup(n.Close)
	n.Wire(Neighbours(l, 0))
	return n
}

// restingPair is one E cell and one I cell, unconnected and at −60 mV.
func restingPair(t *testing.T) *Network {
	t.Helper()
	n := newNetwork(t, layout(1, 1, 1, false), 1)
	n.cells.V[0], n.cells.V[1] = -60, -60
	return n
}

// runFor returns the times of each cell's spikes.
func (n *Network) runFor(ms float64) [][]float64 {
	spikes := make([][]float64, n.Cells())
	for range int(math.Round(ms / n.dt)) {
		now := n.Time()
		n.Step()
		for cell := range n.Fired {
			spikes[cell] = append(spikes[cell], now)
		}
	}
	return spikes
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
		spikes := n.runFor(500)
		for cell, want := range [][]float64{c.e, c.i} {
			got := spikes[cell]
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
	if got := len(n.runFor(100)[0]); got != 40 {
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
	wantMean := hertz / 1000.0 * InputWeight * destexhe.tauE
	if math.Abs(mean/wantMean-1) > 0.03 || math.Abs(variance/(wantMean*InputWeight/2)-1) > 0.05 {
		t.Errorf("ge has mean %.2f and variance %.2f, want %.2f and %.2f", mean, variance, wantMean, wantMean*InputWeight/2)
	}
}

func TestEachColumnHasItsOwnDriveAfterAnEvenOne(t *testing.T) {
	n := newNetwork(t, layout(20, 40, 10, true), 1)
	for column := range n.Sites() {
		n.Drive(column, 0)
	}
	n.Step()
	const driven = 200 // in neither the first batch of cells nor the last
	n.Drive(driven, 1e6)
	n.Step()
	for cell, g := range n.cells.Ge[:n.Cells()] {
		if (g > 1) != (cell/n.PerColumn() == driven) {
			t.Fatalf("cell %d has ge = %v nS, and only column %d is driven", cell, g, driven)
		}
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
	var first []float64
	for _, threads := range []int{1, 2, 5} {
		n := newNetwork(t, layout(23, 40, 10, true), threads)
		n.Wire(Neighbours(n.Layout, 1))
		n.Weights = Weights{WithinE: 3, WithinI: 24, BetweenE: 2.9, BetweenI: 23}
		for column := range n.Sites() {
			n.Drive(column, 200)
			n.Stimulate(column, 100)
		}
		spikes := slices.Concat(n.runFor(60)...)
		if first == nil {
			first = spikes
		}
		if len(spikes) < 1000 || !slices.Equal(spikes, first) {
			t.Errorf("%d threads gave %d spikes, and one thread %d others", threads, len(spikes), len(first))
		}
	}
}

func TestSharedTrainReachesAFifthOfAColumnAtItsRate(t *testing.T) {
	for _, hertz := range []float64{2000, 25000} {
		n := newNetwork(t, layout(12, 80, 20, true), 1)
		for column := range n.Sites() {
			n.Stimulate(column, hertz)
		}
		n.runFor(60)
		reached, sum := 0.0, 0.0
		for _, g := range n.cells.Ge[:n.Cells()] {
			if g > 1e-6 {
				reached, sum = reached+1, sum+float64(g)
			}
		}
		if want := hertz / 1000 * InputWeight * destexhe.tauE; math.Abs(reached/14400-0.2) > 0.015 || math.Abs(sum/reached/want-1) > 0.05 {
			t.Errorf("%v of 14400 cells have a mean ge of %.1f nS, want a fifth at %v", reached, sum/reached, want)
		}
	}
}

// The sums 85.384 and 406.931 are those of an independent implementation.
func TestRadialKernels(t *testing.T) {
	e, i := NewGaussian(5.83352, 1), NewGaussian(12.83352, 1)
	if math.Abs(1/e.At(0)-85.384) > 1e-3 || math.Abs(1/i.At(0)-406.931) > 1e-3 {
		t.Errorf("the kernels sum to %v and %v before scaling", 1/e.At(0), 1/i.At(0))
	}
	for size, want := range map[int]int{30: 517, 10: 100, 7: 49} {
		links, targets := Radial(layout(size, 80, 20, true), e, i)(nil, 3), map[int]bool{}
		for _, link := range links {
			targets[link.Target] = true
		}
		if len(links) != want || len(targets) != want {
			t.Errorf("size %d: %d links to %d columns, want %d", size, len(links), len(targets), want)
		}
	}
}
