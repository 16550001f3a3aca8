// Package model is the catalogue of Striate's models.
package model

import (
	"striate/sim"
	"striate/sim/model/cortex"
	"striate/sim/model/crystal"
	"striate/sim/model/filterednoise"
	"striate/sim/model/gcal"
	"striate/sim/model/icecube"
	"striate/sim/model/jointrotation"
	"striate/sim/model/kuramoto"
	"striate/sim/model/landau"
	"striate/sim/model/learnt"
	"striate/sim/model/lissom"
	"striate/sim/model/longrange"
	"striate/sim/model/neuralfield"
	"striate/sim/model/reactiondiffusion"
	"striate/sim/model/sheet"
	"striate/sim/model/spiral"
	"striate/sim/model/swindale"
	"striate/sim/model/wilsoncowan"
)

// All lists every model.
func All() []*sim.Model {
	return []*sim.Model{
		cortex.Model(),
		landau.Model(),
		kuramoto.Model(),
		swindale.Model(),
		longrange.Model(),
		jointrotation.Model(),
		reactiondiffusion.Model(),
		filterednoise.Model(),
		crystal.Model(),
		wilsoncowan.Model(),
		neuralfield.Model(),
		lissom.Model(),
		gcal.Model(),
		icecube.Model(),
		sheet.Model(),
		learnt.Model(),
		spiral.Model(),
	}
}
