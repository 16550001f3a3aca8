package sweeps

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"striate/app/internal/export"
	"striate/app/internal/safefile"
)

// A Submission is a sweep as Slurm jobs.
type Submission struct {
	// Binary is the program as the nodes reach it, and Tasks the number of shards.
	Binary string
	Tasks  int
	// Throttle is the most tasks that run at once, and Threads those of each. Zero leaves either to Slurm.
	Throttle, Threads int
	// Options are the user's own for sbatch, and Flags those for the program.
	Options, Flags []string
}

var (
	reserved  = regexp.MustCompile(`^--(array|wrap|test-only)`)
	jobNumber = regexp.MustCompile(`(?m)^(\d+)(;.*)?$`)
	// quiet would keep a job's number from being told. sbatch takes the start of a name for all of it.
	quiet = regexp.MustCompile(`^--qu(i|ie|iet)?$`)
	// forTasks are the options that ask for more than gathering needs.
	forTasks = regexp.MustCompile(`^--(excl|cpus-per|ntasks|nodes$|mincpus|gres|gpus|mem-per-gpu)`)
)

// Check refuses the options that the submission sets itself.
func (s Submission) Check() error {
	for _, o := range parseOptions(s.Options) {
		if reserved.MatchString(o.name) {
			return fmt.Errorf("sbatch's %s cannot be used here; --tasks sets the size of the array, and --throttle how many run at once", o.words[0])
		}
	}
	return nil
}

// Queued gives the number of the folder's job array, if that is still waiting or running.
func (f *Folder) Queued(ctx context.Context) (job string, ok bool) {
	queue, _ := exec.CommandContext(ctx, "squeue", "--me", "--noheader", "--states=PENDING,CONFIGURING,RUNNING,SUSPENDED", "--format=%F %o").Output()
	for line := range strings.Lines(string(queue)) { // without Slurm there are none
		job, script, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " ")
		if safefile.Same(script, filepath.Join(f.Path, "slurm", "array.sh")) {
			return job, true
		}
	}
	return "", false
}

// Submit writes an array of the shards that lack runs, and a job that gathers after it however
// it ends, and submits them. It returns their numbers.
func (f *Folder) Submit(ctx context.Context, s Submission) (array, gather string, err error) {
	folder, err := filepath.Abs(f.Path)
	if err != nil {
		return "", "", err
	}
	if strings.Contains(folder, `\`) {
		return "", "", errors.New("the folder has a backslash in its path, which Slurm drops from the names of its logs; choose another")
	}
	logs := filepath.Join(folder, "slurm")
	if err := os.MkdirAll(logs, 0o777); err != nil {
		return "", "", safefile.Explain(logs, err)
	}
	// Nothing of the user's goes into an #SBATCH line, where quoting has other rules.
	command := export.ShellLine(slices.Concat([]string{s.Binary, "sweep", filepath.Join(folder, ScenarioFile), "--out", folder}, s.Flags)...)
	tasks, threads := ranges(f.unfinished(s.Tasks)), `"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}"`
	if s.Throttle > 0 {
		tasks += fmt.Sprint("%", s.Throttle)
	}
	if s.Threads > 0 {
		threads = fmt.Sprint(s.Threads)
	}
	for name, script := range map[string]string{
		"array.sh": fmt.Sprintf("#SBATCH --job-name=striate\n#SBATCH --array=%s\nexec %s --shard \"$SLURM_ARRAY_TASK_ID/%d\" --threads %s",
			tasks, command, s.Tasks, threads),
		"gather.sh": "#SBATCH --job-name=striate-gather\nexec " + command + " --gather",
	} {
		err := safefile.Write(filepath.Join(logs, name), func(w io.Writer) error {
			_, err := io.WriteString(w, "#!/bin/sh\n"+script+"\n")
			return err
		})
		if err != nil {
			return "", "", err
		}
	}
	options := without(s.Options, quiet)
	if array, err = sbatch(ctx, logs, "task-%a.log", options, "array.sh"); err != nil {
		return "", "", explainArray(ctx, err, s.Tasks)
	}
	gather, err = sbatch(ctx, logs, "gather.log", without(options, forTasks), "--cpus-per-task=1", "--dependency=afterany:"+array, "gather.sh")
	return array, gather, err
}

var maxArraySize = regexp.MustCompile(`MaxArraySize\s*=\s*(\d+)`)

// explainArray adds the cause to the refusal of an array that is too large, since Slurm does not name it.
func explainArray(ctx context.Context, refusal error, tasks int) error {
	if !strings.Contains(refusal.Error(), "Invalid job array specification") {
		return refusal
	}
	hint := "give fewer --tasks"
	config, _ := exec.CommandContext(ctx, "scontrol", "show", "config").Output() // without it the hint has no number
	if match := maxArraySize.FindSubmatch(config); match != nil {
		size, _ := strconv.Atoi(string(match[1]))
		hint = fmt.Sprintf("give --tasks %d or fewer", size-1)
	}
	return fmt.Errorf("%w. %d tasks are more than this cluster's MaxArraySize allows; %s, and each does more runs. --throttle limits how many run at once", refusal, tasks, hint)
}

// unfinished lists the shards that lack a run.
func (f *Folder) unfinished(of int) (numbers []int) {
	lacking, place := make([]bool, of), 0
	for run := range f.Order() {
		if !lacking[place%of] {
			_, ok := f.Result(run)
			lacking[place%of] = !ok
		}
		place++
	}
	for i, lacks := range lacking {
		if lacks {
			numbers = append(numbers, i+1)
		}
	}
	return numbers
}

// ranges writes rising numbers as in 1-3,7.
func ranges(numbers []int) string {
	var parts []string
	for first, i := 0, 0; i < len(numbers); i++ {
		if i+1 == len(numbers) || numbers[i+1] != numbers[i]+1 {
			parts = append(parts, fmt.Sprint(numbers[first])+map[bool]string{true: fmt.Sprint("-", numbers[i])}[i > first])
			first = i + 1
		}
	}
	return strings.Join(parts, ",")
}

func sbatch(ctx context.Context, folder, log string, options []string, rest ...string) (job string, err error) {
	rest[len(rest)-1] = filepath.Join(folder, rest[len(rest)-1])
	log = filepath.Join(strings.ReplaceAll(folder, "%", "%%"), log) // Slurm fills in what follows a single one
	tool := exec.CommandContext(ctx, "sbatch", slices.Concat([]string{"--parsable", "--open-mode=append", "--output=" + log}, options, rest)...)
	if filepath.Base(rest[len(rest)-1]) == "gather.sh" {
		tool.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool { return strings.HasPrefix(setting, "SBATCH_EXCLUSIVE=") })
	}
	output, err := tool.Output()
	if errors.Is(err, exec.ErrNotFound) {
		return "", fmt.Errorf("there is no sbatch here; run this on the cluster's login node. The scripts are in %s", folder)
	}
	if exit := new(exec.ExitError); errors.As(err, &exit) {
		return "", fmt.Errorf("sbatch refused the job: %s", strings.TrimSpace(string(exit.Stderr)))
	}
	if number := jobNumber.FindSubmatch(output); number != nil && err == nil {
		return string(number[1]), nil
	}
	return "", errors.Join(err, fmt.Errorf("sbatch gave no job's number, but %q", output))
}
