package cli

import (
	"encoding/json"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
)

// A shownObject is an object of show --json as a script would read it, with each value as its JSON text.
type shownObject map[string]json.RawMessage

func showJSON(t *testing.T, scenario string) (object shownObject) {
	t.Helper()
	must(t, json.Unmarshal([]byte(succeed(t, "show --json "+scenario)), &object))
	return object
}

// byName indexes one of the object's lists.
func (o shownObject) byName(t *testing.T, key string) map[string]shownObject {
	t.Helper()
	var list []shownObject
	must(t, json.Unmarshal(o[key], &list))
	named := map[string]shownObject{}
	for _, item := range list {
		named[strings.Trim(string(item["name"]), `"`)] = item
	}
	return named
}

// expect compares some keys' values. An empty text stands for a key that is absent.
func (o shownObject) expect(t *testing.T, want map[string]string) {
	t.Helper()
	for key, text := range want {
		if got := string(o[key]); escapeBeyondASCII(got) != escapeBeyondASCII(text) {
			t.Errorf("%s has %s = %s, want %s", o["name"], key, got, text)
		}
	}
}

func TestShowJSONDescribesAPreset(t *testing.T) {
	preset := showJSON(t, "deprivation-late")
	preset.expect(t, map[string]string{
		"name": `"deprivation-late"`, "title": `"Late deprivation"`, "model": `"landau"`, "seed": "1", "until": "80", "time_unit": `"τ"`,
		"events": `[{"at":40,"set":{"bias":1.5}}]`, "saved_at": "", "sweep": "",
	})
	parameters := preset.byName(t, "parameters")
	for name, want := range map[string]map[string]string{
		"range":    {"type": `"integer"`, "unit": `"sites"`, "value": "10", "range": "[2,40]", "choices": "", "live": "true", "applies": "true"},
		"linear":   {"type": `"number"`, "value": "1", "default": "-1"},
		"size":     {"type": `"integer"`, "live": "false"},
		"boundary": {"type": `"choice"`, "value": `"periodic"`, "choices": `["periodic","open","opposed"]`, "range": ""},
		"gamma":    {"applies": "false"},
		"map":      {"type": `"file"`, "value": `""`},
		"map_var":  {"type": `"text"`},
	} {
		parameters[name].expect(t, want)
	}
	views := preset.byName(t, "views")
	views["od_right_share_over_time"].expect(t, map[string]string{"shown": "true"})
	views["kernel"].expect(t, map[string]string{"shown": "false"})
	if _, listed := views["orientation"]; listed {
		t.Error("the orientation map is listed, though only the eye map grows")
	}
	preset.byName(t, "measures")["od_period"].expect(t, map[string]string{"unit": `"sites"`})

	var expectations []shownObject
	must(t, json.Unmarshal(preset["expectations"], &expectations))
	expectations[0].expect(t, map[string]string{"measure": `"od_right_share"`, "min": "0.5", "max": "0.56", "at": "80", "relative_to": ""})
	expectations[1].expect(t, map[string]string{"min": "1.02", "max": "null", "relative_to": "40"})
}

func TestShowJSONNamesWhatRunReports(t *testing.T) {
	shown, ran := showJSON(t, "landau"), runJSON(t, "landau --until 0")
	shown.expect(t, map[string]string{"events": "[]", "expectations": "[]"})
	for key, reported := range map[string]map[string]json.RawMessage{"parameters": ran.Params, "measures": ran.Measures} {
		if got, want := slices.Sorted(maps.Keys(shown.byName(t, key))), slices.Sorted(maps.Keys(reported)); !slices.Equal(got, want) {
			t.Errorf("show has the %s %v, and run has %v", key, got, want)
		}
	}
}

func TestShowJSONDescribesStrokesSweepsAndSnapshots(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("mine.toml", []byte(`model = "landau"
params = { size = 24 }
events = [{ at = 1, paint = { brush = "lesion", path = [[0.25, 0.5]] } }]
sweep = { vary = ["bias=0:1:3"], seeds = 2 }
`), 0o644))
	showJSON(t, "mine.toml").expect(t, map[string]string{
		"events": `[{"at":1,"paint":{"brush":"lesion","path":[[0.25,0.5]],"radius":0.05,"angle":0,"lasts":0}}]`,
		"sweep":  `{"vary":{"bias":[0,0.5,1]},"seeds":2,"runs":6}`,
	})
	succeed(t, "run mine.toml --until 2 --save mine.striate")
	showJSON(t, "mine.striate").expect(t, map[string]string{"saved_at": "2"})
}

func TestShowJSONWorksForEveryModelAndPreset(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow under the race detector, and starts no goroutine")
	}
	var all listing
	must(t, json.Unmarshal([]byte(succeed(t, "list --json")), &all))
	for _, entry := range slices.Concat(all.Models, all.Presets) {
		shown := showJSON(t, entry.Name)
		for _, key := range []string{"parameters", "views", "measures"} {
			if len(shown.byName(t, key)) == 0 {
				t.Errorf("%s has no %s", entry.Name, key)
			}
		}
	}
}

func TestShowRefusesJSONWithTOML(t *testing.T) {
	r := execute(t.Context(), "show landau --json --toml")
	if r.status != exitUsage || r.stdout != "" || !strings.Contains(r.stderr, "--toml and --json cannot go together") {
		t.Errorf("got %+v", r)
	}
}
