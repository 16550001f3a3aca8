//go:build unix

package safefile

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strconv"

	"golang.org/x/sys/unix"
)

var descriptorPath = regexp.MustCompile(`^/(?:dev|proc/self)/fd/(\d+)$`)

// descriptorAt finds the open descriptor that a path stands for, as /dev/stdout and /dev/fd/3 do. So does the
// name of a file to which the output has been sent. Opening such a path again would lose its place in the file.
func descriptorAt(path string) (descriptor int, ok bool) {
	const mostLinks = 10
	for link, links := filepath.Clean(path), 0; link != "" && links < mostLinks; links++ {
		if match := descriptorPath.FindStringSubmatch(link); match != nil {
			descriptor, err := strconv.Atoi(match[1])
			return descriptor, err == nil
		}
		next, _ := os.Readlink(link)             // it is empty for anything but a link
		if next != "" && !filepath.IsAbs(next) { // as /dev/stdout is on macOS
			next = filepath.Join(filepath.Dir(link), next)
		}
		link = next
	}
	var named, open unix.Stat_t
	for _, standard := range []int{unix.Stdout, unix.Stderr} {
		if unix.Stat(path, &named) == nil && unix.Fstat(standard, &open) == nil && named.Dev == open.Dev && named.Ino == open.Ino {
			return standard, true
		}
	}
	return 0, false
}

func duplicate(descriptor int, name string) (*os.File, error) {
	copied, err := unix.FcntlInt(uintptr(descriptor), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, errors.New("it is not open")
	}
	return os.NewFile(uintptr(copied), name), nil
}

func checkName(string) error        { return nil }
func checkReplaceable(string) error { return nil }

func replace(from, to string) error { return os.Rename(from, to) }

func isFull(err error) bool { return errors.Is(err, unix.ENOSPC) || errors.Is(err, unix.EDQUOT) }
