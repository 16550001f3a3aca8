package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"striate/app/internal/library"
	"striate/app/internal/safefile"
	"striate/sim"
)

// A recording is what gives one map: a file, or the files of one experiment.
type recording struct {
	// name is that of the file, or of the first file or the folder of an experiment.
	name  string
	files []string
}

func (r recording) source() string { return sim.Paths(r.files...).String() }

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// recordings works out what the files and folders on the command line stand for.
func (p *Program) recordings(named []string, o measureOptions, given map[string]string) (all []recording, err error) {
	switch own := o.analysis.Files; {
	case len(named) == 0 && own == nil:
		return nil, fmt.Errorf("the scenario %s names no file, so name the files to measure", o.scenario)
	case len(named) == 0:
		return []recording{{own[0], own}}, nil
	case o.join:
		return p.experiments(named, o, given)
	}
	for _, path := range named {
		files := []string{path}
		if isFolder(path) {
			if files, err = mapsIn(path, o, given); err != nil {
				return nil, err
			}
			if len(files) > 1 && strings.EqualFold(filepath.Ext(files[0]), ".blk") {
				p.notef("%s: warning: each block is measured by itself. Give --join if they are the trials of one experiment.", path)
			}
		}
		for _, file := range files {
			all = append(all, recording{file, []string{file}})
		}
	}
	return all, nil
}

// mapsIn lists a folder's files of data, but for the masks, the tables of results and Striate's own figures.
func mapsIn(folder string, o measureOptions, given map[string]string) ([]string, error) {
	others := slices.Concat(o.analysis.MaskFiles(given), []string{o.csv, o.pinwheels})
	files := slices.DeleteFunc(dataFilesIn(folder), func(path string) bool {
		return library.IsOwn(path) || slices.ContainsFunc(others, func(other string) bool { return safefile.Same(other, path) })
	})
	if len(files) == 0 && foldersIn(folder) != nil {
		return nil, fmt.Errorf("the folder %s holds only folders; give --join if each is one experiment", folder)
	} else if len(files) == 0 {
		return nil, fmt.Errorf("the folder %s holds no file of data", folder)
	}
	return files, nil
}

// experiments joins the files that are named into one experiment. If only folders are named, each is an experiment
// of its own, and so is each folder within one that has no files.
func (p *Program) experiments(named []string, o measureOptions, given map[string]string) (each []recording, err error) {
	if len(named) == 1 && dataFilesIn(named[0]) == nil && foldersIn(named[0]) != nil {
		named = foldersIn(named[0])
	}
	files, err := partsOfExperiment(named)
	if err != nil {
		return nil, err
	}
	whole := recording{named[0], files}
	if len(named) == 1 || slices.ContainsFunc(named, func(path string) bool { return !isFolder(path) }) {
		return []recording{whole}, nil
	}
	for _, folder := range named {
		files, _ := partsOfExperiment([]string{folder}) // it has been listed above
		each = append(each, recording{folder, files})
	}
	// Folders that each hold one condition give a map only together.
	isStack := func(r recording) bool {
		return guarded(func() error {
			e, err := o.analysis.ReadMap(r.source(), given)
			if err == nil && !e.Params.Is("kind", "stack") {
				err = errors.ErrUnsupported
			}
			return err
		}) == nil
	}
	if !slices.ContainsFunc(each, isStack) && isStack(whole) {
		p.notef("warning: no folder gives a map by itself, so all %d are joined into one experiment.", len(named))
		return []recording{whole}, nil
	}
	if len(o.analysis.Files) < 2 {
		p.notef("warning: each of the %d folders is measured as an experiment of its own. If they are parts of one, name their files, as in %s.",
			len(named), filepath.Join(named[0], "*")+" "+filepath.Join(named[1], "*"))
	}
	return each, nil
}

// warnOfScenario tells of what a scenario brings along from its own file to others.
func (p *Program) warnOfScenario(all []recording, o measureOptions, given map[string]string) {
	own := o.analysis.Files
	if own == nil || len(all) == 1 && safefile.Same(all[0].files[0], own[0]) {
		return
	}
	if o.analysis.Unchecked {
		p.notef("%s: warning: its own file %s is missing, so its var, kind and any pixel size are used for every file. Give --var, --kind or --pixel-size where they differ.", o.scenario, own[0])
	}
	if tied := o.analysis.TiedToField(given); len(tied) > 0 {
		p.notef("%s: warning: every file gets its %s, made for %s. Give --crop, --mask or --exclude for another field of view.", o.scenario, strings.Join(tied, " and "), filepath.Base(own[0]))
	}
}
