package adversary

import (
	"context"
	"testing"

	"stopcover/exact"
	"stopcover/greedy"
	"stopcover/internal/counterexample/witness"
	"stopcover/internal/statement"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

func claimOf(t *testing.T, solver problem.Solver, factor string) witness.Match {
	t.Helper()
	formula, err := statement.ParseFormula(factor)
	if err != nil {
		t.Fatal(err)
	}
	return witness.Match{Solver: solver, Claim: formula, Options: problem.Options{Seed: 1}}
}

func hunt(t *testing.T, match witness.Match, costs Costs, seeds int) (Result, witness.Witness) {
	return Search{
		Match:    match,
		Space:    Sets{MaxCandidates: 12, MaxStudents: 12, Costs: costs},
		Families: Sets{MaxCandidates: 80, MaxStudents: 64, Costs: costs}.Families(),
		Steps:    600,
		Seeds:    seeds,
	}.Hunt(t.Context(), witness.Keep{}, 0)
}

func TestAFalseClaimIsRefutedAndShrunk(t *testing.T) {
	_, w := hunt(t, claimOf(t, greedy.Pruned{}, "2"), Costs{}, 1)
	count := testkit.Solve(t, greedy.Pruned{}, w.Instance, problem.Options{}).Count()
	if count <= 2*testkit.Optimum(w.Instance) || w.Instance.NumStudents() > 16 {
		t.Error(w.Summary())
	}
}

// Johnson's and Chvátal's families meet H(k) exactly, so these hold only if equality does.
func TestATheoremIsNotRefuted(t *testing.T) {
	for _, costs := range []Costs{{}, {1, 420}} {
		for _, match := range []witness.Match{
			claimOf(t, greedy.Classic{}, "H(k)"),
			claimOf(t, greedy.Paper{}, "1 + ln(students)"),
			claimOf(t, greedy.Classic{}, "H(k) * (k-1)/(k-1)"),
			claimOf(t, exact.Solver{}, "1"),
		} {
			if found, _ := hunt(t, match, costs, 1); found.Tells() || found.Undefined != nil {
				t.Errorf("%s: %s", match.Claim, found.Summary())
			}
		}
	}
}

func TestAHairBelowATightBoundIsRefuted(t *testing.T) {
	match := claimOf(t, greedy.Classic{}, "H(k) - (k-1)/100000000000000000000")
	if _, w := hunt(t, match, Costs{}, 1); !w.Tells() || w.Worse.Count() != 3 || testkit.Optimum(w.Instance) != 2 {
		t.Error("3 against 2 was not found")
	}
}

func TestARefutationNeedsAProvenOptimum(t *testing.T) {
	in := Sets{MaxCandidates: 9, MaxStudents: 9}.build(slavik(2)(8))
	w := claimOf(t, greedy.Classic{}, "1").Play(t.Context(), in)
	proven := w.Tells()
	w.Better.LowerBound--
	if !proven || w.Tells() {
		t.Error(w.Summary())
	}
}

// unlucky is optimal, except with the seed 4.
type unlucky struct{ solver }

func (unlucky) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	if opts.Seed == 4 {
		return firstStops(ctx, in)
	}
	return exact.Solver{}.Solve(ctx, in, opts)
}

func TestTheWitnessKeepsItsSeed(t *testing.T) {
	match := claimOf(t, unlucky{}, "1")
	if found, _ := hunt(t, match, Costs{}, 3); found.Tells() {
		t.Error(found.Summary())
	}
	if _, w := hunt(t, match, Costs{}, 4); !w.Tells() || w.Options.Seed != 4 || w.Instance.NumStudents() != 2 {
		t.Errorf("seed %d: %+v", w.Options.Seed, w)
	}
}
