package imaging

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"striate/sim"
	"striate/sim/internal/imaging/reliability"
)

// This file writes the methods paragraph of a paper. The steps of reading that it tells of are worded in methodsteps.go.

const kaschubeCitation = `Kaschube et al., "Universality in the evolution of orientation columns in the visual cortex"`

// A Report is what the paragraph needs beyond the analysis.
type Report struct {
	Version string
	// Frame is the one frame of activity that was measured, from 1, or else zero.
	Frame int
	// Measured gives a measure by its name, and Intervals holds those that were given.
	Measured  func(name string) float64
	Intervals map[string]sim.Range
}

// Methods says in whole sentences what was done to a file, with the values that were used.
func (a *Analysis) Methods(r Report) string {
	format, _, _ := strings.Cut(a.ReadAs(), ", ")
	opening := fmt.Sprintf("The data were read from a file (%s) and analysed with %s.", format, strings.TrimSpace("Striate "+r.Version))
	if files := a.retell(joinedStep); files != nil {
		opening = strings.Replace(opening, "a file", files[0], 1)
	} else if format == simulatedFormat {
		opening = strings.Replace(opening, "read from a file ("+format+")", "simulated", 1)
	}
	return strings.Join(slices.Concat(
		[]string{opening}, a.retell(pictureSteps...), a.frameMethods(), a.stackMethods(), a.retell(mapSteps...), a.cellMethods(), a.pixelMethods(), a.retell(cortexSteps...),
		a.bandMethods(), a.measureMethods(r), a.intervalMethods(r), a.trialMethods(r),
	), " ")
}

