package compare

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"striate/app/internal/panics"
	"striate/presets"
)

// UsualSeeds is the number of runs of each scenario, unless another is asked for.
const UsualSeeds = 5

// control is the preset that a model must beat: noise that has only been given a spacing.
const control = "filtered-noise"

// Candidates lists the presets that make an orientation map. It leaves out recordings, and phase diagrams of other presets.
// Each model's first preset comes before any model's second, so that early results are varied.
func Candidates() ([]presets.Preset, error) {
	all, err := presets.All()
	var rounds [][]presets.Preset
	seen := map[string]int{}
	for _, p := range all {
		if _, makesMap := OrientationView(p.Model, p.Params); makesMap && p.Model.Adopt == nil && p.Sweep.Empty() {
			round := seen[p.Model.Name]
			if seen[p.Model.Name]++; round == len(rounds) {
				rounds = append(rounds, nil)
			}
			rounds[round] = append(rounds[round], p)
		}
	}
	return slices.Concat(rounds...), err
}

// A Comparison holds the measured maps of some scenarios, as far as they have been run. Any goroutine may use it.
type Comparison struct {
	// scenarios begin with the control.
	scenarios []presets.Preset

	mu sync.Mutex
	// samples and shares have a place for each run, seed after seed. A share says how far its run has got.
	samples []*sample
	shares  []float64
}

// New prepares a comparison of some scenarios and the control.
func New(scenarios []presets.Preset, seeds int) (*Comparison, error) {
	all, err := presets.All()
	if err != nil {
		return nil, err
	}
	noise := all[slices.IndexFunc(all, func(p presets.Preset) bool { return p.Name == control })]
	c := &Comparison{scenarios: []presets.Preset{noise}}
	for _, p := range scenarios {
		if _, ok := OrientationView(p.Model, p.Params); !ok {
			return nil, fmt.Errorf("%s makes no orientation map, so it cannot be compared", p.Name)
		}
		if err := p.Check(); err != nil {
			return nil, fmt.Errorf("%s: %w", p.Name, err)
		}
		if !slices.ContainsFunc(c.scenarios, func(other presets.Preset) bool { return other.Name == p.Name }) {
			c.scenarios = append(c.scenarios, p)
		}
	}
	c.samples, c.shares = make([]*sample, seeds*len(c.scenarios)), make([]float64, seeds*len(c.scenarios))
	return c, nil
}

// Compute does the runs that are missing, some at once, and calls news whenever one has moved on. Every
// scenario gets its first seed before any gets its second, so a rough ranking is there early.
func (c *Comparison) Compute(ctx context.Context, workers int, news func()) error {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var taken atomic.Int64
	var running sync.WaitGroup
	for range min(workers, len(c.samples)) {
		running.Go(func() {
			for run := int(taken.Add(1)) - 1; run < len(c.samples) && ctx.Err() == nil; run = int(taken.Add(1)) - 1 {
				if err := panics.AsError(func() error { return c.compute(ctx, run, news) }); err != nil {
					fail(fmt.Errorf("%s: %w", c.scenarios[run%len(c.scenarios)].Name, err))
				}
			}
		})
	}
	running.Wait()
	return context.Cause(ctx)
}

func (c *Comparison) compute(ctx context.Context, run int, news func()) error {
	record := func(share float64, result *sample) {
		c.mu.Lock()
		if c.shares[run] = share; result != nil {
			c.samples[run] = result
		}
		c.mu.Unlock()
		news()
	}
	scenario, seed := run%len(c.scenarios), run/len(c.scenarios)
	if done := c.samplesOf(scenario); len(done) > seed || len(done) > 0 && done[len(done)-1].unfit != "" {
		record(1, nil)
		return nil
	}
	s := c.scenarios[scenario].Clone()
	s.Seed, s.From = s.Seed+uint64(seed), nil
	result, err := runSample(ctx, s, func(done float64) { record(0.99*done, nil) })
	if err == nil {
		record(1, &result)
	}
	return err
}

// samplesOf lists a scenario's in the order of their seeds. It ends before a missing one, or with one that cannot be ranked.
func (c *Comparison) samplesOf(scenario int) (done []sample) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for run := scenario; run < len(c.samples) && c.samples[run] != nil; run += len(c.scenarios) {
		if done = append(done, *c.samples[run]); c.samples[run].unfit != "" {
			break
		}
	}
	return done
}

// Done is the share of the runs that is over.
func (c *Comparison) Done() float64 {
	c.mu.Lock()
	defer c.mu.Unlock()
	sum := 0.0
	for _, share := range c.shares {
		sum += share
	}
	return sum / float64(len(c.shares))
}
