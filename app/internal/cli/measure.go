package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"striate/app/internal/library"
	"striate/render"
	"striate/sim"
	"striate/sim/measure"
)

type measureOptions struct {
	// given holds the flags that name a parameter of the same name.
	given                 map[string]*string
	pixelSize, mask, band string
	json                  bool
	png, csv, pinwheels   string
	style                 render.Style
}

type measureReport struct {
	File     string            `json:"file"`
	ReadAs   string            `json:"read_as,omitempty"`
	Error    string            `json:"error,omitempty"`
	Measures map[string]number `json:"measures,omitempty"`
	Units    map[string]string `json:"units,omitempty"`

	declared  []sim.Measure
	unit      string
	pinwheels []measure.Pinwheel
}

func (p *Program) measureCommand() *cobra.Command {
	o := measureOptions{given: map[string]*string{}}
	cmd := &cobra.Command{
		Use:   "measure FILE...",
		Short: "Measure imaged maps: MAT, HDF5, NumPy, TIFF, PNG, JPEG or CSV",
		Example: `  striate measure ferret.mat --png ferret.png
  striate measure stack.tif --kind stack --angles 0:22.5:157.5 --pixel-size 26um --band 0.3:1.5
  striate measure eyes.mat --var map --mask region --json
  striate measure maps/*.npy --csv results.csv --pinwheels pinwheels.csv`,
		RunE: func(cmd *cobra.Command, files []string) error {
			if len(files) == 0 {
				return errors.New("measure needs at least one file that holds a map")
			}
			return p.promptly(cmd.Context(), func() error { return p.measure(cmd.Context(), files, o) })
		},
	}
	f := cmd.Flags()
	f.SortFlags = false
	f.StringVar(&o.pixelSize, "pixel-size", "", "the side of a pixel, such as 26um or 0.026mm (default the file's, or else lengths are in pixels)")
	o.given["var"] = f.String("var", "", "the array `NAME` that holds the map")
	f.StringVar(&o.mask, "mask", "", "the array or the file, `NAME|FILE`, that is nonzero inside the cortex, or none")
	o.given["angles"] = f.String("angles", "", "a stack's stimuli: an array's `NAME|LIST` such as 0,45,90,135 or 0:45:315")
	o.given["units"] = f.String("units", "", "the unit of the angles, `deg|rad`")
	o.given["kind"] = f.String("kind", "", "what the array holds: `orientation|dominance|stack|activity`")
	f.StringVar(&o.band, "band", "", "the wavelengths to keep, `LOW:HIGH|none`, in mm or else pixels (default 1/3 to 2 spacings)")
	o.given["frame"] = f.String("frame", "", "measure only frame `N` of activity, from 1")
	f.BoolVar(&o.json, "json", false, "print one JSON object a file, a line each")
	f.StringVar(&o.png, "png", "", "write the figure to `FILE`; with several maps, each one's name is added to it")
	f.BoolVar(&o.style.Light, "light", false, "draw it in the light theme")
	f.BoolVar(&o.style.HSV, "hsv", false, "colour orientation with the classic HSV hues")
	f.StringVar(&o.csv, "csv", "", "write one row a file to `FILE`")
	f.StringVar(&o.pinwheels, "pinwheels", "", "write each pinwheel's position and sign to the CSV `FILE`")
	return cmd
}

// parseLength reads a positive length, in µm unless its unit is px or it has none.
func parseLength(text string) (length float64, unit string, ok bool) {
	text = strings.ToLower(strings.TrimSpace(text))
	digits := strings.TrimRight(text, "abcdfghijklmnopqrstuvwxyzµμ ")
	length, err := strconv.ParseFloat(digits, 64)
	unit = strings.TrimSpace(text[len(digits):])
	if scale, metric := map[string]float64{"nm": 1e-3, "um": 1, "µm": 1, "μm": 1, "micron": 1, "microns": 1, "mm": 1e3, "cm": 1e4}[unit]; metric {
		length, unit = length*scale, "µm"
	}
	return length, unit, err == nil && length > 0 && !math.IsInf(length, 0) && (unit == "" || unit == "px" || unit == "µm")
}

// choices turns the flags into parameters, all but a band of lengths, which needs the pixel size.
func (o measureOptions) choices() (map[string]string, error) {
	given := map[string]string{}
	for name, text := range o.given {
		if *text != "" {
			given[name] = *text
		}
	}
	if o.pixelSize != "" {
		size, unit, ok := parseLength(o.pixelSize)
		if !ok || unit != "µm" {
			return nil, fmt.Errorf("--pixel-size takes a length with its unit, such as 26um or 0.026mm, not %q", o.pixelSize)
		}
		given["pixel_size"] = sim.Number(size).String()
	}
	if info, err := os.Stat(o.mask); err == nil && !info.IsDir() || strings.Contains(filepath.Base(o.mask), ".") && dataExtension(o.mask) {
		given["mask_file"] = o.mask
	} else if o.mask != "" {
		given["mask"] = o.mask
	}
	if strings.EqualFold(o.band, "none") {
		given["band"] = "none"
	} else if _, _, err := o.bandIn(1000); err != nil {
		return nil, err
	}
	return given, library.CheckChoices(given)
}

