package sim

import (
	"fmt"
	"strings"
)

// An Ambiguity is the error of a start that would have to guess. Giving a parameter the
// value of one of the candidates settles it.
type Ambiguity struct {
	// Question is a clause that says what is unsettled.
	Question   string
	Param      string
	Candidates []Candidate
	// Flag, if not empty, is the flag that sets the parameter, in place of --set.
	Flag string
}

// A Candidate is one answer.
type Candidate struct {
	Value, Description string
	// Preview draws what this answer would give, or returns nil. It may take a while.
	Preview func() Data
}

func (a *Ambiguity) Error() string {
	var text strings.Builder
	text.WriteString(a.Question + "; choose one of:")
	way := "--set " + a.Param + "="
	if a.Flag != "" {
		way = a.Flag + " "
	}
	width := 0
	for _, c := range a.Candidates {
		width = max(width, len(c.Value))
	}
	for _, c := range a.Candidates {
		fmt.Fprintf(&text, "\n  %s%-*s  %s", way, width, c.Value, c.Description)
	}
	return text.String()
}
