package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"striate/app/internal/compare"
	"striate/app/internal/export"
	"striate/app/internal/library"
	"striate/presets"
	"striate/render"
	"striate/sim"
)

const mostCompareSeeds = 1000

type compareOptions struct {
	with, csv, png string
	seeds, threads int
	json, dark     bool
	reading        readingFlags
}

type compareReport struct {
	// With is the file of the reference, unless that is the animals.
	With      string               `json:"with,omitempty"`
	Reference map[string][2]number `json:"reference"`
	Rows      []compareRow         `json:"rows"`
	Warnings  []string             `json:"warnings,omitempty"`
}

type compareRow struct {
	Scenario  string               `json:"scenario"`
	Model     string               `json:"model"`
	Seeds     int                  `json:"seeds"`
	Measures  map[string]number    `json:"measures"`
	Intervals map[string][2]number `json:"intervals"`
	Distance  number               `json:"distance"`
	Verdict   string               `json:"verdict"`
}

func (p *Program) compareCommand() *cobra.Command {
	var o compareOptions
	cmd := &cobra.Command{
		Use:   "compare [SCENARIO]...",
		Short: "Rank models by how like their orientation maps are to animals', or to yours",
		Long: `Rank models by how like their orientation maps are to animals', or to yours.

Each scenario is run over several seeds, and its map is band-passed and measured as an imaged one.
With none named, every preset that makes an orientation map is run, which takes some minutes.
Filtered noise is always added, as the control that a model must beat.
The flags from --var on say how the file of --with is read, as in "striate measure".`,
		Example: `  striate compare --png ranking.png
  striate compare growing-up long-range-order gcal --seeds 10 --csv ranking.csv
  striate compare --with ferret.mat --json`,
		RunE: func(cmd *cobra.Command, names []string) error {
			if err := cmp.Or(checkNamed(cmd, "with", "csv", "png"), checkThreads(o.threads)); err != nil {
				return err
			}
			if o.seeds < 1 || o.seeds > mostCompareSeeds {
				return fmt.Errorf("--seeds must be from 1 to %d, not %d", mostCompareSeeds, o.seeds)
			}
			return p.promptly(cmd.Context(), func() error { return p.compare(cmd.Context(), names, o) })
		},
	}
	f := cmd.Flags()
	f.SortFlags = false
	f.StringVar(&o.with, "with", "", "rank against the map in `FILE`, or in a saved analysis (default against animals)")
	f.IntVar(&o.seeds, "seeds", compare.UsualSeeds, "run each scenario `N` times, from its own seed on")
	addThreadsFlag(cmd, &o.threads)
	f.BoolVar(&o.json, "json", false, "print one JSON object")
	f.StringVar(&o.csv, "csv", "", "write one row a scenario to `FILE`")
	f.StringVar(&o.png, "png", "", "write the ranking with each model's map to `FILE`")
	f.BoolVar(&o.dark, "dark", false, "draw it in the dark theme")
	o.reading.add(f)
	return cmd
}

func (p *Program) compare(ctx context.Context, names []string, o compareOptions) error {
	expanded := expandWildcards(names)
	scenarios, err := comparedScenarios(expanded)
	if err != nil {
		return err
	}
	comparison, err := compare.New(scenarios, o.seeds)
	if err == nil {
		err = p.checkTargets(append([]string{o.with}, expanded...), [][2]string{{"--csv", o.csv}, {"--png", o.png}})
	}
	if err != nil {
		return err
	}
	ref, warnings, err := p.reference(ctx, o)
	if err != nil {
		return err
	}
	for _, warning := range warnings {
		p.notef("%s: warning: %s", o.with, warning)
	}
	bar := p.newProgress("Running the models")
	err = comparison.Compute(ctx, cmp.Or(o.threads, runtime.GOMAXPROCS(0)), func() { bar.set(comparison.Done()) })
	if bar.clear(); err != nil {
		return failed(err)
	}
	rows := comparison.Rank(ref)
	if o.json {
		err = printJSON(p, reportComparison(o.with, ref, rows, warnings))
	} else {
		err = p.print(rankingTable(ref, rows, o.seeds))
	}
	figure, style := compare.Figure(ref, rows, o.seeds), render.Style{Scale: render.StillScale, Paper: !o.dark}
	if warning := export.FontWarning(export.PNG, append(expanded, ref.Name)...); warning != "" && o.png != "" {
		p.notef("%s: warning: %s", o.png, warning)
	}
	p.addOutput(o.csv, func(w io.Writer) error { return compare.WriteCSV(w, ref, rows) })
	p.addOutput(o.png, func(w io.Writer) error { return figure.WritePNG(w, style) })
	return failed(errors.Join(p.outputs.Commit(), err))
}

