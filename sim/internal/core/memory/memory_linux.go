package memory

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"
)

func available() (float64, bool) { return availableIn(os.DirFS("/")) }

// availableIn is the kernel's estimate of free memory, or what is left under a limit of the
// process or of one of its control groups (a container, a cluster job) if that is lower.
func availableIn(root fs.FS) (float64, bool) {
	read := func(name string) string {
		text, _ := fs.ReadFile(root, name) // a missing file sets no limit
		return string(text)
	}
	kilobytes, ok := numberAfter(read("proc/meminfo"), "MemAvailable:")
	if !ok {
		return 0, false
	}
	bytes := min(kilobytes*1024, underLimits(read("proc/self/limits"), read("proc/self/status"), idleHeap()))
	for line := range strings.Lines(read("proc/self/cgroup")) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) != 3 || fields[1] != "" && fields[1] != "memory" {
			continue
		}
		file := "memory.max"
		if fields[1] == "memory" {
			file = "memory.limit_in_bytes"
		}
		for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
			text := read(path.Join("sys/fs/cgroup", fields[1], group, file))
			if limit, err := strconv.ParseFloat(strings.TrimSpace(text), 64); err == nil {
				bytes = min(bytes, limit)
			}
			if group == "/" {
				break
			}
		}
	}
	return bytes, true
}
