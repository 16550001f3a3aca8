package cli

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"striate/app/internal/table"
	"striate/sim"
	"striate/sim/measure"
)

const densityCaution = `The density depends on the band and on the estimator of the spacing, so report both with it.
Filtered noise has about π as well, so the density alone proves nothing.
`

func (p *Program) printMeasured(r measureReport, asJSON bool) error {
	if asJSON {
		return printJSON(p, r)
	}
	if r.Error != "" {
		return nil
	}
	text := fmt.Sprintf("%s\nRead as %s.\n%s", r.File, r.ReadAs, measureTable(r.declared, func(name string) float64 { return float64(r.Measures[name]) }))
	if density, ok := r.Measures["wavelet_density"]; ok {
		text += againstAnimals(float64(density)) + densityCaution
	}
	return p.print(text + "\n")
}

func againstAnimals(density float64) string {
	var rows [][]string
	for _, s := range measure.Animals() {
		verdict := "within their range"
		switch {
		case math.IsNaN(density):
			verdict = "too small or too fine for wavelets"
		case density < s.Lowest:
			verdict = "below their range"
		case density > s.Highest:
			verdict = "above their range"
		}
		rows = append(rows, []string{s.Name, fmt.Sprintf("%.2f ± %.2f, from %.2f to %.2f", s.Mean, s.Deviation, s.Lowest, s.Highest), "this map is " + verdict})
	}
	return "Densities of single animals, by wavelet spacing:\n" + columns(rows)
}

func (p *Program) writeMeasured(reports []measureReport, o measureOptions) error {
	var names []string
	pinwheels := [][]string{{"file", "x", "y", "unit", "sign"}}
	for _, r := range reports {
		for _, m := range r.declared {
			if !slices.Contains(names, m.Name) {
				names = append(names, m.Name)
			}
		}
		for _, w := range r.pinwheels {
			pinwheels = append(pinwheels, []string{table.Text(r.File), table.Number(w.X), table.Number(w.Y), r.unit, sim.Number(float64(w.Sign)).String()})
		}
	}
	rows := [][]string{slices.Concat([]string{"file", "length_unit"}, names, []string{"read_as", "error"})}
	for _, r := range reports {
		row := []string{table.Text(r.File), r.unit}
		for _, name := range names {
			value, ok := r.Measures[name]
			if !ok {
				value = number(math.NaN())
			}
			row = append(row, table.Number(float64(value)))
		}
		rows = append(rows, append(row, table.Text(r.ReadAs), table.Text(strings.Join(strings.Fields(r.Error), " "))))
	}
	for path, cells := range map[string][][]string{o.csv: rows, o.pinwheels: pinwheels} {
		if path == "" {
			continue
		}
		if err := p.outputs.Write(path, func(w io.Writer) error { return csv.NewWriter(w).WriteAll(cells) }); err != nil {
			return err
		}
	}
	return p.outputs.Commit()
}
