package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"striate/presets"
	"striate/sim/model"
)

type listing struct {
	Models  []listed `json:"models"`
	Presets []listed `json:"presets"`
}

type listed struct {
	Name    string `json:"name"`
	Model   string `json:"model,omitempty"`
	Title   string `json:"title"`
	Summary string `json:"summary"`
	Source  string `json:"source"`
}

func (p *Program) listCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the models and presets",
		Example: `  striate list
  striate list --json`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				return fmt.Errorf("list takes no arguments; for one scenario use \"striate show %s\"", args[0])
			}
			return nil
		},
		RunE: func(*cobra.Command, []string) error { return p.list(asJSON) },
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	return cmd
}

func (p *Program) list(asJSON bool) error {
	all, err := presets.All()
	if err != nil {
		return failed(err)
	}
	var l listing
	var modelRows, presetRows [][]string
	for _, m := range model.All() {
		l.Models = append(l.Models, listed{Name: m.Name, Title: m.Title, Summary: m.Summary, Source: m.Source})
		modelRows = append(modelRows, []string{m.Name, m.Title})
	}
	for _, s := range all {
		l.Presets = append(l.Presets, listed{s.Name, s.Model.Name, s.Title, s.Summary, s.Source})
		presetRows = append(presetRows, []string{s.Name, s.Model.Name, s.Summary})
	}
	if asJSON {
		return printJSON(p, l)
	}
	return p.print("Models\n" + columns(modelRows) + "\nPresets\n" + columns(presetRows))
}
