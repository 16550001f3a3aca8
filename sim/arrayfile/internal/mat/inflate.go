package mat

import (
	"compress/zlib"
	"errors"
	"io"
	"sync/atomic"

	"striate/sim/arrayfile/internal/elements"
)

// A packet is a compressed variable.
type packet struct {
	file        io.ReaderAt
	start, size int64
	// verified saves the arrays of one struct from each inflating all of it to reach the checksum.
	verified atomic.Bool
}

// An inflater reads a packet at offsets that never fall. It inflates no further than it is asked to,
// so listing an array costs only its header.
type inflater struct {
	packet *packet
	stream io.Reader
	at     int64
}

func (f *inflater) ReadAt(out []byte, offset int64) (int, error) {
	if offset < f.at {
		return 0, errors.New("its parts overlap")
	}
	if f.stream == nil {
		stream, err := zlib.NewReader(io.NewSectionReader(f.packet.file, f.packet.start, f.packet.size))
		if err != nil {
			return 0, err
		}
		f.stream = stream
	}
	if offset > f.at {
		skipped, err := io.CopyN(io.Discard, f.stream, offset-f.at)
		f.at += skipped
		if err != nil {
			return 0, err
		}
	}
	n, err := io.ReadFull(f.stream, out)
	f.at += int64(n)
	return n, err
}

// verify inflates what is left, since damage often shows only in the checksum at the end.
func (f *inflater) verify() error {
	const mostVariableBytes = 1 << 32
	if f.packet.verified.Load() || f.stream == nil {
		return nil
	}
	if _, err := io.Copy(io.Discard, io.LimitReader(f.stream, mostVariableBytes)); err != nil {
		return elements.Explain(err)
	}
	f.packet.verified.Store(true)
	return nil
}
