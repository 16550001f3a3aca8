package cli

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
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
