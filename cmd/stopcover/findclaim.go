package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/spf13/pflag"

	"stopcover/internal/base/escape"
	"stopcover/internal/catalogue"
	"stopcover/internal/counterexample/adversary"
	"stopcover/internal/counterexample/witness"
	"stopcover/internal/output/number"
	"stopcover/internal/statement"
)

// chooseMatch takes the solvers from the claim, if there is one.
func (f *findCommand) chooseMatch(flags *pflag.FlagSet) (m witness.Match, err error) {
	if !flags.Changed("claim") {
		f.seeds = 1
		m, err = f.match()
		return m, cmp.Or(err, refuseUnless(false, flags, "needs --claim", "solver-seeds"))
	}
	if err := refuseUnless(false, flags, "is replaced by --claim", "solver", "versus"); err != nil {
		return m, err
	}
	claim, err := statement.Parse(f.claim)
	if err != nil {
		return m, usageError{err}
	}
	factor, err := claim.PerRun()
	if err != nil {
		return m, usageError{fmt.Errorf("cannot hunt for a refutation of %q: %w", f.claim, err)}
	}
	if claim.Solver == claim.Rival {
		return m, usage("the claim compares " + claim.Solver + " with itself")
	}
	f.solver = claim.Solver
	f.versus = claim.Rival
	m, err = f.match()
	if err != nil {
		return m, err
	}
	m.Claim = factor
	names := []string{m.Solver.Name()}
	if m.Rival != nil {
		names = append(names, m.Rival.Name())
	}
	isRandomised := slices.ContainsFunc(names, func(name string) bool { return !catalogue.Named(name).IgnoresSeed })
	f.seeds = cmp.Or(f.seeds, adversary.UsualSeeds)
	if !isRandomised {
		f.seeds = 1
	}
	return m, cmp.Or(
		refuseUnless(isRandomised, flags, "needs a randomised solver", "solver-seeds"),
		refuseUnless(slices.Contains(names, "search"), flags, "is for the solver search", "iterations"),
	)
}

// refutation says how the witness refutes the claim.
func (f *findCommand) refutation(w witness.Witness, summary string) string {
	const digits = 6
	if w.Fault == nil && w.Rival == nil {
		summary += "; the claim allows " + number.Rounded(w.Allowed(), digits)
	}
	return fmt.Sprintf("refuted with seed %d: %s", w.Options.Seed, summary)
}

// repeatFlags have bench refute the claim on the witness.
func (f *findCommand) repeatFlags(w witness.Witness) string {
	flags := f.benchFlags(w)
	if limit := w.Options.TimeLimit; limit > 0 {
		flags += " --time-limit " + limit.String()
	}
	return flags + " --claim " + escape.Word(f.claim)
}
