// Package listing gathers the variables of a file under the limits that the readers of nested formats share.
package listing

import (
	"fmt"
	"strings"

	"striate/sim/arrayfile/internal/content"
)

const (
	// MostEntries bounds the arrays, containers and skipped things that are visited in one file.
	MostEntries = 100_000
	// MostDepth bounds the nesting of groups, structs and cells.
	MostDepth = 32

	mostNameBytes = 1024
)

// A List is a file's content while it is being gathered.
type List struct {
	file    content.File
	names   map[string]bool
	visits  int
	good    int
	refusal error
}

// New starts the list of a file in the named format.
func New(format string) *List {
	return &List{file: content.File{Format: format}, names: map[string]bool{}}
}

// Full reports whether the reader should stop, because an entry was turned away for the limit on their number.
func (l *List) Full() bool {
	return l.visits > MostEntries
}

// Visit counts an entry, and reports whether it is within the limits. If it is not, the list says so.
func (l *List) Visit(name string, depth int) bool {
	if l.Full() {
		return false
	}
	l.visits++
	switch {
	case len(name) > mostNameBytes:
		l.Unreadable(fmt.Sprintf("%.40s…", name), "its name is too long")
	case l.Full():
		l.Unreadable(name, fmt.Sprintf("it and all that follows are past the limit of %d entries", MostEntries))
	case depth > MostDepth:
		l.Unreadable(name, fmt.Sprintf("it is nested more than %d deep", MostDepth))
	default:
		return true
	}
	return false
}

// Skip notes something that is passed over and holds no numbers.
func (l *List) Skip(name, why string) {
	l.file.Skipped = append(l.file.Skipped, name+": "+why)
}

// Unreadable notes something that is passed over although it holds numbers, or may do so.
func (l *List) Unreadable(name, why string) {
	l.Skip(name, why)
	l.file.Unreadable = append(l.file.Unreadable, name+": "+why)
}

// Assume notes a choice that the reader made.
func (l *List) Assume(phrase string) {
	l.file.Assumed = append(l.file.Assumed, phrase)
}

// Add lists a variable. If it is too large, or fault is not nil, its Read is replaced by one that says so.
// A large stack that can be scanned is no fault.
func (l *List) Add(variable content.Variable, fault error) {
	if l.names[variable.Name] {
		l.Unreadable(variable.Name, "an earlier variable has the same name")
		return
	}
	l.names[variable.Name] = true
	if strings.HasPrefix(variable.Type, "complex") {
		variable.Scan = nil
	}
	if _, tooLarge := content.Elements(variable.Shape...); tooLarge != nil {
		variable.Read = func() (content.Values, error) { return content.Values{}, tooLarge }
		if _, err := content.ScannedElements(variable.Shape...); err != nil || fault != nil || variable.Scan == nil {
			fault = tooLarge
		}
	}
	if fault == nil {
		l.good++
	} else {
		variable.Read, variable.Scan = func() (content.Values, error) { return content.Values{}, fault }, nil
		l.Fail(variable.Name, fault)
	}
	l.file.Variables = append(l.file.Variables, variable)
}

// Fail notes an entry that is too damaged to list.
func (l *List) Fail(name string, fault error) {
	l.Unreadable(name, fault.Error())
	if l.refusal == nil {
		l.refusal = fmt.Errorf("reading %q: %w", name, fault)
	}
}

// File returns the content, or the first fault if there were faults and no variable is free of them.
func (l *List) File() (*content.File, error) {
	if l.good == 0 && l.refusal != nil {
		return nil, l.refusal
	}
	return &l.file, nil
}
