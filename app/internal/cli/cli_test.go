package cli

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"image"
	"image/gif"
	_ "image/png"
	"maps"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"striate/app/internal/library"
)

type result struct {
	status         int
	stdout, stderr string
}

func execute(ctx context.Context, line string) result {
	var stdout, stderr bytes.Buffer
	p := Program{Version: "1.2.3", Stdout: &stdout, Stderr: &stderr}
	p.OpenWindow = func(_ context.Context, s library.Entry, _ string) error { return p.print("window on " + s.Name) }
	status := p.Execute(ctx, strings.Fields(line))
	return result{status, stdout.String(), stderr.String()}
}

func succeed(t *testing.T, line string) string {
	t.Helper()
	r := execute(t.Context(), line)
	if r.status != exitOK {
		t.Fatalf("striate %s: %+v", line, r)
	}
	return r.stdout
}

// skipIfShort leaves a slow test out of the run under Wine.
func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("quicker tests take the same ways through the operating system")
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) *bytes.Reader {
	t.Helper()
	file, err := os.ReadFile(path)
	must(t, err)
	return bytes.NewReader(file)
}

func files(t *testing.T) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(".")
	must(t, err)
	for _, e := range entries {
		names = append(names, e.Name())
	}
	return names
}

// A printed is what run --json prints, as a script would read it.
type printed struct {
	Model    string
	Seed     int
	Time     float64
	Steps    int
	Params   map[string]json.RawMessage
	Measures map[string]json.RawMessage
	Units    map[string]string
	Timing   map[string]float64
}

func runJSON(t *testing.T, args string) (p printed) {
	t.Helper()
	must(t, json.Unmarshal([]byte(succeed(t, "run --json "+args)), &p))
	return p
}

func TestCommandsPrint(t *testing.T) {
	for line, want := range map[string]string{
		"":                      "window on growing-up",
		"open Rainbows":         "window on rainbows",
		"--version":             "striate 1.2.3\n",
		"run --help":            "Examples:",
		"list":                  "one-eye-closed",
		"list --json":           `"presets":[{"name":"growing-up"`,
		"show deprivation-late": "bias = 1.5",
		"show cortex":           "gE",
		"verify domain-wall":    "1 passed, 0 failed",
	} {
		if got := succeed(t, line); !strings.Contains(got, want) {
			t.Errorf("striate %s printed %q, want %q in it", line, got, want)
		}
	}
}

func TestRunJSON(t *testing.T) {
	p := runJSON(t, "landau --set SIZE=24 --set boundary=open --seed 5 --until 1")
	if p.Model != "landau" || p.Seed != 5 || p.Time != 1 || p.Steps != 40 || string(p.Params["size"]) != "24" ||
		string(p.Params["boundary"]) != `"open"` || p.Units["od_period"] != "sites" {
		t.Errorf("got %+v", p)
	}
	for _, key := range []string{"step_seconds", "setup_seconds"} {
		// The clock of Windows may not tick during so short a run.
		if seconds, ok := p.Timing[key]; !ok || seconds < 0 || seconds == 0 && runtime.GOOS != "windows" {
			t.Errorf("the timing is %v", p.Timing)
		}
	}
	if got := string(runJSON(t, "cortex --set size=4 --until 0").Measures["cv"]); got != "null" {
		t.Errorf("an undefined measure is %q", got)
	}
}

func TestShownTOMLRepeatsTheRun(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("mine.toml", []byte(succeed(t, "show deprivation-late --toml")), 0o600))
	same := func(a, b json.RawMessage) bool { return bytes.Equal(a, b) }
	preset, file := runJSON(t, "deprivation-late --set size=32"), runJSON(t, "mine.toml --set size=32 --csv m.csv")
	if !maps.EqualFunc(preset.Measures, file.Measures, same) || string(file.Params["bias"]) != "1.5" {
		t.Errorf("the preset gave %s and its file %s", preset.Measures, file.Measures)
	}
}

