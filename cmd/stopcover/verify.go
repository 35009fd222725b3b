package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/spf13/cobra"

	"stopcover/internal/input/reader"
	"stopcover/internal/input/request"
	"stopcover/internal/input/streets"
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
	if err := cmp.Or(reader.Check(input), err); err != nil {
		return err
	}
	in, verdict, found, err := v.check(input, solution)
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
	printClosable(found)
	if err == nil && v.requireOptimal && !optimal {
		err = errors.New("the solution is not proven optimal")
	}
	return err
}

// check holds the solution to its instance, and lists every fault that it can find.
func (v *verifyCommand) check(input request.Input, solution verify.Solution) (in *problem.Instance, verdict verify.Verdict, found verify.Audit, err error) {
	excusesUnreachable := input.SkipUnreachable || input.MaxStops > 0
	input.SkipUnreachable = input.SkipUnreachable || solution.IsTable
	if input.Streets != "" && input.StreetsEdition == 0 {
		input.StreetsEdition = editionOf(solution)
	}
	data, in, err := loadWithData(input)
	if err != nil {
		return nil, verdict, found, err
	}
	if !solution.IsTable {
		verdict, err = solution.Check(in)
		if seats := solution.Seats(); seats != nil && (err == nil || errors.Is(err, problem.ErrInvalid)) {
			found, _ = audit(data, in, seats, true) // the check has the first fault already
		}
		return in, verdict, found, err
	}
	seats, err := data.ReadPlan(v.solution)
	if note(data.Notes...); err == nil {
		found, err = audit(data, in, seats, excusesUnreachable)
	}
	if err == nil {
		verdict, err = found.Verdict(in)
	}
	return in, verdict, found, err
}

func editionOf(solution verify.Solution) int {
	if solution.IsTable {
		return streets.NewestEdition
	}
	if solution.StreetsEdition() == 0 {
		note("the solution names no edition of the street rules, so it is held to the first; --streets-edition chooses another")
	}
	return solution.StreetsEdition()
}

// describeFindings has a line for the verdict and, unless the stops are all that counts, one for each objective.
func describeFindings(findings []verify.Finding, result problem.Result, optimal bool) string {
	first, verdict, figures := findings[0], "valid", achievement(result)
	if optimal {
		verdict = "proven optimal"
	}
	if first.Objective == problem.FewestStops {
		figures = fmt.Sprintf("%s, lower bound %.0f from %s", number.Count(int(first.Value), "stop"), first.Bound, first.Source)
		if first.Value > first.Bound && !optimal {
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
		spell := number.Tidy
		if f.Objective == problem.LeastCost {
			spell = number.Exact // a sum of costs has no noise to drop
		}
		text += fmt.Sprintf("  %s: %s, checked; ", objectiveNames[f.Objective], spell(f.Value))
		switch {
		case f.Value == f.Bound:
			text += "no plan does better"
		case f.Bound > 0:
			text += fmt.Sprintf("the checked bound is %s, from %s", spell(f.Bound), f.Source)
		default:
			text += "no bound was checked"
		}
		if f.Extra > 0 {
			text += "; " + number.Count(int(f.Extra), "extra stop") + " allowed"
		}
		if f.HasOpenClaim() {
			text += fmt.Sprintf("; the file's bound of %s is only claimed", spell(f.Claimed))
		}
		text += "\n"
	}
	return text
}
