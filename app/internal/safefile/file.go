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

	"striate/app/internal/panics"
)

// A File is one that is being written.
type File struct {
	*bufio.Writer
	name   string // as the user gave it
	target string
	temp   string // empty for a stream, which is written directly
	file   *os.File
	closed bool
}

// A contentError is a failure to make what a file should hold. Another place would not help.
type contentError struct{ error }

func (e contentError) Unwrap() error { return e.error }

// IsStream tells whether a path names a device, a pipe, or something that this process already has open for output.
// Those are written to where they stand, and never replaced.
func IsStream(path string) bool {
	info, err := os.Stat(path)
	_, inherited := descriptorAt(path)
	return inherited || err == nil && !info.IsDir() && !info.Mode().IsRegular()
}

func create(path string) (*File, error) {
	f := &File{name: path, target: path}
	if err := f.open(); err != nil {
		return nil, Explain(path, err)
	}
	f.Writer = bufio.NewWriter(f.file)
	return f, nil
}

func (f *File) open() (err error) {
	if descriptor, inherited := descriptorAt(f.target); inherited {
		f.file, err = duplicate(descriptor, f.target)
		return err
	}
	info, err := os.Stat(f.target)
	exists := err == nil
	switch {
	case f.target == "" || os.IsPathSeparator(f.target[len(f.target)-1]) || exists && info.IsDir():
		return errors.New("that names a folder; give a file name")
	case exists && !info.Mode().IsRegular():
		f.file, err = os.OpenFile(f.target, os.O_WRONLY, 0)
		return err
	case checkName(f.target) != nil:
		return checkName(f.target)
	case !exists && !errors.Is(err, fs.ErrNotExist):
		return err
	case exists && info.Mode().Perm()&0o222 == 0:
		return errors.New("the file is read-only; choose another name")
	case exists:
		// A link stays a link; the file that it points to is replaced.
		if resolved, err := filepath.EvalSymlinks(f.target); err == nil {
			f.target = resolved
		}
	}
	f.temp = filepath.Join(filepath.Dir(f.target), fmt.Sprintf(".striate-%016x.part", rand.Uint64()))
	if f.file, err = os.OpenFile(f.temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err == nil && exists {
		_ = f.file.Chmod(info.Mode().Perm()) // not every file system has permissions
	}
	return err
}

// fill writes the whole content, and closes the file.
func (f *File) fill(write func(io.Writer) error) error {
	if err := panics.AsError(func() error { return write(f) }); err != nil {
		if f.Flush() == nil { // the writer remembers a failure of its own
			err = contentError{err}
		}
		return Explain(f.name, err)
	}
	return f.close()
}

func (f *File) close() error {
	if f.closed {
		return nil
	}
	err := f.Flush()
	if err == nil && f.temp != "" {
		if err = f.file.Sync(); errors.Is(err, errors.ErrUnsupported) { // as on some network drives
			err = nil
		}
	}
	if err == nil {
		err = f.file.Close()
	}
	f.closed, f.Writer = true, nil
	return Explain(f.name, err)
}

// place renames a closed file to its target.
func (f *File) place() error {
	if f.temp == "" {
		return nil
	}
	return Explain(f.name, replace(f.temp, f.target))
}

// remove takes away what has not been placed.
func (f *File) remove() {
	_ = f.file.Close() // it may be closed already
	if f.temp != "" {
		_ = os.Remove(f.temp)
	}
}
