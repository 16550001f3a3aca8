package jointrotation

import (
	"math"
	"testing"

	"striate/sim"
)

func TestCouplingMatchesTheVectorForm(t *testing.T) {
	const side = 25
	values := Model().Defaults()
	values["size"] = sim.Number(side)
	s := newState(values, 1, 1).(*state)
	s.couple()
	for i := range s.Sites() {
		var sumX, sumY float64
		for j := range s.Sites() {
			dx, dy := math.Remainder(float64(j%side-i%side), side), -math.Remainder(float64(j/side-i/side), side)
			sx, sy := float64(s.z.Re[j]), float64(s.z.Im[j])
			switch square := dx*dx + dy*dy; {
			case square > 0 && square <= 25:
				sumX, sumY = sumX+0.01*sx, sumY+0.01*sy
			case square > 25 && square <= 100:
				along := (sx*dx + sy*dy) / square
				sumX, sumY = sumX+0.0039*(along*dx-sx), sumY+0.0039*(along*dy-sy)
			}
		}
		if math.Hypot(float64(s.input.Re[i])-sumX, float64(s.input.Im[i])-sumY) > 1e-7 {
			t.Fatalf("site %d has (%v, %v), want (%v, %v)", i, s.input.Re[i], s.input.Im[i], sumX, sumY)
		}
	}
}
