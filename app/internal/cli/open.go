package cli

import (
	"context"

	"github.com/spf13/cobra"

	"striate/app/internal/library"
)

func (p *Program) openCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "open SCENARIO",
		Short: "Open the window on a scenario",
		Example: `  striate open coupled-maps
  striate open mine.toml`,
		Args: oneScenario,
		RunE: func(cmd *cobra.Command, args []string) error { return p.open(cmd.Context(), args[0]) },
	}
}

func (p *Program) open(ctx context.Context, name string) error {
	s, err := library.Find(name)
	if err != nil {
		return err
	}
	if err := s.Check(); err != nil {
		return err
	}
	return p.OpenWindow(ctx, s)
}
