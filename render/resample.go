package render

import (
	"math"

	"striate/sim/measure"
)

// mitchell is the cubic filter of Mitchell and Netravali with B = C = 1/3. It is
// smooth at any enlargement and barely overshoots at a sharp border.
func mitchell(x float64) float64 {
	switch x = math.Abs(x); {
	case x < 1:
		return (7*x*x*x - 12*x*x + 16.0/3) / 6
	case x < 2:
		return (-7.0/3*x*x*x + 12*x*x - 20*x + 32.0/3) / 6
	}
	return 0
}

// A filter gives, for each pixel along one direction, some sites and their weights.
type filter struct {
	taps    int
	sites   []int32
	weights []float32
}

// prepare spreads a share of some sites over pixels. The first site's centre lies at offset, in sites.
func (f *filter) prepare(sites, pixels int, offset, share float64, wrap bool) {
	step := share * float64(sites) / float64(pixels)
	width := max(step, 1) // a wider filter keeps a shrunken map from aliasing
	f.taps = 4 * int(math.Ceil(width))
	f.sites, f.weights = f.sites[:0], f.weights[:0]
	for pixel := range pixels {
		centre := (float64(pixel)+0.5)*step - offset
		first := int(math.Floor(centre)) - f.taps/2 + 1
		total := 0.0
		for site := first; site < first+f.taps; site++ {
			w := mitchell((float64(site) - centre) / width)
			total += w
			inside := max(0, min(site, sites-1))
			if wrap {
				inside = (site%sites + sites) % sites
			}
			f.sites, f.weights = append(f.sites, int32(inside)), append(f.weights, float32(w))
		}
		for i := len(f.weights) - f.taps; i < len(f.weights); i++ {
			f.weights[i] /= float32(total)
		}
	}
}

// A resampler interpolates maps to pixels, at the true geometry of their grid.
type resampler struct {
	grid          measure.Grid
	width, height int
	window        window
	across        [2]filter // for even and odd rows
	down          filter
	rows          []float32
}

func (r *resampler) prepare(g measure.Grid, width, height int, w window) {
	if g.Mask = nil; g == r.grid && width == r.width && height == r.height && w == r.window {
		return
	}
	r.grid, r.width, r.height, r.window = g, width, height, w
	for parity := range r.across {
		x, _ := g.Position(0, parity)
		r.across[parity].prepare(g.Cols, width, x/g.Spacing-w.left*float64(g.Cols), w.span, g.Periodic)
	}
	r.down.prepare(g.Rows, height, 0.5-w.top*float64(g.Rows), w.span, g.Periodic && (!g.Hexagonal || g.Rows%2 == 0))
}

// resample returns a map's value at every pixel, reusing dst.
func (r *resampler) resample(dst, values []float32) []float32 {
	r.rows = resized(r.rows, r.grid.Rows*r.width)
	for row := range r.grid.Rows {
		f, line, out := &r.across[row&1], values[row*r.grid.Cols:], r.rows[row*r.width:][:r.width]
		for x := range out {
			var sum float32
			for k := x * f.taps; k < (x+1)*f.taps; k += 4 {
				s, w := f.sites[k:k+4], f.weights[k:k+4]
				sum += w[0]*line[s[0]] + w[1]*line[s[1]] + w[2]*line[s[2]] + w[3]*line[s[3]]
			}
			out[x] = sum
		}
	}
	dst = resized(dst, r.width*r.height)
	clear(dst)
	for k := 0; k < len(r.down.sites); k += 4 {
		out := dst[k/r.down.taps*r.width:][:r.width]
		line := func(i int) []float32 { return r.rows[int(r.down.sites[k+i])*r.width:][:len(out)] }
		a, b, c, d := line(0), line(1), line(2), line(3)
		wa, wb, wc, wd := r.down.weights[k], r.down.weights[k+1], r.down.weights[k+2], r.down.weights[k+3]
		for x := range out {
			out[x] += wa*a[x] + wb*b[x] + wc*c[x] + wd*d[x]
		}
	}
	return dst
}
