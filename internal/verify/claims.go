package verify

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"stopcover/internal/base/scale"
	"stopcover/internal/output/number"
	"stopcover/problem"
)

// claims are what a plan says of itself, or of one of its groups.
type claims struct {
	Status           string   `json:"status"`
	Count            int      `json:"count"`
	LowerBound       int      `json:"lower_bound"`
	Stops            []string `json:"stops"`
	Cost             *float64 `json:"cost"`
	CostBound        float64  `json:"cost_bound"`
	Served           *float64 `json:"served"`
	ServedBound      int      `json:"served_bound"`
	TotalWalk        *float64 `json:"total_walk"`
	TotalWalkBound   float64  `json:"total_walk_bound"`
	Moved            *float64 `json:"moved"`
	MovedBound       int      `json:"moved_bound"`
	LongestWalk      *float64 `json:"longest_walk"`
	LongestWalkBound float64  `json:"longest_walk_bound"`
}

// bounds lets the checker see whether the plan itself disproves them.
func (c claims) bounds(plan problem.Result) problem.Solution {
	s := problem.Solution{Assignment: plan.Assignment, LowerBound: c.LowerBound, CostBound: c.CostBound, ServedBound: c.ServedBound, WalkBound: c.TotalWalkBound}
	s.MovedBound, s.LongestWalkBound = c.MovedBound, c.LongestWalkBound
	if c.Cost != nil && *c.Cost == c.CostBound && c.statesCostOf(plan) {
		s.CostBound = plan.Cost
	}
	if c.Served != nil {
		s.BoundFrom = "the file" // so that a bound of 0 is not taken for none
	}
	return s
}

// statesCostOf allows for a file whose cost was added up in floating point.
func (c claims) statesCostOf(plan problem.Result) bool {
	return c.Cost == nil || math.Abs(*c.Cost-plan.Cost) <= scale.Noise(plan.Cost, plan.Count())
}

func sameIDs(a, b []string) bool {
	return slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
}

func (c claims) matchStops(in *problem.Instance, r problem.Result) error {
	var open []string
	for _, stop := range r.Stops {
		open = append(open, in.StopID(stop))
	}
	switch {
	case !sameIDs(c.Stops, open):
		return errors.New(`"stops" is not the stops that have a student, with the required ones (pass the same --require as to solve)`)
	case c.Count != r.Count():
		return fmt.Errorf(`"count" is %d, but %d stops are open`, c.Count, r.Count())
	}
	return nil
}

func (c claims) match(in *problem.Instance, r problem.Result) error {
	switch err := c.matchStops(in, r); {
	case err != nil:
		return err
	case c.LowerBound != r.LowerBound, c.MovedBound != r.MovedBound, math.Abs(c.LongestWalkBound-r.LongestWalkBound) > 1e-9*r.LongestWalk,
		c.ServedBound != r.ServedBound && c.Served != nil,
		math.Abs(c.CostBound-r.CostBound) > 1e-9*r.Cost, math.Abs(c.TotalWalkBound-r.WalkBound) > 1e-9*r.TotalWalk:
		return errors.New("its bounds are not the sums of those of its groups")
	}
	if !c.statesCostOf(r) {
		return fmt.Errorf(`"cost" is %v, but the plan has %v (pass the same rules as to solve)`, number.Exact(*c.Cost), number.Exact(r.Cost))
	}
	for _, figure := range []struct {
		name   string
		stated *float64
		actual float64
	}{
		{"served", c.Served, float64(r.Served)}, {"total_walk", c.TotalWalk, r.TotalWalk},
		{"moved", c.Moved, float64(r.Moved)}, {"longest_walk", c.LongestWalk, r.LongestWalk},
	} {
		if figure.stated != nil && math.Abs(*figure.stated-figure.actual) > 1e-10*figure.actual {
			return fmt.Errorf("%q is %v, but the plan has %v (pass the same rules as to solve)", figure.name, *figure.stated, figure.actual)
		}
	}
	if value, bound := r.Value(); c.Status != r.Status() {
		return fmt.Errorf(`"status" is %q, but the %s is %v and the %s %v`, c.Status, cmp.Or(string(r.Objective), "count"), value,
			map[bool]string{true: "upper bound", false: "lower bound"}[r.Objective == problem.MostServed], bound)
	}
	return nil
}
