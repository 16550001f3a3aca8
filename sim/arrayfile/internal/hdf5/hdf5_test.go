package hdf5

import (
	"bytes"
	"testing"

	"striate/sim/arrayfile/internal/readertest"
)

var reader = readertest.Reader{Read: Read, Recognises: Recognises}

func TestValuesMatchPython(t *testing.T) {
	reader.MatchesPython(t)
}

func TestTruncatedFilesAreRefused(t *testing.T) {
	reader.RefusesTruncation(t)
}

func TestOtherFeaturesAreNamed(t *testing.T) {
	for name, phrases := range map[string][]string{
		"types.h5":  {"text: it is text", "table: it uses a compound type", "wave@unit: it is text", "wave@corner"},
		"chunks.h5": {"lzf: it uses the LZF filter"},
		"links.h5":  {"v1/up: it links back", "loop: it is a soft link", "lost: it is a soft link"},
		"latest.h5": {"dense link storage", "an external link", "fixed-array chunk index"},
	} {
		reader.Skips(t, readertest.Load(t, name), phrases...)
	}
}

func TestOversizedDatasetIsListedBesideGoodOnes(t *testing.T) {
	reader.FailsToRead(t, readertest.Load(t, "oversized.h5"), "more than the limit")
}

func TestDamageFailsTheChecksum(t *testing.T) {
	raw := readertest.Load(t, "chunks.h5")
	const zlibHeader = "\x78\x5e"
	raw[bytes.Index(raw, []byte(zlibHeader))+5]++
	reader.FailsToRead(t, raw, "Fletcher-32")
}

func FuzzHDF5(f *testing.F) {
	reader.Fuzz(f, "types.h5", "chunks.h5", "links.h5", "latest.h5", "oversized.h5")
}
