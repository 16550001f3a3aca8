// Package imaged is a user's own map as a model: it is read from a file, band-passed, and
// measured by the code that measures all the others. With no file it is a simulated
// recording, whose true map is known.
package imaged

import (
	"slices"

	"striate/sim"
	"striate/sim/internal/engine/plane"
	"striate/sim/internal/imaging"
)

const bandGroup, fileGroup = "Band-pass", "File"

func hasFile(v sim.Values) bool { return v["file"].String() != "" }

func hasOrientation(v sim.Values) bool {
	return !hasFile(v) || v.Is("kind", imaging.Orientation, imaging.Stack, imaging.Both, imaging.Cells)
}
func hasEyes(v sim.Values) bool     { return hasFile(v) && v.Is("kind", imaging.Dominance, imaging.Both) }
func hasActivity(v sim.Values) bool { return hasFile(v) && v.Is("kind", imaging.Activity) }
func isSimulated(v sim.Values) bool { return !hasFile(v) }
func hasStack(v sim.Values) bool    { return hasFile(v) && v.Is("kind", imaging.Stack) }

// hasTruth tells whether the map without its noise is known.
func hasTruth(v sim.Values) bool {
	return isSimulated(v) || v["file"].String() == imaging.SimulatedExperiment && hasStack(v) && v.Float("pixel_height") == 0
}

func lengthUnit(v sim.Values) string {
	if hasFile(v) && v.Float("pixel_size") > 0 {
		return "mm"
	}
	return "px"
}

// Model declares the model.
func Model() *sim.Model {
	reader := new(imaging.Reader)
	m := &sim.Model{
		Name:     "imaged",
		Title:    "An imaged map",
		Summary:  "A map from a file, band-passed and measured as the models are.",
		Source:   "The method of Kaschube et al., Universality in the evolution of orientation columns in the visual cortex",
		TimeUnit: "τ", Until: 0, Pace: 1, Still: true, LengthUnit: lengthUnit,
		Params: slices.Concat(bandParams(), responseParams(), fileParams(), simulationParams()),
		Views:  slices.Concat(views(), conditionViews(), responseViews(), trialViews(), cellViews()), Measures: slices.Concat(measures(), trialMeasures(), cellMeasures()),
		Shown: []string{
			"orientation", "ocular_dominance", "activity", "cell_pairs", "raw", "cutoff", "against_animals", "spectrum", "dominance_spectrum", "activity_spectrum",
		},
		Usual: usualViews,
		Memory: func(v sim.Values) float64 {
			if hasFile(v) {
				return 0 // the readers have a limit of their own
			}
			return 2 * plane.Memory(plane.Square(v), 8)
		},
		Open: func(setup sim.Setup) (sim.State, error) { return open(reader, setup) },
	}
	m.Adopt = func(path string, given sim.Values) (sim.Values, string, error) {
		return adopt(reader, path, given, m.Reading)
	}
	return m
}

func bandParams() []sim.Param {
	is := func(choice string) sim.Condition { return func(v sim.Values) bool { return v.Is("band", choice) } }
	end := func(name, title, unit, choice string, value, low, high float64, help string) sim.Param {
		return sim.Param{
			Name: name, Title: title, Unit: unit, Group: bandGroup, When: is(choice), Log: true, Help: help,
			Default: sim.Number(value), Range: sim.Range{Min: 1e-4, Max: 1e5}, Slider: sim.Range{Min: low, Max: high},
		}
	}
	return []sim.Param{
		{
			Name: "band", Title: "Band in", Group: bandGroup, Default: sim.Choice("spacings"), Choices: []string{"spacings", "lengths", "none", "auto"},
			Help: "How the wavelengths kept are given: in the raw map's spectral spacing, or as lengths. With none all are kept. With auto, which a file opens on, they are chosen round the columns' period and on the plateau of the count.",
		},
		end("shortest", "Shortest", "Λ", "spacings", 0.333, 0.05, 1, "Shortest wavelength kept. Noise below it makes false pinwheels."),
		end("longest", "Longest", "Λ", "spacings", imaging.Longest, 1, 10, "Longest wavelength kept. Slow gradients above it shift and hide pinwheels."),
		end("low", "Shortest", "", "lengths", 0.3, 0.02, 100, "Shortest wavelength kept, in mm, or in pixels if they have no size."),
		end("high", "Longest", "", "lengths", 1.5, 0.5, 1000, "Longest wavelength kept, in mm, or in pixels if they have no size."),
		{
			Name: "frame", Title: "Frame", Group: bandGroup, When: hasActivity, Whole: true, Default: sim.Number(0), Range: sim.Range{Max: 1e6}, Slider: sim.Range{Max: 20},
			Help: "Which frame of activity is shown and measured, from 1. At 0 the first is shown and the measures are means over all.",
		},
	}
}

