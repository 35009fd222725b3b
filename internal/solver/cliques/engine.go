package cliques

import (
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
	question := engine.Question{Task: task, Size: incumbent - 1}
	question.Conclude(Fits(task.Matrix, question.Size, task.Scope, func(ticks int) bool {
		now, _ := task.State()
		return now == incumbent && clock.Spend(ticks)
	}))
}
