package planner

import (
	"math"
	"slices"

	"stopcover/internal/base/rng"
	"stopcover/internal/model"
	"stopcover/problem"
)

// A part is students whose stops no rule ties to those of any others.
type part struct {
	students []int32
	pairs    int
	// least has a bound on each goal, without the required stops. simplest has those that hold
	// whatever the earlier goals are.
	least, simplest model.Values
	// exhausted says that HiGHS has finished, whether or not that proved the goal.
	exhausted                  [len(model.Values{})]bool
	boundedByHiGHS, infeasible bool
	// reach is the number of students in the next neighbourhood.
	reach  float64
	random rng.Source
}

// partsOf returns the smallest first. A limit on the stops ties everything together.
func partsOf(m model.Meter, whole bool) (parts []*part) {
	in := m.In
	whole = whole || in.Terms().MaxStops > 0
	seenStop := make([]bool, in.NumStops())
	seenStudent := make([]bool, in.NumStudents())
	for first := range int32(in.NumStudents()) {
		if seenStudent[first] {
			continue
		}
		if !whole || parts == nil {
			parts = append(parts, &part{reach: firstReach, random: rng.New(uint64(first))})
		}
		p := parts[len(parts)-1]
		stops := []int32(nil)
		meet := func(others []int32) {
			for _, stop := range others {
				if !seenStop[stop] && len(in.StudentsOf(stop)) > 0 {
					seenStop[stop] = true
					stops = append(stops, stop)
				}
			}
		}
		meet(in.StopsOf(first))
		for ; len(stops) > 0; stops = stops[1:] {
			meet(in.TooNear(stops[0]))
			for _, student := range in.StudentsOf(stops[0]) {
				if !seenStudent[student] {
					seenStudent[student] = true
					p.students = append(p.students, student)
					p.pairs += len(in.StopsOf(student))
					meet(in.StopsOf(student))
				}
			}
		}
	}
	for _, p := range parts {
		p.boundSimply(m)
		p.simplest = p.least
	}
	slices.SortStableFunc(parts, func(a, b *part) int { return a.pairs - b.pairs })
	return parts
}

// boundSimply gives the bounds that hold before HiGHS has any.
func (p *part) boundSimply(m model.Meter) {
	in := m.In
	for _, student := range p.students {
		p.least[model.Unserved] -= m.Worth(student)
		if stop := in.CurrentStop(student); slices.Contains(in.StopsOf(student), stop) {
			p.least[model.Moved] += m.Staying(student, stop)
		}
	}
	if in.Terms().MaxStops > 0 {
		p.least[model.Unserved] = max(p.least[model.Unserved], -float64(fullestStops(in)))
		return
	}
	// Each student pays for a share of a stop, at the lowest price that any of its stops could offer.
	for _, student := range p.students {
		cheapest := math.Inf(1)
		for _, stop := range in.StopsOf(student) {
			share := 1 / float64(len(in.StudentsOf(stop)))
			if capacity := in.Terms().Capacity; capacity != nil && capacity[stop] < len(in.StudentsOf(stop)) {
				share = float64(in.Headcount(student)) / float64(max(1, capacity[stop]))
			}
			if in.IsRequired(stop) {
				share = 0
			}
			cheapest = min(cheapest, share*m.CostOf(stop))
		}
		p.least[model.Cost] += cheapest
		if in.HasDistances() {
			p.least[model.Walk] += m.WalkOf(student, slices.Min(in.WalksOf(student)))
		}
	}
	const sumError = 1e-7 // as a share, far more than adding up the shares can err by
	p.least[model.Cost] *= 1 - sumError
	if m.Scales[model.Cost].Whole {
		p.least[model.Cost] = math.Ceil(p.least[model.Cost])
	}
}

// fullestStops returns the students that the most stops would serve if no two shared any.
func fullestStops(in *problem.Instance) (served int) {
	loads := make([]int, in.NumStops())
	for stop := range loads {
		for _, student := range in.StudentsOf(int32(stop)) {
			loads[stop] += in.Headcount(student)
		}
		if capacity := in.Terms().Capacity; capacity != nil {
			loads[stop] = min(loads[stop], capacity[stop])
		}
	}
	slices.Sort(loads)
	for _, load := range loads[max(0, len(loads)-in.Terms().MaxStops):] {
		served += load
	}
	return served
}
