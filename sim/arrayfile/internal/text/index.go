package text

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A verdict says what a first row or column that counts up is.
type verdict int

const (
	tooShort verdict = iota
	isData
	isIndex
	isUnclear
)

// column leaves out the rows that are wholly empty.
func column(rows []row, x int) []cell {
	var cells []cell
	for _, r := range rows {
		if x < len(r.cells) && !r.isEmpty() {
			cells = append(cells, r.cells[x])
		}
	}
	return cells
}

// counts reports whether cells are 0,1,2… or 1,2,3…, written without a decimal mark.
func counts(cells []cell) bool {
	for i, c := range cells {
		if c.kind != whole || c.value != cells[0].value+float32(i) {
			return false
		}
	}
	return len(cells) > 0 && (cells[0].value == 0 || cells[0].value == 1)
}

// stepsByOne is like counts, however the numbers are written.
func stepsByOne(cells []cell) bool {
	return len(cells) > 2 && evenlySpaced(cells) && (cells[0].value == 0 || cells[0].value == 1) && cells[1].value == cells[0].value+1
}

func evenlySpaced(cells []cell) bool {
	if len(cells) < 2 || cells[0].value == cells[1].value {
		return false
	}
	step := float64(cells[1].value - cells[0].value)
	for i, c := range cells {
		if !c.isNumber() || !(math.Abs(float64(c.value-cells[0].value)/step-float64(i)) < 0.01) {
			return false
		}
	}
	return true
}

func mostlyFractions(rows []row, from int) bool {
	fractions, numbers := 0, 0
	for _, r := range rows {
		r.dropLeft(from)
		fractions += r.count(cell.isFraction)
		numbers += r.count(cell.isNumber)
	}
	return 2*fractions > numbers
}

// judge weighs a counting row against the rows below it, from a given column on.
func judge(run []cell, below []row, from int) verdict {
	var next [][]cell
	for _, r := range below[:min(2, len(below))] {
		r.dropLeft(from)
		next = append(next, r.cells)
	}
	return weigh(run, next, mostlyFractions(below, from))
}

// weigh takes a run for an index if it is written unlike the values, or is too long for chance,
// unless the next rows or columns carry it on as a ramp does.
func weigh(run []cell, next [][]cell, fractions bool) verdict {
	const shortest, beyondChance = 3, 8
	switch {
	case len(run) < shortest && fractions && len(run) > 1 && run[0].value == 0:
		return isUnclear
	case len(run) < shortest:
		return tooShort
	case fractions:
		return isIndex
	case isRamp(run, next):
		return isData
	case len(run) >= beyondChance:
		return isIndex
	}
	return isUnclear
}

func isRamp(run []cell, next [][]cell) bool {
	for k, cells := range next {
		if len(cells) < len(run) {
			return false
		}
		for i := range run {
			if cells[i].value-run[i].value != float32(k+1)*(next[0][i].value-run[i].value) {
				return false
			}
		}
	}
	return len(next) > 0 && evenlySpaced(next[0][:len(run)])
}

// areLabels allows a few rows to have no name, or one such as "NA".
func areLabels(cells []cell) bool {
	labels := 0
	for _, c := range cells {
		if c.kind == label {
			labels++
		} else if c.kind == junk || c.isNumber() {
			return false
		}
	}
	return 2*labels > len(cells)
}

// hasCornerName reports a header such as "y\x,0,1,2", whose word can only name an index.
func (t *table) hasCornerName() bool {
	return t.header != nil && t.header.isLabelled() && counts(t.header.cells[1:t.header.end()])
}

// dropLabelledExtras looks for a title or a total, which pass for rows where every row starts with a word.
func (t *table) dropLabelledExtras() error {
	rest := table{rows: t.rows[1:]}
	if t.header == nil && t.rows[0].end() == 1 && !rest.hasHoles() {
		return fmt.Errorf("line %d could be a title or a row of missing values; start it with # if it is a title, or write NaN in it", t.rows[0].line)
	}
	last := len(t.rows) - 1
	for t.rows[last].isEmpty() {
		last--
	}
	name := strings.ToLower(strings.TrimSuffix(t.spelling(t.rows[last], 0), ":"))
	if slices.Contains([]string{"total", "grand total", "sum", "mean", "average"}, name) &&
		slices.ContainsFunc(t.rows[:last], func(r row) bool { return r.values() > 0 }) {
		t.leftOut([]int{t.rows[last].line}, "the "+name+" of the rows above")
		t.rows = t.rows[:last]
	}
	return nil
}

// dropIndex takes away a first column that names or numbers the rows.
func (t *table) dropIndex() error {
	if t.width() < 2 {
		return nil
	}
	side := column(t.rows, 0)
	name, unnamed := "", false
	if t.header != nil {
		name = strings.ToLower(t.spelling(*t.header, 0))
		unnamed = len(t.header.cells) == t.width()-1
	}
	why := ""
	switch {
	case areLabels(side):
		why = "labels"
		if err := t.dropLabelledExtras(); err != nil {
			return err
		}
	case t.header != nil && !unnamed && name == "":
		why = "an index, since the header gives it no name"
	case !counts(side) || name == "v1" && !unnamed:
	case unnamed || slices.Contains([]string{"index", "id", "row", "y", "unnamed: 0"}, name) || t.hasCornerName():
		why = "row numbers"
	default:
		next := [][]cell{column(t.rows, 1), column(t.rows, 2)}[:min(2, t.width()-1)]
		switch weigh(side, next, mostlyFractions(t.rows, 1)) {
		case isIndex:
			why = "row numbers"
		case isUnclear:
			return fmt.Errorf("line %d: the first column counts up from here, so it could be row numbers or values; remove it, or write its first value as %g.0", t.rows[0].line, side[0].value)
		case isData:
			t.assume("kept the first column as values, though it counts up as row numbers would")
		}
	}
	if why == "" {
		return nil
	}
	t.assume("left out the first column as " + why)
	// Every row of an indexed table has its index, so a wholly empty one is only a gap.
	t.dropRows(func(_ int, r row) bool { return r.isEmpty() })
	t.indexed = true
	for i := range t.rows {
		t.rows[i].dropLeft(1)
	}
	return nil
}
