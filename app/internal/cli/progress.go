package cli

import (
	"context"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"striate/sim"
)

// progressSteps is the resolution of a progress bar.
const progressSteps = 1000

// A progress shows how far a run has got, if errors go to a terminal.
type progress struct{ bar *progressbar.ProgressBar }

func (p *Program) newProgress(label string) progress {
	file, ok := p.Stderr.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return progress{}
	}
	return progress{progressbar.NewOptions(progressSteps,
		progressbar.OptionSetWriter(file),
		progressbar.OptionSetDescription(label),
		progressbar.OptionSetWidth(30),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionSetPredictTime(true),
	)}
}

// set moves the bar to a share of the whole. A bar that cannot be drawn does no harm.
func (p progress) set(share float64) {
	if p.bar != nil {
		_ = p.bar.Set(min(int(share*progressSteps), progressSteps-1))
	}
}

func (p progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}

// start builds a scenario's model. It shows the progress of a long start, and prints its notes.
func (p *Program) start(ctx context.Context, s *sim.Scenario, threads int) (*sim.Run, error) {
	l := &listener{program: p}
	defer func() { l.bar.clear() }()
	return sim.StartWith(ctx, s, threads, l)
}

type listener struct {
	program *Program
	doing   string
	bar     progress
}

func (l *listener) Progress(doing string, share float64) {
	if doing != l.doing {
		l.bar.clear()
		l.doing, l.bar = doing, l.program.newProgress(doing)
	}
	l.bar.set(share)
}

func (l *listener) Note(text string) {
	l.bar.clear()
	l.program.notef("%s", text)
}
