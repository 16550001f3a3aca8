//go:build !amd64

package vec

// These have assembly only for AVX2.

func mapFast(_ Function, _, _, _ []float32) int { return 0 }

func joinsStages() bool { return false }

func twoStagesFast(_, _ *Planes, _ *[2]Stage) {}

func reactThreeFast(*ThreeReactions) bool { return false }
