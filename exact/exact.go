// Package exact finds the fewest stops, or the least cost, and proves it. It needs cgo, for HiGHS.
//
// # What a context guarantees
//
// When the context ends, both solvers return their best cover and a valid
// bound, with no error, and leave nothing computing. Our own code notices
// within milliseconds, plus a few linear passes over the instance. HiGHS can
// overrun its limit by tens of seconds, so a solve that is inside HiGHS returns
// promptly only in a program that has called [UseChildProcesses].
package exact

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"stopcover/greedy"
	"stopcover/internal/solver/highs"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/pipeline"
	"stopcover/internal/solver/planner"
	"stopcover/problem"
)

// Solver is the tuned path: reductions, local search, Lagrangian bounds and
// branch and bound, with HiGHS for what resists them. It works on components in
// parallel, and is never worse than the pruned greedy.
type Solver struct{}

// Name returns "exact".
func (Solver) Name() string { return "exact" }

// Keeps implements [problem.RuleKeeper]. Under a rule other than costs, HiGHS does most of the work.
func (Solver) Keeps(problem.Rule) bool { return true }

// Parameters implements [problem.Tunable], with a switch for each reduction and each engine.
func (Solver) Parameters() []problem.Parameter { return pipeline.Parameters() }

// Solve implements [problem.Solver].
func (Solver) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	return solveInTiers(ctx, solveTuned, in, opts)
}

func solveTuned(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	core := pipeline.Solver{Fallback: greedy.Pruned{}}
	_, unit := kernel.CostsOf(in)
	if unit.Exact && !slices.ContainsFunc(in.Terms().Rules(), func(rule problem.Rule) bool {
		return !core.Keeps(rule)
	}) {
		return core.Solve(ctx, in, opts)
	}
	if !pipeline.AllowsHiGHS(opts) {
		return problem.Solution{}, fmt.Errorf("exact.highs cannot be false here, since HiGHS solves every instance "+
			"with a rule other than costs, or with costs that cannot be held exactly: %w", errors.ErrUnsupported)
	}
	return planner.Planner{Cover: core, Greedy: greedy.Pruned{}}.Solve(ctx, in, opts)
}

// UseChildProcesses makes HiGHS run in copies of the calling program. A
// deadline is then kept by killing the copy, and a crash in HiGHS is only an
// error. Call it first in main or TestMain: in a copy it never returns.
func UseChildProcesses() { highs.UseWorkers() }

// Prover is [Solver] with a proof of its lower bound, which package proof can
// check. A bound from HiGHS has no proof, so it does without HiGHS. It is
// for the paper's problem, with or without costs: no other rules, and no groups.
type Prover struct {
	// Proof is written when the search has ended, whether by a proof of the
	// optimum or by the context. A long proof waits in a temporary file until then.
	Proof io.Writer
}

// Name returns "exact".
func (Prover) Name() string { return "exact" }

// Keeps implements [problem.RuleKeeper].
func (Prover) Keeps(rule problem.Rule) bool { return rule == problem.CostsRule }

// Parameters implements [problem.Tunable], as [Solver] does.
func (Prover) Parameters() []problem.Parameter { return pipeline.Parameters() }

// Solve implements [problem.Solver].
func (p Prover) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	return pipeline.Solver{Fallback: greedy.Pruned{}, Proof: p.Proof}.Solve(ctx, in, opts)
}
