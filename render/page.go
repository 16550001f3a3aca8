package render

import (
	"bytes"
	"image"
	"image/draw"
	"image/png"
	"io"
	"slices"

	"striate/sim"
)

// A Page is a figure that is of no one frame, such as a sweep's.
type Page struct {
	// Scenario gives the heading, and goes into the file. Note ends the heading's second line.
	Scenario *sim.Scenario
	Note     string
	Style    Style
}

// WriteCards writes some views, each under its title, as a PNG.
func (p Page) WriteCards(w io.Writer, titles []string, data []sim.Data) error {
	views := make([]sim.View, len(titles))
	for i, title := range titles {
		views[i].Title = title
	}
	f := NewFigure(p.Scenario, views, p.Style)
	return writePNG(w, f.draw("", p.Note, data, Sight{}), p.Scenario.TOML())
}

// TileSide is that of a picture on a contact sheet, in pixels.
const TileSide = 112

// Tile draws the first of a scenario's views that is a map, or else its first, for a contact sheet.
func Tile(s *sim.Scenario, f *sim.Frame) []byte {
	views := s.ShownViews()
	isMap := func(v sim.View) bool { _, ok := sim.CortexOf(f.View(v.Name, sim.History{})); return ok }
	picture := image.NewRGBA(image.Rect(0, 0, TileSide, TileSide))
	new(Panel).Sketch(picture, f.View(views[max(0, slices.IndexFunc(views, isMap))].Name, sim.History{}), Style{})
	var file bytes.Buffer
	_ = png.Encode(&file, picture) // writing to memory cannot fail
	return file.Bytes()
}

// A Contact is one place on a contact sheet, counted from the bottom left.
type Contact struct {
	Col, Row int
	// Tile is nil for a run that did not finish.
	Tile    []byte
	Caption string
}

// WriteContacts writes tiles as a PNG, between two axes whose names label the columns and rows.
func (p Page) WriteContacts(w io.Writer, x, y sim.Axis, contacts []Contact) error {
	const across, down, margins, least = TileSide + 6, TileSide + 22, 140, 700
	p.Style.Scale = 1
	c := newCanvas(image.NewRGBA(image.Rect(0, 0, max(least, len(x.Names)*across+margins), figureHeading+len(y.Names)*down+margins/2)), p.Style)
	c.fill(c.Rect, c.theme.Page)
	c.heading(p.Scenario, "", p.Note, true)
	left, bottom := (c.Rect.Dx()-len(x.Names)*across)/2+20, figureHeading+8+len(y.Names)*down
	for i, name := range x.Names {
		c.text(name, left+i*across+TileSide/2, bottom+10, alignCentre, captionFace, c.theme.Text)
	}
	for i, name := range y.Names {
		c.text(name, left-8, bottom-(i+1)*down+TileSide/2, alignEnd, captionFace, c.theme.Text)
	}
	c.text(caption(x), left+len(x.Names)*across/2, bottom+34, alignCentre, captionFace, c.theme.Text)
	c.textUp(caption(y), left-c.widest(y.Names)-30, bottom-len(y.Names)*down/2, captionFace, c.theme.Text)
	for _, contact := range contacts {
		r := image.Rect(0, 0, TileSide, TileSide).Add(image.Pt(left+contact.Col*across, bottom-(contact.Row+1)*down))
		if tile, err := png.Decode(bytes.NewReader(contact.Tile)); err == nil {
			draw.Draw(c.RGBA, r, tile, image.Point{}, draw.Src)
		} else {
			c.fill(r, c.theme.Card)
			c.cross(point{float64(r.Min.X + TileSide/2), float64(r.Min.Y + TileSide/2)}, 10)
		}
		c.text(c.shorten(contact.Caption, tickFace, TileSide), r.Min.X+TileSide/2, r.Max.Y+10, alignCentre, tickFace, c.theme.Muted)
	}
	return writePNG(w, c.RGBA, p.Scenario.TOML())
}
