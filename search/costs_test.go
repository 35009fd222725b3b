package search_test

import (
	"context"
	"testing"

	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/search"
)

// Without reductions, some stops are dearer than a whole cover, and a swap for one leaves no stop open.
func TestStopsDearerThanTheIncumbent(t *testing.T) {
	params := problem.Params{"dominated_stops": "false", "dominated_students": "false", "folds": "false", "pair_dominance": "false"}
	for seed := range uint64(1200) {
		in := testkit.WithCosts(t, testkit.Small(t, seed, 12), seed)
		for _, opts := range []problem.Options{{Iterations: 200}, {Iterations: 200, Params: params}} {
			if _, err := problem.Solve(context.Background(), search.Solver{}, in, opts); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	}
}
