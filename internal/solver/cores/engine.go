package cores

import (
	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/engine"
)

const (
	// Cores pay on large components with short rows.
	fewestStops, mostStopsPerStudent = 200, 6
	// patience is the work that it may spend on top of what it took to reach its bound.
	patience = 25 * engine.SliceTicks
	// It keeps up if its bound is within one part in so many of the best.
	keepingUp = 50
)

// Suits takes large, sparse components without costs.
func Suits(task engine.Task) bool {
	isSparse := task.NumPairs() <= mostStopsPerStudent*task.NumStudents()
	return task.Costs == nil && task.NumStops() >= fewestStops && isSparse
}

type coreEngine struct {
	engine.Task
	search *Search
	// reached is its bound, and reachedAt the work that it had done by then.
	reached   int
	reachedAt int64
}

// NewEngine returns an engine that gives up once it is behind the others, and has been stuck for
// longer than it was gaining.
func NewEngine(task engine.Task) engine.Engine { return &coreEngine{Task: task} }

func (e *coreEngine) Work(clock engine.Clock) {
	e.search = New(e.Matrix, e.Scope, func(ticks int) bool {
		proved := e.offerBound(clock)
		isStuck := clock.Spent() > 2*e.reachedAt+patience
		isKeepingUp := e.reached >= proved-proved/keepingUp
		return (!isStuck || isKeepingUp) && clock.Spend(ticks)
	})
	if cover := e.search.Run(); cover != nil {
		e.Offer(cover)
	}
	e.offerBound(clock)
}

// offerBound returns the component's bound as it was before.
func (e *coreEngine) offerBound(clock engine.Clock) int {
	if e.search.Bound > e.reached {
		e.reached = e.search.Bound
		e.reachedAt = clock.Spent()
	}
	_, proved := e.State()
	if e.reached > proved {
		e.Raise(e.reached, anytime.Learning, e.search.Proof())
	}
	return proved
}
