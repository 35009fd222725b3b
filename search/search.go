// Package search finds small covers by local search. It proves optimality only
// when a cover happens to meet its cheap lower bound.
package search

import (
	"context"
	"math"
	"slices"

	"stopcover/greedy"
	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/bound"
	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/localsearch"
	"stopcover/problem"
)

// Solver reduces the instance and runs a row-weighting local search on each
// component in turn, on one thread.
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

// Solve implements [problem.Solver].
func (Solver) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	return anytime.Frame{Reductions: kernel.All, Fallback: greedy.Pruned{}}.Solve(ctx, in, opts, func(components []*anytime.Component) {
		takeTurns(ctx, components, opts)
	})
}

type task struct {
	*anytime.Component
	search *localsearch.Walk
}

// stepsPerStop sets the length of a component's turn by the size of its cover.
const stepsPerStop = 10

func takeTurns(ctx context.Context, components []*anytime.Component, opts problem.Options) {
	left := opts.Iterations
	if left <= 0 {
		left = math.MaxInt64
	}
	tasks := make([]task, len(components))
	for i, c := range components {
		tasks[i].Component = c
	}
	for round := 0; len(tasks) > 0; round++ {
		for i := range tasks {
			if left == 0 || ctx.Err() != nil {
				return
			}
			t := &tasks[i]
			cover := t.Cover()
			switch {
			case round == 0 && t.Costs != nil:
				t.search = t.GuidedWalk(t.raiseBound(ctx), opts.Seed)
			case round == 0:
				t.search = localsearch.NewWalk(t.Matrix, cover, opts.Seed)
			case round == 1 && t.Costs == nil: // only now, so that a short run is all search
				t.raiseBound(ctx)
			}
			left -= t.Improve(ctx, t.search, min(left, int64(stepsPerStop*len(cover))))
		}
		tasks = slices.DeleteFunc(tasks, task.Solved)
	}
}

// raiseBound spends a fraction of a second at most.
func (t task) raiseBound(ctx context.Context) *bound.Relaxation {
	defer effort.Time(ctx, effort.Bounding)()
	left := 100_000_000
	relax := bound.New(t.Matrix)
	enough, _ := t.State()
	least := relax.Converge(enough, func(work int) bool {
		left -= work
		return left >= 0 && ctx.Err() == nil
	})
	t.Raise(anytime.Bound{Cost: least, Method: anytime.Lagrangian})
	return relax
}
