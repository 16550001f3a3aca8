package ginzburg

import (
	"striate/sim"
	"striate/sim/internal/numeric/lattice"
)

// KernelGroup is the group of the eye kernel's parameters.
const KernelGroup = "Kernel"

// IsChain tells whether the values ask for the one-dimensional lattice.
func IsChain(v sim.Values) bool { return v.Is("lattice", "chain") }

// HasEyes tells whether the values ask for the eye field m.
func HasEyes(v sim.Values) bool { return IsChain(v) || !v.Is("fields", "orientation") }

// HasOrientation tells whether the values ask for the orientation field z.
func HasOrientation(v sim.Values) bool { return !IsChain(v) && !v.Is("fields", "dominance") }

// HasThird tells whether the values ask for the third field x.
func HasThird(v sim.Values) bool { return !IsChain(v) && v.Is("fields", "three") }

func hasBoth(v sim.Values) bool { return HasEyes(v) && HasOrientation(v) }

func hasFarEyeCoupling(v sim.Values) bool { return HasEyes(v) && !v.Is("kernel", "nearest") }

// Params declares the live parameters of the fields.
func Params() []sim.Param {
	type r = sim.Range
	coupling := r{Min: -0.4, Max: 2} // below −0.5, three fields would grow without bound
	return []sim.Param{
		{
			Name: "gamma", Title: "Map coupling", Symbol: "γ", Group: "Coupling", When: hasBoth,
			Default: sim.Number(0.2), Range: coupling, Slider: r{Min: -0.2, Max: 0.5},
			Help: "Competition between eye preference and selectivity. Above zero it keeps pinwheels off the eyes' borders.",
		},
		{
			Name: "ks_z", Title: "Orientation smoothing", Symbol: "k′s", Group: "Coupling", When: HasOrientation,
			Default: sim.Number(0.05), Range: r{Max: 2}, Slider: r{Max: 0.25},
			Help: "Pull of each site's orientation toward that of its six neighbours.",
		},
		{
			Name: "kl_z", Title: "Far orientation coupling", Symbol: "k′l", Group: "Coupling", When: HasOrientation,
			Default: sim.Number(0), Range: r{Min: -0.1, Max: 0.1}, Slider: r{Min: -0.03, Max: 0.01},
			Help: "Coupling of orientation to the shell at distance L. Below zero it makes rainbows.",
		},
		{
			Name: "kernel", Title: "Shape", Group: KernelGroup, When: HasEyes,
			Default: sim.Choice("wide"), Choices: []string{"nearest", "shell", "wide"},
			Help: "Eye coupling: ks to nearest neighbours; that and kl to the shell at L; or ks out to L/2 and kl from there to L.",
		},
		{
			Name: "ks", Title: "Near excitation", Symbol: "ks", Group: KernelGroup, When: HasEyes,
			Default: sim.Number(0.05), Range: r{Min: -0.1, Max: 5}, Slider: r{Max: 0.15},
			Help: "Pull of each site's eye preference toward that of a near site.",
		},
		{
			Name: "kl", Title: "Far inhibition", Symbol: "kl", Group: KernelGroup, When: hasFarEyeCoupling,
			Default: sim.Number(-0.025), Range: r{Min: -0.5, Max: 0.1}, Slider: r{Min: -0.06},
			Help: "Coupling of eye preference to a far site. Below zero it makes the eyes alternate in bands.",
		},
		{
			Name: "range", Title: "Range", Symbol: "L", Unit: "sites", Group: KernelGroup, Whole: true,
			When:    func(v sim.Values) bool { return hasFarEyeCoupling(v) || HasOrientation(v) },
			Default: sim.Number(10), Range: r{Min: 2, Max: 40}, Slider: r{Min: 2, Max: 20},
			Help: "Reach of the far couplings. The wide kernel's bands repeat about every 1.4 L.",
		},
		{
			Name: "linear", Title: "Local growth", Symbol: "r", Group: KernelGroup, When: HasEyes,
			Default: sim.Number(-1), Range: r{Min: -2, Max: 2},
			Help: "Coefficient of m in its own equation: +1 in eqs. 3.6 and 3.13, −1 in 3.12 and 3.36.",
		},
		{
			Name: "bias", Title: "Eye bias", Symbol: "H", Group: "Deprivation", When: HasEyes,
			Default: sim.Number(0), Range: r{Min: -10, Max: 10}, Slider: r{Min: -4, Max: 4},
			Help: "Steady push toward the right eye, as when the left is closed.",
		},
		{
			Name: "random_field", Title: "Random field", Symbol: "h", Group: "Disorder", When: HasOrientation,
			Default: sim.Number(0), Range: r{Max: 4},
			Help: "Each site's selectivity grows faster or slower by a fixed amount, uniform in ±h.",
		},
		{
			Name: "random_coupling", Title: "Random couplings", Symbol: "δ", Group: "Disorder", When: HasOrientation,
			Default: sim.Number(0), Range: r{Max: 1},
			Help: "Each neighbour bond of orientation is stronger or weaker by a fixed share of k′s, uniform in ±δ.",
		},
		{
			Name: "noise", Title: "Thermal noise", Symbol: "T", Group: "Disorder",
			Default: sim.Number(0), Range: r{Max: 1}, Slider: r{Max: 0.2},
			Help: "Temperature of the white noise on every field. It shakes frozen borders loose.",
		},
		{
			Name: "gamma_mx", Title: "Coupling to the eyes", Symbol: "γmx", Group: "Third field", When: HasThird,
			Default: sim.Number(0.1), Range: coupling, Slider: r{Min: -0.2, Max: 0.5},
			Help: "Competition between the third field and eye preference.",
		},
		{
			Name: "gamma_zx", Title: "Coupling to orientation", Symbol: "γzx", Group: "Third field", When: HasThird,
			Default: sim.Number(0.1), Range: coupling, Slider: r{Min: -0.2, Max: 0.5},
			Help: "Competition between the third field and selectivity.",
		},
		{
			Name: "ks_x", Title: "Smoothing", Symbol: "k″s", Group: "Third field", When: HasThird,
			Default: sim.Number(0.125), Range: r{Max: 2}, Slider: r{Max: 0.5},
			Help: "Pull of the third field toward its six neighbours.",
		},
		{
			Name: "tau_x", Title: "Time constant", Symbol: "τ″", Unit: "τ", Group: "Third field", When: HasThird,
			Default: sim.Number(1), Range: r{Min: 0.1, Max: 10}, Log: true,
			Help: "A fast third field settles first, and then acts on the others as a fixed random one.",
		},
	}
}

// EyeKernel is the coupling of m (eqs. 3.6, 3.12 and 3.11).
func EyeKernel(v sim.Values) lattice.Kernel {
	near, far, reach := v.Float("ks"), v.Float("kl"), v.Int("range")
	switch {
	case v.Is("kernel", "nearest"):
		return shellKernel(near, 0, reach)
	case v.Is("kernel", "shell"):
		return shellKernel(near, far, reach)
	}
	kernel := make(lattice.Kernel, reach+1)
	for n := 1; n <= reach; n++ {
		kernel[n] = far
		if n <= reach/2 {
			kernel[n] = near
		}
	}
	return kernel
}

// orientationKernel is the coupling of z (eqs. 3.25 and 3.26).
func orientationKernel(v sim.Values) lattice.Kernel {
	return shellKernel(v.Float("ks_z"), v.Float("kl_z"), v.Int("range"))
}

func shellKernel(near, far float64, reach int) lattice.Kernel {
	if far == 0 {
		return lattice.Kernel{0, near}
	}
	kernel := make(lattice.Kernel, reach+1)
	kernel[1], kernel[reach] = near, far
	return kernel
}
