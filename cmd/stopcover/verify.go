package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"stopcover/planning"
	"stopcover/problem/format"

	"github.com/spf13/cobra"

	"stopcover/internal/input/request"
)

type verifyCommand struct {
	solution, proof string
	requireOptimal  bool
}

func newVerify() *cobra.Command {
	var input inputFlags
	v := new(verifyCommand)
	command := &cobra.Command{
		Use:   "verify {FILE | --students FILE} --solution FILE",
		Short: "Check a solution and its proof, without a solver",
		Args:  cobra.MaximumNArgs(1),
		Long: `Check a solution against its instance: the cover, the walking limits, every rule, and the
proof or certificate of its lower bound. No solver runs. The solution is a plan from
"stopcover solve", any CSV or .xlsx with a column of students and one of stops, or a
PACE solution. Every fault is listed. Give the input flags that solve had.`,
		Example: `  stopcover solve walks.csv --max-walk 15 --proof plan.proof --output plan.json
  stopcover verify walks.csv --max-walk 15 --proof plan.proof --solution plan.json`,
		RunE: func(command *cobra.Command, args []string) error {
			return v.run(command.Context(), input.asGiven(args))
		},
	}
	input.add(command)
	flags := command.Flags()
	flags.StringVar(&v.solution, "solution", "", "the solution `file`")
	flags.StringVar(&v.proof, "proof", "", "a `file` with a proof of a lower bound, from \"stopcover solve --proof\"")
	flags.BoolVar(&v.requireOptimal, "require-optimal", false,
		"exit with 1 unless every objective is checked to be at its best")
	return command
}

func (v *verifyCommand) run(ctx context.Context, input request.Input) error {
	if v.solution == "" {
		return usage("--solution is needed")
	}
	input.Progress = showReading()
	verdict, err := planning.Verify(ctx, format.Input(input), v.solution, v.proof)
	note(verdict.Notes...)
	if _, printErr := fmt.Print(verdict); err != nil || printErr != nil {
		return cmp.Or(err, printErr)
	}
	if v.requireOptimal && !verdict.IsOptimal() {
		return errors.New("the solution is not proven optimal")
	}
	return nil
}
