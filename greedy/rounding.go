package greedy

import (
	"context"
	"math"

	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

// Rounding takes stops by their value in the LP relaxation, greatest first, as
// long as they serve someone, and prunes. This is Hochbaum's rounding (1982),
// with the threshold lowered only as far as is needed. The LP is solved approximately, and gives a lower bound.
type Rounding struct{}

// Name returns "rounding".
func (Rounding) Name() string { return "rounding" }

// Keeps implements [problem.RuleKeeper].
func (Rounding) Keeps(rule problem.Rule) bool { return rule == problem.CostsRule }

// Solve implements [problem.Solver].
func (Rounding) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	relax := relaxed(ctx, kernel.FromInstance(in), math.MaxInt)
	return withBound(in, Prune(in, takeByPrimal(in, relax.Primal, opts)), relax.Prove())
}

func takeByPrimal(in *problem.Instance, values []float32, opts problem.Options) []int32 {
	s := start(in, opts)
	takeLeastFirst(in.NumStops(), opts, func(stop int32) (float64, bool) {
		return -float64(values[stop]), s.waiting[stop] > 0
	}, s.take)
	return s.taken
}
