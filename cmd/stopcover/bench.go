package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"stopcover/bench"
	"stopcover/bench/claims"
	"stopcover/internal/output/number"
)

type benchCommand struct {
	suite suiteFlags
	slurm slurmFlags
	gate  gateFlags
	reportFlags
	out, shard         string
	jobs               int
	dryRun, printSuite bool
}

func newBench() *cobra.Command {
	b := new(benchCommand)
	command := &cobra.Command{
		Use: "bench [FILE...]", Short: "Compare solvers on generated instances or on files",
		Long: `Run solvers on a suite of instances, or on the files given, and print the gaps and
times. With no argument it runs the built-in suite quick. Flags override the suite.

With --out, every run is stored as it ends, and the same command later does only
what is missing, or what an edited solver must do again.

--claim, --strict and --since make it a gate for CI. A gate that fails exits with 1,
and ends with what failed, the instance that shows it, and a command that repeats it.`,
		Example: `  stopcover bench
  stopcover bench --solvers grasp,exact --param grasp.runs=4,32,256
  stopcover bench --families uniform,roads --sizes 100x400,400x1600 --solvers paper,exact
  stopcover bench --external mine=./mine --claim "the mean gap of mine is at most 5%" --strict
  stopcover bench --external mine=./mine --out runs --since baseline
  stopcover bench --suite full --out runs --slurm --slurm-partition short --wait`,
		RunE: b.run,
	}
	flags := command.Flags()
	b.suite.add(flags)
	flags.StringVar(&b.out, "out", "", "`folder` for the run records")
	b.gate.add(flags)
	flags.StringVar(&b.gate.Since, "since", "",
		"exit with 1 if a solver is worse than its own records in this `folder`")
	flags.Float64Var(&b.gate.MaxSlowdown, "max-slowdown", 0,
		"with --since, also exit with 1 if a solver has become this `factor` slower, beyond noise")
	flags.IntVar(&b.jobs, "jobs", 1, "runs side by side; more than one affects timings")
	flags.StringVar(&b.shard, "shard", "", "run only part `I/N` of the suite, with I from 1")
	flags.BoolVar(&b.dryRun, "dry-run", false, "show the number of runs and the longest time they can take")
	flags.BoolVar(&b.printSuite, "print-suite", false, "print the TOML of the built-in --suite")
	b.add(command, "overview")
	inSection(command, "Slurm", flagsAddedBy(command, b.slurm.add)...)
	b.suite.input.add(command)
	inSection(command, "Which instances", "families", "sizes", "reach", "costs", "seeds", "root")
	inSection(command, "Instances from files", "max-walk", "use-costs", "input-format")
	inSection(command, "Instances from a town's streets", "streets", "num-students")
	for _, name := range b.suite.input.allBut("max-walk", "use-costs", "input-format", "streets") {
		flags.Lookup(name).Hidden = true
	}
	command.Annotations = map[string]string{"epilogue": `
For a district's own files, with points, columns and rules, see "stopcover help plan-flags".
`}
	inSection(command, "Running", "threads", "seed", "ties", "iterations", "proofs",
		"external-format", "memory-limit", "grace", "retry-failed", "jobs", "shard", "dry-run", "print-suite")
	inSection(command, "Tables", "format", "tables", "best-known", "baseline", "rows", "columns", "value")
	return command
}

func (b *benchCommand) refuseIdle(flags *pflag.FlagSet, files []string) error {
	var forRuns []string
	flags.Visit(func(flag *pflag.Flag) {
		if !slices.Contains([]string{"print-suite", "suite", "output"}, flag.Name) {
			forRuns = append(forRuns, flag.Name)
		}
	})
	if b.printSuite && len(files) > 0 {
		return usage("--print-suite prints a built-in suite as it is, so it takes no files")
	}
	finishes := !b.dryRun && (!b.slurm.submit || b.slurm.wait)
	return cmp.Or(
		refuseUnless(!b.printSuite, flags, "does not change what --print-suite prints", forRuns...),
		refuseUnless(finishes, flags,
			"judges finished runs, so it goes with neither --dry-run nor --slurm without --wait",
			"claim", "strict", "since"),
		refuseUnless(b.gate.Since != "", flags, "compares times with the records in --since", "max-slowdown"),
		refuseUnless(b.gate.MaxSlowdown != 0, flags, "must be a factor of 1 or more, such as 1.5", "max-slowdown"),
		refuseUnless(b.slurm.submit, flags, "goes with --slurm", "wait", "slurm-shards",
			"slurm-partition", "slurm-time", "slurm-mem", "slurm-option"),
		refuseUnless(b.out != "", flags, "is for the records in --out", "retry-failed"))
}

