package main

import (
	"bytes"
	"cmp"
	"context"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"

	"striate/app/internal/safefile"
	"striate/app/internal/sweeps"
	"striate/presets"
	"striate/render"
	"striate/sim"
	"striate/sim/measure"
	"striate/sim/sweep"
)

const thumbnailSide = 80

// writePictures draws the named presets, or with no names all of them and the icon.
func writePictures(names []string) error {
	all, err := presets.All()
	if err != nil {
		return err
	}
	for _, p := range all {
		if len(names) > 0 && !slices.Contains(names, p.Name) {
			continue
		}
		draw := drawSweep
		if p.Sweep.Empty() {
			draw = drawPreset
		}
		if err := draw(p); err != nil {
			return err
		}
	}
	if len(names) > 0 {
		return nil
	}
	return writePNG(filepath.Join("assets", "icon.png"), icon())
}

// drawPreset writes a preset's thumbnail, and its figure if its model's page shows one.
func drawPreset(p presets.Preset) error {
	run, err := sim.Start(p.Scenario, 0)
	if err != nil {
		return err
	}
	defer run.Close()
	var followed []string
	for _, v := range p.ShownViews() {
		if name, ok := v.Measured(); ok {
			followed = append(followed, name)
		}
	}
	const samples = 200
	var history sim.History
	for k := range samples + 1 {
		if err := run.AdvanceTo(context.Background(), p.Until*float64(k)/samples); err != nil {
			return err
		}
		history = history.Add(run.Frame(), followed)
	}
	frame := run.Frame()

	thumbnail := image.NewRGBA(image.Rect(0, 0, thumbnailSide, thumbnailSide))
	new(render.Panel).Sketch(thumbnail, closeUp(frame.View(p.ShownViews()[0].Name, history)), render.Style{Scale: 1.2})
	if err := writePNG(filepath.Join("assets", "thumbnails", p.Name+".png"), thumbnail); err != nil {
		return err
	}
	if shown, err := isInDocs(p); !shown {
		return err
	}
	figure := render.NewFigure(p.Scenario, p.ShownViews(), render.Style{Scale: 1})
	return writePNG(filepath.Join("docs", "images", p.Name+".png"), figure.Draw(frame, history))
}

// isInDocs tells whether the model's page, or one of the manual, shows a preset's figure.
func isInDocs(p presets.Preset) (bool, error) {
	pages, err := filepath.Glob(filepath.Join("docs", "*.md"))
	for _, path := range append(pages, pagePath(".", p.Model)) {
		page, unread := os.ReadFile(path)
		if err = cmp.Or(err, unread); bytes.Contains(page, []byte("images/"+p.Name+".png")) {
			return true, nil
		}
	}
	return false, err
}

// drawSweep writes a preset's diagrams, and the first as its thumbnail. Its runs are kept in
// bin/sweeps; remove them when the model has changed.
func drawSweep(p presets.Preset) error {
	plan, err := sweep.NewPlan(p.Scenario)
	if err != nil {
		return err
	}
	folder, err := sweeps.Claim(filepath.Join("bin", "sweeps", p.Name), plan)
	if err != nil {
		return err
	}
	if err := folder.Compute(context.Background(), sweeps.Whole, 0, func(int, int) {}); err != nil {
		return err
	}
	summary, err := folder.Gather(context.Background(), render.Style{})
	if err != nil {
		return err
	}
	var titles []string
	var diagrams []sim.Data
	for _, m := range plan.Measures[:len(p.Sweep.Measures)] {
		titles, diagrams = append(titles, m.Title), append(diagrams, summary.Diagram(m))
	}
	thumbnail := image.NewRGBA(image.Rect(0, 0, thumbnailSide, thumbnailSide))
	new(render.Panel).Sketch(thumbnail, diagrams[0], render.Style{Scale: 1.2})
	if err := writePNG(filepath.Join("assets", "thumbnails", p.Name+".png"), thumbnail); err != nil {
		return err
	}
	return safefile.Write(filepath.Join("docs", "images", p.Name+".png"), func(w io.Writer) error {
		return folder.Page(summary, render.Style{Scale: 1}).WriteCards(w, titles, diagrams)
	})
}

// closeUp cuts a large map down to a corner whose pattern shows at thumbnail size.
func closeUp(data sim.Data) sim.Data {
	switch d := data.(type) {
	case *sim.OrientationMap:
		near := *d
		near.Grid, near.Z = corner(d.Grid, d.Z)
		near.Eyes = nil
		return &near
	case *sim.ScalarMap:
		if d.Tints != nil {
			return d // a camera's picture is known by its outline
		}
		near := *d
		near.Grid, near.Values = corner(d.Grid, d.Values)
		return &near
	}
	return data
}

func corner[T float32 | complex64](g measure.Grid, values []T) (measure.Grid, []T) {
	const side = 64
	near := g
	near.Cols, near.Rows, near.Periodic = min(g.Cols, side), min(g.Rows, side), false
	first := 0
	if near.Sites() < g.Sites() && g.Mask != nil {
		first, near.Mask = (g.Rows-near.Rows)/2*g.Cols+(g.Cols-near.Cols)/2, nil // the corners may be masked
	}
	var cut []T
	for row := range near.Rows {
		cut = append(cut, values[first+row*g.Cols:][:near.Cols]...)
	}
	return near, cut
}

// icon is a pinwheel on a rounded square.
func icon() image.Image {
	const side, radius, sites = 256, 56.0, 32
	m := &sim.OrientationMap{Plane: sim.Plane{Grid: measure.Grid{Cols: sites, Rows: sites, Spacing: 1}}}
	for i := range m.Sites() {
		x, y := m.Position(i%sites, i/sites)
		z := complex(x-sites/2, sites/2-y)
		m.Z = append(m.Z, complex64(z*cmplx.Rect(1, cmplx.Abs(z)/12)))
	}
	hues := image.NewRGBA(image.Rect(0, 0, side, side))
	new(render.Panel).Sketch(hues, m, render.Style{})
	picture := image.NewNRGBA(hues.Rect)
	for y := range side {
		for x := range side {
			dx, dy := math.Abs(float64(x)+0.5-side/2), math.Abs(float64(y)+0.5-side/2)
			c := hues.RGBAAt(x, y)
			dot := max(0, min(18-math.Hypot(dx, dy), 1))
			whiten := func(v uint8) uint8 { return v + uint8(dot*float64(255-v)) }
			inside := radius - math.Hypot(max(0, dx-(side/2-8-radius)), max(0, dy-(side/2-8-radius)))
			picture.SetNRGBA(x, y, color.NRGBA{whiten(c.R), whiten(c.G), whiten(c.B), uint8(255 * max(0, min(inside, 1)))})
		}
	}
	return picture
}

func writePNG(path string, picture image.Image) error {
	encoder := png.Encoder{CompressionLevel: png.BestCompression}
	return safefile.Write(path, func(w io.Writer) error { return encoder.Encode(w, picture) })
}
