package sweeps

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// An sbatchOption is one of the user's, with its long name if Striate knows it, and the words that give it.
type sbatchOption struct {
	name, value string
	words       []string
}

var longNames = map[string]string{
	"-a": "--array", "-c": "--cpus-per-task", "-n": "--ntasks", "-N": "--nodes", "-G": "--gpus", "-Q": "--quiet",
}

// parseOptions groups words into options. A word without a dash is the value of the option before it.
func parseOptions(words []string) (options []sbatchOption) {
	for _, word := range words {
		if last := len(options) - 1; last >= 0 && !strings.HasPrefix(word, "-") {
			options[last].value, options[last].words = word, append(options[last].words, word)
			continue
		}
		name, value, _ := strings.Cut(word, "=")
		if long, ok := longNames[word[:min(len(word), 2)]]; ok {
			name, value = long, word[2:]
		}
		options = append(options, sbatchOption{name, value, []string{word}})
	}
	return options
}

// without leaves out the options whose names match.
func without(words []string, names *regexp.Regexp) (kept []string) {
	for _, o := range parseOptions(words) {
		if !names.MatchString(o.name) {
			kept = append(kept, o.words...)
		}
	}
	return kept
}

// valueOf gives that of the last option of a name, as sbatch takes it.
func (s Submission) valueOf(name string) (value string, given bool) {
	for _, o := range slices.Backward(parseOptions(s.Options)) {
		if o.name == name {
			return o.value, true
		}
	}
	return "", false
}

// AsksForCores tells whether the options give a task more than the usual one.
func (s Submission) AsksForCores() bool {
	_, cores := s.valueOf("--cpus-per-task")
	_, exclusive := s.valueOf("--exclusive")
	return cores || exclusive
}

// Memory is what the options ask for each task, in bytes. It is infinite if they leave that to the cluster.
func (s Submission) Memory() float64 {
	whole, _ := s.valueOf("--mem")
	if bytes := slurmBytes(whole); bytes > 0 {
		return bytes
	}
	perCore, _ := s.valueOf("--mem-per-cpu")
	cores, _ := s.valueOf("--cpus-per-task")
	count, _ := strconv.Atoi(cores) // without a number there is one
	if _, exclusive := s.valueOf("--exclusive"); !exclusive && slurmBytes(perCore) > 0 {
		return slurmBytes(perCore) * float64(max(count, 1))
	}
	return math.Inf(1)
}

// slurmBytes reads a size such as 64G, which is in MiB if it has no unit. It is zero for anything else.
func slurmBytes(text string) float64 {
	text = strings.ToUpper(text)
	digits := strings.TrimRight(text, "KMGTB")
	number, _ := strconv.ParseFloat(digits, 64)
	return number * map[string]float64{"K": 1 << 10, "": 1 << 20, "M": 1 << 20, "G": 1 << 30, "T": 1 << 40}[strings.TrimSuffix(text[len(digits):], "B")]
}
