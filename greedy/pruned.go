package greedy

import (
	"context"

	"stopcover/problem"
)

// Pruned runs [Paper], drops redundant stops, latest first, and sends each
// student to the nearest stop that remains.
type Pruned struct{}

// Name returns "pruned".
func (Pruned) Name() string { return "pruned" }

// Keeps implements [problem.RuleKeeper], as [Paper] does.
func (Pruned) Keeps(rule problem.Rule) bool { return Paper{}.Keeps(rule) }

// Solve implements [problem.Solver].
func (Pruned) Solve(_ context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	return nearestOfPruned(in, Paper{}.Choices(in, opts))
}
