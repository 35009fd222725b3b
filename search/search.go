// Package search finds small covers by local search. It proves optimality only
// when a cover happens to meet its cheap lower bound.
package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"stopcover/greedy"
	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

// Solver reduces the instance and runs a row-weighting local search on each
// component in turn, on one thread. Where that is stuck far above the bound, it
// tries a new start from the dual weights.
//
// It stops when the context ends, after Options.Iterations steps, or on meeting
// its Lagrangian bound; given neither limit it may never stop. A run that the
// context does not cut short is reproducible from Options.Seed. The result is
// never worse than that of the pruned greedy.
type Solver struct{}

// Name returns "search".
func (Solver) Name() string { return "search" }

// Keeps implements [problem.RuleKeeper].
func (Solver) Keeps(rule problem.Rule) bool { return rule == problem.CostsRule }

var searchSteps = problem.Parameter{
	Name: "steps", Kind: problem.Integer, Default: "0", Max: 1e15,
	Effect: "ends the search after so many steps, which makes it reproducible; " +
		"0 leaves that to --iterations and the time limit",
}

// Parameters implements [problem.Tunable].
func (Solver) Parameters() []problem.Parameter {
	return append([]problem.Parameter{searchSteps}, kernel.Parameters()...)
}

// Solve implements [problem.Solver].
func (Solver) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	frame := anytime.Frame{Reductions: kernel.Chosen(opts), Fallback: greedy.Pruned{}}
	return frame.Solve(ctx, in, opts, func(components []*anytime.Component) {
		searchRoundRobin(ctx, components, opts)
	})
}

func searchRoundRobin(ctx context.Context, components []*anytime.Component, opts problem.Options) {
	left := cmp.Or(int64(searchSteps.Int(opts)), opts.Iterations)
	if left <= 0 {
		left = math.MaxInt64
	}
	tasks := make([]*task, len(components))
	for i, c := range components {
		tasks[i] = &task{Component: c, seed: opts.Seed}
	}
	for round := 0; len(tasks) > 0; round++ {
		for _, t := range tasks {
			if left == 0 || ctx.Err() != nil {
				return
			}
			left -= t.takeTurn(ctx, round, left)
		}
		tasks = slices.DeleteFunc(tasks, (*task).Solved)
	}
}
