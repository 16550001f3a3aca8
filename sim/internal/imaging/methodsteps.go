package imaging

import "regexp"

// This file words the findings of "Read as" for the methods paragraph. A step of reading that
// changes the data needs a line here.

// simulatedFormat is the format of the file of a [SimulatedExperiment].
const simulatedFormat = "a simulated experiment"

// A methodStep turns a finding that matches a pattern into a sentence, in which $1 is the pattern's first group.
type methodStep struct {
	finding  *regexp.Regexp
	sentence string
}

func step(finding, sentence string) methodStep {
	return methodStep{regexp.MustCompile("^" + finding), sentence}
}

// retell gives the sentences of those steps that were taken.
func (m *Map) retell(steps ...methodStep) (sentences []string) {
	for _, s := range steps {
		for _, finding := range m.findings {
			if match := s.finding.FindStringSubmatchIndex(finding); match != nil {
				sentences = append(sentences, string(s.finding.ExpandString(nil, s.sentence, finding, match)))
			}
		}
	}
	return sentences
}

var joinedStep = step(`(\d+) files are joined`, "$1 files")

var pooledStep = step(`to save memory, its (\d+) trials are summed in (\d+) groups`,
	"$1 trials in all, including any blanks; those of each condition were averaged in $2 groups, which stood for the trials in resampling and shuffling")

var pictureSteps = []methodStep{
	step(`channel (\d+) of (\d+)`, "Channel $1 of $2 was used."),
	step(`cropped to (\d+) by (\d+) pixels`, "The images were cropped to $1 × $2 pixels."),
	step(`its frames are cut into the (\d+) trials`, "The movie was cut into the $1 trials of the file's table."),
	step(`empty or constant (?:layers|trials) are left out: (\d+)`, "Empty or constant images (n = $1) were discarded."),
	step(`empty frames are passed over`, "Empty frames were discarded."),
	step(`pixels far beyond the range of the rest .*: (\d+)`, "Outlying pixels (n = $1) were replaced from their neighbours."),
}

var mapSteps = []methodStep{
	step(`responses to \d+ conditions, taken to be`, "The order of the stimuli was inferred from the images."),
	step(`colours on the key (\S+)`, "The values were recovered from a picture with the colour map $1."),
	step(`hues from red through`, "The orientations were recovered from the hues of a picture."),
	step(`its colours are taken as brightness`, "The values were recovered from the brightness of a picture."),
	step(`(?:a complex orientation map|an orientation map, whose two layers|its two layers are an angle)`, "The data gave each pixel's preferred orientation θ and its strength, which were taken as the complex map z = |z|·exp(2iθ)."),
	step(`(?:(?:doubled )?orientations (?:in|as) |the key runs from)`, "Each pixel's preferred orientation θ was taken as the complex map z = exp(2iθ)."),
	step(`preferred directions in`, "Each pixel's preferred direction, modulo 180°, was taken as its orientation θ in the complex map z = exp(2iθ)."),
	step(`the numbers of (\d+) conditions`, "Each pixel was given the orientation of the best of $1 conditions."),
	step(`the angles are those of motion`, "The angles were those of the motion, and were turned by 90° to give those of the bars."),
	step(`an eye map, in which values above (\S+)`, "Values of the ocular dominance map above $1 were assigned to the right eye."),
	step(`the preferences are the vector sums`, "Each cell's preferred orientation was that of the vector sum of its responses."),
	step(`cells with no place or no preference are left out: (\d+)`, "Cells without a position or a preference (n = $1) were excluded."),
}

var cortexSteps = []methodStep{
	step(`the mask is (.+), nonzero inside`, `The analysis was restricted to the mask "$1".`),
	step(`the cortex is drawn`, "The region of interest was marked on the raw image."),
	step(`what (.+) marks is left out`, `The pixels marked in "$1" were excluded.`),
	step(`the vessels drawn`, "Blood vessels were marked on the raw image and excluded."),
	step(`transparent pixels`, "Transparent pixels were excluded."),
	step(`NaN, infinite and empty pixels`, "Pixels without a finite value were excluded."),
	step(`a region filled with (\S+)`, "A surround with the constant value $1 was excluded."),
	step(`a colour bar is left out`, "The picture's colour bar was excluded."),
	step(`([1-9]\d*%) of the field shows no map`, "The $1 of the field that showed no periodic signal was excluded."),
	step(`small gaps are bridged, of (\d+) pixels`, "Small gaps ($1 pixels in all) were filled from their surroundings."),
	step(`(\d+%) of the pixels are used`, "In all, $1 of the pixels were analysed."),
}
