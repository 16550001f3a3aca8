// Package model is the catalogue of Striate's models.
package model

import (
	"striate/sim"
	"striate/sim/model/cortex"
	"striate/sim/model/icecube"
	"striate/sim/model/landau"
	"striate/sim/model/sheet"
	"striate/sim/model/spiral"
)

// All lists every model.
func All() []*sim.Model {
	return []*sim.Model{
		cortex.Model(),
		landau.Model(),
		icecube.Model(),
		sheet.Model(),
		spiral.Model(),
	}
}
