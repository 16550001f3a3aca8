package render

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"strings"
	"unicode"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-fonts/dejavu/dejavusansbold"
	"codeberg.org/go-pdf/fpdf"
)

// A pen takes a canvas's shapes in place of its pixels, so that a figure for print has the
// layout of the one on screen. Only maps stay pixels. Lengths are in the canvas's pixels.
type pen interface {
	// clip confines what follows to a rectangle.
	clip(r image.Rectangle)
	rect(r image.Rectangle, colour color.RGBA, opacity float64)
	// line has round ends and joints. One of no length is a dot.
	line(points []point, width float64, colour color.RGBA)
	ring(centre point, radius, width float64, colour color.RGBA)
	// text starts at a point of its baseline, and reads to the right or upward.
	text(text string, at point, f face, up bool, colour color.RGBA)
	picture(r image.Rectangle, png []byte)
	finish(w io.Writer) error
}

// inked returns the canvas's pen, confined to its bounds.
func (c canvas) inked() pen {
	c.pen.clip(c.Rect)
	return c.pen
}

// stamp hands the pen, if there is one, the pixels that have been painted on the canvas.
func (c canvas) stamp() {
	var file bytes.Buffer
	if c.pen != nil && png.Encode(&file, c.RGBA) == nil {
		c.inked().picture(c.Rect, file.Bytes())
	}
}

type svgPen struct {
	bytes.Buffer
	clipped image.Rectangle
	clips   int
}

func newSVGPen(size image.Point, scale float64) *svgPen {
	p := new(svgPen)
	fmt.Fprintf(&p.Buffer, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="%.0fpt" height="%.0fpt" viewBox="0 0 %d %d"
 font-family="DejaVu Sans, Verdana, sans-serif" stroke-linecap="round" stroke-linejoin="round">
<g>
`, float64(size.X)/scale, float64(size.Y)/scale, size.X, size.Y)
	return p
}

func hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

func box(r image.Rectangle) string {
	return fmt.Sprintf(`x="%d" y="%d" width="%d" height="%d"`, r.Min.X, r.Min.Y, r.Dx(), r.Dy())
}

func (p *svgPen) clip(r image.Rectangle) {
	if r != p.clipped {
		p.clipped, p.clips = r, p.clips+1
		fmt.Fprintf(&p.Buffer, "</g>\n<clipPath id=\"c%d\"><rect %s/></clipPath>\n<g clip-path=\"url(#c%[1]d)\">\n", p.clips, box(r))
	}
}

func (p *svgPen) rect(r image.Rectangle, colour color.RGBA, opacity float64) {
	fmt.Fprintf(&p.Buffer, "<rect %s fill=\"%s\" opacity=\"%.2g\"/>\n", box(r), hex(colour), opacity)
}

func (p *svgPen) line(points []point, width float64, colour color.RGBA) {
	if isDot(points) {
		fmt.Fprintf(&p.Buffer, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.2f\" fill=\"%s\"/>\n", points[0].x, points[0].y, width/2, hex(colour))
		return
	}
	fmt.Fprintf(&p.Buffer, `<polyline fill="none" stroke="%s" stroke-width="%.2f" points="`, hex(colour), width)
	for _, at := range points {
		fmt.Fprintf(&p.Buffer, "%.1f,%.1f ", at.x, at.y)
	}
	p.WriteString("\"/>\n")
}

func isDot(points []point) bool { return len(points) <= 2 && points[0] == points[len(points)-1] }

func (p *svgPen) ring(centre point, radius, width float64, colour color.RGBA) {
	fmt.Fprintf(&p.Buffer, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.2f\" fill=\"none\" stroke=\"%s\" stroke-width=\"%.2f\"/>\n", centre.x, centre.y, radius, hex(colour), width)
}

func (p *svgPen) text(text string, at point, f face, up bool, colour color.RGBA) {
	fmt.Fprintf(&p.Buffer, "<text transform=\"translate(%.0f %.0f)%s\" font-size=\"%.4g\"%s fill=\"%s\">%s</text>\n", at.x, at.y,
		map[bool]string{true: " rotate(-90)"}[up], f.size, map[bool]string{true: ` font-weight="bold"`}[f.bold], hex(colour), html.EscapeString(text))
}

func (p *svgPen) picture(r image.Rectangle, png []byte) {
	fmt.Fprintf(&p.Buffer, "<image %s xlink:href=\"data:image/png;base64,%s\"/>\n", box(r), base64.StdEncoding.EncodeToString(png))
}

func (p *svgPen) finish(w io.Writer) error {
	p.WriteString("</g>\n</svg>\n")
	_, err := p.WriteTo(w)
	return err
}

// A pdfPen uses fpdf directly, since gonum's plots put only Western letters into a PDF.
type pdfPen struct {
	*fpdf.Fpdf
	clipped  image.Rectangle
	pictures int
}

func newPDFPen(size image.Point, scale float64) *pdfPen {
	p := &pdfPen{Fpdf: fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: float64(size.X) / scale, Ht: float64(size.Y) / scale}})}
	p.SetAutoPageBreak(false, 0)
	p.AddUTF8FontFromBytes("DejaVu", "", dejavusans.TTF)
	p.AddUTF8FontFromBytes("DejaVu", "B", dejavusansbold.TTF)
	p.AddPage()
	p.SetLineCapStyle("round")
	p.SetLineJoinStyle("round")
	p.TransformBegin()
	p.TransformScaleXY(100/scale, 0, 0)
	p.ClipRect(0, 0, float64(size.X), float64(size.Y), false)
	return p
}

