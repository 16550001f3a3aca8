// Package localpath reads a path in a scenario, which may have been written on another system, as one of this system.
package localpath

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

var windowsRoot = regexp.MustCompile(`^([A-Za-z]:[\\/]|\\\\)`)

// Resolve makes a path absolute, starting from a folder if it is relative. A backslash separates folders, unless a file has
// one in its name. A path on a Windows drive that this system lacks stays as it was written, so that an error can name it.
func Resolve(folder, given string) string {
	asWritten := from(folder, given)
	if _, err := os.Lstat(asWritten); err == nil || filepath.Separator == '\\' {
		return asWritten
	}
	if windowsRoot.MatchString(given) {
		return given
	}
	return from(folder, strings.ReplaceAll(given, `\`, "/"))
}

func from(folder, path string) string {
	// On Windows, \data and D:data are not absolute, but neither do they start from the folder.
	if rooted := path != "" && os.IsPathSeparator(path[0]); !rooted && filepath.VolumeName(path) == "" {
		path = filepath.Join(folder, path)
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}
