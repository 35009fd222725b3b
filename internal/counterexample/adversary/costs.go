package adversary

import (
	"slices"

	"stopcover/internal/base/rng"
	"stopcover/internal/counterexample/witness"
	"stopcover/problem"
)

// Costs is the range of the stops' whole costs, from 1. The zero value gives them none.
type Costs struct{ Low, High int }

// unpriced is the cost of a new stop.
const unpriced = 0

func costOf(in *problem.Instance, stop int) float64 {
	if in.Terms().Costs == nil {
		return unpriced
	}
	return in.Terms().Costs[stop]
}

// draw is as often at an end of the range as within it, since the worst cases are.
func (c Costs) draw(random *rng.Source) float64 {
	return float64([...]int{c.Low, c.High, c.Low + random.Intn(c.High-c.Low+1)}[min(2, random.Intn(4))])
}

// give puts costs on an instance, which may be nil.
func (c Costs) give(random *rng.Source, in *problem.Instance, costs []float64) *problem.Instance {
	if in == nil || c.High == 0 {
		return in
	}
	for stop, cost := range costs {
		if cost == unpriced {
			costs[stop] = c.draw(random)
		}
	}
	priced, _ := in.With(problem.Terms{Costs: costs}) // they are in range
	return priced
}

// reprice is one move in so many, and otherwise returns nil. It raises a cost of the solver's plan,
// lowers one of the better plan, or draws one afresh.
func (c Costs) reprice(random *rng.Source, from witness.Witness) *problem.Instance {
	const oneIn = 3
	if c.High == 0 || random.Intn(oneIn) > 0 {
		return nil
	}
	costs := slices.Clone(from.Instance.Terms().Costs)
	step := float64(1 + random.Intn(1+(c.High-c.Low)>>random.Intn(8)))
	switch random.Intn(3) {
	case 0:
		stop := pick(random, from.Worse.Stops)
		costs[stop] = min(costs[stop]+step, float64(c.High))
	case 1:
		stop := pick(random, from.Better.Stops)
		costs[stop] = max(costs[stop]-step, float64(c.Low))
	default:
		costs[random.Intn(len(costs))] = unpriced
	}
	return c.give(random, from.Instance, costs)
}
