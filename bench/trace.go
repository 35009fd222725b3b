package bench

import (
	"stopcover/problem"
)

// A trace has each improvement of a run, as the solver told of it.
type trace []improvement

type improvement struct {
	seconds float64
	problem.Incumbent
}

const (
	// After so many improvements, a trace keeps only the last of those that are closer in time than this factor.
	wholeTrace, leastSpacing = 200, 1.01
	// A solver that works with costs rounded down tells of values that are too low by less than this share.
	roundedCosts = 1e-12
)

func (t *trace) add(seconds float64, found problem.Incumbent) {
	if n := len(*t); n >= wholeTrace && seconds < leastSpacing*(*t)[n-2].seconds {
		*t = (*t)[:n-1]
	}
	*t = append(*t, improvement{seconds, found})
}

// moments end with the checked result, at the time when it was found. What the solver told of and
// did not deliver is left out. A short run is repeated, so the times are stretched to fit seconds,
// which is the median.
func (t trace) moments(result problem.Result, seconds float64) (moments []Moment) {
	final := result.Incumbent()
	momentAt := func(elapsed float64, found problem.Incumbent) Moment {
		moment := Moment{Seconds: seconds, Count: found.Count}
		if elapsed < result.Seconds {
			moment.Seconds = min(seconds, elapsed*seconds/result.Seconds)
		}
		if result.Objective != problem.FewestStops {
			moment.Value = found.Value
		}
		return moment
	}
	for _, step := range t {
		if isFinal(step.Value, result) {
			return append(moments, momentAt(step.seconds, final))
		}
		if result.Objective.IsBetter(final.Value, step.Value) {
			moments = append(moments, momentAt(step.seconds, step.Incumbent))
		}
	}
	return append(moments, momentAt(result.Seconds, final))
}

// isFinal reports whether a value is the result's, perhaps with the stops that a program listed and no student uses.
func isFinal(value float64, result problem.Result) bool {
	final, _ := result.Value()
	listed := float64(result.Listed)
	if result.Objective == problem.LeastCost {
		listed = result.ListedCost
	}
	return value <= final && value >= final*(1-roundedCosts) || result.Listed > 0 && value == listed
}
