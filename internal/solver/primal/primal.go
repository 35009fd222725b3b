// Package primal is the exact solver's primal heuristic: it runs the local search of package localsearch to improve the
// incumbent. It does so briefly before and after the root bound, and then between the time slices of branch and bound.
//
// It offers only covers, so it cannot make a result wrong. Its share of the work falls while it finds nothing.
package primal

import (
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/localsearch"
)

// Steps for each stop of the cover: a few before the bound, which may already meet it, and more after.
const stepsBeforeBound, stepsAfterBound = 4, 10

// SuitsBeforeBound is false with costs, where the search needs the bound's multipliers to choose its stops.
func SuitsBeforeBound(task engine.Task) bool { return Suits(task) && task.Costs == nil }

// Suits leaves out the components that are quicker to enumerate.
func Suits(task engine.Task) bool { return !task.IsSmall() }

// NewBeforeBound returns an engine that starts the search from the incumbent.
func NewBeforeBound(task engine.Task) engine.Engine {
	return engine.Func(func(engine.Clock) { open(task, stepsBeforeBound) })
}

// NewAfterBound returns an engine that goes on with the search, or with costs starts it.
func NewAfterBound(task engine.Task) engine.Engine {
	return engine.Func(func(engine.Clock) { open(task, stepsAfterBound) })
}

func open(task engine.Task, stepsPerStop int) {
	if !task.SearchLock.TryLock() {
		return // another thread is searching already
	}
	defer task.SearchLock.Unlock()
	cover := task.Cover()
	switch {
	case task.Costs != nil:
		task.Search = task.GuidedSearch(task.Relaxation, task.Options.Seed)
	case task.Search == nil:
		task.Search = localsearch.New(task.Matrix, cover, task.Options.Seed)
	}
	improve(task, min(int64(stepsPerStop*len(cover)), engine.SliceTicks/task.Search.StepCost()))
}

func improve(task engine.Task, steps int64) {
	if cover, _ := task.RunSearch(task.Context, task.Search, steps); cover != nil {
		task.Offer(cover)
	}
}

// An interleaved search counts in the time slices of the engine that it interrupts.
type interleaved struct {
	engine.Task
	searchedUntil, lastGain int
}

// NewInterleaved returns an engine that gives the search its share of the time since it last ran.
func NewInterleaved(task engine.Task) engine.Engine { return &interleaved{Task: task} }

func (s *interleaved) Work(clock engine.Clock) {
	if !s.SearchLock.TryLock() {
		return
	}
	defer s.SearchLock.Unlock()
	if s.Search == nil {
		return
	}
	now := engine.Slices(clock)
	ticks := int64(now-s.searchedUntil) * engine.SliceTicks
	switch {
	case s.isAboutSatisfiability(now):
		ticks *= shareForSatisfiability
	case clock.HoldsUpOthers():
		ticks /= int64(s.slowdown(now))
	}
	before := s.Search.BestCost()
	improve(s.Task, 1+ticks/s.Search.StepCost())
	if s.Search.BestCost() < before {
		s.lastGain = now
	}
	s.searchedUntil = engine.Slices(clock)
}

// shareForSatisfiability is how many times more work than the tree the search then gets.
const shareForSatisfiability = 4

// isAboutSatisfiability reports whether the bound is still the LP's, without any rounding, long after the
// start. A cover that meets it solves a SAT problem, in which bounds are no guide, and local search is at its best.
func (s *interleaved) isAboutSatisfiability(now int) bool {
	const longAfter = 25
	incumbent, bound := s.State()
	return now >= longAfter && s.Costs == nil && incumbent == bound+1 && int64(bound) == s.WholeLP.Load()
}

// slowdown is how many times less work the search gets than the tree. It
// grows while the search finds nothing, since the incumbent is then probably optimal.
func (s *interleaved) slowdown(now int) int {
	const (
		least = 4
		// A stuck search may still be what holds up the proof, so it keeps a good share.
		mostUnlessWellLed = 6
		// In a component that is well led, such as a map, a cover one stop above the bound is nearly always optimal.
		mostAtOneStop = 200
		// headStart, in time slices, keeps an early stall from counting for much.
		headStart = 10
	)
	if now <= 2*(s.lastGain+1) { // it has not yet been stuck for as long as it was gaining
		return 1
	}
	most := mostUnlessWellLed
	if s.IsWellLed.Load() {
		incumbent, bound := s.State()
		gap := int(float64(incumbent-bound) / s.Relaxation.Unit)
		most = max(least, mostAtOneStop/max(1, gap*gap))
	}
	return min(max(least, least*now/(s.lastGain+headStart)), most)
}
