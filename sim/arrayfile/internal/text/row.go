package text

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"

	"striate/sim/arrayfile/internal/content"
)

type row struct {
	line  int
	text  string
	cells []cell
	// dropped counts the cells taken from the left.
	dropped int
	// imaginary is nil unless a cell is complex. It still has the dropped cells.
	imaginary []float32
}

func (r row) count(is func(cell) bool) int {
	n := 0
	for _, c := range r.cells {
		if is(c) {
			n++
		}
	}
	return n
}

func (r row) values() int { return r.count(cell.isValue) }
func (r row) words() int  { return r.count(cell.isWord) }

// start and end bound the cells that are not empty. If all are, start is the width and end is zero.
func (r row) start() int {
	n := 0
	for n < len(r.cells) && r.cells[n].isEmpty() {
		n++
	}
	return n
}

func (r row) end() int {
	n := len(r.cells)
	for n > 0 && r.cells[n-1].isEmpty() {
		n--
	}
	return n
}

func (r row) isEmpty() bool    { return r.end() == 0 }
func (r row) isLabelled() bool { return len(r.cells) > 0 && r.cells[0].kind == label }

func (r *row) dropLeft(n int) {
	n = min(n, len(r.cells))
	r.cells = r.cells[n:]
	r.dropped += n
}

// split yields a line's cells without their quotes and padding. A space stands for any run of white space.
func split(line string, delimiter byte) iter.Seq[string] {
	return func(yield func(string) bool) {
		rest := line
		if delimiter == ' ' {
			rest = strings.TrimSpace(rest)
		}
		for {
			from := afterQuotes(rest)
			var end int
			if delimiter == ' ' {
				end = strings.IndexFunc(rest[from:], unicode.IsSpace)
			} else {
				end = strings.IndexByte(rest[from:], delimiter)
			}
			if end < 0 {
				yield(unquote(rest))
				return
			}
			if !yield(unquote(rest[:from+end])) {
				return
			}
			if rest = rest[from+end:]; delimiter == ' ' {
				rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
			} else {
				rest = rest[1:]
			}
		}
	}
}

// afterQuotes is where the quoted part of a cell ends, or zero if it has none.
func afterQuotes(text string) int {
	at := len(text) - len(strings.TrimLeft(text, " "))
	end := 0
	// A doubled quote closes one stretch and opens the next.
	for at < len(text) && text[at] == '"' {
		length := strings.IndexByte(text[at+1:], '"')
		if length < 0 {
			break
		}
		at += length + 2
		end = at
	}
	return end
}

func unquote(text string) string {
	text = strings.TrimSpace(text)
	if len(text) >= 2 && text[0] == '"' && text[len(text)-1] == '"' {
		return strings.TrimSpace(text[1 : len(text)-1])
	}
	return text
}

// spelling is the start of a cell as the file has it.
func (t *table) spelling(r row, i int) string {
	i += r.dropped
	for text := range split(r.text, t.delimiter) {
		if i--; i < 0 {
			return fmt.Sprintf("%.40s", text)
		}
	}
	return ""
}

// parse counts the cells of all rows before it makes room for them.
func (t *table) parse() error {
	total := 0
	for _, r := range t.rows {
		for range split(r.text, t.delimiter) {
			if total++; total > content.MostElements {
				return fmt.Errorf("it has more than the limit of %d cells", content.MostElements)
			}
		}
	}
	cells := make([]cell, 0, total)
	var imaginary []float32
	for i := range t.rows {
		r, start, hasComplex := &t.rows[i], len(cells), false
		imaginary = imaginary[:0]
		for text := range split(r.text, t.delimiter) {
			c, im, isComplex := parseCell(text)
			cells = append(cells, c)
			imaginary = append(imaginary, im)
			hasComplex = hasComplex || isComplex
		}
		r.cells = cells[start:]
		if hasComplex {
			r.imaginary = slices.Clone(imaginary)
		}
	}
	return nil
}
