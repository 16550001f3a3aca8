// Package table words the cells of CSV files.
package table

import (
	"math"
	"regexp"

	"striate/sim"
)

// Number is the shortest text that reads back as the value, and empty if that is undefined.
func Number(v float64) string {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return ""
	}
	return sim.Number(v).String()
}

var mistakable = regexp.MustCompile(`(?i)^(\s*[=+\-@＝＋－＠]|[\t\r\n]|[\d\s.,:/%e+-]*\d[\d\s.,:/%e+-]*$|(true|false)$)`)

// Text puts an apostrophe before what a spreadsheet would take for a formula, a number, a date or a truth value.
func Text(s string) string {
	if mistakable.MatchString(s) {
		return "'" + s
	}
	return s
}
