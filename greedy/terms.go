package greedy

import (
	"slices"

	"stopcover/internal/base/scale"
	"stopcover/internal/rules"
	"stopcover/problem"
)

func keeps(s problem.Solver, rule problem.Rule) bool {
	return slices.Contains(rules.Of(rule).Heuristics, s.Name())
}

// Keeps implements [problem.RuleKeeper], as [Classic] does. Under a limit on the stops none is forced.
func (s Paper) Keeps(rule problem.Rule) bool { return keeps(s, rule) }

// Keeps implements [problem.RuleKeeper]. With costs it takes the least cost for
// each waiting student. Under a limit on the stops it takes the most students
// until the limit is reached, whatever they cost.
func (s Classic) Keeps(rule problem.Rule) bool { return keeps(s, rule) }

// Keeps implements [problem.RuleKeeper], as [Paper] does.
func (s Pruned) Keeps(rule problem.Rule) bool { return keeps(s, rule) }

func (s *state) takeCheapest(opts problem.Options) {
	costs := s.in.Terms().Costs
	unit := scale.Of(costs)
	takeLeastFirst(s.in.NumStops(), opts, func(stop int32) (float64, bool) {
		return unit.In(costs[stop]) / float64(s.waiting[stop]), s.waiting[stop] > 0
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
