//go:build !amd64

package vec

import (
	"runtime"
	"unsafe"
)

// These only move, add or compare values, which the compiler does well enough elsewhere.

func largestFast([]float32) (float32, bool) { return 0, false }

func copyStripFast(_, _ []float32, _, _, _ int) bool { return false }

func foldFast(*Fold) bool { return false }

// prefetchLines reads one byte in each line of the cache. The processor waits for several such reads at once.
func prefetchLines(start *byte, bytes int) {
	const cacheLine = 64
	var sum byte
	for all, i := unsafe.Slice(start, bytes), 0; i < bytes; i += cacheLine {
		sum += all[i]
	}
	runtime.KeepAlive(sum)
}
