// Command stopcover chooses the fewest school bus stops, and measures how far
// a greedy algorithm falls short of that. See "stopcover --help".
package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"stopcover/bench"
	"stopcover/exact"
	"stopcover/internal/input/request"
	"stopcover/problem"
	"stopcover/problem/format"
)

// Exit statuses.
const (
	exitFailure     = 1
	exitUsage       = 2
	exitUnreachable = 3
	exitInterrupted = 130
)

// A usageError is a fault in the command line.
type usageError struct{ error }

func main() {
	exact.UseChildProcesses()
	ctx := watchSignals()
	started := false
	root := newRoot()
	root.PersistentPreRun = func(*cobra.Command, []string) { started = true }
	command, err := root.ExecuteContextC(ctx)
	if err != nil && !started {
		err = usageError{err}
	}
	if err == nil {
		err = ctx.Err()
	}
	os.Exit(explain(command, err))
}

func newRoot() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use: "stopcover",
		Long: `stopcover chooses the fewest bus stops that leave every student within a walking
limit, and measures how far the greedy algorithm of Worwa (2017) falls short of that.

Exit status: 0 a result; 1 bad input or a failed check; 2 wrong usage; 3 some student
has no stop within reach, or no plan keeps the rules; 130 interrupted (the best result
so far is still written).`,
		Example: `  stopcover bench
  stopcover solve distances.csv --max-walk 15`,
		Version:       "see the template below",
		SilenceErrors: true, SilenceUsage: true,
	}
	// Only --version pays for looking at the machine.
	cobra.AddTemplateFunc("environment", bench.CurrentEnvironment)
	root.SetVersionTemplate("{{with environment}}stopcover version {{.Version}} ({{.Go}}, HiGHS {{.HiGHS}}){{end}}\n")
	counterexample := newCounterexample()
	instances := newInstances()
	root.AddCommand(newSolve(), newVerify(), newSweep(), newConvert(), newGenerate(),
		newBench(), newReport(), newClaims(), newSolvers(), instances, counterexample)
	for _, command := range slices.Concat(root.Commands(), instances.Commands(), counterexample.Commands()) {
		command.Flags().SortFlags = false
		addCompletions(command)
		if !command.HasSubCommands() {
			command.SetUsageFunc(writeUsage)
		}
	}
	root.AddCommand(newPlanFlagsTopic())
	return root
}

// explain prints an error and returns the exit status for it.
func explain(command *cobra.Command, err error) int {
	if err == nil {
		return 0
	}
	if errors.Is(err, context.Canceled) {
		fmt.Fprintln(os.Stderr, "stopcover: interrupted")
		return exitInterrupted
	}
	fmt.Fprintln(os.Stderr, "stopcover:", err)
	_, usage := errors.AsType[usageError](err)
	_, requested := errors.AsType[*request.SettingError](err)
	if _, setting := errors.AsType[*format.SettingError](err); usage || setting || requested ||
		errors.Is(err, errors.ErrUnsupported) {
		fmt.Fprintf(os.Stderr, "See \"%s --help\".\n", command.CommandPath())
		return exitUsage
	}
	if _, noPlan := errors.AsType[*problem.NoPlanError](err); noPlan {
		return exitUnreachable
	}
	if unreachable, ok := errors.AsType[*problem.UnreachableError](err); ok {
		switch skipping, _ := command.Flags().GetBool("skip-unreachable"); {
		case skipping:
			fmt.Fprintln(os.Stderr, "That is every student, so nobody is left to plan for.")
		case math.IsInf(unreachable.LeastMaxWalk(), 1):
			fmt.Fprintln(os.Stderr, "Pass --skip-unreachable to plan for the others.")
		default:
			fmt.Fprintln(os.Stderr, "Raise the limit, or pass --skip-unreachable to plan for the others.")
		}
		return exitUnreachable
	}
	return exitFailure
}
