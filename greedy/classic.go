package greedy

import (
	"context"

	"stopcover/problem"
)

// Classic is the textbook greedy for set cover (Chvátal, 1979): [Paper] without forced stops.
type Classic struct{}

// Name returns "classic".
func (Classic) Name() string { return "classic" }

// Keeps implements [problem.RuleKeeper]. With costs it takes the least cost for
// each waiting student. Under a limit on the stops it takes the most students
// until the limit is reached, whatever they cost.
func (Classic) Keeps(rule problem.Rule) bool {
	return rule == problem.CostsRule || rule == problem.MaxStopsRule
}

// Solve implements [problem.Solver].
func (Classic) Solve(_ context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	return problem.Solution{Assignment: run(in, nil, opts).assignment}, nil
}

// Choices returns the stops in the order in which it takes them.
func (Classic) Choices(in *problem.Instance, opts problem.Options) []int32 {
	return run(in, nil, opts).taken
}
