package render

import (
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

// A Figure lays views out as cards under a heading, frame after frame.
type Figure struct {
	scenario *sim.Scenario
	views    []sim.View
	panels   []Panel
	columns  int
	canvas   canvas
}

// NewFigure prepares a figure of some of a scenario's views.
func NewFigure(s *sim.Scenario, views []sim.View, style Style) *Figure {
	f := &Figure{scenario: s, views: views, panels: make([]Panel, len(views)), columns: Columns(len(views))}
	rows := (len(views) + f.columns - 1) / f.columns
	f.canvas = newCanvas(nil, style)
	f.canvas.RGBA = image.NewRGBA(image.Rect(0, 0,
		f.canvas.px(float64(figureGap+f.columns*(cardWidth+figureGap))),
		f.canvas.px(float64(figureHeading+rows*(cardHeight+figureGap)))))
	return f
}

// Retitle heads the figure with another run's title and seed.
func (f *Figure) Retitle(s *sim.Scenario) { f.scenario = s }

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
	c, s := f.canvas, f.scenario
	c.fill(c.Rect, c.theme.Page)
	left, right := c.px(figureGap+2), c.Rect.Dx()-c.px(figureGap+2)
	clock := Clock(frame)
	c.text(c.shorten(s.Title, headingFace, right-left-c.px(130)), left, c.px(21), alignStart, headingFace, c.theme.Text)
	c.text(clock, right, c.px(22), alignEnd, titleFace, c.theme.Text)
	origin := fmt.Sprintf("%s, seed %d", s.Model.Name, s.Seed)
	if room := right - left - c.textWidth(origin, captionFace) - c.px(20); f.columns > 1 {
		c.text(c.shorten(s.Summary, captionFace, room), left, c.px(44), alignStart, captionFace, c.theme.Muted)
		c.text(origin, right, c.px(44), alignEnd, captionFace, c.theme.Muted)
	} else {
		c.text(origin, left, c.px(44), alignStart, captionFace, c.theme.Muted)
	}
	for i, view := range f.views {
		x, y := float64(figureGap+i%f.columns*(cardWidth+figureGap)), float64(figureHeading+i/f.columns*(cardHeight+figureGap))
		card := image.Rect(c.px(x), c.px(y), c.px(x+cardWidth), c.px(y+cardHeight))
		c.card(card, c.px(6), c.theme.Card)
		c.text(view.Title, card.Min.X+c.px(12), card.Min.Y+c.px(17), alignStart, titleFace, c.theme.Text)
		body := image.Rect(card.Min.X, card.Min.Y+c.px(cardTitle), card.Max.X, card.Max.Y-c.px(6))
		f.panels[i].Draw(c.within(body).RGBA, frame.View(view.Name, history), c.Style)
	}
	return c.RGBA
}

// WritePNG writes the figure of a frame.
func (f *Figure) WritePNG(w io.Writer, frame *sim.Frame, history sim.History) error {
	return png.Encode(w, f.Draw(frame, history))
}
