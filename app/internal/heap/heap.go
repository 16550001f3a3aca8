// Package heap suits Go's heap to work on a few large arrays.
package heap

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

// CollectOften keeps the peak of memory near what is in use, for the rest of the process. Large arrays cost a collection
// nothing, so it can run often. A small heap is left more room, since pages that were given back are slow to fetch again.
func CollectOften() { collecting.Do(setPercent) }

var collecting sync.Once

// setPercent sets the growth at which the next collection comes, and is called again after that one.
func setPercent() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(growthPercent(live[0].Value.Uint64()))
	runtime.AddCleanup(new([64]byte), func(struct{}) { setPercent() }, struct{}{})
}

func growthPercent(liveBytes uint64) int {
	const least, most, roomBytes = 8, 100, 24 << 20
	return int(min(max(100*roomBytes/(liveBytes+1), least), most))
}
