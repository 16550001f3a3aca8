package sweeps

import (
	"cmp"
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"

	"striate/app/internal/export"
	"striate/app/internal/safefile"
	"striate/render"
	"striate/sim"
	"striate/sim/sweep"
)

// A contact sheet has up to mostAcross tiles each way, or rows of inRow if it has fewer than two axes.
const mostAcross, inRow, mostInRows = 24, 10, 200

func stride(count, most int) int { return (count + most - 1) / most }

// contactPlace is where a run lies on the contact sheet, if it is on that.
func contactPlace(plan *sweep.Plan, run int) (col, row int, ok bool) {
	axes, places := plan.Axes(), plan.Places(run/plan.Seeds)
	if len(axes) < 2 {
		count, n := plan.Runs(), run
		if len(axes) == 1 {
			count, n = plan.Cells(), places[0]
		}
		every := stride(count, mostInRows)
		shown := stride(count, every)
		return n / every % inRow, stride(shown, inRow) - 1 - n/every/inRow, n%every == 0 && (len(axes) == 0 || run%plan.Seeds == 0)
	}
	across, down := stride(len(axes[0].Values), mostAcross), stride(len(axes[1].Values), mostAcross)
	others := slices.Max(append(places[2:], run%plan.Seeds))
	return places[0] / across, places[1] / down, places[0]%across == 0 && places[1]%down == 0 && others == 0
}

// contacts gathers a contact sheet.
type contacts struct {
	plan *sweep.Plan
	all  []render.Contact
}

func (c *contacts) add(r sweep.Result) {
	col, row, ok := contactPlace(c.plan, r.Run)
	if !ok {
		return
	}
	caption := r.Status
	if s, axes := c.plan.Run(r.Run), c.plan.Axes(); len(axes) == 0 {
		caption = fmt.Sprint("seed ", s.Seed)
	} else if len(axes) == 1 {
		caption = axes[0].Name + " = " + sweep.Label(s.Params[axes[0].Name])
	} else if r.Status == sweep.Finished {
		caption = ""
		if m := append(c.plan.Measures, sim.Measure{})[0]; m.Name != "" {
			caption = cmp.Or(m.Label(valueOf(r, m)), render.Number(valueOf(r, m), m.Decimals)+" "+m.Unit)
		}
	}
	c.all = append(c.all, render.Contact{Col: col, Row: row, Tile: r.Picture, Caption: caption})
}

func (c *contacts) write(w io.Writer, page render.Page) error {
	var axes [2]sim.Axis
	for _, contact := range c.all {
		for i, place := range []int{contact.Col, contact.Row} {
			axes[i].Names = append(axes[i].Names, make([]string, max(0, place+1-len(axes[i].Names)))...)
		}
	}
	page.Note = "each on its own scale"
	for i := 0; i < 2 && len(c.plan.Axes()) > 1; i++ {
		whole := c.plan.Axis(i)
		for k := range axes[i].Names {
			axes[i].Names[k] = whole.Names[k*stride(len(whole.Names), mostAcross)]
		}
		if axes[i].Label, axes[i].Unit = whole.Label, whole.Unit; i == 0 && len(c.plan.Measures) > 0 {
			page.Note += "; below each: " + c.plan.Measures[0].Name
		}
	}
	return page.WriteContacts(w, axes[0], axes[1], c.all)
}

func valueOf(r sweep.Result, m sim.Measure) float64 {
	if v, ok := r.Measures[m.Name]; ok {
		return v
	}
	return math.NaN()
}

func (f *Folder) heading() (names []string) {
	for _, axis := range f.Axes() {
		names = append(names, axis.Name)
	}
	names = append(names, "seed")
	for _, m := range f.Measures {
		if names = append(names, m.Name+map[bool]string{true: "_measured"}[slices.Contains(names, m.Name)]); m.Names != nil {
			names = append(names, m.Name+"_label")
		}
	}
	return append(names, "time", "status", "error")
}

func (f *Folder) row(r sweep.Result) (cells []string) {
	for i, place := range f.Places(r.Run / f.Seeds) {
		v := f.Axes()[i].Values[place]
		if cells = append(cells, v.String()); v != sim.Number(v.Float()) {
			cells[i] = export.CSVText(v.String())
		}
	}
	cells = append(cells, fmt.Sprint(f.Scenario.Seed+uint64(r.Run%f.Seeds)))
	for _, m := range f.Measures {
		if cells = append(cells, export.CSVNumber(valueOf(r, m))); m.Names != nil {
			cells = append(cells, m.Label(valueOf(r, m)))
		}
	}
	return append(cells, export.CSVNumber(r.Time), r.Status, export.CSVSentence(r.Cause))
}

// Page is that on which the folder's pictures are drawn.
func (f *Folder) Page(summary *sweep.Summary, style render.Style) render.Page {
	s := f.Scenario.RelativeTo(f.Path)
	return render.Page{Scenario: s, Note: fmt.Sprintf("%s at t = %v %s, %s", s.Model.Name, sim.Number(s.Until), s.Model.TimeUnit, summary.Caption()), Style: style}
}

// Gather writes the pictures and the table of a sweep whose runs are all done. The table comes last, so
// that a folder which has it is finished. One file's failure costs no other.
func (f *Folder) Gather(ctx context.Context, style render.Style) (*sweep.Summary, error) {
	var files safefile.Batch
	defer files.Discard()
	summary, sheet := f.NewSummary(), contacts{plan: f.Plan}
	for run := range f.Runs() {
		r, ok := f.Result(run)
		if !ok {
			return summary, fmt.Errorf("the result of run %d has gone", run)
		}
		summary.Add(r)
		sheet.add(r)
	}
	style.Scale = render.StillScale
	page := f.Page(summary, style)
	files.Add(f.file(contactsFile), func(w io.Writer) error { return sheet.write(w, page) })
	for _, m := range f.Measures {
		if ctx.Err() != nil {
			return summary, ctx.Err()
		}
		files.Add(f.file(m.Name+".png"), func(w io.Writer) error {
			return page.WriteCards(w, []string{m.Title}, []sim.Data{summary.Diagram(m)})
		})
	}
	files.Add(f.file(ResultsFile), f.writeTable)
	f.tidy()
	return summary, files.Commit()
}

// writeTable reads the results again, since a large sweep's do not fit in memory.
func (f *Folder) writeTable(w io.Writer) error {
	if err := export.WriteCSV(w, [][]string{f.heading()}); err != nil {
		return err
	}
	rows := csv.NewWriter(w)
	for run := range f.Runs() {
		r, ok := f.Result(run)
		if !ok {
			return fmt.Errorf("the result of run %d has gone", run)
		}
		_ = rows.Write(f.row(r)) // the writer reports its errors again
	}
	rows.Flush()
	return rows.Error()
}
