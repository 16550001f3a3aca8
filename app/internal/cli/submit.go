package cli

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"striate/app/internal/sweeps"
)

// submit hands the missing runs of a sweep to Slurm, unless it has them already.
func (p *Program) submit(ctx context.Context, folder *sweeps.Folder, o sweepOptions) (err error) {
	if job, queued := folder.Queued(ctx); queued {
		return p.print(fmt.Sprintf("This sweep is already queued as job %s, so nothing was submitted. Wait for it, or end it with \"scancel %[1]s\".\n", job))
	}
	s := o.submission
	if s.Tasks, s.Threads = min(s.Tasks, folder.Runs()), o.threads; o.style.Paper {
		s.Flags = []string{"--paper"}
	}
	if s.Threads > 1 && !s.AsksForCores() {
		p.notef("warning: each task does %d runs at once, and Slurm usually gives it one core; add --cpus-per-task=%[1]d after --", s.Threads)
	}
	if s.Binary == "" {
		s.Binary, err = p.clusterBinary()
	} else {
		s.Binary, err = filepath.Abs(s.Binary)
	}
	if err != nil {
		return err
	}
	array, gather, err := folder.Submit(ctx, s)
	if err != nil && array != "" {
		err = fmt.Errorf("the array is job %s, but no job follows it, so run the same command with --gather in place of --slurm when it has ended: %w", array, err)
	}
	if err != nil {
		return failed(err)
	}
	return p.print(fmt.Sprintf("Submitted the array as job %s, and job %s to gather into %s.\n", array, gather, o.out))
}

func checkBinary(path string) error {
	absolute, err := filepath.Abs(path)
	if err == nil {
		_, err = exec.LookPath(absolute)
	}
	if err != nil {
		return fmt.Errorf("--binary %s names no program that can be run; put it on a disk that this machine shares with the nodes", path)
	}
	return nil
}

// clusterBinary is this program if it is static, or else a static one beside it.
func (p *Program) clusterBinary() (string, error) {
	self, err := os.Executable()
	if err != nil || p.Static {
		return self, err
	}
	if static, err := exec.LookPath(filepath.Join(filepath.Dir(self), "striate-static")); err == nil {
		return static, nil
	}
	p.notef(`this build needs the window's libraries on the nodes; "make static" puts one beside it that needs none`)
	return self, nil
}