func TestRunWritesEveryOutput(t *testing.T) {
	t.Chdir(t.TempDir())
	r := execute(t.Context(), "run cortex --set size=6 --until 50 --view rate --png a.png --gif a.gif --frames f --data a.npz --csv a.csv")
	if r.status != exitOK || !strings.Contains(r.stderr, "spikes are kept") || !slices.Equal(files(t), []string{"a.csv", "a.gif", "a.npz", "a.png", "f"}) {
		t.Fatalf("%+v left %v", r, files(t))
	}
	for _, path := range []string{"a.png", "f/frame-0000.png", "f/frame-0020.png"} {
		_, _, err := image.Decode(read(t, path))
		must(t, err)
	}
	animation, err := gif.DecodeAll(read(t, "a.gif"))
	if err != nil || len(animation.Image) != fewestFrames+1 {
		t.Errorf("the GIF is wrong: %v", err)
	}
	rows, err := csv.NewReader(read(t, "a.csv")).ReadAll()
	if err != nil || rows[0][0] != "time" || !slices.Contains(rows[0], "rate_e") || rows[len(rows)-1][0] != "50" {
		t.Errorf("the CSV is wrong: %v", err)
	}
	archive, err := zip.NewReader(read(t, "a.npz"), read(t, "a.npz").Size())
	must(t, err)
	for _, name := range []string{"orientation", "orientation_x", "ocular_dominance", "ocular_dominance_y", "rate", "rate_x", "spike_times", "spike_cells", "kernel"} {
		if !slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == name+".npy" }) {
			t.Errorf("the archive has no array %s", name)
		}
	}
}

func TestBadUsageNamesTheCauseAndWritesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, want := range map[string]string{
		"rn":                                      `"run"`,
		"rainbows":                                "striate open rainbows",
		"run":                                     "needs a scenario",
		"run rainbow":                             `"rainbows"`,
		"run absent.toml":                         "cannot read absent.toml",
		"run landau --pgn a.png":                  `"--png"`,
		"run landau --set gama=1":                 `"gamma"`,
		"run landau --set gamma=7":                "-0.4 to 2",
		"run landau --set gamma":                  "NAME=VALUE",
		"run landau --until -1":                   "not a time",
		"run landau --until soon":                 "takes a number",
		"run landau --threads -1":                 "out of range",
		"run landau --view rasta --png a.png":     "not a view",
		"run landau --set size=1e6":               "needs about",
		"run landau --gif a.gif --png no/a.png":   "does not exist",
		"run landau --frames f --png a --csv ./a": "both name",
		"verify rainbows nonsense":                "nonsense",
	} {
		if r := execute(t.Context(), line); r.status != exitUsage || r.stdout != "" || !strings.Contains(r.stderr, want) || files(t) != nil {
			t.Errorf("striate %s: %+v and the files %v, want %q", line, r, files(t), want)
		}
	}
}

func TestBlowUpFailsWithTheLastGoodState(t *testing.T) {
	t.Chdir(t.TempDir())
	r := execute(t.Context(), "run ocular-bands --set size=40 --set substep=off --set dt=1 --png last.png --json")
	if r.status != exitFailed || !strings.Contains(r.stderr, "use dt = ") || !json.Valid([]byte(r.stdout)) || !slices.Equal(files(t), []string{"last.png"}) {
		t.Errorf("%+v left %v", r, files(t))
	}
}

func TestUnmetExpectationFails(t *testing.T) {
	t.Chdir(t.TempDir())
	broken := strings.Replace(succeed(t, "show domain-wall --toml"), `"opposed"`, `"periodic"`, 1)
	must(t, os.WriteFile("broken.toml", []byte(broken), 0o600))
	if r := execute(t.Context(), "verify broken.toml --json"); r.status != exitFailed || !strings.HasPrefix(r.stdout, `{"passed":false`) {
		t.Errorf("got %+v", r)
	}
}

func TestInterruptLeavesOnlyTheEarlierFile(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("a.gif", []byte("old"), 0o600))
	ctx, interrupt := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer interrupt()
	r := execute(ctx, "run landau --set size=16 --until 1e9 --view kernel --gif a.gif --frames f --png a.png")
	if r.status != exitInterrupted || !slices.Equal(files(t), []string{"a.gif"}) || read(t, "a.gif").Size() != 3 {
		t.Errorf("%+v left %v", r, files(t))
	}
}

func TestALongRunWithSpikesBecomesAShortTimeLapse(t *testing.T) {
	t.Chdir(t.TempDir())
	r := execute(t.Context(), "run growing-up --set size=12 --until 110 --width 320 --view raster --gif a.gif")
	film, err := gif.DecodeAll(read(t, "a.gif"))
	must(t, err)
	if len(film.Image) != timeLapseFrames+1 || !regexp.MustCompile(`a\.gif.*\d [kM]B`).MatchString(r.stderr) {
		t.Errorf("it has %d frames, and says %q", len(film.Image), r.stderr)
	}
}
