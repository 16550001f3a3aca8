package safefile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// holds checks a folder's files, given as "name=content" in order.
func holds(t *testing.T, folder, want string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	must(t, err)
	var files []string
	for _, e := range entries {
		content, _ := os.ReadFile(filepath.Join(folder, e.Name())) // a folder counts as empty
		files = append(files, e.Name()+"="+string(content))
	}
	if got := strings.Join(files, " "); got != want {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}

func TestFailedWriteLeavesTheEarlierFile(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "a")
	must(t, Write(path, text("old")))
	full := errors.New("no space left")
	if err := Write(path, func(w io.Writer) error { return errors.Join(text("half")(w), full) }); !errors.Is(err, full) {
		t.Errorf("got %v", err)
	}
	holds(t, folder, "a=old")
	must(t, Write(path, text("new")))
	holds(t, folder, "a=new")
}

func TestDiscardedBatchLeavesNothing(t *testing.T) {
	folder := t.TempDir()
	var b Batch
	must(t, b.Folder(filepath.Join(folder, "new", "deeper")))
	b.Add(filepath.Join(folder, "new", "deeper", "a"), text("a"))
	b.Add(filepath.Join(folder, "b"), text("b"))
	b.Discard()
	if b.Commit() == nil || b.Add(filepath.Join(folder, "c"), text("c")) {
		t.Error("a discarded batch went on")
	}
	holds(t, folder, "")
}

func TestLinkStaysALink(t *testing.T) {
	folder := t.TempDir()
	must(t, Write(filepath.Join(folder, "a"), text("old")))
	if err := os.Symlink("a", filepath.Join(folder, "link")); err != nil || !exists(filepath.Join(folder, "link")) { // Wine only claims to make one
		t.Skip("no links here:", err)
	}
	must(t, Write(filepath.Join(folder, "link"), text("new")))
	holds(t, folder, "a=new link=new")
}

func TestCheckNamesTheCauseAndChangesNothing(t *testing.T) {
	folder := t.TempDir()
	must(t, os.WriteFile(filepath.Join(folder, "locked"), []byte("kept"), 0o400))
	for name, cause := range map[string]string{"": "names a folder", "absent/a": "does not exist", "locked": "read-only"} {
		if err := Check(filepath.Join(folder, name)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q gave %v, want %q", name, err, cause)
		}
	}
	must(t, Check(filepath.Join(folder, "free")))
	holds(t, folder, "locked=kept")
}
