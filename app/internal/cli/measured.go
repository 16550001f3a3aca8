package cli

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"striate/app/internal/export"
	"striate/sim"
	"striate/sim/measure"
)

const densityCaution = `The density depends on the band and on the estimator of the spacing, so report both with it.
Filtered noise has about π as well, so the density alone proves nothing.
`

func (p *Program) printMeasured(r measureReport, o measureOptions) error {
	if o.json {
		return printJSON(p, r)
	}
	if r.Error != "" {
		return nil
	}
	measures := measureTable(r.declared, func(name string) float64 { return float64(r.Measures[name]) }, r.assessment.Intervals)
	text := fmt.Sprintf("%s\nRead as %s.\n%s", r.File, r.ReadAs, measures)
	if _, ok := r.Measures["wavelet_density"]; ok {
		text += againstAnimals(r.assessment)
	}
	if r.Methods != "" {
		text += "\nMethods\n" + r.Methods + "\n" // on one line, so that it pastes as a paragraph
	}
	return p.print(text + "\n")
}

// againstAnimals calls a density above or below a species' range only if its whole interval is.
func againstAnimals(a sim.Assessment) string {
	density, ok := a.Intervals["wavelet_density"]
	if !ok {
		return "It is not compared with animals, since " + cmp.Or(a.Incomparable, "it is too small or too fine for wavelets") + ".\n"
	}
	var rows [][]string
	for _, s := range measure.Animals() {
		verdict := "this map's interval overlaps their range"
		switch {
		case density.Max < s.Lowest:
			verdict = "this map is below their range"
		case density.Min > s.Highest:
			verdict = "this map is above their range"
		case density.Min >= s.Lowest && density.Max <= s.Highest:
			verdict = "this map is within their range"
		}
		rows = append(rows, []string{s.Name, fmt.Sprintf("%.2f ± %.2f, from %.2f to %.2f", s.Mean, s.Deviation, s.Lowest, s.Highest), verdict})
	}
	return "Densities of single animals, by wavelet spacing:\n" + columns(rows) + densityCaution
}

// measuredRows has a row a file. The columns are the measures, the ends of their intervals, and then the texts.
func measuredRows(reports []measureReport) [][]string {
	var names []string
	for _, r := range reports {
		for _, m := range r.declared {
			if !slices.Contains(names, m.Name) {
				names = append(names, m.Name)
			}
		}
	}
	header := slices.Concat([]string{"file", "length_unit"}, names)
	// The columns do not depend on whether a map was good enough for its intervals.
	ranged := slices.DeleteFunc([]string{"pinwheels", "column_spacing", "pinwheel_density", "wavelet_spacing", "wavelet_density"},
		func(name string) bool { return !slices.Contains(names, name) })
	for _, name := range ranged {
		header = append(header, name+"_low", name+"_high")
	}
	rows := [][]string{append(header, "warnings", "read_as", "error")}
	for _, r := range reports {
		row := []string{export.CSVText(r.File), r.unit}
		for _, name := range names {
			value, ok := r.Measures[name]
			if !ok {
				value = number(math.NaN())
			}
			row = append(row, export.CSVNumber(float64(value)))
		}
		for _, name := range ranged {
			if ends, ok := r.Intervals[name]; ok {
				row = append(row, export.CSVNumber(ends[0]), export.CSVNumber(ends[1]))
			} else {
				row = append(row, "", "")
			}
		}
		rows = append(rows, append(row, export.CSVSentence(strings.Join(r.Warnings, " ")), export.CSVSentence(r.ReadAs), export.CSVSentence(r.Error)))
	}
	return rows
}

func (p *Program) writeMeasured(reports []measureReport, o measureOptions) error {
	pinwheels := [][]string{{"file", "x", "y", "unit", "sign"}}
	resampled := slices.ContainsFunc(reports, func(r measureReport) bool { return r.certainty != nil })
	if resampled {
		pinwheels[0] = append(pinwheels[0], "found_again", "wander")
	}
	for _, r := range reports {
		for k, w := range r.pinwheels {
			row := []string{export.CSVText(r.File), export.CSVNumber(w.X), export.CSVNumber(w.Y), r.unit, sim.Number(float64(w.Sign)).String()}
			if r.certainty != nil {
				row = append(row, export.CSVNumber(r.certainty.Y[k]), export.CSVNumber(r.certainty.X[k]))
			} else if resampled {
				row = append(row, "", "")
			}
			pinwheels = append(pinwheels, row)
		}
	}
	p.addOutput(o.csv, func(w io.Writer) error { return export.WriteCSV(w, measuredRows(reports)) })
	p.addOutput(o.pinwheels, func(w io.Writer) error { return export.WriteCSV(w, pinwheels) })
	return p.outputs.Commit()
}
