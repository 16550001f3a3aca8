package kuramoto

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"striate/sim"
	"striate/sim/internal/engine/plane"
	"striate/sim/measure"
)

const (
	waveUnit = "rad/site"
	// highestWave is how far the structure factor is drawn, and lowWave how far its middle reaches.
	highestWave, lowWave = 1.6, 0.25
	// patchSide is that of the squares in which the local cardinal order is read.
	patchSide = 20
)

func views() []sim.View {
	phases := plane.OrientationView(nil)
	phases.Title, phases.Help = "Phases", "Each oscillator's phase φ, read as a preferred orientation."
	return []sim.View{
		phases,
		{Name: "links", Title: "Links of three sites", Kind: sim.KindOrientation, Help: "The links of a site of low, of middling and of high degree, over the phases."},
		{Name: "probe_links", Title: "Links of the probe", Kind: sim.KindOrientation, Probed: true, Help: "The links of the probed site, over the phases."},
		{Name: "structure_factor", Title: "Structure factor", Kind: sim.KindScalar, Help: "S(k), the power of exp(2iφ) at each wave vector. Stripes give a ring."},
		{Name: "structure_cuts", Title: "Cuts through S(k)", Kind: sim.KindPlot, Help: "S averaged over rings, and along each axis."},
		{Name: "degrees", Title: "Degrees", Kind: sim.KindPlot, Help: "How many sites have at least each number of links."},
		plane.KernelView("The Mexican hat I against distance."),
	}
}

func measures() []sim.Measure {
	return []sim.Measure{
		{Name: "ring_radius", Title: "Radius of the ring", Unit: waveUnit, Decimals: 3, Help: "Mean of |k| weighted by S², leaving out k = 0."},
		{
			Name: "centre_over_peak", Title: "Centre over peak", Decimals: 3,
			Help: "Mean S within |k| < 0.25 over the peak of its ring average: near 0 for stripes, near 1 for clusters.",
		},
		{Name: "neighbour_order", Title: "Neighbours alike", Decimals: 3, Help: "Mean of cos 2Δφ between adjacent sites."},
		{Name: "cardinal_order", Title: "Two axes", Decimals: 2, Help: "|mean exp(4iφ)|, which is high if two orientations 90° apart are common."},
		{Name: "local_cardinal_order", Title: "Two axes, locally", Decimals: 2, Help: "The same in squares of 20×20 sites, averaged."},
		{Name: "mean_degree", Title: "Mean degree", Decimals: 1, Help: "Links a site."},
		{
			Name: "stripe_alignment", Title: "Stripes aligned", Decimals: 2,
			Help: "|Σ S·exp(2i·arg k)| / Σ S without k = 0: 0 for an even ring, and 1 if all stripes share one direction.",
		},
	}
}

func (s *state) Observe(f *sim.Frame) {
	n, g := s.network, plane.Square(f.Params)
	phases := &sim.OrientationMap{Plane: sim.Plane{Grid: g, Unit: plane.Unit}, Z: slices.Clone(s.z)}
	factor := sync.OnceValue(func() structure { return newStructure(phases) })
	plane.ShowKernel(f, plane.Unit, max(12, 4*math.Sqrt(f.Params.Float("sigma2"))), plane.Profile{Name: "I", Weight: hat(f.Params)})
	f.SetView("orientation", func() sim.Data { return phases })
	f.SetView("links", func() sim.Data { return n.linkMap(*phases) })
	f.SetView("probe_links", func() sim.Data {
		m := *phases
		n.drawLinks(&m, plane.Probe(g, f.Params))
		return &m
	})
	f.SetView("degrees", n.degreePlot)
	f.SetView("structure_factor", func() sim.Data { return factor().picture() })
	f.SetView("structure_cuts", func() sim.Data { return factor().cuts() })
	f.SetMeasure("ring_radius", func() float64 { return factor().radius() })
	f.SetMeasure("centre_over_peak", func() float64 { return factor().centreOverPeak() })
	f.SetMeasure("stripe_alignment", func() float64 { return factor().alignment() })
	f.SetMeasure("neighbour_order", func() float64 { return neighbourOrder(phases) })
	f.SetMeasure("cardinal_order", func() float64 { return cardinalOrder(phases, g.Cols) })
	f.SetMeasure("local_cardinal_order", func() float64 { return cardinalOrder(phases, min(patchSide, g.Cols)) })
	f.SetMeasure("mean_degree", func() float64 { return float64(len(n.links)) / float64(g.Sites()) })
}

// linkMap takes its sites from three far-apart patches, so that their links seldom overlap.
func (n *network) linkMap(m sim.OrientationMap) sim.Data {
	for _, pick := range []struct{ x, y, rank float64 }{{0.22, 0.22, 0}, {0.78, 0.28, 0.6}, {0.45, 0.7, 0.97}} {
		var patch []int
		for k := range 49 {
			patch = append(patch, n.target(int(pick.y*float64(n.side))*n.side+int(pick.x*float64(n.side)), offset{dx: k%7 - 3, dy: k/7 - 3}))
		}
		slices.SortStableFunc(patch, func(a, b int) int { return len(n.of(a)) - len(n.of(b)) })
		n.drawLinks(&m, patch[int(pick.rank*float64(len(patch)))])
	}
	return &m
}

