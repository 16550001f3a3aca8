package safefile

import (
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// canonical is one spelling of a path, as far as that can be found out.
func canonical(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	} else if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		path = filepath.Join(folder, filepath.Base(path))
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return path
}

// Folded is a spelling that any two names of one file share, on any file system.
func Folded(path string) string { return strings.ToLower(norm.NFC.String(canonical(path))) }

// Same tells whether two paths name one file, which need not exist yet. Windows, macOS and most memory sticks
// do not tell capitals from small letters.
func Same(a, b string) bool {
	if Folded(a) != Folded(b) {
		return false
	}
	if a, b = canonical(a), canonical(b); a == b {
		return true
	}
	if exists(a) || exists(b) {
		return sameFile(a, b)
	}
	probe, err := create(a)
	if err != nil {
		return false
	}
	defer probe.remove()
	return sameFile(probe.temp, filepath.Join(filepath.Dir(b), strings.ToUpper(filepath.Base(probe.temp))))
}

func sameFile(a, b string) bool {
	one, errA := os.Stat(a)
	other, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(one, other)
}