// comparedScenarios finds those named. A file keeps its path as its name, which tells it from a preset or another file.
func comparedScenarios(names []string) (scenarios []presets.Preset, err error) {
	if len(names) == 0 {
		return compare.Candidates()
	}
	for _, name := range names {
		found, err := library.Find(name)
		if err != nil {
			return nil, err
		}
		if found.Model.Adopt != nil {
			return nil, fmt.Errorf("%s is a measured map and not a model; give it as --with %[1]s to rank the models against it", name)
		}
		if err := checkEnds(found.Scenario); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		found.Name = cmp.Or(found.Path, found.Name)
		scenarios = append(scenarios, found.Preset)
	}
	return scenarios, nil
}

// reference measures the map of --with, if there is one.
func (p *Program) reference(ctx context.Context, o compareOptions) (ref compare.Reference, warnings []string, err error) {
	given, err := o.reading.choices()
	switch {
	case err != nil:
		return ref, nil, err
	case o.with == "" && (len(given) > 0 || o.reading.band != ""):
		return ref, nil, errors.New("the flags for reading a map need --with FILE; the models always get the default band")
	case o.with == "":
		return compare.Animals(), nil, nil
	}
	entry, err := library.FindWith(o.with, given)
	if unsettled := new(sim.Ambiguity); errors.As(err, &unsettled) {
		unsettled.Flag = "--" + unsettled.Param
		err = fmt.Errorf("%s: %w", o.with, unsettled)
	}
	switch {
	case err != nil:
		return ref, nil, err
	case entry.Model.Adopt == nil:
		return ref, nil, fmt.Errorf("--with takes a measured map, and %s is a model; \"striate run --data\" writes its map to a file", o.with)
	case !entry.IsMap && len(given) > 0:
		return ref, nil, fmt.Errorf("%s is a saved analysis, which says itself how its map is read; leave out the flags for that", o.with)
	}
	if err := o.reading.applyBand(entry.Scenario); err != nil {
		return ref, nil, err
	}
	run, err := p.start(ctx, entry.Scenario, o.threads)
	if err != nil {
		return ref, nil, err
	}
	defer run.Close()
	f := run.Frame()
	if ref, err = compare.ReferenceOf(filepath.Base(o.with), f); err != nil {
		return ref, nil, fmt.Errorf("%s: %w", o.with, err)
	}
	return ref, reportAssessment(f.Assessment()).Warnings, nil
}

func reportComparison(with string, ref compare.Reference, rows []compare.Row, warnings []string) compareReport {
	add := func(to map[string][2]number, name string, r sim.Range) {
		if !math.IsNaN(r.Min + r.Max) {
			to[name] = [2]number{number(r.Min), number(r.Max)}
		}
	}
	report := compareReport{With: with, Reference: map[string][2]number{}, Warnings: warnings}
	for i, m := range compare.Measures {
		add(report.Reference, m.Name, ref.Ranges[i])
	}
	for _, r := range rows {
		row := compareRow{r.Name, r.Model.Name, r.Seeds, map[string]number{}, map[string][2]number{}, number(r.Distance), r.Verdict}
		add(row.Intervals, "distance", r.DistanceInterval)
		for i, m := range compare.Measures {
			row.Measures[m.Name] = number(r.Values[i])
			add(row.Intervals, m.Name, r.Intervals[i])
		}
		report.Rows = append(report.Rows, row)
	}
	return report
}

func rankingTable(ref compare.Reference, rows []compare.Row, seeds int) string {
	cells := func(values compare.Values, intervals [len(compare.Measures)]sim.Range) (texts []string) {
		for i, v := range values {
			texts = append(texts, map[bool]string{true: "-", false: fmt.Sprintf("%.2f ±%.2f", v, intervals[i].Max-v)}[math.IsNaN(v)])
		}
		return texts
	}
	table := [][]string{{"", "scenario", "distance"}, slices.Concat([]string{"", ref.Name, ""}, cells(ref.Values, ref.Ranges), []string{"the reference"})}
	for _, m := range compare.Measures {
		table[0] = append(table[0], m.Title)
	}
	var unranked [][]string
	for place, r := range rows {
		if r.Ranked() {
			table = append(table, slices.Concat([]string{r.Rank(place), r.Name, r.DistanceText()}, cells(r.Values, r.Intervals), []string{r.Verdict}))
		} else {
			unranked = append(unranked, []string{r.Name, r.Verdict})
		}
	}
	var text strings.Builder
	text.WriteString(ref.Heading() + "\n" + columns(table))
	if unranked != nil {
		text.WriteString("Not ranked\n" + columns(unranked))
	}
	fmt.Fprintf(&text, "Each row is the mean of %d seeds, with 95%% intervals. A single animal lies at a distance of about 1 from the mean of all.\n", seeds)
	if !ref.Has(len(compare.Measures) - 1) {
		fmt.Fprintf(&text, "%s is too small to tell its fluctuation, so the distance leaves that out.\n", ref.Name)
	}
	return text.String()
}
