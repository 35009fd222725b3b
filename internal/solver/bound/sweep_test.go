package bound

import (
	"math"
	"testing"

	"stopcover/generate"
	"stopcover/internal/base/rng"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/testkit"
)

func mapWithCuts(t *testing.T, seed uint64) *Relaxation {
	t.Helper()
	in := testkit.Generated(t, generate.Spec{Family: "uniform", Stops: 203, Students: 900, Reach: 10, Seed: seed})
	r, random := New(kernel.FromInstance(in)), rng.New(seed)
	r.Converge(1000, unlimited)
	new(Separator).AddCuts(r, &random, unlimited)
	r.Sweep()
	return r
}

func assertNear(t *testing.T, what string, got, want []float32) {
	t.Helper()
	for i := range want {
		if math.Abs(float64(got[i]-want[i])) > 1e-3*(1+math.Abs(float64(want[i]))) {
			t.Fatalf("%s %d is %v, and %v by the portable loop", what, i, got[i], want[i])
		}
	}
}

func TestThisProcessorsSweepMatchesThePortableOne(t *testing.T) {
	for seed := range uint64(10) {
		a := mapWithCuts(t, seed)
		b := a.Clone()
		total, wantTotal := stepRows(&a.sweep, a.order, 1), stepRowsPortable(&b.sweep, b.order, 1)
		overload, used := stepStops(a.unclamped, a.Primal)
		wantOverload, wantUsed := stepStopsPortable(b.unclamped, b.Primal)
		assertNear(t, "sum", []float32{float32(total), overload, used}, []float32{float32(wantTotal), wantOverload, wantUsed})
		assertNear(t, "weight", a.weights, b.weights)
		assertNear(t, "slack", a.slack, b.slack)
		assertNear(t, "unclamped", a.unclamped, b.unclamped)
		assertNear(t, "primal", a.Primal, b.Primal)

		var ours, portable StrongBranching
		var totals, wantTotals lanes
		ours.Run(a, []int32{3, 50, 202}, 5, unlimited)
		portable.Run(a, []int32{3, 50, 202}, 5, unlimited)
		stepTrialRows(&ours.trialSweep, &totals)
		stepTrialStops(ours.unclamped, ours.primal, &totals)
		stepTrialRowsPortable(&portable.trialSweep, &wantTotals)
		stepTrialStopsPortable(portable.unclamped, portable.primal, &wantTotals)
		assertNear(t, "lane", totals[:], wantTotals[:])
	}
}

// Five stops in a ring need 2.5 in the LP, and 3 once any stop is decided.
func TestTrialsEstimateBothSidesOfABranch(t *testing.T) {
	r := oddRing()
	r.Converge(9, unlimited)
	for side, got := range new(StrongBranching).Run(r, []int32{2}, 300, unlimited)[0] {
		if math.Abs(got-3) > 0.02 {
			t.Errorf("side %d: %v, want 3", side, got)
		}
	}
}
