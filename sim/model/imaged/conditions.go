package imaged

import (
	"fmt"
	"math"

	"striate/sim"
	"striate/sim/internal/imaging"
)

func conditionViews() []sim.View {
	return []sim.View{{
		Name: "conditions", Title: "Single conditions", Kind: sim.KindScalar, When: hasStack,
		Help: "The mean picture of each stimulus less the mean of all stimuli, after the band-pass.",
	}}
}

func observeConditions(f *sim.Frame, a *imaging.Analysis) {
	f.SetView("conditions", func() sim.Data {
		angles, pictures := a.Conditions()
		return &sim.Mosaic{
			Tiles: pictures, Across: int(math.Ceil(math.Sqrt(float64(len(pictures))))), Cols: a.Cols, Rows: a.Rows, Shading: sim.ShadeSigned,
			Key: sim.Axis{Label: "change", Unit: a.ResponseUnit()}, Caption: fmt.Sprintf("%.4g° to %.4g°", angles[0], angles[len(angles)-1]),
		}
	})
}
