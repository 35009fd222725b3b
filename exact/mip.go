package exact

import (
	"context"

	"stopcover/internal/base/index"
	"stopcover/internal/model"
	"stopcover/internal/solver/highs"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/planner"
	"stopcover/problem"
)

// MIP gives the plain set-cover integer program to HiGHS, with default options
// but for threads, the time limit and a zero gap. It is the baseline for every
// speed figure, so it gets no reduction and no starting cover.
type MIP struct{}

// Name returns "mip".
func (MIP) Name() string { return "mip" }

// Prepare implements [problem.Preparer], so that starting a child process is
// not counted against the baseline.
func (MIP) Prepare() error { return highs.Prepare() }

// Keeps implements [problem.RuleKeeper]. A rule adds its rows to the program, and nothing else.
func (MIP) Keeps(problem.Rule) bool { return true }

// Solve implements [problem.Solver]. If ctx ends before HiGHS has a cover,
// every student goes to the nearest stop.
func (MIP) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	if in.Terms().Rules() != nil {
		return solveInTiers(ctx, planner.Planner{}.Solve, in, opts)
	}
	outcome, err := highs.Solve(ctx, model.Cover(kernel.FromInstance(in)),
		highs.Settings{Threads: opts.Threads}, func(o highs.Outcome) {
			if opts.Progress != nil && o.Found {
				opts.Progress(len(o.Ones), int(max(0, o.Least)))
			}
		})
	if err != nil {
		return problem.Solution{}, err
	}
	solution := problem.Solution{LowerBound: int(max(0, outcome.Least)), BoundFrom: "highs"}
	if !outcome.Found {
		solution.Notes = []string{planner.NoCoverNote}
		outcome.Ones = index.UpTo(in.NumStops())
	}
	solution.Assignment, err = in.AssignNearest(outcome.Ones)
	return solution, err
}
