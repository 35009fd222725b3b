package problem

import (
	"errors"
	"fmt"
)

// ErrInvalid is wrapped by every error that says a solution is wrong.
var ErrInvalid = errors.New("invalid solution")

// Unserved stands for the stop of a student whom [Terms.MaxStops] leaves out.
const Unserved = -1

// A Solution is what a solver claims. [Instance.Check] decides if it holds.
type Solution struct {
	// Assignment has each student's stop: the paper's matrix X, by column.
	Assignment []int32
	// LowerBound is a proven bound on the number of stops, or 0 if the solver has none.
	LowerBound int
	// These are proven bounds under [Terms], or 0: the least cost, the most students
	// served, and the least total walk among the best plans.
	CostBound   float64
	ServedBound int
	WalkBound   float64
	// These are likewise for the students moved, and for the longest walk.
	MovedBound       int
	LongestWalkBound float64
	// Groups may have the bounds of each of the instance's groups. The others are then their sums,
	// or for the longest walk their greatest.
	Groups []Solution
	// BoundFrom names the strongest method behind LowerBound, if the solver tells:
	// "reductions", "packing", "lagrangian", "branching", "learning" or "highs".
	BoundFrom string
	// Listed is how many stops the solver named, if it gave stops and not an
	// assignment. Those that get no student are not in the count.
	Listed int
	// ListedCost is theirs, if the instance has costs.
	ListedCost float64
	// Notes are remarks for the user, such as a fallback that was taken.
	Notes []string
}

// A Result is a checked solution.
type Result struct {
	Solution
	// Stops are the stops with a student, and the required ones, ascending. One
	// that several groups use is there once for each.
	Stops []int32
	// Cost is 0 without costs. Served, Moved and TotalWalk go by headcount.
	Cost, TotalWalk, LongestWalk float64
	Served, Moved                int
	Objective                    Objective
	// ByGroup is parallel to [Instance.Groups].
	ByGroup []Result
	// Seconds is the solver's wall time, if the result came from [Solve].
	Seconds float64
}

// Count returns L(X), the number of open stops.
func (r Result) Count() int { return len(r.Stops) }

// Value returns what the plan's first objective measures, and the bound on that.
func (r Result) Value() (value, bound float64) { return r.ValueOf(r.Objective) }

// Optimal reports whether the plan's objective meets a proven bound.
func (r Result) Optimal() bool {
	value, bound := r.Value()
	return value == bound
}

// Status returns "optimal" or "feasible".
func (r Result) Status() string {
	if r.Optimal() {
		return "optimal"
	}
	return "feasible"
}

// AssignNearest sends each student to the nearest of the given and the
// required stops, the first on a tie. It fails if a student is left without,
// unless the terms allow that. It pays no heed to capacity.
func (in *Instance) AssignNearest(stops []int32) ([]int32, error) {
	open, err := in.markOpen(stops)
	if err != nil {
		return nil, err
	}
	assignment := make([]int32, in.NumStudents())
	for student := range assignment {
		best := int32(-1)
		for pair := in.studentStart[student]; pair < in.studentStart[student+1]; pair++ {
			if open[in.studentStops[pair]] &&
				(best < 0 || in.distances != nil && in.distances[pair] < in.distances[best]) {
				best = pair
			}
		}
		if best < 0 && in.terms.MaxStops > 0 {
			assignment[student] = Unserved
			continue
		}
		if best < 0 {
			return nil, fmt.Errorf("%w: student %q has no open stop within reach",
				ErrInvalid, in.StudentID(int32(student)))
		}
		assignment[student] = in.studentStops[best]
	}
	return assignment, nil
}

func (in *Instance) markOpen(stops []int32) ([]bool, error) {
	open := make([]bool, in.NumStops())
	for _, stop := range in.required {
		open[stop] = true
	}
	for _, stop := range stops {
		if stop == Unserved && in.terms.MaxStops > 0 {
			continue
		}
		if stop < 0 || int(stop) >= len(open) {
			return nil, fmt.Errorf("%w: there is no stop at position %d", ErrInvalid, int(stop)+1)
		}
		open[stop] = true
	}
	return open, nil
}
