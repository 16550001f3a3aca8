package text

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode"
)

type kind uint8

// The kinds from missing on have a value, and those from whole on are written in digits.
const (
	empty kind = iota
	// A label is a word that could name a row: it has a letter, or looks like a date or a time.
	label
	junk
	missing
	whole
	// An exponent has a power of ten or an imaginary part, but no decimal mark.
	exponent
	point
	comma
	// A grouped number, such as 1,234, may have a decimal comma or a thousands separator.
	grouped
)

type cell struct {
	value float32
	kind  kind
}

func (c cell) isEmpty() bool    { return c.kind == empty }
func (c cell) isWord() bool     { return c.kind == label || c.kind == junk }
func (c cell) isValue() bool    { return c.kind >= missing }
func (c cell) isNumber() bool   { return c.kind >= whole }
func (c cell) isFraction() bool { return c.kind > whole }

func isMissing(text string) bool {
	switch strings.ToLower(text) {
	case "nan", "-nan", "+nan", "-nan(ind)", "na", "n/a", "<na>", "null", "none", "#n/a", "#na", "#nv", "#num!", "#div/0!":
		return true
	}
	return false
}

func parseCell(text string) (c cell, imaginary float32, isComplex bool) {
	nan := float32(math.NaN())
	if text == "" {
		return cell{nan, empty}, 0, false
	}
	plain := text
	if strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		for _, pair := range [][2]string{{"−", "-"}, {"–", "-"}, {"∞", "inf"}} {
			plain = strings.ReplaceAll(plain, pair[0], pair[1])
		}
	}
	if c, ok := parseReal(plain); ok {
		return c, 0, false
	}
	if c, imaginary, ok := parseComplex(plain); ok {
		return c, imaginary, true
	}
	isDate := text[0] >= '0' && text[0] <= '9' && (strings.Count(text, "-") == 2 || strings.Count(text, "/") == 2 || strings.Contains(text, ":"))
	if isDate || strings.ContainsFunc(text, unicode.IsLetter) && !startsAsNumber(text) || strings.Trim(text, "\ufffd") == "" {
		return cell{nan, label}, 0, false
	}
	return cell{nan, junk}, 0, false
}

// startsAsNumber spots a measurement with something stuck to it, such as "0.5mm" or "1.2e-3;4".
func startsAsNumber(text string) bool {
	digits := strings.TrimLeft(text, "+-−([\ufffd")
	rest := strings.TrimLeft(digits, "0123456789")
	return len(rest) < len(digits) && (strings.HasPrefix(rest, ".") || strings.HasPrefix(rest, ","))
}

func parseReal(text string) (cell, bool) {
	k := whole
	for i := range len(text) {
		switch b := text[i]; {
		case b >= '0' && b <= '9' || b == '-' || b == '+':
		case b == 'e' || b == 'E':
			k = max(k, exponent)
		case b == '.':
			k = max(k, point)
		case b == ',' && i+1 < len(text) && text[i+1] >= '0' && text[i+1] <= '9':
			k = comma
		default:
			return parseSpecial(text)
		}
	}
	if k == comma {
		if before, after, _ := strings.Cut(strings.TrimLeft(text, "+-"), ","); len(before) >= 1 && len(before) <= 3 && before[0] != '0' && len(after) == 3 {
			k = grouped
		}
		text = strings.Replace(text, ",", ".", 1)
	}
	value, err := strconv.ParseFloat(text, 64)
	return cell{float32(value), k}, err == nil || errors.Is(err, strconv.ErrRange)
}

func parseSpecial(text string) (cell, bool) {
	switch strings.ToLower(text) {
	case "inf", "+inf", "infinity", "+infinity":
		return cell{float32(math.Inf(1)), missing}, true
	case "-inf", "-infinity":
		return cell{float32(math.Inf(-1)), missing}, true
	}
	return cell{float32(math.NaN()), missing}, isMissing(text)
}

// parseComplex reads "(1+2j)", "1 - 2i", "2j", and the "(1+-2j)" of older NumPy.
func parseComplex(text string) (c cell, imaginary float32, ok bool) {
	if strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")") {
		text = strings.TrimSpace(text[1 : len(text)-1])
	}
	if !strings.HasSuffix(text, "i") && !strings.HasSuffix(text, "j") {
		return cell{}, 0, false
	}
	text = strings.Replace(text[:len(text)-1], "+-", "-", 1)
	first, second := "0", text
	for i := len(text) - 1; i > 0; i-- {
		if (text[i] == '+' || text[i] == '-') && text[i-1] != 'e' && text[i-1] != 'E' {
			first, second = strings.TrimSpace(text[:i]), text[i:i+1]+strings.TrimSpace(text[i+1:])
			break
		}
	}
	re, reOK := parseReal(first)
	im, imOK := parseReal(second)
	// Without a real part, a word such as "nai" would pass for a number.
	if !reOK || !imOK || second == text && !im.isNumber() {
		return cell{}, 0, false
	}
	return cell{re.value, min(max(re.kind, im.kind, exponent), comma)}, im.value, true
}
