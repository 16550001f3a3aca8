// Package hebbian is the engine of LISSOM and GCAL: a retina, ON and OFF channels, and
// a sheet of V1 that settles and then learns. In one iteration,
//
//	s_j = gA·Σ w_ij·LGN_i
//	a_j ← f(s_j + gE·Σ wE_ij·a_i − gI·Σ wI_ij·a_i),   from a = 0, T times over
//	w_ij ← (w_ij + α·a_j·pre_i) / Σ_i (w_ij + α·a_j·pre_i)
//
// It follows Topographica in every detail that changes a result, so that with that
// program's random streams it gives that program's output.
package hebbian

import (
	"math"

	"striate/sim/internal/format/picture"
)

// afferentRadius is both the reach and the deviation of the afferent fields, in sheet units.
const afferentRadius = 0.27083

// A Design is what cannot change while a network runs. Lengths are in sheet units.
type Design struct {
	// V1 is Area across, with Size units to a side.
	Size int
	Area float64
	// The retina and the LGN reach so far beyond V1, at these units per unit length.
	RetinaMargin, LGNMargin   float64
	RetinaDensity, LGNDensity float64
	Eyes                      int
	GainControl               bool

	// The lateral weights start as Gaussians times noise, or for a PlainExcitation without it.
	SigmaE, SigmaI  float64
	PlainExcitation bool
	// Threshold and Average are where homeostasis starts.
	Threshold, Average float64
	// GratingContrast is that with which the map is measured.
	GratingContrast float64

	Seed uint64
	// Topographica takes that program's fixed random streams in place of the seed's.
	// BarKeys are its keys for the first bar's x, y and angle.
	Topographica bool
	BarKeys      [3]uint32
}

func (d *Design) v1() geometry {
	return geometry{d.Size, d.Area / 2, float64(d.Size) / d.Area}
}
func (d *Design) lgn() geometry    { return newGeometry(d.Area/2+d.LGNMargin, d.LGNDensity) }
func (d *Design) retina() geometry { return newGeometry(d.Area/2+d.RetinaMargin, d.RetinaDensity) }

// Settings are what may change between iterations.
type Settings struct {
	// Input is "gaussians", "disks" or "pictures". Turn shows pictures at any angle.
	Input                string
	Turn                 bool
	Contrast, Separation float64
	// Open is how much each eye sees, left first, and Rivalry how far their contrasts differ by chance.
	Open    [2]float64
	Rivalry float64

	LGNGain, GainA, GainE, GainI float64
	RadiusE, RadiusI             float64
	Settling                     int
	// f(x) is (x − Low − the unit's own threshold)·Slope, from 0 up to Ceiling.
	Low, Slope, Ceiling float64

	// The learning rates are for a whole field, and are shared among its connections.
	// RateEEach and RateIEach, for each lateral connection, are added to that.
	RateA, RateE, RateI, RateEEach, RateIEach float64
	// Each unit's threshold moves at the rate Homeostasis, until its mean activity is Target.
	Homeostasis, Target float64
}

// A Network is the sheets with their weights.
type Network struct {
	Design
	settings   Settings
	iterations int

	stimulus               stimulus
	thalamus               *thalamus
	afferent               afferent
	excitatory, inhibitory lateral

	drive, activity []float32
	active          []active
	// held is the drive from a brush.
	held                []float32
	thresholds, average []float64
	// slowAverage is the whole sheet's activity over about a thousand iterations.
	slowAverage float64
	// post is zeros between iterations, and scratch holds one patch.
	post    sheet
	scratch []float32
	// gratings is replaced, never changed, since frames share it.
	gratings *gratings
}

// Memory estimates the bytes of a network with lateral fields of two radii, with the frames of those who look.
func (d *Design) Memory(radiusE, radiusI float64) float64 {
	patch := func(g geometry, radius float64) float64 {
		side := 2*radius*g.density + 1
		return side * (side + 8)
	}
	v1, lgn, eyes := d.v1(), d.lgn(), float64(d.Eyes)
	lateral := patch(v1, radiusE) + patch(v1, radiusI)
	return 4 * (float64(v1.side)*float64(v1.side)*(8*eyes*patch(lgn, afferentRadius)+1.5*lateral+100) + 4*stimuli*float64(lgn.units()))
}

// margin is the widest reach that the lateral fields may be given.
func (d *Design) margin() int { return d.v1().reach(WidestLateral) }

// WidestLateral bounds the radius of a lateral field.
const WidestLateral = 0.5

