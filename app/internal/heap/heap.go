// Package heap suits Go's heap to work on a few large arrays.
package heap

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

// CollectOften keeps the peak of memory near what is in use, for the rest of the process. Large arrays cost a collection
// nothing, so it can run often. It leaves room for some bytes of garbage, since pages that were given back are slow to
// fetch again. Only the first call counts.
func CollectOften(roomBytes uint64) { collecting.Do(func() { setPercent(roomBytes) }) }

var collecting sync.Once

// setPercent sets the growth at which the next collection comes, and is called again after that one.
func setPercent(roomBytes uint64) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(growthPercent(live[0].Value.Uint64(), roomBytes))
	runtime.AddCleanup(new([64]byte), setPercent, roomBytes)
}

func growthPercent(liveBytes, roomBytes uint64) int {
	const least, most = 8, 100
	return int(min(max(100*roomBytes/(liveBytes+1), least), most))
}
