package pipeline

import (
	"context"
	"sync/atomic"
	"testing"

	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// With the search on, the cover is optimal before the tree starts, and a bound
// that is one too high only looks like a proof.
func TestStoppingInsideTheProverClaimsNoMoreThanIsProved(t *testing.T) {
	testkit.Slow(t)
	stages := Everything(greedy.Pruned{})
	stages.Search = false
	unproven := 0
	for seed := range uint64(4) {
		in := testkit.Generated(t, generate.Spec{Family: "uniform", Stops: 300, Students: 1500, Reach: 10, Seed: seed})
		stages.onWork = nil
		optimum := testkit.Solve(t, stages, in, problem.Options{}).Count()
		for steps := int64(1); steps < 20_000; steps += 1 + steps/3 {
			ctx, cancel := context.WithCancel(t.Context())
			var taken atomic.Int64
			stages.onWork = func() {
				if taken.Add(1) == steps {
					cancel()
				}
			}
			got, err := problem.Solve(ctx, stages, in, problem.Options{Threads: 1 + int(seed%2)})
			cancel()
			if err != nil || got.LowerBound > optimum {
				t.Fatalf("seed %d, stopped after %d steps: bound %d, optimum %d, %v", seed, steps, got.LowerBound, optimum, err)
			}
			if got.LowerBound == optimum && !got.Optimal() {
				unproven++
			}
		}
	}
	if unproven == 0 {
		t.Error("no run was stopped while it looked for an optimal cover, so the test shows little")
	}
}
