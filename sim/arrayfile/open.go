package arrayfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"striate/sim/arrayfile/internal/content"
	"striate/sim/arrayfile/internal/hdf5"
	"striate/sim/arrayfile/internal/mat"
	"striate/sim/arrayfile/internal/numpy"
	"striate/sim/arrayfile/internal/photo"
	"striate/sim/arrayfile/internal/text"
	"striate/sim/arrayfile/internal/tiff"
)

// A Variable is one array of a file, whose Values are read only when they are asked for.
type Variable = content.Variable

// Values are an array's elements, last index fastest.
type Values = content.Values

// A File lists the numeric arrays of an open file.
type File struct {
	*content.File
	source *os.File
}

// Open knows a file by its content, whatever its name: MAT, HDF5, NumPy, TIFF, PNG, JPEG
// or delimited text. Its errors do not repeat the path. Close it after its arrays are read.
func Open(path string) (*File, error) {
	source, err := os.Open(path)
	var listed *content.File
	if err == nil {
		if listed, err = list(source); err == nil {
			return &File{listed, source}, nil
		}
		_ = source.Close() // nothing was written
	}
	if pathErr := new(fs.PathError); errors.As(err, &pathErr) {
		err = fmt.Errorf("it cannot be read: %w", pathErr.Err)
	}
	return nil, err
}

// Close releases the file.
func (f *File) Close() { _ = f.source.Close() }

func list(source *os.File) (*content.File, error) {
	info, err := source.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a folder; name the files in it")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is a pipe or a device; save it as a file first")
	case info.Size() == 0:
		return nil, errors.New("it is empty")
	}
	head := make([]byte, min(info.Size(), 1024))
	if _, err := source.ReadAt(head, 0); err != nil {
		return nil, err
	}
	// A MAT file of version 7.3 is also HDF5, and one of version 4 has no mark of its own.
	for _, format := range []struct {
		recognises func([]byte) bool
		read       func(io.ReaderAt, int64) (*content.File, error)
	}{
		{numpy.Recognises, numpy.Read}, {tiff.Recognises, tiff.Read}, {photo.Recognises, photo.Read},
		{mat.Recognises, mat.Read}, {hdf5.Recognises, hdf5.Read},
	} {
		if format.recognises(head) {
			return format.read(source, info.Size())
		}
	}
	return text.Read(source, info.Size())
}
