package cli

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"striate/app/internal/library"
	"striate/app/internal/safefile"
)

// outputKinds gives for each flag what it writes, and the extensions that suit that.
var outputKinds = map[string]struct {
	content    string
	extensions []string
}{
	"--png": {"a PNG", []string{".png"}}, "--svg": {"an SVG", []string{".svg"}}, "--pdf": {"a PDF", []string{".pdf"}}, "--gif": {"a GIF", []string{".gif"}},
	"--csv": {"a CSV table", []string{".csv", ".txt", ".dat"}}, "--pinwheels": {"a CSV table", []string{".csv", ".txt", ".dat"}},
	"--data": {"NumPy's .npz, as for any name but NAME.mat", []string{".npz", ".mat", ".zip"}}, "--save": {"a snapshot", []string{".striate", ".zip"}},
}

// otherExtensions are those, beside the ones of data, by which a program would expect some format.
var otherExtensions = []string{".svg", ".pdf", ".gif", ".eps", ".mp4", ".avi", ".xls", ".xlsx", ".json", ".toml", ".striate"}

// checkTargets makes sure that each output, given as its flag and path, can be written and is a file of its own.
func (p *Program) checkTargets(inputs []string, outputs [][2]string) error {
	// taken has the earlier flags and paths, under the spelling that names of one file share.
	taken := map[string][][2]string{}
	for _, input := range inputs {
		if _, err := os.Stat(input); err == nil {
			taken[safefile.Folded(input)] = append(taken[safefile.Folded(input)], [2]string{"an input", input})
		}
	}
	for _, file := range outputs {
		flag, path := file[0], file[1]
		if path == "" || strings.EqualFold(path, os.DevNull) {
			continue
		}
		folded := safefile.Folded(path)
		for _, other := range taken[folded] {
			if safefile.Same(other[1], path) {
				return fmt.Errorf("%s and %s both name %s; give each its own file", other[0], flag, path)
			}
		}
		taken[folded] = append(taken[folded], file)
		if err := safefile.Check(path); err != nil {
			return err
		}
		kind, known := outputKinds[flag]
		if extension := strings.ToLower(filepath.Ext(path)); known && !slices.Contains(kind.extensions, extension) &&
			slices.Contains(slices.Concat(library.DataExtensions, otherExtensions), extension) {
			p.notef("warning: %s writes %s, so %s will not be what its name says.", flag, kind.content, path)
		}
	}
	return nil
}

// addOutput adds a file to the command's outputs, unless its path is empty.
func (p *Program) addOutput(path string, content func(io.Writer) error) {
	if path != "" {
		p.outputs.Add(path, content)
	}
}
