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

type task struct {
	*anytime.Component
	search *localsearch.Search
}

// stepsPerStop sets the length of a component's time slice by the size of its cover.
const stepsPerStop = 10

func searchRoundRobin(ctx context.Context, components []*anytime.Component, opts problem.Options) {
	left := cmp.Or(int64(searchSteps.Int(opts)), opts.Iterations)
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
				t.search = t.GuidedSearch(t.raiseBound(ctx), opts.Seed)
			case round == 0:
				t.search = localsearch.New(t.Matrix, cover, opts.Seed)
			case round == 1 && t.Costs == nil: // only now, so that a short run is all search
				t.raiseBound(ctx)
			}
			better, taken := t.RunSearch(ctx, t.search, min(left, int64(stepsPerStop*len(cover))))
			if better != nil {
				t.Offer(better)
			}
			left -= taken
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
