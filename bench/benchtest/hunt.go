package benchtest

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"stopcover/internal/base/escape"
	"stopcover/internal/catalogue"
	"stopcover/internal/counterexample/adversary"
	"stopcover/internal/counterexample/witness"
	"stopcover/internal/statement"
	"stopcover/problem"
)

// huntSteps is a number and not a time, so that a test gives the same on every machine.
const huntSteps = 10_000

// Hunt fails the test if it finds an instance that refutes a claim about single runs, as
// "stopcover counterexample find --claim" does. It names the seed, and writes the instance to a temporary folder.
//
//	benchtest.Hunt(t, "mine is within H(k) times the optimum", Mine{})
//
// It tries 10,000 instances without costs, or as many as 20 seconds allow, and the seeds 1 to 5.
// A pass proves nothing.
func Hunt(t testing.TB, claim string, solvers ...problem.Solver) {
	t.Helper()
	match, err := matchOf(claim, solvers)
	if err != nil {
		t.Fatalf("cannot hunt for a refutation of %q: %v", claim, err)
	}
	search := adversary.Search{
		Match:    match,
		Space:    adversary.Sets{MaxCandidates: adversary.UsualStudents, MaxStudents: adversary.UsualStudents},
		Families: adversary.Sets{MaxCandidates: adversary.MostStudents, MaxStudents: adversary.MostStudents}.Families(),
		Steps:    huntSteps,
		Seed:     1,
		Seeds:    adversary.UsualSeeds,
	}
	found, core := search.Hunt(t.Context(), witness.Keep{}, adversary.UsualLimit)
	switch {
	case core.Tells():
		t.Fatal(refuted(claim, core))
	case found.Tells():
		t.Fatal(refuted(claim, found.Witness) + "\n  It did not repeat; have the solver draw from Options.Seed alone.")
	case found.Fluke != nil:
		t.Fatal("now and then, though not when the instance is tried again,", escape.Terminal(found.Fluke.Error()))
	case found.Instance == nil:
		t.Fatal("the time ran out before one instance was solved")
	case found.Undefined != nil:
		t.Fatal("the claim has no value on any instance that was tried:", found.Undefined)
	}
	t.Logf("no refutation of %q was found in %d instances, which proves nothing", claim, found.Tried)
}

func matchOf(text string, solvers []problem.Solver) (m witness.Match, err error) {
	claim, err := statement.Parse(text)
	if err != nil {
		return m, err
	}
	m.Claim, err = claim.PerRun()
	if err != nil {
		return m, err
	}
	entries, err := catalogue.Builtin.With(slices.DeleteFunc(slices.Clone(solvers), func(s problem.Solver) bool {
		return entryOf(s).IsBuiltin()
	})...)
	if err != nil {
		return m, err
	}
	m.Options = problem.Options{Seed: 1, TimeLimit: adversary.UsualRunLimit, Iterations: adversary.UsualIterations}
	m.Solver, m.Options.Params, err = solverOf(entries, claim.Solver)
	if err == nil && claim.Rival != "" {
		m.Rival, m.RivalParams, err = solverOf(entries, claim.Rival)
	}
	return m, err
}

func solverOf(entries catalogue.Entries, label string) (problem.Solver, problem.Params, error) {
	variant := catalogue.ParseVariant(label)
	entry, err := entries.Find(variant.Name)
	if err != nil {
		return nil, nil, err
	}
	params, err := entry.Check(variant.Params)
	return entry.Solver, params, err
}

// refuted saves the witness in a folder that outlives the test.
func refuted(claim string, w witness.Witness) string {
	reason := fmt.Sprintf("the claim %q is refuted with seed %d. %s", claim, w.Options.Seed, w.Summary())
	folder, err := os.MkdirTemp("", "stopcover-")
	where := filepath.Join(folder, "witness"+witness.Ending(w.Instance))
	if err == nil {
		err = witness.Save(where, w.Instance, reason)
	}
	if err != nil {
		where = fmt.Sprint("it has no file, since ", err)
	}
	return "FAIL: " + escape.Terminal(reason) + "\n  witness: " + where
}
