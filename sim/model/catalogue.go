// Package model is the catalogue of Striate's models.
package model

import (
	"striate/sim"
	"striate/sim/model/cortex"
	"striate/sim/model/landau"
)

// All lists every model.
func All() []*sim.Model {
	return []*sim.Model{
		cortex.Model(),
		landau.Model(),
	}
}
