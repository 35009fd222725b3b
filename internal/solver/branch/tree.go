// Package branch is branch and cut with Lagrangian bounds (Balas and Carrera, 1996). It decides
// whether a cover of a given size exists, where a size is a cost, or a number of stops if they have
// none. Every node gets reduced-cost fixing, is reduced again, and falls apart into components that
// are solved one by one. It branches on a stop, chosen by pseudocosts and strong branching
// (Achterberg, Koch and Martin, 2005).
//
// The invariant: a node is pruned only by a bound that has been evaluated in whole numbers, so No is always
// true, and comes with a proof if one is wanted. A search that was stopped says Unknown.
package branch

import (
	"context"
	"slices"
	"sync/atomic"

	"stopcover/internal/base/index"
	"stopcover/internal/base/rng"
	"stopcover/internal/solver/bound"
	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
)

var unknown = engine.Outcome{Answer: engine.Unknown}

func refuted(proof ...*prooflog.Text) engine.Outcome {
	return engine.Outcome{Answer: engine.No, Proof: prooflog.Join(proof...)}
}

// A Tree searches one problem. Its cuts, and what it learns about good stops to
// branch on, carry over from one question to the next.
type Tree struct {
	root    *node
	clock   engine.Threads
	first   *worker
	stopped atomic.Bool
	offers  offers
	// cutting is set once cuts have proved their worth at the root.
	cutting bool
	strategy
	// bitsetStops is MostBitsetStops, but for tests that make small problems branch.
	bitsetStops int
	// nodes and spent are for a report.
	nodes, spent atomic.Int64
}

// A worker is one thread's part in a search.
type worker struct {
	*Tree
	ctx             context.Context
	watch           *effort.Watch
	random          rng.Source
	pseudocosts     pseudocosts
	reducer         kernel.Reducer
	separator       bound.Separator
	strongBranching bound.StrongBranching
}

// A node is a connected, reduced problem.
type node struct {
	m *kernel.Matrix
	// ids are the root's numbers for the stops.
	ids   []int32
	relax *bound.Relaxation
	swept int
	// promising are the ids of stops that did well in an ancestor's strong branching.
	promising []int32
}

// New returns a tree for a reduced problem.
func New(ctx context.Context, m *kernel.Matrix, relax *bound.Relaxation, clock engine.Threads) *Tree {
	t := &Tree{
		clock:       clock,
		root:        &node{m: m, ids: index.UpTo(m.NumStops()), relax: relax},
		strategy:    usual,
		bitsetStops: MostBitsetStops,
	}
	t.first = &worker{
		Tree:        t,
		ctx:         ctx,
		watch:       effort.Of(ctx).Watch(&t.spent),
		pseudocosts: newPseudocosts(m.NumStops()),
		random:      rng.New(0),
	}
	return t
}

// Fits looks for a cover of at most size.
func (t *Tree) Fits(size int) engine.Outcome {
	t.stopped.Store(false)
	defer t.first.watch.Enter(t.first.watch.Enter(effort.Branching))
	return t.first.fits(t.root, size)
}

func (w *worker) halted() bool { return w.stopped.Load() || w.ctx.Err() != nil }

func (w *worker) charge(work int) bool {
	if w.halted() {
		return false
	}
	w.share()
	phase := w.watch.Enter(effort.Away)
	if !w.clock.Spend(work) {
		w.stopped.Store(true)
	}
	w.watch.Enter(phase)
	return !w.halted()
}

// sweep improves a node's bound, unless the search has been stopped.
func (w *worker) sweep(n *node, times int) {
	phase := w.watch.Enter(effort.Bounding)
	for n.swept += times; times > 0 && w.charge(n.relax.SweepCost()); times-- {
		n.relax.Sweep()
	}
	w.watch.Enter(phase)
}

const (
	fewestSweeps = 8
	mostSweeps   = 100
	// Fewer sweeps than this show no trend.
	sweepsPerBatch = 4
	// lookAhead is how many more batches of sweeps are assumed to gain as much as the last.
	lookAhead = 8.0
)

// tighten sweeps while the bound may yet pass size.
func (w *worker) tighten(n *node, size float64) {
	for r := n.relax; n.swept < mostSweeps && r.Estimate <= size+r.Margin(); {
		before := r.Estimate
		w.sweep(n, sweepsPerBatch)
		if n.swept >= fewestSweeps && r.PrimalCost < size && r.Estimate+lookAhead*(r.Estimate-before) < size {
			return
		}
	}
}

func (w *worker) fits(n *node, size int) engine.Outcome {
	w.nodes.Add(1)
	scope := n.relax.Scope
	if n.m.NumStops() <= w.bitsetStops && n.m.Costs == nil {
		return fitsBitset(n.m, size, scope, w.charge)
	}
	w.tighten(n, float64(size))
	if w.cutting {
		w.cut(n, float64(size))
	}
	if w.halted() {
		return unknown
	}
	proof := n.relax.Prove()
	if proof.Bound() > size {
		return refuted(scope.WithCuts(scope.Bound(proof.Weights)))
	}
	var o engine.Outcome
	opened, closed := proof.Fix(size)
	if len(opened) > 0 || w.closedToReduce*len(closed) > n.m.NumStops() {
		o = w.fitsAll(w.derive(n, opened, closed), size)
	} else {
		o = w.branch(n, size, closed)
	}
	if o.Answer != engine.No {
		return o
	}
	return refuted(scope.WithCuts(prooflog.Join(scope.Fix(proof.Weights, opened, closed), o.Proof)))
}

func (w *worker) branch(n *node, size int, closed []int32) engine.Outcome {
	stop := w.choose(n, size, closed)
	side := func(side int, opened, closed []int32) search {
		return func(w *worker) engine.Outcome {
			child := w.derive(n, opened, closed)
			w.learn(n, stop, side, child, size)
			return w.fitsAll(child, size)
		}
	}
	with, without := w.both(side(opening, []int32{stop}, closed), side(closing, nil, append(slices.Clip(closed), stop)))
	switch {
	case with.Answer == engine.No && without.Answer == engine.No:
		return refuted(n.relax.Scope.Branch(stop, with.Proof, without.Proof))
	case with.Answer == engine.Yes:
		return with
	case without.Answer == engine.Yes:
		return without
	}
	return unknown
}
