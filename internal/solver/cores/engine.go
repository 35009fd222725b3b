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

type coreEngine struct{ engine.Task }

// NewEngine returns an engine that starts again when it is stuck, since the time of a search varies
// greatly with its first cores. It gives up if it is also behind the others.
func NewEngine(task engine.Task) engine.Engine { return coreEngine{task} }

func (e coreEngine) Work(clock engine.Clock) {
	for number := 0; !e.IsDone(); number++ {
		a := attempt{Task: e.Task, clock: clock, number: number, began: clock.Spent()}
		a.run()
		if !a.isKeepingUp() {
			return
		}
	}
}

// An attempt is one search.
type attempt struct {
	engine.Task
	clock  engine.Clock
	number int
	search *Search
	// reached is its bound. began and reachedAt are on the clock.
	reached          int
	began, reachedAt int64
}

func (a *attempt) run() {
	a.reachedAt = a.began
	a.search = New(a.Matrix, a.Scope, a.Options.Seed+uint64(a.number), func(ticks int) bool {
		a.offerBound()
		return !a.isStuck() && a.clock.Spend(ticks)
	})
	cover := a.search.Run(func() int {
		incumbent, _ := a.State()
		return incumbent
	})
	if cover != nil {
		a.Offer(cover)
	}
	a.offerBound()
}

// isStuck compares the work since the last gain with the work before it. Later attempts are more patient.
func (a *attempt) isStuck() bool {
	// The LP comes before the first gain.
	if a.reached == 0 {
		return false
	}
	allowed := a.reachedAt - a.began + patience
	if a.isKeepingUp() {
		allowed *= int64(2 + a.number)
	}
	return a.clock.Spent()-a.reachedAt > allowed
}

func (a *attempt) isKeepingUp() bool {
	_, proved := a.State()
	return a.reached >= proved-proved/keepingUp
}

func (a *attempt) offerBound() {
	if a.search.Bound <= a.reached {
		return
	}
	a.reached = a.search.Bound
	a.reachedAt = a.clock.Spent()
	if _, proved := a.State(); a.reached > proved {
		a.Raise(a.reached, anytime.Learning, a.search.Proof())
	}
}
