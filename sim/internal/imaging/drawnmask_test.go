package imaging

import (
	"image"
	"slices"
	"strings"
	"testing"

	"striate/sim/measure"
)

// drawnOn applies drawn masks to a part of a picture, and shows its rows with # for cortex, v for a vessel and a dot for the rest.
func drawnOn(part image.Rectangle, light func(x, y int) float32, given Choices) (string, error) {
	r := &reading{given: given}
	r.Grid = measure.Grid{Cols: part.Dx(), Rows: part.Dy(), Spacing: 1}
	r.RawPicture, r.permitted = RawPicture{Part: part, Excluded: make([]bool, r.Sites())}, slices.Repeat([]bool{true}, r.Sites())
	for i := range r.Sites() {
		r.RawPicture.Values = append(r.RawPicture.Values, light(part.Min.X+i%r.Cols, part.Min.Y+i/r.Cols))
	}
	err := r.applyDrawnMasks()
	var rows []string
	for row := range r.Rows {
		text := []byte(strings.Repeat(".", r.Cols))
		for col := range text {
			if i := row*r.Cols + col; r.permitted[i] {
				text[col] = '#'
			} else if r.RawPicture.Excluded[i] {
				text[col] = 'v'
			}
		}
		rows = append(rows, string(text))
	}
	return strings.Join(rows, " "), err
}

func brighterToTheRight(x, _ int) float32 { return float32(10 + x) }

func TestDrawnMasksAreAsWorkedOutByHand(t *testing.T) {
	for _, c := range []struct{ cortex, vessels, want string }{
		{"", "", "##### ##### ##### #####"},
		{"draw 2 2.5,1.5", "", "..#.. .###. ..#.. ....."},
		{"draw 1 0.5,0.5 3.5,0.5 3.5,2.5", "", "####. ...#. ...#. ....."},
		{"erase 1 -9,1.5 99,1.5", "", "##### ..... ##### #####"},
		{"outline 0,0 4.2,0 0,4.2", "", "####. ###.. ##... #...."},
		{"outline 1,1 4,1 4,3 1,3 1,1 4,1 4,3", "", "..... .###. .###. ....."},
		{"outline -5,-5 2,-5 2,9 -5,9; invert; erase 1 4.5,0.5", "", "..##. ..### ..### ..###"},
		{"threshold 40%", "", "...## ...## ...## ...##"},
		{"outline 0,0 5,0 5,2 0,2; threshold 40%; draw 1 0.5,3.5", "", "...## ...## ..... #...."},
		{"", "draw 1 1.5,0 1.5,4; erase 1 1.5,2.5", "#v### #v### ##### #v###"},
		{"erase 1 0,0.5 5,0.5", "outline 1,0 5,0 5,4 1,4; invert", "v.... v#### v#### v####"},
	} {
		if got, err := drawnOn(image.Rect(0, 0, 5, 4), brighterToTheRight, Choices{DrawCortex: c.cortex, DrawVessels: c.vessels}); err != nil || got != c.want {
			t.Errorf("the cortex %q with the vessels %q gives %q (%v), want %q", c.cortex, c.vessels, got, err, c.want)
		}
	}
}

func TestACropLeavesADrawnMaskWhereItIs(t *testing.T) {
	got, err := drawnOn(image.Rect(10, 20, 14, 23), brighterToTheRight, Choices{DrawCortex: "outline 0,0 13,0 13,22 0,22", DrawVessels: "draw 1 11.5,20.5"})
	if want := "#v#. ###. ...."; err != nil || got != want {
		t.Errorf("got %q (%v), want %q", got, err, want)
	}
}

func TestAThresholdFindsVesselsUnderUnevenLight(t *testing.T) {
	// The vessel on the right is brighter than the cortex on the left.
	light := func(x, _ int) float32 {
		return float32(100+10*x) * map[bool]float32{true: 0.7, false: 1}[x == 4 || x == 16]
	}
	got, err := drawnOn(image.Rect(0, 0, 20, 1), light, Choices{DrawVessels: "threshold 7%"})
	if want := "####v###########v###"; err != nil || got != want {
		t.Errorf("got %q (%v), want %q", got, err, want)
	}
}

func TestABadDrawnMaskIsRefusedByName(t *testing.T) {
	for want, given := range map[string]Choices{
		"draw_cortex, would leave no cortex": {DrawCortex: "invert"},
		"draw_vessels, would cover all":      {DrawVessels: "invert"},
		"draw_vessels, step 2: ":             {DrawVessels: "invert; blur"},
	} {
		if _, err := drawnOn(image.Rect(0, 0, 5, 4), brighterToTheRight, given); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestDrawnMasksNarrowTheMapAndAreReported(t *testing.T) {
	m, err := Load(SimulatedExperiment, Choices{
		Baseline: "1:3", Response: "6:10", Mask: none, Repair: none,
		DrawCortex: "outline 20,20 70,20 70,60 20,60", DrawVessels: "draw 2 0,30 99,30; draw 2 0,50 99,50",
	})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := countTrue(where(m.Grid, m.Mask.Holds)), 50*(40-4); got != want || countTrue(m.RawPicture.Cortex) != want {
		t.Errorf("%d pixels are used and %d are tinted, want %d", got, countTrue(m.RawPicture.Cortex), want)
	}
	if want := "the cortex is drawn, in 1 step; the vessels drawn in 2 steps are left out"; !strings.Contains(m.ReadAs(), want) {
		t.Errorf("it is read as %s", m.ReadAs())
	}
}
