package kernel

import "slices"

// cheaperStops returns other stops that reach all of a stop's students and together cost no more, or nil.
// It takes the cheapest of each student who is left, starting with the one for whom that is dearest.
func (r *Reducer) cheaperStops(stop int32, students []int32) []int32 {
	left := r.costs[stop]
	r.scratch = append(r.scratch[:0], students...)
	r.others = r.others[:0]
	for waiting := r.scratch; len(waiting) > 0; {
		dearest := int32(-1)
		for _, student := range waiting {
			other := r.cheapestBesides(student, stop)
			if other < 0 || r.costs[other] > left {
				return nil
			}
			if dearest < 0 || r.costs[other] > r.costs[dearest] {
				dearest = other
			}
		}
		r.work += len(waiting) + len(r.stops.lists[dearest])
		waiting = appendDifference(waiting[:0], waiting, r.stops.lists[dearest])
		r.others = append(r.others, dearest)
		left -= r.costs[dearest]
	}
	return r.others
}

const unknown = -1

// cheapestBesides returns a student's cheapest other stop, or -1.
func (r *Reducer) cheapestBesides(student, stop int32) int32 {
	for int(student) >= len(r.cheapest) {
		r.cheapest = append(r.cheapest, unknown)
	}
	if known := r.cheapest[student]; known == unknown || !r.stops.live(known) {
		r.cheapest[student] = r.findCheapest(student, unknown)
	}
	if r.cheapest[student] == stop {
		return r.findCheapest(student, stop)
	}
	return r.cheapest[student]
}

// findCheapest takes the fuller of two stops that cost the same.
func (r *Reducer) findCheapest(student, except int32) int32 {
	best := int32(-1)
	stops := r.students.neighbours(student, &r.stops)
	r.work += len(stops)
	for _, stop := range stops {
		switch {
		case stop == except:
		case best < 0 || r.costs[stop] < r.costs[best]:
			best = stop
		case r.costs[stop] == r.costs[best] && r.stops.nodes[stop].degree > r.stops.nodes[best].degree:
			best = stop
		}
	}
	return best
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
	r.Close(stop)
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