// drawLinks rings a site with its degree, and draws a line for each link.
func (n *network) drawLinks(m *sim.OrientationMap, site int) {
	x, y := m.Position(site%n.side, site/n.side)
	for _, link := range n.of(site) {
		o := n.offsets[link]
		m.Lines = append(m.Lines, []sim.Point{{X: x, Y: y}, {X: x + float64(o.dx), Y: y + float64(o.dy)}})
	}
	m.Rings = append(m.Rings, sim.Ring{Point: sim.Point{X: x, Y: y}, Label: fmt.Sprint(len(n.of(site)))})
}

func (n *network) degreePlot() sim.Data {
	sites, counts := len(n.starts)-1, make([]float64, n.most+1)
	for site := range sites {
		counts[len(n.of(site))]++
	}
	curve, left := sim.Series{Name: "sites"}, float64(sites)
	for degree := 1; degree < len(counts); degree++ {
		if left -= counts[degree-1]; left > 0 {
			curve.X, curve.Y = append(curve.X, float64(degree)), append(curve.Y, left)
		}
	}
	return &sim.Plot{X: sim.Axis{Label: "degree", Log: true}, Y: sim.Axis{Label: "sites with at least that", Log: true}, Series: []sim.Series{curve}}
}

// A structure is S(k), which unlike a spectrum keeps the mean.
type structure struct {
	measure.Spectrum
	side   int
	origin float64
}

func newStructure(m *sim.OrientationMap) structure {
	var sum complex128
	for _, z := range m.Z {
		sum += complex128(z)
	}
	mean := cmplx.Abs(sum) / float64(len(m.Z))
	return structure{measure.PowerSpectrum(m.Grid, m.Z), m.Cols, mean * mean}
}

func (s structure) at(p, q int) float64 {
	if p == 0 && q == 0 {
		return s.origin
	}
	return s.At(p, q)
}

// step is the distance between wave vectors, and half how many are drawn to each side.
func (s structure) step() float64 { return 2 * math.Pi / float64(s.side) }
func (s structure) half() int     { return int(highestWave / s.step()) }

func (s structure) picture() sim.Data {
	width := 2*s.half() + 1
	corner := -s.step() * float64(width) / 2
	m := &sim.ScalarMap{
		Plane: sim.Plane{Grid: measure.Grid{Cols: width, Rows: width, Spacing: s.step()}, Unit: waveUnit, Elsewhere: true, Left: corner, Top: corner},
		Key:   sim.Axis{Label: "S"},
	}
	for i := range m.Sites() {
		m.Values = append(m.Values, float32(s.at(i%width-s.half(), i/width-s.half())))
	}
	return m
}

func (s structure) cuts() sim.Data {
	_, rings := s.Radial()
	rings[0] = s.origin
	series := []sim.Series{{Name: "rings"}, {Name: "along kx"}, {Name: "along ky"}}
	for i := range s.half() + 1 {
		for k, value := range []float64{rings[i], (s.at(i, 0) + s.at(-i, 0)) / 2, (s.at(0, i) + s.at(0, -i)) / 2} {
			series[k].X, series[k].Y = append(series[k].X, float64(i)*s.step()), append(series[k].Y, value)
		}
	}
	return &sim.Plot{X: sim.Axis{Label: "|k|", Unit: waveUnit}, Y: sim.Axis{Label: "S"}, Series: series}
}

func (s structure) radius() float64 {
	sum, weight := 0.0, 0.0
	for frequency, power := range s.Waves {
		sum += 2 * math.Pi * frequency * power * power
		weight += power * power
	}
	return sum / weight
}

func (s structure) centreOverPeak() float64 {
	sum, count := s.origin, 1.0
	for frequency, power := range s.Waves {
		if 2*math.Pi*frequency < lowWave {
			sum += power
			count++
		}
	}
	_, rings := s.Radial()
	return sum / count / floats.Max(rings)
}

// alignment leaves out an even side's shortest waves, whose direction is ambiguous.
func (s structure) alignment() float64 {
	var sum complex128
	total, most := 0.0, (s.side-1)/2
	for p := -most; p <= most; p++ {
		for q := -most; q <= most; q++ {
			if k := complex(float64(p), float64(q)); k != 0 {
				sum += complex(s.At(p, q)/float64(p*p+q*q), 0) * k * k
				total += s.At(p, q)
			}
		}
	}
	return cmplx.Abs(sum) / total
}

func neighbourOrder(m *sim.OrientationMap) float64 {
	sum := 0.0
	for i, z := range m.Z {
		right, _ := m.Index(i%m.Cols+1, i/m.Cols)
		below, _ := m.Index(i%m.Cols, i/m.Cols+1)
		sum += real(complex128(m.Z[right]+m.Z[below]) * cmplx.Conj(complex128(z)))
	}
	return sum / float64(2*len(m.Z))
}

// cardinalOrder averages |mean z²| over the whole squares of a side.
func cardinalOrder(m *sim.OrientationMap, side int) float64 {
	across := m.Cols / side
	sums := make([]complex128, across*across)
	for i, z := range m.Z {
		if col, row := i%m.Cols/side, i/m.Cols/side; col < across && row < across {
			sums[row*across+col] += complex128(z * z)
		}
	}
	total := 0.0
	for _, sum := range sums {
		total += cmplx.Abs(sum)
	}
	return total / float64(len(sums)*side*side)
}
