// Package vdaq reads the block files (.BLK) of Optical Imaging's VDAQ program.
//
// The layout is the one on which four public readers agree. It has not been checked against a file from a real rig.
package vdaq

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"striate/sim/arrayfile/internal/content"
	"striate/sim/arrayfile/internal/elements"
	"striate/sim/arrayfile/internal/listing"
)

const headerLength = 1716

// The offsets of the header's fields, which are little-endian 32-bit integers.
const (
	headerLengthAt                         = 12
	fileTypeAt, dataTypeAt, pixelBytesAt   = 20, 28, 32
	widthAt, heightAt, framesAt, stimuliAt = 36, 40, 44, 48
	referenceFrameAt                       = 668
)

var dataTypes = map[int]elements.Type{
	11: {Kind: elements.Uint, Size: 1}, 12: {Kind: elements.Uint, Size: 2}, 13: {Kind: elements.Int, Size: 4}, 14: {Kind: elements.Float, Size: 4},
}

type header []byte

func (h header) at(offset int) int { return int(int32(binary.LittleEndian.Uint32(h[offset:]))) }

// Recognises goes by the header's length and the type of file, since the format has no mark of its own.
func Recognises(head []byte) bool {
	const rawFile, imageFile = 11, 14
	h := header(head)
	return len(h) >= dataTypeAt && h.at(headerLengthAt) == headerLength && h.at(fileTypeAt) >= rawFile && h.at(fileTypeAt) <= imageFile
}

// Read lists one array, "frames", whose axes are the condition, the frame, y and x.
func Read(file io.ReaderAt, size int64) (*content.File, error) {
	raw, err := elements.BytesAt(file, 0, headerLength)
	if err != nil {
		return nil, err
	}
	h := header(raw)
	element, known := dataTypes[h.at(dataTypeAt)]
	if !known || element.Size != h.at(pixelBytesAt) {
		return nil, fmt.Errorf("it is a VDAQ block of the unknown data type %d, with %d bytes to a pixel", h.at(dataTypeAt), h.at(pixelBytesAt))
	}
	if h.at(referenceFrameAt) == 1 {
		return nil, errors.New("it is a VDAQ block in which each stimulus starts with a reference frame, which this reader does not support")
	}
	shape := []int{h.at(stimuliAt), h.at(framesAt), h.at(heightAt), h.at(widthAt)}
	count, err := content.ScannedElements(shape...)
	if err == nil {
		err = elements.Fits(shape, element.Size, size-headerLength)
	}
	if err != nil {
		return nil, err
	}
	// A frame more or less than the header says would shift every later condition.
	if spare := size - headerLength - int64(count*element.Size); spare >= int64(shape[2])*int64(shape[3])*int64(element.Size) {
		return nil, fmt.Errorf("it is a VDAQ block of the shape %v with %d bytes to spare, so its layout is not the known one", shape, spare)
	}
	scatter := func(sink elements.Sink) error {
		return elements.Scatter(sink, io.NewSectionReader(file, headerLength, size-headerLength), element.Size, 0, elements.RowMajor(shape...))
	}
	list := listing.New("VDAQ block")
	list.Add(content.Variable{
		Name: "frames", Shape: shape, Type: element.Name(), Axes: []string{"condition", "frame", "y", "x"},
		Read: func() (content.Values, error) {
			values := elements.Zeros(count, false)
			return values, scatter(element.Into(values))
		},
		Scan: func(visit content.Visitor) error {
			return scatter(elements.Visiting(visit, element.Size, element.Into))
		},
	}, nil)
	return list.File()
}
