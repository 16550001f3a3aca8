package arrayfile

import (
	"bytes"
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// writtenMAT has an array of each type and each number of axes.
func writtenMAT(t *testing.T) string {
	t.Helper()
	var file bytes.Buffer
	err := WriteMAT(&file, []Array{
		New("z", []complex64{1 + 2i, 3 - 4i, 5, 6i, 7, 8}, 2, 3),
		New("tiles", []float32{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}, 2, 3, 2),
		Stream("cells", 3, slices.Values([]int32{7, -8, 9})),
		Scalar("total", int64(1<<40)), New("none", []float64{}, 0, 3), New("φ-2", []float64{0.1}), New("ψ-2", []float64{0.2}),
	})
	path := filepath.Join(t.TempDir(), "a.mat")
	if err = cmp.Or(err, os.WriteFile(path, file.Bytes(), 0o600)); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAMATFileKeepsShapesAndIndexes(t *testing.T) {
	file, err := Open(writtenMAT(t))
	if err != nil {
		t.Fatal(err)
	}
	z, zErr := file.Variables[0].Read()
	tiles, tilesErr := file.Variables[1].Read()
	if err := cmp.Or(zErr, tilesErr); err != nil || !slices.Equal(file.Variables[1].Shape, []int{2, 3, 2}) || !slices.IsSorted(tiles.Re) ||
		!slices.Equal(z.Re, []float32{1, 3, 5, 0, 7, 8}) || !slices.Equal(z.Im, []float32{2, -4, 0, 6, 0, 0}) {
		t.Errorf("read %v and %v: %v", z, tiles, err)
	}
}

func TestSciPyAndOctaveLoadAMATFile(t *testing.T) {
	for name, c := range map[string]struct{ probe, command []string }{
		"SciPy": {[]string{"/usr/bin/python3", "-c", "import scipy"}, []string{"/usr/bin/python3", "-c", `import scipy.io
m = scipy.io.loadmat("a.mat")
print("%g %g %g %d %d %d %d %g" % (m["z"][0, 1].real, m["z"][0, 1].imag, m["tiles"][1, 2, 0], m["cells"][1, 0], m["total"][0, 0], *m["none"].shape, m["x__2_2"][0, 0]))`}},
		"Octave": {[]string{"octave-cli", "--version"}, []string{"octave-cli", "--norc", "--eval",
			`load a.mat; printf("%g %g %g %d %d %d %d %g\n", real(z(1, 2)), imag(z(1, 2)), tiles(2, 3, 1), cells(2, 1), total, size(none), x__2_2)`}},
	} {
		t.Run(name, func(t *testing.T) {
			if exec.Command(c.probe[0], c.probe[1:]...).Run() != nil {
				t.Skip("it is not installed")
			}
			load := exec.Command(c.command[0], c.command[1:]...)
			load.Dir = filepath.Dir(writtenMAT(t))
			if said, err := load.Output(); err != nil || strings.TrimSpace(string(said)) != "3 -4 10 -8 1099511627776 0 3 0.2" {
				t.Errorf("it says %q: %v", said, err)
			}
		})
	}
}
