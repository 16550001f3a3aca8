package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"striate/app/internal/library"
	"striate/sim"
)

// mostThreads bounds --threads.
const mostThreads = 1024

// IsDroppedFile tells whether the arguments are those that Windows gives for a file that is dropped on the program, or opened with it.
func IsDroppedFile(args []string) bool {
	if runtime.GOOS != "windows" || len(args) != 1 || !filepath.IsAbs(args[0]) {
		return false
	}
	_, err := os.Stat(args[0])
	return err == nil
}

func unknownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 || IsDroppedFile(args) {
		return nil
	}
	if _, err := library.Find(args[0]); err == nil {
		return fmt.Errorf("%q is a scenario, not a command; use \"striate open %s\" or \"striate run %[2]s\"", args[0], args[0])
	}
	var names []string
	for _, cmd := range root.Commands() {
		if cmd.IsAvailableCommand() {
			names = append(names, cmd.Name())
		}
	}
	name, err := sim.FindName("command", args[0], names)
	if err == nil {
		err = fmt.Errorf("%q is not a command; did you mean %q?", args[0], name)
	}
	return err
}

func explainFlag(cmd *cobra.Command, err error) error {
	var unknown *pflag.NotExistError
	var invalid *pflag.InvalidValueError
	switch {
	case errors.As(err, &unknown):
		var names []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
		if _, hint := sim.FindName("flag of "+cmd.CommandPath(), "--"+unknown.GetSpecifiedName(), names); hint != nil && unknown.GetSpecifiedShortnames() == "" {
			return hint
		}
	case errors.As(err, &invalid) && errors.As(err, new(*strconv.NumError)):
		wanted := map[string]string{"float64": "a number", "bool": "no value"}[invalid.GetFlag().Value.Type()]
		if wanted == "" {
			wanted = "a whole number from 0 up"
		}
		return fmt.Errorf("--%s takes %s, not %q", invalid.GetFlag().Name, wanted, invalid.GetValue())
	}
	return fmt.Errorf("%w; see \"%s --help\"", err, cmd.CommandPath())
}

func oneScenario(cmd *cobra.Command, args []string) error {
	switch {
	case len(args) == 0:
		return fmt.Errorf("%s needs a scenario: a preset, a model or a .toml file; \"striate list\" names them", cmd.Name())
	case len(args) > 1 && strings.Contains(args[1], "=") && cmd.Flags().Lookup("set") != nil:
		return fmt.Errorf("%q needs a --set of its own before it", args[1])
	case len(args) > 1:
		return fmt.Errorf("%s takes one scenario, and %q is a second", cmd.Name(), args[1])
	}
	return nil
}

func addThreadsFlag(cmd *cobra.Command, threads *int) {
	cmd.Flags().IntVar(threads, "threads", 0, "step on `N` threads (default all cores); the results do not depend on it")
}

func checkThreads(threads int) error {
	if threads < 0 || threads > mostThreads {
		return fmt.Errorf("--threads %d is out of range; use 1 to %d, or 0 for all cores", threads, mostThreads)
	}
	return nil
}

// columns lines up rows of cells, indented.
func columns(rows [][]string) string {
	var padded, text strings.Builder
	w := tabwriter.NewWriter(&padded, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		_, _ = fmt.Fprintln(w, "  "+strings.Join(row, "\t")) // writing to memory cannot fail
	}
	_ = w.Flush()
	for line := range strings.Lines(padded.String()) {
		text.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	return text.String()
}
