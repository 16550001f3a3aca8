package render

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"io"
	"math"

	"striate/sim"
)

// The layout of a figure, in points.
const (
	cardWidth, cardHeight = 440, 372
	cardTitle             = 30
	figureGap             = 10
	figureHeading         = 58
)

// StillScale is the scale of a figure that is saved as a single picture.
const StillScale = 2

// vectorScale is that of the maps in an SVG or a PDF: 288 pixels to the inch.
const vectorScale = 4

// The widths in pixels that a figure may be given.
const (
	NarrowestFigure = 300
	WidestFigure    = 10000
)

// A Figure lays views out as cards under a heading, frame after frame.
type Figure struct {
	// Folder is where its file will lie. The paths of the scenario in that file start from there.
	Folder string
	// Extra holds the views that are not a frame's, by name.
	Extra map[string]sim.Data

	scenario *sim.Scenario
	views    []sim.View
	panels   []Panel
	columns  int
	canvas   canvas
	// footerTop is where the cards end, in pixels. It is zero until a frame has been drawn.
	footerTop int
}

// NewFigure prepares a figure of some of a scenario's views, with its zoom and its track.
func NewFigure(s *sim.Scenario, views []sim.View, style Style) *Figure {
	f := &Figure{scenario: s, views: views, panels: make([]Panel, len(views)), columns: Columns(len(views))}
	rows := (len(views) + f.columns - 1) / f.columns
	f.canvas = newCanvas(nil, style)
	f.canvas.RGBA = image.NewRGBA(image.Rect(0, 0, f.canvas.px(FigureWidth(len(views))), f.canvas.px(float64(f.headingHeight()+rows*(cardHeight+figureGap)))))
	return f
}

// forJournal tells whether this is a measured map on paper. Its panels are then lettered, and it has no heading.
func (f *Figure) forJournal() bool { return f.canvas.Paper && f.scenario.Model.Adopt != nil }

func (f *Figure) headingHeight() int {
	if f.forJournal() {
		return figureGap
	}
	return figureHeading
}

// FigureWidth is that of a figure of some panels at a scale of 1.
func FigureWidth(panels int) float64 {
	return float64(figureGap + Columns(panels)*(cardWidth+figureGap))
}

// Columns is how many panels lie side by side in a grid of the given number.
func Columns(panels int) int { return max(1, int(math.Ceil(math.Sqrt(float64(panels))))) }

// Clock writes a frame's time with its unit, unless time means nothing to its model.
func Clock(f *sim.Frame) string {
	if f.Model.Still {
		return ""
	}
	decimals := max(0, min(int(math.Ceil(-math.Log10(f.Params.Float("dt"))-1e-9)), 2))
	return fmt.Sprintf("t = %s %s", Number(f.Time, decimals), f.Model.TimeUnit)
}

// Draw returns the figure of a frame. The next call reuses the image.
func (f *Figure) Draw(frame *sim.Frame, history sim.History) *image.RGBA {
	frame = frame.Along(f.scenario.Track)
	data := make([]sim.Data, len(f.views))
	for i, view := range f.views {
		if data[i] = f.Extra[view.Name]; data[i] == nil {
			data[i] = frame.View(view.Name, history)
		}
	}
	f.makeRoomForFooter(frame)
	f.draw(Clock(frame), fmt.Sprintf("%s, seed %d", frame.Model.Name, frame.Seed()), data, SightOf(f.scenario, f.views, frame))
	f.drawFooter(frame)
	return f.canvas.RGBA
}

