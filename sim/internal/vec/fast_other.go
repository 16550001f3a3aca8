//go:build !amd64

package vec

func sumFast([]float32, []Term) bool { return false }

func reactFast([]float32, *Reaction) (float32, bool) { return 0, false }

func integrateFast(*Cells, *Membrane) bool { return false }
