package text

import (
	"fmt"
	"slices"
)

// usualForm is the commonest width of the rows with values, and whether most of those start with a label.
func (t *table) usualForm() (width int, labelled bool) {
	rows, labels := map[int]int{}, map[int]int{}
	for _, r := range t.rows {
		if r.values() == 0 {
			continue
		}
		n := len(r.cells)
		if rows[n]++; rows[n] >= rows[width] {
			width = n
		}
		if r.isLabelled() {
			labels[n]++
		}
	}
	return width, 2*labels[width] > rows[width]
}

// dropHeading takes away the titles and the header above the numbers.
func (t *table) dropHeading() error {
	t.dropIndent()
	width, labelled := t.usualForm()
	end := 0
	for i, r := range t.rows {
		if isHeading(r, width, labelled) {
			end = i + 1
		} else if !r.isEmpty() && (!r.isLabelled() || len(r.cells) == width && r.end() > 2) {
			// A setting such as "scale,12" is told from a labelled row only by a header below it.
			break
		}
	}
	heading := t.rows[:end]
	if t.rows = t.rows[end:]; !slices.ContainsFunc(t.rows, func(r row) bool { return r.values() > 0 }) {
		r := heading[slices.IndexFunc(heading, func(r row) bool { return r.values() > 0 })]
		return fmt.Errorf("line %d: it has words among its numbers, and no rows of numbers alone follow", r.line)
	}
	if err := t.findCountingHeader(width, labelled); err != nil {
		return err
	}
	if t.header == nil && end > 0 && namesColumns(heading[end-1], width) {
		t.header, heading = &heading[end-1], heading[:end-1]
	}
	var titles []int
	for _, r := range heading {
		titles = append(titles, r.line)
	}
	t.leftOut(titles, "a title")
	if t.header != nil {
		t.leftOut([]int{t.header.line}, "a header")
	}
	return nil
}

// isHeading wants more than one stray word, which may be a slip in the first row of numbers.
func isHeading(r row, width int, labelled bool) bool {
	words, values := r.words(), r.values()
	switch {
	case words == 0:
		return false
	case labelled && words == 1 && r.isLabelled() && (values > 0 || len(r.cells) == width):
		return false
	case values == 0:
		return width > 1 || r.isLabelled()
	case words > values:
		return true
	}
	// A title with a number in it is not as wide as the table, unless a spreadsheet padded it.
	return r.isLabelled() && (len(r.cells) != width || r.end() == 2 && width > 2)
}

// namesColumns allows one name too few, for a column of row names or a trailing delimiter.
func namesColumns(r row, width int) bool {
	names := len(r.cells) - r.count(cell.isEmpty)
	return r.end() <= width && len(r.cells) >= width-1 && 2*names > width-1 && (names > 1 || len(r.cells) == width)
}

// findCountingHeader looks for pandas' 0,1,2… and for other numbers that stand above the table.
func (t *table) findCountingHeader(width int, labelled bool) error {
	at := slices.IndexFunc(t.rows, func(r row) bool { return !r.isEmpty() })
	top, below := t.rows[at], t.rows[at+1:]
	if !slices.ContainsFunc(below, func(r row) bool { return r.values() > 0 }) {
		return nil
	}
	cells, side := top.cells[:top.end()], column(below, 0)
	indexed := labelled || counts(side)
	isHeader := false
	switch corner := cells[0]; {
	case corner.isEmpty() && (labelled || stepsByOne(side) && (stepsByOne(cells[1:]) || counts(side) && mostlyFractions(below, 1))):
		isHeader = true
	case !corner.isValue() && counts(cells[1:]) && indexed && (!labelled || len(cells) > 3 && judge(cells[1:], below, 1) == isIndex):
		isHeader = true
	case corner.isEmpty() && len(cells) > 3 && evenlySpaced(cells[1:]) && (counts(cells[1:]) || evenlySpaced(side)):
		if isHeader = mostlyFractions(below, 1) && counts(cells[1:]); !isHeader {
			return fmt.Errorf("line %d could be a header of coordinates or a row whose first value is missing; remove the coordinates, or write NaN in the empty cell", top.line)
		}
	case counts(cells) && len(top.cells) == width-1 && indexed && len(side) > 1:
		isHeader = true
	case counts(cells) && len(cells) >= width-1:
		switch judge(cells, below, 0) {
		case isIndex:
			isHeader = true
		case isUnclear:
			return fmt.Errorf("line %d counts up, so it could be a header or a row of values; start it with # if it is a header, or write its first value as %g.0", top.line, cells[0].value)
		case isData:
			t.assume(fmt.Sprintf("kept line %d as values, though it counts up as a header would", top.line))
		}
	}
	if isHeader {
		t.header, t.rows = &top, below
	}
	return nil
}