// heading writes a scenario's title with a clock, and under them a note, with the summary if there is room.
func (c canvas) heading(s *sim.Scenario, clock, note string, wide bool) {
	left, right := c.px(figureGap+2), c.Rect.Dx()-c.px(figureGap+2)
	c.text(c.shorten(s.Title, headingFace, right-left-c.textWidth(clock, titleFace)-c.px(10)), left, c.px(21), alignStart, headingFace, c.theme.Text)
	c.text(clock, right, c.px(22), alignEnd, titleFace, c.theme.Text)
	if room := right - left - c.textWidth(note, captionFace) - c.px(20); wide {
		c.text(c.shorten(s.Summary, captionFace, room), left, c.px(44), alignStart, captionFace, c.theme.Muted)
		c.text(note, right, c.px(44), alignEnd, captionFace, c.theme.Muted)
	} else {
		c.text(c.shorten(note, captionFace, right-left), left, c.px(44), alignStart, captionFace, c.theme.Muted)
	}
}

func (f *Figure) draw(clock, note string, data []sim.Data, viewport Sight) *image.RGBA {
	c := f.canvas
	c.fill(c.Rect, c.theme.Page)
	if !f.forJournal() {
		c.heading(f.scenario, clock, note, f.columns > 1)
	}
	for i, view := range f.views {
		x, y := float64(figureGap+i%f.columns*(cardWidth+figureGap)), float64(f.headingHeight()+i/f.columns*(cardHeight+figureGap))
		card := image.Rect(c.px(x), c.px(y), c.px(x+cardWidth), c.px(y+cardHeight))
		c.card(card, c.px(6), c.theme.Card)
		left := card.Min.X + c.px(12)
		if f.forJournal() && len(f.views) > 1 {
			c.text(string(rune('a'+i%26)), left, card.Min.Y+c.px(15), alignStart, headingFace, c.theme.Text)
			left += c.px(22)
		}
		c.text(view.Title, left, card.Min.Y+c.px(17), alignStart, titleFace, c.theme.Text)
		body := image.Rect(card.Min.X, card.Min.Y+c.px(cardTitle), card.Max.X, card.Max.Y-c.px(6))
		f.panels[i].Sight = viewport
		f.panels[i].draw(c.within(body), data[i])
	}
	return c.RGBA
}

// replay is the scenario from which the figure of a frame comes back.
func (f *Figure) replay(frame *sim.Frame) []byte {
	s := frame.Scenario()
	s.Views, s.Track, s.Zoom = nil, f.scenario.Track, f.scenario.Zoom
	for _, v := range f.views {
		s.Views = append(s.Views, v.Name)
	}
	return s.RelativeTo(f.Folder).TOML()
}

// WritePNG writes the figure of a frame, with the scenario that leads to that inside it.
func (f *Figure) WritePNG(w io.Writer, frame *sim.Frame, history sim.History) error {
	return writePNG(w, f.Draw(frame, history), f.replay(frame))
}

func writePNG(w io.Writer, picture image.Image, scenario []byte) error {
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		return err
	}
	_, err := io.Copy(w, io.MultiReader(bytes.NewReader(file.Next(pngHeaderEnd)), bytes.NewReader(pngChunk(scenario)), &file))
	return err
}

// WriteSVG writes it with its plots, marks and text as vectors.
func (f *Figure) WriteSVG(w io.Writer, frame *sim.Frame, history sim.History) error {
	return f.writeVectors(w, frame, history, func(size image.Point) pen { return newSVGPen(size, vectorScale) })
}

// WritePDF does the same as a PDF.
func (f *Figure) WritePDF(w io.Writer, frame *sim.Frame, history sim.History) error {
	return f.writeVectors(w, frame, history, func(size image.Point) pen { return newPDFPen(size, vectorScale) })
}

func (f *Figure) writeVectors(w io.Writer, frame *sim.Frame, history sim.History, newPen func(size image.Point) pen) error {
	style := f.canvas.Style
	style.Scale = vectorScale
	fine := NewFigure(f.scenario, f.views, style)
	fine.makeRoomForFooter(frame)
	fine.Extra, fine.canvas.pen = f.Extra, newPen(fine.canvas.Rect.Size())
	fine.Draw(frame, history)
	return fine.canvas.pen.finish(w)
}
