// Package app joins Striate's two faces, the commands and the window.
package app

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"syscall"

	"github.com/pelletier/go-toml/v2"

	"striate/app/internal/cli"
	"striate/app/internal/library"
)

// A manifest is what the program needs of FyneApp.toml.
type manifest struct {
	Details struct {
		Name, ID, Version string
		Build             int
	}
	Migrations map[string]bool
}

// Main runs the program, given its FyneApp.toml, the pages of its models and its
// arguments, and returns the exit status.
func Main(fyneApp []byte, manual fs.FS, args []string) int {
	var m manifest
	if err := toml.Unmarshal(fyneApp, &m); err != nil {
		fmt.Fprintln(os.Stderr, "striate: the built-in FyneApp.toml is damaged:", err)
		return 1
	}
	ctx, stop := signal.NotifyContext(context.Background(), endingSignals()...)
	defer stop()
	// A closed pipe then fails a write, and does not end the process before its files are in place.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	program := cli.Program{
		Version: m.Details.Version, Static: static, Stdout: os.Stdout, Stderr: os.Stderr,
		OpenWindow: func(ctx context.Context, s library.Entry, file string) error {
			return openWindow(ctx, m, manual, s, file)
		},
	}
	return program.Execute(ctx, args)
}

// endingSignals are those on which a command saves what it can and stops. A dropped connection is one, except under nohup.
func endingSignals() []os.Signal {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) {
		signals = append(signals, syscall.SIGHUP)
	}
	return signals
}
