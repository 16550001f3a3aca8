package vec

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestThreeReactionsGiveTheBitsOfEachAlone(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for _, n := range lengths {
		together := ThreeReactions{Zeros: make([]float32, n), Bias: [3]float32(uniform(r, 3, -1, 1)), Step: [3]float32(uniform(r, 3, 0, 0.1))}
		for k := range 3 {
			together.Field[k], together.Drive[k], together.Rivalry[k] = uniform(r, n, -2, 2), uniform(r, n, -1, 1), [3]float32(uniform(r, 3, 0, 1))
			together.Next[k] = make([]float32, n)
		}
		apart := together
		for k := range 3 {
			apart.Next[k] = make([]float32, n)
		}
		ReactThree(&together)
		reactEach(&apart)
		requireClose(t, "three reactions", slices.Concat(append(together.Next[:], together.Peaks[:])...), slices.Concat(append(apart.Next[:], apart.Peaks[:])...), 0)
	}
}