func sides(r image.Rectangle) (x, y, width, height float64) {
	return float64(r.Min.X), float64(r.Min.Y), float64(r.Dx()), float64(r.Dy())
}

func (p *pdfPen) clip(r image.Rectangle) {
	if x, y, width, height := sides(r); r != p.clipped {
		p.clipped = r
		p.ClipEnd()
		p.ClipRect(x, y, width, height, false)
	}
}

func (p *pdfPen) use(colour color.RGBA, width float64) {
	p.SetFillColor(int(colour.R), int(colour.G), int(colour.B))
	p.SetDrawColor(int(colour.R), int(colour.G), int(colour.B))
	p.SetTextColor(int(colour.R), int(colour.G), int(colour.B))
	p.SetLineWidth(width)
}

func (p *pdfPen) rect(r image.Rectangle, colour color.RGBA, opacity float64) {
	if opacity < 1 {
		p.SetAlpha(opacity, "Normal")
		defer p.SetAlpha(1, "Normal")
	}
	p.SetFillColor(int(colour.R), int(colour.G), int(colour.B))
	x, y, width, height := sides(r)
	p.Rect(x, y, width, height, "F")
}

func (p *pdfPen) line(points []point, width float64, colour color.RGBA) {
	if p.use(colour, width); isDot(points) {
		p.Circle(points[0].x, points[0].y, width/2, "F")
		return
	}
	p.MoveTo(points[0].x, points[0].y)
	for _, at := range points[1:] {
		p.LineTo(at.x, at.y)
	}
	p.DrawPath("D")
}

func (p *pdfPen) ring(centre point, radius, width float64, colour color.RGBA) {
	p.use(colour, width)
	p.Circle(centre.x, centre.y, radius, "D")
}

func (p *pdfPen) text(text string, at point, f face, up bool, colour color.RGBA) {
	p.TransformBegin()
	defer p.TransformEnd()
	if up {
		p.TransformRotate(90, at.x, at.y)
	}
	p.use(colour, 1)
	p.SetFont("DejaVu", map[bool]string{true: "B"}[f.bold], math.Round(f.size))
	p.Text(at.x, at.y, strings.Map(func(letter rune) rune {
		return map[bool]rune{true: letter, false: unicode.ReplacementChar}[letter <= lastPDFLetter]
	}, text))
}

func (p *pdfPen) picture(r image.Rectangle, png []byte) {
	p.pictures++
	name, options := fmt.Sprint(p.pictures), fpdf.ImageOptions{ImageType: "png"}
	p.RegisterImageOptionsReader(name, options, bytes.NewReader(png))
	x, y, width, height := sides(r)
	p.ImageOptions(name, x, y, width, height, false, options, 0, "")
}

func (p *pdfPen) finish(w io.Writer) error {
	p.ClipEnd()
	p.TransformEnd()
	return p.Output(w)
}
