package text

import (
	"fmt"
	"slices"
	"strings"
)

// delimiters is in order of preference: a tab is also white space, and a comma may be a decimal mark.
const delimiters = "\t;|, "

// findDelimiter lets lines from all over the file vote, each as often as it has numbers, so that titles count for little.
func (t *table) findDelimiter() {
	const mostVoters = 64
	if t.declared {
		return
	}
	var votes [len(delimiters)]int
	for i := len(t.rows) - 1; i >= 0; i -= 1 + len(t.rows)/mostVoters {
		choice, weight, least := 0, 0, 1.0
		for k := range len(delimiters) {
			if values, unread := try(t.rows[i].text, delimiters[k]); values > 0 && unread < least {
				choice, weight, least = k, values, unread
			}
		}
		votes[choice] += weight
	}
	best := slices.Index(votes[:], slices.Max(votes[:]))
	t.delimiter = delimiters[best]
	t.assume("took the cells to be separated by " + [...]string{"tabs", "semicolons", "vertical bars", "commas", "spaces"}[best])
}

// try splits the start of a line, and gives the share of its cells that are neither values nor a leading label.
func try(line string, delimiter byte) (values int, unread float64) {
	const mostCells = 4096
	cells, words := 0, 0
	for text := range split(line, delimiter) {
		c, _, _ := parseCell(text)
		if c.isValue() {
			values++
		} else if c.kind == junk || c.kind == label && cells > 0 {
			words++
		}
		if cells++; cells == mostCells {
			break
		}
	}
	if values == 0 || cells == 1 && delimiter != ' ' {
		return 0, 1
	}
	return values, float64(words) / float64(words+values)
}

// An example is the first cell of its kind.
type example struct {
	row    *row
	column int
}

// checkCommas makes sure that a comma or a point means the same throughout, and can mean only that.
func (t *table) checkCommas() error {
	var first [grouped + 1]example
	for y := range t.rows {
		for x, c := range t.rows[y].cells {
			if first[c.kind].row == nil {
				first[c.kind] = example{&t.rows[y], x}
			}
		}
	}
	withPoint, withComma := first[point], first[comma]
	if withComma.row == nil {
		withComma = first[grouped]
	}
	if withComma.row == nil {
		return t.checkPairs()
	}
	line, spelling := withComma.row.line, t.spelling(*withComma.row, withComma.column)
	switch {
	case withPoint.row != nil:
		return fmt.Errorf("line %d: %q has a comma but %q on line %d has a point; save it with one decimal mark and no thousands separators",
			line, spelling, t.spelling(*withPoint.row, withPoint.column), withPoint.row.line)
	// Semicolons are what a spreadsheet writes where the comma is the decimal mark.
	case first[comma].row == nil && t.delimiter != ';':
		return fmt.Errorf("line %d: the comma in %q could be a decimal mark or a thousands separator; save it with decimal points and no thousands separators", line, spelling)
	}
	t.assume("took commas within numbers as decimal marks")
	return nil
}

// checkPairs refuses lines such as "1,5", which are two whole numbers or one with a decimal comma.
func (t *table) checkPairs() error {
	if t.delimiter != ',' || t.declared || t.header != nil {
		return nil
	}
	for _, r := range t.rows {
		if c, ok := parseReal(strings.TrimSpace(r.text)); !ok || c.kind < comma {
			return nil
		}
	}
	return fmt.Errorf("line %d: %.40q could be two numbers or one with a decimal comma; add a first line \"sep=,\" for two or \"sep=;\" for one", t.rows[0].line, t.rows[0].text)
}
