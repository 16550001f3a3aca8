package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"striate/app/internal/export"
	"striate/app/internal/heap"
	"striate/app/internal/library"
	"striate/sim"
	"striate/sim/measure"
)

type measureOptions struct {
	reading        readingFlags
	views          viewFlags
	picture        pictureFlags
	json, join     bool
	dark, methods  bool
	csv, pinwheels string
	// analysis is what scenario names, or else the zero value.
	scenario string
	analysis library.Analysis
	// methodsStated is whether --methods was given, either way.
	methodsStated bool
	// paths are the outputs of which each map gets its own.
	paths outputPaths
}

type measureReport struct {
	File     string            `json:"file"`
	ReadAs   string            `json:"read_as,omitempty"`
	Error    string            `json:"error,omitempty"`
	Measures map[string]number `json:"measures,omitempty"`
	Units    map[string]string `json:"units,omitempty"`
	assessmentReport
	Methods string `json:"methods,omitempty"`

	assessment sim.Assessment
	declared   []sim.Measure
	unit       string
	pinwheels  []measure.Pinwheel
	// certainty has each pinwheel's wander as X, and how often it is found again as Y, if there are trials.
	certainty *sim.Series
}

// An assessmentReport is left out of the JSON if it is the zero value.
type assessmentReport struct {
	Intervals map[string][2]float64 `json:"intervals,omitzero"`
	Warnings  []string              `json:"warnings,omitzero"`
}

func reportAssessment(a sim.Assessment) assessmentReport {
	if a.Intervals == nil {
		return assessmentReport{}
	}
	r := assessmentReport{map[string][2]float64{}, []string{}}
	for name, interval := range a.Intervals {
		r.Intervals[name] = [2]float64{interval.Min, interval.Max}
	}
	for _, w := range a.Warnings {
		r.Warnings = append(r.Warnings, w.Text)
	}
	return r
}

func (p *Program) measureCommand() *cobra.Command {
	var o measureOptions
	cmd := &cobra.Command{
		Use:   "measure FILE...",
		Short: "Measure imaged maps: MAT, HDF5, NumPy, TIFF, PNG, JPEG or CSV",
		Long: `Measure imaged maps: MAT, HDF5, NumPy, Octave, TIFF, PNG, JPEG, CSV or VDAQ blocks, also gzipped.

It says how each file was read. Where that is in doubt, it warns and names the flag
that settles it. With several files, each one's name is added to its figures and arrays.
A folder stands for the files in it, and with --join each folder is one experiment.`,
		Example: `  striate measure ferret.mat --png ferret.png
  striate measure stack.tif --angles 0:22.5:157.5 --pixel-size 26um --band 0.3:1.5
  striate measure blocks --join --angles blank,0:45:135 --baseline 1:2 --response 4:8 --signal darkens
  striate measure eyes.mat --var map --mask region --exclude vessels --json
  striate measure maps/*.npy --csv results.csv --pinwheels pinwheels.csv
  striate measure animals --scenario analysis.toml --csv results.csv --pdf figure.pdf`,
		RunE: func(cmd *cobra.Command, files []string) error {
			if len(files) == 0 && o.scenario == "" {
				return errors.New("measure needs at least one file that holds a map")
			}
			if err := cmp.Or(checkNamed(cmd, "scenario", "png", "svg", "pdf", "data", "csv", "pinwheels"), o.picture.check(cmd)); err != nil {
				return err
			}
			if !cmd.Flags().Changed("paper") {
				o.picture.style.Paper = !o.dark && !o.picture.style.Light
			}
			o.methodsStated = cmd.Flags().Changed("methods")
			return p.promptly(cmd.Context(), func() (err error) {
				if o.scenario != "" {
					if o.analysis, err = library.FindAnalysis(o.scenario); err != nil {
						return fmt.Errorf("--scenario: %w", err)
					}
					o.join = o.join || len(o.analysis.Files) > 1 && !cmd.Flags().Changed("join")
				}
				return p.measure(cmd.Context(), expandWildcards(files), o)
			})
		},
	}
	f := cmd.Flags()
	f.SortFlags = false
	f.StringVar(&o.scenario, "scenario", "", "read the files as a saved `SCENARIO` of a map does, with its views; other flags win")
	f.BoolVar(&o.join, "join", false, "the files, or those in each folder, are the conditions or the trials of one experiment")
	o.reading.add(f)
	f.BoolVar(&o.json, "json", false, "print one JSON object a file, a line each")
	f.BoolVar(&o.methods, "methods", false, "print a methods paragraph for each file (default only for a single one)")
	f.StringVar(&o.paths.png, "png", "", "write the figure to `FILE`")
	f.StringVar(&o.paths.svg, "svg", "", "write the figure to `FILE`, with its plots and text as vectors")
	f.StringVar(&o.paths.pdf, "pdf", "", "the same as a PDF `FILE`")
	o.views.add(cmd)
	o.picture.add(cmd)
	f.Lookup("paper").Usage += " (the default)"
	f.BoolVar(&o.dark, "dark", false, "draw the pictures in the dark theme")
	f.StringVar(&o.paths.data, "data", "", "write the maps and the other views as arrays to `FILE.npz`, or to FILE.mat for MATLAB")
	f.StringVar(&o.csv, "csv", "", "write one row a file to `FILE`")
	f.StringVar(&o.pinwheels, "pinwheels", "", "write each pinwheel's position and sign to the CSV `FILE`")
	return cmd
}

