package study

import (
	"math"
	"sort"

	"stopcover/bench"
	"stopcover/problem"
)

// A Step is the score that a run held from some moment on.
type Step struct{ Seconds, Score float64 }

// Steps returns a run's improvements, which end with its result. A failed run has none.
func Steps(r *bench.Record) (steps []Step) {
	if r.Failed() {
		return nil
	}
	final := ScoreOf(r)
	for _, moment := range r.Trace {
		// An older trace has counts alone, whatever the objective.
		if r.Objective != problem.FewestStops && moment.Value == 0 {
			continue
		}
		score := max(final, scoreFrom(r.Objective, moment.Count, moment.Value))
		if len(steps) == 0 || score < steps[len(steps)-1].Score {
			steps = append(steps, Step{min(moment.Seconds, r.Seconds), score})
		}
	}
	if len(steps) == 0 || steps[len(steps)-1].Score > final {
		steps = append(steps, Step{r.Seconds, final})
	}
	return steps
}

// SecondsToBest is the mean time at which the finished runs found their own last improvements.
func (runs Runs) SecondsToBest() float64 {
	return runs.Finished().mean(func(r *bench.Record) float64 {
		steps := Steps(r)
		return steps[len(steps)-1].Seconds
	})
}

// PrimalGap is from 0 to 1 (Berthold, 2013). It is to the best known value, or to a cover that has beaten that.
func (in *Instance) PrimalGap(score float64) float64 {
	best := min(in.BestKnown, in.BestCover)
	if !in.Exceeds(score, best) {
		return 0
	}
	return (score - best) / max(math.Abs(score), math.Abs(best))
}

// PrimalIntegral is the mean integral of the primal gap up to the time limit, in seconds.
// The gap is 1 until a run has a cover, and throughout a run that failed.
func (in *Instance) PrimalIntegral(runs Runs) float64 {
	return runs.mean(func(r *bench.Record) float64 {
		limit := r.Settings.TimeLimit
		if limit == 0 { // a record from another tool
			limit = r.Seconds
		}
		var integral, since float64
		gap := 1.0
		for _, step := range Steps(r) {
			until := min(max(step.Seconds, since), limit)
			integral += gap * (until - since)
			since = until
			gap = in.PrimalGap(step.Score)
		}
		return integral + gap*(limit-since)
	})
}

// ScoreAt is the score after some seconds, or +Inf if there was no cover yet.
func ScoreAt(steps []Step, seconds float64) float64 {
	later := sort.Search(len(steps), func(i int) bool { return steps[i].Seconds > seconds })
	if later == 0 {
		return math.Inf(1)
	}
	return steps[later-1].Score
}