func fileParams() []sim.Param {
	file := sim.Param{Name: "file", Title: "File", Help: "The file that holds the map. With none, a recording is simulated."}
	// These have no control, since a warning's buttons set them.
	guessed := func(name string) sim.Param {
		return sim.Param{
			Name: name + "_guessed", Title: "Guessed", Group: fileGroup, Restart: true, When: func(sim.Values) bool { return false },
			Default: sim.Choice("no"), Choices: []string{"no", "yes"}, Help: "Whether " + name + " is a doubtful guess, whose warning is given on every run.",
		}
	}
	return append(
		imaging.Params("", fileGroup, file, imaging.Orientation, imaging.Stack, imaging.Dominance, imaging.Activity, imaging.Both, imaging.Cells),
		sim.Param{
			Name: "pixel_size", Title: "Pixel size", Unit: "µm", Group: fileGroup, Restart: true, When: hasFile,
			Default: sim.Number(0), Range: sim.Range{Max: 1e5}, Slider: sim.Range{Max: 100},
			Help: "Width of a pixel on the cortex. At 0, lengths are in pixels.",
		},
		sim.Param{
			Name: "pixel_height", Title: "Pixel height", Unit: "µm", Group: fileGroup, Restart: true, When: hasFile,
			Default: sim.Number(0), Range: sim.Range{Max: 1e5}, Slider: sim.Range{Max: 100},
			Help: "Height of a pixel that is not square, which resamples the map. At 0 it is the width.",
		},
		guessed("kind"), guessed("pixel_size"), repeatsParam(), strengthsParam(),
	)
}

func simulationParams() []sim.Param {
	all := append([]sim.Param{{
		Name: "noise", Title: "Noise", Restart: true, Default: sim.Number(0.5), Range: sim.Range{Max: 10}, Slider: sim.Range{Max: 2},
		Help: "Size of the simulated recording's noise at each pixel, beside that of its map.",
	}}, plane.LatticeParams(240, 1)...)
	for i := range all {
		all[i].Group, all[i].When = "Simulation", isSimulated
	}
	all[len(all)-1].When = func(sim.Values) bool { return false } // dt, since nothing moves
	return all
}

func views() []sim.View {
	orientation, eyes := plane.OrientationView(hasOrientation), plane.EyeView(hasEyes)
	orientation.Unit, eyes.Unit = sim.Length, sim.Length
	return []sim.View{
		orientation, eyes, polarView(),
		{Name: "raw", Title: "Before the band-pass", Kind: sim.KindOrientation, Help: "The map as the file has it."},
		{
			Name: "cutoff", Title: "Pinwheels against the cut-off", Kind: sim.KindPlot, When: hasOrientation,
			Help: "The count for each shortest wavelength kept. Trust it where it is level: to the left is noise, and to the right true pinwheels merge.",
		},
		{Name: "activity", Title: "Activity", Kind: sim.KindScalar, When: hasActivity, Help: "The chosen frame after the band-pass."},
		{Name: "activity_spectrum", Title: "Spectrum", Kind: sim.KindScalar, When: hasActivity, Help: "Its amplitude at each wave vector."},
	}
}

func measures() []sim.Measure {
	length := func(name, title, help string, when sim.Condition) sim.Measure {
		return sim.Measure{Name: name, Title: title, Unit: sim.Length, Decimals: 1, Help: help, When: when}
	}
	return []sim.Measure{
		length("band_low", "Shortest kept", "The shortest wavelength that the band-pass keeps.", nil),
		length("band_high", "Longest kept", "The longest.", nil),
		{Name: "true_pinwheels", Title: "True pinwheels", When: hasTruth, Help: "Pinwheels of the simulated map before its noise was added."},
		{Name: "count_error", Title: "Counted over true", Decimals: 2, When: hasTruth, Help: "The count after the band-pass, over that."},
		{
			Name: "spacing_error", Title: "Spacing over true", Decimals: 3, When: hasTruth,
			Help: "The wavelet spacing after the band-pass, over that of the simulated map before its noise was added.",
		},
		{Name: "angle_error", Title: "Angles are off by", Unit: "°", Decimals: 1, When: hasTruth, Help: "The mean difference between the measured orientations and those of the simulated map."},
		length("od_wavelet_period", "Band period, wavelets", "Period of the eye map by wavelets.", hasEyes),
		length("activity_spacing", "Spacing", "Spectral spacing of the activity.", hasActivity),
		length("activity_wavelet_spacing", "Wavelet spacing", "Its spacing by wavelets.", hasActivity),
	}
}
