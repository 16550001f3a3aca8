package player

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"striate/sim"
)

// clockwork is a model whose steps take a set time on the tests' simulated clock.
type clockwork struct{ values sim.Values }

func (c *clockwork) Set(v sim.Values)   { c.values = v }
func (c *clockwork) Observe(*sim.Frame) {}
func (c *clockwork) Close()             {}

func (c *clockwork) Step() error {
	time.Sleep(time.Duration(c.values.Float("cost")) * time.Millisecond)
	switch {
	case c.values.Is("fault", "error"):
		return errors.New("it blew up")
	case c.values.Is("fault", "panic"):
		panic("a bug")
	}
	return nil
}

// play starts a scenario whose pace is 100 steps a second.
func play(t *testing.T) (*Player, *sim.Scenario) {
	t.Helper()
	s := sim.NewScenario(&sim.Model{
		Name: "clockwork", Pace: 10,
		Params: []sim.Param{
			{Name: "dt", Default: sim.Number(0.1), Range: sim.Range{Max: 1}, Restart: true},
			{Name: "cost", Default: sim.Number(1), Range: sim.Range{Max: 1e4}},
			{Name: "fault", Default: sim.Choice("none"), Choices: []string{"none", "error", "panic"}},
		},
		Memory: func(sim.Values) float64 { return 0 },
		New:    func(v sim.Values, _ uint64, _ int) sim.State { return &clockwork{v} },
	})
	p := New(1)
	t.Cleanup(func() {
		p.Close()
		for range p.States() {
			continue
		}
	})
	p.Load(s)
	p.Play(true)
	return p, s
}

func after(p *Player, wait time.Duration) State {
	time.Sleep(wait)
	return <-p.States()
}

func TestSpeedScalesThePace(t *testing.T) {
	for speed, steps := range map[float64]float64{0.01: 10, 1: 1000, 4: 4000, FlatOut: 10000} {
		synctest.Test(t, func(t *testing.T) {
			p, _ := play(t)
			p.SetSpeed(speed)
			// Nobody reads the states meanwhile, and that must not hold the model back.
			if got := float64(after(p, 10*time.Second).Frame(0).Steps); math.Abs(got-steps) > 1+0.01*steps {
				t.Errorf("%v steps in 10 s at speed %v, want %v", got, speed, steps)
			}
		})
	}
}

func TestPausedItPublishesOnlyChanges(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, _ := play(t)
		time.Sleep(time.Second)
		p.Play(false)
		paused := after(p, time.Second).Frame(0).Steps
		if time.Sleep(time.Minute); len(p.States()) > 0 {
			t.Error("a state was published while paused")
		}
		changes := p.Set(0, "cost", sim.Number(2))
		if s := after(p, time.Second); s.Frame(0).Steps != paused || s.Changes != changes || s.Frame(0).Params.Float("cost") != 2 {
			t.Errorf("after a change: %+v with %+v", s, s.Frame(0))
		}
		p.Nudge()
		if got := after(p, time.Second).Frame(0).Steps - paused; got != 5 {
			t.Errorf("a nudge took %d steps, want 5", got)
		}
	})
}

func TestSlowModelNeverBlocksItsCaller(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, _ := play(t)
		p.Set(0, "cost", sim.Number(5000))
		time.Sleep(time.Second)
		began := time.Now()
		for cost := range 1000 {
			p.Set(0, "cost", sim.Number(float64(cost%7)))
		}
		if waited := time.Since(began); waited > 0 {
			t.Errorf("Set waited %v", waited)
		}
		if got := after(p, 10*time.Second).Frame(0).Params.Float("cost"); got != 999%7 {
			t.Errorf("cost is %v, not the last value set", got)
		}
	})
}

func TestLongStartShowsProgressAndCanBeCancelled(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, quick := play(t)
		slow := quick.Clone()
		slow.Model = &sim.Model{Params: quick.Model.Params, Memory: quick.Model.Memory, Open: func(setup sim.Setup) (sim.State, error) {
			setup.Progress("Training", 0.25)
			<-setup.Context.Done()
			return nil, setup.Context.Err()
		}}
		p.Load(slow)
		if got := after(p, time.Second); got.Doing != "Training" || got.Done != 0.25 || got.Frame(0) != nil {
			t.Errorf("while it starts: %+v", got)
		}
		p.Cancel()
		if got := after(p, time.Second); !errors.Is(got.Err, context.Canceled) {
			t.Errorf("after Cancel: %+v", got)
		}
		p.Load(slow)
		time.Sleep(time.Second)
		p.Load(quick)
		if got := after(p, time.Second); got.Err != nil || got.Frame(0).Steps == 0 {
			t.Errorf("after another scenario was chosen: %+v", got)
		}
	})
}

func TestFaultStopsTheRunAndNotThePlayer(t *testing.T) {
	for fault, message := range map[string]string{"error": "it blew up", "panic": "internal error"} {
		synctest.Test(t, func(t *testing.T) {
			p, s := play(t)
			time.Sleep(time.Second)
			p.Set(0, "fault", sim.Choice(fault))
			if got := after(p, time.Second); got.Err == nil || !strings.Contains(got.Err.Error(), message) || got.Frame(0).Steps < 90 {
				t.Errorf("%s gave %+v", fault, got)
			}
			p.Load(s.Clone())
			if got := after(p, time.Second); got.Err != nil || got.Frame(0).Steps == 0 {
				t.Errorf("after a new start: %+v", got)
			}
		})
	}
}
