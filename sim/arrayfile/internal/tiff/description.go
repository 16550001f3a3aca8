package tiff

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"striate/sim/arrayfile/internal/content"
)

const micronsPerInch = 25400

// A description is what ImageJ or OME wrote about a file. Either is nil if the file is not theirs.
type description struct {
	imageJ map[string]string
	// ome has the attributes of the first Pixels element.
	ome map[string]string
}

func describe(text string) description {
	var d description
	if strings.HasPrefix(text, "ImageJ=") {
		d.imageJ = map[string]string{}
		// The settings come first; what follows may be a long note.
		for line := range strings.Lines(text[:min(len(text), 1<<16)]) {
			key, value, _ := strings.Cut(strings.TrimSpace(line), "=")
			d.imageJ[key] = value
		}
		return d
	}
	if !strings.Contains(text, "OME") {
		return d
	}
	// A µ in Latin-1 is the usual flaw in this XML, and the decoder would stop at it.
	decoder := xml.NewDecoder(strings.NewReader(strings.ToValidUTF8(text[:min(len(text), 1<<23)], "µ")))
	for token, err := decoder.RawToken(); err == nil; token, err = decoder.RawToken() {
		if element, ok := token.(xml.StartElement); ok && element.Name.Local == "Pixels" {
			d.ome = map[string]string{}
			for _, attribute := range element.Attr {
				d.ome[attribute.Name.Local] = attribute.Value
			}
			break
		}
	}
	return d
}

// count is a whole-number setting of either writer, or zero.
func (d description) count(key string) uint64 {
	n, err := strconv.ParseUint(cmp.Or(d.imageJ[key], d.ome[key]), 10, 64)
	if err != nil {
		return 0
	}
	return n
}

// annotate adds the pixel size, and says what the description holds that the variables do not show.
func (d description) annotate(file *content.File, first *page) {
	var axes []string
	for _, axis := range [][2]string{{"channels", "SizeC"}, {"slices", "SizeZ"}, {"frames", "SizeT"}} {
		if n := max(d.count(axis[0]), d.count(axis[1])); n > 1 {
			axes = append(axes, fmt.Sprint(n, " ", axis[0]))
		}
	}
	if len(axes) > 1 {
		file.Assumed = append(file.Assumed, "took its "+strings.Join(axes, " and ")+" as one run of pages, in the order stored")
	}
	if d.imageJ["cf"] != "" {
		file.Skipped = append(file.Skipped, "ImageJ's calibration of brightness: the values are as stored")
	}
	width, height := d.omePixel("PhysicalSizeX"), d.omePixel("PhysicalSizeY")
	if !isLength(width) {
		width, height = d.resolvedPixel(first.dir)
	}
	if !isLength(width) {
		return
	}
	if !isLength(height) {
		height = width
	}
	if first.transposed() {
		width, height = height, width
	}
	file.PixelSize = width
	if math.Abs(height/width-1) > 1e-3 {
		file.Assumed = append(file.Assumed, fmt.Sprintf("took the pixels' width as their size, though they are not square: %.4g µm wide and %.4g µm high", width, height))
	}
}

func isLength(microns float64) bool {
	return microns > 1e-9 && microns < 1e12
}

func (d description) omePixel(attribute string) float64 {
	size, err := strconv.ParseFloat(d.ome[attribute], 64)
	if err != nil {
		return 0
	}
	return size * microns(cmp.Or(d.ome[attribute+"Unit"], "µm"))
}

// resolvedPixel is the size in µm that the resolution tags give, unless they only describe a screen or a print.
func (d description) resolvedPixel(dir directory) (width, height float64) {
	unit := map[int]float64{2: micronsPerInch, 3: 1e4, 4: 1e3, 5: 1}[dir.number(tagResolutionUnit, 2)]
	yUnit, calibrated := unit, false
	if name, ok := d.imageJ["unit"]; ok {
		unit, yUnit = microns(name), microns(cmp.Or(d.imageJ["yunit"], name))
		// ImageJ carries over the dots per inch of a picture that it opened.
		calibrated = unit != micronsPerInch
	}
	width, height = unit/dir.fraction(tagXResolution), yUnit/dir.fraction(tagYResolution)
	if !calibrated && isForDisplay(micronsPerInch/width) {
		return 0, 0
	}
	return width, height
}

// isForDisplay allows for the rounding of a resolution that was converted to dots per centimetre.
func isForDisplay(dotsPerInch float64) bool {
	usual := []float64{100, 120, 144, 150, 160, 180, 192, 200, 220, 240, 250, 288, 300, 330, 350, 360, 400, 500, 600, 720, 1200}
	return dotsPerInch < 100 || slices.ContainsFunc(usual, func(u float64) bool { return math.Abs(dotsPerInch/u-1) < 1e-3 })
}

// microns is the length of a unit, or zero if it is not one of length.
func microns(unit string) float64 {
	switch strings.ToLower(strings.ToValidUTF8(unit, "µ")) {
	case "nm", "nanometer", "nanometre":
		return 1e-3
	case "µm", "μm", `\u00b5m`, `\u03bcm`, "um", "micron", "microns", "micrometer", "micrometre":
		return 1
	case "mm", "millimeter", "millimetre":
		return 1e3
	case "cm", "centimeter", "centimetre":
		return 1e4
	case "m", "meter", "metre":
		return 1e6
	case "in", "inch", "inches":
		return micronsPerInch
	}
	return 0
}
