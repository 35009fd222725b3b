package lns

import (
	"stopcover/internal/solver/cores"
	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/engine"
)

const (
	// The windows of a pass all have one size, and hold each stop about overlap times.
	overlap = 3
	// After a pass without gain, the next has windows twice as large, up to mostStops. Then the sizes start again.
	fewestStops, mostStops = 300, 1200
	// workPerStop is what a window may take. Most take a tenth of it, and a few would never end.
	workPerStop = 200_000
)

// Suits takes the components of package cores that hold several windows.
func Suits(task engine.Task) bool { return cores.Suits(task) && task.NumStops() >= 3*fewestStops }

type lnsEngine struct {
	engine.Task
	walk *walk
	// stops is the size of a window, and left the windows that remain of the pass.
	stops, left int
	// credit is the work that it may still do, as of the leading engine's ticks at creditedAt.
	credit, creditedAt int64
	// slowdown is how many times less work it gets than the leading engine.
	slowdown int64
}

// NewEngine returns an engine that works about as much as the leading one, and less while it finds nothing.
func NewEngine(task engine.Task) engine.Engine {
	e := &lnsEngine{Task: task, walk: newWalk(task.Matrix, task.Options.Seed), slowdown: 1}
	e.walk.moveTo(task.Cover())
	e.beginPass(fewestStops)
	return e
}

func (e *lnsEngine) beginPass(stops int) {
	e.stops = stops
	e.left = overlap * e.NumStops() / stops
}

func (e *lnsEngine) Work(clock engine.Clock) {
	defer effort.Time(e.Context, effort.Windows)()
	now := clock.Spent()
	e.credit += (now - e.creditedAt) / e.slowdown
	e.creditedAt = now
	for e.credit > 0 && !e.IsDone() {
		e.solveWindow()
	}
}

func (e *lnsEngine) solveWindow() {
	incumbent := e.Cover()
	if len(incumbent) < e.walk.size {
		e.walk.moveTo(incumbent)
	}
	// reducingPerStop is the work that no search reports.
	const reducingPerStop = 3000
	work := reducingPerStop * e.stops
	e.walk.step(e.Context, e.stops, func(more int) bool {
		work += more
		return work < workPerStop*e.stops && e.Context.Err() == nil
	})
	e.credit -= int64(work)
	e.left--
	switch {
	case e.walk.size < len(incumbent):
		e.Offer(e.walk.cover())
		e.slowdown = 1
		e.beginPass(e.stops)
	case e.left > 0:
	case 2*e.stops <= min(mostStops, e.NumStops()/2):
		e.beginPass(2 * e.stops)
	default:
		e.slowdown++
		e.beginPass(fewestStops)
	}
}
