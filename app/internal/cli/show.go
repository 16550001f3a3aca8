package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"striate/app/internal/library"
	"striate/sim"
)

func (p *Program) showCommand() *cobra.Command {
	var asTOML bool
	cmd := &cobra.Command{
		Use:   "show SCENARIO",
		Short: "Describe a scenario: its parameters, views and measures",
		Example: `  striate show living-cortex
  striate show deprivation-late --toml > mine.toml`,
		Args: oneScenario,
		RunE: func(_ *cobra.Command, args []string) error {
			s, err := library.Find(args[0])
			if err != nil {
				return err
			}
			if asTOML {
				return p.print(string(s.TOML()))
			}
			return p.print(describe(s.Scenario))
		},
	}
	cmd.Flags().BoolVar(&asTOML, "toml", false, "print it as a scenario file to edit")
	return cmd
}

func describe(s *sim.Scenario) string {
	var text strings.Builder
	section := func(heading string, rows [][]string) {
		if len(rows) > 0 {
			text.WriteString("\n" + heading + "\n" + columns(rows))
		}
	}
	text.WriteString(strings.TrimSpace(s.Title+"\n"+s.Summary) + "\n")
	var about [][]string
	saved, swept := "", ""
	if !s.Sweep.Empty() {
		swept = fmt.Sprintf("%v runs: %v, seeds: %d", s.Sweep.Runs(), s.Sweep.Vary, max(s.Sweep.Seeds, 1))
	}
	if s.From != nil {
		saved = fmt.Sprintf("at t = %v %s", sim.Number(s.From.Time()), s.Model.TimeUnit)
	}
	for _, row := range [][]string{
		{"Try", s.Try},
		{"Source", s.Source},
		{"Model", s.Model.Name + ": " + s.Model.Title},
		{"Run", fmt.Sprintf("seed %d, until %v %s", s.Seed, sim.Number(s.Until), s.Model.TimeUnit)},
		{"Saved", saved},
		{"Sweep", swept},
	} {
		if row[1] != "" {
			about = append(about, row)
		}
	}
	text.WriteString("\n" + columns(about))

	var live, restart, idle [][]string
	for _, p := range s.Model.Params {
		row := []string{p.Name, s.Params[p.Name].String(), p.Allowed(), p.Help}
		switch {
		case !p.When.Holds(s.Params):
			idle = append(idle, row)
		case p.Restart:
			restart = append(restart, row)
		default:
			live = append(live, row)
		}
	}
	section("Live parameters", live)
	section("Parameters that restart the run", restart)
	section("Parameters with no effect here", idle)
	section("Events", eventRows(s))
	section("Views (* shown)", viewRows(s))

	var measures, expectations [][]string
	for _, m := range s.Measures() {
		measures = append(measures, []string{m.Name, m.Unit, m.Help})
	}
	for _, e := range s.Expect {
		expectations = append(expectations, []string{e.String(), e.Claim})
		if e.Contradicts != "" {
			expectations = append(expectations, []string{"", notReproduced + e.Contradicts})
		}
	}
	section("Measures", measures)
	section("Expectations", expectations)
	return text.String()
}

func eventRows(s *sim.Scenario) [][]string {
	var rows [][]string
	for _, e := range s.Events {
		for _, p := range s.Model.Params {
			if value, ok := e.Set[p.Name]; ok {
				rows = append(rows, []string{fmt.Sprintf("at %v %s", sim.Number(e.At), s.Model.TimeUnit), p.Name + " = " + value.String()})
			}
		}
	}
	return rows
}

func viewRows(s *sim.Scenario) [][]string {
	stars := map[string]string{}
	for _, v := range s.ShownViews() {
		stars[v.Name] = " *"
	}
	var rows [][]string
	for _, v := range s.AvailableViews() {
		if v.Kind != sim.KindHistory || stars[v.Name] != "" {
			rows = append(rows, []string{v.Name + stars[v.Name], v.Help})
		}
	}
	return append(rows, []string{"MEASURE_over_time", "Any of the measures below against time."})
}
