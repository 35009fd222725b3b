package greedy

import (
	"cmp"
	"context"
	"slices"

	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

// Lagrangian is the heuristic phase of Caprara, Fischetti and Toth (1999). From nearly optimal
// dual weights it takes subgradient steps, makes a greedy pass after each, and keeps the best
// pruned cover. In a pass, a stop's price is its cost less the weights of its waiting students. The
// least price for each of them wins, or the greatest total gain if prices are negative.
//
// The weights also give a lower bound. If ctx ends, it starts no further pass.
type Lagrangian struct{}

const (
	mostPasses, fewestPasses = 250, 3
	// A large instance gets as many passes as look at so many pairs, and sweeps for so much work.
	pairsInAllPasses, mostSweepWork = 50_000_000, 3_000_000_000
)

var (
	lagrangianPasses = problem.Parameter{
		Name: "passes", Kind: problem.Integer, Default: "0", Max: 1e9,
		Effect: "the most greedy passes; time grows in proportion. 0 gives from 3 to 250, and a larger instance fewer",
	}
	lagrangianStep = problem.Parameter{
		Name: "step", Kind: problem.Number, Default: "0.1", Max: 2,
		Effect: "the share of the gap that a subgradient step aims at; more gives more varied passes, on worse weights",
	}
)

// Parameters implements [problem.Tunable].
func (Lagrangian) Parameters() []problem.Parameter {
	return []problem.Parameter{lagrangianPasses, lagrangianStep}
}

// Name returns "lagrangian".
func (Lagrangian) Name() string { return "lagrangian" }

// Keeps implements [problem.RuleKeeper].
func (Lagrangian) Keeps(rule problem.Rule) bool { return rule == problem.CostsRule }

// Solve implements [problem.Solver].
func (Lagrangian) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	m := kernel.FromInstance(in)
	proof := relaxed(ctx, m, mostSweepWork).Prove()
	weights := make([]float64, m.NumStudents())
	for student := range weights {
		weights[student] = float64(proof.Rows[student]) / float64(proof.One)
	}
	var best []int32
	passesBySize := min(max(pairsInAllPasses/in.NumPairs(), fewestPasses), mostPasses)
	for range cmp.Or(lagrangianPasses.Int(opts), passesBySize) {
		taken := byPrice(in, m.Costs, weights, opts)
		slices.SortStableFunc(taken, func(a, b int32) int {
			return m.Cost(a) - m.Cost(b)
		}) // so that the dearest are pruned first
		if cover := Prune(in, taken); best == nil || m.Total(cover) < m.Total(best) {
			best = cover
			opts.Found(in, best)
		}
		if m.Total(best) <= proof.Bound() || ctx.Err() != nil {
			break
		}
		stepAlongSubgradient(m, weights, m.Total(best), lagrangianStep.Float(opts))
	}
	return withBound(in, best, proof)
}

// stepAlongSubgradient raises the weights of the students whom no stop of negative price reaches,
// and lowers those of students with several.
func stepAlongSubgradient(m *kernel.Matrix, weights []float64, bestCost int, stepShare float64) {
	lacking := slices.Repeat([]float64{1}, len(weights))
	gap := float64(bestCost)
	for stop := range int32(m.NumStops()) {
		price := float64(m.Cost(stop))
		for _, student := range m.StudentsOf(stop) {
			price -= weights[student]
		}
		if price < 0 {
			gap -= price
			for _, student := range m.StudentsOf(stop) {
				lacking[student]--
			}
		}
	}
	squares := 0.0
	for student, weight := range weights {
		gap -= weight
		if weight > 0 || lacking[student] > 0 {
			squares += lacking[student] * lacking[student]
		}
	}
	for student := range weights {
		weights[student] = max(0, weights[student]+stepShare*gap/max(squares, 1)*lacking[student])
	}
}

func byPrice(in *problem.Instance, costs kernel.Costs, weights []float64, opts problem.Options) []int32 {
	s := start(in, opts)
	takeLeastFirst(in.NumStops(), opts, func(stop int32) (float64, bool) {
		if s.waiting[stop] == 0 {
			return 0, false
		}
		price := float64(costs.Cost(stop))
		for _, student := range in.StudentsOf(stop) {
			if s.assignment[student] < 0 {
				price -= weights[student]
			}
		}
		if price > 0 {
			return price / float64(s.waiting[stop]), true
		}
		return price * float64(s.waiting[stop]), true
	}, s.take)
	return s.taken
}
