// Package readertest has the checks that the tests of the mat, hdf5 and numpy packages share.
// The script in its testdata writes their files, and the tables of what SciPy, h5py and NumPy read from them.
package readertest

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"striate/sim/arrayfile/internal/content"
)

const sharedData = "../../../../../shared/data"

// A Reader is the package under test.
type Reader struct {
	Read       func(io.ReaderAt, int64) (*content.File, error)
	Recognises func([]byte) bool
}

// Load reads a file in testdata.
func Load(tb testing.TB, name string) []byte {
	tb.Helper()
	raw, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		tb.Fatal(err)
	}
	return raw
}

// table groups the lines of a file by their first column.
func table(tb testing.TB, name string) map[string][]string {
	tb.Helper()
	rows := map[string][]string{}
	for line := range strings.Lines(string(Load(tb, name))) {
		file, rest, _ := strings.Cut(strings.TrimSpace(line), "\t")
		rows[file] = append(rows[file], rest)
	}
	return rows
}

func (r Reader) try(raw []byte) (*content.File, error) {
	return r.Read(bytes.NewReader(raw), int64(len(raw)))
}

// Open lists a file that should be sound.
func (r Reader) Open(t *testing.T, raw []byte) *content.File {
	t.Helper()
	if !r.Recognises(raw[:min(len(raw), 1024)]) {
		t.Error("the file is not recognised")
	}
	file, err := r.try(raw)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// describe gives the lines that the script writes for a file.
func describe(t *testing.T, file *content.File) []string {
	t.Helper()
	var lines []string
	for _, v := range file.Variables {
		values, err := v.Read()
		if _, tooLarge := content.Elements(v.Shape...); tooLarge != nil && err != nil {
			continue
		}
		if err != nil {
			t.Fatalf("%s: %v", v.Name, err)
		}
		checkScan(t, v, values.Re)
		var raw []byte
		for _, x := range slices.Concat(values.Re, values.Im) {
			bits := math.Float32bits(x)
			if math.IsNaN(float64(x)) {
				bits = 0x7fc00000
			}
			raw = binary.LittleEndian.AppendUint32(raw, bits)
		}
		lines = append(lines, fmt.Sprintf("%s\t%v\t%s\t%08x", v.Name, v.Shape, v.Type, crc32.ChecksumIEEE(raw)))
	}
	slices.Sort(lines)
	return lines
}

// checkScan holds a scan to what reading the whole array gave. Every value must come once.
func checkScan(t *testing.T, v content.Variable, want []float32) {
	t.Helper()
	if v.Scan == nil {
		return
	}
	seen, wrong := make([]bool, len(want)), 0
	err := v.Scan(func(values []float32, at, stride int) {
		for k, x := range values {
			i := at + k*stride
			if bothNaN := math.IsNaN(float64(x)) && math.IsNaN(float64(want[i])); seen[i] || x != want[i] && !bothNaN {
				wrong++
			}
			seen[i] = true
		}
	})
	if err != nil || wrong > 0 || slices.Contains(seen, false) {
		t.Errorf("scanning %s gave %d wrong values, left some out (%t), and the error %v", v.Name, wrong, slices.Contains(seen, false), err)
	}
}

// MatchesPython checks every array of every file in testdata.
func (r Reader) MatchesPython(t *testing.T) {
	t.Helper()
	for name, want := range table(t, "expected.tsv") {
		t.Run(name, func(t *testing.T) {
			file := r.Open(t, Load(t, name))
			if got := describe(t, file); !slices.Equal(got, want) {
				t.Errorf("got\n%s\nwant\n%s\nskipped %q", strings.Join(got, "\n"), strings.Join(want, "\n"), file.Skipped)
			}
		})
	}
}

// MatchesPythonOnShared checks every array of the package's files in the shared data.
func (r Reader) MatchesPythonOnShared(t *testing.T) {
	t.Helper()
	if _, err := os.Stat(sharedData); err != nil {
		t.Skip("other people's files are kept in ../shared beside the project's root, which is absent")
	}
	for name, want := range table(t, "shared.tsv") {
		t.Run(name, func(t *testing.T) {
			raw, err := os.ReadFile(filepath.Join(sharedData, name))
			if err != nil {
				t.Fatal(err)
			}
			file := r.Open(t, raw)
			lines := describe(t, file)
			text := strings.Join(lines, "\n")
			t.Logf("%s\n%s\nskipped %q", file.Format, text, file.Skipped)
			if got := fmt.Sprintf("%d\t%08x", len(lines), crc32.ChecksumIEEE([]byte(text))); got != want[0] {
				t.Errorf("the count and checksum of the arrays are %s, want %s", got, want[0])
			}
		})
	}
}

// Skips checks that a file is listed, and that each phrase is in a note on what was passed over.
func (r Reader) Skips(t *testing.T, raw []byte, phrases ...string) {
	t.Helper()
	notes := strings.Join(r.Open(t, raw).Skipped, "\n")
	for _, phrase := range phrases {
		if !strings.Contains(notes, phrase) {
			t.Errorf("%q is not in the notes:\n%.2000s", phrase, notes)
		}
	}
}

// CannotRead checks that a file is listed, and that exactly the named things in it are unreadable.
func (r Reader) CannotRead(t *testing.T, raw []byte, names ...string) {
	t.Helper()
	file := r.Open(t, raw)
	var got []string
	for _, phrase := range file.Unreadable {
		name, _, _ := strings.Cut(phrase, ": ")
		got = append(got, name)
		if !slices.Contains(file.Skipped, phrase) {
			t.Errorf("%q is not among the things skipped", phrase)
		}
	}
	if !slices.Equal(got, names) {
		t.Errorf("the unreadable things are %q, want %q", file.Unreadable, names)
	}
}

// Refuses checks that listing a file fails with a phrase, and allocates little.
func (r Reader) Refuses(t *testing.T, raw []byte, phrase string) {
	t.Helper()
	var err error
	spent := allocated(func() { _, err = r.try(raw) })
	if err == nil || !strings.Contains(err.Error(), phrase) || spent > 1<<20 {
		t.Errorf("a file of %d bytes gave %v after allocating %d bytes, want %q", len(raw), err, spent, phrase)
	}
}

// FailsToRead checks that a file is listed, and that reading one of its variables fails with a phrase.
func (r Reader) FailsToRead(t *testing.T, raw []byte, phrase string) {
	t.Helper()
	for _, v := range r.Open(t, raw).Variables {
		if _, err := v.Read(); err != nil && strings.Contains(err.Error(), phrase) {
			return
		}
	}
	t.Errorf("no variable fails with %q", phrase)
}

// RefusesTruncation cuts each file in testdata short.
func (r Reader) RefusesTruncation(t *testing.T) {
	t.Helper()
	for name := range table(t, "expected.tsv") {
		raw := Load(t, name)
		for _, size := range []int{0, 9, len(raw)/2 | 1, len(raw) - 1} {
			r.Refuses(t, raw[:size], "truncated")
		}
	}
}

// IsThrifty checks that a file of one large real array is listed in little memory, and read in little more than its values.
func (r Reader) IsThrifty(t *testing.T, raw []byte) {
	t.Helper()
	const slack = 1 << 20
	var file *content.File
	if spent := allocated(func() { file = r.Open(t, raw) }); spent > slack {
		t.Errorf("listing allocated %d bytes", spent)
	}
	var values content.Values
	var err error
	spent := allocated(func() { values, err = file.Variables[0].Read() })
	if err != nil || spent > 4*len(values.Re)+slack {
		t.Errorf("reading %d values allocated %d bytes and gave the error %v", len(values.Re), spent, err)
	}
}

func allocated(work func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

// Fuzz checks that whatever is listed keeps the promises of package content. The seeds are files in testdata.
func (r Reader) Fuzz(f *testing.F, seeds ...string) {
	f.Helper()
	for _, name := range seeds {
		f.Add(Load(f, name))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		r.Recognises(raw[:min(len(raw), 1024)])
		file, err := r.try(raw)
		if err != nil {
			return
		}
		for _, v := range file.Variables {
			count, tooLarge := content.Elements(v.Shape...)
			if count > 1<<16 {
				continue // sparse and unwritten arrays may rightly be large, but are slow
			}
			values, err := v.Read()
			if err != nil {
				continue
			}
			if v.Scan != nil {
				_ = v.Scan(func([]float32, int, int) {}) // it must not panic, whatever it makes of damage
			}
			isComplex := strings.HasPrefix(v.Type, "complex")
			if tooLarge != nil || len(values.Re) != count || isComplex != (values.Im != nil) || isComplex && len(values.Im) != count {
				t.Errorf("%s, a %s of shape %v, has %d and %d values", v.Name, v.Type, v.Shape, len(values.Re), len(values.Im))
			}
		}
	})
}
