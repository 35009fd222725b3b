// Package anytime is the frame that the search and exact solvers share: reduce,
// improve each component's cover and bound, lift, and never do worse than a
// fallback.
package anytime

import (
	"context"
	"fmt"
	"io"
	"sync"
	"time"

	"stopcover/internal/base/scale"
	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/localsearch"
	"stopcover/internal/solver/prooflog"
	"stopcover/internal/solver/prune"
	"stopcover/internal/solver/seating"
	"stopcover/problem"
)

// eagerPairs is the size from which reducing may outlast the time allowed, so
// that a fallback cover and bound are computed first.
const eagerPairs = 200_000

// Below quickPairs, reducing takes no time to speak of.
const quickPairs = eagerPairs / 10

// A Frame holds the settings of [Frame.Solve].
type Frame struct {
	Reductions kernel.Reductions
	// Fallback must not need the context. The result is never worse than its own.
	Fallback problem.Solver
	// Proof, if set, gets a proof of the bound. Each [Bound] must then come with one.
	Proof io.Writer
}

// Work improves components.
type Work func([]*Component)

// Solve reduces the instance and lets work improve the components, which come
// smallest first, until they are solved or ctx ends.
func (f Frame) Solve(
	ctx context.Context,
	in *problem.Instance,
	opts problem.Options,
	work Work,
) (problem.Solution, error) {
	fallback := sync.OnceValues(func() (problem.Result, error) {
		return problem.Solve(ctx, f.Fallback, in, opts)
	})
	if in.NumPairs() >= eagerPairs {
		if _, err := fallback(); err != nil {
			return problem.Solution{}, err
		}
	}
	costs, unit := kernel.CostsOf(in)
	cover, bound, err := f.coverAndBound(ctx, in, progressOf(in, unit, opts), work)
	if err != nil {
		return problem.Solution{}, err
	}
	solution := problem.Solution{BoundFrom: bound.Method.String()}
	if cover != nil && (costs != nil || len(cover) != bound.Cost) {
		cover = prune.Cover(in, cover)
	}
	if cover == nil || costs.Total(cover) != bound.Cost || !unit.Exact {
		pruned, err := fallback()
		if err != nil {
			return solution, err
		}
		if value, _ := pruned.Value(); cover == nil || value < in.CostOf(cover) {
			solution.Assignment, cover = pruned.Assignment, nil
		}
	}
	if cover != nil {
		solution.Assignment, err = in.AssignNearest(cover)
		if err != nil {
			return solution, err
		}
	}
	solution.Assignment = seating.Shorten(ctx, in, solution.Assignment, opts)
	return kernel.WithBound(in, solution, bound.Cost)
}

// A progressFunc is told of the whole instance: its cover's stops, and its cost and bound in whole units.
type progressFunc func(stops, cost, bound int)

func progressOf(in *problem.Instance, unit scale.Decimal, opts problem.Options) progressFunc {
	return func(stops, cost, bound int) {
		if opts.Progress != nil && in.Terms().Costs == nil {
			opts.Progress(stops, bound)
		}
		if opts.Improved != nil {
			opts.Improved(problem.Incumbent{Count: stops, Value: unit.Times(cost)})
		}
	}
}

// coverAndBound returns no cover if ctx ends before every component has one.
func (f Frame) coverAndBound(
	ctx context.Context,
	in *problem.Instance,
	progress progressFunc,
	work Work,
) (cover []int32, bound Bound, err error) {
	if ctx.Err() != nil && f.Proof == nil && in.Terms().Costs == nil {
		return nil, Bound{Cost: max(1, len(in.Required()))}, nil
	}
	m := kernel.FromInstance(in)
	var log *prooflog.Log
	var root *prooflog.Scope
	if f.Proof != nil {
		log = newLog(in, m)
		root = log.Root
	}
	packing := sync.OnceValue(func() Bound { return packingBound(m, root) })
	if in.NumPairs() >= eagerPairs {
		packing()
	}
	if ctx.Err() == nil {
		cover, bound, err = improve(ctx, f.reduce(ctx, m), root, progress, work)
	}
	if (cover == nil || m.Total(cover) > bound.Cost) && packing().Cost > bound.Cost {
		bound = packing()
	}
	if err == nil && log != nil {
		err = log.Finish(f.Proof, bound.Cost, bound.Proof)
	}
	return cover, bound, err
}

func newLog(in *problem.Instance, m *kernel.Matrix) *prooflog.Log {
	if in.Terms().Costs == nil {
		return prooflog.New(m, nil)
	}
	_, unit := kernel.CostsOf(in)
	return prooflog.New(m, &unit)
}

// reduce takes at most a third of the time that is left.
func (f Frame) reduce(ctx context.Context, m *kernel.Matrix) *kernel.Reduction {
	if deadline, ok := ctx.Deadline(); ok && m.NumPairs() >= quickPairs {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/3)
		defer cancel()
	}
	defer effort.Time(ctx, effort.Reducing)()
	reduction := (&kernel.Reducer{Logging: f.Proof != nil || effort.Of(ctx) != nil}).Reduce(ctx, m, f.Reductions)
	effort.Of(ctx).AddReduction(m, reduction)
	return reduction
}

func improve(
	ctx context.Context,
	r *kernel.Reduction,
	root *prooflog.Scope,
	progress progressFunc,
	work Work,
) (cover []int32, bound Bound, err error) {
	t := &totals{stops: r.SettledStops(), cost: r.Settled(), bound: r.Settled(), progress: progress}
	steps, scopes := root.Reduce(r)
	var components []*Component
	for i := 0; i < len(r.Parts) && ctx.Err() == nil; i++ {
		m := r.Parts[i].Matrix
		c := &Component{
			Matrix: m,
			Scope:  scopes[i],
			totals: t,
			cover:  localsearch.Greedy(m),
			bound:  packingBound(m, scopes[i]),
		}
		components = append(components, c)
		c.cost = m.Total(c.cover)
		t.stops += len(c.cover)
		t.cost += c.cost
		t.bound += c.bound.Cost
	}
	if len(components) == len(r.Parts) {
		t.report()
		work(components)
	}
	covers := make([][]int32, len(components))
	proofs := []*prooflog.Text{steps}
	for i, c := range components {
		// In the sum, another component's gap could hide this.
		covers[i] = c.cover
		if c.bound.Cost > c.cost {
			return nil, Bound{}, fmt.Errorf("%w: a component has a cover of %d, but a bound of %d",
				problem.ErrInvalid, c.cost, c.bound.Cost)
		}
		bound.Method, proofs = max(bound.Method,
			c.bound.Method), append(proofs, c.Scope.Part(c.bound.Cost, c.bound.Proof))
	}
	bound.Cost, bound.Proof = t.bound, prooflog.Join(append(proofs, root.Bound(prooflog.Weights{One: 1}))...)
	if len(components) == len(r.Parts) {
		cover = r.Lift(covers)
	}
	return cover, bound, nil
}
