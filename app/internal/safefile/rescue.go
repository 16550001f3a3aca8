package safefile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// This file keeps a result under another name when it cannot have its own.

// rescuePaths gives a free name like a path's in its own folder, in the working folder and in the temporary one.
// The names of some other files are not free either.
func rescuePaths(path string, others []*File) (paths []string) {
	extension := filepath.Ext(path)
	stem, folders := strings.TrimSuffix(filepath.Base(path), extension)+"-rescued", []string{filepath.Dir(path), ".", os.TempDir()}
	if IsStream(path) {
		folders = folders[1:]
	}
	for _, folder := range folders {
		free := filepath.Join(folder, stem+extension)
		for n := 2; exists(free) || slices.ContainsFunc(others, func(f *File) bool { return f.name == free }); n++ {
			free = filepath.Join(folder, fmt.Sprint(stem, "-", n, extension))
		}
		paths = append(paths, free)
	}
	return paths
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// rescue writes the content of a file that has failed in the first other place that takes it, if there is one.
func (b *Batch) rescue(path string, cause error, write func(io.Writer) error) *File {
	// A pipe's reader that has left wants no more.
	if errors.As(cause, new(contentError)) || errors.Is(cause, errDiscarded) || errors.Is(cause, syscall.EPIPE) {
		return nil
	}
	b.mu.Lock()
	paths := rescuePaths(path, b.files)
	b.mu.Unlock()
	for _, other := range paths {
		if f, err := b.write(other, write); err == nil {
			return f
		}
	}
	return nil
}

// moved gives a whole file that could not be placed another name, or returns nil. It is copied if it cannot be renamed.
func (f *File) moved(others []*File) *File {
	for _, other := range rescuePaths(f.name, others) {
		if os.Rename(f.temp, other) == nil {
			return &File{name: other}
		}
		err := Write(other, func(w io.Writer) error {
			whole, err := os.Open(f.temp)
			if err != nil {
				return err
			}
			_, err = io.Copy(w, whole)
			return errors.Join(err, whole.Close())
		})
		if err == nil {
			return &File{name: other}
		}
	}
	return nil
}
