package problem

import "fmt"

// An Objective is something that a plan is judged by.
type Objective string

// The objectives. The last three are never the first.
const (
	FewestStops      Objective = ""
	LeastCost        Objective = "cost"
	MostServed       Objective = "served"
	FewestMoved      Objective = "moved"
	LeastLongestWalk Objective = "longest_walk"
	LeastTotalWalk   Objective = "total_walk"
)

// An objectiveCheck is the checker's part of an objective.
type objectiveCheck struct {
	objective Objective
	isSet     func(Terms) bool
	// isMaximised is true if more is better, so that the bound is an upper one.
	isMaximised bool
	// read returns a result's value, and its bound.
	read func(*Result) (value, bound float64)
	// join sets a result's value and bound from those of its groups.
	join func(in *Instance, whole *Result)
	// settle refuses a bound that the result disproves.
	settle func(*Instance, *Result) error
}

// objectiveChecks are in the order in which the objectives count.
var objectiveChecks = []objectiveCheck{
	{
		objective:   MostServed,
		isSet:       func(t Terms) bool { return t.MaxStops > 0 },
		isMaximised: true,
		read:        func(r *Result) (float64, float64) { return float64(r.Served), float64(r.ServedBound) },
		join: func(_ *Instance, whole *Result) {
			whole.Served = sumOver(whole, func(r *Result) int { return r.Served })
			joinBound(whole, &whole.ServedBound, sumOver(whole, func(r *Result) int { return r.ServedBound }))
		},
		settle: settleServedBound,
	},
	{
		objective: LeastCost,
		isSet:     func(t Terms) bool { return t.Costs != nil },
		read:      func(r *Result) (float64, float64) { return r.Cost, r.CostBound },
		join:      (*Instance).joinCosts,
		settle:    (*Instance).settleCostBound,
	},
	{
		objective: FewestStops,
		isSet:     func(t Terms) bool { return t.MaxStops <= 0 && t.Costs == nil },
		read:      func(r *Result) (float64, float64) { return float64(r.Count()), float64(r.LowerBound) },
		join: func(_ *Instance, whole *Result) {
			joinBound(whole, &whole.LowerBound, sumOver(whole, func(r *Result) int { return r.LowerBound }))
		},
		settle: func(_ *Instance, r *Result) error {
			return settleCount(r.Count(), r.LowerBound, "it has %d stops but claims a lower bound of %d")
		},
	},
	{
		objective: FewestMoved,
		isSet:     func(t Terms) bool { return t.Current != nil },
		read:      func(r *Result) (float64, float64) { return float64(r.Moved), float64(r.MovedBound) },
		join: func(_ *Instance, whole *Result) {
			whole.Moved = sumOver(whole, func(r *Result) int { return r.Moved })
			joinBound(whole, &whole.MovedBound, sumOver(whole, func(r *Result) int { return r.MovedBound }))
		},
		settle: func(_ *Instance, r *Result) error {
			return settleCount(r.Moved, r.MovedBound, "it moves %d students but claims a bound of %d")
		},
	},
	{
		objective: LeastLongestWalk,
		isSet:     func(t Terms) bool { return t.ShortestWorstWalk },
		read:      func(r *Result) (float64, float64) { return r.LongestWalk, r.LongestWalkBound },
		join: func(_ *Instance, whole *Result) {
			whole.LongestWalk = maxOver(whole, func(r *Result) float64 { return r.LongestWalk })
			joinBound(whole, &whole.LongestWalkBound, maxOver(whole, func(r *Result) float64 {
				return r.LongestWalkBound
			}))
		},
		settle: func(_ *Instance, r *Result) error {
			return settleWalk(r.LongestWalk, &r.LongestWalkBound, "its longest walk is %v but it claims a bound of %v")
		},
	},
	{
		objective: LeastTotalWalk,
		isSet:     func(t Terms) bool { return t.ShortestWalk },
		read:      func(r *Result) (float64, float64) { return r.TotalWalk, r.WalkBound },
		join: func(_ *Instance, whole *Result) {
			whole.TotalWalk = sumOver(whole, func(r *Result) float64 { return r.TotalWalk })
			joinBound(whole, &whole.WalkBound, sumOver(whole, func(r *Result) float64 { return r.WalkBound }))
		},
		settle: func(_ *Instance, r *Result) error {
			return settleWalk(r.TotalWalk, &r.WalkBound, "its total walk is %v but it claims a bound of %v")
		},
	},
}

// check returns that of the fewest stops for an unknown objective.
func (o Objective) check() *objectiveCheck {
	for i := range objectiveChecks {
		if objectiveChecks[i].objective == o {
			return &objectiveChecks[i]
		}
	}
	return FewestStops.check()
}

// IsBetter reports whether one value of the objective is better than another.
func (o Objective) IsBetter(value, than float64) bool {
	if o.check().isMaximised {
		return value > than
	}
	return value < than
}

// Objectives returns those of the terms, in the order in which they count.
func (t Terms) Objectives() (objectives []Objective) {
	for _, c := range objectiveChecks {
		if c.isSet(t) {
			objectives = append(objectives, c.objective)
		}
	}
	return objectives
}

// Objective returns the first objective under these terms.
func (t Terms) Objective() Objective { return t.Objectives()[0] }

// ValueOf returns what an objective measures, and the bound on that.
func (r Result) ValueOf(objective Objective) (value, bound float64) {
	return objective.check().read(&r)
}

func sumOver[N int | float64](whole *Result, of func(*Result) N) (sum N) {
	for i := range whole.ByGroup {
		sum += of(&whole.ByGroup[i])
	}
	return sum
}

func maxOver(whole *Result, of func(*Result) float64) (most float64) {
	for i := range whole.ByGroup {
		most = max(most, of(&whole.ByGroup[i]))
	}
	return most
}

// joinBound leaves alone a bound that was given for the whole, and not group by group.
func joinBound[N int | float64](whole *Result, bound *N, ofGroups N) {
	if whole.Groups != nil {
		*bound = ofGroups
	}
}

func settleServedBound(in *Instance, r *Result) error {
	if r.Objective != MostServed {
		return nil
	}
	if r.ServedBound == 0 && r.BoundFrom == "" {
		r.ServedBound = in.TotalHeadcount()
	}
	if r.ServedBound < r.Served {
		return fmt.Errorf("it serves %d students but claims that at most %d can be", r.Served, r.ServedBound)
	}
	return nil
}

func settleCount(value, bound int, complaint string) error {
	if bound < 0 || bound > value {
		return fmt.Errorf(complaint, value, bound)
	}
	return nil
}

// settleWalk allows for the same walks being added up in another order.
func settleWalk(value float64, bound *float64, complaint string) error {
	if excess := *bound - value; excess >= -1e-13*value && excess <= 1e-9*value {
		*bound = value
	}
	if *bound >= 0 && *bound <= value {
		return nil
	}
	return fmt.Errorf(complaint, value, *bound)
}
