package library

import (
	"slices"

	"striate/presets"
)

// A Section is some presets under a heading.
type Section struct {
	Heading string
	Presets []presets.Preset
}

// startHere names the presets to see first, in that order.
var startHere = []string{presets.FirstScene, "eye-shut-early", "ocular-bands", "pinwheel-annihilation", "sheet-turing", "typed-swift-hohenberg", "noisy-recording", "raw-experiment"}

// headings orders the sections. Any other comes after these.
var headings = []string{
	"How does experience shape the maps?",
	"Why do the eyes share the cortex in bands?",
	"Where do pinwheels come from?",
	"Why do pinwheels last?",
	"How do the two maps fit together?",
	"Can a map be learnt from what is seen?",
	"What can one cell or column learn?",
	"How do spiking cells answer a stimulus?",
	"What do spiking cells do by themselves?",
	"When does activity form patterns?",
	"What if I change the equations?",
}

// Sections groups presets by the question that they answer, after a short list of those to start with.
func Sections(all []presets.Preset) []Section {
	sections := []Section{{Heading: "Start here"}}
	for _, name := range startHere {
		if i := slices.IndexFunc(all, func(p presets.Preset) bool { return p.Name == name }); i >= 0 {
			sections[0].Presets = append(sections[0].Presets, all[i])
		}
	}
	for _, heading := range headings {
		sections = append(sections, Section{Heading: heading})
	}
	for _, p := range all {
		i := slices.IndexFunc(sections, func(s Section) bool { return s.Heading == p.Group })
		if i < 0 {
			i, sections = len(sections), append(sections, Section{Heading: p.Group})
		}
		sections[i].Presets = append(sections[i].Presets, p)
	}
	return slices.DeleteFunc(sections, func(s Section) bool { return len(s.Presets) == 0 })
}