func dataExtension(path string) bool {
	return strings.Contains(" "+strings.Join(library.DataExtensions, " ")+" ", " "+strings.ToLower(filepath.Ext(path))+" ")
}

// bandIn gives the ends of --band in mm, or in pixels if those have no size. Without one they are zero.
func (o measureOptions) bandIn(pixelSize float64) (low, high float64, err error) {
	if o.band == "" || strings.EqualFold(o.band, "none") {
		return 0, 0, nil
	}
	first, second, _ := strings.Cut(o.band, ":")
	low, lowUnit, lowOK := parseLength(first)
	high, highUnit, highOK := parseLength(second)
	if lowUnit == "" && highUnit != "" { // as in 0.3:1.5mm
		low, lowUnit, lowOK = parseLength(first + strings.TrimLeft(second, "0123456789.eE+- "))
	}
	switch {
	case !lowOK || !highOK || lowUnit != highUnit || low >= high:
		return 0, 0, fmt.Errorf("--band takes the shortest and then the longest wavelength to keep, such as 0.3:1.5, 300um:1.5mm or 10px:60px, or none; not %q", o.band)
	case lowUnit == "µm" && pixelSize == 0:
		return 0, 0, errors.New("--band is in lengths and the pixels have no size; give --pixel-size, or the band in px")
	case lowUnit == "µm":
		return low / 1000, high / 1000, nil
	case lowUnit == "px" && pixelSize > 0:
		return low * pixelSize / 1000, high * pixelSize / 1000, nil
	case pixelSize == 0 && high < 2:
		return 0, 0, fmt.Errorf("the pixels have no size, so --band %s is in pixels and keeps nothing; give --pixel-size", o.band)
	}
	return low, high, nil
}

func (p *Program) measure(ctx context.Context, files []string, o measureOptions) error {
	given, err := o.choices()
	if err != nil {
		return err
	}
	figures := figurePaths(o.png, files)
	targets := [][2]string{{"--csv", o.csv}, {"--pinwheels", o.pinwheels}}
	for _, path := range figures {
		targets = append(targets, [2]string{"--png", path})
	}
	if err := checkTargets(append(files[:len(files):len(files)], given["mask_file"]), targets); err != nil {
		return err
	}
	var reports []measureReport
	failures := 0
	for i, file := range files {
		r := measureReport{File: file}
		if err := guarded(func() error { return p.measureOne(&r, given, figures[i], o) }); err != nil {
			if unsettled := new(sim.Ambiguity); errors.As(err, &unsettled) {
				unsettled.Flag = "--" + unsettled.Param
				err = unsettled
			}
			r, failures = measureReport{File: file, Error: err.Error()}, failures+1
			p.notef("%s: %v", file, err)
		}
		if err := errors.Join(ctx.Err(), p.printMeasured(r, o.json)); err != nil {
			return err
		}
		reports = append(reports, r)
	}
	if err := p.writeMeasured(reports, o); err != nil {
		return failed(err)
	}
	if failures > 0 {
		return fmt.Errorf("%d of %d files could not be measured", failures, len(files))
	}
	return nil
}

// figurePaths gives each file its own picture.
func figurePaths(png string, files []string) []string {
	paths, taken := make([]string, len(files)), map[string]int{}
	for i, file := range files {
		if paths[i] = png; png != "" && len(files) > 1 {
			stem := strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
			if taken[stem]++; taken[stem] > 1 {
				stem += fmt.Sprint("-", taken[stem])
			}
			paths[i] = strings.TrimSuffix(png, filepath.Ext(png)) + "-" + stem + ".png"
		}
	}
	return paths
}

func (p *Program) measureOne(r *measureReport, given map[string]string, png string, o measureOptions) error {
	s, err := library.ReadMap(r.File, given)
	if err != nil {
		return err
	}
	low, high, err := o.bandIn(s.Params.Float("pixel_size"))
	if high > 0 {
		err = errors.Join(s.Set("band", "lengths"), s.Set("low", sim.Number(low).String()), s.Set("high", sim.Number(high).String()))
	}
	if err != nil {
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
	r.ReadAs = s.Summary + "; no band-pass"
	if low := f.Measure("band_low"); !math.IsNaN(low) {
		r.ReadAs = fmt.Sprintf("%s; wavelengths from %.3g to %.3g %s are kept", s.Summary, low, f.Measure("band_high"), r.unit)
	}
	if z, ok := f.View("orientation", sim.History{}).(*sim.OrientationMap); ok {
		r.pinwheels = z.Pinwheels
	}
	if png == "" {
		return nil
	}
	o.style.Scale = render.StillScale
	return p.outputs.Write(png, func(w io.Writer) error {
		figure := render.NewFigure(s.Scenario, s.ShownViews(), o.style)
		figure.Folder = filepath.Dir(png)
		return figure.WritePNG(w, f, sim.History{})
	})
}
