package cli

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var digitRun = regexp.MustCompile(`\d+`)

// entriesOf lists the visible entries of a folder that pass a test, in the order of the numbers in their names.
func entriesOf(folder string, keep func(path string) bool) (paths []string) {
	entries, _ := os.ReadDir(folder) // one that cannot be read holds nothing
	for _, e := range entries {
		if path := filepath.Join(folder, e.Name()); !strings.HasPrefix(e.Name(), ".") && keep(path) {
			paths = append(paths, path)
		}
	}
	padded := map[string]string{}
	for _, path := range paths {
		padded[path] = digitRun.ReplaceAllStringFunc(path, func(digits string) string { return fmt.Sprintf("%020s", digits) })
	}
	slices.SortStableFunc(paths, func(a, b string) int { return cmp.Compare(padded[a], padded[b]) })
	return paths
}

func foldersIn(folder string) []string { return entriesOf(folder, isFolder) }

func dataFilesIn(folder string) []string {
	return entriesOf(folder, func(path string) bool { return dataExtension(path) && !isFolder(path) })
}

// partsOfExperiment lists the files that --join stands for. A folder stands for the files of
// data in it, which must be of one kind.
func partsOfExperiment(named []string) (files []string, err error) {
	for _, path := range named {
		if !isFolder(path) {
			files = append(files, path) // reading it will say what is wrong, if anything
			continue
		}
		inside, kinds := dataFilesIn(path), []string(nil)
		for _, file := range inside {
			kinds = append(kinds, strings.ToLower(filepath.Ext(file)))
		}
		if slices.Sort(kinds); len(inside) == 0 {
			return nil, fmt.Errorf("the folder %s holds no file of data", path)
		} else if kinds = slices.Compact(kinds); len(kinds) > 1 {
			return nil, fmt.Errorf("the folder %s holds files of several kinds (%s); name those to join", path, strings.Join(kinds, ", "))
		}
		files = append(files, inside...)
	}
	return files, nil
}
