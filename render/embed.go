package render

import (
	"bufio"
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"slices"
)

// A picture carries its scenario as TOML: a PNG in an iTXt chunk under this keyword, and a GIF
// in a comment whose first line it is.
const keyword = "Striate scenario"

const (
	pngSignature = "\x89PNG\r\n\x1a\n"
	// pngHeaderEnd is where the first chunk of a PNG ends.
	pngHeaderEnd = 33
	// longestScenario bounds what is read from a picture, in bytes.
	longestScenario = 64 << 20
)

var errDamaged = errors.New("the picture is damaged or cut short, so the scenario in it cannot be read")

func pngChunk(scenario []byte) []byte {
	// Not compressed, in no language.
	body := slices.Concat([]byte("iTXt"+keyword+"\x00\x00\x00\x00\x00"), scenario)
	chunk := append(binary.BigEndian.AppendUint32(nil, uint32(len(body)-4)), body...)
	return binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(body))
}

func gifComment(scenario []byte) []byte {
	comment := []byte{0x21, 0xfe}
	for part := range slices.Chunk(slices.Concat([]byte(keyword+"\n"), scenario), 255) {
		comment = append(append(comment, uint8(len(part))), part...)
	}
	return append(comment, 0)
}

// ScenarioIn returns the scenario inside a PNG or GIF that Striate wrote, or nil for a file that has none.
func ScenarioIn(file io.Reader) ([]byte, error) {
	r := bufio.NewReader(file)
	switch head, _ := r.Peek(len(pngSignature)); {
	case string(head) == pngSignature:
		return scenarioInPNG(r)
	case bytes.HasPrefix(head, []byte("GIF8")):
		return scenarioInGIF(r)
	}
	return nil, nil
}

func scenarioInPNG(r *bufio.Reader) ([]byte, error) {
	for skip := len(pngSignature); ; {
		_, _ = r.Discard(skip) // the end of the file shows below
		head, _ := r.Peek(8 + len(keyword) + 1)
		if len(head) < 8+len(keyword)+1 {
			return nil, nil
		}
		skip = 12 + int(binary.BigEndian.Uint32(head))
		// Other programs may keep the text, but in another kind of chunk.
		kind := string(head[4:8])
		if !slices.Contains([]string{"iTXt", "tEXt", "zTXt"}, kind) || string(head[8:]) != keyword+"\x00" {
			continue
		}
		chunk, _ := io.ReadAll(io.LimitReader(r, int64(min(skip, longestScenario))))
		if len(chunk) < max(skip, len(head)+8) || crc32.ChecksumIEEE(chunk[4:skip-4]) != binary.BigEndian.Uint32(chunk[skip-4:]) {
			return nil, errDamaged
		}
		return chunkText(kind, chunk[len(head):skip-4])
	}
}

// chunkText takes what follows a text chunk's keyword.
func chunkText(kind string, rest []byte) ([]byte, error) {
	switch kind {
	case "tEXt":
		return rest, nil
	case "zTXt":
		rest = rest[1:]
	default:
		compressed, fields := rest[0] != 0, bytes.SplitN(rest[2:], []byte{0}, 3)
		if rest = fields[len(fields)-1]; !compressed {
			return rest, nil
		}
	}
	inflated, err := zlib.NewReader(bytes.NewReader(rest))
	if err != nil {
		return nil, errDamaged
	}
	return io.ReadAll(io.LimitReader(inflated, longestScenario))
}

func scenarioInGIF(r *bufio.Reader) ([]byte, error) {
	// skip passes some bytes, of which one may say that a table of colours follows, and that table.
	skip := func(count, flagsAt int) {
		if head, err := r.Peek(count); err == nil && flagsAt >= 0 && head[flagsAt]&0x80 != 0 {
			count += 6 << (head[flagsAt] & 7)
		}
		_, _ = r.Discard(count) // the end of the file shows below
	}
	skip(13, 10)
	for {
		var text []byte
		switch head, _ := r.Peek(2); {
		case string(head) == "\x21\xfe":
			text = []byte{}
			fallthrough
		case len(head) == 2 && head[0] == 0x21:
			skip(2, -1)
		case len(head) == 2 && head[0] == 0x2c:
			skip(11, 9) // the table comes before the last of these bytes, which makes no difference
		case len(head) > 0 && head[0] == 0x3b:
			return nil, nil
		default:
			return nil, errDamaged
		}
		for length, err := r.ReadByte(); length != 0 || err != nil; length, err = r.ReadByte() {
			part, _ := r.Peek(int(length))
			if err != nil || len(text) > longestScenario {
				return nil, errDamaged
			}
			if text != nil {
				text = append(text, part...)
			}
			skip(len(part), -1)
		}
		if scenario, ok := bytes.CutPrefix(text, []byte(keyword+"\n")); ok {
			return scenario, nil
		}
	}
}
