package imaging

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"striate/sim"
	"striate/sim/arrayfile"
)

// maskDetect is the mask's name that asks to keep only the part where a map shows.
const maskDetect = "detect"

// findCortex marks the pixels that hold a number in every layer, are opaque, are inside every
// mask and outside every exclusion, and are not a filled surround.
func (r *reading) findCortex() error {
	defer func() { r.RawPicture.Cortex = slices.Clone(r.inside) }()
	r.permitted, r.RawPicture.Excluded = slices.Repeat([]bool{true}, r.Sites()), make([]bool, r.Sites())
	if alpha := r.array.takeAlpha(); alpha != nil {
		opaque := slices.Max(alpha)
		if r.permitted = where(r.Grid, func(i int) bool { return 2*alpha[i] > opaque }); slices.Contains(r.permitted, false) {
			r.say("transparent pixels are left out")
		}
	}
	if err := r.applyMasks(); err != nil {
		return err
	}
	if err := r.applyDrawnMasks(); err != nil {
		return err
	}
	r.inside = slices.Clone(r.permitted)
	for _, layer := range slices.Concat(r.array.re, r.array.im) {
		if len(r.array.re) > 1 && !slices.ContainsFunc(layer, finite) {
			continue // a lost trial or frame takes no pixel from the others
		}
		for i, v := range layer {
			if r.inside[i] && !finite(v) {
				r.inside[i] = false
			}
		}
	}
	if !slices.Equal(r.inside, r.permitted) {
		r.say("NaN, infinite and empty pixels are left out")
	}
	if !slices.Contains(r.inside, true) {
		return errors.New("no pixel is inside the mask and holds a number; a mask that marks what is not cortex goes to --exclude")
	}
	if r.array.isColour() {
		return r.readColours()
	}
	r.leaveOutSurround()
	return nil
}

// A maskRole is what the name of a binary array suggests that it marks.
type maskRole int

const (
	unknownRole maskRole = iota
	marksCortex
	marksOther
)

var (
	maskName    = regexp.MustCompile(`(?i)mask|roi`)
	cortexName  = regexp.MustCompile(`(?i)cort|region|inside|valid|good|window|brain|v1|area|include|keep`)
	otherName   = regexp.MustCompile(`(?i)vess|vasc|vein|blood|(^|[^a-z])bv|art[ei]fact|bad|exclu|outside|surround|background|invalid|dead|ignor|nan`)
	negatedName = regexp.MustCompile(`(?i)(^|[^a-z])(no[tn]?|without)[_a-z]|free`)
)

func roleOfMask(name string) maskRole {
	name = filepath.Base(name)
	switch other := otherName.MatchString(name); {
	case other && !negatedName.MatchString(name):
		return marksOther
	case other, maskName.MatchString(name), cortexName.MatchString(name):
		return marksCortex
	}
	return unknownRole
}

// applyMasks narrows the permitted pixels by every mask and exclusion.
func (r *reading) applyMasks() error {
	masks := r.maskNames(r.given.Mask)
	if r.given.Mask == "" && r.given.MaskFiles == nil {
		var err error
		if masks, err = r.guessMasks(); err != nil {
			return err
		}
	}
	// A lone name beside a lone file is that of an array in that file, if the map's own file lacks it.
	inFile := ""
	if len(masks) == 1 && len(r.given.MaskFiles) == 1 {
		if _, err := named(r.file, masks[0]); err != nil {
			inFile, masks = masks[0], nil
		}
	}
	var failures []error
	for _, name := range masks {
		failures = append(failures, r.useArray(name, true))
	}
	for _, path := range r.given.MaskFiles {
		failures = append(failures, r.useFile(path, inFile, true))
	}
	for _, name := range r.maskNames(r.given.Exclude) {
		failures = append(failures, r.useArray(name, false))
	}
	for _, path := range r.given.ExcludeFiles {
		failures = append(failures, r.useFile(path, "", false))
	}
	return errors.Join(failures...)
}

// maskNames lists the arrays that a choice names.
func (r *reading) maskNames(choice string) []string {
	if _, ok := lookUp(r.file, choice); ok && choice != none {
		return []string{choice}
	}
	return slices.DeleteFunc(splitList(choice), func(name string) bool { return name == none || name == maskDetect })
}

