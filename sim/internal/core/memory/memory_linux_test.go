package memory

import (
	"testing"
	"testing/fstest"
)

func TestTheLowestLimitCounts(t *testing.T) {
	for _, c := range []struct {
		groups, file, limit string
		want                float64
	}{
		{"0::/job/step\n", "sys/fs/cgroup/job/memory.max", "max\n", 2048000},
		{"0::/job/step\n", "sys/fs/cgroup/job/memory.max", "5000\n", 5000},
		{"3:cpu:/a\n4:memory:/a\n", "sys/fs/cgroup/memory/memory.limit_in_bytes", "7000\n", 7000},
		{"", "proc/self/limits", "Max data size  unlimited  unlimited  bytes\nMax address space  unlimited  unlimited  bytes\n", 2048000},
	} {
		got, ok := availableIn(fstest.MapFS{
			"proc/meminfo":     {Data: []byte("MemTotal: 9000 kB\nMemAvailable:   2000 kB\n")},
			"proc/self/cgroup": {Data: []byte(c.groups)},
			c.file:             {Data: []byte(c.limit)},
		})
		if !ok || got != c.want {
			t.Errorf("%s = %q: available = %v, want %v", c.file, c.limit, got, c.want)
		}
	}
}

func TestUlimitLeavesAShareOfTheAddressesThatAreNotInUse(t *testing.T) {
	const status = "VmSize:\t    1000 kB\nVmData:\t     500 kB\n"
	for limits, want := range map[string]float64{
		"Max data size  unlimited  unlimited  bytes\nMax address space  2024000  unlimited  bytes\n": 606000,
		"Max data size  612000  612000  bytes\nMax address space  2024000  unlimited  bytes\n":       66000,
		"Max address space  5  5  bytes\n": 0,
	} {
		if got := underLimits(limits, status, 10000); got != want {
			t.Errorf("%q leaves %v, want %v", limits, got, want)
		}
	}
}
