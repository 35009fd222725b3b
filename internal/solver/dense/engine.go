package dense

import (
	"stopcover/internal/solver/engine"
)

const (
	// mostSize is the greatest number of stops that it is asked about. Beyond it, weights of four bits are too coarse.
	mostSize = 17
	// mostLPShare is how near the LP may come to the incumbent. Nearer, as on maps, exact multipliers and cuts win.
	mostLPShare = 0.8
	// mostBitsPerPair keeps the matrices about as small as the component's own lists.
	mostBitsPerPair = 64
)

// Suits takes a component without costs that needs few stops, though many more than its LP does.
func Suits(task engine.Task) bool {
	isDense := task.NumStops()*task.NumStudents() <= mostBitsPerPair*task.NumPairs()
	return task.Costs == nil && !task.IsSmall() && isDense && stillSuits(task) && mostStudents(task.Matrix) <= mostLoad
}

// stillSuits is the part of [Suits] that changes as covers and bounds come in.
func stillSuits(task engine.Task) bool {
	incumbent, proved := task.State()
	return proved <= mostSize && task.Relaxation.Estimate <= mostLPShare*float64(incumbent)
}

type denseEngine struct{ engine.Question }

// NewEngine returns an engine that rules out one size after another, for as long as it suits the component.
func NewEngine(task engine.Task) engine.Engine {
	return &denseEngine{engine.Question{Task: task}}
}

func (e *denseEngine) Work(clock engine.Clock) {
	e.Clock = clock
	e.IsWellLed.Store(true)
	defer e.IsWellLed.Store(false)
	search := New(e.Context, e.Matrix, e.Scope, e)
	for !e.IsDone() && stillSuits(e.Task) {
		_, e.Size = e.State()
		e.Conclude(search.Fits(e.Size))
	}
	if e.IsDone() {
		e.ReportHard(e.Relaxation.Estimate, search.nodeCount.Load(), search.spent.Load())
	}
}

// Spend also stops a search on a component that has turned out not to suit.
func (e *denseEngine) Spend(ticks int) bool { return e.Question.Spend(ticks) && stillSuits(e.Task) }
