package greedy

import (
	"context"

	"stopcover/problem"
)

// Paper takes the forced stops first, and then the stop with the most
// students still waiting. Students stay with the stop that claimed them.
type Paper struct{}

// Name returns "paper".
func (Paper) Name() string { return "paper" }

// Keeps implements [problem.RuleKeeper], as [Classic] does. Under a limit on the stops none is forced.
func (Paper) Keeps(rule problem.Rule) bool {
	return rule == problem.CostsRule || rule == problem.MaxStopsRule
}

// Solve implements [problem.Solver].
func (Paper) Solve(_ context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	return problem.Solution{Assignment: run(in, ForcedStops(in), opts).assignment}, nil
}

// Choices returns the stops in the order in which it takes them.
func (Paper) Choices(in *problem.Instance, opts problem.Options) []int32 {
	return run(in, ForcedStops(in), opts).taken
}
