package scale

import (
	"math/big"
	"slices"
)

// Tiers stand in for costs of two very different sizes, such as cents beside a huge cost that means
// "not this one". If the dear costs are multiples of a step that is more than all the cheap
// costs together, then any such step ranks all sets of stops alike. Tiers have the least such step.
type Tiers struct {
	// Costs are the stand-ins. They are whole numbers.
	Costs []float64

	unit                Decimal
	trueStep, shortStep int
}

// InTiers returns false if the costs are small enough as they are, or do not fall into tiers.
func InTiers(values []float64) (Tiers, bool) {
	if len(values) == 0 {
		return Tiers{}, false
	}
	wholes, unit := inFinestUnit(values)
	if !unit.Exact || SuitsHiGHS(wholes) {
		return Tiers{}, false
	}
	t := bestSplit(slices.Sorted(slices.Values(wholes)))
	if t.trueStep == 0 {
		return Tiers{}, false
	}
	t.unit = unit
	for _, whole := range wholes {
		t.Costs = append(t.Costs, float64(whole/t.trueStep*t.shortStep+whole%t.trueStep))
	}
	return t, true
}

// bestSplit finds the steps that make the dearest cost least. They are 0 if none makes it less.
func bestSplit(ascending []int) (best Tiers) {
	const mostCost = 1e12 // as for any instance
	steps := make([]int, len(ascending)+1)
	for i, whole := range slices.Backward(ascending) {
		steps[i] = int(divisorOf(int64(steps[i+1]), int64(whole)))
	}
	dearest := ascending[len(ascending)-1]
	least := min(dearest, mostCost)
	cheap := 0
	for i := 0; i < len(ascending) && cheap < least; i++ {
		if step := steps[i]; step > cheap && dearest/step*(cheap+1) < least {
			best = Tiers{trueStep: step, shortStep: cheap + 1}
			least = dearest / step * (cheap + 1)
		}
		cheap += ascending[i]
	}
	return best
}

// True returns what a sum of stand-ins stands for. A bound on the one becomes a bound on the other.
func (t Tiers) True(sum int) *big.Rat {
	dear := t.unit.Exactly(t.trueStep)
	dear.Mul(dear, big.NewRat(int64(sum/t.shortStep), 1))
	return dear.Add(dear, t.unit.Exactly(sum%t.shortStep))
}
