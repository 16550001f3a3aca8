package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"striate/app/internal/library"
	"striate/sim/arrayfile"
)

const animalSide = 64

// madeTrials is reflected light in the order trial, condition, frame, y, x, for 0°, 45°, 90° and 135°. Its second frame has the response.
func madeTrials(name string, period float64, trials int) arrayfile.Array {
	noise, z := rand.New(rand.NewPCG(3, uint64(period))), waves(animalSide, animalSide, period)
	var values []float64
	for layer := range trials * 4 * 2 {
		sin, cos := math.Sincos(float64(layer/2%4) * math.Pi / 2)
		for _, v := range z {
			values = append(values, 1000-float64(layer%2)*(cos*float64(real(v))+sin*float64(imag(v)))+noise.NormFloat64())
		}
	}
	return arrayfile.New(name, values, trials, 4, 2, animalSide, animalSide)
}

const trialFlags = " --axes trial,condition,frame,y,x --angles 0:45:135 --baseline 1:1 --response 2:2 --signal darkens"

type reported struct {
	File, Methods string
	Measures      map[string]float64
	Units         map[string]string
}

func reportsOf(t *testing.T, args string) (all []reported) {
	t.Helper()
	for line := range strings.Lines(succeed(t, "measure --json "+args)) {
		var r reported
		must(t, json.Unmarshal([]byte(line), &r))
		all = append(all, r)
	}
	return all
}

func TestTheFigureHasThePanelsThatAFileHasDataFor(t *testing.T) {
	skipIfShort(t)
	t.Chdir(t.TempDir())
	z := waves(animalSide, animalSide, 16)
	for args, want := range map[string]string{
		writeArrays(t, "trials.npz", madeTrials("v", 16, 3)) + trialFlags:                    "conditions orientation polar raw cutoff against_animals",
		writeArrays(t, "complex.npz", arrayfile.New("v", z, animalSide, animalSide)):         "raw orientation polar spectrum cutoff against_animals",
		writeArrays(t, "angles.npz", arrayfile.New("v", degrees(z), animalSide, animalSide)): "orientation raw cutoff against_animals",
	} {
		succeed(t, "measure --png f.png "+args)
		if drawn, err := library.Find("f.png"); err != nil || strings.Join(drawn.Views, " ") != want {
			t.Errorf("%s: %v, %v", args, drawn.Scenario, err)
		}
	}
	succeed(t, "measure trials.npz --pixel-size 50um --svg f.svg"+trialFlags)
	svg, err := io.ReadAll(read(t, "f.svg"))
	must(t, err)
	for _, text := range []string{"a", "f", "135°", "1 mm", "found again", "selectivity", "active cortex is dark", "tree shrew"} {
		if !strings.Contains(string(svg), ">"+text+"</text>") {
			t.Errorf("the SVG lacks the text %q", text)
		}
	}
}

func TestTheMethodsTellOfTheStepsTakenAndNoOthers(t *testing.T) {
	t.Chdir(t.TempDir())
	roi := slices.Repeat([]float64{1}, animalSide*animalSide)
	clear(roi[:8*animalSide])
	writeArrays(t, "trials.npz", madeTrials("v", 16, 3), arrayfile.New("roi", roi, animalSide, animalSide))
	writeArrays(t, "angles.npz", arrayfile.New("v", degrees(waves(animalSide, animalSide, 16)), animalSide, animalSide))
	for _, c := range []struct{ args, has, lacks string }{
		{
			"trials.npz --divide cocktail --pixel-size 50um --band 0.3:1.5" + trialFlags,
			`NumPy .npz|Striate 1.2.3|was frame 2, divided by frame 1 as its baseline|4 stimulus conditions|0°, 45°, 90° and 135°|3 trials each|cocktail|darken|50 µm|mask "roi"|88%|` +
				`from 0.3 to 1.5 mm|by hand|Kaschube et al., "Universality|resampling the trials|999 shuffles`,
			"plateau|brighten|cropped|motion",
		},
		{"trials.npz --mask none --crop 0,0,60,50 --angles-of motion" + trialFlags, "cropped to 60 × 50|directions of motion|unknown size|plateau", "mask|cocktail|by hand|µm"},
		{"angles.npz --band none --pixel-size 40x50um", "z = exp(2iθ)|40 µm wide and 50 µm high|No spatial filter|synthetic maps", "trial|condition|Fermi|shuffle"},
	} {
		methods := reportsOf(t, c.args)[0].Methods
		for _, phrase := range strings.Split(c.has+"|"+c.lacks, "|") {
			if wanted := slices.Contains(strings.Split(c.has, "|"), phrase); strings.Contains(methods, phrase) != wanted {
				t.Errorf("%s: %q is wanted: %v, in\n%s", c.args, phrase, wanted, methods)
			}
		}
	}
	for args, want := range map[string]int{"": 1, "--methods=false": 0, "angles.npz": 0, "angles.npz --methods": 2} {
		if got := strings.Count(succeed(t, "measure angles.npz "+args), "\nMethods\n"); got != want {
			t.Errorf("%q prints %d paragraphs", args, got)
		}
	}
}

