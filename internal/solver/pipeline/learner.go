package pipeline

import (
	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/cliques"
	"stopcover/internal/solver/cores"
	"stopcover/internal/solver/effort"
)

const (
	// learningTurns is when a component may start to learn, beside its tree.
	learningTurns = 25
	// Cores pay on large components with short rows.
	fewestStopsForCores, mostStopsPerStudent = 200, 6
	// A learner's turns are so many times as long as the tree's.
	learningShare = 3
	// It keeps up if its bound is within one part in so many of the tree's.
	keepingUp = 50
)

// A learner reasons about conflicts, in turns of its own beside the tree.
type learner struct {
	*prover
	watch            *effort.Watch
	spent, turnStart int
}

// startLearning does nothing where no method suits.
func (p *prover) startLearning() {
	l := &learner{prover: p}
	var method func()
	switch {
	case cliques.Suits(p.Matrix):
		method = l.packCliques
	case p.Costs == nil && p.NumStops() >= fewestStopsForCores && p.NumPairs() <= mostStopsPerStudent*p.NumStudents():
		method = l.findCores
	default:
		return
	}
	p.team.busy.Add(1)
	p.team.start(p.ctx, func() {
		l.watch = effort.Of(p.ctx).Watch(nil)
		l.watch.Enter(effort.Learning)
		defer l.watch.Enter(effort.Away)
		if method(); p.Solved() {
			p.finish()
		}
	})
}

// spend lets the others run between its turns.
func (l *learner) spend(work int) bool {
	l.spent += work
	if l.spent-l.turnStart >= learningShare*turnWork {
		l.turnStart = l.spent
		l.watch.Enter(effort.Away)
		l.team.yield()
		l.watch.Enter(effort.Learning)
	}
	return !l.done()
}

// packCliques tries to beat the best cover, and starts again whenever that improves.
func (l *learner) packCliques() {
	for !l.done() {
		best, _ := l.State()
		o := cliques.Fits(l.Matrix, best-1, l.Scope, func(work int) bool {
			now, _ := l.State()
			return now == best && l.spend(work)
		})
		if o.IsRuledOut {
			l.Raise(anytime.Bound{Cost: best, Method: anytime.Branching, Proof: o.Proof})
		} else if o.Cover != nil {
			l.Offer(o.Cover)
		}
	}
}

// findCores gives up once it is behind the tree, and has been stuck for longer than it was gaining.
func (l *learner) findCores() {
	var search *cores.Search
	var gained, gainedAt int
	takeBound := func() (proved int) {
		if search.Bound > gained {
			gained, gainedAt = search.Bound, l.spent
		}
		if _, proved = l.State(); gained > proved {
			l.Raise(anytime.Bound{Cost: gained, Method: anytime.Learning, Proof: search.Proof()})
		}
		return proved
	}
	search = cores.New(l.Matrix, l.Scope, func(work int) bool {
		proved := takeBound()
		isStuck := l.spent > 2*gainedAt+learningTurns*turnWork
		return (!isStuck || gained >= proved-proved/keepingUp) && l.spend(work)
	})
	if cover := search.Run(); cover != nil {
		l.Offer(cover)
	}
	takeBound()
}
