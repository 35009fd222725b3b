// Package pipeline is the exact solver for set cover without further rules. It reduces the instance, and
// then a scheduler lets a portfolio of engines work on each component. schedule.go lists them.
package pipeline

import (
	"context"
	"io"
	"slices"

	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

// Solver is a [problem.Solver]. It reads [Parameters].
type Solver struct {
	// Fallback gives a cover at once, in case the time runs out.
	Fallback problem.Solver
	// Proof, if set, gets a proof of the bound.
	Proof io.Writer
}

// Name returns "exact".
func (Solver) Name() string { return "exact" }

// Keeps implements [problem.RuleKeeper].
func (Solver) Keeps(rule problem.Rule) bool { return rule == problem.CostsRule }

// Solve implements [problem.Solver].
func (s Solver) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	return s.solveBy(ctx, chosenRows(schedule, opts), in, opts)
}

func (s Solver) solveBy(
	ctx context.Context,
	rows []row,
	in *problem.Instance,
	opts problem.Options,
) (problem.Solution, error) {
	threads := &threadPool{places: make(chan struct{}, max(opts.Threads, 1))}
	isLed := slices.ContainsFunc(rows, func(r row) bool { return r.role == leading && r.suits == nil })
	failures := new(engine.Failures)
	frame := anytime.Frame{Reductions: kernel.Chosen(opts), Fallback: s.Fallback, Proof: s.Proof}
	solution, err := frame.Solve(ctx, in, opts, func(components []*anytime.Component) {
		var work []func()
		for _, c := range components {
			if !c.Solved() {
				shared := &engine.Shared{Component: c, Options: opts, Failures: failures, IsUnled: !isLed}
				own := &scheduler{shared: shared, rows: rows, threads: threads}
				work = append(work, func() { own.run(ctx) })
			}
		}
		threads.start(ctx, work...)
		threads.running.Wait()
	})
	for _, r := range rows {
		if note := failures.Of(r.name); note != "" && !slices.Contains(solution.Notes, note) {
			solution.Notes = append(solution.Notes, note)
		}
	}
	return solution, err
}
