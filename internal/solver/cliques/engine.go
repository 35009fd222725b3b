package cliques

import (
	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/engine"
)

// SuitsTask is [Suits].
func SuitsTask(task engine.Task) bool { return Suits(task.Matrix) }

// NewEngine returns an engine that tries to beat the incumbent, and starts again whenever that improves.
func NewEngine(task engine.Task) engine.Engine {
	return engine.Func(func(clock engine.Clock) {
		for !task.IsDone() {
			beatIncumbent(task, clock)
		}
	})
}

func beatIncumbent(task engine.Task, clock engine.Clock) {
	incumbent, _ := task.State()
	outcome := Fits(task.Matrix, incumbent-1, task.Scope, func(ticks int) bool {
		now, _ := task.State()
		return now == incumbent && clock.Spend(ticks)
	})
	if outcome.IsRuledOut {
		task.Raise(incumbent, anytime.Branching, outcome.Proof)
	} else if outcome.Cover != nil {
		task.Offer(outcome.Cover)
	}
}
