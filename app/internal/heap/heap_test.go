package heap

import "testing"

func TestALargeHeapIsLeftLessRoomThanASmallOne(t *testing.T) {
	for live, want := range map[uint64]int{0: 100, 20 << 20: 100, 48 << 20: 49, 1 << 30: 8} {
		if got := growthPercent(live, 24<<20); got != want {
			t.Errorf("with %d bytes in use the heap may grow by %d%%, want %d%%", live, got, want)
		}
	}
}
