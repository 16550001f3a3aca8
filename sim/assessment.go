package sim

import (
	"sync"

	"striate/sim/internal/core/derived"
)

// An Assessment says how far a frame's measures can be trusted. A model that measures
// data gives one, and for any other model it is empty.
type Assessment struct {
	// ReadAs says how the data were read.
	ReadAs   string
	Warnings []Warning
	// Intervals holds a 95% interval for some of the measures, by name.
	Intervals map[string]Range
	// Incomparable, if not empty, says why the map cannot be compared with those of animals, as in "it looks like noise".
	Incomparable string
	// Methods, if not nil, writes a paragraph for a paper on what was done to the data, by a version of Striate.
	Methods func(version string) string
}

// A Warning is a doubt about a result that was given all the same.
type Warning struct {
	// Text is one or two sentences that name the doubt and the flag that settles it.
	Text string
	// Alternatives are the changes that would settle it, where any can be foreseen.
	Alternatives []Alternative
}

// An Alternative is another way of reading or measuring the same data.
type Alternative struct {
	// Label is a few words for a button.
	Label string
	Set   Values
}

// SetAssessment is how a model supplies its assessment, on the terms of [Frame.SetView]. The function
// may ask the frame for measures, but no measure may ask for the assessment.
func (f *Frame) SetAssessment(assess func() Assessment) { f.assessment = sync.OnceValue(assess) }

// Assessment returns the frame's warnings and intervals.
func (f *Frame) Assessment() Assessment {
	if f.assessment == nil {
		return Assessment{}
	}
	return f.assessment()
}

func (f *Frame) certainty() derived.Certainty {
	return derived.Certainty{Intervals: f.Assessment().Intervals, Incomparable: f.Assessment().Incomparable}
}
