//go:build !amd64 && !arm64

package vec

func sumFast([]float32, []Term) bool { return false }

func reactFast([]float32, *Reaction) (float32, bool) { return 0, false }

func integrateFast(*Cells, *Membrane) bool { return false }

func butterfliesFast(_, _ *Planes, _ *Stage) bool { return false }

func unstripFast(_, _ []float32, _ int) bool { return false }

func sumProductsFast([]float32, []Product) int { return 0 }

func dotFast(_ *Patch, _, _ []float32) (float32, bool) { return 0, false }

func spreadFast(_ *Patch, _, _, _ []float32, _ float32) bool { return false }

func learnFast(_ *Patch, _, _, _ []float32, _ float32) bool { return false }
