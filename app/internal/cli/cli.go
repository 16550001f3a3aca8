// Package cli is Striate's commands.
package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"runtime"
	"strings"
	"sync/atomic"
	"syscall"
	"time"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"striate/app/internal/library"
	"striate/app/internal/safefile"
	"striate/presets"
)

// Exit statuses.
const (
	exitOK          = 0
	exitFailed      = 1
	exitUsage       = 2
	exitInterrupted = 130
	exitClosedPipe  = 141 // as a shell reports for other programs
)

// grace is how long an interrupted command gets to stop by itself.
const grace = 300 * time.Millisecond

// A Program is the commands with their surroundings.
type Program struct {
	Version string
	// Static marks a build that needs no libraries, and has no window.
	Static         bool
	Stdout, Stderr io.Writer
	// OpenWindow shows a scenario until the window is closed or the context ends.
	// It then opens the file, unless that is empty.
	OpenWindow func(ctx context.Context, first library.Entry, file string) error

	outputs safefile.Batch
	// finishing is set once a command has something to save if it is interrupted.
	finishing atomic.Bool
	// keeps, if set, says what an interrupted command leaves.
	keeps atomic.Pointer[string]
}

// A failure is an error of a run, where any other is one of usage or input.
type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

// failed marks an error, if there is one, as a failure.
func failed(err error) error {
	if err == nil {
		return nil
	}
	return failure{err}
}

// Execute runs the command that the arguments name, and returns the exit status.
// When the context ends, the command is abandoned and leaves no file behind.
func (p *Program) Execute(ctx context.Context, args []string) int {
	defer p.outputs.Discard()
	root := p.rootCommand()
	root.SetArgs(append([]string{}, args...)) // nil would mean os.Args
	err := guarded(func() error { return root.ExecuteContext(ctx) })
	switch {
	case err == nil:
		return exitOK
	case errors.As(err, new(interruption)):
		p.notef("interrupted; %v", err)
		return exitInterrupted
	case ctx.Err() != nil:
		p.notef("interrupted; %s", *cmp.Or(p.keeps.Load(), new("nothing was written")))
		return exitInterrupted
	}
	if isOnlyClosedPipe(err) {
		return exitClosedPipe
	}
	p.notef("%v", strings.TrimSpace(err.Error()))
	if errors.As(err, new(failure)) {
		return exitFailed
	}
	return exitUsage
}

// isOnlyClosedPipe tells whether all that went wrong is that the reader of the output has left, as head does.
func isOnlyClosedPipe(err error) bool {
	return errors.Is(err, syscall.EPIPE) && !strings.Contains(err.Error(), "\n") // joined errors have a line each
}

// guarded turns a panic into a failure.
func guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = failure{fmt.Errorf("an internal error stopped the command (%v); please report it with the command that you ran", cause)}
		}
	}()
	return work()
}

// promptly returns when work does, or soon after the context ends even if work is
// in the middle of something long, such as wiring a large network.
func (p *Program) promptly(ctx context.Context, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- guarded(work) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(grace):
		if p.finishing.Load() {
			return <-done
		}
		return ctx.Err()
	}
}

func (p *Program) notef(format string, args ...any) {
	_, _ = fmt.Fprintf(p.Stderr, "striate: "+format+"\n", args...) // there is nowhere else to report to
}

// print writes results, which are built whole so that one write can be checked.
func (p *Program) print(text string) error {
	_, err := io.WriteString(p.Stdout, text)
	return failed(err)
}

func (p *Program) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "striate",
		Short: "A laboratory for the primary visual cortex",
		Long: `Striate runs models of the primary visual cortex, in a window or from here.
With no command it opens the window on ` + presets.FirstScene + `.

SCENARIO is a preset's name, a model's name (its defaults), a .toml file, a saved
.striate run, a PNG or GIF that Striate drew, or a file that holds an imaged map.`,
		Example: `  striate
  striate open coupled-maps
  striate run ocular-bands --set range=14 --png bands.png
  striate show deprivation-late --toml > mine.toml
  striate verify`,
		Version:       p.Version,
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(cmd *cobra.Command, dropped []string) error {
			return p.open(cmd.Context(), append(dropped, presets.FirstScene)[0])
		},
	}
	root.SetOut(p.Stdout)
	root.SetErr(p.Stderr)
	root.SetVersionTemplate("striate {{.Version}}\n")
	root.AddCommand(p.openCommand(), p.listCommand(), p.showCommand(), p.runCommand(), p.verifyCommand(), p.measureCommand(), p.compareCommand(), p.sweepCommand())
	root.Args = unknownCommand
	root.SetFlagErrorFunc(explainFlag)
	addCompletion(root)
	return root
}

// A number is written to JSON as null where it is undefined.
type number float64

func (n number) MarshalJSON() ([]byte, error) {
	if v := float64(n); !math.IsNaN(v) && !math.IsInf(v, 0) {
		return json.Marshal(v)
	}
	return []byte("null"), nil
}

func printJSON[T listing | showReport | runReport | verifyReport | measureReport | compareReport](p *Program, report T) error {
	text, err := json.Marshal(report)
	if err != nil {
		return failed(err)
	}
	if runtime.GOOS == "windows" { // PowerShell reads a pipe in the console's code page, and ASCII is in all of those
		return p.print(escapeBeyondASCII(string(text)) + "\n")
	}
	return p.print(string(text) + "\n")
}

// escapeBeyondASCII gives JSON with the same meaning.
func escapeBeyondASCII(text string) string {
	var plain strings.Builder
	for _, unit := range utf16.Encode([]rune(text)) {
		if unit < utf8.RuneSelf {
			plain.WriteByte(byte(unit))
		} else {
			fmt.Fprintf(&plain, `\u%04x`, unit)
		}
	}
	return plain.String()
}
