package localpath

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func TestPathsOfEitherSystemAreRead(t *testing.T) {
	folder := `C:\scenarios`
	if runtime.GOOS != "windows" {
		folder = t.TempDir()
	}
	cases := map[string]string{
		"maps/a.npy": filepath.Join(folder, "maps", "a.npy"), `maps\a.npy`: filepath.Join(folder, "maps", "a.npy"), `..\a.npy`: filepath.Join(folder, "..", "a.npy"),
		`D:\maps\a.npy`: `D:\maps\a.npy`, `\\server\share\a.npy`: `\\server\share\a.npy`,
	}
	if runtime.GOOS == "windows" {
		here, _ := os.Getwd()
		cases["D:/maps/a.npy"], cases["/maps/a.npy"] = `D:\maps\a.npy`, filepath.VolumeName(here)+`\maps\a.npy`
	} else {
		odd := filepath.Join(folder, `odd\name.npy`)
		if err := os.WriteFile(odd, nil, 0o600); err != nil {
			t.Fatal(err)
		}
		cases[`odd\name.npy`], cases[odd], cases["/maps/a.npy"] = odd, odd, "/maps/a.npy"
	}
	for given, want := range cases {
		if got := Resolve(folder, given); got != want {
			t.Errorf("%s is read as %s, want %s", given, got, want)
		}
	}
}
