package imaging

import (
	"slices"
	"strings"

	"striate/sim"
)

// The kinds of content.
const (
	Orientation = "orientation"
	Stack       = "stack"
	Dominance   = "dominance"
	Activity    = "activity"
	// Cells is a table with a row for each cell.
	Cells = "cells"
	// Both is an orientation map with an eye map, which only Striate's own files hold.
	Both = "both"
)

const (
	// auto is the choice that leaves something to be worked out.
	auto = "auto"
	// none turns a step off.
	none = "none"
)

// Choices say how to read a file. An empty one is to be worked out.
type Choices struct {
	Var, Kind, Axes, Crop string
	// KindGuessed and PixelSizeGuessed say that a choice was worked out from this file before, with
	// a doubt that the user has not settled. The warning is then given again.
	KindGuessed, PixelSizeGuessed bool
	// Seed is that of a [SimulatedExperiment].
	Seed uint64
	// Channel counts from 1.
	Channel int

	// Mask and Exclude name arrays, with commas between.
	Mask, Exclude           string
	MaskFiles, ExcludeFiles []string
	Repair                  string
	// DrawCortex and DrawVessels are texts of [sim.MaskEdits].
	DrawCortex, DrawVessels string

	// Baseline and Response are frames of a trial, as FIRST:LAST.
	Baseline, Response string

	Angles, Units, AnglesOf, Signal, Divide, Key, Split string

	// PixelSize is a pixel's width in µm. Zero is to be worked out, and a negative one is none.
	// PixelHeight is zero for square pixels.
	PixelSize, PixelHeight float64
}

// Params declares the choices of how to read a file, with a prefix to their names. The
// kinds are what the choice of kind offers, its default first.
func Params(prefix, group string, file sim.Param, kinds ...string) []sim.Param {
	text := func(name, title, help string) sim.Param {
		return sim.Param{Name: name, Title: title, Text: true, Default: sim.Text(""), Help: help}
	}
	files := func(name, title, help string) sim.Param {
		return sim.Param{Name: name, Title: title, Path: sim.FilePath, Default: sim.Path(""), Help: help}
	}
	choice := func(name, title, help string, choices ...string) sim.Param {
		return sim.Param{Name: name, Title: title, Default: sim.Choice(choices[0]), Choices: choices, Help: help}
	}
	onlyFor := func(p sim.Param, kinds ...string) sim.Param {
		p.When = func(v sim.Values) bool { return v.Is(prefix+"kind", append(kinds, auto)...) }
		return p
	}
	all := []sim.Param{
		text("var", "Variable", "The array that holds the map. If empty, it is worked out."),
		choice("kind", "Content", "What the array holds.", kinds...),
		text("axes", "Axes", "What each axis is, such as y,x,condition,trial; frame and channel are the others. If empty, it is worked out."),
		{
			Name: "channel", Title: "Channel", Whole: true, Default: sim.Number(0), Range: sim.Range{Max: 1e6}, Slider: sim.Range{Max: 4},
			Help: "The channel to read, from 1. At 0 a file with several is asked about.",
		},
		text("crop", "Crop", "The part to read, as X,Y,WIDTH,HEIGHT in pixels from 0 at the top left. If empty, all is read."),
		text("mask", "Mask", "The arrays that are nonzero inside the cortex, or none, or detect to keep only where a map shows. If empty, it is worked out."),
		files("mask_file", "Mask's file", "A file of its own that holds a mask, or a list of such files."),
		text("exclude", "Exclude", "The arrays that are nonzero where there is no cortex, such as on vessels."),
		files("exclude_file", "Exclusion's file", "A file of its own that holds such an array, or a list of such files."),
		text("draw_cortex", "Drawn cortex", "The steps that draw the cortex over the raw picture, such as outline 5,5 90,5 50,80; erase 6 20,30 40,35. A threshold 80% keeps the brightest."),
		text("draw_vessels", "Drawn vessels", "The steps that draw the vessels, which are left out, such as threshold 8%; draw 3 20,30 40,35. A threshold adds what is darkest beside its surround."),
		choice("repair", "Repair", "Whether to leave out a filled surround, mend hot pixels and bridge small gaps. With gaps, those of a mask are bridged too.", auto, repairGaps, none),
		text("baseline", "Baseline frames", "The frames of each trial before the stimulus, as FIRST:LAST counted from 1. The response is divided by their mean."),
		text("response", "Response frames", "The frames of each trial that are averaged into its picture, as FIRST:LAST counted from 1."),
		onlyFor(text("angles", "Stimuli", "The array of the stimuli's angles, or a list such as 0,45,90,135,blank or 0:45:315."), Stack, Orientation),
		onlyFor(choice("units", "Angles in", "The unit of the map's angles, or of a stack's stimuli.", auto, "deg", "rad"), Stack, Orientation, Cells),
		onlyFor(choice("angles_of", "Angles of", "Whether the angles are those of the bars, or of their motion, which is at right angles to them.", auto, ofBars, ofMotion), Stack, Orientation, Cells),
		onlyFor(choice("signal", "Active cortex", "Active cortex brightens in fluorescence, and darkens in reflectance.", auto, brightens, darkens), Stack, Cells),
		onlyFor(choice("divide", "Divide by", "Divides each picture of a stack by the mean of all stimuli or by the blank, and takes off its mean.", auto, byCocktail, byBlank, none), Stack),
		choice("key", "Colour key", "The colour key of a picture.", slices.Concat([]string{auto}, keyNames())...),
		onlyFor(text("split", "Split at", "The value of an eye map at which both eyes are equal. If empty, it is worked out."), Dominance),
	}
	for i, p := range all {
		all[i].Name, all[i].Group, all[i].Restart = prefix+p.Name, group, true
		all[i].When = func(v sim.Values) bool { return v[file.Name].String() != "" && p.When.Holds(v) }
	}
	file.Group, file.Restart, file.Path, file.Default = group, true, sim.FilePath, sim.Path("")
	return append([]sim.Param{file}, all...)
}

