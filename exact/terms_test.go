package exact_test

import (
	"math"
	"slices"
	"testing"

	"stopcover/exact"
	"stopcover/generate"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// These are large enough for neighbourhoods, and mip has none.
func TestLargerTownsAgreeWithThePlainProgram(t *testing.T) {
	testkit.Slow(t)
	for seed := range testkit.Rounds(10) {
		plain := testkit.Generated(t, generate.Spec{Family: "uniform", Stops: 40, Students: 300, Reach: 4, Seed: seed})
		terms := []problem.Terms{{Capacity: slices.Repeat([]int{22}, 40)}, {MaxStops: 6, MinSpacing: 300}, {ShortestWalk: true}, {MaxStops: 5, Capacity: slices.Repeat([]int{35}, 40)}}[seed%4]
		in, err := plain.With(terms)
		if err != nil {
			t.Fatal(err)
		}
		want, wantErr := problem.Solve(t.Context(), exact.MIP{}, in, problem.Options{})
		got, err := problem.Solve(t.Context(), exact.Solver{}, in, problem.Options{Threads: 2})
		a, _ := got.Value()
		if b, _ := want.Value(); (err == nil) != (wantErr == nil) || a != b || math.Abs(got.WalkBound-want.WalkBound) > 1e-3 {
			t.Errorf("seed %d: %v and %v, want %v and %v", seed, a, err, b, wantErr)
		}
	}
}

func TestQuickSwapsShortenWalksAtTheSameCount(t *testing.T) {
	testkit.Slow(t)
	shorter := 0
	for seed := range uint64(40) {
		in := testkit.Generated(t, generate.Spec{Family: "clustered", Stops: 60, Students: 120, Reach: 10, Seed: seed})
		before, after := testkit.Solve(t, exact.Solver{}, in, problem.Options{}), testkit.Solve(t, exact.Solver{}, in, problem.Options{ShortenWalks: true})
		if after.Count() != before.Count() || after.TotalWalk > before.TotalWalk {
			t.Errorf("seed %d: %d stops and %v, from %d and %v", seed, after.Count(), after.TotalWalk, before.Count(), before.TotalWalk)
		} else if after.TotalWalk < before.TotalWalk {
			shorter++
		}
	}
	if shorter < 20 {
		t.Errorf("only %d plans became shorter", shorter)
	}
}
