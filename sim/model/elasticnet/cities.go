package elasticnet

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// deepest bounds a factor's exponent, so that a product of three stays clear of the
// subnormal numbers and no city's weights sum to zero. It is met 20 k from a city.
const deepest = 200

// A factor is the values that the cities take in some of the coordinates.
type factor struct {
	// values holds those coordinates, of which the first is the net's coordinate first.
	values points
	first  int
	// bell is exp(−distance²/2k²) in those coordinates, for each value and point of the net.
	bell [][]float64
}

func newFactor(first, coordinates, count, netPoints int) factor {
	return factor{values: newPoints(coordinates, count), first: first, bell: newPoints(count, netPoints)}
}

// weigh fills in the bells. Each is scaled to peak at 1, which cancels in w.
func (f *factor) weigh(net points, k float64) {
	scale := 1 / (2 * k * k)
	for i, bell := range f.bell {
		clear(bell)
		for d, values := range f.values {
			for j, y := range net[f.first+d] {
				bell[j] += (values[i] - y) * (values[i] - y)
			}
		}
		nearest := floats.Min(bell)
		for j, squared := range bell {
			bell[j] = math.Exp(-min((squared-nearest)*scale, deepest))
		}
	}
}

// cities are every combination of a column of the retina, a row and a feature. Their
// Gaussians are then products, and need an exponential for each factor's values only,
// not for each city. A tour's cities are all features, on a retina with no coordinates.
type cities struct {
	cols, rows, features factor
	// alpha is the strength of the cities with each feature.
	alpha []float64

	// grip is Σᵢ αᵢ·wᵢⱼ and pull is Σᵢ αᵢ·wᵢⱼ·xᵢ, for each point j.
	grip []float64
	pull points
	// These belong to one line of cities, which differ only in their column.
	shared, lineGrip, linePull []float64
}

func newCities(cols, rows, features factor) *cities {
	count := len(features.bell[0])
	room := newPoints(4, count)
	return &cities{
		cols: cols, rows: rows, features: features, alpha: make([]float64, len(features.bell)),
		pull: newPoints(features.first+len(features.values), count),
		grip: room[0], shared: room[1], lineGrip: room[2], linePull: room[3],
	}
}

// attract works out the grip and the pull on a net.
func (c *cities) attract(net points, k float64) {
	c.cols.weigh(net, k)
	c.rows.weigh(net, k)
	c.features.weigh(net, k)
	clear(c.grip)
	for _, pull := range c.pull {
		clear(pull)
	}
	for feature := range c.features.bell {
		for row := range c.rows.bell {
			c.attractLine(row, feature)
		}
	}
}

func (c *cities) attractLine(row, feature int) {
	floats.MulTo(c.shared, c.rows.bell[row], c.features.bell[feature])
	clear(c.lineGrip)
	clear(c.linePull)
	for col, bell := range c.cols.bell {
		weight := c.alpha[feature] / floats.Dot(bell, c.shared)
		floats.AddScaled(c.lineGrip, weight, bell)
		for _, x := range c.cols.values {
			floats.AddScaled(c.linePull, weight*x[col], bell)
		}
	}
	for j, shared := range c.shared {
		c.lineGrip[j] *= shared
		c.pull[0][j] += shared * c.linePull[j]
	}
	floats.Add(c.grip, c.lineGrip)
	for _, y := range c.rows.values {
		floats.AddScaled(c.pull[c.rows.first], y[row], c.lineGrip)
	}
	for d, values := range c.features.values {
		floats.AddScaled(c.pull[c.features.first+d], values[feature], c.lineGrip)
	}
}

// retina is a copy of the places of the retina's columns, which are also those of its rows.
func (c *cities) retina() []float64 { return slices.Clone(c.cols.values[0]) }
