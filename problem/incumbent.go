package problem

import "sync"

// An Incumbent is the best solution that a solver has so far. It is the solver's word, and has not been checked.
type Incumbent struct {
	// Count is its number of stops, and Value what the first objective measures: that number, the
	// cost, or the students served.
	Count int
	Value float64
}

// Incumbent describes a result as one.
func (r Result) Incumbent() Incumbent {
	value, _ := r.Value()
	return Incumbent{Count: r.Count(), Value: value}
}

// Found tells [Options.Improved] of a cover, so that a run's record shows its quality over time.
// A solver may call it for every cover that it finds, better or not.
func (o Options) Found(in *Instance, stops []int32) {
	if o.Improved != nil {
		o.Improved(Incumbent{Count: len(stops), Value: in.CostOf(stops)})
	}
}

// passingOnImprovements has Improved hear of nothing but improvements, and also of those that a
// solver tells to Progress alone.
func (o Options) passingOnImprovements(objective Objective) Options {
	improved, progress := o.Improved, o.Progress
	if improved == nil {
		return o
	}
	var mutex sync.Mutex
	var best *Incumbent
	offer := func(found Incumbent) {
		mutex.Lock()
		defer mutex.Unlock()
		if best == nil || objective.IsBetter(found.Value, best.Value) {
			best = &found
			improved(found)
		}
	}
	o.Improved = offer
	o.Progress = func(count, lowerBound int) {
		if progress != nil {
			progress(count, lowerBound)
		}
		if objective == FewestStops {
			offer(Incumbent{Count: count, Value: float64(count)})
		}
	}
	return o
}
