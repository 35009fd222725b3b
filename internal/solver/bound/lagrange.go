// Package bound computes Lagrangian lower bounds for set cover (Beasley, 1990), with
// zero-half cuts on request. The code calls a Lagrange multiplier a weight, as proofs do.
//
// In place of subgradient steps it uses the augmented Lagrangian method (Hestenes, 1969;
// Powell, 1969) on the dual LP, with one coordinate step for each row in a sweep. That needs
// far fewer passes, and gives an estimate of the primal solution to branch and to cut on.
//
// The invariant: sweeps use floating point and only guide the search. A bound counts once
// [Relaxation.Prove] has rounded the weights and evaluated it in whole numbers.
package bound

import (
	"math"
	"slices"

	"stopcover/internal/base/rng"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
)

// A Relaxation approaches the LP optimum from the dual side. Any weights y >= 0
// on the students prove that a cover costs at least
//
//	sum of y  -  sum over stops of max(0, load - cost)
//
// where a stop's load is the weight of its students. So the bound is
// valid however well or badly the weights were found.
type Relaxation struct {
	m *kernel.Matrix
	// The rows are the students and then the cuts. Weights are kept multiplied by penalty, in units of Unit.
	sweep
	// Unit is the cost of a typical stop, against which every tolerance is set.
	Unit float64
	// prices are the costs on the scale of the weights, or nil if each is 1.
	prices []float32
	// Primal estimates the LP's solution.
	Primal []float32
	// Estimate is the best bound so far by running sums, and PrimalCost the cost of
	// Primal. They approach the LP optimum, and prove nothing: see [Relaxation.Prove].
	Estimate, PrimalCost float64

	// Scope is set if a proof is wanted. Then origins says how each cut was made.
	Scope   *prooflog.Scope
	origins []*prooflog.Cut

	rootMap

	best []float32
	// order has all the rows, and active the active set: those with weight, or with little slack.
	order, active []int32
	activeBlocks  int
	swept         int
}

// penalty is the augmented Lagrangian's parameter: it weighs a stop's overload against its primal value.
const penalty = 3

// New starts from nothing.
func New(m *kernel.Matrix) *Relaxation {
	r := newRelaxation(m, make([]float32, m.NumStudents()), 0, typicalCost(m))
	r.restart()
	return r
}

// newRelaxation takes over the weights, and leaves room for more blocks.
func newRelaxation(m *kernel.Matrix, weights []float32, room int, unit float64) *Relaxation {
	r := &Relaxation{m: m, Unit: unit, Primal: make([]float32, padded(m.NumStops())), Estimate: math.Inf(-1)}
	r.weights = weights
	if m.Costs != nil {
		r.prices = make([]float32, m.NumStops())
		for stop, cost := range m.Costs {
			r.prices[stop] = float32(penalty * float64(cost) / unit)
		}
	}
	r.unclamped = make([]float32, len(r.Primal))
	r.list, r.blocks = make([]row, 0, m.NumStudents()), make([]block, 0, m.NumPairs()/3+m.NumStudents()+room)
	for student := range int32(m.NumStudents()) {
		stops := m.StopsOf(student)
		for _, stop := range stops {
			r.count(stop, 1)
		}
		r.finish(1, int32(len(stops)))
	}
	return r
}

func (r *Relaxation) priceOf(stop int32) float32 {
	if r.prices == nil {
		return penalty
	}
	return r.prices[stop]
}

// restart derives unclamped from the weights and the primal values.
func (r *Relaxation) restart() {
	for stop, primal := range r.Primal {
		r.unclamped[stop] = primal - penalty
	}
	for stop, price := range r.prices {
		r.unclamped[stop] = r.Primal[stop] - price
	}
	for i, weight := range r.weights {
		switch {
		case weight <= 0:
		case i < r.m.NumStudents():
			for _, stop := range r.m.StopsOf(int32(i)) {
				r.unclamped[stop] += weight
			}
		default:
			for stop, times := range terms(r.blocksOf(int32(i))) {
				r.unclamped[stop] += weight * float32(times)
			}
		}
	}
	r.best = slices.Clone(r.weights)
	r.reorder()
}

// reorder scatters the rows. In map order each step's error feeds the next,
// and the sweeps may never settle.
func (r *Relaxation) reorder() {
	random := rng.New(uint64(len(r.list)))
	r.order = random.Perm(len(r.list))
	r.slack = make([]float32, len(r.list))
	r.swept = 0
}

