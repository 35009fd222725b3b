package greedy

import (
	"stopcover/internal/base/index"
	"stopcover/internal/base/scale"
	"stopcover/problem"
)

// costsOf takes the unit out of the costs, so that no tie depends on it.
func costsOf(in *problem.Instance) func(stop int32) float64 {
	costs := in.Terms().Costs
	if costs == nil {
		return func(int32) float64 { return 1 }
	}
	unit := scale.Of(costs)
	return func(stop int32) float64 { return unit.In(costs[stop]) }
}

// takeBestFirst is Chvátal's rule: the least cost for each waiting student.
func takeBestFirst(s chooser, in *problem.Instance, opts problem.Options) {
	if in.Terms().Costs == nil {
		takeFullestFirst(s, index.UpTo(in.NumStops()), opts)
		return
	}
	cost := costsOf(in)
	takeLeastFirst(in.NumStops(), opts, func(stop int32) (float64, bool) {
		return cost(stop) / float64(s.waitingAt(stop)), s.waitingAt(stop) > 0
	}, s.take)
}

func (s *state) takeUpToTheLimit(opts problem.Options) {
	left := s.in.Terms().MaxStops - len(s.in.Required())
	takeLeastFirst(s.in.NumStops(), opts, func(stop int32) (float64, bool) {
		headcount := 0
		for _, student := range s.in.StudentsOf(stop) {
			if s.assignment[student] < 0 {
				headcount += s.in.Headcount(student)
			}
		}
		return -float64(headcount), left > 0 && headcount > 0
	}, func(stop int32) {
		s.take(stop)
		left--
	})
}
