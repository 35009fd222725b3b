package problem

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"stopcover/internal/base/scale"
)

// CostOf returns the total for some stops, or their number if the instance has no costs. It reads
// each cost as a decimal of 15 significant digits, and adds those exactly: a hundred times 0.1 is 10.
func (in *Instance) CostOf(stops []int32) float64 {
	if in.terms.Costs == nil {
		return float64(len(stops))
	}
	return scale.Sum(in.terms.Costs, stops)
}

// settleCostBound refuses a bound that the plan disproves. A solver may have added its bound up in
// floating point, a hair off the plan's cost. One a hair below meets the cost only if no plan can
// cost anything in between.
func (in *Instance) settleCostBound(r *Result) error {
	const hair = 1e-9
	if r.CostBound > 0 && in.terms.Costs == nil {
		return errors.New("it claims a bound on the cost, but the instance has no costs (--cost-column or --use-costs)")
	}
	excess := r.CostBound - r.Cost
	if excess != 0 && math.Abs(excess) <= hair*r.Cost {
		step := in.costStep(r)
		if math.Abs(excess) < step/2 || step == 0 && excess > 0 {
			r.CostBound = r.Cost
		}
	}
	if r.CostBound >= 0 && r.CostBound <= r.Cost {
		return nil
	}
	return fmt.Errorf("it costs %v but claims a bound of %v", r.Cost, r.CostBound)
}

// costStep is the least by which the costs of two plans differ. It is 0 if a sum in floating point
// could be off by as much.
func (in *Instance) costStep(r *Result) float64 {
	_, unit := scale.InDecimal(in.terms.Costs)
	if step := unit.Times(1); unit.Exact && step > 2*scale.Noise(r.Cost, r.Count()) {
		return step
	}
	return 0
}

// joinCosts adds up the costs and the bounds of a result's groups, exactly.
func (in *Instance) joinCosts(whole *Result) {
	if in.terms.Costs == nil {
		joinBound(whole, &whole.CostBound, 0)
		return
	}
	whole.Cost = in.CostOf(whole.Stops)
	bound := new(big.Rat)
	for _, group := range whole.ByGroup {
		if group.CostBound == group.Cost {
			bound.Add(bound, scale.Total(in.terms.Costs, group.Stops))
		} else {
			bound.Add(bound, scale.AsPrinted(group.CostBound))
		}
	}
	joinBound(whole, &whole.CostBound, scale.BoundOn(scale.Total(in.terms.Costs, whole.Stops), bound))
}