// guessMasks looks beside the map for binary arrays of its shape, and goes by their names.
func (r *reading) guessMasks() ([]string, error) {
	own := r.array.variable
	if r.Simulated {
		if mask, ok := lookUp(r.file, own.Name+"_mask"); ok {
			return []string{mask.Name}, nil
		}
		return nil, nil
	}
	found := r.binaryArrays()
	likely := slices.DeleteFunc(slices.Clone(found), func(v arrayfile.Variable) bool { return roleOfMask(v.Name) != marksCortex })
	if called := slices.DeleteFunc(slices.Clone(likely), func(v arrayfile.Variable) bool {
		return !maskName.MatchString(filepath.Base(v.Name)) || otherName.MatchString(filepath.Base(v.Name))
	}); len(called) == 1 {
		likely = called
	}
	switch {
	case len(found) == 0:
		return nil, nil
	case len(likely) == 1:
		r.warnOfUnusedMasks(likely[0], found)
		return []string{likely[0].Name}, nil
	case len(found) == 1 && roleOfMask(found[0].Name) == unknownRole:
		name := found[0].Name
		r.warn(fmt.Sprintf("%s was taken for the mask only because it is binary. Give --mask %[1]s if it marks the cortex, --exclude %[1]s if it marks what is not, or --mask none.", name),
			excludeAlternative(name), textAlternative("Keep it as the mask", "mask", name))
		return []string{name}, nil
	}
	return nil, askMask(own, found)
}

func excludeAlternative(name string) sim.Alternative {
	return sim.Alternative{Label: "Leave " + name + " out", Set: sim.Values{"exclude": sim.Text(name), "mask": sim.Text("")}}
}

// binaryArrays are those beside the map that have its shape, and that the user has not excluded.
func (r *reading) binaryArrays() (found []arrayfile.Variable) {
	excluded := r.maskNames(r.given.Exclude)
	for _, v := range pictureVariables(r.file) {
		y, x := sides(pictureAxes(v)[0])
		isExcluded := slices.ContainsFunc(excluded, func(name string) bool { other, _ := named(r.file, name); return other.Name == v.Name })
		if isBeside(v, r.array.variable) && y.length == r.array.whole.Y && x.length == r.array.whole.X && !isExcluded && len(found) < mostListed && isBinary(v) {
			found = append(found, v)
		}
	}
	return found
}

// warnOfUnusedMasks names the binary arrays that look meant to narrow the mask.
func (r *reading) warnOfUnusedMasks(used arrayfile.Variable, found []arrayfile.Variable) {
	keep := textAlternative("Use "+used.Name+" alone", "mask", used.Name)
	for _, v := range found {
		switch role := roleOfMask(v.Name); {
		case v.Name == used.Name:
		case role == marksOther:
			r.warn(fmt.Sprintf("%s was not used. Give --exclude %[1]s to leave out what it marks, or --mask %s to use that mask alone.", v.Name, used.Name), excludeAlternative(v.Name), keep)
		case role == marksCortex:
			r.warn(fmt.Sprintf("%s could be a mask too, and was not used. Give --mask %s --mask %[1]s to keep what is inside both.", v.Name, used.Name),
				textAlternative("Use both", "mask", used.Name+","+v.Name), keep)
		}
	}
}

func askMask(own arrayfile.Variable, found []arrayfile.Variable) error {
	a := &sim.Ambiguity{Question: fmt.Sprintf("%d arrays could be the mask of %s", len(found), own.Name), Param: "mask"}
	if len(found) == 1 {
		a.Question = fmt.Sprintf("%s is binary, but its name suggests that it marks what is not cortex", found[0].Name)
	}
	for _, v := range found {
		if roleOfMask(v.Name) == marksOther {
			a.Candidates = append(a.Candidates, sim.Candidate{Param: "exclude", Value: v.Name, Description: "leave out what it marks"})
		}
		a.Candidates = append(a.Candidates, sim.Candidate{Value: v.Name, Description: "keep only what it marks"})
	}
	a.Candidates = append(a.Candidates, sim.Candidate{Value: none, Description: "use every pixel"})
	return a
}

func (r *reading) useArray(name string, keep bool) error {
	v, err := named(r.file, name)
	if err != nil {
		return err
	}
	return r.use(v, v.Name, keep, excludeAlternative(v.Name))
}

