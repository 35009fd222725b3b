package kernel

import (
	"math"
	"slices"
)

// cheaperStops returns cheaper stops that reach all of a stop's students and together cost no more, or nil.
// It takes the cheapest of each student who is left, starting with the one for whom that is dearest.
func (r *Reducer) cheaperStops(stop int32, students []int32) []int32 {
	left := r.costs[stop]
	if left < 2*r.leastCost {
		return nil // one other stop is a case of plain dominance
	}
	dearest := unknown
	for _, student := range students {
		other := r.cheapestOf(student)
		if r.costs[other] >= left {
			return nil
		}
		dearest = r.dearer(dearest, other)
	}
	r.scratch = append(r.scratch[:0], students...)
	r.others = r.others[:0]
	for waiting := r.scratch; dearest != unknown; {
		left -= r.costs[dearest]
		if left < 0 {
			return nil
		}
		r.others = append(r.others, dearest)
		r.work += len(waiting) + len(r.stops.lists[dearest])
		waiting = appendDifference(waiting[:0], waiting, r.stops.lists[dearest])
		dearest = unknown
		for _, student := range waiting {
			dearest = r.dearer(dearest, r.cheapest[student])
		}
	}
	return r.others
}

const unknown int32 = -1

func (r *Reducer) dearer(a, b int32) int32 {
	if a == unknown || r.costs[b] > r.costs[a] {
		return b
	}
	return a
}

// cheapestOf takes a student who has a stop.
func (r *Reducer) cheapestOf(student int32) int32 {
	if known := r.cheapest[student]; known != unknown {
		return known
	}
	return r.findCheapest(student)
}

func (r *Reducer) findCheapest(student int32) int32 {
	stops := r.students.neighbours(student, &r.stops)
	r.work += len(stops)
	cheapest, least := unknown, math.MaxInt
	for _, stop := range stops {
		if cost := r.costs[stop]; cost < least {
			cheapest, least = stop, cost
		}
	}
	r.cheapest[student] = cheapest
	return cheapest
}

// forgetCheapest takes a stop that is closing.
func (r *Reducer) forgetCheapest(stop int32) {
	for _, student := range r.stops.lists[stop] {
		if r.cheapest[student] == stop {
			r.cheapest[student] = unknown
		}
	}
}

// tryReplace closes a stop that others replace together.
func (r *Reducer) tryReplace(stop int32, students []int32) bool {
	others := r.cheaperStops(stop, students)
	if others == nil {
		return false
	}
	if r.Logging {
		r.log(Step{Kind: Replaced, Stop: stop, Lists: &[2][]int32{slices.Clone(others)}})
	}
	r.stops.remove(stop, &r.students) // it is nobody's cheapest
	return true
}

// openFreeStops opens those that cost nothing, so that all the others cost at least 1.
func (r *Reducer) openFreeStops() {
	for stop, cost := range r.costs {
		if cost == 0 && r.stops.nodes[stop].degree > 0 {
			r.log(Step{Kind: Free, Stop: int32(stop)})
			r.Open(int32(stop))
		}
	}
}
