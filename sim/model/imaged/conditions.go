package imaged

import (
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

func observeConditions(f *sim.Frame, a *imaging.Analysis, where sim.Plane) {
	f.SetView("conditions", func() sim.Data {
		angles, pictures := a.Conditions()
		m := &sim.Mosaic{
			Tiles: pictures, Across: int(math.Ceil(math.Sqrt(float64(len(pictures))))), Cols: a.Cols, Rows: a.Rows, Cortex: where, Shading: sim.ShadeSigned,
			Key:     sim.Axis{Label: "change", Unit: a.ResponseUnit(), Range: sim.Range{Max: a.ConditionReach()}, Fixed: true},
			Caption: map[bool]string{true: "active cortex is dark", false: "active cortex is bright"}[a.Darkens()],
		}
		for _, angle := range angles {
			m.Stimuli = append(m.Stimuli, sim.Stimulus{Angle: angle, Bars: a.BarsOf(angle)})
		}
		return m
	})
}
