package safefile

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"time"

	"golang.org/x/sys/windows"
)

var errInUse = errors.New("it is open in another program, such as Excel; close it there, or choose another name")

// No path names a descriptor on Windows.
func descriptorAt(string) (descriptor int, ok bool) { return 0, false }
func duplicate(int, string) (*os.File, error)       { return nil, errors.ErrUnsupported }

func checkName(path string) error {
	if strings.ContainsAny(filepath.Base(path), `<>:"|?*`) {
		return errors.New(`on Windows a name may hold none of < > : " | ? *; choose another`)
	}
	return nil
}

// checkReplaceable tells whether another program holds a file open, by asking for the right to delete it.
func checkReplaceable(path string) error {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return err
	}
	const shareAll = windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE | windows.FILE_SHARE_DELETE
	handle, err := windows.CreateFile(name, windows.DELETE, shareAll, nil, windows.OPEN_EXISTING, 0, 0)
	if err == nil {
		return windows.CloseHandle(handle)
	}
	if errors.Is(err, windows.ERROR_SHARING_VIOLATION) {
		return errInUse
	}
	return nil // writing will name any other cause
}

// replace tries for a second, since virus scanners and indexers hold a new file for a moment.
func replace(from, to string) error {
	const tries, pause = 20, 50 * time.Millisecond
	err := os.Rename(from, to)
	for try := 1; try < tries && (errors.Is(err, windows.ERROR_ACCESS_DENIED) || errors.Is(err, windows.ERROR_SHARING_VIOLATION)); try++ {
		time.Sleep(pause)
		err = os.Rename(from, to)
	}
	if err != nil && checkReplaceable(to) != nil {
		return errInUse
	}
	return err
}

func isFull(err error) bool {
	return errors.Is(err, windows.ERROR_DISK_FULL) || errors.Is(err, windows.ERROR_HANDLE_DISK_FULL) || errors.Is(err, windows.ERROR_DISK_QUOTA_EXCEEDED)
}
