package render

import (
	"image"
	"math"
	"slices"
	"testing"

	"striate/sim"
	"striate/sim/measure"
)

func imagedPlane(cols, rows int, pixel float64, unit string) sim.Plane {
	return sim.Plane{Grid: measure.Grid{Cols: cols, Rows: rows, Spacing: pixel}, Unit: unit, Imaged: true}
}

func TestAScaleBarIsAsLongAsItsLabelSays(t *testing.T) {
	for _, c := range []struct {
		plane        sim.Plane
		zoom, length float64
		label        string
	}{
		{imagedPlane(160, 135, 0.026, "mm"), 1, 1, "1 mm"},
		{imagedPlane(160, 135, 0.026, "mm"), 4, 0.2, "0.2 mm"},
		{imagedPlane(60, 200, 0.004, "mm"), 1, 0.05, "0.05 mm"},
		{imagedPlane(700, 90, 1, "px"), 1, 200, "200 px"},
	} {
		picture, style := image.NewRGBA(image.Rect(0, 0, 880, 700)), Style{Paper: true, Scale: 2}
		panel := Panel{Sight: Sight{Zoom: sim.Zoom{Middle: sim.Point{X: 0.5, Y: 0.5}, Factor: c.zoom}}}
		area := panel.Draw(picture, &sim.OrientationMap{Plane: c.plane, Z: make([]complex64, c.plane.Sites())}, style).Area
		drawn := 0
		for picture.RGBAAt(area.Max.X-1-drawn, area.Max.Y+2*tickLabelDrop) == style.Theme().Text {
			drawn++
		}
		want := c.length / c.plane.Spacing * c.zoom * float64(area.Dx()) / float64(c.plane.Cols)
		if label := scaleBarOf(c.plane, area, 1/c.zoom, 0.35).label; math.Abs(float64(drawn)-want) > 0.5 || label != c.label {
			t.Errorf("the bar is %d pixels and reads %q; want %.1f and %q", drawn, label, want, c.label)
		}
	}
}

func TestConditionsFitTheirPanelAndCanBeRead(t *testing.T) {
	for _, count := range []int{3, 8, 16, 72} {
		for _, plane := range []sim.Plane{imagedPlane(20, 20, 1, "px"), imagedPlane(60, 12, 1, "px"), imagedPlane(12, 60, 1, "px")} {
			m := &sim.Mosaic{Across: 1, Cols: plane.Cols, Rows: plane.Rows, Cortex: plane, Shading: sim.ShadeSigned, Key: sim.Axis{Range: sim.Range{Max: 1}, Fixed: true}}
			for k := range count {
				m.Tiles, m.Stimuli = append(m.Tiles, make([]float32, plane.Sites())), append(m.Stimuli, sim.Stimulus{Angle: 2.5 * float64(k)})
			}
			for _, size := range []image.Point{{1, 1}, {60, 300}, {120, 30}} {
				if l := new(Panel).Draw(image.NewRGBA(image.Rectangle{Max: size}), m, Style{}); !l.Area.In(image.Rectangle{Max: size}) {
					t.Errorf("%d tiles take %v of %v", count, l.Area, size)
				}
			}
			picture := image.NewRGBA(image.Rect(0, 0, 440, 336))
			l := new(Panel).Draw(picture, m, Style{})
			if len(l.tiles) != count || !l.Area.In(picture.Rect) || slices.ContainsFunc(l.tiles[1:], l.tiles[0].Overlaps) {
				t.Fatalf("%d tiles of %d×%d lie at %v", count, plane.Cols, plane.Rows, l.tiles)
			}
			if got := l.Read(l.tiles[1].Min); len(got) == 0 || got[0] != "stimulus 2.5°" {
				t.Errorf("the second tile reads %q", got)
			}
		}
	}
}

func TestOnlyADoubtfulPinwheelHasAnOpenMark(t *testing.T) {
	plane := imagedPlane(40, 40, 1, "px")
	m := &sim.OrientationMap{
		Plane: plane, Z: slices.Repeat([]complex64{1}, plane.Sites()), FoundAgain: func() []float64 { return []float64{0.95, 0.94} },
		Pinwheels: []measure.Pinwheel{{X: 10, Y: 10, Sign: -1}, {X: 30, Y: 10, Sign: -1}},
	}
	picture := image.NewRGBA(image.Rect(0, 0, 880, 700))
	area := new(Panel).Draw(picture, m, Style{Scale: 2}).Area
	for k, filled := range []bool{true, false} {
		at := wholeMap.place(area, m.Grid, sim.Point{X: m.Pinwheels[k].X, Y: m.Pinwheels[k].Y})
		if middle := picture.RGBAAt(int(at.x), int(at.y)); (middle == ink) != filled {
			t.Errorf("the middle of pinwheel %d is %v", k, middle)
		}
	}
}
