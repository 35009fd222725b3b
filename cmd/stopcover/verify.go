package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/spf13/cobra"

	"stopcover/internal/input/request"
	"stopcover/internal/output/number"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/verify"
	"stopcover/problem"
)

type verifyCommand struct {
	solution, proof string
	requireOptimal  bool
}

func newVerify() *cobra.Command {
	var input inputFlags
	v := new(verifyCommand)
	command := &cobra.Command{
		Use: "verify {FILE | --students FILE} --solution FILE", Short: "Check a solution and its proof, without a solver", Args: cobra.MaximumNArgs(1),
		Long: `Check a solution against its instance: the cover, the walking limits, every rule, and the
proof or certificate of its lower bound. No solver runs. The solution is the JSON of
"stopcover solve", or a PACE solution from any tool. Give the input flags that solve had.`,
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
	flags.BoolVar(&v.requireOptimal, "require-optimal", false, "exit with 1 unless every objective is checked to be at its best")
	return command
}

func (v *verifyCommand) run(ctx context.Context, input request.Input) error {
	if v.solution == "" {
		return usage("--solution is needed")
	}
	if paths := append(input.Paths(), v.solution, v.proof); len(slices.DeleteFunc(paths, func(path string) bool { return path != "-" })) > 1 {
		return usage("the instance, the solution and the proof cannot share standard input")
	}
	solution, err := verify.Read(v.solution)
	if err := cmp.Or(input.Check(), err); err != nil {
		return err
	}
	if input.Streets != "" && input.StreetsEdition == 0 {
		if input.StreetsEdition = solution.StreetsEdition(); input.StreetsEdition == 0 {
			note("the solution names no edition of the street rules, so it is held to the first; --streets-edition chooses another")
		}
	}
	in, err := load(input)
	if err != nil {
		return err
	}
	verdict, err := solution.Check(in)
	if err != nil {
		return err
	}
	var proved *big.Rat
	if v.proof != "" {
		if err := checkProvable(in, "--proof"); err != nil {
			return err
		}
		if proved, err = verify.Proof(ctx, in, v.proof); err != nil {
			return err
		}
	}
	findings, err := verdict.Findings(in, proved, func(in *problem.Instance) []int32 { return kernel.FromInstance(in).Packing() })
	if err != nil {
		return err
	}
	optimal := !slices.ContainsFunc(findings, func(f verify.Finding) bool { return !f.IsProven() })
	_, err = fmt.Print(describeFindings(findings, verdict.Result, optimal))
	if err == nil && v.requireOptimal && !optimal {
		err = errors.New("the solution is not proven optimal")
	}
	return err
}

// describeFindings has a line for the verdict and, unless the stops are all that counts, one for each objective.
func describeFindings(findings []verify.Finding, result problem.Result, optimal bool) string {
	first, verdict, figures := findings[0], "valid", achievement(result)
	if optimal {
		verdict = "proven optimal"
	}
	if first.Objective == problem.FewestStops {
		figures = fmt.Sprintf("%s, lower bound %.0f from %s", number.Count(int(first.Value), "stop"), first.Bound, first.Source)
		if !first.IsProven() {
			verdict = fmt.Sprintf("valid, within %.0f of optimal", first.Value-first.Bound)
		}
		if first.HasOpenClaim() {
			note(fmt.Sprintf(`the solver's own bound of %.0f has no certificate or proof, so it was not checked; "stopcover solve --proof" writes one`,
				first.Claimed))
		}
		if len(findings) == 1 {
			return verdict + ": " + figures + "\n"
		}
	}
	text := verdict + ": " + figures + "\n"
	for _, f := range findings {
		text += fmt.Sprintf("  %s: %s, checked; ", objectiveNames[f.Objective], number.Tidy(f.Value))
		switch {
		case f.IsProven():
			text += "no plan does better"
		case f.Bound > 0:
			text += fmt.Sprintf("the checked bound is %s, from %s", number.Tidy(f.Bound), f.Source)
		default:
			text += "no bound was checked"
		}
		if f.HasOpenClaim() {
			text += fmt.Sprintf("; the file's bound of %s is only claimed", number.Tidy(f.Claimed))
		}
		text += "\n"
	}
	return text
}
