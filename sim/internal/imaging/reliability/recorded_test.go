package reliability

import (
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/lucasb-eyer/go-colorful"

	"striate/sim/arrayfile"
	"striate/sim/measure"
)

// readShared reads an array of a file that is kept outside the repository, or its first if the name is empty.
func readShared(t *testing.T, path, name string) (shape []int, values arrayfile.Values) {
	t.Helper()
	path = filepath.Join("../../../../../shared", path)
	if _, err := os.Stat(path); err != nil {
		t.Skip("the shared files are absent")
	}
	file, err := arrayfile.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	i := slices.IndexFunc(file.Variables, func(v arrayfile.Variable) bool { return name == "" || v.Name == name })
	if i < 0 {
		t.Fatalf("%s has no array %s", path, name)
	}
	if values, err = file.Variables[i].Read(); err != nil {
		t.Fatal(err)
	}
	return file.Variables[i].Shape, values
}

// maskedMap leaves out the sites whose values are not finite.
func maskedMap(shape []int, value func(site int) complex128) (measure.Grid, []complex64) {
	g := measure.Grid{Cols: shape[1], Rows: shape[0], Spacing: 1}
	z, inside := make([]complex64, g.Sites()), make([]bool, g.Sites())
	for i := range z {
		if v := value(i); !cmplx.IsNaN(v) && !cmplx.IsInf(v) {
			z[i], inside[i] = complex64(v), true
		}
	}
	g.Mask = measure.NewMask(inside)
	return g, z
}

type mapReader func(*testing.T) (measure.Grid, []complex64)

// plainMap reads complex values, or angles in radians or degrees.
func plainMap(path, name string) mapReader {
	return func(t *testing.T) (measure.Grid, []complex64) {
		shape, v := readShared(t, path, name)
		perUnit := 2.0
		if slices.ContainsFunc(v.Re, func(angle float32) bool { return angle > 90 && angle <= 180 }) {
			perUnit = math.Pi / 90
		}
		return maskedMap(shape, func(i int) complex128 {
			if v.Im != nil {
				return complex128(complex(v.Re[i], v.Im[i]))
			}
			return cmplx.Rect(1, perUnit*float64(v.Re[i]))
		})
	}
}

func whitneyStack(t *testing.T) (measure.Grid, []complex64) {
	const path = "data/maps/ferret_whitney_stack.mat"
	shape, stack := readShared(t, path, "scms")
	_, mask := readShared(t, path, "mask")
	g, z := maskedMap(shape, func(i int) (sum complex128) {
		if mask.Re[i] == 0 {
			return cmplx.NaN()
		}
		for k, response := range stack.Re[8*i:][:8] {
			sum += cmplx.Rect(float64(response), math.Pi/2*float64(k))
		}
		return sum
	})
	g.Spacing = 0.02614
	return g, z
}

func stevensPicture(t *testing.T) (measure.Grid, []complex64) {
	shape, v := readShared(t, "data/maps/stevens2013_L_125pw.png", "")
	return maskedMap(shape, func(i int) complex128 {
		rgb := v.Re[shape[2]*i:]
		hue, _, _ := colorful.Color{R: float64(rgb[0]), G: float64(rgb[1]), B: float64(rgb[2])}.Hsv()
		return cmplx.Rect(1, hue*math.Pi/180)
	})
}

// The ranges are those of an independent implementation, of the paper, or of the field from which a file was made.
func TestSharedMaps(t *testing.T) {
	anything := Interval{0, math.Inf(1)}
	for _, c := range []struct {
		name                               string
		read                               mapReader
		pinwheels, wavelet, waveletDensity Interval
	}{
		{"whitney", whitneyStack, Interval{32, 41}, Interval{0.80, 0.93}, Interval{2.7, 3.6}},
		{"smith", plainMap("data/maps/ferret_smith2018_infmask.mat", "OP_MAP"), Interval{47, 59}, Interval{46, 57}, anything},
		{"stevens", stevensPicture, Interval{120, 130}, anything, anything},
		{"complex", plainMap("cases/imaging/clean_complex.npy", ""), Interval{68, 86}, Interval{14.7, 17.3}, anything},
		{"degrees", plainMap("cases/imaging/clean_degrees.npy", ""), Interval{68, 86}, Interval{14.7, 17.3}, anything},
		{"window", plainMap("cases/imaging/clean_nan_window.npy", ""), Interval{33, 43}, Interval{14.7, 17.3}, anything},
		{"bias", plainMap("cases/imaging/slow_bias.npy", ""), Interval{68, 86}, Interval{14.7, 17.3}, anything},
	} {
		t.Run(c.name, func(t *testing.T) {
			g, z := c.read(t)
			p := FindPattern(g, z, g.Spacing != 1)
			b, curve, _ := DefaultBand(g, z, p)
			e := measureWith(g, z, b)
			if p.Verdict != IsMap || !curve.OnPlateau(e.Pinwheels) || SpacingsDisagree(p, e) {
				t.Errorf("there is doubt: %+v, %+v, %+v", p, curve, e)
			}
			for k, want := range (Intervals{c.pinwheels, anything, c.wavelet, anything, c.waveletDensity}).list() {
				if got := e.list()[k]; !(want.Low <= got && got <= want.High) {
					t.Errorf("%s is %g, outside %v", measureNames[k], got, want)
				}
			}
			checkIntervals(t, e, MeasureIntervals(g, z, p, e, nil))
		})
	}
}

func TestSharedArraysThatAreNoMaps(t *testing.T) {
	for name, want := range map[string]Verdict{"salt_and_pepper.npy": Noise, "one_period_wide.npy": TooSmall} {
		g, z := plainMap("cases/imaging/"+name, "")(t)
		if p := FindPattern(g, z, false); p.Verdict != want {
			t.Errorf("%s: got %+v, want %v", name, p, want)
		}
	}
}
