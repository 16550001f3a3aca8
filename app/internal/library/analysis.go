package library

import (
	"fmt"
	"maps"
	"os"
	"slices"

	"striate/sim"
)

// An Analysis is a saved scenario of a map, as a way of reading other files. Its zero value chooses nothing.
type Analysis struct {
	// Files are the scenario's own. Several are the parts of one experiment.
	Files []string
	// Unchecked is true if those could not be read, so that what was found in them counts as chosen.
	Unchecked bool
	// Progress, if not nil, is told from time to time what share of a long file has been read.
	Progress func(done float64)

	scenario *sim.Scenario
	// chosen are the parameters that hold for any file, as a person would type them.
	chosen map[string]string
	// foundArray is the name of the array, if that was worked out and not chosen.
	foundArray string
}

// settled lists what opening a file works out unless it is chosen, in groups that are chosen together.
var settled = [][]string{{"var"}, {"kind", "kind_guessed"}, {"pixel_size", "pixel_height", "pixel_size_guessed"}}

// described lists the parameters that only ever describe one file.
var described = []string{"file", "repeats", "strengths", "kind_guessed", "pixel_size_guessed"}

// FindAnalysis finds a scenario of a map by the name of a preset, or in a file, a snapshot or a picture.
func FindAnalysis(name string) (Analysis, error) {
	e, err := Find(name)
	switch {
	case err != nil:
		return Analysis{}, err
	case e.IsMap:
		return Analysis{}, fmt.Errorf("%s holds a map and no scenario; give a scenario saved from the window, or a PNG that \"striate measure\" drew", name)
	case e.Model.Adopt == nil:
		return Analysis{}, fmt.Errorf("%s is a scenario of the model %s, and only one of %s says how to read a map; \"striate run\" runs it", name, e.Model.Name, mapModel().Name)
	}
	s := e.Clone()
	for _, event := range s.Events { // the window records a moved slider as an event
		if event.At <= s.Until {
			maps.Copy(s.Params, event.Set)
		}
	}
	a := Analysis{Files: s.Params["file"].Paths(), scenario: s, chosen: map[string]string{}}
	for _, p := range s.Model.Params {
		// A file opens on another band than the model's default, so the band always counts.
		if v := s.Params[p.Name]; (v != p.Default || p.Name == "band") && !slices.Contains(described, p.Name) {
			a.chosen[p.Name] = v.String()
		}
	}
	if a.Files != nil {
		a.chosen["kind"], a.chosen["pixel_size"] = s.Params["kind"].String(), s.Params["pixel_size"].String()
		a.forgetWhatWasFound()
	}
	return a, nil
}

// forgetWhatWasFound leaves to each file the values that the scenario's own file gives unasked.
// A scenario does not say which of its values were chosen, so that file is read again without them.
func (a *Analysis) forgetWhatWasFound() {
	own := a.scenario.Params
	readWithout := func(names []string) (sim.Values, error) {
		e, err := ReadMap(own["file"].String(), without(a.chosen, names))
		if err != nil {
			return nil, err
		}
		return e.Params, nil
	}
	_, missing := os.Stat(a.Files[0])
	unasked, err := readWithout(slices.Concat(settled...))
	a.Unchecked = err != nil && missing != nil
	var found []string
	for _, group := range settled {
		same := func(v sim.Values) bool {
			return v != nil && !slices.ContainsFunc(group, func(name string) bool { return v[name] != own[name] })
		}
		guessed := own.Is(group[0]+"_guessed", "yes")
		if a.Unchecked && group[0] == "pixel_size" && own.Float("pixel_size") == 0 {
			guessed = true // far more files have no size than have theirs turned off
		}
		if guessed || same(unasked) {
			found = append(found, group...)
		} else if alone, _ := readWithout(group); same(alone) { // with an error, the file needs the choice
			found = append(found, group...)
		}
	}
	if slices.Contains(found, "var") {
		a.foundArray = a.chosen["var"]
	}
	a.chosen = without(a.chosen, found)
}

func without(values map[string]string, names []string) map[string]string {
	rest := maps.Clone(values)
	maps.DeleteFunc(rest, func(name, _ string) bool { return slices.Contains(names, name) })
	return rest
}

// choicesWith lays some parameters over the scenario's. One replaces the others that say the same in another way.
func (a Analysis) choicesWith(given map[string]string) map[string]string {
	choices := map[string]string{}
	maps.Copy(choices, a.chosen)
	for _, group := range [][]string{{"mask", "mask_file", "draw_cortex"}, {"exclude", "exclude_file", "draw_vessels"}, {"pixel_size", "pixel_height"}} {
		if slices.ContainsFunc(group, func(name string) bool { return given[name] != "" }) {
			choices = without(choices, group)
		}
	}
	maps.Copy(choices, given)
	return choices
}

// MaskFiles lists the files of the masks and exclusions that are used with some given parameters.
func (a Analysis) MaskFiles(given map[string]string) []string {
	choices := a.choicesWith(given)
	return slices.Concat(sim.Path(choices["mask_file"]).Paths(), sim.Path(choices["exclude_file"]).Paths())
}

// TiedToField names the scenario's parameters that suit only its own field of view, unless given ones replace them.
func (a Analysis) TiedToField(given map[string]string) []string {
	choices := a.choicesWith(given)
	return slices.DeleteFunc([]string{"crop", "mask_file", "exclude_file", "draw_cortex", "draw_vessels"},
		func(name string) bool { return choices[name] == "" || given[name] != "" })
}

// ReadMap is [ReadMap] with the scenario's parameters and views. The given parameters win.
func (a Analysis) ReadMap(path string, given map[string]string) (Entry, error) {
	choices := a.choicesWith(given)
	if a.scenario == nil {
		return readMap(path, choices, a.Progress)
	}
	e, err := readMap(path, choices, a.Progress)
	if err != nil && a.foundArray != "" && given["var"] == "" {
		// This file may hold more arrays than the first, and one of the same name.
		choices["var"] = a.foundArray
		if named, failed := readMap(path, choices, a.Progress); failed == nil {
			e, err = named, nil
		}
	}
	if err != nil {
		return Entry{}, err
	}
	e.Views, e.Track, e.Zoom, e.Seed = slices.Clone(a.scenario.Views), a.scenario.Track, a.scenario.Zoom, a.scenario.Seed
	return e, nil
}

// Band gives the scenario's band as --band takes it, with its unit, if it is one of lengths in another unit than a map's.
func (a Analysis) Band(of *sim.Scenario) string {
	if a.scenario == nil || !of.Params.Is("band", "lengths") {
		return ""
	}
	own := a.scenario.Params
	unit := a.scenario.Model.LengthUnit(own)
	if a.Files == nil || unit == of.Model.LengthUnit(of.Params) {
		return ""
	}
	return own["low"].String() + unit + ":" + own["high"].String() + unit
}
