package kernel

import (
	"context"
	"math"
	"slices"
)

// Reductions is a set of reductions. Each keeps the optimum.
type Reductions uint16

// The reductions.
const (
	// Forced opens a stop that is some student's only option.
	Forced Reductions = 1 << iota
	// DominatedStudents drops a student who is served whenever another is.
	DominatedStudents
	// DominatedStops drops a stop whose students all reach one other stop, which costs no more.
	DominatedStops
	// Folds resolves a student with two stops, exactly one of which will open.
	Folds
	// PairDominance opens one of a student's two stops, if it can always replace the other.
	PairDominance
	// Replaced drops a stop whose students all reach some others, which together cost no more. It needs costs.
	Replaced

	// Dominance are the reductions that also keep the optimum of the LP relaxation.
	Dominance = Forced | DominatedStudents | DominatedStops | Replaced
	All       = Dominance | Folds | PairDominance
)

// A Reducer applies reductions to a fixed point. One can be used for many problems
// in turn, which saves allocations in branch and bound.
type Reducer struct {
	// Logging fills in [Reduction.Steps].
	Logging bool
	steps   []Step

	stops, students side
	costs           Costs
	leastCost       int
	// cheapest has a stop for each student, or unknown.
	cheapest []int32
	// weights are dual values of the students, carried along as a warm start.
	weights    []float32
	twoStops   []int32
	forced     []int32
	folds      []fold
	infeasible bool

	// work counts the list entries that the reductions have looked at, up to budget.
	work, budget int

	batch, scratch, others []int32
}

// Reduce applies reductions to m, in about linear time. If ctx ends first, it
// returns what it has done by then.
func Reduce(ctx context.Context, m *Matrix, allowed Reductions) *Reduction {
	return new(Reducer).Reduce(ctx, m, allowed)
}

// Reduce is the function [Reduce].
func (r *Reducer) Reduce(ctx context.Context, m *Matrix, allowed Reductions) *Reduction {
	r.Start(m)
	reduction := r.Run(ctx, allowed)
	for i := 0; i < len(reduction.Parts) && ctx.Err() == nil; i++ {
		if part := &reduction.Parts[i]; part.NumStops() > clustersToRenumber*clusterStops {
			part.renumber()
		}
	}
	return reduction
}

// Start is [Reducer.Load] for a problem that has not been reduced.
func (r *Reducer) Start(m *Matrix) {
	r.Load(m, nil)
	// Small students dominate the most, and small stops are the most dominated.
	for _, student := range bySize(m.StudentStart) {
		r.students.enqueue(student)
	}
	for _, stop := range bySize(m.stopStart) {
		r.stops.enqueue(stop)
	}
	r.openFreeStops()
}

// The reductions can take quadratic time, so they have a budget. Maps need a small part of it.
const (
	budgetPerPair = 300
	leastBudget   = 1_000_000
)

const (
	// lookEvery keeps the cost of asking the context out of the inner loops.
	lookEvery = 64
	// A part with fewer clusters has its stops near each other in any order.
	clustersToRenumber = 8
)

// affordable drops the costlier reductions as the budget runs out.
func (r *Reducer) affordable(allowed Reductions) Reductions {
	switch {
	case r.work > r.budget:
		return allowed & Forced
	case r.work > r.budget/2:
		return allowed & Dominance
	}
	return allowed
}

// Load starts on a problem that is already reduced: [Reducer.Run] will examine
// only what [Reducer.Open] and [Reducer.Close] disturb. weights may be nil.
func (r *Reducer) Load(m *Matrix, weights []float32) {
	r.stops.load(m.stopStart, m.stopStudents)
	r.students.load(m.StudentStart, m.StudentStops)
	r.weights = append(r.weights[:0], weights...)
	r.steps, r.work, r.budget = nil, 0, leastBudget+budgetPerPair*m.NumPairs()
	r.costs = m.Costs
	if r.costs != nil {
		r.leastCost = slices.Min(r.costs)
		r.cheapest = slices.Repeat([]int32{unknown}, m.NumStudents())
	}
	r.twoStops = r.twoStops[:0]
	r.forced = nil
	r.folds = nil
	r.infeasible = false
}

// Open puts a stop in the cover.
func (r *Reducer) Open(stop int32) {
	r.forced = append(r.forced, stop)
	for _, student := range r.stops.lists[stop] {
		if r.students.live(student) {
			r.students.remove(student, &r.stops)
		}
	}
	r.Close(stop)
}

// Close rules a stop out.
func (r *Reducer) Close(stop int32) {
	if r.costs != nil {
		r.forgetCheapest(stop)
	}
	r.stops.remove(stop, &r.students)
}

// Run reduces until no reduction applies or ctx ends, and splits what is left.
func (r *Reducer) Run(ctx context.Context, allowed Reductions) *Reduction {
	r.Settle(ctx, allowed)
	return r.split()
}

