// Package bound computes Lagrangian lower bounds for set cover, with cuts on request.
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
	// Usage estimates the LP's solution.
	Usage []float32
	// Estimate is the best bound so far by running sums, and Primal the cost of
	// Usage. They approach the LP optimum, and prove nothing: see [Relaxation.Prove].
	Estimate, Primal float64

	// Scope is set if a proof is wanted. Then origins says how each cut was made.
	Scope   *prooflog.Scope
	origins []*prooflog.Cut

	lineage

	best []float32
	// order has all the rows, and awake those that are worth most sweeps.
	order, awake []int32
	awakeBlocks  int
	swept        int
}

// penalty weighs a stop's overload against its usage.
const penalty = 3

// New starts from nothing.
func New(m *kernel.Matrix) *Relaxation {
	r := newRelaxation(m, make([]float32, m.NumStudents()), 0, typicalCost(m))
	r.restart()
	return r
}

// newRelaxation takes over the weights, and leaves room for more blocks.
func newRelaxation(m *kernel.Matrix, weights []float32, room int, unit float64) *Relaxation {
	r := &Relaxation{m: m, Unit: unit, Usage: make([]float32, padded(m.NumStops())), Estimate: math.Inf(-1)}
	r.weights = weights
	if m.Costs != nil {
		r.prices = make([]float32, m.NumStops())
		for stop, cost := range m.Costs {
			r.prices[stop] = float32(penalty * float64(cost) / unit)
		}
	}
	r.pull = make([]float32, len(r.Usage))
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

// restart derives pull from the weights and the usage.
func (r *Relaxation) restart() {
	for stop, usage := range r.Usage {
		r.pull[stop] = usage - penalty
	}
	for stop, price := range r.prices {
		r.pull[stop] = r.Usage[stop] - price
	}
	for i, weight := range r.weights {
		switch {
		case weight <= 0:
		case i < r.m.NumStudents():
			for _, stop := range r.m.StopsOf(int32(i)) {
				r.pull[stop] += weight
			}
		default:
			for stop, times := range terms(r.blocksOf(int32(i))) {
				r.pull[stop] += weight * float32(times)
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
	c.awake = slices.Clone(r.awake)
	c.weights = slices.Clone(r.weights)
	c.slack = slices.Clone(r.slack)
	c.pull = slices.Clone(r.pull)
	c.Usage = slices.Clone(r.Usage)
	c.best = slices.Clone(r.best)
	c.twins = slices.Clone(r.twins)
	c.origins = slices.Clone(r.origins)
	return &c
}

// StudentWeights returns the weights for a [kernel.Reducer] to carry to [Relaxation.Split].
func (r *Relaxation) StudentWeights() []float32 { return r.weights[:r.m.NumStudents()] }

// A row with no weight and this much slack sleeps until the next full sweep.
const (
	drowsy    = 0.1
	fullEvery = 6
)

// Sweep is one round of the method of multipliers on the dual LP: a damped
// Newton step on each weight in turn, then an update of Usage. It needs far
// fewer passes than subgradient steps do, and yields Usage to branch on.
func (r *Relaxation) Sweep() {
	var total float64
	if r.swept%fullEvery != 0 {
		total = stepRows(&r.sweep, r.awake, 1)
	} else {
		total = stepRows(&r.sweep, r.order, 1)
		r.awake, r.awakeBlocks = r.awake[:0], 0
		for _, i := range r.order {
			if r.weights[i] > 0 || r.slack[i] < drowsy {
				r.awake, r.awakeBlocks = append(r.awake, i), r.awakeBlocks+len(r.blocksOf(i))
			}
		}
	}
	overload, used := stepStops(r.pull, r.Usage)
	r.Primal, r.swept = float64(used), r.swept+1
	if r.prices != nil {
		r.Primal = r.costOfUsage()
	}
	total = (total - float64(overload)) / float64(penalty) * r.Unit
	if total > r.Estimate {
		r.Estimate = total
		copy(r.best, r.weights)
	}
}

func (r *Relaxation) costOfUsage() float64 {
	total := float32(0)
	for stop, price := range r.prices {
		total += price * r.Usage[stop]
	}
	return float64(total) / penalty * r.Unit
}

// SweepCost returns the work of the next sweep, in units of about a nanosecond.
func (r *Relaxation) SweepCost() int {
	const workPerRow = 8 // for its division, beside one for each block
	if r.swept%fullEvery != 0 {
		return r.awakeBlocks + workPerRow*len(r.awake)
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

// isNear takes what the last sweeps gained, and reports whether the LP optimum is so near that the rounded bound will hardly rise.
func (r *Relaxation) isNear(gain float64) bool {
	const nearStops, nearShare = 0.05, 1e-4
	near := nearStops*r.Unit + nearShare*r.Estimate
	return math.Abs(r.Primal-r.Estimate) < near && gain < near/batch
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
