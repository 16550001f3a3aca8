package sim_test

import (
	"encoding/binary"
	"maps"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"striate/sim"
	"striate/sim/model"
)

// models is shared so that scenarios can be compared whole.
var models = model.All()

func sampleText(t *testing.T) string {
	t.Helper()
	file, err := os.ReadFile("testdata/format-1.toml")
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(file), "\r\n", "\n")
}

func parse(t *testing.T, text string) *sim.Scenario {
	t.Helper()
	s, err := sim.ParseScenario([]byte(text), models)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestFormat1OpensWhole(t *testing.T) {
	got := parse(t, sampleText(t))
	if s := got.Sweep; s.Runs() != 12 || s.Vary[0].Values[1] != sim.Number(0.04) || s.Vary[1].Values[1] != sim.Choice("shell") || s.Measures[0] != "od_period" {
		t.Errorf("the sweep is %+v", s)
	}
	got.Sweep = sim.Sweep{}
	want := &sim.Scenario{
		Title: "Late deprivation, γ = 0.1", Summary: "Closing one eye after the bands have formed changes little.",
		Try: "Restart with the bias on from the start.", Source: "Pierre 1997, section 3.1.3", Group: "Samples",
		Model: got.Model, Seed: 7, Until: 30, Pace: 5, Params: got.Model.Defaults(),
		Views: []string{"ocular_dominance", "kernel", "od_right_share_over_time"},
		Track: sim.Track{{X: 0.2, Y: 0.3}, {X: 0.8, Y: 0.9}}, Zoom: sim.Zoom{Middle: sim.Point{X: 0.25, Y: 0.5}, Factor: 2},
		Events: []sim.Event{
			{At: 20, Set: sim.Values{"bias": sim.Number(1.5), "kl": sim.Number(-0.03)}},
			{At: 22, Set: sim.Values{}, Recorded: true, Paint: &sim.Stroke{
				Brush: "orientation", Radius: 0.1, Angle: 45, Lasts: 2, Path: []sim.Point{{X: 0.5, Y: 0.5}, {X: 0.6, Y: 0.4}},
			}},
		},
		Expect: []sim.Expectation{
			{
				Claim: "The deprived eye keeps nearly half of the cortex.", Measure: "od_right_share",
				Range: sim.Range{Min: 0.5, Max: 0.6}, At: -1, RelativeTo: -1,
			},
			{
				Claim: "The open eye gains.", Contradicts: "Nothing changes.", Measure: "od_right_share",
				Range: sim.Range{Min: 1, Max: math.Inf(1)}, At: 25, RelativeTo: 20,
			},
		},
	}
	maps.Copy(want.Params, sim.Values{"size": sim.Number(48), "gamma": sim.Number(0.1), "linear": sim.Number(1)})
	if got.Model.Name != "landau" || !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestWrittenScenarioReadsBackTheSame(t *testing.T) {
	s := parse(t, sampleText(t))
	s.Title, s.Seed = "A \"quoted\" \\ title\twith\ncontrols", math.MaxInt64
	s.Params["kl"] = sim.Number(-1e-9 / 3)
	if again := parse(t, string(s.TOML())); !reflect.DeepEqual(again, s) {
		t.Errorf("got  %+v\nwant %+v", again, s)
	}
}

func wide(text string, order binary.AppendByteOrder) string {
	var file []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		file = order.AppendUint16(file, unit)
	}
	return string(file)
}

func TestEveryWayOfSavingReadsTheSame(t *testing.T) {
	plain := sampleText(t)
	windows := strings.ReplaceAll(plain, "\n", "\r\n")
	swap := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(plain) }
	for name, text := range map[string]string{
		"byte-order mark":       "\ufeff" + plain,
		"CRLF":                  windows,
		"CR":                    strings.ReplaceAll(plain, "\n", "\r"),
		"UTF-16":                wide("\ufeff"+windows, binary.LittleEndian),
		"UTF-16 big-endian":     wide("\ufeff"+plain, binary.BigEndian),
		"UTF-16 with no mark":   wide(plain, binary.LittleEndian),
		"no last line ending":   strings.TrimSpace(plain),
		"1 for 1.0":             swap("= 1.0", "= 1"),
		"1.0 for 1":             swap("format = 1", "format = 1.0", "seed = 7", "seed = 7.0", "size = 48", "size = 48.0"),
		"letter case of keys":   swap("gamma", "Gamma", "[params]", "[PARAMS]", "until", "Until", "bias =", "BIAS =", "[[expect]]", "[[Expect]]"),
		"letter case of values": swap(`"landau"`, `"Landau"`, `"both"`, `"BOTH"`, "od_right", "OD_Right", `"kernel"`, `"Kernel"`),
		"a table for set":       swap("set = { bias = 1.5, kl = -0.03 }", "[events.set]\nbias = 1.5\nkl = -0.03"),
	} {
		if got, err := sim.ParseScenario([]byte(text), models); err != nil || !reflect.DeepEqual(got, parse(t, plain)) {
			t.Errorf("%s: got %+v, error %v", name, got, err)
		}
	}
}

func TestBadScenarioGivesItsLineAndCause(t *testing.T) {
	const start = "model = \"landau\"\n"
	for _, c := range []struct{ text, line, cause string }{
		{"", "", "names no model"},
		{`model = "landua"`, "line 1", `"landau"`},
		{"format = 2\nnovel = 1", "line 1", "newer Striate"},
		{start + "unti = 3", "line 2", `"until"`},
		{start + "until = -3", "line 2", "not a time"},
		{start + "until = nan", "line 2", "not a number"},
		{start + "seed = 1.5", "line 2", "whole number"},
		{start + "gamma = 0.1", "line 2", "under [params]"},
		{start + `views = ["orientaton"]`, "line 2", `"orientation"`},
		{start + "[params]\nseed = 3", "line 3", "above the first"},
		{start + "[params]\ngama = 0.1", "line 3", `"gamma"`},
		{start + "[params]\ngamma = 9", "line 3", "-0.4 to 2"},
		{start + "[params]\ngamma = 0,1", "line 3", "with a point"},
		{start + "[params]\nsize = 50.5", "line 3", "whole number"},
		{start + "[params]\ngamma = 0.1\nGAMMA = 0.2", "line 4", "line 3"},
		{start + "[[events]]\nat = 1\nset = { size = 20 }", "line 4", "cannot change while"},
		{start + "[[events]]\nset = { bias = 1 }", "line 2", `"at"`},
		{start + "[[events]]\nat = 1\nset.bias = 1\n[[events]]\nat = 1\nset.bias = 2", "line 5", "two events"},
		{start + "[[expect]]\nmeasure = \"pinwheels\"", "line 2", "min, max or both"},
		{start + "[[expect]]\nmeasure = \"walls\"\nmin = 1", "line 3", "with these parameters"},
		{start + "title = \"caf\xe9\"", "line 2", "UTF-8"},
		{"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "", "not a text file"},
	} {
		_, err := sim.ParseScenario([]byte(c.text), models)
		if err == nil || !strings.HasPrefix(err.Error(), c.line) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%q gave %v, want %s and %s", c.text, err, c.line, c.cause)
		}
	}
}

func FuzzParseScenario(f *testing.F) {
	sample, err := os.ReadFile("testdata/format-1.toml")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(sample)
	f.Fuzz(func(t *testing.T, file []byte) {
		if s, err := sim.ParseScenario(file, models); err == nil {
			if again := parse(t, string(s.TOML())); !maps.Equal(again.Params, s.Params) {
				t.Errorf("%v came back as %v", s.Params, again.Params)
			}
		}
	})
}
