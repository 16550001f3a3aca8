package cli

import (
	"encoding/csv"
	"encoding/json"
	"image"
	"math"
	"strings"
	"testing"

	"striate/sim/arrayfile"
)

type compared struct {
	Reference map[string][2]float64
	Rows      []struct {
		Scenario, Verdict string
		Measures          map[string]*float64
		Intervals         map[string][2]float64
		Distance          *float64
	}
}

func compareJSON(t *testing.T, args string) (c compared) {
	t.Helper()
	must(t, json.Unmarshal([]byte(succeed(t, "compare --json "+args)), &c))
	return c
}

func TestCompareRanksAgainstAnimalsAndWritesItsFiles(t *testing.T) {
	skipIfShort(t)
	t.Chdir(t.TempDir())
	c := compareJSON(t, "malsburg-1973 rainbows --seeds 2 --csv a.csv --png a.png")
	if r := c.Reference["wavelet_density"]; len(c.Reference) != 5 || r[0] > math.Pi || r[1] < math.Pi || len(c.Rows) != 3 {
		t.Fatalf("the report is %+v", c)
	}
	if first, last := c.Rows[0], c.Rows[2]; first.Verdict != "the control" || *first.Distance >= *c.Rows[1].Distance || len(first.Intervals) != 6 ||
		last.Verdict != "too small to tell" || last.Distance != nil || last.Measures["wavelet_density"] != nil {
		t.Errorf("the rows are %+v", c.Rows)
	}
	table, err := csv.NewReader(read(t, "a.csv")).ReadAll()
	must(t, err)
	picture, _, err := image.DecodeConfig(read(t, "a.png"))
	must(t, err)
	if len(table) != 5 || strings.Join(table[3][:4], " ") != "2 rainbows landau 2" || table[4][5] != "" || picture.Height < 500 {
		t.Errorf("the table is %q, and the picture %v", table, picture)
	}
}

func TestCompareFindsTheModelThatAMapCameFrom(t *testing.T) {
	skipIfShort(t)
	t.Chdir(t.TempDir())
	succeed(t, "run rainbows --seed 9 --data map.npz")
	if c := compareJSON(t, "rainbows --with map.npz --var orientation"); c.Rows[0].Scenario != "rainbows" || c.Rows[0].Verdict != "beats noise" {
		t.Errorf("the rows are %+v", c.Rows)
	}
}

func TestCompareRefusesWhatCannotBeCompared(t *testing.T) {
	t.Chdir(t.TempDir())
	writeArrays(t, "tiny.npz", arrayfile.New("v", waves(32, 32, 16), 32, 32))
	succeed(t, "run ocular-bands --set size=60 --data eyes.npz")
	for args, want := range map[string]string{
		"ocular-bands":                    "makes no orientation map",
		"rainbow":                         "rainbows",
		"tiny.npz":                        "--with tiny.npz",
		"--seeds 0":                       "--seeds must be",
		"--with tiny.npz":                 "too small",
		"--with eyes.npz":                 "no orientation map",
		"--with rainbows":                 "is a model",
		"--with missing.mat":              "missing.mat",
		"--var v":                         "need --with",
		"--with tiny.npz --csv tiny.npz":  "both name",
		"rainbows --png no/such/here.png": "does not exist",
	} {
		if r := execute(t.Context(), "compare "+args); r.status != exitUsage || !strings.Contains(r.stderr, want) {
			t.Errorf("%s: %+v, want %q", args, r, want)
		}
	}
}
