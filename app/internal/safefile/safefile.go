// Package safefile writes files so that a failure never harms an earlier one:
// each is written beside its target, and renamed into place when it is whole.
package safefile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"syscall"
)

var errDiscarded = errors.New("the output was cancelled")

// A Batch is a set of files that appear together, or not at all. Its zero value
// is ready for use. Discard may be called from any goroutine at any time.
type Batch struct {
	mu        sync.Mutex
	files     []*File
	folders   []string // made by the batch
	discarded bool
}

// A File is a member of a batch.
type File struct {
	*bufio.Writer
	name   string // as the user gave it
	target string
	temp   string // empty for a device or a pipe, which is written directly
	file   *os.File
	closed bool
}

// Check tells why a file could not be written at a path, and changes nothing.
func Check(path string) error {
	if info, err := os.Stat(path); err == nil && !info.IsDir() && !info.Mode().IsRegular() {
		return nil // opening a pipe to try it would end its reader
	}
	var b Batch
	defer b.Discard()
	_, err := b.Create(path)
	return err
}

// Write writes one file.
func Write(path string, write func(io.Writer) error) error {
	var b Batch
	defer b.Discard()
	if err := b.Write(path, write); err != nil {
		return err
	}
	return b.Commit()
}

// WriteNew writes a file unless there is one. Of several processes that try at once, one succeeds and the rest do nothing.
func WriteNew(path string, content []byte) error {
	var b Batch
	defer b.Discard()
	err := b.Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
	if err != nil {
		return err
	}
	if err := os.Link(b.files[0].temp, path); err == nil || errors.Is(err, fs.ErrExist) {
		return nil
	}
	return b.Commit() // not every file system has links
}

// IsPart tells whether a name is that of a file which is being written, or whose writer was killed.
func IsPart(name string) bool {
	is, _ := filepath.Match(".striate-*.part", name)
	return is
}

// Write adds a whole file to the batch.
func (b *Batch) Write(path string, write func(io.Writer) error) error {
	f, err := b.Create(path)
	if err != nil {
		return err
	}
	if err := write(f); err != nil {
		return Explain(path, err)
	}
	return f.close()
}

// Create adds a file to the batch, to be written until Commit.
func (b *Batch) Create(path string) (*File, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.discarded {
		return nil, errDiscarded
	}
	f := &File{name: path, target: path}
	if err := f.open(); err != nil {
		return nil, Explain(path, err)
	}
	f.Writer = bufio.NewWriter(f.file)
	b.files = append(b.files, f)
	return f, nil
}

func (f *File) open() (err error) {
	info, err := os.Stat(f.target)
	exists := err == nil
	switch {
	case f.target == "" || os.IsPathSeparator(f.target[len(f.target)-1]) || exists && info.IsDir():
		return errors.New("that names a folder; give a file name")
	case !exists && !errors.Is(err, fs.ErrNotExist):
		return err
	case exists && !info.Mode().IsRegular():
		f.file, err = os.OpenFile(f.target, os.O_WRONLY, 0)
		return err
	case exists && info.Mode().Perm()&0o222 == 0:
		return errors.New("the file is read-only; choose another name")
	case exists:
		// A link stays a link; the file that it points to is replaced.
		if f.target, err = filepath.EvalSymlinks(f.target); err != nil {
			return err
		}
	}
	f.temp = filepath.Join(filepath.Dir(f.target), fmt.Sprintf(".striate-%016x.part", rand.Uint64()))
	if f.file, err = os.OpenFile(f.temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err == nil && exists {
		_ = f.file.Chmod(info.Mode().Perm()) // not every file system has permissions
	}
	return err
}

func (f *File) close() error {
	if f.closed {
		return nil
	}
	err := f.Flush()
	if err == nil && f.temp != "" {
		err = f.file.Sync()
	}
	if err == nil {
		err = f.file.Close()
	}
	f.closed, f.Writer = true, nil
	return Explain(f.name, err)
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

// Commit finishes every file, and only then renames them into place.
func (b *Batch) Commit() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.discarded {
		return errDiscarded
	}
	for _, f := range b.files {
		if err := f.close(); err != nil {
			return err
		}
	}
	for _, f := range b.files {
		if f.temp == "" {
			continue
		}
		if err := os.Rename(f.temp, f.target); err != nil {
			return Explain(f.name, err)
		}
	}
	b.files, b.folders = nil, nil
	return nil
}

// Discard removes whatever has not been committed, and refuses further files.
func (b *Batch) Discard() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.discarded = true
	for _, f := range b.files {
		_ = f.file.Close() // it may be closed already
		if f.temp != "" {
			_ = os.Remove(f.temp)
		}
	}
	slices.SortFunc(b.folders, func(a, b string) int { return len(b) - len(a) })
	for _, folder := range b.folders {
		_ = os.Remove(folder)
	}
	b.files, b.folders = nil, nil
}

// Explain words an error met while writing a path, without the name of the
// temporary file. It returns nil for nil.
func Explain(path string, err error) error {
	var pathErr *fs.PathError
	var linkErr *os.LinkError
	switch {
	case err == nil:
		return nil
	case errors.Is(err, fs.ErrNotExist):
		err = fmt.Errorf("the folder %s does not exist; create it or choose another", filepath.Dir(path))
	case errors.Is(err, fs.ErrPermission):
		err = fmt.Errorf("you may not write in %s; choose another folder", filepath.Dir(path))
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EDQUOT):
		err = errors.New("the disk is full; make room or choose another. Any earlier file of that name is unchanged")
	case errors.Is(err, syscall.EROFS):
		err = errors.New("the disk is read-only; choose another")
	case errors.As(err, &pathErr):
		err = pathErr.Err
	case errors.As(err, &linkErr):
		err = linkErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
