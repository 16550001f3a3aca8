package safefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// Explain words an error met while writing a path, without the name of the
// temporary file. It returns nil for nil.
func Explain(path string, err error) error {
	var pathErr *fs.PathError
	var linkErr *os.LinkError
	switch {
	case err == nil:
		return nil
	case errors.As(err, new(contentError)):
	case errors.Is(err, fs.ErrNotExist):
		err = fmt.Errorf("the folder %s does not exist; create it or choose another", filepath.Dir(path))
	case errors.Is(err, fs.ErrPermission) && errors.As(err, &linkErr):
		err = errors.New("you may not replace it; choose another name")
	case errors.Is(err, fs.ErrPermission):
		err = fmt.Errorf("you may not write in %s; choose another folder", filepath.Dir(path))
	case isFull(err):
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
