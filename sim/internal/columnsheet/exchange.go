package columnsheet

import "striate/sim/internal/store"

// Keep lists the state.
func (s *Sheet) Keep(k *store.Store) {
	s.Network.Keep(k)
	if store.Value(k, "bump_reach", &s.reach); k.Loading {
		s.setInputs()
	}
}
