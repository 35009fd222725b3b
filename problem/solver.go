package problem

import (
	"context"
	"errors"
	"fmt"
	"time"
)

// A Solver chooses stops. Implement it to put a heuristic of your own in the
// benchmark tables. Solve may be called from several goroutines at once.
type Solver interface {
	// Name labels the solver in records and tables.
	Name() string
	// Solve returns a solution. When ctx ends it should return the best that
	// it has, promptly and without an error.
	Solve(ctx context.Context, in *Instance, opts Options) (Solution, error)
}

// A Preparer is a Solver with a start-up cost that is no part of solving.
// [Solve] calls Prepare before it starts the clock.
type Preparer interface {
	Prepare() error
}

// Options are the settings of one run. A solver ignores those that it has no
// use for.
type Options struct {
	// TimeLimit is turned into the context's deadline by [Solve]. 0 means none.
	TimeLimit time.Duration
	// Threads is the most threads to use. 0 means one.
	Threads int
	Seed    uint64
	// RandomTies breaks greedy ties by Seed, and not for the first stop.
	RandomTies bool
	// Iterations ends a local search after that many steps. 0 means no limit.
	Iterations int64
	// Params are for this solver alone. See [Tunable].
	Params Params
	// ShortenWalks has the exact solver and the search end with quick swaps that shorten the walks.
	ShortenWalks bool
	// Progress, if set, is told the best count and bound as they improve.
	// Calls do not overlap, and must return quickly.
	Progress func(count, lowerBound int)
	// Improved, if set, is told of each better solution, under any objective. A solver
	// calls [Options.Found] for that. Calls do not overlap, and must return quickly.
	Improved func(Incumbent)
}

// Solve runs a solver under opts.TimeLimit, times it and checks its answer.
// It solves the groups of an instance side by side, under that one limit.
func Solve(ctx context.Context, solver Solver, in *Instance, opts Options) (Result, error) {
	for _, rule := range in.terms.Rules() {
		if keeper, ok := solver.(RuleKeeper); !ok || !keeper.Keeps(rule) {
			return Result{}, fmt.Errorf("the solver %s cannot keep %s, though exact can: %w",
				solver.Name(), rule, errors.ErrUnsupported)
		}
	}
	if tunable, ok := solver.(Tunable); ok && len(opts.Params) > 0 {
		checked, err := opts.Params.Check(solver.Name(), tunable.Parameters())
		if err != nil {
			return Result{}, err
		}
		opts.Params = checked
	}
	if p, ok := solver.(Preparer); ok {
		if err := p.Prepare(); err != nil {
			return Result{}, err
		}
	}
	if opts.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opts.TimeLimit)
		defer cancel()
	}
	opts = opts.passingOnImprovements(in.terms.Objective())
	start := time.Now()
	solve := solver.Solve
	if in.groups != nil {
		solve = byGroups{solver}.solve
	}
	solution, err := solve(ctx, in, opts)
	seconds := time.Since(start).Seconds()
	if err != nil {
		return Result{Seconds: seconds}, err
	}
	result, err := in.Check(solution)
	result.Seconds = seconds
	if err == nil && opts.Improved != nil {
		opts.Improved(result.Incumbent())
	}
	return result, err
}
