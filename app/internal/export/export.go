// Package export writes the results of a run in the same way for the commands and for the window.
//
// Its functions take the path at which the file will lie, since a scenario inside a file
// names its data files from there.
package export

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"

	"striate/render"
	"striate/sim"
	"striate/sim/arrayfile"
)

// A Format is that of a figure.
type Format string

// The formats.
const (
	PNG Format = "PNG"
	SVG Format = "SVG"
	PDF Format = "PDF"
)

// A Drawing says what a figure shows, and how.
type Drawing struct {
	Scenario *sim.Scenario
	Views    []sim.View
	Style    render.Style
	// Extra holds the views that are not a frame's, such as a phase diagram, by name.
	Extra map[string]sim.Data
}

// Figure prepares the figure for a file.
func (d Drawing) Figure(path string) *render.Figure {
	figure := render.NewFigure(d.Scenario, d.Views, d.Style)
	figure.Folder, figure.Extra = filepath.Dir(path), d.Extra
	return figure
}

// Write writes the figure of a frame.
func (d Drawing) Write(w io.Writer, format Format, path string, f *sim.Frame, history sim.History) error {
	switch figure := d.Figure(path); format {
	case SVG:
		return figure.WriteSVG(w, f, history)
	case PDF:
		return figure.WritePDF(w, f, history)
	default:
		return figure.WritePNG(w, f, history)
	}
}

// WriteScenario writes a scenario file.
func WriteScenario(w io.Writer, path string, s *sim.Scenario) error {
	_, err := w.Write(s.RelativeTo(filepath.Dir(path)).TOML())
	return err
}

// WriteSnapshot writes a saved run, with what has been measured until then.
func WriteSnapshot(w io.Writer, path string, snapshot *sim.Snapshot, s *sim.Scenario, history sim.History) error {
	snapshot.History = history
	return snapshot.Write(w, s.RelativeTo(filepath.Dir(path)))
}

// FileSize writes a number of bytes for people.
func FileSize(bytes int64) string {
	if bytes < 1e6 {
		return fmt.Sprintf("%.0f kB", math.Ceil(float64(bytes)/1e3))
	}
	return fmt.Sprintf("%.1f MB", float64(bytes)/1e6)
}

// IsMAT tells whether arrays at a path are written for MATLAB, and not for NumPy.
func IsMAT(path string) bool { return strings.EqualFold(filepath.Ext(path), ".mat") }

// WriteArrays writes them in the format that their path names.
func WriteArrays(w io.Writer, path string, arrays []arrayfile.Array) error {
	if IsMAT(path) {
		return arrayfile.WriteMAT(w, arrays)
	}
	return arrayfile.WriteNPZ(w, arrays)
}

// FontWarning says what of the heading a figure cannot show as it should, or nothing.
func (d Drawing) FontWarning(format Format) string {
	if d.Style.Paper && d.Scenario.Model.Adopt != nil { // a figure for a journal has no heading
		return ""
	}
	return FontWarning(format, d.Scenario.Title, d.Scenario.Summary)
}

// FontWarning does the same for any texts. The viewer of an SVG brings its own fonts.
func FontWarning(format Format, texts ...string) string {
	letters := []rune(render.Illegible(strings.Join(texts, " ")))
	if len(letters) == 0 || format == SVG {
		return ""
	}
	const mostNamed = 8
	return fmt.Sprintf("the letters %s are missing from the figure's font, or are drawn in the wrong order or shape. An SVG leaves them to your system's fonts",
		string(letters[:min(len(letters), mostNamed)]))
}