// Clone returns a relaxation that goes on from here without affecting r.
func (r *Relaxation) Clone() *Relaxation {
	c := *r
	c.list = slices.Clone(r.list)
	c.blocks = slices.Clone(r.blocks)
	c.active = slices.Clone(r.active)
	c.weights = slices.Clone(r.weights)
	c.slack = slices.Clone(r.slack)
	c.unclamped = slices.Clone(r.unclamped)
	c.Primal = slices.Clone(r.Primal)
	c.best = slices.Clone(r.best)
	c.globals = slices.Clone(r.globals)
	c.origins = slices.Clone(r.origins)
	return &c
}

// StudentWeights returns the weights for a [kernel.Reducer] to carry to [Relaxation.Split].
func (r *Relaxation) StudentWeights() []float32 { return r.weights[:r.m.NumStudents()] }

// A row with no weight and this much slack leaves the active set until the next full sweep.
const (
	inactiveSlack = 0.1
	fullEvery     = 6
)

// Sweep is one round of the method of multipliers on the dual LP: a damped
// Newton step on each weight in turn, then an update of Primal.
func (r *Relaxation) Sweep() {
	var total float64
	if r.swept%fullEvery != 0 {
		total = stepRows(&r.sweep, r.active, 1)
	} else {
		total = stepRows(&r.sweep, r.order, 1)
		r.active, r.activeBlocks = r.active[:0], 0
		for _, i := range r.order {
			if r.weights[i] > 0 || r.slack[i] < inactiveSlack {
				r.active, r.activeBlocks = append(r.active, i), r.activeBlocks+len(r.blocksOf(i))
			}
		}
	}
	overload, used := stepStops(r.unclamped, r.Primal)
	r.PrimalCost = float64(used)
	r.swept++
	if r.prices != nil {
		r.PrimalCost = r.costOfPrimal()
	}
	total = (total - float64(overload)) / float64(penalty) * r.Unit
	if total > r.Estimate {
		r.Estimate = total
		copy(r.best, r.weights)
	}
}

func (r *Relaxation) costOfPrimal() float64 {
	total := float32(0)
	for stop, price := range r.prices {
		total += price * r.Primal[stop]
	}
	return float64(total) / penalty * r.Unit
}

// SweepCost returns the work of the next sweep, in units of about a nanosecond.
func (r *Relaxation) SweepCost() int {
	const workPerRow = 8 // for its division, beside one for each block
	if r.swept%fullEvery != 0 {
		return r.activeBlocks + workPerRow*len(r.active)
	}
	return len(r.blocks) + workPerRow*len(r.list)
}

// Converge sweeps until the bound reaches enough or the LP optimum is near, for
// as long as proceed allows. It returns the bound that it has proved.
func (r *Relaxation) Converge(enough int, proceed func(work int) bool) int {
	const (
		// Weights spread a little way in each sweep, so a larger problem gets more, until they no longer pay.
		baseSweeps, mostSweeps = 200, 2000
		// The two sides may cross by chance in the first sweeps.
		settlingSweeps = 4 * batch
	)
	if IsWide(r.m) && !r.HasCuts() {
		r.convergeOnCores(enough, proceed)
		return r.Prove().Bound()
	}
	sweeps := min(baseSweeps+r.m.NumStops()/2, mostSweeps)
	for swept := 0; swept < sweeps && r.Ceil(r.Estimate) < enough; swept += batch {
		before := r.Estimate
		for range batch {
			if !proceed(r.SweepCost()) {
				return r.Prove().Bound()
			}
			r.Sweep()
		}
		if r.isNear(r.Estimate-before) && swept >= settlingSweeps {
			break
		}
	}
	return r.Prove().Bound()
}

// batch is the number of sweeps between two looks at their progress.
const batch = 8

// isNear takes what the last sweeps gained, and reports whether the LP optimum is so near that the
// rounded bound will hardly rise.
func (r *Relaxation) isNear(gain float64) bool {
	const nearStops, nearShare = 0.05, 1e-4
	near := nearStops*r.Unit + nearShare*r.Estimate
	return math.Abs(r.PrimalCost-r.Estimate) < near && gain < near/batch
}

// Margin is more than an estimate loses when it is proved.
func (r *Relaxation) Margin() float64 { return 1e-3 * r.Unit }

// Ceil returns the bound that an estimate will probably prove.
func (r *Relaxation) Ceil(estimate float64) int { return int(math.Ceil(max(0, estimate-r.Margin()))) }

// FirstStep is the least rise in a bound that is worth a search of its own.
func (r *Relaxation) FirstStep() int {
	const stepsPerStop = 8
	return max(1, int(r.Unit/stepsPerStop))
}
