package elements

import (
	"errors"
	"fmt"
	"io"
)

// MostInflation is the most bytes that one byte of a deflate stream can stand for.
const MostInflation = 1032

// Explain words the failure of a read for the person who opened the file.
func Explain(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("it is truncated: its data end early")
	}
	return fmt.Errorf("its data are damaged or unreadable: %w", err)
}

// BytesAt reads n bytes, which the caller has bounded.
func BytesAt(file io.ReaderAt, offset int64, n int) ([]byte, error) {
	raw := make([]byte, n)
	if got, err := file.ReadAt(raw, offset); got < n {
		return nil, Explain(err)
	}
	return raw, nil
}

// Fits refuses an array that needs more bytes than the file has for it.
func Fits(shape []int, width int, room int64) error {
	need := float64(width)
	for _, n := range shape {
		need *= float64(n)
	}
	if need > float64(room) {
		return fmt.Errorf("it is truncated or damaged: an array of shape %v needs %.0f bytes, and there is room for %d", shape, need, room)
	}
	return nil
}

// Finish reads past the last element, since a compressed stream tests its checksum only at its end.
func Finish(source io.Reader) error {
	if _, err := source.Read(make([]byte, 1)); err != nil && !errors.Is(err, io.EOF) {
		return Explain(err)
	}
	return nil
}
