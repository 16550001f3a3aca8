package render

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/bidi"
	"golang.org/x/text/unicode/norm"
)

// This file deals with the letters of users' titles and file names that a figure cannot simply draw.

// lastPDFLetter is the highest that fpdf can put into a font.
const lastPDFLetter = 0xFFFF

// drawable makes a text fit for any format. It reads bytes that are not UTF-8 as Western letters, turns control
// characters into spaces, joins accents to their letters, and gives the mathematical alphabets their plain forms.
func drawable(text string) string {
	const firstAccent = 0x300
	if !strings.ContainsFunc(text, func(letter rune) bool { return letter >= firstAccent || unicode.IsControl(letter) }) {
		return text
	}
	var plain strings.Builder
	for text = norm.NFC.String(text); text != ""; {
		letter, size := utf8.DecodeRuneInString(text)
		if letter == utf8.RuneError && size == 1 {
			letter = charmap.Windows1252.DecodeByte(text[0])
		}
		switch text = text[size:]; {
		case unicode.IsControl(letter), unicode.Is(unicode.Noncharacter_Code_Point, letter):
			plain.WriteByte(' ')
		case letter > lastPDFLetter:
			plain.WriteString(norm.NFKC.String(string(letter)))
		default:
			plain.WriteRune(letter)
		}
	}
	return plain.String()
}

// Illegible returns the letters of a text that a PNG, a GIF or a PDF may not show rightly, each once: those that the
// font lacks, and those of the scripts that are written from right to left.
func Illegible(text string) string {
	var found []rune
	seen := map[rune]bool{' ': true}
	for _, letter := range drawable(text) {
		if seen[letter] {
			continue
		}
		seen[letter] = true
		index, err := boldFont().GlyphIndex(nil, letter)
		kind, _ := bidi.LookupRune(letter)
		if index == 0 || err != nil || letter > lastPDFLetter || slices.Contains([]bidi.Class{bidi.R, bidi.AL}, kind.Class()) {
			found = append(found, letter)
		}
	}
	return string(found)
}
