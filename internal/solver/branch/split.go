package branch

import (
	"math"

	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
)

// A split is what is left of a node after some of its stops are decided.
type split struct {
	*kernel.Reduction
	nodes []*node
	// scope is the parent's, and steps lead from there to the nodes.
	scope  *prooflog.Scope
	steps  *prooflog.Text
	scopes []*prooflog.Scope
}

// derive opens and closes stops, and reduces. It returns nil if it was stopped.
func (w *worker) derive(n *node, opened, closed []int32) *split {
	const visitsPerPair = 15
	if !w.charge(visitsPerPair * n.m.NumPairs()) {
		return nil
	}
	w.reducer.Logging = n.relax.Scope != nil
	w.reducer.Load(n.m, n.relax.StudentWeights())
	for _, stop := range opened {
		w.reducer.Open(stop)
	}
	for _, stop := range closed {
		w.reducer.Close(stop)
	}
	reductions := w.reductions
	if w.cutting {
		reductions &^= kernel.Folds // a fold weakens every cut on its stops
	}
	s := &split{Reduction: w.reducer.Run(w.ctx, reductions), scope: n.relax.Scope}
	if w.halted() {
		return nil
	}
	s.steps, s.scopes = s.scope.Reduce(s.Reduction)
	for k, relax := range n.relax.Split(s.Reduction, s.scopes) {
		ids := make([]int32, len(s.Parts[k].Stops))
		for i, stop := range s.Parts[k].Stops {
			ids[i] = n.ids[stop]
		}
		s.nodes = append(s.nodes, &node{m: s.Parts[k].Matrix, ids: ids, relax: relax, promising: n.promising})
	}
	return s
}

// fitsAll finds the optimum of each small component, and gives the largest
// whatever room is left.
func (w *worker) fitsAll(s *split, size int) engine.Outcome {
	if s == nil {
		return unknown
	}
	spare := size - s.Settled()
	switch {
	case s.Infeasible:
		return refuted(s.steps)
	case spare < len(s.nodes):
		return refuted(s.steps, s.scope.OneEach(s.scopes))
	}
	// Each component is proved to need at least its size.
	sizes := make([]int, len(s.nodes))
	proofs := make([]*prooflog.Text, len(s.nodes))
	covers := make([][]int32, len(s.nodes))
	if len(s.nodes) > 1 {
		for i, n := range s.nodes {
			w.sweep(n, max(0, fewestSweeps-n.swept))
			proof := n.relax.Prove()
			sizes[i], proofs[i], spare = proof.Bound(), s.scopes[i].Bound(proof.Weights), spare-proof.Bound()
		}
	}
	for i, n := range s.nodes {
		if i == len(s.nodes)-1 && spare > 0 {
			sizes[i], spare = sizes[i]+spare, 0 // if this fails, it gets a proof of one more
		}
		lower := sizes[i]
		o := w.least(n, &sizes[i], &proofs[i], lower+spare)
		spare -= sizes[i] - lower
		switch covers[i] = o.Cover; o.Answer {
		case engine.Unknown:
			return unknown
		case engine.No:
			return refuted(s.steps, s.sumOfParts(sizes, proofs))
		}
	}
	return engine.Outcome{Answer: engine.Yes, Cover: s.Lift(covers)}
}

// least raises a node's size, with its proof, until a cover meets it or it passes limit. With
// costs the sizes are many, so it takes growing steps up, and comes down from any cover that it finds.
func (w *worker) least(n *node, size *int, proof **prooflog.Text, limit int) engine.Outcome {
	best := refuted()
	for step := n.relax.FirstStep(); *size <= limit; {
		asked := min(*size+step-1, limit)
		switch o := w.fits(n, asked); o.Answer {
		case engine.Unknown:
			return unknown
		case engine.Yes:
			best = o
			limit = n.m.Total(o.Cover) - 1
			step = limit
		case engine.No:
			*size = asked + 1
			*proof = o.Proof
			if n.m.Costs != nil {
				step *= 2
			}
		}
	}
	return best
}

// sumOfParts ends a block whose components need too many stops between them.
func (s *split) sumOfParts(sizes []int, proofs []*prooflog.Text) *prooflog.Text {
	last := len(proofs) - 1
	for i := range last {
		proofs[i] = s.scopes[i].Part(sizes[i], proofs[i])
	}
	return prooflog.Join(proofs...) // the last is all that is left of the problem
}

// estimate sweeps a little, and returns about what the split's bound will be.
func (w *worker) estimate(s *split, size, sweeps int) float64 {
	if s == nil || s.Infeasible {
		return math.Inf(1)
	}
	total := float64(s.Settled())
	for i, n := range s.nodes {
		if i < len(s.nodes)-1 {
			w.sweep(n, fewestSweeps)
			total += float64(n.relax.Ceil(n.relax.Estimate))
			continue
		}
		for n.swept < sweeps && total+n.relax.Estimate <= float64(size)+n.relax.Margin() {
			w.sweep(n, 2)
		}
		total += n.relax.Estimate
	}
	return total
}
