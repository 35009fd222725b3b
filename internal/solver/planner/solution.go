package planner

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"stopcover/internal/base/scale"
	"stopcover/internal/model"
	"stopcover/internal/objectives"
	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

// gapOf is how far the plan may be from the best by a goal, in the user's unit.
func (r *run) gapOf(goal model.Goal, least func(*part, model.Goal) float64) (gap float64) {
	for _, p := range r.parts {
		if value := r.Values(p.students)[goal]; !r.isAt(goal, value, least(p, goal)) {
			gap += (value - least(p, goal)) * r.Scales[goal].Unit
		}
	}
	return gap
}

// solution adds up the parts' bounds. A later objective's own bound holds only among plans that are
// as good as ours by the earlier ones, in every part. Unless those are settled, it gets a simpler one.
func (r *run) solution(relaxed problem.Result) (problem.Solution, error) {
	s := problem.Solution{Assignment: r.StopOf, BoundFrom: cmp.Or(relaxed.BoundFrom, "packing")}
	s.Notes = r.notes
	plan, err := r.In.Check(problem.Solution{Assignment: r.StopOf})
	if err != nil {
		return s, err
	}
	if slices.ContainsFunc(r.parts, func(p *part) bool { return p.boundedByHiGHS }) {
		s.BoundFrom = "highs"
	}
	isSettled := true
	least := func(p *part, goal model.Goal) float64 {
		if !isSettled {
			return p.simplest[goal]
		}
		return p.least[goal]
	}
	for _, row := range objectives.Under(r.In.Terms()) {
		objective := row.Objective
		switch objective {
		case problem.LeastCost:
			s, err = r.withCostBound(s, plan, relaxed, least)
			if err != nil {
				return s, err
			}
		case problem.LeastLongestWalk:
			s.LongestWalkBound = r.In.LeastLongestWalk()
			if isSettled {
				s.LongestWalkBound = r.longestBound
			}
		default:
			row.SetBound(&s, r.boundOnSum(row, plan, relaxed, least))
		}
		plan.Solution = s
		value, bound := plan.ValueOf(objective)
		if objective == problem.FewestStops && r.mostStops > 0 {
			value = r.mostStops + float64(len(r.In.Required())-r.In.Terms().ExtraStops)
		}
		isSettled = isSettled && value == bound
	}
	if r.mostStops > 0 && plan.Count() > s.LowerBound+r.In.Terms().ExtraStops {
		s.Notes = append(s.Notes,
			"the fewest stops were not proven, so the extra ones are counted from the fewest found")
	}
	if failure := r.failure.Load(); failure != nil {
		s.Notes = append(s.Notes, "continued without HiGHS: "+(*failure).Error())
	}
	return s, nil
}

// boundOnSum takes an objective that is one of the program's goals.
func (r *run) boundOnSum(
	row objectives.Row,
	plan, relaxed problem.Result,
	least func(*part, model.Goal) float64,
) float64 {
	value, _ := plan.ValueOf(row.Objective)
	gap := r.gapOf(model.GoalOf(row.Objective), least)
	if row.Measure == objectives.Count {
		gap = math.Trunc(gap)
	}
	if row.IsMaximised() {
		return value + gap
	}
	_, withoutRules := relaxed.ValueOf(row.Objective)
	return max(withoutRules, value-gap)
}

func (r *run) withCostBound(
	s problem.Solution,
	plan, relaxed problem.Result,
	least func(*part, model.Goal) float64,
) (problem.Solution, error) {
	s, err := kernel.WithCostBound(r.In, s, r.leastCost(least))
	s.CostBound = max(s.CostBound, relaxed.CostBound)
	if r.gapOf(model.Cost, least) == 0 && s.CostBound < plan.Cost {
		s.Notes = append(s.Notes,
			"the costs have too many digits for HiGHS to hold exactly, so its tolerance is taken off the bound")
	}
	return s, err
}

// leastCost adds up the parts' bounds and the required stops, in the user's unit.
func (r *run) leastCost(least func(*part, model.Goal) float64) *big.Rat {
	costs := r.In.Terms().Costs
	sum := 0.0
	for _, p := range r.parts {
		sum += min(least(p, model.Cost), r.Values(p.students)[model.Cost])
	}
	bound := r.Scales[model.Cost].AtLeast(costs, sum)
	return bound.Add(bound, scale.Total(costs, r.In.Required()))
}
