package tiff

import (
	"bufio"
	"compress/zlib"
	"errors"
	"fmt"
	"io"
	"math/bits"

	"golang.org/x/image/tiff/lzw"
)

const uncompressed, lempelZivWelch, deflate, packBits, oldDeflate = 1, 5, 8, 32773, 32946

// mostInflation is the most bytes that one stored byte can give, or zero for a compression that is not read.
func mostInflation(compression int) uint64 {
	switch compression {
	case uncompressed:
		return 1
	case packBits:
		return 64 // a run of 128 in two bytes
	case deflate, oldDeflate:
		return 1032 // a match of 258 in two bits
	case lempelZivWelch:
		return 2731 // a string of 4096 in twelve bits
	}
	return 0
}

func checkCompression(compression int) error {
	if mostInflation(compression) > 0 {
		return nil
	}
	name, known := map[int]string{
		2: "CCITT run lengths", 3: "CCITT Group 3", 4: "CCITT Group 4", 6: "old-style JPEG", 7: "JPEG",
		32809: "ThunderScan", 32909: "PixarLog", 33003: "JPEG 2000", 33004: "JPEG 2000", 33005: "JPEG 2000",
		34661: "JBIG", 34676: "SGILog", 34677: "SGILog", 34712: "JPEG 2000", 34887: "LERC", 34892: "JPEG",
		34925: "LZMA", 34926: "Zstandard", 34927: "WebP", 34933: "PNG", 34934: "JPEG XR", 22610: "JPEG XR",
		50000: "Zstandard", 50001: "WebP", 50002: "JPEG XL", 52546: "JPEG XL",
	}[compression]
	if !known {
		name = fmt.Sprint("the unknown method ", compression)
	}
	return fmt.Errorf("it is compressed with %s, which cannot be read; save it uncompressed or with LZW, Deflate or PackBits", name)
}

// unpacked streams a chunk, so that no more is ever inflated than its rows take.
func (p *page) unpacked(i int, buffer *bufio.Reader) (io.Reader, error) {
	const lowBitFirst = 2
	var stored io.Reader = io.NewSectionReader(p.src.file, int64(p.offsets[i]+p.shift), int64(p.lengths[i]))
	if p.dir.number(tagFillOrder, 1) == lowBitFirst {
		stored = bitReverser{stored}
	}
	buffer.Reset(stored)
	switch p.compression {
	case packBits:
		return &runReader{from: buffer}, nil
	case deflate, oldDeflate:
		return zlib.NewReader(buffer)
	case lempelZivWelch:
		if start, err := buffer.Peek(2); err == nil && start[0] == 0 && start[1]&1 == 1 {
			return nil, errors.New("they start as the LZW from before TIFF 6 does, which cannot be read")
		}
		return lzw.NewReader(buffer, lzw.MSB, 8), nil
	}
	return buffer, nil
}

type bitReverser struct{ from io.Reader }

func (r bitReverser) Read(to []byte) (int, error) {
	n, err := r.from.Read(to)
	for i, b := range to[:n] {
		to[i] = bits.Reverse8(b)
	}
	return n, err
}

// A runReader undoes PackBits: a byte n below 128 precedes n+1 bytes to copy, and one above, a byte to repeat 257−n times.
type runReader struct {
	from    io.ByteReader
	left    int
	repeats bool
	value   byte
}

func (r *runReader) Read(to []byte) (n int, err error) {
	for ; n < len(to); n++ {
		fresh := r.left == 0
		for r.left == 0 {
			header, err := r.from.ReadByte()
			if err != nil {
				return n, err
			}
			if r.repeats = header > 128; r.repeats {
				r.left = 257 - int(header)
			} else if header < 128 {
				r.left = int(header) + 1
			}
		}
		if fresh || !r.repeats {
			if r.value, err = r.from.ReadByte(); err != nil {
				return n, err
			}
		}
		to[n] = r.value
		r.left--
	}
	return n, nil
}
