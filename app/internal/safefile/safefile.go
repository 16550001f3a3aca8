// Package safefile writes files so that a failure never harms an earlier one, nor another of the same batch:
// each is written beside its target, and renamed into place when it is whole.
package safefile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Check tells why a file could not be written at a path, and changes nothing.
func Check(path string) error {
	if IsStream(path) {
		return nil // opening a pipe to try it would end its reader
	}
	f, err := create(path)
	if err != nil {
		return err
	}
	defer f.remove()
	return Explain(path, checkReplaceable(f.target))
}

// Write writes one file.
func Write(path string, write func(io.Writer) error) error {
	f, err := create(path)
	if err != nil {
		return err
	}
	defer f.remove()
	if err := f.fill(write); err != nil {
		return err
	}
	return f.place()
}

// WriteNew writes a file unless there is one. Of several processes that try at once, one succeeds and the rest do nothing.
func WriteNew(path string, content []byte) error {
	f, err := create(path)
	if err != nil {
		return err
	}
	defer f.remove()
	err = f.fill(func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
	if err != nil {
		return err
	}
	if err := os.Link(f.temp, path); err == nil || errors.Is(err, fs.ErrExist) {
		return nil
	}
	return f.place() // not every file system has links
}

// IsPart tells whether a name is that of a file which is being written, or whose writer was killed.
func IsPart(name string) bool {
	is, _ := filepath.Match(".striate-*.part", name)
	return is
}
