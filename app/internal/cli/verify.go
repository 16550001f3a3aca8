package cli

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"striate/app/internal/library"
	"striate/presets"
	"striate/sim"
)

// notReproduced introduces a claim of a paper that the results go against.
const notReproduced = "Not as printed: "

type verifyReport struct {
	Passed    bool      `json:"passed"`
	Scenarios []verdict `json:"scenarios"`
}

type verdict struct {
	Name         string    `json:"name"`
	Seed         uint64    `json:"seed"`
	Passed       bool      `json:"passed"`
	Error        string    `json:"error,omitempty"`
	Expectations []finding `json:"expectations"`
}

type finding struct {
	Claim       string `json:"claim"`
	Contradicts string `json:"contradicts,omitempty"`
	Measure     string `json:"measure"`
	Expected    string `json:"expected"`
	Min         number `json:"min"`
	Max         number `json:"max"`
	Value       number `json:"value"`
	Label       string `json:"label,omitempty"`
	Passed      bool   `json:"passed"`
}

func (p *Program) verifyCommand() *cobra.Command {
	var asJSON bool
	var threads int
	var seed uint64
	cmd := &cobra.Command{
		Use:   "verify [SCENARIO]...",
		Short: "Run scenarios and hold them to their expectations (default every preset)",
		Example: `  striate verify
  striate verify coupled-maps rainbows --seed 7
  striate verify mine.toml --json`,
		RunE: func(cmd *cobra.Command, args []string) error {
			scenarios, err := named(expandWildcards(args))
			for i := 0; i < len(scenarios) && err == nil; i++ {
				if cmd.Flags().Changed("seed") {
					scenarios[i].Seed = seed
				}
				err = cmp.Or(scenarios[i].Check(), checkEnds(scenarios[i].Scenario))
			}
			if err == nil {
				err = checkThreads(threads)
			}
			if err != nil {
				return err
			}
			return p.promptly(cmd.Context(), func() error { return p.verify(cmd.Context(), scenarios, threads, asJSON) })
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	cmd.Flags().Uint64Var(&seed, "seed", 0, "draw the random numbers from seed `N` (default each scenario's)")
	addThreadsFlag(cmd, &threads)
	return cmd
}

// named finds scenarios by name; no names means every preset.
func named(names []string) ([]presets.Preset, error) {
	if len(names) == 0 {
		return presets.All()
	}
	scenarios := make([]presets.Preset, len(names))
	for i, name := range names {
		found, err := library.Find(name)
		if err != nil {
			return nil, err
		}
		scenarios[i], found.From = found.Preset, nil // expectations are read from the start on
	}
	return scenarios, nil
}

func (p *Program) verify(ctx context.Context, scenarios []presets.Preset, threads int, asJSON bool) error {
	var report verifyReport
	var failures []string
	for i, s := range scenarios {
		bar := p.newProgress(s.Name)
		bar.set(float64(i) / float64(len(scenarios)))
		v := p.judge(ctx, s, threads)
		bar.clear()
		if err := ctx.Err(); err != nil {
			return err
		}
		report.Scenarios = append(report.Scenarios, v)
		if !v.Passed {
			failures = append(failures, v.Name)
		}
		if !asJSON {
			if err := p.print(v.String()); err != nil {
				return err
			}
		}
	}
	var err error
	if report.Passed = len(failures) == 0; asJSON {
		err = printJSON(p, report)
	} else {
		err = p.print(fmt.Sprintf("\n%d passed, %d failed\n", len(scenarios)-len(failures), len(failures)))
	}
	if !report.Passed {
		return failed(fmt.Errorf("expectations were not met by %s", strings.Join(failures, ", ")))
	}
	return err
}

func (p *Program) judge(ctx context.Context, s presets.Preset, threads int) verdict {
	v := verdict{Name: s.Name, Seed: s.Seed, Expectations: []finding{}}
	var outcomes []sim.Outcome
	run, err := p.start(ctx, s.Scenario, threads)
	if err == nil {
		defer run.Close()
		outcomes, err = s.Verify(ctx, run)
	}
	if v.Passed = err == nil; !v.Passed {
		v.Error = err.Error()
	}
	for _, o := range outcomes {
		v.Passed = v.Passed && o.Met()
		v.Expectations = append(v.Expectations, finding{
			Claim: o.Claim, Contradicts: o.Contradicts, Measure: o.Measure, Expected: o.String(),
			Min: number(o.Range.Min), Max: number(o.Range.Max), Value: number(o.Value), Label: o.Label, Passed: o.Met(),
		})
	}
	return v
}

func (v verdict) String() string {
	mark := map[bool]string{true: "ok  ", false: "FAIL"}
	text := fmt.Sprintf("%s %s\n", mark[v.Passed], v.Name)
	switch {
	case v.Error != "":
		text += "       " + v.Error + "\n"
	case len(v.Expectations) == 0:
		text += "       It ran to its end, and has no expectations to check.\n"
	}
	for _, f := range v.Expectations {
		measured := "undefined"
		if value := float64(f.Value); !math.IsNaN(value) {
			measured = fmt.Sprintf("%.*g", max(4, int(math.Log10(math.Abs(value)+1))+1), value)
		}
		text += fmt.Sprintf("  %s %s: measured %s. %s\n", mark[f.Passed], f.Expected, cmp.Or(f.Label, measured), f.Claim)
		if f.Contradicts != "" {
			text += "       " + notReproduced + f.Contradicts + "\n"
		}
	}
	return text
}
