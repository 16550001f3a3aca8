package imaging

import (
	"fmt"
	"math"

	"striate/sim/arrayfile"
)

// This file sums an array's layers into pictures as its file is read, so that the array is never held whole.

// A pictureSum gathers the weighted mean of some layers.
type pictureSum struct {
	values []float32
	// weight is that of all its layers. missing is nil, or has for each pixel that of the layers which held no number there.
	weight  float64
	missing []float32
}

// mean turns the sum into the mean, which is NaN where no layer held a number.
func (s *pictureSum) mean() []float32 {
	for i, sum := range s.values {
		weight := s.weight
		if s.missing != nil {
			weight -= float64(s.missing[i])
		}
		if s.values[i] = float32(float64(sum) / weight); !(weight > 1e-4*s.weight) {
			s.values[i] = float32(math.NaN())
		}
	}
	return s.values
}

// A layerUse says which sums a layer goes into, and gathers what is to be known of the layer.
type layerUse struct {
	// A layer has more than one share only where the trials of a movie overlap.
	shares []layerShare
	// total and count are those of its finite values, of which one is the example.
	total   float64
	count   int
	example float32
	// varies is false for a frame that a camera has dropped, which is empty or constant.
	varies bool
}

type layerShare struct {
	sum    *pictureSum
	weight float32
}

// add takes some of the layer's values, which lie a step apart in its picture.
func (u *layerUse) add(values []float32, pixel, step int) {
	var even, odd float64
	for i := 1; i < len(values); i += 2 {
		even, odd = even+float64(values[i-1]), odd+float64(values[i])
	}
	if len(values)%2 == 1 {
		even += float64(values[len(values)-1])
	}
	if total := even + odd; total-total != 0 {
		u.addWithGaps(values, pixel, step)
		return
	}
	if u.count == 0 {
		u.example = values[0]
	}
	u.total, u.count = u.total+even+odd, u.count+len(values)
	for i := 0; i < len(values) && !u.varies; i++ {
		u.varies = values[i] != u.example
	}
	for _, share := range u.shares {
		sums := share.sum.values[pixel:]
		for i, v := range values {
			sums[i*step] += share.weight * v
		}
	}
}

// addWithGaps takes values of which some are no numbers.
func (u *layerUse) addWithGaps(values []float32, pixel, step int) {
	from := 0
	for i, v := range values {
		if finite(v) {
			continue
		}
		if i > from {
			u.add(values[from:i], pixel+from*step, step)
		}
		from = i + 1
		for _, share := range u.shares {
			if share.sum.missing == nil {
				share.sum.missing = make([]float32, len(share.sum.values))
			}
			share.sum.missing[pixel+i*step] += share.weight
		}
	}
	if from < len(values) {
		u.add(values[from:], pixel+from*step, step)
	}
}

// A place is where one of a variable's values lies, and how a run of values goes on from there.
type place struct {
	layer, x, y int
	// along is the role of the run's axis, and layerStep the number of layers that one step along it passes.
	along     axisRole
	layerStep int
	// left counts the values up to the end of that axis.
	left int
}

func (a *array) locate(at, stride int) place {
	p, layers := place{left: 1}, 1
	for i := len(a.stored) - 1; i >= 0; i-- {
		axis := &a.stored[i]
		index := at / axis.stride % axis.length
		if axis.stride == stride {
			p.along, p.layerStep, p.left = axis.role, layers, axis.length-index
		}
		switch axis.role {
		case axisX:
			p.x = index
		case axisY:
			p.y = index
		default:
			p.layer, layers = p.layer+index*layers, layers*axis.length
		}
	}
	return p
}

// scan hands each value of the array that lies within its crop to the use of its layer. There is one for each layer of the variable.
func (a *array) scan(uses []layerUse, progress func(done float64)) error {
	const betweenReports = 1 << 22
	all, done := float64(elements(a.variable)), 0
	err := scanValues(a.variable, func(values []float32, at, stride int) {
		if done += len(values); done/betweenReports != (done-len(values))/betweenReports {
			progress(float64(done) / all)
		}
		for len(values) > 0 {
			p := a.locate(at, stride)
			run := min(p.left, len(values))
			a.addRun(uses, p, values[:run])
			values, at = values[run:], at+run*stride
		}
	})
	if err != nil {
		return fmt.Errorf("%s: %w", a.variable.Name, err)
	}
	return nil
}

func (a *array) addRun(uses []layerUse, p place, values []float32) {
	part := a.cropped
	inRows, inColumns := p.y >= part.Min.Y && p.y < part.Max.Y, p.x >= part.Min.X && p.x < part.Max.X
	pixel := (p.y-part.Min.Y)*a.cols + p.x - part.Min.X
	switch p.along {
	case axisX:
		if from, to := max(part.Min.X-p.x, 0), min(part.Max.X-p.x, len(values)); inRows && from < to {
			uses[p.layer].add(values[from:to], pixel+from, 1)
		}
	case axisY:
		if from, to := max(part.Min.Y-p.y, 0), min(part.Max.Y-p.y, len(values)); inColumns && from < to {
			uses[p.layer].add(values[from:to], pixel+from*a.cols, a.cols)
		}
	default:
		for i := 0; i < len(values) && inRows && inColumns; i++ {
			uses[p.layer+i*p.layerStep].add(values[i:i+1], pixel, 1)
		}
	}
}

// scanValues scans a real variable, or reads it whole if its format allows no more.
func scanValues(v arrayfile.Variable, visit func(values []float32, at, stride int)) error {
	if v.Scan != nil {
		return v.Scan(visit)
	}
	values, err := v.Read()
	if err == nil {
		visit(values.Re, 0, 1)
	}
	return err
}
