package render

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"strings"
	"sync"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-fonts/dejavu/dejavusansbold"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// A face is a size of type, in points.
type face struct {
	size float64
	bold bool
}

var (
	tickFace    = face{size: 11}
	titleFace   = face{size: 14}
	captionFace = face{size: 12}
	headingFace = face{size: 19, bold: true}
)

// Where text lies along its line, relative to its anchor.
const (
	alignStart  = 0.0
	alignCentre = 0.5
	alignEnd    = 1.0
)

type glyph struct {
	mask    *image.Alpha // placed relative to the pen
	advance float64
}

type glyphKey struct {
	face
	letter rune
}

// glyphs holds every letter drawn so far: shaping one takes longer than a frame's
// worth of copying them.
var glyphs = struct {
	sync.Mutex
	drawn map[glyphKey]glyph
}{drawn: map[glyphKey]glyph{}}

func parsedFont(file []byte) func() *opentype.Font {
	return sync.OnceValue(func() *opentype.Font {
		f, err := opentype.Parse(file)
		if err != nil {
			panic("the embedded font is damaged: " + err.Error())
		}
		return f
	})
}

var regularFont, boldFont = parsedFont(dejavusans.TTF), parsedFont(dejavusansbold.TTF)

func (c canvas) glyph(f face, letter rune) glyph {
	key := glyphKey{face{math.Round(2*f.size*c.Scale) / 2, f.bold}, letter}
	glyphs.Lock()
	defer glyphs.Unlock()
	g, ok := glyphs.drawn[key]
	if !ok {
		g = shape(key)
		glyphs.drawn[key] = g
	}
	return g
}

func shape(key glyphKey) glyph {
	source := regularFont
	if key.bold {
		source = boldFont
	}
	g := glyph{mask: new(image.Alpha)}
	shaper, err := opentype.NewFace(source(), &opentype.FaceOptions{Size: key.size, DPI: 72, Hinting: font.HintingNone})
	if err != nil {
		return g
	}
	if box, mask, origin, advance, _ := shaper.Glyph(fixed.Point26_6{}, key.letter); mask != nil {
		g = glyph{image.NewAlpha(box), math.Round(float64(advance) / 64)}
		draw.Draw(g.mask, box, mask, origin, draw.Src)
	}
	return g
}

func (c canvas) textWidth(text string, f face) int {
	width := 0.0
	for _, letter := range drawable(text) {
		width += c.glyph(f, letter).advance
	}
	return int(width)
}

// text writes a line whose capitals are centred on y.
func (c canvas) text(text string, x, y int, align float64, f face, colour color.RGBA) {
	if along, down := c.origin(text, align, f); c.pen != nil {
		c.inked().text(drawable(text), point{float64(x + along), float64(y + down)}, face{f.size * c.Scale, f.bold}, false, colour)
		return
	}
	c.letters(text, align, f, func(along, down int, amount uint8) { c.blend(x+along, y+down, colour, amount) })
}

// textUp writes a line that reads upward, centred on a point.
func (c canvas) textUp(text string, x, y int, f face, colour color.RGBA) {
	if along, down := c.origin(text, alignCentre, f); c.pen != nil {
		c.inked().text(drawable(text), point{float64(x + down), float64(y - along)}, face{f.size * c.Scale, f.bold}, true, colour)
		return
	}
	c.letters(text, alignCentre, f, func(along, down int, amount uint8) { c.blend(x+down, y-along, colour, amount) })
}

// origin is where a text's baseline starts, from its anchor.
func (c canvas) origin(text string, align float64, f face) (along, down int) {
	const halfCapital = 0.365 // of the size
	return -int(align * float64(c.textWidth(text, f))), c.px(halfCapital * f.size)
}

func (c canvas) letters(text string, align float64, f face, plot func(along, down int, amount uint8)) {
	pen, baseline := c.origin(text, align, f)
	for _, letter := range drawable(text) {
		g := c.glyph(f, letter)
		for y := g.mask.Rect.Min.Y; y < g.mask.Rect.Max.Y; y++ {
			for x := g.mask.Rect.Min.X; x < g.mask.Rect.Max.X; x++ {
				plot(pen+x, baseline+y, g.mask.AlphaAt(x, y).A)
			}
		}
		pen += int(g.advance)
	}
}

// shorten cuts text to a width, ending it with an ellipsis.
func (c canvas) shorten(text string, f face, width int) string {
	text = strings.Join(strings.Fields(drawable(text)), " ")
	if c.textWidth(text, f) <= width {
		return text
	}
	width -= c.textWidth("…", f)
	for i, letter := range text {
		if width -= int(c.glyph(f, letter).advance); width < 0 {
			return strings.TrimSpace(text[:i]) + "…"
		}
	}
	return text
}
