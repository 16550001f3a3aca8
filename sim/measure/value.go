package measure

// A Value is what a real or a complex map holds at a site.
type Value interface{ float32 | complex64 }

func square(v float64) float64 { return v * v }

// average is the mean of a map inside its mask, and the number of sites there.
func average[T Value](g Grid, values []T) (centre complex128, sites float64) {
	row, source := make([]complex64, g.Cols), rowsOf(g, values, 0)
	for k := range g.Rows {
		source(k, row)
		for _, v := range row {
			centre += complex128(v)
		}
	}
	if sites = float64(g.Sites()); g.Mask != nil {
		sites = float64(g.Mask.count)
	}
	return centre / complex(sites, 0), sites
}
