package imaging

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"striate/sim/arrayfile"
	"striate/sim/internal/core/memory"
)

// This file makes one array of several: of the members of a MATLAB cell, or of a list of files.

// stackOf lays arrays of one shape along a new first axis. withPart must hand the k-th of them to a function.
func stackOf(name string, first arrayfile.Variable, count int, withPart func(k int, use func(arrayfile.Variable) error) error) arrayfile.Variable {
	v := first
	v.Name, v.Shape, v.Pages = name, slices.Concat([]int{count}, first.Shape), true
	if first.Axes != nil {
		v.Axes = slices.Concat([]string{""}, first.Axes)
	}
	if slices.Contains(v.Axes, string(axisCondition)) {
		v.Axes[0] = string(axisTrial)
	}
	v.Read = func() (all arrayfile.Values, err error) {
		if need, room := 4*float64(count+1)*float64(elements(first)), memory.Available(); need > room/2 {
			return all, fmt.Errorf("its %d parts need about %s of memory, and %s is available", count, memory.Format(2*need), memory.Format(room))
		}
		all.Re = make([]float32, 0, elements(v))
		for k := range count {
			if err := withPart(k, func(part arrayfile.Variable) error {
				values, err := part.Read()
				all.Re, all.Im = append(all.Re, values.Re...), append(all.Im, values.Im...)
				return err
			}); err != nil {
				return all, err
			}
		}
		if all.Im != nil && len(all.Im) != len(all.Re) {
			return all, fmt.Errorf("some of its %d parts are complex, and others are not", count)
		}
		return all, nil
	}
	v.Scan = func(visit func(values []float32, at, stride int)) (err error) {
		for k := 0; k < count && err == nil; k++ {
			err = withPart(k, func(part arrayfile.Variable) error {
				if strings.HasPrefix(part.Type, "complex") {
					return fmt.Errorf("some of its %d parts are complex, and others are not", count)
				}
				return scanValues(part, func(values []float32, at, stride int) { visit(values, k*elements(first)+at, stride) })
			})
		}
		return err
	}
	return v
}

// cellStack joins the arrays name/1, name/2 and so on, if they are all that lies under that name and have one shape.
func cellStack(file *arrayfile.File, name string) (arrayfile.Variable, bool) {
	members := slices.DeleteFunc(slices.Clone(file.Variables), func(v arrayfile.Variable) bool { return path.Dir(v.Name) != name })
	slices.SortFunc(members, func(a, b arrayfile.Variable) int { return cmp.Compare(lastNumber(a.Name), lastNumber(b.Name)) })
	for k, v := range members {
		if v.Name != fmt.Sprint(name, "/", lastNumber(members[0].Name)+k) || lastNumber(members[0].Name) > 1 || !slices.Equal(v.Shape, members[0].Shape) {
			return arrayfile.Variable{}, false
		}
	}
	if len(members) < 2 || !holdsPictures(members[0]) {
		return arrayfile.Variable{}, false
	}
	return stackOf(name, members[0], len(members), func(k int, use func(arrayfile.Variable) error) error { return use(members[k]) }), true
}

var finalDigits = regexp.MustCompile(`(\d+)\D*$`)

// lastNumber is the last whole number in a name, or 0.
func lastNumber(name string) (n int) {
	if digits := finalDigits.FindStringSubmatch(name); digits != nil {
		n, _ = strconv.Atoi(digits[1]) // one that is too long counts as the largest
	}
	return n
}

// joinFiles stacks an array of the first file with its like in each of the others. Only one of those is open at a time.
func (r *reading) joinFiles(first arrayfile.Variable) arrayfile.Variable {
	if len(r.paths) == 1 {
		return first
	}
	r.say("%d files are joined, from %s to %s", len(r.paths), filepath.Base(r.paths[0]), filepath.Base(r.paths[len(r.paths)-1]))
	r.doubtFileOrder(first)
	return stackOf(first.Name, first, len(r.paths), func(k int, use func(arrayfile.Variable) error) error {
		if err := withLike(r.paths[k], first, use); err != nil {
			return fmt.Errorf("in %s, %w", r.paths[k], err)
		}
		return nil
	})
}

// withLike uses the array of a file that has another's name, or else its only picture.
func withLike(path string, like arrayfile.Variable, use func(arrayfile.Variable) error) error {
	file, err := arrayfile.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	v, err := named(file, like.Name)
	if pictures := pictureVariables(file); err != nil && len(pictures) == 1 {
		v, err = pictures[0], nil
	}
	if err == nil && !slices.Equal(v.Shape, like.Shape) {
		err = fmt.Errorf("%s is %s, and the first file's is %s", v.Name, describe(v), describe(like))
	}
	if err != nil {
		return err
	}
	return use(v)
}

// doubtFileOrder warns of files in the order of the alphabet, such as a shell gives, which puts 135 before 45.
func (r *reading) doubtFileOrder(first arrayfile.Variable) {
	number := func(path string) int { return lastNumber(stem(path)) }
	byNumber := func(a, b string) int { return cmp.Compare(number(a), number(b)) }
	angles, _ := parseAngles(r.given.Angles)
	namesAreAngles := slices.EqualFunc(r.paths, angles, func(path string, angle float64) bool { return !(angle >= 0) || int(angle) == number(path) })
	if slices.IsSorted(r.paths) && !slices.IsSortedFunc(r.paths, byNumber) && !namesAreAngles && !slices.Contains(first.Axes, string(axisCondition)) {
		var names []string
		for _, path := range r.paths {
			names = append(names, stem(path))
		}
		r.warn(fmt.Sprintf("The files are in the order of the alphabet (%s), which is not that of their numbers. Name them in the order of --angles, or give their folder.", listSome(names)))
	}
}

func stem(path string) string { return filepath.Base(path[:len(path)-len(filepath.Ext(path))]) }
