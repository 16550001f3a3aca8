package heap

import (
	"runtime"
	"sync"

	"golang.org/x/sys/unix"
)

// UseHugePages asks for pages of 2 MB in the first part of the heap, as NumPy does for its large arrays. Fetching small
// pages one by one takes a third of the time of measuring a map. Nothing is resident until it is used.
func UseHugePages() { advising.Do(advise) }

var advising sync.Once

func advise() {
	const bytes = 256 << 20
	for _, resource := range []int{unix.RLIMIT_AS, unix.RLIMIT_DATA} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) != nil || limit.Cur != unix.RLIM_INFINITY {
			return // under ulimit there may be no addresses to spare
		}
	}
	// The advice stays with the addresses, which the heap uses again once this array has been collected.
	_ = unix.Madvise(make([]byte, bytes), unix.MADV_HUGEPAGE) // a kernel without them is only slower
	runtime.GC()
}
