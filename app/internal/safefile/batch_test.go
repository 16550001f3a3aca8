package safefile

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func says(t *testing.T, err error, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if err == nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("got %v, want %q", err, phrase)
		}
	}
}

func TestOneFailureCostsNoOtherFile(t *testing.T) {
	t.Chdir(t.TempDir())
	var b Batch
	b.Add("a", text("first"))
	b.Add("b", func(io.Writer) error { panic("a fault") })
	half, err := b.Create("c")
	must(t, err)
	b.Abandon(half, io.ErrUnexpectedEOF)
	b.Add("d", text("last"))
	says(t, b.Commit(), "cannot write b: an internal error", "cannot write c", "written as asked: a, d")
	holds(t, ".", "a=first d=last")
}

func TestAResultWhosePlaceIsLostIsKeptElsewhere(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, Write("a-rescued.csv", text("earlier")))
	var b Batch
	b.Add(filepath.Join("gone", "a.csv"), text("one"))
	b.Add(filepath.Join("gone too", "a.csv"), text("two"))
	b.Add("b.csv", text("three"))
	must(t, os.Mkdir("b.csv", 0o777))
	says(t, b.Commit(), "does not exist", "Its content is in a-rescued-2.csv", "Its content is in b-rescued.csv")
	holds(t, ".", "a-rescued-2.csv=one a-rescued-3.csv=two a-rescued.csv=earlier b-rescued.csv=three b.csv=")
}

func TestNamesAreTheSameIfTheFileSystemSaysSo(t *testing.T) {
	t.Chdir(t.TempDir())
	before := Same("x.csv", "X.CSV")
	must(t, Write("x.csv", text("")))
	if _, err := os.Stat("X.CSV"); before != (err == nil) || Same("x.csv", "X.CSV") != (err == nil) {
		t.Errorf("they count as the same: %v, and the other name gives %v", before, err)
	}
	if !Same("y.csv", filepath.Join("sub", "..", "y.csv")) || Same("x.csv", "y.csv") {
		t.Error("spellings are mistaken")
	}
	holds(t, ".", "x.csv=")
}
