package exact_test

import (
	"bytes"
	"testing"

	"stopcover/exact"
	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/internal/testkit"
	"stopcover/internal/verify"
	"stopcover/problem"
	"stopcover/search"
)

// provenCost solves with a proof, and checks that too.
func provenCost(t *testing.T, in *problem.Instance, threads int) float64 {
	t.Helper()
	var text bytes.Buffer
	result := testkit.Solve(t, exact.Prover{Proof: &text}, in, problem.Options{Threads: threads})
	bound, err := verify.CheckProof(t.Context(), in, &text)
	if err != nil || !result.Optimal() || !verify.Meets(in, result.Stops, bound) {
		t.Fatalf("a cost of %v and a bound of %v, with a proof of %v: %v", result.Cost, result.CostBound, bound, err)
	}
	return result.Cost
}

func TestCostsAgreeWithEnumeration(t *testing.T) {
	heuristics := []problem.Solver{search.Solver{}, greedy.Reduced{}, greedy.Rarest{}, greedy.GRASP{}, greedy.Lagrangian{}, greedy.Rounding{}}
	for seed := range testkit.Rounds(4000) {
		in := testkit.WithCosts(t, testkit.Small(t, seed, 14), seed)
		want := testkit.LeastCost(in)
		if got := testkit.Solve(t, exact.Solver{}, in, problem.Options{}); !got.Optimal() || !testkit.IsSameCost(got.Cost, want) || !testkit.IsSameCost(provenCost(t, in, 1), want) {
			t.Fatalf("seed %d: a cost of %v and a bound of %v, want %v", seed, got.Cost, got.CostBound, want)
		}
		solver := heuristics[seed%uint64(len(heuristics))]
		if got := testkit.Solve(t, solver, in, problem.Options{Iterations: 200}); got.CostBound > want && !testkit.IsSameCost(got.CostBound, want) {
			t.Fatalf("seed %d: %s has a bound of %v, and the optimum is %v", seed, solver.Name(), got.CostBound, want)
		}
	}
}

func TestCostsAgreeWithThePlainProgram(t *testing.T) {
	testkit.Slow(t)
	for seed := range testkit.Rounds(1000) {
		spec := generate.Spec{Family: []string{"random", "uniform", "roads", "clustered"}[seed%4], Stops: 20 + int(seed%23), Students: 50, Reach: 5, Seed: seed}
		if seed%100 == 0 { // wide enough for a core
			spec = generate.Spec{Family: "random", Stops: 300, Students: 25, Reach: 45, Seed: seed}
		}
		in := testkit.WithCosts(t, testkit.Generated(t, spec), seed)
		want := testkit.Solve(t, exact.MIP{}, in, problem.Options{})
		if got := provenCost(t, in, 1+int(seed%2)); !want.Optimal() || !testkit.IsSameCost(got, want.Cost) {
			t.Fatalf("%s: a cost of %v, want %v", spec.Name(), got, want.Cost)
		}
	}
}

func TestCostsThatAreNoShortDecimalsKeepASoundBound(t *testing.T) {
	for seed := range testkit.Rounds(200) {
		plain := testkit.Small(t, seed, 12)
		costs := make([]float64, plain.NumStops())
		for stop := range costs {
			costs[stop] = float64(1+(uint64(stop)*seed)%5) / 3
		}
		in, err := plain.With(problem.Terms{Costs: costs})
		if err != nil {
			t.Fatal(err)
		}
		want := testkit.LeastCost(in)
		if got := testkit.Solve(t, exact.Solver{}, in, problem.Options{}); !testkit.IsSameCost(got.CostBound, want) || !testkit.IsSameCost(got.Cost, want) {
			t.Fatalf("seed %d: a cost of %v and a bound of %v, want %v", seed, got.Cost, got.CostBound, want)
		}
		var text bytes.Buffer
		got := testkit.Solve(t, exact.Prover{Proof: &text}, in, problem.Options{})
		if _, err := verify.CheckProof(t.Context(), in, &text); err != nil || got.CostBound > want*(1+1e-12) || got.CostBound < want*(1-1e-7) {
			t.Fatalf("seed %d: a bound of %v for %v, %v", seed, got.CostBound, want, err)
		}
	}
}