func (b *benchCommand) run(command *cobra.Command, args []string) error {
	if err := b.refuseIdle(command.Flags(), args); err != nil {
		return err
	}
	if b.printSuite {
		text, err := bench.BuiltinSuite(cmp.Or(b.suite.name, "quick"))
		if err != nil {
			return usageError{err}
		}
		return emit(b.output.path, func(w io.Writer) error { _, err := io.WriteString(w, text); return err })
	}
	shard, err := parseShard(b.shard)
	if err != nil {
		return err
	}
	if b.jobs < 1 {
		return usage("--jobs must be at least 1")
	}
	if err := cmp.Or(b.check(), b.gate.check()); err != nil {
		return err
	}
	suite, err := b.suite.build(command.Flags(), args)
	if err != nil {
		return err
	}
	for _, statement := range suite.Claims {
		if err := claims.Validate(statement); err != nil {
			return fmt.Errorf("%s: %w", b.suite.name, err)
		}
	}
	suite.BestKnown, err = b.readBestKnown()
	if err != nil {
		return err
	}
	keepEdition(suite, b.out, b.gate.Since)
	campaign, err := bench.NewCampaign(suite)
	if err != nil {
		return err
	}
	note(campaign.Notes()...)
	if b.Baseline != "" && !runs(campaign, b.Baseline) {
		return usage("--baseline must be one of the solvers that run: " + strings.Join(campaign.Labels(), ", "))
	}
	if err := checkOutputs(append(campaign.Paths(), b.suite.name), b.output.path); err != nil {
		return err
	}
	if extension(b.output.path) == "jsonl" {
		return usage("--output is for the tables; run records go to the folder given as --out")
	}
	if err := b.gate.checkBeforeRuns(campaign, b.out); err != nil {
		return err
	}
	ctx := command.Context()
	switch {
	case b.dryRun:
		return b.describe(campaign, shard)
	case b.slurm.submit && !b.slurm.isTask:
		return b.runOnSlurm(ctx, campaign, suite)
	}
	records, err := runCampaign(ctx, campaign, bench.RunOptions{Out: b.out, Shard: shard, Jobs: b.jobs})
	if b.slurm.isTask || err != nil && (records == nil || !errors.Is(err, context.Canceled)) {
		return err
	}
	return b.conclude(ctx, records)
}

// keepEdition leaves a folder that cannot be read to those who need its records.
func keepEdition(suite *bench.Suite, folders ...string) {
	if !slices.ContainsFunc(suite.Files, func(f bench.Files) bool { return f.Streets != "" }) {
		return
	}
	for _, folder := range folders {
		stored, err := bench.ReadRecords(folder)
		if err != nil {
			continue
		}
		if edition := suite.KeepEdition(stored); edition != 0 {
			note(fmt.Sprintf("the runs in %s follow edition %d of the street rules, and so do these; "+
				"--streets-edition, or streets_edition in a suite, chooses another", folder, edition))
		}
	}
}

// conclude prints the tables, and then judges the records unless the campaign was interrupted.
func (b *benchCommand) conclude(ctx context.Context, records *bench.Records) error {
	if err := cmp.Or(b.show(records), ctx.Err()); err != nil {
		return err
	}
	return b.judge(ctx, records)
}

func runCampaign(ctx context.Context, campaign *bench.Campaign, opts bench.RunOptions) (*bench.Records, error) {
	keepResultOnInterrupt()
	var stop func()
	opts.Progress, stop = showRuns()
	defer stop()
	return campaign.Run(ctx, opts)
}

func parseShard(text string) (bench.Shard, error) {
	if text == "" {
		return bench.Shard{}, nil
	}
	left, right, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(left)
	total, totalErr := strconv.Atoi(right)
	if indexErr != nil || totalErr != nil || index < 1 || index > total {
		return bench.Shard{}, usage(fmt.Sprintf("--shard is %q; it must be I/N, with I from 1 to N", text))
	}
	return bench.Shard{Index: index, Count: total}, nil
}

// stored returns the records in --out, which need not exist yet.
func (b *benchCommand) stored() (*bench.Records, error) {
	if _, err := os.Stat(b.out); err != nil {
		return new(bench.Records), nil
	}
	return bench.ReadRecords(b.out)
}

func (b *benchCommand) describe(campaign *bench.Campaign, shard bench.Shard) error {
	done, err := b.stored()
	if err != nil {
		return err
	}
	work := campaign.Work(shard, done)
	longest := work.Longest
	if work.Missing > 0 { // the last runs may find no others to go beside them
		each := longest / time.Duration(work.Missing)
		longest = each * time.Duration((work.Missing+b.jobs-1)/b.jobs)
	}
	_, err = fmt.Printf("%s on %s; %d to do, in at most %v of solving with --jobs %d\n",
		number.Count(work.Runs, "run"), number.Count(work.Instances, "instance"),
		work.Missing, longest.Round(time.Second), b.jobs)
	return err
}

func (b *benchCommand) show(records *bench.Records) error {
	if len(records.Runs) == 0 {
		note("no runs to show")
		return nil
	}
	kind, _ := b.output.format()
	usual := map[string][]string{
		"table":    {"overview"},
		"markdown": {"overview", "instances", "summary", "failures"},
		"latex":    {"overview"},
	}[kind]
	if kind != "table" || !isStandardOutput(b.output.path) || !slices.Equal(b.chosenTables(usual...), usual) {
		noteFailures(records) // the overview tells of them itself
	}
	shown, err := b.write(records, usual...)
	if shown == nil {
		return err
	}
	paths, saveErr := shown.SaveNewRecords(cmp.Or(b.out, "."))
	for _, path := range paths {
		note("saved the new record in " + path)
	}
	return cmp.Or(err, saveErr)
}

func noteFailures(records *bench.Records) {
	failed := slices.DeleteFunc(slices.Clone(records.Runs), func(run *bench.Record) bool { return !run.Failed() })
	for _, run := range failed[:min(len(failed), 5)] {
		note(fmt.Sprintf("%s on %s: %s: %s", run.Label(), run.Instance, run.Status, run.Message))
	}
}