func TestAScenarioMeasuresAsItsFlagsDo(t *testing.T) {
	skipIfShort(t)
	t.Chdir(t.TempDir())
	must(t, os.Mkdir("animals", 0o700))
	// Each animal has its own name of the array, size of a pixel and number of trials.
	writeArrays(t, "animals/f2.npz", madeTrials("first", 16, 3), arrayfile.Scalar("um_per_pixel", 50.0))
	writeArrays(t, "animals/f10.npz", madeTrials("second", 14, 1), arrayfile.Scalar("um_per_pixel", 60.0))
	const flags = trialFlags + " --divide cocktail --band 0.3:1.5"
	succeed(t, "measure animals/f2.npz --view polar,cutoff --png animals/found.png"+flags)
	succeed(t, "measure animals/f2.npz --pixel-size 45um --png chosen.png"+flags)
	writeFile(t, "found.toml", []byte(succeed(t, "show animals/found.png --toml")))
	succeed(t, "run chosen.png --event at=0,set={low=0.35} --save moved.striate")
	const both = "animals/f2.npz animals/f10.npz"
	for saved, typed := range map[string]string{
		"animals --scenario animals/found.png":                          both + flags,
		"animals --scenario found.toml":                                 both + flags,
		"animals --scenario chosen.png":                                 both + flags + " --pixel-size 45um",
		"animals --scenario moved.striate":                              both + flags + " --pixel-size 45um --band 0.35:1.5",
		"animals --scenario chosen.png --pixel-size 55um --divide none": both + flags + " --pixel-size 55um --divide none",
		"animals --scenario found.toml --band auto":                     both + flags + " --band auto",
		"--scenario found.toml":                                         "animals/f2.npz" + flags,
	} {
		got, want := reportsOf(t, saved), reportsOf(t, typed)
		got[0].File = want[0].File // a scenario has its own file's whole path
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives\n%v\nand not\n%v", saved, got, want)
		}
	}
	succeed(t, "measure animals/f10.npz --scenario found.toml --png again.png")
	if drawn, err := library.Find("again.png"); err != nil || !slices.Equal(drawn.Views, []string{"polar", "cutoff"}) {
		t.Errorf("the scenario's views are lost: %v, %v", drawn.Scenario, err)
	}
	for args, words := range map[string]string{
		"animals --scenario landau":                       "of the model landau",
		"animals --scenario animals/absent.toml":          "cannot read",
		"--scenario noisy-recording":                      "names no file",
		"animals --scenario found.toml --pixel-size none": "band is 0.3mm:1.5mm",
		"animals --scenario chosen.png --csv chosen.png":  "both name",
	} {
		if r := execute(t.Context(), "measure "+args); r.status == exitOK || !strings.Contains(r.stderr, words) {
			t.Errorf("%s: %+v", args, r)
		}
	}
	must(t, os.Remove("animals/f2.npz"))
	if r := execute(t.Context(), "measure animals --scenario found.toml --var second"); r.status != exitOK || !strings.Contains(r.stderr, "is missing") {
		t.Errorf("with its own file gone: %+v", r)
	}
}

func TestJoinedFoldersAreAnimalsUnlessOnlyTogetherTheyGiveAMap(t *testing.T) {
	t.Chdir(t.TempDir())
	for animal, period := range map[string]float64{"a": 16, "b": 12} {
		for k := range 4 {
			var picture []float64
			for _, angle := range degrees(waves(animalSide, animalSide, period)) {
				picture = append(picture, math.Cos((angle-45*float64(k))*math.Pi/90))
			}
			for _, folder := range []string{"all/" + animal, fmt.Sprint(animal, k)} {
				must(t, os.MkdirAll(folder, 0o700))
				writeArrays(t, fmt.Sprintf("%s/%d.npz", folder, k), arrayfile.New("v", picture, animalSide, animalSide))
			}
		}
	}
	const flags = " --join --angles 0:45:135"
	succeed(t, "measure all/a --png a.png"+flags)
	a, b := filepath.Join("all", "a"), filepath.Join("all", "b")
	want := append(reportsOf(t, a+flags), reportsOf(t, b+flags)...)
	for _, args := range []string{a + " " + b + flags, "all" + flags, "all --scenario a.png"} {
		if got := reportsOf(t, args); !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives %v", args, got)
		}
	}
	if got := reportsOf(t, "a0 a1 a2 a3"+flags); len(got) != 1 || !reflect.DeepEqual(got[0].Measures, want[0].Measures) {
		t.Errorf("a folder for each condition gives %v", got)
	}
}
