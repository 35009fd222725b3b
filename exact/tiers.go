package exact

import (
	"context"
	"math"

	"stopcover/internal/base/scale"
	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

type solveFunc func(context.Context, *problem.Instance, problem.Options) (problem.Solution, error)

// solveInTiers gives solve small costs that rank all plans as the true ones do, if there are such.
// A bound in floating point cannot tell cents beside billions, but it can tell those.
func solveInTiers(
	ctx context.Context,
	solve solveFunc,
	in *problem.Instance,
	opts problem.Options,
) (problem.Solution, error) {
	terms := in.Terms()
	tiers, hasTiers := scale.InTiers(terms.Costs)
	if !hasTiers {
		return solve(ctx, in, opts)
	}
	terms.Costs = tiers.Costs
	standIn, err := in.With(terms)
	if err != nil {
		return problem.Solution{}, err
	}
	if improved := opts.Improved; improved != nil && terms.Objective() == problem.LeastCost {
		opts.Improved = func(found problem.Incumbent) {
			found.Value = scale.Nearest(tiers.True(int(found.Value)))
			improved(found)
		}
	}
	solution, err := solveInTiers(ctx, solve, standIn, opts)
	if err != nil {
		return solution, err
	}
	return kernel.WithCostBound(in, solution, tiers.True(int(math.Ceil(solution.CostBound))))
}
