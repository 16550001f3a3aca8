package view

import (
	"strings"
	"testing"
)

func TestMaskEditsReadBackAsTheyAreWritten(t *testing.T) {
	const want = "outline 5,5 90,5 50.5,80; erase 6 20,30 -4,35; threshold 80%; invert; draw 1.5 7,8"
	for _, text := range []string{want, strings.ReplaceAll(want, "; ", "\n"), " ;" + strings.ReplaceAll(want, " ", "  ") + ";"} {
		if edits, err := ParseMaskEdits(text); err != nil || edits.String() != want {
			t.Errorf("%q is read as %q (%v)", text, edits, err)
		}
	}
}

func TestAMistakeInMaskEditsIsNamedWithItsStep(t *testing.T) {
	for text, want := range map[string]string{
		"invert; paint 3 1,1":  `step 2: "paint" is not one of`,
		"draw 1,1 2,2":         "draw takes a width",
		"erase 3":              "erase takes a width",
		"draw 0 1,1":           "draw takes a width",
		"draw 3 1, 1":          `"1," is not a point`,
		"draw 3 1,1e300":       "is not a point",
		"draw 3 1,NaN":         "is not a point",
		"outline 1,1 2,2":      "three or more points",
		"threshold 0.1":        "takes a percentage",
		"threshold 100%":       "takes a percentage",
		"invert threshold 10%": "put a semicolon",
	} {
		if _, err := ParseMaskEdits(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}

func TestANewThresholdTakesThePlaceOfTheOld(t *testing.T) {
	edits := MaskEdits{}.With(MaskEdit{Action: MaskThreshold, Percent: 5}).With(MaskEdit{Action: MaskErase, Width: 2, Path: []Point{{1, 1}}})
	got := edits.With(MaskEdit{Action: MaskThreshold, Percent: 8})
	if got.String() != "threshold 8%; erase 2 1,1" || edits[0].Percent != 5 {
		t.Errorf("%q became %q", edits, got)
	}
}
