// Package slurm submits a job array with sbatch and waits for it. All
// scheduling is left to Slurm.
package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"stopcover/internal/base/escape"
	"stopcover/internal/output/safefile"
)

// An Array runs a command once for each task, with "--shard TASK/SHARDS" added.
type Array struct {
	// Program and Arguments start in Directory.
	Program   string
	Arguments []string
	Directory string
	// Folder receives the script and the logs.
	Folder string
	Tasks  []int
	Shards int
	CPUs   int

	Partition, Time, Memory string
	// Options go to sbatch as they are, after ours.
	Options []string
}

// Script returns the batch script.
func (a Array) Script() string {
	words := []string{escape.Shell(a.Program)}
	for i, argument := range a.Arguments {
		words = append(words, escape.Shell(argument))
		if i == 0 {
			// Straight after the subcommand, in case a "--" follows.
			words = append(words, fmt.Sprintf(`--shard "$SLURM_ARRAY_TASK_ID/%d"`, a.Shards))
		}
	}
	redirect := ""
	if !a.slurmCanLog() {
		redirect = fmt.Sprintf(`exec >>%s"/slurm-$SLURM_ARRAY_JOB_ID-$SLURM_ARRAY_TASK_ID.log" 2>&1`+"\n",
			escape.Shell(a.Folder))
	}
	return fmt.Sprintf("#!/bin/sh\n%scd %s || exit 1\nexec %s\n",
		redirect, escape.Shell(a.Directory), strings.Join(words, " "))
}

// In the name of a log, Slurm drops a backslash and then fills in no %a.
func (a Array) slurmCanLog() bool { return !strings.Contains(a.Folder, `\`) }

// CheckOptions refuses the options that would replace the array.
func (a Array) CheckOptions() error {
	if i := slices.IndexFunc(a.Options, regexp.MustCompile(`^(--wrap|--test-only)`).MatchString); i >= 0 {
		return fmt.Errorf("--slurm-option cannot be %s, since stopcover submits the array itself; see --dry-run",
			a.Options[i])
	}
	return nil
}

func (a Array) sbatchArguments(script string) []string {
	log := os.DevNull
	if a.slurmCanLog() {
		log = filepath.Join(strings.ReplaceAll(a.Folder, "%", "%%"), "slurm-%A-%a.log")
	}
	arguments := []string{
		"--parsable", "--job-name=stopcover",
		"--array=" + ranges(a.Tasks),
		"--cpus-per-task=" + strconv.Itoa(a.CPUs),
		"--output=" + log, "--open-mode=append",
	}
	for _, option := range [][2]string{{"--partition=", a.Partition}, {"--time=", a.Time}, {"--mem=", a.Memory}} {
		if option[1] != "" {
			arguments = append(arguments, option[0]+option[1])
		}
	}
	// --quiet would hide the id, and nobody sees what sbatch prints anyway.
	options := slices.DeleteFunc(slices.Clone(a.Options), regexp.MustCompile(`^(-Q|--qui(et?)?)$`).MatchString)
	return append(append(arguments, options...), script)
}

// ranges writes ascending numbers as "1-3,7".
func ranges(numbers []int) string {
	var parts []string
	for i := 0; i < len(numbers); i++ {
		part := strconv.Itoa(numbers[i])
		first := i
		for i+1 < len(numbers) && numbers[i+1] == numbers[i]+1 {
			i++
		}
		if i > first {
			part += "-" + strconv.Itoa(numbers[i])
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ",")
}

// Submit queues the array, and leaves a note of it in the folder for [Queued].
func (a Array) Submit(ctx context.Context) (Job, error) {
	script := filepath.Join(a.Folder, "slurm-job.sh")
	if err := safefile.WriteBytes(script, []byte(a.Script())); err != nil {
		return Job{}, err
	}
	// Not even Ctrl-C may come between submitting and noting it.
	output, err := call(context.WithoutCancel(ctx), "sbatch", a.sbatchArguments(script)...)
	if err != nil {
		return Job{}, a.explain(ctx, err)
	}
	// A site's plugins may print before it or after it.
	match := regexp.MustCompile(`(?m)(?:^|job )(\d+)(?:;(\S+))?$`).FindStringSubmatch(output)
	if match == nil {
		return Job{}, fmt.Errorf(
			"sbatch printed no job id, but %q; see with squeue whether it queued the array before you try again",
			output)
	}
	job := Job{ID: match[1], Cluster: match[2]}
	return job, job.save(a.Folder)
}

func (a Array) explain(ctx context.Context, refusal error) error {
	if !strings.Contains(refusal.Error(), "job array spec") {
		return refusal
	}
	config, _ := call(ctx, "scontrol", "show", "config") // the advice can do without it
	limit := "its MaxArraySize"
	if match := regexp.MustCompile(`MaxArraySize\s*=\s*(\d+)`).FindStringSubmatch(config); match != nil {
		limit += ", " + match[1]
	}
	return fmt.Errorf("%w; this cluster needs --slurm-shards to be less than %s", refusal, limit)
}

func call(ctx context.Context, program string, arguments ...string) (string, error) {
	command := exec.CommandContext(ctx, program, arguments...)
	// A user's defaults for squeue would hide tasks, or keep showing ended ones.
	command.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool {
		return program == "squeue" && strings.HasPrefix(setting, "SQUEUE_")
	})
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} // out of reach of the terminal's Ctrl-C
	output, err := command.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return "", fmt.Errorf("%s failed: %s", program, bytes.TrimSpace(exit.Stderr))
	}
	if errors.Is(err, exec.ErrNotFound) {
		return "", fmt.Errorf("%s is not on the PATH; run --slurm on a login node, or use --shard", program)
	}
	return string(bytes.TrimSpace(output)), err
}
