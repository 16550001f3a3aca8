// Package ginzburg steps the Landau-Ginzburg fields of Pierre, "Modeling
// Orientation and Ocular Dominance Columns in the Visual Cortex", chapter 3:
//
//	   dm/dt = r·m + B[m] + H − m·(m² + γ·|z|² + γmx·x²)
//	   dz/dt = z + B′[z] + h·z − z·(|z|² + γ·m² + γzx·x²)
//	τ″·dx/dt = x + B″[x] − x·(x² + γmx·m² + γzx·|z|²)
//
// where B[u] = Σ k·(u_j − u_i). The landau model is these fields alone; the
// cortex model grows them under its spiking sheet.
package ginzburg

import (
	"math"

	"striate/sim"
	"striate/sim/internal/numeric/lattice"
	"striate/sim/internal/numeric/random"
	"striate/sim/internal/numeric/workerpool"
	"striate/sim/measure"
)

// The real components of the fields.
const (
	eye   = iota // m
	zReal        // Re z
	zImag        // Im z
	third        // x
	components
)

// The size of the fields at the start.
const (
	startScalar      = 0.05
	startSelectivity = 0.1
)

// sitesPerThread is the least work for which another thread pays.
const sitesPerThread = 6000

// A component is one real field u, with the terms of
// τ·du/dt = stencil[u] + bias + u·(gain − Σ rivalry·a²).
type component struct {
	now, next lattice.Field // nil if the field is absent
	stencil   *lattice.Stencil
	bias      float64
	rivalry   [components]float64
	tau       float64
	// peak is the largest u² at present.
	peak float64
}

// Fields is the state of the fields on one lattice.
type Fields struct {
	// Shown, if not nil, is the only part of the fields that views and measures get.
	Shown *measure.Mask

	lattice *lattice.Lattice
	values  sim.Values
	seed    uint64
	fields  [components]component
	present []int

	disorder    disorder
	temperature float64
	noise       random.Key
	substeps    int // taken so far; names the noise of the next

	pool    *workerpool.Pool
	workers []worker
	stride  float64 // the length of the sub-step under way
}

// Memory estimates the bytes for a number of sites: two copies of each field,
// the disorder, and the frames and transforms of those who look at them.
func Memory(sites float64) float64 { return 200 * sites }

// New draws the starting fields on a grid. The values are those of [Params], and
// optionally "lattice", "fields", "boundary" and "substep".
func New(grid measure.Grid, values sim.Values, seed uint64, threads int) *Fields {
	f := &Fields{
		lattice: lattice.New(grid, 1), values: values, seed: seed, noise: random.New(seed, "thermal noise"),
		pool: workerpool.New(max(1, min(threads, grid.Rows, grid.Sites()/sitesPerThread))),
	}
	f.workers = make([]worker, f.pool.Size())
	for i := range f.workers {
		f.workers[i] = worker{noise: f.noise.Stream(), zeros: make([]float32, grid.Cols)}
	}
	if HasEyes(values) {
		f.begin(eye, f.startingScalar("eye", values.Is("boundary", "opposed")))
	}
	if HasOrientation(values) {
		re, im := f.startingOrientation()
		f.begin(zReal, re)
		f.begin(zImag, im)
	}
	if HasThird(values) {
		f.begin(third, f.startingScalar("third field", false))
	}
	f.Set(values)
	return f
}

func (f *Fields) begin(c int, values []float32) {
	f.present = append(f.present, c)
	f.place(c, values)
}

// place puts a component's values on the current lattice.
func (f *Fields) place(c int, values []float32) {
	u := &f.fields[c]
	u.now, u.next = f.lattice.Load(values), f.lattice.NewField()
	if c == eye && f.values.Is("boundary", "opposed") {
		f.lattice.Hold(u.now, 1, -1)
		f.lattice.Hold(u.next, 1, -1)
	}
}

// startingScalar is uniform in ±startScalar. Between opposed edges each half
// starts with its edge's sign, so that exactly one wall forms.
func (f *Fields) startingScalar(purpose string, halved bool) []float32 {
	stream := random.New(f.seed, purpose).Stream()
	values := make([]float32, f.lattice.Sites())
	for i := range values {
		v := stream.Within(startScalar)
		if cols := f.lattice.Cols; halved {
			v = math.Copysign(v, float64(cols-1-2*(i%cols)))
		}
		values[i] = float32(v)
	}
	return values
}

func (f *Fields) startingOrientation() (re, im []float32) {
	stream := random.New(f.seed, "orientation").Stream()
	re, im = make([]float32, f.lattice.Sites()), make([]float32, f.lattice.Sites())
	for i := range re {
		sin, cos := math.Sincos(stream.Within(math.Pi))
		re[i], im[i] = float32(startSelectivity*cos), float32(startSelectivity*sin)
	}
	return re, im
}

// Set takes new live values and keeps the state.
func (f *Fields) Set(v sim.Values) {
	f.values = v
	kernels := [components]lattice.Kernel{
		eye: EyeKernel(v), zReal: orientationKernel(v), zImag: orientationKernel(v), third: {0, v.Float("ks_x")},
	}
	reach := 1
	for _, c := range f.present {
		reach = max(reach, kernels[c].Reach())
	}
	if old := f.lattice; reach != old.Halo() {
		f.lattice = lattice.New(old.Grid, reach)
		for _, c := range f.present {
			f.place(c, old.Values(f.fields[c].now))
		}
	}

	gamma, gammaMX, gammaZX := v.Float("gamma"), v.Float("gamma_mx"), v.Float("gamma_zx")
	for _, c := range f.present {
		u := &f.fields[c]
		linear := 1.0
		u.tau = 1
		switch c {
		case eye:
			linear, u.bias = v.Float("linear"), v.Float("bias")
			u.rivalry = [components]float64{1, gamma, gamma, gammaMX}
		case zReal, zImag:
			u.rivalry = [components]float64{gamma, 1, 1, gammaZX}
		case third:
			u.tau = v.Float("tau_x")
			u.rivalry = [components]float64{gammaMX, gammaZX, gammaZX, 1}
		}
		u.stencil = f.lattice.NewStencil(linear, kernels[c])
	}
	f.temperature = v.Float("noise")
	if HasOrientation(v) {
		f.disorder.set(f.lattice, f.seed, v)
	}
	// A sub-step of no length, thrown away, sizes the workers' scratch memory.
	f.stride = 0
	f.pool.Run(f)
}

// Bias replaces H, until the next Set.
func (f *Fields) Bias(h float64) { f.fields[eye].bias = h }

// Close releases the threads.
func (f *Fields) Close() { f.pool.Close() }

// At reads m and z at a site.
func (f *Fields) At(col, row int) (m float32, z complex64) {
	i := f.lattice.Start(row) + col
	return f.fields[eye].now[i], complex(f.fields[zReal].now[i], f.fields[zImag].now[i])
}
