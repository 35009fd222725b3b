package kernel

import (
	"context"
	"slices"
)

// reducePair tries the students with two stops until a reduction applies to one,
// and reports whether it did.
func (r *Reducer) reducePair(ctx context.Context, allowed Reductions) bool {
	for len(r.twoStops) > 0 && r.affordable(allowed)&(Folds|PairDominance) != 0 {
		if len(r.twoStops)%lookEvery == 0 && ctx.Err() != nil {
			return false
		}
		student := r.twoStops[len(r.twoStops)-1]
		r.twoStops = r.twoStops[:len(r.twoStops)-1]
		if r.students.nodes[student].degree != 2 {
			continue
		}
		pair := r.students.neighbours(student, &r.stops)
		a, b := pair[0], pair[1]
		allOfA := r.stops.neighbours(a, &r.students)
		allOfB := r.stops.neighbours(b, &r.students)
		r.work += len(allOfA) + len(allOfB)
		r.scratch = appendDifference(r.scratch[:0], allOfA, allOfB)
		split := len(r.scratch)
		r.scratch = appendDifference(r.scratch, allOfB, allOfA)
		switch ofA, ofB := r.scratch[:split], r.scratch[split:]; {
		case allowed&PairDominance != 0 && r.costs.Cost(b) <= r.costs.Cost(a) && r.canReplace(b, ofB, ofA):
			r.log(Step{Kind: PairDominance, Stop: b, Student: student})
			r.Open(b)
		case allowed&PairDominance != 0 && r.costs.Cost(a) <= r.costs.Cost(b) && r.canReplace(a, ofA, ofB):
			r.log(Step{Kind: PairDominance, Stop: a, Student: student})
			r.Open(a)
		case allowed&Folds == 0 || !r.tryFold(student, a, b, ofA, ofB):
			continue
		}
		return true
	}
	return false
}

// canReplace reports whether a cover without stop, which must then have its
// partner, could trade the partner for it. That is so if each of the partner's
// own students is served by whatever serves one of the stop's own.
func (r *Reducer) canReplace(stop int32, own, partners []int32) bool {
	stopBit := signatureOf([]int32{stop})
	for _, u := range partners {
		implied := func(v int32) bool {
			stops := r.students.neighbours(v, &r.stops)
			if !r.students.mayHave(u, len(stops), r.students.nodes[v].signature&^stopBit) {
				return false
			}
			at := slices.Index(stops, stop)
			return r.isSubset(stops[:at], r.students.lists[u]) && r.isSubset(stops[at+1:], r.students.lists[u])
		}
		r.work += len(own)
		if !slices.ContainsFunc(own, implied) {
			return false
		}
	}
	return true
}

// appendDifference appends what the ascending list a has and b lacks.
func appendDifference(to, a, b []int32) []int32 {
	k := 0
	for _, x := range a {
		for k < len(b) && b[k] < x {
			k++
		}
		if k == len(b) || b[k] != x {
			to = append(to, x)
		}
	}
	return to
}