func (p *Program) measure(ctx context.Context, named []string, o measureOptions) error {
	heap.UseHugePages()
	heap.CollectOften(24 << 20)
	given, err := o.reading.choices()
	if err != nil {
		return err
	}
	recordings, err := p.recordings(named, o, given)
	if err != nil {
		return err
	}
	p.warnOfScenario(recordings, o, given)
	files, inputs := []string(nil), append(o.analysis.MaskFiles(given), o.scenario)
	for _, r := range recordings {
		files, inputs = append(files, r.name), append(inputs, r.files...)
	}
	o.methods = o.methods || len(files) == 1 && !o.methodsStated
	paths := pathsOfEach(o.paths, files)
	targets := [][2]string{{"--csv", o.csv}, {"--pinwheels", o.pinwheels}}
	for _, each := range paths {
		targets = append(targets, each.files()...)
	}
	if err := p.checkTargets(inputs, targets); err != nil {
		return err
	}
	var reports []measureReport
	var unprinted error
	failures := 0
	for i, file := range files {
		r := measureReport{File: file}
		if err := guarded(func() error { return p.measureOne(ctx, &r, recordings[i].source(), given, paths[i], o) }); err != nil {
			if unsettled := new(sim.Ambiguity); errors.As(err, &unsettled) {
				unsettled.Flag = "--" + unsettled.Param
				err = unsettled
			}
			r, failures = measureReport{File: file, Error: err.Error()}, failures+1
			p.notef("%s: %v", file, err)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		// The files are still wanted when nothing can be printed, as when a pipe's reader has left.
		if unprinted = cmp.Or(unprinted, p.printMeasured(r, o)); unprinted != nil && o.csv+o.pinwheels == "" && o.paths == (outputPaths{}) {
			return unprinted
		}
		for _, warning := range r.Warnings {
			p.notef("%s: warning: %s", file, warning)
		}
		reports = append(reports, r)
	}
	if err := errors.Join(p.writeMeasured(reports, o), unprinted); err != nil {
		return failed(err)
	}
	if failures > 0 {
		return fmt.Errorf("%d of %d files could not be measured", failures, len(files))
	}
	return nil
}

// pathsOfEach gives each of several files its own outputs, by adding its name to theirs.
func pathsOfEach(asked outputPaths, files []string) []outputPaths {
	paths, taken := slices.Repeat([]outputPaths{asked}, len(files)), map[string]int{}
	for i := 0; i < len(files) && len(files) > 1; i++ {
		stem := strings.TrimSuffix(filepath.Base(files[i]), filepath.Ext(files[i]))
		if folded := strings.ToLower(stem); taken[folded] > 0 {
			taken[folded]++
			stem += fmt.Sprint("-", taken[folded])
		} else {
			taken[folded] = 1
		}
		arrays := map[bool]string{true: ".mat", false: ".npz"}[export.IsMAT(asked.data)]
		for extension, path := range map[string]*string{".png": &paths[i].png, ".svg": &paths[i].svg, ".pdf": &paths[i].pdf, arrays: &paths[i].data} {
			if *path != "" {
				*path = strings.TrimSuffix(*path, filepath.Ext(*path)) + "-" + stem + extension
			}
		}
	}
	return paths
}

func (p *Program) measureOne(ctx context.Context, r *measureReport, source string, given map[string]string, paths outputPaths, o measureOptions) error {
	reading := &listener{program: p}
	o.analysis.Progress = func(done float64) { reading.Progress("Reading "+filepath.Base(r.File), done) }
	s, err := o.analysis.ReadMap(source, given)
	if reading.bar.clear(); err != nil {
		return err
	}
	if band := o.analysis.Band(s.Scenario); band != "" && o.reading.band == "" {
		if err := (readingFlags{band: band}).applyBand(s.Scenario); err != nil {
			return fmt.Errorf("the scenario's band is %s, and these pixels have no size; give --pixel-size, or another --band", band)
		}
	}
	if err := cmp.Or(o.reading.applyBand(s.Scenario), o.views.apply(s.Scenario)); err != nil {
		return err
	}
	run, err := sim.Start(s.Scenario, 0)
	if err != nil {
		return err
	}
	defer run.Close()
	f := run.Frame()
	r.declared, r.unit, r.Measures, r.Units = s.Measures(), s.Model.LengthUnit(s.Params), map[string]number{}, map[string]string{}
	for _, m := range r.declared {
		r.Measures[m.Name], r.Units[m.Name] = number(f.Measure(m.Name)), m.Unit
	}
	r.assessment, r.assessmentReport = f.Assessment(), reportAssessment(f.Assessment())
	if r.assessment.Methods != nil && (o.methods || o.json) {
		r.Methods = r.assessment.Methods(p.Version)
	}
	r.ReadAs = r.assessment.ReadAs + "; no band-pass"
	if low := f.Measure("band_low"); !math.IsNaN(low) {
		r.ReadAs = fmt.Sprintf("%s; wavelengths from %.3g to %.3g %s are kept", r.assessment.ReadAs, low, f.Measure("band_high"), r.unit)
	}
	if z, ok := f.View("orientation", sim.History{}).(*sim.OrientationMap); ok && !math.IsNaN(f.Measure("pinwheels")) {
		r.pinwheels = z.Pinwheels
	}
	if o.pinwheels != "" {
		if plot, ok := f.View("pinwheel_certainty", sim.History{}).(*sim.Plot); ok && len(plot.Series[0].X) == len(r.pinwheels) {
			r.certainty = &plot.Series[0]
		}
	}
	out := &outputs{outputPaths: paths, program: p, scenario: s.Scenario, picture: o.picture}
	out.addFinal(ctx, run, f)
	return nil
}
