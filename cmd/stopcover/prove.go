package main

import (
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"

	"stopcover/exact"
	"stopcover/internal/rules"
	"stopcover/problem"
)

// solveAndProve writes a proof to path, unless that is empty. Only exact can
// prove, so after any other solver it runs too, and its bound is the one claimed.
func solveAndProve(ctx context.Context, solver problem.Solver, in *problem.Instance, opts problem.Options, path string) (result problem.Result, err error) {
	_, proves := solver.(exact.Solver)
	proves = proves && rules.AllProved(in.Terms().Rules())
	if path == "" || !proves {
		if result, err = solveShowingProgress(ctx, solver, in, opts); path == "" || err != nil {
			return result, err
		}
	}
	plain, err := in.With(problem.Terms{Costs: in.Terms().Costs})
	if err != nil {
		return result, err
	}
	if _, isExact := solver.(exact.Solver); !isExact {
		opts.Params = nil // they are another solver's
	}
	var proved problem.Result
	err = emit(path, func(w io.Writer) error {
		if extension(path) != "gz" {
			proved, err = solveShowingProgress(ctx, exact.Prover{Proof: w}, plain, opts)
			return err
		}
		packed, _ := gzip.NewWriterLevel(w, gzip.BestSpeed) // fails only for an unknown level
		proved, err = solveShowingProgress(ctx, exact.Prover{Proof: packed}, plain, opts)
		return errors.Join(err, packed.Close())
	})
	if proves || err != nil {
		return proved, err
	}
	result.LowerBound, result.CostBound, result.BoundFrom = proved.LowerBound, proved.CostBound, proved.BoundFrom
	checked, err := in.Check(result.Solution)
	checked.Seconds = result.Seconds
	return checked, err
}

// checkProvable says which rules a proof, or a certificate, does not cover.
func checkProvable(in *problem.Instance, flag string) error {
	if in.Groups() != nil {
		return usage(flag + " does not cover --group-by; prove one group at a time, with --where")
	}
	for _, row := range rules.In(in) {
		text := fmt.Sprintf("%s does not cover %s: %s", flag, row.Rule, row.Proof)
		switch {
		case row.Proof == rules.Refused:
			return usage(text)
		case row.Proof != rules.Whole:
			note(text)
		case flag != "--proof":
			return usage(fmt.Sprintf("%s does not cover %s, though --proof does", flag, row.Rule))
		}
	}
	return nil
}
