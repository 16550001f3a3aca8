package kohonen

import "math"

// winner finds the unit nearest to an input, exactly. A unit whose site lies d from the
// input along an axis is at least d − stray from it, whatever its other features. So the
// search works outward row by row, over no more than could still beat the best so far.
func (s *state) winner(a vector) int {
	side := float64(s.size)
	homeCol, homeRow := s.onSheet(int(a.x+0.5)), s.onSheet(int(a.y+0.5))
	// The input lies up to half a site from its home.
	slack := s.stray + 0.5
	best := homeRow*s.size + homeCol
	least := s.units[best].squaredDistance(&a, a.x-float64(homeCol), a.y-float64(homeRow), side)
	for n := range s.size {
		away := (n + 1) / 2 // 0, 1, 1, 2, 2…, below and above in turn
		gap := max(0, float64(away)-slack)
		if gap*gap > least {
			break
		}
		row := s.onSheet(homeRow + away*(n%2*2-1))
		units, y := s.units[row*s.size:][:s.size], a.y-float64(row)
		left, right := s.span(math.Sqrt(least-gap*gap) + slack)
		col := s.onSheet(homeCol + left)
		for range right - left + 1 {
			if d := units[col].squaredDistance(&a, a.x-float64(col), y, side); d < least {
				best, least = row*s.size+col, d
			}
			if col++; col == s.size {
				col = 0
			}
		}
	}
	return best
}

// squaredDistance is |a − w|² for an input that lies at (x, y) from the unit's site.
func (w *vector) squaredDistance(a *vector, x, y, side float64) float64 {
	x, y = shortest(x-w.x, side), shortest(y-w.y, side)
	re, im, eye := a.re-w.re, a.im-w.im, a.eye-w.eye
	return x*x + y*y + re*re + im*im + eye*eye
}

// cover raises the bound on the shifts to hold a unit's.
func (s *state) cover(w *vector) {
	if math.Abs(w.x) > s.stray || math.Abs(w.y) > s.stray {
		s.stray = max(math.Abs(w.x), math.Abs(w.y))
	}
}

// span is the whole offsets within a reach, but no more than go once round the torus.
func (s *state) span(reach float64) (first, last int) {
	return -min(int(reach), (s.size-1)/2), min(int(reach), s.size/2)
}

// onSheet wraps a row or column that is less than a lap off the sheet.
func (s *state) onSheet(i int) int {
	switch {
	case i < 0:
		return i + s.size
	case i >= s.size:
		return i - s.size
	}
	return i
}

// shortest is a difference of places, taken the shorter way round.
func shortest(d, side float64) float64 {
	if math.Abs(d) > side/2 {
		d -= side * math.Floor(d/side+0.5)
	}
	return d
}
