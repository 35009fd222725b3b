package search_test

import (
	"slices"
	"testing"

	"stopcover/generate"
	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/search"
)

func TestFindsSmallOptimaAndNeverOverstatesItsBound(t *testing.T) {
	for seed := range uint64(2000) {
		in := testkit.Small(t, seed, 14)
		got, want := testkit.Solve(t, search.Solver{}, in, problem.Options{Seed: seed, Iterations: 5000}), testkit.Optimum(in)
		if got.Count() != want || got.LowerBound > want {
			t.Fatalf("seed %d: %d stops, bound %d, want %d", seed, got.Count(), got.LowerBound, want)
		}
	}
}

func TestAnIterationLimitMakesItReproducible(t *testing.T) {
	in := testkit.Generated(t, generate.Spec{Family: "uniform", Stops: 1000, Students: 4000, Seed: 1})
	run := func(seed uint64) []int32 {
		return testkit.Solve(t, search.Solver{}, in, problem.Options{Seed: seed, Iterations: 10000}).Stops
	}
	if first := run(7); !slices.Equal(first, run(7)) || slices.Equal(first, run(8)) {
		t.Error("the cover must follow from the seed")
	}
}

func TestStopsAtItsBoundWithoutAnyLimit(t *testing.T) {
	// A projective plane: no rule applies, and the LP bound of 7/3 rounds up to the optimum.
	in, err := problem.FromSets(7, [][]int32{{0, 1, 2}, {0, 3, 4}, {0, 5, 6}, {1, 3, 5}, {1, 4, 6}, {2, 3, 6}, {2, 4, 5}}, problem.Access{})
	if err != nil {
		t.Fatal(err)
	}
	if got := testkit.Solve(t, search.Solver{}, in, problem.Options{}); got.Count() != 3 || !got.Optimal() {
		t.Errorf("got %+v", got)
	}
}

// No swap leads from the right side of this graph to the left, which is the optimum and the LP's solution.
func TestASearchThatIsStuckStartsAgainFromTheDualWeights(t *testing.T) {
	for seed := range uint64(3) {
		in := testkit.Generated(t, generate.Spec{Family: generate.Johnson, Stops: 432, Students: 8099, Seed: seed})
		if got := testkit.Solve(t, search.Solver{}, in, problem.Options{Seed: seed, Iterations: 20_000}); got.Count() != 100 {
			t.Errorf("seed %d: %d stops, with a bound of %d", seed, got.Count(), got.LowerBound)
		}
	}
}
