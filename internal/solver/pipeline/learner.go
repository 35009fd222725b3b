package pipeline

import (
	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/cores"
	"stopcover/internal/solver/effort"
)

const (
	// learningTurns is when a component may start to learn, beside its tree.
	learningTurns = 25
	// Learning pays on large components with short rows.
	fewestStopsToLearn, mostStopsPerStudent = 200, 6
	// Its turns are so many times as long as the tree's.
	learningShare = 3
	// It keeps up if its bound is within one part in so many of the tree's.
	keepingUp = 50
)

func (p *prover) mayLearn() bool {
	return p.team.Learn && p.Costs == nil && p.NumStops() >= fewestStopsToLearn && p.NumPairs() <= mostStopsPerStudent*p.NumStudents()
}

// A learner runs a core-guided search in turns of its own, until it falls behind the tree.
type learner struct {
	*prover
	search *cores.Search
	watch  *effort.Watch
	// spent is all its work. Its bound last rose to gained at gainedAt.
	spent, turnStart, gained, gainedAt int
}

func (p *prover) startLearning() {
	p.team.busy.Add(1)
	p.team.start(p.ctx, func() {
		l := &learner{prover: p, watch: effort.Of(p.ctx).Watch(nil)}
		l.watch.Enter(effort.Learning)
		defer l.watch.Enter(effort.Away)
		l.search = cores.New(p.Matrix, p.Scope, l.proceed)
		if cover := l.search.Run(); cover != nil {
			p.Offer(cover)
		}
		if l.takeBound(); p.Solved() {
			p.finish()
		}
	})
}

func (l *learner) takeBound() {
	if _, proved := l.State(); l.search.Bound > proved {
		l.Raise(anytime.Bound{Cost: l.search.Bound, Method: anytime.Learning, Proof: l.search.Proof()})
	}
}

func (l *learner) proceed(work int) bool {
	l.spent += work
	if l.search.Bound > l.gained {
		l.gained, l.gainedAt = l.search.Bound, l.spent
		l.takeBound()
	}
	if l.isOutrun() {
		return false
	}
	if l.spent-l.turnStart >= learningShare*turnWork {
		l.turnStart = l.spent
		l.watch.Enter(effort.Away)
		l.team.yield()
		l.watch.Enter(effort.Learning)
	}
	return !l.done()
}

// isOutrun reports whether it is behind the tree, and has been stuck for longer than it was gaining.
func (l *learner) isOutrun() bool {
	_, proved := l.State()
	return l.gained < proved-proved/keepingUp && l.spent > 2*l.gainedAt+learningTurns*turnWork
}
