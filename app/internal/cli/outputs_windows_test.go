package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/sys/windows"
)

// openAsExcel holds a file as Excel does, which lets others only read it.
func openAsExcel(t *testing.T, path string) {
	t.Helper()
	handle, err := windows.CreateFile(windows.StringToUTF16Ptr(path), windows.GENERIC_READ|windows.GENERIC_WRITE, windows.FILE_SHARE_READ, nil, windows.OPEN_EXISTING, 0, 0)
	must(t, err)
	t.Cleanup(func() { must(t, windows.CloseHandle(handle)) })
}

func TestATableThatIsOpenInExcel(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "a.csv", []byte("earlier"))
	r := duringRun(t, "--csv a.csv --png a.png", func() { openAsExcel(t, "a.csv") })
	if r.status != exitFailed || !strings.Contains(r.stderr, "open in another program") || !strings.Contains(r.stderr, "is in a-rescued.csv") ||
		!strings.HasPrefix(textOf(t, "a-rescued.csv"), "time,") || textOf(t, "a.png") == "" {
		t.Errorf("when it is opened during the run: %+v", r)
	}
	if r := execute(t.Context(), "run ocular-bands --until 1e9 --csv a.csv"); r.status != exitUsage || !strings.Contains(r.stderr, "open in another program") {
		t.Errorf("when it is open before the run: %+v", r)
	}
}

func TestNamesAsWindowsReadsThem(t *testing.T) {
	t.Chdir(t.TempDir())
	writeMap(t, "Map.NPZ")
	for args, want := range map[string]string{
		"run ocular-bands --csv x.csv --data X.CSV": "both name", "measure Map.NPZ --data map.npz": "both name",
		"run ocular-bands --png 12:30.png": "on Windows a name", "run ocular-bands --png why?.png": "on Windows a name",
	} {
		if r := execute(t.Context(), args); r.status != exitUsage || !strings.Contains(r.stderr, want) {
			t.Errorf("%s: %+v, want %q", args, r, want)
		}
	}
	here, err := os.Getwd()
	must(t, err)
	succeed(t, "measure "+filepath.Join(here, "*.npz")+" --csv NUL --pinwheels nul")
}

func TestAScenarioFromWindowsNamesItsFilesAsAnySystemDoes(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll(`animals\ferret`, 0o777))
	writeMap(t, `animals\ferret\a.npz`)
	absolute, err := filepath.Abs(`animals\ferret\a.npz`)
	must(t, err)
	for _, path := range []string{absolute, filepath.ToSlash(absolute), `animals\ferret\a.npz`, "animals/ferret/a.npz"} {
		writeFile(t, "a.toml", []byte("model = 'imaged'\r\n[params]\r\nfile = '"+path+"'\r\n"))
		if succeed(t, "run a.toml --png a.png"); !strings.Contains(textOf(t, "a.png"), `file = "animals/ferret/a.npz"`) {
			t.Errorf("from %s, the picture's scenario does not have the path with slashes", path)
		}
	}
}

func TestADroppedFileOpensTheWindow(t *testing.T) {
	path := writeFile(t, filepath.Join(t.TempDir(), "dropped.toml"), []byte(smallScenario))
	if said := succeed(t, path); said != "window on dropped" {
		t.Error(said)
	}
}

func TestJSONSurvivesAnyCodePage(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "a.toml", []byte("title = 'Λ² 🧠'\n"+smallScenario))
	var shown struct{ Title string }
	said := succeed(t, "show a.toml --json")
	if must(t, json.Unmarshal([]byte(said), &shown)); shown.Title != "Λ² 🧠" || utf8.RuneCountInString(said) != len(said) {
		t.Errorf("%.80s is read as %q", said, shown.Title)
	}
}
