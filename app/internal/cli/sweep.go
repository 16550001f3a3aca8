package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"striate/app/internal/export"
	"striate/app/internal/sweeps"
	"striate/render"
	"striate/sim"
	"striate/sim/sweep"
)

// usualTasks is the most in a job array, unless more are asked for.
const usualTasks = 100

type sweepOptions struct {
	scenarioFlags
	vary           []string
	seeds, threads int
	out, shard     string
	gather, slurm  bool
	style          render.Style
	submission     sweeps.Submission
}

func (p *Program) sweepCommand() *cobra.Command {
	var o sweepOptions
	cmd := &cobra.Command{
		Use:   "sweep SCENARIO --out DIR [-- SBATCH OPTIONS]",
		Short: "Run a scenario over a grid of parameters and seeds, and draw its phase diagrams",
		Example: `  striate sweep kuramoto-phases --out phases
  striate sweep ocular-bands --vary bias=0:2:9 --vary range=6,10,14 --seeds 3 --out bands
  striate sweep icecube-ongoing --vary gE=0.5:16:11:log --vary gI=2:64:11:log --out balance
  striate sweep sheet-phases --out phases --slurm --tasks 40 -- --partition=short --time=20`,
		Args: func(cmd *cobra.Command, args []string) error {
			if dash := cmd.ArgsLenAtDash(); dash > 0 {
				args, o.submission.Options = args[:dash], args[dash:]
			}
			return oneScenario(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			return p.promptly(cmd.Context(), func() error {
				plan, shard, err := o.plan(cmd, args[0])
				if err != nil {
					return err
				}
				return p.sweep(cmd.Context(), plan, shard, o)
			})
		},
	}
	f := cmd.Flags()
	f.SortFlags = false
	f.StringArrayVar(&o.vary, "vary", nil, "vary a parameter: `NAME=FROM:TO:COUNT`, the same with :log, or NAME=A,B,C; may be repeated (default the scenario's)")
	f.IntVar(&o.seeds, "seeds", 0, "run `N` seeds at each point, from the scenario's own up (default the scenario's, or 1)")
	f.StringVar(&o.out, "out", "", "keep the sweep in the folder `DIR`; the same command goes on where it stopped")
	o.add(cmd)
	f.IntVar(&o.threads, "threads", 0, "do `N` runs at once, memory allowing (default all cores)")
	f.BoolVar(&o.style.Paper, "paper", false, "draw the pictures on white, for print")
	f.StringVar(&o.shard, "shard", "", "do only share `I/N` of the runs, with I from 1; the last to finish gathers")
	f.BoolVar(&o.gather, "gather", false, "run nothing, and write the results if all runs are done")
	f.BoolVar(&o.slurm, "slurm", false, "submit the runs to Slurm; what follows -- goes to sbatch")
	f.IntVar(&o.submission.Tasks, "tasks", usualTasks, "with --slurm, share the runs among at most `N` tasks")
	f.IntVar(&o.submission.Throttle, "throttle", 0, "with --slurm, let at most `N` tasks run at once (default any number)")
	f.StringVar(&o.submission.Binary, "binary", "", "with --slurm, the program's `PATH` on the nodes (default striate-static beside this one, or this one)")
	return cmd
}

func (o sweepOptions) plan(cmd *cobra.Command, name string) (*sweep.Plan, sweeps.Shard, error) {
	shard, changed := sweeps.Whole, cmd.Flags().Changed
	if changed("shard") {
		number, of, _ := strings.Cut(o.shard, "/")
		shard.Number, _ = strconv.Atoi(number)
		shard.Of, _ = strconv.Atoi(of)
	}
	var err error
	switch {
	case o.out == "":
		err = errors.New("sweep needs a folder for its results: --out DIR")
	case shard.Number < 1 || shard.Number > shard.Of:
		err = fmt.Errorf("--shard takes I/N with I from 1 to N, and not %q", o.shard)
	case changed("seeds") && o.seeds < 1, o.submission.Tasks < 1, changed("throttle") && o.submission.Throttle < 1:
		err = errors.New("--seeds, --tasks and --throttle take a whole number from 1 up")
	case o.slurm && (changed("shard") || o.gather):
		err = errors.New("--slurm makes its own shards and gathers them; leave out --shard and --gather")
	case !o.slurm && (changed("tasks") || changed("throttle") || changed("binary") || o.submission.Options != nil):
		err = errors.New("--tasks, --throttle, --binary and the options after -- are for --slurm")
	case changed("binary"):
		err = checkBinary(o.submission.Binary)
	}
	if err = cmp.Or(err, checkThreads(o.threads), o.submission.Check()); err != nil {
		return nil, shard, err
	}
	s, err := o.find(cmd, name)
	if err == nil {
		err = cmp.Or(o.apply(s), checkEnds(s))
	}
	if err != nil {
		return nil, shard, err
	}
	plan, err := o.newPlan(s)
	return plan, shard, err
}

// newPlan judges the memory of the runs by where they will be made.
func (o sweepOptions) newPlan(s *sim.Scenario) (*sweep.Plan, error) {
	if !o.slurm && !o.gather {
		return sweep.NewPlan(s)
	}
	plan, err := sweep.NewPlanWithin(s, math.Inf(1))
	if err != nil {
		return nil, err
	}
	if _, err := sweep.NewPlanWithin(s, o.submission.Memory()); err != nil {
		return nil, fmt.Errorf("%w, or ask sbatch for more with --mem", err)
	}
	return plan, nil
}

func (o sweepOptions) apply(s *sim.Scenario) error {
	if s.From != nil {
		return errors.New("a sweep starts each run afresh, so it takes a scenario and not a saved run")
	}
	if s.Sweep.Seeds = cmp.Or(o.seeds, s.Sweep.Seeds); o.vary != nil {
		s.Sweep.Vary = nil
	}
	for _, text := range o.vary {
		v, err := s.Model.Vary(text)
		if err != nil {
			return fmt.Errorf("--vary: %w", err)
		}
		s.Sweep.Vary = append(s.Sweep.Vary, v)
	}
	for _, v := range s.Sweep.Vary {
		for _, change := range o.set {
			if name, _, _ := strings.Cut(change, "="); strings.EqualFold(strings.TrimSpace(name), v.Name) {
				return fmt.Errorf("%s is both set and varied; keep one", v.Name)
			}
		}
	}
	return nil
}

func (p *Program) sweep(ctx context.Context, plan *sweep.Plan, shard sweeps.Shard, o sweepOptions) error {
	folder, err := sweeps.Claim(o.out, plan)
	if err != nil {
		return err
	}
	p.keeps.Store(new("the finished runs are kept in " + o.out + ", and the same command goes on"))
	for _, warning := range plan.Warnings() {
		p.notef("%s", warning)
	}
	if o.slurm && folder.Lacks(sweeps.Whole) > 0 {
		return p.submit(ctx, folder, o)
	}
	var computed atomic.Int64
	if !o.gather {
		bar := p.newProgress(fmt.Sprint(folder.Lacks(shard), " runs"))
		bar.set(0)
		err = folder.Compute(ctx, shard, o.threads, func(done, of int) {
			computed.Add(1)
			bar.set(float64(done) / float64(of))
		})
		if bar.clear(); err != nil {
			return failed(err)
		}
	}
	if missing := folder.Lacks(sweeps.Whole); missing > 0 && o.gather {
		return failed(fmt.Errorf("%d of %d runs are missing; the command that started the sweep does them", missing, plan.Runs()))
	} else if missing > 0 {
		return p.print(fmt.Sprintf("This share is done, with %d runs now. Of all %d, %d are still to come.\n", computed.Load(), plan.Runs(), missing))
	}
	if warning := export.FontWarning(export.PNG, plan.Scenario.Title, plan.Scenario.Summary); warning != "" {
		p.notef("warning: %s", warning)
	}
	summary, err := folder.Gather(ctx, o.style)
	if err != nil {
		return failed(err)
	}
	if _, unfinished := summary.Counts(); unfinished > 0 {
		p.notef("%d runs did not finish; the columns status and error say why", unfinished)
	}
	return p.print(fmt.Sprintf("All %d runs are done, %d of them now. The results are in %s, beside their pictures.\n",
		plan.Runs(), computed.Load(), filepath.Join(o.out, sweeps.ResultsFile)))
}
