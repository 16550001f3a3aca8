package desktop

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"striate/presets"
	"striate/sim"
)

func TestTheFirstSceneNeedsNoScrollingAndAnEyeShutsInOneClick(t *testing.T) {
	b := openSmall(t, presets.FirstScene, "24")
	b.window.Resize(fyne.NewSize(1440, 900-24)) // less the menu bar
	if scroll := b.sidebar.params.scroll; scroll.Content.MinSize().Height > scroll.Size().Height {
		t.Errorf("the sliders need %v of %v points", scroll.Content.MinSize().Height, scroll.Size().Height)
	}
	for _, want := range []float64{0, 1} {
		test.Tap(b.row("left_eye").toggle)
		b.until("the eye follows the button", func(f *sim.Frame) bool { return f.Params.Float("left_eye") == want })
	}
}

func TestTheListUnfoldsAndScrollsToTheOpenPreset(t *testing.T) {
	b := openSmall(t, "turing-hopf", "16")
	var shown []string
	for _, s := range b.presets.sections[1:] {
		for _, e := range s.entries {
			if e.row.Visible() {
				shown = append(shown, e.Group)
			}
			if e.Name == "turing-hopf" && (!e.row.Visible() || !b.presets.isInView(e.row)) {
				t.Error("the open preset cannot be seen")
			}
		}
	}
	if len(slices.Compact(shown)) != 1 {
		t.Errorf("the sections %q are unfolded", shown)
	}
}

func TestNoPresetsHeadingIsCutShort(t *testing.T) {
	b := openSmall(t, "rainbows", "20")
	b.window.Resize(fyne.NewSize(1440, 900))
	for _, p := range b.config.presets {
		b.heading.describe(p.Scenario, false)
		for _, line := range []string{b.heading.title.Text, b.heading.summary.Text, b.heading.try.Text} {
			if strings.HasSuffix(line, "…") {
				t.Errorf("%s shows %q", p.Name, line)
			}
		}
	}
}