// New draws the starting weights. The pictures are needed only for that input.
func New(d Design, set Settings, pictures []picture.Grey) *Network {
	v1 := d.v1()
	n := &Network{
		Design: d, stimulus: newStimulus(&d, pictures), thalamus: newThalamus(&d),
		excitatory: newLateral(v1, d.margin(), v1.reach(set.RadiusE)), inhibitory: newLateral(v1, d.margin(), v1.reach(set.RadiusI)),
		drive: make([]float32, v1.units()), activity: make([]float32, v1.units()), active: make([]active, 0, v1.units()),
		held: make([]float32, v1.units()), post: newSheet(v1, d.margin()),
	}
	widest := discPatch(d.margin(), 0)
	n.scratch = make([]float32, widest.Len())
	for range v1.units() {
		n.thresholds, n.average = append(n.thresholds, d.Threshold), append(n.average, d.Average)
	}
	noise := d.twister(500, 500).uniform
	n.afferent = newAfferent(v1, &n.thalamus.channels[0], 2*d.Eyes)
	n.afferent.start(v1, d.lgn(), noise)
	if d.PlainExcitation {
		n.excitatory.start(d.SigmaE*v1.density, func() float64 { return 1 })
	} else {
		n.excitatory.start(d.SigmaE*v1.density, noise)
	}
	n.inhibitory.start(d.SigmaI*v1.density, noise)
	n.Use(set)
	return n
}

// Iterations is the number of patterns learnt.
func (n *Network) Iterations() int { return n.iterations }

// Use takes new settings. It allocates only if a field widens or the LGN's gain changes.
func (n *Network) Use(set Settings) {
	if n.gratings == nil || set.LGNGain != n.settings.LGNGain {
		n.gratings = newGratings(n.Design, set.LGNGain)
	}
	n.settings = set
	n.excitatory.resize(n.v1().reach(set.RadiusE), n.scratch)
	n.inhibitory.resize(n.v1().reach(set.RadiusI), n.scratch)
}

// Iterate shows one pattern, lets V1 settle, and learns.
func (n *Network) Iterate() {
	set := &n.settings
	n.stimulus.draw(n.thalamus.retinas, &n.Design, set)
	n.thalamus.respond(float32(set.LGNGain))
	n.afferent.respond(n.drive, n.thalamus.channels, float32(set.GainA))
	for i, threshold := range n.thresholds {
		n.drive[i] += n.held[i] - float32(threshold+set.Low)
	}
	n.active = n.active[:0]
	for range set.Settling {
		n.settle()
	}
	n.afferent.learn(n.active, float32(set.RateA/float64(n.afferent.connections)), n.thalamus.channels)
	n.excitatory.learn(n.active, float32(set.RateE/float64(n.excitatory.connections)+set.RateEEach), &n.post)
	n.inhibitory.learn(n.active, float32(set.RateI/float64(n.inhibitory.connections)+set.RateIEach), &n.post)
	n.adapt()
	n.iterations++
}

// settle updates all units at once from those that were active.
func (n *Network) settle() {
	set := &n.settings
	n.excitatory.gather(n.active, true)
	n.inhibitory.gather(n.active, true)
	gainE, gainI, slope, ceiling := float32(set.GainE), float32(set.GainI), float32(set.Slope), float32(set.Ceiling)
	n.active = n.active[:0]
	clear(n.activity)
	for row := range n.Size {
		first, excitation := row*n.Size, n.excitatory.input.row(row)
		inhibition, drive := n.inhibitory.input.row(row)[:len(excitation)], n.drive[first:][:len(excitation)]
		for col, e := range excitation {
			if drive[col] <= 0 && e == 0 {
				continue
			}
			x := drive[col] + gainE*e/n.excitatory.divisors[first+col] - gainI*inhibition[col]/n.inhibitory.divisors[first+col]
			if x > quiet {
				n.activity[first+col] = min(slope*x, ceiling)
				n.active = append(n.active, active{int32(col), int32(row), n.activity[first+col]})
			}
		}
	}
}

// adapt follows each unit's mean activity, and moves its threshold.
func (n *Network) adapt() {
	const smoothing, slowIterations = 0.991, 1000
	rate, target, total := n.settings.Homeostasis, n.settings.Target, 0.0
	for i, a := range n.activity {
		if total += float64(a); n.held[i] == silencing {
			continue
		}
		n.average[i] = math.Max(smoothing*n.average[i]+(1-smoothing)*float64(a), quiet)
		n.thresholds[i] += rate * (n.average[i] - target)
	}
	n.slowAverage += (total/float64(len(n.activity)) - n.slowAverage) / float64(min(n.iterations+1, slowIterations))
}

// Lateral returns copies of the excitatory and inhibitory weights to a unit.
func (n *Network) Lateral(col, row int) (excitatory, inhibitory Field) {
	return n.excitatory.field(row*n.Size + col), n.inhibitory.field(row*n.Size + col)
}
