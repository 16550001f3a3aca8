// Package library finds the scenario that a user names: a preset, a model or a file.
package library

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"striate/presets"
	"striate/sim"
	"striate/sim/model"
)

// largestFile bounds a scenario file, in bytes.
const largestFile = 16 << 20

// Find returns the scenario of a preset, of a model's defaults, or in a file. Its
// name is the preset's or the model's, or the file's without its extension.
func Find(name string) (presets.Preset, error) {
	known, err := presets.All()
	if err != nil {
		return presets.Preset{}, err
	}
	for _, m := range model.All() {
		known = append(known, presets.Preset{Name: m.Name, Scenario: sim.NewScenario(m)})
	}
	names := make([]string, len(known))
	for i, p := range known {
		if names[i] = p.Name; strings.EqualFold(p.Name, name) {
			return p, nil
		}
	}
	if _, err := os.Stat(name); err == nil || strings.ContainsAny(name, `./\`) {
		return Read(name)
	}
	_, err = sim.FindName("preset, model or file", name, names)
	return presets.Preset{}, fmt.Errorf("%w (\"striate list\" names them all)", err)
}

// Read opens a scenario file.
func Read(path string) (presets.Preset, error) {
	text, err := readBounded(path)
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	if err != nil {
		return presets.Preset{}, fmt.Errorf("cannot read %s: %w", path, err)
	}
	s, err := sim.ParseScenario(text, model.All())
	if err != nil {
		return presets.Preset{}, fmt.Errorf("%s: %w", path, err)
	}
	s.Rebase(filepath.Dir(path))
	return presets.Preset{Name: strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), Scenario: s}, nil
}

func readBounded(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // nothing was written
	text, err := io.ReadAll(io.LimitReader(file, largestFile+1))
	if len(text) > largestFile {
		return nil, fmt.Errorf("it is larger than the %d MiB that a scenario file may be", largestFile>>20)
	}
	return text, err
}
