package search

import (
	"context"

	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/bound"
	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/localsearch"
)

// A task is the search of one component.
type task struct {
	*anytime.Component
	seed       uint64
	search     *localsearch.Search
	relaxation *bound.Relaxation
	// steps counts those so far. gainedAt and restartedAt are their number at the last gain, and the last new start.
	steps, gainedAt, restartedAt int64
}

const (
	// stepsPerStop sets the length of a turn by the size of the cover.
	stepsPerStop = 10
	// firstBoundWork is a fraction of a second.
	firstBoundWork = 100_000_000
	// briefWork is the most that the first turn of a search takes, since its start may be a bad one.
	briefWork = 20_000_000
)

// takeTurn takes at most so many steps, and returns their number.
func (t *task) takeTurn(ctx context.Context, round int, most int64) (taken int64) {
	switch {
	case round == 0 && t.Costs != nil:
		t.raiseBound(ctx, firstBoundWork)
		t.search = t.GuidedSearch(t.relaxation, t.seed)
	case round == 0:
		t.search = localsearch.New(t.Matrix, t.Cover(), t.seed)
	case t.relaxation == nil: // only now, so that a short run is all search
		t.raiseBound(ctx, firstBoundWork)
	}
	steps := min(most, int64(stepsPerStop*len(t.Cover())))
	brief := min(steps, 1+briefWork/t.search.StepCost())
	switch {
	case round == 0:
		return t.run(ctx, t.search, brief)
	case t.isTimeToRestart():
		return t.restart(ctx, brief)
	}
	return t.run(ctx, t.search, steps)
}

func (t *task) run(ctx context.Context, search *localsearch.Search, steps int64) (taken int64) {
	better, taken := t.RunSearch(ctx, search, steps)
	t.steps += taken
	if better != nil {
		t.Offer(better)
		t.gainedAt = t.steps
	}
	return taken
}

// isTimeToRestart is true far above the bound: once at the start, and then if the search has been stuck for as
// long as it was gaining. New starts grow rarer, since the bound may simply be weak.
func (t *task) isTimeToRestart() bool {
	const farAbove, rarer = 1.1, 8
	cost, least := t.State()
	isStuck := t.steps >= 2*t.gainedAt && t.steps >= rarer*t.restartedAt
	return float64(cost) > farAbove*float64(least) && (t.restartedAt == 0 || isStuck)
}

// restart gives one turn to a search from the LP's solution. That replaces the old search only if it does
// better, so the weights that the old one has learnt are not lost for nothing.
func (t *task) restart(ctx context.Context, steps int64) (taken int64) {
	const shareForBound = 20
	t.restartedAt = t.steps
	t.raiseBound(ctx, int(t.steps*t.search.StepCost()/shareForBound))
	rival := t.GuidedSearch(t.relaxation, t.seed+uint64(t.steps))
	taken = t.run(ctx, rival, steps)
	if rival.BestCost() < t.search.BestCost() {
		t.search = rival
	}
	return taken
}

// raiseBound goes on from the last call.
func (t *task) raiseBound(ctx context.Context, work int) {
	defer effort.Time(ctx, effort.Bounding)()
	if t.relaxation == nil {
		t.relaxation = bound.New(t.Matrix)
	}
	enough, _ := t.State()
	least := t.relaxation.Converge(enough, func(more int) bool {
		work -= more
		return work >= 0 && ctx.Err() == nil
	})
	t.Raise(anytime.Bound{Cost: least, Method: anytime.Lagrangian})
}
