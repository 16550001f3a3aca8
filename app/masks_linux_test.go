//go:build cgo && !ci

package app

import (
	"bytes"
	"image"
	"strings"
	"testing"

	"striate/sim"
	"striate/sim/model"
)

func TestAMaskDrawnInTheWindowRunsAgainFromTheCommandLine(t *testing.T) {
	// With the raw picture enlarged, the middle of the window lies on its cortex.
	underStroke := image.Rect(640, 510, 680, 530)
	d := openDisplay(t, build(t))
	d.do("key ctrl+f sleep 0.5 type raw-experiment")
	d.do("key Return")
	d.await("the preset to open", func() bool { return strings.HasPrefix(d.do("search --name Striate getwindowname"), "A raw experiment") })
	d.awaitChange(toolButton, "key 1 m m")
	d.do("sleep 2")
	d.point(image.Pt(600, 520))
	d.awaitChange(underStroke, "mousedown 1 sleep 0.2 mousemove_relative 60 0 sleep 0.2 mousemove_relative 60 0")
	d.do("mouseup 1")
	undimmed := d.checksum(searchBox)
	d.await("the dialog, which opens once the stroke is applied", func() bool {
		d.do("key ctrl+s sleep 2")
		return d.checksum(searchBox) != undimmed
	})
	d.do("type masked")
	d.do("key Return")
	s, err := sim.ParseScenario(d.file("masked.toml"), model.All())
	must(t, err)
	drawn := s.Params["draw_vessels"].String()
	if edits, err := sim.ParseMaskEdits(drawn); err != nil || len(edits) != 1 || len(edits[0].Path) != 2 {
		t.Fatalf("one straight stroke is saved as %q (%v)", drawn, err)
	}
	again := d.arraysOf("masked.toml")
	if bytes.Equal(again, d.arraysOf("raw-experiment")) || !bytes.Equal(again, d.arraysOf("raw-experiment", "--set", "draw_vessels="+drawn)) {
		t.Error("the saved scenario does not give the map with that stroke left out")
	}
}
