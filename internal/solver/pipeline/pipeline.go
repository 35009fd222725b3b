// Package pipeline is the engine of the exact solver. Its stages can be switched
// off, to test each alone.
package pipeline

import (
	"context"
	"io"
	"slices"
	"sync"
	"sync/atomic"

	"stopcover/internal/base/cpu"
	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

// Stages is a [problem.Solver]. With all stages off, it gives each component
// to HiGHS as it is.
type Stages struct {
	// Fallback gives a cover at once, in case the time runs out.
	Fallback   problem.Solver
	Reductions kernel.Reductions
	// Search improves the cover, and gives HiGHS a cut-off and tuned options.
	Search bool
	// Bound computes the Lagrangian bound.
	Bound bool
	// Tree runs our own branch and bound, and leaves HiGHS a share of the time.
	Tree bool
	// Cuts lets the tree add cutting planes where they pay.
	Cuts bool
	// Learn runs a search by cores or by cliques beside the tree, where it pays.
	Learn bool
	// Proof, if set, gets a proof of the bound. HiGHS gives none, so it is then left out.
	Proof io.Writer
	// onWork lets a test stop a prover at an exact point of its work.
	onWork func()
}

// Everything returns the stages of the exact solver.
func Everything(fallback problem.Solver) Stages {
	return Stages{Fallback: fallback, Reductions: kernel.All, Search: true, Bound: true, Tree: true, Cuts: true, Learn: true}
}

// Name returns "exact".
func (Stages) Name() string { return "exact" }

// Keeps implements [problem.RuleKeeper].
func (Stages) Keeps(rule problem.Rule) bool { return rule == problem.CostsRule }

// Solve implements [problem.Solver].
func (s Stages) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	t := &team{Stages: s, seed: opts.Seed, threads: make(chan struct{}, max(opts.Threads, 1))}
	frame := anytime.Frame{Reductions: s.Reductions, Fallback: s.Fallback, Proof: s.Proof}
	solution, err := frame.Solve(ctx, in, opts, func(components []*anytime.Component) {
		components = slices.DeleteFunc(slices.Clone(components), (*anytime.Component).Solved)
		t.busy.Store(int32(len(components)))
		for _, c := range components {
			t.start(ctx, func() { newProver(ctx, t, c).run() })
		}
		t.running.Wait()
	})
	if failure := t.failure.Load(); failure != nil {
		solution.Notes = append(solution.Notes, "continued without HiGHS: "+(*failure).Error())
	}
	return solution, err
}

// A team shares the threads among the components. Each component has a
// goroutine, which must hold a place in threads to compute, and gives it up
// after every short turn. Go serves the waiters in order, so a hard component
// starves none of the others, and loses no work by pausing.
type team struct {
	Stages
	seed    uint64
	threads chan struct{}
	running sync.WaitGroup
	// busy counts the goroutines that want a thread, or will.
	busy    atomic.Int32
	failure atomic.Pointer[error]
}

// start runs work once a thread is free. The caller has counted it in busy.
func (t *team) start(ctx context.Context, work func()) {
	t.running.Go(func() {
		t.threads <- struct{}{}
		cpu.Track(ctx, work)
		<-t.threads
		t.busy.Add(-1)
	})
}

func (t *team) yield() {
	<-t.threads
	t.threads <- struct{}{}
}

// idle lends the caller's thread to others while wait blocks.
func (t *team) idle(wait func()) {
	<-t.threads
	t.busy.Add(-1)
	wait()
	t.busy.Add(1)
	t.threads <- struct{}{}
}

// claimSpare claims a thread if no component will need it.
func (t *team) claimSpare() bool {
	busy := t.busy.Load()
	return int(busy) < cap(t.threads) && t.busy.CompareAndSwap(busy, busy+1)
}