// listInWords joins items as "a, b and c".
func listInWords(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

func (m *Map) frameMethods() []string {
	inWords := func(text string) string {
		frames, _ := parseFrames("", text) // the map was made with them
		if frames.first == frames.last {
			return fmt.Sprintf("frame %d", frames.first)
		}
		return fmt.Sprintf("the mean of frames %d to %d", frames.first, frames.last)
	}
	if m.Settled.Response == "" {
		return nil
	}
	sentence := "The response image of each trial was " + inWords(m.Settled.Response)
	if m.Settled.Baseline != "" {
		sentence += ", divided by " + inWords(m.Settled.Baseline) + " as its baseline"
	}
	return []string{sentence + "."}
}

func (m *Map) stackMethods() []string {
	t := m.trials
	if t == nil {
		return nil
	}
	var angles []string
	fewest, most := math.MaxInt, 0
	for k, angle := range t.angles {
		angles, fewest, most = append(angles, fmt.Sprintf("%.5g°", angle)), min(fewest, len(t.pictures[k])), max(most, len(t.pictures[k]))
	}
	repeats := fmt.Sprintf("%d trials each, which were averaged", most)
	if pooled := m.retell(pooledStep); pooled != nil {
		repeats = pooled[0]
	} else if most == 1 {
		repeats = "one image each"
	} else if fewest < most {
		repeats = fmt.Sprintf("%d to %s", fewest, repeats)
	}
	of := map[bool]string{true: "directions of motion", false: "angles of the bars"}[m.Settled.AnglesOf == ofMotion]
	sentences := []string{fmt.Sprintf("There were %d stimulus conditions (%s: %s), with %s.", len(angles), of, listInWords(angles), repeats)}
	if t.reference != nil {
		by := map[bool]string{true: "the mean image of the blank", false: "the mean of all stimulus conditions (cocktail blank)"}[m.Settled.Divide == byBlank]
		sentences = append(sentences, "Each condition's image was divided by "+by+", and its spatial mean was subtracted.")
	}
	return append(sentences,
		"Activity was taken to "+map[bool]string{true: "darken the cortex, so the sign of the responses was inverted.", false: "brighten the cortex."}[m.Darkens()],
		"A cosine of twice the orientation θ of the bars was fitted to each pixel's responses by least squares, which gave the complex map z, with preferred orientation arg(z)/2 and selectivity |z|.")
}

func (m *Map) cellMethods() []string {
	if m.Cells == nil {
		return nil
	}
	return []string{
		fmt.Sprintf("The preferred orientation of each of %d cells was compared with those of its four nearest neighbours, and again after each of %d shuffles of the cells' positions (mean difference %.1f°, shuffled %.1f°, p = %.3g).",
			len(m.Cells.Places), shuffles, m.Cells.Difference, m.Cells.Chance, m.Cells.P),
		fmt.Sprintf("The preferences were smoothed into a map by a Gaussian with a standard deviation of %.3g %s, half the spacing of the cells.", m.Cells.Spacing/2, m.lengthUnit()),
	}
}

func (m *Map) pixelMethods() []string {
	size := fmt.Sprintf("The map had %d × %d pixels", m.Cols, m.Rows)
	switch c := m.Settled; {
	case m.Cells != nil:
		return nil
	case c.PixelSize <= 0:
		return []string{size + " of unknown size, so lengths are given in pixels."}
	case c.PixelHeight > 0:
		return []string{fmt.Sprintf("%s of %.4g µm, resampled from pixels %.4g µm wide and %.4g µm high.", size, 1000*m.Spacing, c.PixelSize, c.PixelHeight)}
	}
	return []string{fmt.Sprintf("%s of %.4g µm.", size, m.Settled.PixelSize)}
}

func (a *Analysis) bandMethods() []string {
	if a.Band == (reliability.Band{}) {
		return []string{"No spatial filter was applied."}
	}
	filter := fmt.Sprintf("The map was band-pass filtered with Fermi filters, keeping wavelengths from %.3g to %.3g %s.", a.Band.Shortest, a.Band.Longest, a.lengthUnit())
	if !a.Automatic {
		return []string{filter, "This band was set by hand."}
	}
	long := fmt.Sprintf("The long cut-off was %.2g times the period of the unfiltered map (%.3g %s), and the short one ", a.Band.Longest/a.Pattern.Period, a.Pattern.Period, a.lengthUnit())
	short := "was a third of it."
	if a.Z != nil {
		if _, level := a.Curve().PlateauCount(); level {
			short = "was chosen on the plateau of the pinwheel count against the cut-off."
		} else if a.Pattern.Verdict == reliability.IsMap {
			short = "was chosen where the pinwheel count depended least on it, since the count had no plateau."
		}
	}
	return []string{filter, long + short}
}

func (a *Analysis) measureMethods(r Report) (sentences []string) {
	if a.Meaningless() {
		return []string{"The map could not be told from spatially shuffled data, so it was not measured."}
	}
	spacing := func(what, byWavelets string) string {
		text := what + " was estimated as the inverse of the power-weighted mean frequency around the peak of the power spectrum"
		if math.IsNaN(r.Measured(byWavelets)) {
			return text + "."
		}
		return text + ", and also with Morlet wavelets (" + kaschubeCitation + ")."
	}
	if a.Z != nil {
		sentences = append(sentences,
			"Pinwheels were located where the preferred orientation turned through ±180° around a cell of neighbouring pixels.",
			spacing("The column spacing Λ", "wavelet_spacing"), "Pinwheel density is the number of pinwheels per Λ² of the analysed area.")
		if _, compared := r.Intervals["wavelet_density"]; compared {
			sentences = append(sentences, "The density by wavelets was compared with those of single ferrets, galagos and tree shrews in that study.")
		}
	}
	if a.Eyes != nil {
		sentences = append(sentences, spacing("The period of the ocular dominance bands", "od_wavelet_period"))
	}
	if a.Frames != nil {
		sentences = append(sentences, spacing("The spacing of the activity", "activity_wavelet_spacing"))
		if count := len(a.Frames); count > 1 && r.Frame > 0 {
			sentences = append(sentences, fmt.Sprintf("Only frame %d of %d was measured.", min(r.Frame, count), count))
		} else if count > 1 {
			sentences = append(sentences, fmt.Sprintf("The estimates were averaged over %d frames.", count))
		}
	}
	if why := a.Incomparable(); why != "" && a.Z != nil {
		sentences = append(sentences, "The map has no confidence intervals and is not compared with those of animals, since "+why+".")
	}
	return sentences
}

func (a *Analysis) intervalMethods(r Report) []string {
	switch {
	case len(r.Intervals) == 0:
		return nil
	case a.HasTrials():
		return []string{"The 95% confidence intervals of the count, the spacings and the densities combine the error due to noise, from resampling the trials of each condition with replacement, with that due to the size of the field and the filter, from formulas calibrated on synthetic maps."}
	}
	return []string{"The 95% confidence intervals of the count, the spacings and the densities were derived from the signal and the noise in the map's power spectrum, with formulas calibrated on synthetic maps."}
}

func (a *Analysis) trialMethods(r Report) (sentences []string) {
	if !a.HasTrials() {
		return nil
	}
	if !a.Meaningless() {
		sentences = append(sentences, fmt.Sprintf("The certainty of a pinwheel is the share of %d maps from resampled trials that had a pinwheel of the same sign within an eighth of a period of it.", resamples))
	}
	if p := r.Measured("label_shuffle_p"); !math.IsNaN(p) {
		sentences = append(sentences, fmt.Sprintf("The presence of a map was tested against %d shuffles of the trials' stimulus labels (p = %.3g).", shuffles, p))
	}
	return sentences
}
