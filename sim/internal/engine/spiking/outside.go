package spiking

import (
	"math"
	"slices"

	"striate/sim/internal/numeric/random"
)

const (
	// IgnitionRate is the rate in Hz of the shared trains that start a sheet's activity.
	IgnitionRate = 5000.0
	// attachedShare is the chance that a cell receives its column's shared train.
	attachedShare = 0.2
)

// Drive gives each cell of a column its own Poisson train of outside inputs.
func (n *Network) Drive(column int, hertz float64) {
	chance := int32(min(hertz*n.dt/1000, 1) * math.MaxInt32)
	cells := n.cells.Chance[column*n.PerColumn():][:n.PerColumn()]
	for i := range cells {
		cells[i] = chance
	}
	n.driveChanged = true
}

// checkDrive brings evenDrive up to date.
func (n *Network) checkDrive() {
	if n.driveChanged {
		chances := n.cells.Chance[:n.Cells()]
		n.evenDrive, n.driveChanged = slices.Equal(chances[1:], chances[:len(chances)-1]), false
	}
}

// A sharedTrain is one Poisson train that reaches a fixed fifth of a column's cells.
type sharedTrain struct {
	perStep float64 // the mean number of events
	cells   []int32
}

func (n *Network) attachTrains() {
	n.trains = make([]sharedTrain, n.Sites())
	stream := random.New(n.seed, "shared trains").Stream()
	for cell := range int32(n.Cells()) {
		if column, _ := n.Locate(cell); stream.Float64() < attachedShare {
			n.trains[column].cells = append(n.trains[column].cells, cell)
		}
	}
}

// Stimulate sets the rate of a column's shared train.
func (n *Network) Stimulate(column int, hertz float64) {
	train := &n.trains[column]
	if train.perStep > 0 {
		n.stimulated--
	}
	if train.perStep = hertz * n.dt / 1000; train.perStep > 0 {
		n.stimulated++
	}
}

// stimulate delivers the shared trains of a block's columns. Where a step is too
// long for one event to be a matter of chance, the whole ones always come.
func (n *Network) stimulate(b *block) {
	if n.stimulated == 0 {
		return
	}
	key := n.shared.At(n.Steps())
	for column := b.firstColumn; column < b.endColumn; column++ {
		if train := &n.trains[column]; train.perStep > 0 {
			if events := math.Floor(train.perStep + key.At(column).Uniform()); events > 0 {
				n.Excite(train.cells, events*InputWeight)
			}
		}
	}
}

// Excite adds an excitatory conductance in nS to some cells, between steps.
func (n *Network) Excite(cells []int32, conductance float64) { add(n.cells.Ge, cells, conductance) }

// Inhibit adds an inhibitory one.
func (n *Network) Inhibit(cells []int32, conductance float64) { add(n.cells.Gi, cells, conductance) }

func add(g []float32, cells []int32, conductance float64) {
	for _, cell := range cells {
		g[cell] += float32(conductance)
	}
}
