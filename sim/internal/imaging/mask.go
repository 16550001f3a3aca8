package imaging

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"striate/sim"
	"striate/sim/arrayfile"
)

var maskName = regexp.MustCompile(`(?i)mask|roi`)

func finite(v float32) bool { return v-v == 0 }

// chooseMask marks the pixels that hold a number in every layer, are opaque, and are inside any mask.
func (m *Map) chooseMask(file *arrayfile.File, a *image) ([]bool, error) {
	inside := slices.Repeat([]bool{true}, a.rows*a.cols)
	keep := func(layer []float32, holds func(float32) bool, why string) {
		dropped := false
		for i, v := range layer {
			if inside[i] && !holds(v) {
				inside[i], dropped = false, true
			}
		}
		if dropped && why != "" && !slices.Contains(m.Said, why) {
			m.say("%s", why)
		}
	}
	for _, layer := range slices.Concat(a.re, a.im) {
		keep(layer, finite, "NaN, infinite and empty pixels are left out")
	}
	if strings.HasSuffix(a.variable.Channels, "a") {
		alpha := a.re[len(a.re)-1]
		opaque := slices.Max(alpha)
		keep(alpha, func(v float32) bool { return 2*v > opaque }, "transparent pixels are left out")
		a.re = a.re[:len(a.re)-1]
	}
	mask, err := m.findMask(file, a)
	if mask == nil {
		return inside, err
	}
	if mask.rows != a.rows || mask.cols != a.cols {
		return nil, fmt.Errorf("the mask is %d×%d, and the map %d×%d", mask.rows, mask.cols, a.rows, a.cols)
	}
	layers := mask.re[:1]
	if strings.HasSuffix(mask.variable.Channels, "a") {
		layers = append(layers, mask.re[len(mask.re)-1])
	}
	for _, layer := range layers {
		// A picture's greys, from smoothing or compression, go to the nearer of black and white.
		level := float32(0)
		if _, top := span(layer, nil); top >= 128 && strings.HasPrefix(mask.variable.Type, "uint") {
			level = float32(top / 2)
		}
		keep(layer, func(v float32) bool { return finite(v) && max(v, -v) > level }, "")
	}
	return inside, nil
}

func (m *Map) findMask(file *arrayfile.File, a *image) (*image, error) {
	if m.Settled.MaskFile != "" {
		m.say("the mask is %s, nonzero inside", m.Settled.MaskFile)
		return readMaskFile(m.Settled.MaskFile, m.Settled.Mask)
	}
	if m.Settled.Mask == "" {
		if err := m.guessMask(file, a); err != nil {
			return nil, err
		}
	}
	if m.Settled.Mask == None {
		return nil, nil
	}
	v, err := named(file, m.Settled.Mask)
	if err != nil {
		return nil, err
	}
	if _, _, _, _, ok := axes(v); !ok {
		return nil, fmt.Errorf("the mask %s is %s, and the map %d×%d", v.Name, describe(v), a.rows, a.cols)
	}
	m.say("the mask is %s, nonzero inside", v.Name)
	return readImage(v)
}

// guessMask looks beside the map for binary arrays of its shape.
func (m *Map) guessMask(file *arrayfile.File, a *image) error {
	m.Settled.Mask = None
	if _, own := scalar(file, a.variable.Name+"_periodic"); own {
		if mask, ok := lookUp(file, a.variable.Name+"_mask"); ok {
			m.Settled.Mask = mask.Name
		}
		return nil
	}
	var masks, called []arrayfile.Variable
	for _, v := range images(file) {
		rows, cols, _, _, _ := axes(v)
		beside := path.Dir(v.Name) == path.Dir(a.variable.Name) || path.Dir(v.Name) == "."
		if v.Name != a.variable.Name && beside && rows == a.rows && cols == a.cols && len(masks) < mostListed && isBinary(v) {
			if masks = append(masks, v); maskName.MatchString(v.Name) {
				called = append(called, v)
			}
		}
	}
	switch {
	case len(called) == 1:
		m.Settled.Mask = called[0].Name
	case len(masks) == 1:
		m.Settled.Mask = masks[0].Name
	case len(masks) > 1:
		return &sim.Ambiguity{
			Question: fmt.Sprintf("%d arrays could be the mask of %s", len(masks), a.variable.Name), Param: "mask",
			Candidates: append(candidates(masks), sim.Candidate{Value: None, Description: "use every pixel"}),
		}
	}
	return nil
}

func readMaskFile(name, variable string) (*image, error) {
	file, err := arrayfile.Open(name)
	if err != nil {
		return nil, fmt.Errorf("the mask %s: %w", name, err)
	}
	defer file.Close()
	all := images(file)
	if len(all) > 1 {
		all = slices.DeleteFunc(all, func(v arrayfile.Variable) bool {
			return v.Name != variable && (variable != "" || !maskName.MatchString(v.Name))
		})
	}
	if len(all) != 1 {
		return nil, fmt.Errorf("the mask's file %s must hold one map, or one whose name has \"mask\" in it", name)
	}
	return readImage(all[0])
}
