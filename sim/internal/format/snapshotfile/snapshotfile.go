// Package snapshotfile reads and writes the files of saved runs, which are NumPy archives.
package snapshotfile

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strings"

	"striate/sim/internal/core/history"
	"striate/sim/internal/format/store"
)

const (
	// newestFormat is the newest version of the format, which the array formatName holds.
	newestFormat = 1
	formatName   = "striate_snapshot"
	statePrefix  = "state/"
)

// A Header is what a file holds beside the model's state.
type Header struct {
	Steps int
	Time  float64
	// Scenario is the text of a scenario file.
	Scenario string
	History  history.Log

	format int
}

// Serialize lists the header's arrays.
func (h *Header) Serialize(s *store.Store) {
	if store.Count(s, formatName, &h.format); h.format == newestFormat {
		store.Count(s, "steps", &h.Steps)
		store.Value(s, "time", &h.Time)
		store.Text(s, "scenario", &h.Scenario)
		h.History.Serialize(s)
	}
}

// Write writes a file in the newest format.
func Write(w io.Writer, h Header, state store.Arrays) error {
	h.format = newestFormat
	arrays, _ := store.Save(&h, nil, store.Whole)
	for name, a := range state {
		arrays[statePrefix+name] = a
	}
	return arrays.Write(w, formatName)
}

// Recognises tells a snapshot by the first hundred bytes of its file.
func Recognises(head []byte) bool {
	return bytes.HasPrefix(head, []byte("PK")) && bytes.Contains(head[:min(len(head), 100)], []byte(formatName+".npy"))
}

func isState(name string) bool { return strings.HasPrefix(name, statePrefix) }

// ReadHeader reads all but the state, which may be large.
func ReadHeader(r io.ReaderAt, size int64) (h Header, err error) {
	arrays, err := store.Read(r, size, func(name string) bool { return !isState(name) })
	if err != nil {
		return h, err
	}
	switch err := store.Load(&h, arrays); {
	case h.format > newestFormat:
		return h, fmt.Errorf("it is a snapshot of format %d, from a newer Striate; this one reads up to format %d", h.format, newestFormat)
	case err != nil || h.format == 0:
		return h, fmt.Errorf("it is not a snapshot that Striate wrote: %w", cmp.Or(err, fmt.Errorf("%s is 0", formatName)))
	}
	return h, nil
}

// ReadState reads the model's state.
func ReadState(r io.ReaderAt, size int64) (store.Arrays, error) {
	arrays, err := store.Read(r, size, isState)
	state := store.Arrays{}
	for name, a := range arrays {
		state[strings.TrimPrefix(name, statePrefix)] = a
	}
	return state, err
}
