package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/pflag"

	"stopcover/bench"
	"stopcover/cmd/stopcover/internal/slurm"
	"stopcover/internal/output/number"
)

type slurmFlags struct {
	// reused counts the runs that were there before this command.
	reused               map[string]int
	submit, wait, isTask bool
	array                slurm.Array
}

func (s *slurmFlags) add(flags *pflag.FlagSet) {
	flags.BoolVar(&s.submit, "slurm", false, "submit the missing shards with sbatch, as a job array; needs --out")
	flags.IntVar(&s.array.Shards, "slurm-shards", 16, "`number` of shards, and so of array tasks")
	flags.StringVar(&s.array.Partition, "slurm-partition", "", "sbatch's --partition")
	flags.StringVar(&s.array.Time, "slurm-time", "", "sbatch's --time, for each task")
	flags.StringVar(&s.array.Memory, "slurm-mem", "", "sbatch's --mem")
	flags.StringArrayVar(&s.array.Options, "slurm-option", nil,
		"one more `option` for sbatch, as in --slurm-option=--account=lab; may be repeated")
	flags.BoolVar(&s.wait, "wait", false, "with --slurm, wait for the array and print the tables")
	// A task gets the same command line with this added, so it plans the same runs.
	flags.BoolVar(&s.isTask, "slurm-task", false, "")
	flags.Lookup("slurm-task").Hidden = true
}

func (b *benchCommand) runOnSlurm(ctx context.Context, campaign *bench.Campaign, suite *bench.Suite) error {
	array := b.slurm.array
	if b.out == "" || b.shard != "" || array.Shards < 1 || slices.Contains(campaign.Paths(), "-") {
		return usage(
			"--slurm needs --out, at least one shard, and files that the nodes can read; it chooses --shard itself")
	}
	if err := array.CheckOptions(); err != nil {
		return usageError{err}
	}
	keepResultOnInterrupt()
	job, active, err := slurm.Queued(ctx, b.out)
	if err != nil {
		return err
	}
	done, err := b.stored()
	if err != nil {
		return err
	}
	b.slurm.reused = campaign.Reused(bench.Shard{}, done)
	if active {
		note(fmt.Sprintf("job %s is still at work on %s, so nothing new is submitted", job.ID, b.out))
		return b.follow(ctx, campaign, job)
	}
	array.Shards = min(array.Shards, campaign.Work(bench.Shard{}, nil).Instances)
	array.CPUs = b.jobs * max(suite.Threads, 1)
	for _, shard := range campaign.UnfinishedShards(array.Shards, done) {
		array.Tasks = append(array.Tasks, shard.Index)
	}
	if len(array.Tasks) == 0 {
		note("every run is done; nothing to submit")
		return b.conclude(ctx, b.slurmRecords(campaign, done))
	}

	var errs [4]error
	array.Program, errs[0] = os.Executable()
	array.Directory, errs[1] = os.Getwd()
	array.Folder, errs[2] = filepath.Abs(b.out)
	errs[3] = campaign.SavePlan(b.out, array.Shards)
	if err := errors.Join(errs[:]...); err != nil {
		return err
	}
	rest := slices.Clone(os.Args[1:])
	at := slices.Index(rest, "bench")
	array.Arguments = append([]string{"bench", "--slurm-task"}, slices.Delete(rest, at, at+1)...)
	job, err = array.Submit(ctx)
	if err != nil {
		return err
	}
	note(fmt.Sprintf("submitted job %s: %d of %d shards; logs and records go to %s",
		job.ID, len(array.Tasks), array.Shards, b.out))
	return b.follow(ctx, campaign, job)
}

// follow prints the job's id or, with --wait, its tables.
func (b *benchCommand) follow(ctx context.Context, campaign *bench.Campaign, job slurm.Job) error {
	if !b.slurm.wait {
		_, err := fmt.Println(job.ID)
		return err
	}
	if err := job.Wait(ctx); err != nil {
		note(fmt.Sprintf("job %s goes on; the same command waits for it again, and \"%s\" ends it",
			job.ID, job.CancelCommand()))
		return err
	}
	done, err := b.stored()
	if err != nil {
		return err
	}
	records := b.slurmRecords(campaign, done)
	if err := b.conclude(ctx, records); err != nil || len(records.Missing) == 0 {
		return err
	}
	return fmt.Errorf("%s still missing; a task may have failed or reached --slurm-time. "+
		"See the logs in %s, and run the same command again", number.Count(len(records.Missing), "run"), b.out)
}

func (b *benchCommand) slurmRecords(campaign *bench.Campaign, done *bench.Records) *bench.Records {
	records := campaign.Select(bench.Shard{}, done)
	records.Reused, records.Folder = b.slurm.reused, b.out
	return records
}
