package bound

import (
	"slices"

	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
)

// HasCuts reports whether the relaxation has any cut.
func (r *Relaxation) HasCuts() bool { return len(r.list) > r.m.NumStudents() }

// keepSlack is how far a cut without weight may be oversatisfied, and still be kept.
const keepSlack = 0.08

// isIdle reports whether a cut can go at no loss to the bound.
func (r *Relaxation) isIdle(i int) bool {
	return r.weights[i] == 0 && r.best[i] == 0 && r.slack[i] > keepSlack
}

// dropIdleCuts keeps sweeps short.
func (r *Relaxation) dropIdleCuts() {
	all, kept := r.rows, r.m.NumStudents()
	origins, globals := r.origins, r.globals
	r.globals = nil
	r.list, r.origins = r.list[:kept], nil
	r.blocks = r.blocks[:r.built()]
	for i := kept; i < len(all.list); i++ {
		if r.isIdle(i) {
			continue
		}
		cut := all.list[i]
		r.blocks = append(r.blocks, all.blocksOf(int32(i))...)
		cut.first = r.built()
		cut.end = int32(len(r.blocks))
		r.list = append(r.list, cut)
		r.weights[kept] = r.weights[i]
		r.best[kept] = r.best[i]
		r.slack[kept] = r.slack[i]
		kept++
		if r.pool != nil {
			r.globals = append(r.globals, globals[i-r.m.NumStudents()])
		}
		if r.Scope != nil {
			r.origins = append(r.origins, origins[i-r.m.NumStudents()])
		}
	}
	r.weights = r.weights[:kept]
	r.best = r.best[:kept]
	r.slack = r.slack[:kept]
}

// Split returns a relaxation for each part of a reduction of r's problem,
// warm from r. The reducer must have been loaded with r's weights.
func (r *Relaxation) Split(reduction *kernel.Reduction, scopes []*prooflog.Scope) []*Relaxation {
	parts := make([]*Relaxation, len(reduction.Parts))
	for k, part := range reduction.Parts {
		parts[k] = newRelaxation(part.Matrix, part.Weights,
			(len(r.blocks)-int(r.list[r.m.NumStudents()-1].end))*len(part.Stops)/r.m.NumStops(), r.Unit)
		parts[k].Scope = scopes[k]
		parts[k].rootMap = r.of(reduction, k)
		for i, stop := range part.Stops {
			parts[k].Primal[i] = r.Primal[stop]
		}
	}
	if r.HasCuts() && len(parts) > 0 {
		r.handDownCuts(reduction, parts)
	}
	for _, part := range parts {
		part.restart()
	}
	return parts
}

// handDownCuts gives each cut to the largest part that it touches. Any cover of
// that part lifts to one of the parent, and that keeps the cut. So the cut holds
// for the part once all that the other stops could add is taken off its demand.
func (r *Relaxation) handDownCuts(reduction *kernel.Reduction, parts []*Relaxation) {
	const closed, elsewhere = -2, -1
	type fate struct{ part, number int32 }
	fates := slices.Repeat([]fate{{part: closed}}, r.m.NumStops())
	for k, part := range reduction.Parts {
		for i, stop := range part.Stops {
			fates[stop] = fate{int32(k), int32(i)}
		}
	}
	for _, stop := range reduction.MayOpen() {
		fates[stop].part = elsewhere
	}
	type term struct {
		fate
		times int32
	}
	var left []term
	for i := r.m.NumStudents(); i < len(r.list); i++ {
		if r.isIdle(i) {
			continue
		}
		home := int32(closed)
		demand := int32(r.list[i].demand)
		left = left[:0]
		for stop, times := range terms(r.blocksOf(int32(i))) {
			if f := fates[stop]; f.part != closed {
				home = max(home, f.part)
				left = append(left, term{f, times})
			}
		}
		for _, t := range left {
			if t.part != home {
				demand -= t.times
			}
		}
		if home < 0 || demand <= 0 {
			continue
		}
		part, squares := parts[home], int32(0)
		for _, t := range left {
			if t.part == home {
				times := min(t.times, demand)
				part.count(t.number, times)
				squares += times * times
			}
		}
		part.finish(demand, squares)
		if r.pool != nil {
			part.globals = append(part.globals, r.globals[i-r.m.NumStudents()])
		}
		part.weights = append(part.weights, r.weights[i])
		if r.Scope != nil {
			part.origins = append(part.origins, r.origins[i-r.m.NumStudents()])
		}
	}
}
