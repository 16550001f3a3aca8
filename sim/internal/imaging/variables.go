package imaging

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"striate/sim"
	"striate/sim/arrayfile"
)

const (
	// leastSide is the fewest rows and columns of a map.
	leastSide = 8
	// mostListed bounds the variables that an error lists, and mostInspected those that are read to tell maps from masks.
	mostListed, mostInspected = 40, 16
)

// An image is an array as layers of rows and columns.
type image struct {
	variable   arrayfile.Variable
	rows, cols int
	// im is nil unless the array is complex.
	re, im [][]float32
}

// axes finds a variable's rows, columns and layers, and whether the layers come first.
// The layers lie along the first or the last axis, whichever is shorter.
func axes(v arrayfile.Variable) (rows, cols, layers int, first, ok bool) {
	s := slices.DeleteFunc(slices.Clone(v.Shape), func(n int) bool { return n == 1 })
	switch {
	case len(s) == 2:
		rows, cols, layers = s[0], s[1], 1
	case len(s) == 3 && v.Channels == "" && (v.Pages || s[0] < s[2]):
		rows, cols, layers, first = s[1], s[2], s[0], true
	case len(s) == 3:
		rows, cols, layers = s[0], s[1], s[2]
	}
	return rows, cols, layers, first, min(rows, cols) >= leastSide && layers > 0
}

func readImage(v arrayfile.Variable) (*image, error) {
	rows, cols, layers, first, _ := axes(v)
	values, err := v.Read()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", v.Name, err)
	}
	split := func(all []float32) (parts [][]float32) {
		if all == nil || first || layers == 1 {
			return slices.Collect(slices.Chunk(all, rows*cols))
		}
		for layer := range layers {
			part := make([]float32, rows*cols)
			for i := range part {
				part[i] = all[i*layers+layer]
			}
			parts = append(parts, part)
		}
		return parts
	}
	return &image{v, rows, cols, split(values.Re), split(values.Im)}, nil
}

func describe(v arrayfile.Variable) string {
	sizes := make([]string, len(v.Shape))
	for i, n := range v.Shape {
		sizes[i] = fmt.Sprint(n)
	}
	if len(sizes) == 0 {
		return "one " + v.Type
	}
	return strings.Join(sizes, "×") + " " + v.Type
}

func lookUp(file *arrayfile.File, name string) (arrayfile.Variable, bool) {
	i := slices.IndexFunc(file.Variables, func(v arrayfile.Variable) bool { return v.Name == name })
	if i < 0 {
		return arrayfile.Variable{}, false
	}
	return file.Variables[i], true
}

// named finds a variable as a person would write its name: with points or slashes, and in any letter case.
func named(file *arrayfile.File, name string) (arrayfile.Variable, error) {
	for _, spelling := range []string{name, strings.Trim(strings.NewReplacer(".", "/", "{", "/", "}", "").Replace(name), "/")} {
		if v, ok := lookUp(file, spelling); ok {
			return v, nil
		}
	}
	var names []string
	for _, v := range file.Variables {
		names = append(names, v.Name)
	}
	found, err := sim.FindName("numeric variable of the file", name, names)
	v, _ := lookUp(file, found)
	return v, err
}

func elements(v arrayfile.Variable) int {
	count := 1
	for _, n := range v.Shape {
		count *= n
	}
	return count
}

func scalar(file *arrayfile.File, name string) (float64, bool) {
	if v, ok := lookUp(file, name); ok && elements(v) == 1 {
		if values, err := v.Read(); err == nil {
			return float64(values.Re[0]), true
		}
	}
	return 0, false
}

// isBinary tells whether a variable is one layer of zeros and at most one other value.
func isBinary(v arrayfile.Variable) bool {
	if _, _, layers, _, _ := axes(v); layers != 1 {
		return false
	}
	values, err := v.Read()
	if err != nil || values.Im != nil {
		return false
	}
	other := slices.Max(values.Re)
	return !slices.ContainsFunc(values.Re, func(x float32) bool { return x != 0 && x != other })
}

func images(file *arrayfile.File) []arrayfile.Variable {
	return slices.DeleteFunc(slices.Clone(file.Variables), func(v arrayfile.Variable) bool {
		_, _, _, _, ok := axes(v)
		return !ok
	})
}

func candidates(variables []arrayfile.Variable) (list []sim.Candidate) {
	for _, v := range variables[:min(len(variables), mostListed)] {
		list = append(list, sim.Candidate{Value: v.Name, Description: describe(v)})
	}
	return list
}

func (m *Map) chooseVariable(file *arrayfile.File) (v arrayfile.Variable, err error) {
	defer func() { m.Settled.Var = v.Name }()
	if m.Settled.Var != "" {
		if v, err = named(file, m.Settled.Var); err != nil {
			return v, err
		}
		if _, _, _, _, ok := axes(v); !ok {
			return v, fmt.Errorf("%s is %s, and a map needs at least %d rows and columns, with at most one more axis", v.Name, describe(v), leastSide)
		}
		return v, nil
	}
	if own, ok := m.ownVariable(file); ok {
		return own, nil
	}
	all := images(file)
	if len(all) == 0 {
		return v, noMap(file)
	}
	maps := all
	if len(all) > 1 && len(all) <= mostInspected {
		maps = slices.DeleteFunc(slices.Clone(all), func(v arrayfile.Variable) bool { return v.Name == m.Settled.Mask || isBinary(v) })
		if unnamed := slices.DeleteFunc(slices.Clone(all), func(v arrayfile.Variable) bool { return maskName.MatchString(v.Name) }); len(maps) == 0 {
			maps = unnamed
		}
	}
	if len(maps) == 1 {
		return maps[0], nil
	}
	return v, &sim.Ambiguity{Question: fmt.Sprintf("it holds %d arrays that could be the map", len(all)), Param: "var", Candidates: candidates(all)}
}

// ownVariable picks from Striate's own arrays the orientation map, or else the eye map.
func (m *Map) ownVariable(file *arrayfile.File) (arrayfile.Variable, bool) {
	_, hasZ := scalar(file, "orientation_periodic")
	_, hasEyes := scalar(file, "ocular_dominance_periodic")
	switch kind := m.Settled.Kind; {
	case hasZ && hasEyes && kind == "":
		m.Settled.Kind = Both
		return lookUp(file, "orientation")
	case hasZ && (kind == "" || kind == Orientation || kind == Both):
		return lookUp(file, "orientation")
	case hasEyes && (kind == "" || kind == Dominance):
		v, ok := lookUp(file, "ocular_dominance")
		_, _, _, _, flat := axes(v)
		return v, ok && flat
	}
	return arrayfile.Variable{}, false
}

func noMap(file *arrayfile.File) error {
	const most = 6
	var found []string
	for _, v := range file.Variables {
		found = append(found, v.Name+" is "+describe(v))
	}
	if found = append(found, file.Skipped...); len(found) == 0 {
		return errors.New("it holds no map, nor any array")
	}
	if len(found) > most {
		found = append(found[:most], fmt.Sprintf("and %d more", len(found)-most))
	}
	return fmt.Errorf("it holds no map, which needs at least %d rows and columns with at most one more axis: %s", leastSide, strings.Join(found, "; "))
}
