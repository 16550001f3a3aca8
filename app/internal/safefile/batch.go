package safefile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

var errDiscarded = errors.New("the output was cancelled")

// A Batch is the files that hold the results of some work. None appears before Commit, and the failure of
// one costs no other. Its zero value is ready for use. Discard may be called from any goroutine at any time.
type Batch struct {
	mu        sync.Mutex
	files     []*File
	folders   []string // made by the batch
	failures  []failure
	discarded bool
}

// A failure is why a file is not where it was asked for. Its rescue, unless nil, holds the content in another place.
type failure struct {
	cause  error
	rescue *File
}

// Create adds a file to the batch, to be written until Commit.
func (b *Batch) Create(path string) (*File, error) {
	f, err := create(path) // outside the lock, since a pipe waits for its reader
	if err != nil {
		return nil, err
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.discarded {
		f.remove()
		return nil, errDiscarded
	}
	b.files = append(b.files, f)
	return f, nil
}

// Abandon takes a file that could not be finished out of the batch. Commit reports the cause.
func (b *Batch) Abandon(f *File, cause error) {
	b.drop(f)
	b.fail(failure{cause: Explain(f.name, cause)})
}

func (b *Batch) drop(f *File) {
	b.mu.Lock()
	defer b.mu.Unlock()
	f.remove()
	b.files = slices.DeleteFunc(b.files, func(other *File) bool { return other == f })
}

func (b *Batch) fail(f failure) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.failures = append(b.failures, f)
}

// write adds a whole file, or nothing.
func (b *Batch) write(path string, write func(io.Writer) error) (*File, error) {
	f, err := b.Create(path)
	if err != nil {
		return nil, err
	}
	if err := f.fill(write); err != nil {
		b.drop(f)
		return nil, err
	}
	return f, nil
}

// Add adds a whole file. If that cannot lie at its path, it is written again in another place, and Commit says where.
// It returns whether the file is at its path so far.
func (b *Batch) Add(path string, write func(io.Writer) error) bool {
	_, err := b.write(path, write)
	if err != nil {
		b.fail(failure{err, b.rescue(path, err, write)})
	}
	return err == nil
}

// Folder makes a folder unless it exists. Discard removes it again if it is empty.
func (b *Batch) Folder(path string) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if info, err := os.Stat(path); err == nil {
		if !info.IsDir() {
			return Explain(path, errors.New("that names a file; give a folder"))
		}
		return nil
	}
	for missing := filepath.Clean(path); missing != filepath.Dir(missing); missing = filepath.Dir(missing) {
		if _, err := os.Lstat(missing); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		b.folders = append(b.folders, missing)
	}
	return Explain(path, os.MkdirAll(path, 0o777))
}

// Commit puts every file in place that can be. If any cannot, its error says for each result where that is.
func (b *Batch) Commit() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.discarded {
		return errDiscarded
	}
	var written []string
	for _, f := range b.files {
		if slices.ContainsFunc(b.failures, func(failed failure) bool { return failed.rescue == f }) {
			continue
		}
		if err := f.close(); err != nil {
			b.failures = append(b.failures, failure{cause: err})
		} else if err := f.place(); err != nil {
			b.failures = append(b.failures, failure{err, f.moved(b.files)})
		} else {
			written = append(written, f.name)
		}
	}
	var report []error
	for _, failed := range b.failures {
		if r := failed.rescue; r != nil && r.place() == nil {
			failed.cause = fmt.Errorf("%w. Its content is in %s", failed.cause, r.name)
		}
		report = append(report, failed.cause)
	}
	if report != nil && written != nil {
		report = append(report, errors.New("written as asked: "+listOf(written)))
	}
	for _, f := range b.files {
		f.remove()
	}
	b.files, b.folders, b.failures = nil, nil, nil
	return errors.Join(report...)
}

// listOf names some files. It leaves out the middle of a long list, such as that of an animation's frames.
func listOf(names []string) string {
	const first, last = 2, 8
	if left := len(names) - first - last; left > 1 {
		names = slices.Concat(names[:first], []string{fmt.Sprint(left, " more")}, names[first+left:])
	}
	return strings.Join(names, ", ")
}

// Discard removes whatever has not been committed, and refuses further files.
func (b *Batch) Discard() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.discarded = true
	for _, f := range b.files {
		f.remove()
	}
	slices.SortFunc(b.folders, func(a, b string) int { return len(b) - len(a) })
	for _, folder := range b.folders {
		_ = os.Remove(folder)
	}
	b.files, b.folders = nil, nil
}