func (r *reading) useFile(path, variable string, keep bool) error {
	file, err := arrayfile.Open(path)
	if err != nil {
		return fmt.Errorf("the mask %s: %w", path, err)
	}
	defer file.Close()
	all := pictureVariables(file)
	if len(all) > 1 {
		all = slices.DeleteFunc(all, func(v arrayfile.Variable) bool {
			return v.Name != variable && (variable != "" || !maskName.MatchString(v.Name))
		})
	}
	if len(all) != 1 {
		return fmt.Errorf("the mask's file %s must hold one map, or one whose name has \"mask\" in it", path)
	}
	others := slices.DeleteFunc(slices.Clone(r.given.MaskFiles), func(other string) bool { return other == path })
	return r.use(all[0], filepath.Base(path), keep, sim.Alternative{
		Label: "Leave that part out", Set: sim.Values{"mask_file": sim.Paths(others...), "exclude_file": sim.Paths(append(slices.Clip(r.given.ExcludeFiles), path)...)},
	})
}

// use keeps the pixels that a variable marks, or leaves them out. The alternative turns a mask into an exclusion.
func (r *reading) use(v arrayfile.Variable, name string, keep bool, opposite sim.Alternative) error {
	marks, err := r.readMarks(v, name)
	if err != nil {
		return err
	}
	if r.narrow(marks, keep); !keep {
		r.say("what %s marks is left out", name)
		return nil
	}
	r.say("the mask is %s, nonzero inside", name)
	left := regions(r.Grid, inverse(marks))
	switch {
	case r.Simulated:
	case len(left) == 0 && r.given.Crop == "" && (r.given.Mask != "" || r.given.MaskFiles != nil):
		r.warn(fmt.Sprintf("The mask %s leaves nothing out. Check that it is zero outside the cortex, or give another with --mask.", name))
	case r.borderShare(marks) > wholeBorder && len(left) > 0 && 7*len(left[0].pixels) > len(marks):
		r.warn(fmt.Sprintf("The mask %s keeps the rim of the picture and leaves out its middle. If it marks what is not cortex, give it to --exclude in place of --mask.", name), opposite)
	}
	return nil
}

// narrow keeps only the marked pixels, or only the others, and tells whether any are left.
func (r *reading) narrow(marks []bool, keep bool) bool {
	for i, marked := range marks {
		r.permitted[i] = r.permitted[i] && marked == keep
		r.RawPicture.Excluded[i] = r.RawPicture.Excluded[i] || marked && !keep
	}
	r.masked = true
	return slices.Contains(r.permitted, true)
}

// readMarks gives the pixels that a mask marks: those that are not zero, or in a picture the brighter ones.
func (r *reading) readMarks(v arrayfile.Variable, name string) ([]bool, error) {
	whole := r.array.whole
	ways := slices.DeleteFunc(pictureAxes(v), func(way []axis) bool { y, x := sides(way); return y.length != whole.Y || x.length != whole.X })
	if len(ways) == 0 {
		return nil, fmt.Errorf("the mask %s is %s, and the map %d×%d", name, describe(v), whole.Y, whole.X)
	}
	mask, err := readArray(v, ways[0])
	if err != nil {
		return nil, err
	}
	mask.crop(r.array.cropped)
	alpha, values := mask.takeAlpha(), mask.re[0]
	if mask.isColour() {
		for i := range values {
			values[i] = (values[i] + mask.re[1][i] + mask.re[2][i]) / 3
		}
	}
	// A picture's greys, from smoothing or compression, go to the nearer of its darkest and brightest.
	level, opaque := float32(0), float32(0)
	if low, top := span(values, nil); low < top && (mask.isColour() || top >= 128 && strings.HasPrefix(v.Type, "uint")) {
		level = float32(low+top) / 2
	} else if found := levels(values, nil, 2); found == nil {
		r.warn(fmt.Sprintf("The mask %s has more than two values, and all but zero count as marked. If they number several areas, give --mask an array of the one to measure.", name))
	}
	if alpha != nil {
		opaque = slices.Max(alpha)
	}
	if alpha != nil && slices.Min(alpha) < opaque && level > 0 && len(levels(values, where(r.Grid, func(i int) bool { return 2*alpha[i] > opaque }), 1)) == 1 {
		level = -1 // one colour is painted on nothing, so the opacity alone counts
	}
	return where(r.Grid, func(i int) bool {
		return finite(values[i]) && max(values[i], -values[i]) > level && (alpha == nil || 2*alpha[i] > opaque)
	}), nil
}
