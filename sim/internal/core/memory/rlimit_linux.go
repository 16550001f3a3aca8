package memory

import (
	"math"
	"runtime/metrics"
	"strconv"
	"strings"
)

// underLimits is the room that "ulimit -v" and "ulimit -d" leave, given the process's files limits and status.
func underLimits(limits, status string, reusable float64) float64 {
	// Garbage and the gaps between large arrays take addresses too, and the collector does not know of these limits.
	const usable = 0.6
	room := math.Inf(1)
	for limit, taken := range map[string]string{"Max address space": "VmSize:", "Max data size": "VmData:"} {
		if most, ok := numberAfter(limits, limit); ok {
			kilobytes, _ := numberAfter(status, taken)
			room = min(room, usable*max(most-1024*kilobytes+reusable, 0))
		}
	}
	return room
}

// numberAfter reads the word that follows a label.
func numberAfter(text, label string) (float64, bool) {
	_, rest, _ := strings.Cut(text, label)
	for word := range strings.FieldsSeq(rest) {
		number, err := strconv.ParseFloat(word, 64)
		return number, err == nil
	}
	return 0, false
}

// idleHeap is the part of this process's addresses that Go can use again.
func idleHeap() float64 {
	idle := []metrics.Sample{{Name: "/memory/classes/heap/free:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(idle)
	return float64(idle[0].Value.Uint64() + idle[1].Value.Uint64())
}
