package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"stopcover/internal/output/number"
	"stopcover/internal/output/planfile"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/verify"
	"stopcover/problem"
	"stopcover/problem/format"
)

type verifyCommand struct {
	solution, proof string
	requireOptimal  bool
}

func newVerify() *cobra.Command {
	var input format.Input
	v := new(verifyCommand)
	command := &cobra.Command{
		Use: "verify {FILE | --students FILE [--stops FILE] [--streets FILE]} --solution FILE", Short: "Check a solution and its proof, without a solver", Args: cobra.MaximumNArgs(1),
		Long: `Check a solution against its instance: the cover, the walking limits, every rule, and the
proof or certificate of its lower bound. No solver runs. The solution is the JSON of
"stopcover solve", or a PACE solution from any tool. Give the input flags that solve had.`,
		Example: `  stopcover solve distances.csv --max-walk 15 --proof plan.proof --output plan.json
  stopcover verify distances.csv --max-walk 15 --proof plan.proof --solution plan.json --require-optimal`,
		RunE: func(command *cobra.Command, args []string) error {
			return v.run(command.Context(), withFile(input, args))
		},
	}
	flags := command.Flags()
	flags.StringVar(&v.solution, "solution", "", "the solution `file`")
	flags.StringVar(&v.proof, "proof", "", "a `file` with a proof of a lower bound, from \"stopcover solve --proof\"")
	flags.BoolVar(&v.requireOptimal, "require-optimal", false, "exit with 1 unless the solution is proven optimal")
	addInputFlags(command, &input)
	return command
}

func (v *verifyCommand) run(ctx context.Context, input format.Input) error {
	if v.solution == "" {
		return usage("--solution is needed")
	}
	if paths := append(input.Paths(), v.solution, v.proof); len(slices.DeleteFunc(paths, func(path string) bool { return path != "-" })) > 1 {
		return usage("the instance, the solution and the proof cannot share standard input")
	}
	in, err := load(input)
	if err != nil {
		return err
	}
	verdict, err := verify.File(in, v.solution)
	if err != nil {
		return err
	}
	if v.proof != "" {
		if err := checkProvable(in, "--proof"); err != nil {
			return err
		}
	}
	if verdict.Result.Objective != problem.FewestStops {
		return v.concludeUnderRules(in, verdict.Result)
	}
	bound, source := verdict.CertifiedBound, "the certificate"
	if bound == 0 {
		source = "students who share no stop"
		for _, part := range planfile.Parts(in, verdict.Result) {
			bound += len(kernel.FromInstance(part.In).Packing())
		}
	}
	if v.proof != "" {
		proved, err := verify.Proof(ctx, in, v.proof)
		if err != nil {
			return err
		}
		if proved >= bound {
			bound, source = proved, "the proof"
		}
	}
	if verdict.ClaimedBound > bound {
		note(fmt.Sprintf("the solver's own bound of %d has no certificate or proof, so it was not checked; \"stopcover solve --proof\" writes one", verdict.ClaimedBound))
	}
	finding := "proven optimal"
	if bound != verdict.Count {
		finding = fmt.Sprintf("valid, within %d of optimal", verdict.Count-bound)
	}
	return v.conclude(bound == verdict.Count, fmt.Sprintf("%s: %s, lower bound %d from %s", finding, number.Count(verdict.Count, "stop"), bound, source))
}

// concludeUnderRules has no bound but the plain one: that nobody is left to serve, or nothing to pay.
func (v *verifyCommand) concludeUnderRules(in *problem.Instance, claimed problem.Result) error {
	result, err := in.Check(problem.Solution{Assignment: claimed.Assignment})
	if err != nil {
		return err
	}
	finding := "proven optimal"
	if !result.Optimal() {
		finding = "valid"
		note("no proof covers stop costs or --max-stops, so the solver's own bound was not checked")
	}
	return v.conclude(result.Optimal(), finding+": "+achievement(result))
}

func (v *verifyCommand) conclude(optimal bool, finding string) error {
	_, err := fmt.Println(finding)
	if err == nil && v.requireOptimal && !optimal {
		err = errors.New("the solution is not proven optimal")
	}
	return err
}
