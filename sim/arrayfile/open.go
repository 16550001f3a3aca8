package arrayfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"striate/sim/arrayfile/internal/content"
	"striate/sim/arrayfile/internal/elements"
	"striate/sim/arrayfile/internal/hdf5"
	"striate/sim/arrayfile/internal/mat"
	"striate/sim/arrayfile/internal/numpy"
	"striate/sim/arrayfile/internal/octave"
	"striate/sim/arrayfile/internal/photo"
	"striate/sim/arrayfile/internal/text"
	"striate/sim/arrayfile/internal/tiff"
	"striate/sim/arrayfile/internal/vdaq"
	"striate/sim/internal/core/memory"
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

// Open knows a file by its content, whatever its name: MAT, Octave's text, HDF5, NumPy, TIFF, PNG, JPEG, a VDAQ
// block or delimited text, gzipped or not. Its errors do not repeat the path. Close it after its arrays are read.
func Open(path string) (*File, error) {
	source, err := os.Open(path)
	var listed *content.File
	if err == nil {
		if listed, err = list(source); err == nil {
			guardMemory(listed, memory.Available)
			return &File{listed, source}, nil
		}
		_ = source.Close() // nothing was written
	}
	if pathErr := new(fs.PathError); errors.As(err, &pathErr) {
		err = fmt.Errorf("it cannot be read: %w", pathErr.Err)
	}
	return nil, err
}

// InMemory presents arrays that a program has made as a file of a named format.
func InMemory(format string, variables ...Variable) *File {
	return &File{File: &content.File{Format: format, Variables: variables}}
}

// Close releases the file.
func (f *File) Close() {
	if f.source != nil {
		_ = f.source.Close() // nothing was written
	}
}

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
	return read(source, info.Size(), false)
}

// read chooses the reader by the file's content. Only one layer of gzip is undone.
func read(source io.ReaderAt, size int64, inflated bool) (*content.File, error) {
	head, err := elements.BytesAt(source, 0, int(min(size, 1024)))
	if err != nil {
		return nil, err
	}
	if isGzip(head) && !inflated {
		data, err := gunzip(source, size)
		if err != nil {
			return nil, err
		}
		return read(bytes.NewReader(data), int64(len(data)), true)
	}
	// A MAT file of version 7.3 is also HDF5, and one of version 4 has no mark of its own.
	for _, format := range []struct {
		recognises func([]byte) bool
		read       func(io.ReaderAt, int64) (*content.File, error)
	}{
		{numpy.Recognises, numpy.Read}, {tiff.Recognises, tiff.Read}, {photo.Recognises, photo.Read},
		{vdaq.Recognises, vdaq.Read}, {mat.Recognises, mat.Read}, {octave.Recognises, octave.Read},
	} {
		if format.recognises(head) {
			return format.read(source, size)
		}
	}
	if hdf5.HasSuperblock(source, size) {
		return hdf5.Read(source, size)
	}
	return text.Read(source, size)
}
