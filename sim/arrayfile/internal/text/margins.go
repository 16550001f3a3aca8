package text

import (
	"fmt"
	"math"
	"slices"
)

func (t *table) dropRows(unwanted func(i int, r row) bool) {
	var lines []int
	kept := t.rows[:0]
	for i, r := range t.rows {
		if unwanted(i, r) {
			lines = append(lines, r.line)
		} else {
			kept = append(kept, r)
		}
	}
	t.rows = kept
	t.leftOut(lines, "empty")
}

// span bounds the columns in which some row has something.
func (t *table) span() (start, end int) {
	start = math.MaxInt
	for _, r := range t.rows {
		if !r.isEmpty() {
			start, end = min(start, r.start()), max(end, r.end())
		}
	}
	return start, end
}

// dropIndent takes away empty columns to the left of a table whose words are indented too.
func (t *table) dropIndent() {
	if start, _ := t.span(); start > 0 && slices.ContainsFunc(t.rows, func(r row) bool { return r.words() > 0 }) {
		t.dropLeft(start)
	}
}

func (t *table) dropLeft(columns int) {
	for i := range t.rows {
		t.rows[i].dropLeft(columns)
	}
	t.assume(fmt.Sprintf("left out the empty columns at the left (%d in all)", columns))
}

// checkWidths leaves every row as wide as the rest. Some may have had a trailing delimiter.
func (t *table) checkWidths() error {
	width, _ := t.usualForm()
	_, end := t.span()
	for _, r := range t.rows {
		if len(r.cells) == end && end == width-1 {
			width = end
		}
	}
	t.dropRows(func(_ int, r row) bool { return r.isEmpty() && len(r.cells) != width })
	trailing := false
	for i, r := range t.rows {
		if len(r.cells) < width || r.end() > width {
			if x := slices.IndexFunc(r.cells, cell.isWord); x > 0 || x == 0 && r.values() == 0 {
				return t.wordError(r, x)
			}
			return fmt.Errorf("line %d: the row is %d wide where others are %d wide, so the file is ragged or cut short", r.line, len(r.cells), width)
		}
		trailing = trailing || len(r.cells) > width
		t.rows[i].cells = r.cells[:width]
	}
	if trailing {
		t.assume("left out the delimiters that end some lines")
	}
	return nil
}

// hasHoles reports empty cells among the numbers. They show that the writer saves a
// missing value as nothing, so that an empty edge is part of a mask rather than padding.
func (t *table) hasHoles() bool {
	start, end := t.span()
	return slices.ContainsFunc(t.rows, func(r row) bool {
		return !r.isEmpty() && slices.ContainsFunc(r.cells[start:end], cell.isEmpty)
	})
}

func (t *table) dropEmptyColumns() error {
	start, end := t.span()
	holes := t.hasHoles()
	switch {
	case t.header != nil && len(t.header.cells) == t.width()-1 && end == t.width():
	case t.header != nil:
		end = max(end, min(t.header.end(), t.width()))
	case holes && end < t.width():
		// A mask narrows towards its edge, whereas a trailing delimiter follows a column that is mostly full.
		last := row{cells: column(t.rows, end-1)}
		if end < t.width()-1 || start > 0 || 2*last.values() <= len(last.cells) {
			end = t.width()
			t.assume("kept the empty columns at the right as missing values, since there are others among the numbers")
		}
	}
	if end < t.width() {
		t.assume(fmt.Sprintf("left out the empty cells after the delimiters that end each line (%d a line)", t.width()-end))
		for i := range t.rows {
			t.rows[i].cells = t.rows[i].cells[:end]
		}
	}
	if start > 0 && t.header == nil && !holes {
		t.dropLeft(start)
	}
	return nil
}

// dropEmptyRows deals with lines that have nothing but delimiters.
func (t *table) dropEmptyRows() error {
	first := slices.IndexFunc(t.rows, func(r row) bool { return !r.isEmpty() })
	if t.indexed || !slices.ContainsFunc(t.rows, row.isEmpty) {
		return nil
	}
	if t.hasHoles() {
		t.assume("kept the rows of empty cells as missing values, since there are others among the numbers")
		return nil
	}
	last := len(t.rows) - 1
	for t.rows[last].isEmpty() {
		last--
	}
	if i := slices.IndexFunc(t.rows[first:last], row.isEmpty); i >= 0 {
		return fmt.Errorf("line %d has only delimiters, so it could be a gap or a row of missing values; remove it, or write NaN in it", t.rows[first+i].line)
	}
	t.dropRows(func(i int, _ row) bool { return i < first || i > last })
	return nil
}
