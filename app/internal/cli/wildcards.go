package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

// expandWildcards puts the files that a name with * or ? stands for in its place, since the shells of Windows do not.
// A name that is a file's, or that stands for none, stays as it is.
func expandWildcards(names []string) (expanded []string) {
	for _, name := range names {
		matches := matchesOf(name)
		if matches == nil {
			matches = []string{name}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}

// matchesOf lists the paths that exist and fit a pattern, in the order of the numbers in their names.
func matchesOf(pattern string) (paths []string) {
	if _, err := os.Lstat(pattern); err == nil {
		return []string{pattern}
	}
	if !strings.ContainsAny(pattern[len(filepath.VolumeName(pattern)):], "*?") {
		return nil
	}
	expression := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(strings.ToValidUTF8(filepath.Base(pattern), "?")))
	fits, err := regexp.Compile(map[bool]string{true: "(?i)"}[runtime.GOOS == "windows"] + "^" + expression + "$")
	if err != nil {
		return nil
	}
	for _, folder := range matchesOf(filepath.Dir(filepath.Clean(pattern))) {
		paths = append(paths, entriesOf(folder, func(path string) bool { return fits.MatchString(filepath.Base(path)) })...)
	}
	return paths
}
