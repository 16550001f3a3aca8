package export

import (
	"encoding/csv"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"striate/sim"
)

// CSVNumber is the shortest text that reads back as the value, and empty if that is undefined.
func CSVNumber(v float64) string {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return ""
	}
	return sim.Number(v).String()
}

var mistakable = regexp.MustCompile(`(?i)^(\s*[=+\-@＝＋－＠]|[\t\r\n]|[\d\s.,:/%e+-]*\d[\d\s.,:/%e+-]*$|(true|false)$)`)

// CSVText puts an apostrophe before what a spreadsheet would take for a formula, a number, a date or a truth value.
func CSVText(s string) string {
	if !utf8.ValidString(s) { // a name from an older system
		s, _ = charmap.Windows1252.NewDecoder().String(s) // every byte has a reading
	}
	if mistakable.MatchString(s) {
		return "'" + s
	}
	return s
}

// plainSigns spells the signs of Striate's own sentences in ASCII.
var plainSigns = strings.NewReplacer(
	"×", "x", "µm", "um", "°", " deg", "−", "-", "–", "-", "±", "+/-", "²", "^2", "½", "1/2", "…", "...", "≥", ">=", "≤", "<=", "“", `"`, "”", `"`, "’", "'",
	"π", "pi", "Λ", "Lambda", "θ", "theta", "τ", "tau", "σ", "sigma", "γ", "gamma", "Δ", "d", "·", "*",
)

// CSVSentence is [CSVText] for Striate's own words, which any program then reads alike.
func CSVSentence(s string) string {
	return plainSigns.Replace(CSVText(strings.Join(strings.Fields(s), " ")))
}

// WriteCSV writes a table. If a user's names take it beyond ASCII, it begins with the mark by which Excel knows UTF-8.
func WriteCSV(w io.Writer, rows [][]string) error {
	beyondASCII := func(cell string) bool { return utf8.RuneCountInString(cell) != len(cell) }
	if slices.ContainsFunc(rows, func(row []string) bool { return slices.ContainsFunc(row, beyondASCII) }) {
		if _, err := io.WriteString(w, "\uFEFF"); err != nil {
			return err
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// WriteMeasures writes a table of times and the named measures, as "striate run --csv" does.
func WriteMeasures(w io.Writer, names []string, rows [][]float64) error {
	cells := [][]string{append([]string{"time"}, names...)}
	for _, numbers := range rows {
		row := make([]string, len(numbers))
		for i, v := range numbers {
			row[i] = CSVNumber(v)
		}
		cells = append(cells, row)
	}
	return WriteCSV(w, cells)
}

// MeasureNames lists those of a scenario, in the order of its table.
func MeasureNames(s *sim.Scenario) (names []string) {
	for _, m := range s.Measures() {
		names = append(names, m.Name)
	}
	return names
}

// MeasureRow is a frame's row of that table.
func MeasureRow(f *sim.Frame, names []string) []float64 {
	row := []float64{f.Time}
	for _, name := range names {
		row = append(row, f.Measure(name))
	}
	return row
}