// ChoicesOf takes the choices from the values of [Params]. Any may be missing.
func ChoicesOf(prefix string, v sim.Values) Choices {
	c := Choices{Channel: v.Int(prefix + "channel"), MaskFiles: v[prefix+"mask_file"].Paths(), ExcludeFiles: v[prefix+"exclude_file"].Paths()}
	for name, text := range c.texts() {
		if value, ok := v[prefix+name]; ok && value != sim.Choice(auto) {
			*text = value.String()
		}
	}
	return c
}

// texts gives the choices that are texts, by the names of their parameters.
func (c *Choices) texts() map[string]*string {
	return map[string]*string{
		"var": &c.Var, "kind": &c.Kind, "axes": &c.Axes, "crop": &c.Crop, "mask": &c.Mask, "exclude": &c.Exclude, "repair": &c.Repair,
		"baseline": &c.Baseline, "response": &c.Response, "draw_cortex": &c.DrawCortex, "draw_vessels": &c.DrawVessels,
		"angles": &c.Angles, "units": &c.Units, "angles_of": &c.AnglesOf, "signal": &c.Signal, "divide": &c.Divide, "key": &c.Key, "split": &c.Split,
	}
}

// splitList cuts a list at its commas.
func splitList(text string) (items []string) {
	for item := range strings.SplitSeq(text, ",") {
		if item = strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}

// chooseAlternative offers to set a parameter to one of its choices.
func chooseAlternative(label, param, choice string) sim.Alternative {
	return sim.Alternative{Label: label, Set: sim.Values{param: sim.Choice(choice)}}
}

// textAlternative offers to set a parameter to a text.
func textAlternative(label, param, text string) sim.Alternative {
	return sim.Alternative{Label: label, Set: sim.Values{param: sim.Text(text)}}
}

// FrameSpan is the choice of baseline or response, by that name, as a span of the time course. It is empty unless the text gives frames.
func FrameSpan(name, text string) sim.Span {
	frames, _ := parseFrames(name, text) // a file is not read at all with a bad one
	return sim.Span{Name: name, First: frames.first, Last: frames.last}
}
