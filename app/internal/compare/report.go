package compare

import (
	"fmt"
	"io"
	"strconv"

	"striate/app/internal/export"
	"striate/render"
	"striate/sim"
)

// WriteCSV writes the reference and then the rows, with both ends of each interval.
func WriteCSV(w io.Writer, ref Reference, rows []Row) error {
	head := []string{"rank", "scenario", "model", "seeds", "verdict", "distance", "distance_low", "distance_high"}
	withEnds := func(value float64, r sim.Range) []string {
		return []string{export.CSVNumber(value), export.CSVNumber(r.Min), export.CSVNumber(r.Max)}
	}
	first := []string{"", export.CSVText(ref.Name), "", "", "the reference", "", "", ""}
	for i, m := range Measures {
		head, first = append(head, m.Name, m.Name+"_low", m.Name+"_high"), append(first, withEnds(ref.Values[i], ref.Ranges[i])...)
	}
	table := [][]string{head, first}
	for place, r := range rows {
		cells := append([]string{r.Rank(place), export.CSVText(r.Name), r.Model.Name, strconv.Itoa(r.Seeds), r.Verdict}, withEnds(r.Distance, r.DistanceInterval)...)
		for i := range Measures {
			cells = append(cells, withEnds(r.Values[i], r.Intervals[i])...)
		}
		table = append(table, cells)
	}
	return export.WriteCSV(w, table)
}

// Rank writes a row's place, which is given from 0, unless it is not ranked.
func (r Row) Rank(place int) string {
	if !r.Ranked() {
		return ""
	}
	return strconv.Itoa(place + 1)
}

// DistanceText is a row's distance with its interval, or empty.
func (r Row) DistanceText() string {
	if !r.Ranked() {
		return ""
	}
	return fmt.Sprintf("%.2f (%s)", r.Distance, render.Interval(r.DistanceInterval, 2))
}

// Heading says what a ranking is of.
func (r Reference) Heading() string {
	if r.Map == nil {
		return "Which model makes maps like an animal's?"
	}
	return "Which model is " + r.Name + " like?"
}

// Figure lays a ranking out for drawing.
func Figure(ref Reference, rows []Row, seeds int) render.Ranking {
	figure := render.Ranking{
		Title:   ref.Heading(),
		Note:    fmt.Sprintf("Means of %d seeds with 95%% intervals. The shaded bands are the ranges of single animals, and the dashed line is the control's distance.", seeds),
		Columns: []render.RankingColumn{{Title: "distance", Axis: sim.Range{Max: 6}}},
	}
	reference := render.RankingRow{Name: ref.Name, Note: "the reference", Map: ref.Map, Cells: []sim.Cell{{Pending: true}}}
	for i, m := range Measures {
		if ref.Has(i) {
			figure.Columns = append(figure.Columns, render.RankingColumn{Title: m.Title, Axis: around(ref.Values[i], 6*m.unit()), Band: ref.Ranges[i]})
			reference.Cells = append(reference.Cells, sim.Cell{Value: ref.Values[i], Range: ref.Ranges[i]})
		}
	}
	if ref.Map != nil {
		figure.Rows = append(figure.Rows, reference)
		figure.Note = fmt.Sprintf("Means of %d seeds with 95%% intervals. The shaded bands are this map's intervals, and the dashed line is the control's distance.", seeds)
	}
	for place, r := range rows {
		row := render.RankingRow{Name: r.Name, Note: r.Verdict, Map: r.Map}
		if r.Ranked() {
			row.Name, row.Cells = r.Rank(place)+". "+r.Name, []sim.Cell{{Value: r.Distance, Range: r.DistanceInterval}}
		}
		for i := range Measures {
			if r.Ranked() && ref.Has(i) {
				row.Cells = append(row.Cells, sim.Cell{Value: r.Values[i], Range: r.Intervals[i]})
			}
		}
		if r.Verdict == IsControl {
			figure.Columns[0].Line = r.Distance
		}
		figure.Rows = append(figure.Rows, row)
	}
	return figure
}