// Settle is [Reducer.Run] without the split, so that more stops can be decided.
func (r *Reducer) Settle(ctx context.Context, allowed Reductions) {
	for ctx.Err() == nil && !r.infeasible {
		switch {
		// With costs most stops go at a glance, and the students are then quicker to compare.
		case len(r.students.queue) > 0 && (r.costs == nil || len(r.stops.queue) == 0):
			r.drain(ctx, &r.students, allowed, (*Reducer).examineStudent)
		case len(r.stops.queue) > 0:
			r.drain(ctx, &r.stops, allowed, (*Reducer).examineStop)
		case !r.reducePair(ctx, allowed):
			return
		}
	}
}

// LiftBudget lets the reductions take as long as they need.
func (r *Reducer) LiftBudget() { r.budget = math.MaxInt }

// Waiting returns how many of the students who are left a stop reaches, or 0 if it is decided.
func (r *Reducer) Waiting(stop int32) int32 { return max(0, r.stops.nodes[stop].degree) }

// Opened returns the open stops, in the order of their opening.
func (r *Reducer) Opened() []int32 { return r.forced }

// Steps returns what the reductions have done so far, if the reducer is logging.
func (r *Reducer) Steps() []Step { return r.steps }

func (r *Reducer) drain(ctx context.Context, s *side, allowed Reductions, examine func(*Reducer, int32, Reductions)) {
	r.batch, s.queue = s.queue, r.batch[:0]
	for k, i := range r.batch {
		if r.infeasible || k%lookEvery == lookEvery-1 && ctx.Err() != nil {
			return
		}
		s.nodes[i].queued = false
		if s.live(i) {
			examine(r, i, r.affordable(allowed))
		}
	}
}

func (r *Reducer) examineStudent(student int32, allowed Reductions) {
	if allowed&^Forced == 0 && r.students.nodes[student].degree > 1 {
		return
	}
	stops := r.students.neighbours(student, &r.stops)
	switch {
	case len(stops) == 0:
		r.log(Step{Kind: Stranded, Student: student})
		r.infeasible = true
		return
	case len(stops) == 1 && allowed&Forced != 0:
		r.log(Step{Kind: Forced, Stop: stops[0], Student: student})
		r.Open(stops[0])
		return
	case len(stops) == 2 && allowed&(Folds|PairDominance) != 0:
		r.twoStops = append(r.twoStops, student)
	}
	if allowed&DominatedStudents == 0 {
		return
	}
	signature := r.students.nodes[student].signature
	others := r.stops.neighbours(r.stops.rarest(stops), &r.students)
	r.work += len(stops) + len(others)
	for _, other := range others {
		if r.students.mayHave(other, len(stops), signature) && other != student &&
			r.isSubset(stops, r.students.lists[other]) {
			r.log(Step{Kind: DominatedStudents, Student: other, Witness: student})
			r.students.remove(other, &r.stops)
			if len(r.weights) > 0 {
				r.weights[student] += r.weights[other]
			}
		}
	}
}

func (r *Reducer) examineStop(stop int32, allowed Reductions) {
	if allowed&^Forced == 0 {
		return
	}
	students := r.stops.neighbours(stop, &r.students)
	r.work += len(students)
	if len(students) == 0 {
		r.log(Step{Kind: Unused, Stop: stop})
		r.Close(stop)
		return
	}
	if allowed&Replaced != 0 && r.costs != nil && r.tryReplace(stop, students) {
		return
	}
	if allowed&DominatedStops != 0 {
		if other := r.otherStop(students, r.stops.nodes[stop].signature, stop); other >= 0 {
			r.log(Step{Kind: DominatedStops, Stop: stop, Witness: other})
			r.Close(stop)
			return
		}
	}
	if allowed&(Folds|PairDominance) != 0 {
		for _, student := range students {
			if r.students.nodes[student].degree == 2 {
				r.twoStops = append(r.twoStops, student)
			}
		}
	}
}

// otherStop returns a stop besides except that reaches all the students and costs no more, or -1.
func (r *Reducer) otherStop(students []int32, signature uint64, except int32) int32 {
	others := r.students.neighbours(r.students.rarest(students), &r.stops)
	r.work += len(others)
	for _, other := range others {
		if r.stops.mayHave(other, len(students), signature) && other != except &&
			r.costs.Cost(other) <= r.costs.Cost(except) && r.isSubset(students, r.stops.lists[other]) {
			return other
		}
	}
	return -1
}

// isSubset compares two ascending lists.
func (r *Reducer) isSubset(small, large []int32) bool {
	k := 0
	for _, want := range small {
		for k < len(large) && large[k] < want {
			k++
		}
		if k == len(large) || large[k] != want {
			r.work += k
			return false
		}
		k++
	}
	r.work += k
	return true
}
