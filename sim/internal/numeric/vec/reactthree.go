package vec

// ThreeReactions are those of three fields that saturate against each other and have no gain. Field k follows
//
//	du/dt = Drive[k] + Bias[k] − u·Σ Rivalry[k][j]·Field[j]²
//
// The assembly relies on the order of these fields.
type ThreeReactions struct {
	// Next receives the stepped fields, and may overlap no input.
	Next, Field, Drive [3][]float32
	Rivalry            [3][3]float32
	Bias, Step         [3]float32
	// Peaks receives what [React] returns for each.
	Peaks [3]float32
	// Zeros is at least as long as the fields.
	Zeros []float32
}

// ReactThree gives the same bits as [React] on each field, but reads each only once.
func ReactThree(r *ThreeReactions) {
	last := len(r.Next[0]) - 1
	if last < 0 {
		return
	}
	for k := range r.Next {
		_, _, _ = r.Next[k][last], r.Field[k][last], r.Drive[k][last]
	}
	if !reactThreeFast(r) {
		reactEach(r)
	}
}

func reactEach(r *ThreeReactions) {
	for k, next := range r.Next {
		one := Reaction{Field: r.Field[k], Drive: r.Drive[k], Gain: r.Zeros, Bias: r.Bias[k], Step: r.Step[k]}
		for j, field := range r.Field {
			one.Saturation[j] = Term{field, r.Rivalry[k][j]}
		}
		one.Saturation[3].Values = r.Zeros
		r.Peaks[k] = React(next[:len(r.Next[0])], &one)
	}
}
