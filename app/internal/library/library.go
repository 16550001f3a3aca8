// Package library finds the scenario that a user names: a preset, a model or a file.
package library

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"striate/app/internal/sweeps"
	"striate/presets"
	"striate/render"
	"striate/sim"
	"striate/sim/model"
)

// largestFile bounds a scenario file, in bytes.
const largestFile = 16 << 20

// An Entry is a scenario with where it came from.
type Entry struct {
	presets.Preset
	// Path is that of its file, if it has one.
	Path string
	// Pictured marks the scenario of a picture, which shows the end of its run.
	Pictured bool
	// IsMap marks the scenario that was made for a file of imaging data. Its summary says how that was read.
	IsMap bool
	// Results is the folder of its sweep, if that is what was opened.
	Results *sweeps.Folder
}

func fileEntry(path string, s *sim.Scenario) Entry {
	s.Rebase(filepath.Dir(path))
	return Entry{Preset: presets.Preset{Name: stem(path), Scenario: s}, Path: path}
}

// Find returns the scenario of a preset, of a model's defaults, or in a file. Its
// name is the preset's or the model's, or the file's without its extension.
func Find(name string) (Entry, error) { return FindWith(name, nil) }

// FindWith is [Find] with the choices of [ReadMap], in case the name is that of a map.
func FindWith(name string, choices map[string]string) (Entry, error) {
	known, err := presets.All()
	if err != nil {
		return Entry{}, err
	}
	for _, m := range model.All() {
		known = append(known, presets.Preset{Name: m.Name, Scenario: sim.NewScenario(m)})
	}
	names := make([]string, len(known))
	for i, p := range known {
		if names[i] = p.Name; strings.EqualFold(p.Name, name) {
			return Entry{Preset: p}, nil
		}
	}
	if _, err := os.Stat(name); err == nil || strings.ContainsAny(name, `./\`) {
		return Read(name, choices)
	}
	_, err = sim.FindName("preset, model or file", name, names)
	return Entry{}, fmt.Errorf("%w (\"striate list\" names them all)", err)
}

// DataExtensions are those of the files that may hold a map.
var DataExtensions = []string{".mat", ".h5", ".hdf5", ".hdf", ".npy", ".npz", ".tif", ".tiff", ".png", ".jpg", ".jpeg", ".csv", ".tsv", ".txt", ".dat", ".nc", ".nwb", ".blk", ".gz"}

// mapModel is the model that opens users' maps.
func mapModel() *sim.Model {
	models := model.All()
	return models[slices.IndexFunc(models, func(m *sim.Model) bool { return m.Adopt != nil })]
}

func parseChoices(m *sim.Model, given map[string]string) (sim.Values, error) {
	values := sim.Values{}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		p, err := m.Param(name)
		if err == nil {
			values[p.Name], err = p.Parse(given[name])
		}
		if err != nil {
			return nil, err
		}
	}
	return values, nil
}

// CheckChoices tells why [ReadMap] would refuse some parameters for any file.
func CheckChoices(given map[string]string) error {
	_, err := parseChoices(mapModel(), given)
	return err
}

// ReadMap makes a scenario of a file that holds a map, given some of its parameters as a
// person would type them. Its summary says how the file was read. Its error does not
// repeat the path, and may be a [*sim.Ambiguity].
func ReadMap(path string, given map[string]string) (Entry, error) { return readMap(path, given, nil) }

func readMap(path string, given map[string]string, progress func(done float64)) (Entry, error) {
	if IsOwn(path) {
		return Entry{}, errors.New(`it is a figure or a saved run of Striate's; "striate run" gives its measures, and with --data its maps`)
	}
	s := sim.NewScenario(mapModel())
	s.Model.Reading = progress
	values, err := parseChoices(s.Model, given)
	if err == nil {
		values, s.Summary, err = s.Model.Adopt(path, values)
	}
	if err != nil {
		return Entry{}, err
	}
	maps.Copy(s.Params, values)
	paths := strings.Split(path, "\n")
	if s.Title = filepath.Base(paths[0]); len(paths) > 1 {
		s.Title += fmt.Sprintf(" and %d more", len(paths)-1)
	}
	s.Rebase(".")
	e := fileEntry(paths[0], s)
	e.IsMap = true
	return e, nil
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// holdsScenario tells a scenario from a map by its extension, or else by whether it names a model.
func holdsScenario(path string) bool {
	if strings.EqualFold(filepath.Ext(path), ".toml") {
		return true
	}
	text, err := readBounded(path)
	return err == nil && namesModel.Match(bytes.ReplaceAll(text, []byte{0}, nil))
}

var namesModel = regexp.MustCompile(`(?im)^\W{0,8}model"?\s*=\s*["']`)

// IsOwn tells whether a file is a snapshot, or a picture that Striate drew.
func IsOwn(path string) bool {
	_, own, err := readOwn(path)
	return own && err == nil
}

// readOwn reads a file if it is a snapshot, or a picture with a scenario inside.
func readOwn(path string) (e Entry, own bool, err error) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return e, false, err
	}
	file, err := os.Open(path)
	if err != nil {
		return e, false, err
	}
	defer func() { _ = file.Close() }() // nothing was written
	head := make([]byte, 100)
	length, _ := file.ReadAt(head, 0)
	var s *sim.Scenario
	if sim.IsSnapshot(head[:length]) || strings.EqualFold(filepath.Ext(path), ".striate") {
		if s, err = sim.ReadSnapshot(file, info.Size(), model.All()); err != nil {
			return e, true, err
		}
		return fileEntry(path, s), true, nil
	}
	text, err := render.ScenarioIn(file)
	if text == nil && err == nil && bytes.HasPrefix(head, []byte("GIF8")) {
		err = errors.New("it has no scenario inside; only a GIF as Striate wrote it has one")
	}
	if text == nil || err != nil {
		return e, err != nil, err
	}
	if s, err = sim.ParseScenario(text, model.All()); err != nil {
		return e, true, fmt.Errorf("the scenario inside it, %w", err)
	}
	e = fileEntry(path, s)
	e.Pictured = true
	return e, true, nil
}

func readSweep(path string) (Entry, error) {
	folder, err := sweeps.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("it is a folder, and has no %s as that of a sweep has", sweeps.ScenarioFile)
	}
	if err != nil {
		return Entry{}, fmt.Errorf("%s: %w", path, err)
	}
	return Entry{Preset: presets.Preset{Name: filepath.Base(path), Scenario: folder.Scenario.Clone()}, Path: path, Results: folder}, nil
}

// Read opens a scenario file, a snapshot, a picture that Striate drew, a sweep's folder, or a map
// with the choices of [ReadMap].
func Read(path string, choices map[string]string) (Entry, error) {
	return ReadWithProgress(path, choices, nil)
}

// ReadWithProgress is [Read] that tells from time to time what share of a long file has been read.
func ReadWithProgress(path string, choices map[string]string, progress func(done float64)) (Entry, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return readSweep(path)
	}
	if e, own, err := readOwn(path); own {
		if err != nil {
			err = fmt.Errorf("%s: %w", path, err)
		}
		return e, err
	}
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && !holdsScenario(path) {
		p, err := readMap(path, choices, progress)
		if err != nil {
			err = fmt.Errorf("%s: %w", path, err)
		}
		return p, err
	}
	text, err := readBounded(path)
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	if err != nil {
		return Entry{}, fmt.Errorf("cannot read %s: %w", path, err)
	}
	s, err := sim.ParseScenario(text, model.All())
	if err != nil {
		return Entry{}, fmt.Errorf("%s: %w", path, err)
	}
	return fileEntry(path, s), nil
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
