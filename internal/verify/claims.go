package verify

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"stopcover/internal/base/scale"
	"stopcover/internal/objectives"
	"stopcover/internal/output/number"
	"stopcover/problem"
)

// claims are what a plan says of itself, or of one of its groups.
type claims struct {
	Status     string   `json:"status"`
	Count      int      `json:"count"`
	LowerBound int      `json:"lower_bound"`
	Stops      []string `json:"stops"`
	objectives.Figures
}

// stated returns the file's value and bound for an objective other than the stops. The bound is 0 if it has none.
func (c claims) stated(row objectives.Row) (value *float64, bound float64) {
	value, statedBound := row.Read(c.Figures)
	if statedBound != nil {
		bound = *statedBound
	}
	return value, bound
}

// bounds lets the checker see whether the plan itself disproves them.
func (c claims) bounds(plan problem.Result) problem.Solution {
	s := problem.Solution{Assignment: plan.Assignment, LowerBound: c.LowerBound}
	for _, row := range objectives.Table {
		if row.Read != nil {
			_, bound := c.stated(row)
			row.SetBound(&s, bound)
		}
	}
	if c.Cost != nil && *c.Cost == s.CostBound && isWithinNoise(*c.Cost, plan) {
		s.CostBound = plan.Cost
	}
	if c.Served != nil {
		s.BoundFrom = "the file" // so that a bound of 0 is not taken for none
	}
	return s
}

// isWithinNoise allows for a file whose cost was added up in floating point.
func isWithinNoise(cost float64, plan problem.Result) bool {
	return math.Abs(cost-plan.Cost) <= scale.Noise(plan.Cost, plan.Count())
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
		return errors.New(`"stops" is not the stops that have a student, with the required ones ` +
			`(pass the same --require as to solve)`)
	case c.Count != r.Count():
		return fmt.Errorf(`"count" is %d, but %d stops are open`, c.Count, r.Count())
	}
	return nil
}

var errNotTheSums = errors.New("its bounds are not the sums of those of its groups")

func (c claims) match(in *problem.Instance, r problem.Result) error {
	if err := c.matchStops(in, r); err != nil {
		return err
	}
	if c.LowerBound != r.LowerBound {
		return errNotTheSums
	}
	for _, row := range objectives.Table {
		if err := c.matchFigure(row, r); err != nil {
			return err
		}
	}
	if c.Status == r.Status() {
		return nil
	}
	side := "lower bound"
	if objectives.Of(r.Objective).IsMaximised() {
		side = "upper bound"
	}
	value, bound := r.Value()
	return fmt.Errorf(`"status" is %q, but the %s is %v and the %s %v`,
		c.Status, cmp.Or(string(r.Objective), "count"), value, side, bound)
}

func (c claims) matchFigure(row objectives.Row, r problem.Result) error {
	if row.Read == nil {
		return nil
	}
	stated, statedBound := c.stated(row)
	value, bound := r.ValueOf(row.Objective)
	// The checker fills in an upper bound that a file leaves out.
	isFilledIn := row.IsMaximised() && stated == nil
	if math.Abs(statedBound-bound) > 1e-9*value && !isFilledIn {
		return errNotTheSums
	}
	switch {
	case stated == nil:
		return nil
	case row.Measure == objectives.Money && isWithinNoise(*stated, r):
		return nil
	case row.Measure != objectives.Money && math.Abs(*stated-value) <= 1e-10*value:
		return nil
	}
	return fmt.Errorf("%q is %s, but the plan has %s (pass the same rules as to solve)",
		row.Objective, number.Exact(*stated), number.Exact(value))
}
