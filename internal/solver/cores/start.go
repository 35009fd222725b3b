package cores

import (
	"cmp"
	"slices"

	"stopcover/internal/base/rng"
	"stopcover/internal/solver/bound"
	"stopcover/internal/solver/sat"
)

// multiplierWorth weighs a student's multiplier against the other students whom that one would keep out of a packing.
const multiplierWorth = 20

// workPerStop is what a stop of a first core takes, in nanoseconds.
const workPerStop = 1000

// start lets the LP choose the first cores, and the order of the assumptions. All later cores are
// built on these, and a good choice can make the last ones a hundred times easier.
func (s *Search) start(random *rng.Source) {
	relaxation := bound.New(s.m)
	relaxation.Converge(s.m.NumStops()+1, s.solver.Proceed)
	isPacked := make([]bool, s.m.NumStops())
	for _, student := range s.bestStudentsFirst(relaxation.Multipliers(), random) {
		stops := s.m.StopsOf(student)
		if slices.ContainsFunc(stops, func(stop int32) bool { return isPacked[stop] }) {
			continue
		}
		var core []sat.Literal
		for _, stop := range stops {
			isPacked[stop] = true
			core = append(core, isOpen(stop).Not())
		}
		s.count(core)
		if !s.solver.Proceed(workPerStop * len(stops)) {
			return
		}
	}
	for _, stop := range likeliestStopsFirst(relaxation, random) {
		if !isPacked[stop] {
			s.assumptions = append(s.assumptions, isOpen(stop).Not())
		}
	}
}

func (s *Search) bestStudentsFirst(multipliers []float32, random *rng.Source) []int32 {
	drawback := make([]float32, len(multipliers))
	for student, multiplier := range multipliers {
		drawback[student] = noise(random) - multiplierWorth*multiplier
		for _, stop := range s.m.StopsOf(int32(student)) {
			drawback[student] += float32(len(s.m.StudentsOf(stop)))
		}
	}
	return leastFirst(drawback, random)
}

func likeliestStopsFirst(relaxation *bound.Relaxation, random *rng.Source) []int32 {
	const primalWorth = 0.3
	drawback := relaxation.ReducedCosts()
	for stop := range drawback {
		drawback[stop] -= primalWorth * relaxation.Primal[stop]
	}
	return leastFirst(drawback, random)
}

// noise is from 0 to 1. It makes the searches of different seeds differ.
func noise(random *rng.Source) float32 {
	const steps = 1000
	return float32(random.Intn(steps)) / steps
}

func leastFirst(keys []float32, random *rng.Source) []int32 {
	order := random.Perm(len(keys))
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
	return order
}
